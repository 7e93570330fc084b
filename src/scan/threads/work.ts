import type { CorpusFile } from '../../corpus/corpus.js';
import { type Bounds, type FileRange, wholeFile } from '../../json/documents/documents.js';
import type { ReadOptions } from '../../json/options.js';
import { readSamples } from '../../json/samples/select.js';
import type { Plan } from '../../profile/plan.js';
import { CountSink } from '../counting-sink.js';
import type { PartialScan } from '../counts-of-part.js';
import type { Unit } from './units.js';

/** A scan, as each of its threads is told of it. */
export type Job = {
  files: CorpusFile[];
  units: Unit[];
  plan: Plan;
  options: ReadOptions;
  threads: number;
  /** In shared memory, indexed by `Shared`. */
  shared: BigInt64Array;
};

export const Shared = { nextUnit: 0, stop: 1, bytes: 2, files: 3, length: 4 } as const;

export type Result = { partial: PartialScan; bounds: Map<number, Bounds> };

/**
 * Takes units in order until none is left. A thread's first unit is its own number.
 * `pause` is called often, and may wait. Gives nothing if the scan was stopped.
 */
export async function work(
  job: Job,
  thread: number,
  pause?: (sink: CountSink) => void | Promise<void>,
): Promise<Result | undefined> {
  const { files, units, shared } = job;
  const sink = new CountSink(job.plan, job.options);
  const bounds = new Map<number, Bounds>();
  let reported = 0;
  let limit = 0;
  sink.pause = (position = reported) => {
    const reached = Math.min(position, limit);
    Atomics.add(shared, Shared.bytes, BigInt(reached - reported));
    reported = reached;
    if (job.threads > 1 && sink.capped) Atomics.store(shared, Shared.stop, 1n);
    sink.done = Atomics.load(shared, Shared.stop) !== 0n;
    return pause?.(sink);
  };
  for (let index = thread; index < units.length; index = Number(Atomics.add(shared, Shared.nextUnit, 1n))) {
    const { first, count, piece } = units[index] as Unit;
    for (let fileIndex = first; fileIndex < first + count; fileIndex++) {
      const file = files[fileIndex] as CorpusFile;
      const range: FileRange = piece
        ? { file, ...piece, start: piece.from > 0 ? 'anywhere' : 'document' }
        : wholeFile(file);
      reported = range.from;
      limit = Math.min(range.until, file.bytes);
      sink.enter(fileIndex, file);
      const found = await readSamples(range, job.options, sink);
      if (piece) bounds.set(index, found);
      if (limit === file.bytes) Atomics.add(shared, Shared.files, 1n);
      await sink.pause(limit);
      if (sink.done) return undefined;
    }
  }
  return { partial: sink.partial(), bounds };
}

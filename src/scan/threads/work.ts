import type { CorpusFile } from '../../corpus/corpus.js';
import { type Bounds, type FileRange, wholeFile } from '../../json/documents/documents.js';
import type { Piece } from '../../json/documents/split-array.js';
import type { ReadOptions } from '../../json/options.js';
import { readSamples } from '../../json/samples/select.js';
import type { Plan } from '../../profile/plan.js';
import { type CountedItems, CountSink, type SharedArray } from '../counting-sink.js';
import type { PartialScan } from '../counts-of-part.js';
import type { Unit } from './units.js';

/** A scan, as each of its threads is told of it. */
export type Job = {
  units: Unit[];
  /** The files of a unit, by its index. */
  filesOf: (unit: number) => CorpusFile[];
  plan: Plan;
  options: ReadOptions;
  threads: number;
  /** By the index of a file whose large arrays are shared: among how many threads. */
  arrayThreads: Map<number, number>;
  /** The units are pieces of this array. */
  array?: SharedArray;
  /** In shared memory, indexed by `Shared`. */
  shared: BigInt64Array;
};

export const Shared = { nextUnit: 0, stop: 1, bytes: 2, files: 3, length: 4 } as const;

export function sharedState(threads: number): BigInt64Array {
  const shared = new BigInt64Array(new SharedArrayBuffer(8 * Shared.length));
  shared[Shared.nextUnit] = BigInt(threads);
  return shared;
}

export type Result = {
  partial: PartialScan;
  bounds: Map<number, Bounds>;
  /** How many items the pieces of an array had. */
  items: number;
  sharedAnArray: boolean;
};

export type IndexedFile = { index: number; file: CorpusFile };

type Hooks = {
  /** It is called often, and may wait. */
  pause?: (sink: CountSink) => void | Promise<void>;
  shareArray?: (job: Job, file: IndexedFile, array: SharedArray, sink: CountSink) => Promise<CountedItems | undefined>;
};

/** A pause takes about as long as reading a tiny file. */
const filesBetweenPauses = 16;

/** Takes units in order until none is left. A thread's first unit is its own number. Gives nothing if the scan was stopped. */
export async function work(job: Job, thread: number, { pause, shareArray }: Hooks): Promise<Result | undefined> {
  const { units, shared } = job;
  const sink = new CountSink(job.plan, job.options, job.array?.place);
  const bounds = new Map<number, Bounds>();
  let sharedAnArray = false;
  // How far the current range has been read, and what the other threads have not been told yet.
  let reached = 0;
  let limit = 0;
  const untold = { bytes: 0, files: 0 };
  const reach = (position: number): void => {
    untold.bytes += Math.min(position, limit) - reached;
    reached = Math.min(position, limit);
  };
  sink.pause = (position = reached) => {
    reach(position);
    Atomics.add(shared, Shared.bytes, BigInt(untold.bytes));
    Atomics.add(shared, Shared.files, BigInt(untold.files));
    untold.bytes = untold.files = 0;
    const isInVain = job.array ? sink.capped || sink.hasFaults : job.threads > 1 && sink.capped;
    if (isInVain) Atomics.store(shared, Shared.stop, 1n);
    sink.done = Atomics.load(shared, Shared.stop) !== 0n;
    return pause?.(sink);
  };
  let sharable: IndexedFile | undefined;
  sink.share = async (array) => {
    const counted =
      sharable && job.arrayThreads.has(sharable.index) ? await shareArray?.(job, sharable, array, sink) : undefined;
    sharedAnArray ||= counted !== undefined;
    return counted;
  };
  for (let index = thread; index < units.length; index = Number(Atomics.add(shared, Shared.nextUnit, 1n))) {
    const { first, count, piece } = units[index] as Unit;
    const files = job.filesOf(index);
    for (let fileIndex = first; fileIndex < first + count; fileIndex++) {
      const file = files[fileIndex - first] as CorpusFile;
      const range = piece ? rangeOfPiece(file, piece, job.array) : wholeFile(file);
      reached = range.from;
      limit = Math.min(range.until, file.bytes);
      sharable = piece ? undefined : { index: fileIndex, file };
      sink.enter(fileIndex, file);
      const found = await readSamples(range, job.options, sink);
      if (piece) bounds.set(index, found);
      if (limit === file.bytes) untold.files++;
      reach(limit);
      if (untold.files === filesBetweenPauses || fileIndex === first + count - 1) await sink.pause();
      if (sink.done) return undefined;
    }
  }
  return { partial: job.array ? sink.rawPartial() : sink.partial(), bounds, items: sink.items, sharedAnArray };
}

function rangeOfPiece(file: CorpusFile, piece: Piece, array: Job['array']): FileRange {
  if (array) return { file, ...piece, start: 'items', document: array.document, depth: array.depth };
  return { file, ...piece, start: piece.from > 0 ? 'anywhere' : 'document' };
}

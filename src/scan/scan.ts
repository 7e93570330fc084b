import { setImmediate } from 'node:timers/promises';
import { bytesIn, type Corpus } from '../corpus/corpus.js';
import type { Problem } from '../problem/problem.js';
import { growthCaps, growthOf } from '../profile/growth.js';
import type { Plan } from '../profile/plan.js';
import type { Profile } from '../profile/profile.js';
import type { Survey } from '../profile/specimen.js';
import type { Trails } from '../profile/trails.js';
import { now } from './clock.js';
import type { CountSink } from './count-sink.js';
import { describeFaults, describeOddities } from './describe-faults.js';
import { type Findings, mergeFindings } from './findings.js';
import { type ReadOptions, sizesOf } from './options.js';
import { threadCount, workInThread } from './pool.js';
import { makeUnits, wronglySplit } from './units.js';
import { fetchWitnesses } from './witnesses.js';
import { type Job, type Result, Shared, work } from './work.js';

export type Scan = {
  profile: Profile;
  /** Samples that show what the plan did not foresee, for `graft`. */
  witnesses: Survey['samples'];
  /** For `refileOrRecount`. */
  trails: Trails;
  /** The first thousand bad documents and unreadable files. */
  invalid: Problem[];
  invalidCount: number;
  warnings: Problem[];
};

export type Progress = {
  bytes: number;
  totalBytes: number;
  files: number;
  totalFiles: number;
  /** With `partialProfiles`, now and then: what the calling thread has counted so far. */
  profile?: Profile;
};

type ScanControl = {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  partialProfiles?: boolean;
};

const millisecondsBetween = { breaks: 40, profiles: 350 };

/** Counts every good document as the plan directs. The result is the same for any number of threads. */
export async function scanCorpus(
  corpus: Corpus,
  plan: Plan,
  options: ReadOptions,
  control: ScanControl = {},
): Promise<Scan> {
  control.signal?.throwIfAborted();
  const findings = await count(corpus, plan, options, control);
  const pause = pacer(() => control.signal?.throwIfAborted());
  return {
    profile: findings.profile,
    trails: findings.trails,
    witnesses: await fetchWitnesses(corpus, plan, findings.surprises, options, pause),
    invalid: [...corpus.problems, ...(await describeFaults(corpus, findings.faults))],
    invalidCount: corpus.problems.length + findings.faultCount,
    warnings: await describeOddities(corpus, findings),
  };
}

/** Sharing the work is a guess, which is checked afterwards, and dropped where it could have changed the result. */
async function count(corpus: Corpus, plan: Plan, options: ReadOptions, control: ScanControl): Promise<Findings> {
  const { files } = corpus;
  const unsplittable = new Set<number>();
  for (let wanted = threadCount(corpus, options); ; ) {
    const maySplit = (index: number): boolean =>
      (wanted > 1 || options.sizes?.unit !== undefined) && !unsplittable.has(index);
    const units = await makeUnits(files, sizesOf(options).unit, maySplit);
    const threads = Math.max(1, Math.min(wanted, units.length));
    const shared = new BigInt64Array(new SharedArrayBuffer(8 * Shared.length));
    shared[Shared.nextUnit] = BigInt(threads);
    const { at, duplicateKeys, sizes } = options;
    const results = await run({ files, units, plan, options: { at, duplicateKeys, sizes }, threads, shared }, control);
    const findings = results?.map((result) => result.findings).reduce(mergeFindings);
    if (!results || !findings || (threads > 1 && (findings.capped || growthOf(findings.profile) >= growthCaps.nodes))) {
      wanted = 1;
      continue;
    }
    const wrong = wronglySplit(units, new Map(results.flatMap((result) => [...result.bounds])));
    if (wrong.size === 0) return findings;
    for (const index of wrong) unsplittable.add(index);
  }
}

/** Gives nothing if a thread met a cap on growth and stopped the others. */
async function run(job: Job, { signal, onProgress, partialProfiles }: ScanControl): Promise<Result[] | undefined> {
  const { files, shared } = job;
  const totalBytes = bytesIn(files);
  const stop = (): void => void Atomics.store(shared, Shared.stop, 1n);
  const report = (profile?: Profile): void => {
    const done = {
      bytes: Number(Atomics.load(shared, Shared.bytes)),
      files: Number(Atomics.load(shared, Shared.files)),
    };
    if (!signal?.aborted) onProgress?.({ ...done, totalBytes, totalFiles: files.length, ...(profile && { profile }) });
  };
  let lastProfile = now();
  const pause = pacer((sink: CountSink) => {
    if (!partialProfiles || now() - lastProfile < millisecondsBetween.profiles) return;
    report(sink.findings().profile);
    lastProfile = now();
  });
  signal?.addEventListener('abort', stop);
  const timer = onProgress && setInterval(report, 2 * millisecondsBetween.breaks);
  try {
    signal?.throwIfAborted();
    report();
    const others = Array.from({ length: job.threads - 1 }, (_, index) => workInThread(job, index + 1));
    const results = await Promise.all([work(job, 0, pause), ...others]);
    signal?.throwIfAborted();
    report();
    return results.every((result) => result !== undefined) ? results : undefined;
  } finally {
    stop();
    clearInterval(timer);
    signal?.removeEventListener('abort', stop);
  }
}

/** A function to call often, which now and then lets the event loop run and then calls `act`. */
function pacer<Arguments extends unknown[]>(
  act: (...given: Arguments) => void,
): (...given: Arguments) => Promise<void> | undefined {
  let last = now();
  return (...given) => {
    if (now() - last < millisecondsBetween.breaks) return undefined;
    return setImmediate().then(() => {
      act(...given);
      last = now();
    });
  };
}

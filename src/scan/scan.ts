import { bytesIn, type Corpus, type CorpusFile, type Location } from '../corpus/corpus.js';
import { describeFaults, describeIrregularities } from '../json/describe-faults.js';
import { epochPrefixHint } from '../json/log-prefix-warning.js';
import { type ReadOptions, sizesOf } from '../json/options.js';
import type { Problem } from '../problem/problem.js';
import type { Plan } from '../profile/plan.js';
import type { Profile } from '../profile/profile.js';
import type { ContainerLog } from './container-log.js';
import type { CountSink } from './counting-sink.js';
import { dependsOnSplit, mergePartialScans, type PartialScan } from './counts-of-part.js';
import type { Gaps } from './gaps.js';
import { millisecondsBetweenBreaks, now, pacer } from './pacer.js';
import { threadCount, workInThreads } from './threads/pool.js';
import { shareArray } from './threads/share-array.js';
import { filesIn, makeUnits, threadsByFile, type Unit, wronglySplit } from './threads/units.js';
import { type Job, type Result, Shared, sharedState, work } from './threads/work.js';

export type Scan = {
  profile: Profile;
  /** What the plan did not cover, for `fetchWitnesses`. */
  gaps: Gaps;
  /** For `moveOrRecount`. */
  containerLog: ContainerLog;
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

const millisecondsBetweenProfiles = 350;

/** Counts every good document as the plan directs. The result is the same for any number of threads. */
export async function scanCorpus(
  corpus: Corpus,
  plan: Plan,
  options: ReadOptions,
  control: ScanControl = {},
): Promise<Scan> {
  control.signal?.throwIfAborted();
  const partial = await count(corpus, plan, options, control);
  return {
    profile: partial.profile,
    containerLog: partial.containerLog,
    gaps: partial.gaps,
    invalid: [...corpus.problems, ...(await describeFaults(corpus, partial.faults))],
    invalidCount: corpus.problems.length + partial.faultCount,
    warnings: [
      ...(corpus.warnings ?? []),
      ...(await describeIrregularities(corpus, partial)),
      ...(await epochPrefixHint(corpus, firstNumbers(corpus, partial.profile))),
    ],
  };
}

/** Where a sample of each root is first an integer, and first a float. */
function firstNumbers({ roots }: Corpus, { slots, layouts }: Profile): Location[] {
  const above = layouts.get(slots.get('0')?.objects?.branches.get('')?.layout ?? '');
  const ids = roots ? Array.from(above?.fields.values() ?? [], ({ slot }) => slot) : ['0'];
  return ids.flatMap((id) =>
    [slots.get(id)?.kinds.int, slots.get(id)?.kinds.float].flatMap((tally) => tally?.first ?? []),
  );
}

/** Sharing the work is a guess, which is checked afterwards, and dropped where it could have changed the result. */
async function count(corpus: Corpus, plan: Plan, options: ReadOptions, control: ScanControl): Promise<PartialScan> {
  const { files } = corpus;
  const unsplittable = new Set<number>();
  const { at, jsonStrings, duplicateKeys, sizes } = options;
  // Units of a given size make even one thread split its work, as a test wants.
  const alwaysSplits = sizes?.unit !== undefined;
  let wanted = threadCount(corpus, options);
  for (let splits = wanted > 1 || alwaysSplits; ; ) {
    const units = await makeUnits(files, sizesOf(options).unit, (index) => splits && !unsplittable.has(index));
    const threads = Math.max(1, Math.min(wanted, units.length));
    const job: Job = {
      units,
      filesOf: (index) => filesIn(units[index] as Unit, files),
      plan,
      options: { at, jsonStrings, duplicateKeys, sizes },
      threads,
      arrayThreads: splits ? threadsByFile(files, wanted, alwaysSplits ? 1 : 2) : new Map(),
      shared: sharedState(threads),
    };
    const results = await run(job, files, control);
    const partial = results?.map((result) => result.partial).reduce(mergePartialScans);
    const wasShared = threads > 1 || results?.some((result) => result.sharedAnArray);
    if (!results || !partial || (wasShared && dependsOnSplit(partial))) {
      wanted = 1;
      splits = false;
      continue;
    }
    const wrong = wronglySplit(units, new Map(results.flatMap((result) => [...result.bounds])));
    if (wrong.size === 0) return partial;
    for (const index of wrong) unsplittable.add(index);
  }
}

/** Gives nothing if a thread met a cap on growth and stopped the others. */
async function run(
  job: Job,
  files: CorpusFile[],
  { signal, onProgress, partialProfiles }: ScanControl,
): Promise<Result[] | undefined> {
  const { shared } = job;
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
    if (!partialProfiles || now() - lastProfile < millisecondsBetweenProfiles) return;
    report(sink.partial().profile);
    lastProfile = now();
  });
  signal?.addEventListener('abort', stop);
  const timer = onProgress && setInterval(report, 2 * millisecondsBetweenBreaks);
  try {
    signal?.throwIfAborted();
    report();
    const others = workInThreads(job);
    const results = await Promise.all([work(job, 0, { pause, shareArray }), ...others]);
    signal?.throwIfAborted();
    report();
    return results.every((result) => result !== undefined) ? results : undefined;
  } finally {
    stop();
    clearInterval(timer);
    signal?.removeEventListener('abort', stop);
  }
}

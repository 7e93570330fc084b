import { splitArray } from '../../json/documents/split-array.js';
import { sizesOf } from '../../json/options.js';
import type { CountedItems, CountSink, SharedArray } from '../counting-sink.js';
import { dependsOnSplit, mergeRawScans } from '../counts-of-part.js';
import { workInThreads } from './pool.js';
import { type IndexedFile, type Job, Shared, sharedState, work } from './work.js';

/**
 * Counts the items of a streamed array in several threads, for the thread whose `owner` has met it. Gives nothing unless
 * every piece is read as whole, good items. The owner then reads the array itself, so faults are found as in one thread.
 */
export async function shareArray(
  outer: Job,
  { index, file }: IndexedFile,
  array: SharedArray,
  owner: CountSink,
): Promise<CountedItems | undefined> {
  const pieces = await splitArray(file, array.offset, sizesOf(outer.options).unit, async () => {
    await owner.pause();
    return !owner.done;
  });
  const end = pieces?.at(-1)?.until;
  if (!pieces || end === undefined) return giveUp(outer, index);
  // An item that is most of the array may hold a better one to share.
  if (pieces.some(({ from, until }) => 2 * (until - from) > end - array.offset + sizesOf(outer.options).unit))
    return array.depth < deepestSearch ? undefined : giveUp(outer, index);

  const threads = Math.min(outer.arrayThreads.get(index) ?? 1, pieces.length);
  const job: Job = {
    units: pieces.map((piece) => ({ first: index, count: 1, piece })),
    filesOf: () => [file],
    plan: outer.plan,
    options: { ...outer.options, at: array.at },
    threads,
    arrayThreads: new Map(),
    array,
    shared: sharedState(threads),
  };
  const stop = (): void => void Atomics.store(job.shared, Shared.stop, 1n);
  const pause = async (): Promise<void> => {
    await owner.pause(array.offset + Number(Atomics.load(job.shared, Shared.bytes)));
    if (owner.done) stop();
  };
  const others = workInThreads(job);
  const results = await Promise.all([work(job, 0, { pause }), ...others]).finally(stop);
  const finished = results.filter((result) => result !== undefined);
  if (finished.length < threads) return giveUp(outer, index);
  const partial = finished.map((result) => result.partial).reduce(mergeRawScans);
  if (dependsOnSplit(partial)) return giveUp(outer, index);
  return { partial, items: finished.reduce((total, { items }) => total + items, 0), end };
}

/** Each array on the way down to a better one is followed to its end. */
const deepestSearch = 6;

/** Or else each array inside this one might be tried in vain too. */
function giveUp({ arrayThreads }: Job, index: number): undefined {
  arrayThreads.delete(index);
}

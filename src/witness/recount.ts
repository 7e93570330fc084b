import type { Corpus, CorpusFile } from '../corpus/corpus.js';
import { isSeekable } from '../corpus/text-source.js';
import { ignoring, readDocuments } from '../json/documents/documents.js';
import type { ReadOptions } from '../json/options.js';
import type { Tape } from '../json/tape/tape.js';
import { growthOf } from '../profile/growth.js';
import { mergeProfiles } from '../profile/merge.js';
import type { Plan } from '../profile/plan.js';
import type { Profile } from '../profile/profile.js';
import { compareLocations } from '../profile/tally.js';
import { withinSamples } from '../profile/within-samples.js';
import { type ContainerLog, logCaps, logKey } from '../scan/container-log.js';
import { countValue } from '../scan/count-tape.js';
import { ProfileCounter } from '../scan/counters/profile-counter.js';
import { moveCountsExcept, type Recount } from './move-counts.js';

/** More containers than this are not worth fetching one by one. */
const mostContainers = 20_000;

/**
 * Like `moveCounts`, but where a scan grew records or lists that the new plan takes for something else,
 * such as a rare union, it reads those containers again. Gives nothing if only another scan will do.
 */
export async function moveOrRecount(
  corpus: Corpus,
  { profile, containerLog }: { profile: Profile; containerLog: ContainerLog },
  plan: Plan,
  { sizes, jsonStrings }: ReadOptions,
): Promise<Profile | undefined> {
  const hasLog = growthOf(profile) < logCaps.grown;
  const loggedFor = ({ from, kind }: Recount): number[] => containerLog.get(logKey(from, kind)) ?? [];
  const isLogged = (recount: Recount): boolean => hasLog && loggedFor(recount).length === 3 * recount.count;
  const moved = moveCountsExcept(profile, plan, isLogged);
  const containers = moved?.recounts.flatMap((recount) => containersIn(loggedFor(recount), Number(recount.to))) ?? [];
  // A container that is inside a string, or has one with JSON inside it, cannot be read on its own.
  if (!moved || containers.length > (jsonStrings?.length ? 0 : mostContainers)) return undefined;

  const counter = new ProfileCounter(plan);
  const { locator } = counter;
  let counted = 0;
  for (const { file: index, sample, offset, slot } of containers.sort(compareLocations)) {
    const file = corpus.files[index] as CorpusFile;
    const isNewFile = counted === 0 || index !== locator.file;
    if (isNewFile && !isSeekable(file)) return undefined;
    if (isNewFile || sample !== locator.sample) locator.samples++;
    Object.assign(locator, { file: index, sample });
    const sink = {
      ...ignoring,
      done: false,
      open: (): void => {
        sink.done = true;
      },
      value: (tape: Tape): void => {
        locator.base = tape.base;
        countValue(tape, 0, counter.plannedSlot(slot));
        counted++;
      },
    };
    await readDocuments({ file, from: offset, until: offset + 1, start: 'inner' }, { sizes }, sink);
  }
  if (counted < containers.length || counter.capped) return undefined;
  return withinSamples(mergeProfiles(moved.profile, { ...counter.toRawProfile(), samples: 0 }));
}

function containersIn(
  logged: number[],
  slot: number,
): { file: number; sample: number; offset: number; slot: number }[] {
  return Array.from({ length: logged.length / 3 }, (_, index) => {
    const [file = 0, sample = 0, offset = 0] = logged.slice(3 * index, 3 * index + 3);
    return { file, sample, offset, slot };
  });
}

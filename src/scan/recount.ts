import type { Corpus, CorpusFile } from '../corpus/corpus.js';
import { isSeekable } from '../corpus/text-source.js';
import { Counter } from '../profile/counter.js';
import { growthOf } from '../profile/growth.js';
import { mergeProfiles } from '../profile/merge.js';
import type { Plan } from '../profile/plan.js';
import type { Profile } from '../profile/profile.js';
import { type Hole, refileWithHoles, withinSamples } from '../profile/refile.js';
import { compareLocations } from '../profile/tally.js';
import { type Trails, trailCaps, trailKey } from '../profile/trails.js';
import { ignoring, readDocuments } from './documents.js';
import type { ReadOptions } from './options.js';
import type { Tape } from './tape.js';
import { countValue } from './walk.js';

/** More containers than this are not worth fetching one by one. */
const mostContainers = 20_000;

/**
 * Like `refile`, but where a scan grew records or lists that the new plan takes for something else,
 * such as a rare union, it reads those containers again. Gives nothing if only another scan will do.
 */
export async function refileOrRecount(
  corpus: Corpus,
  { profile, trails }: { profile: Profile; trails: Trails },
  plan: Plan,
  { sizes }: ReadOptions,
): Promise<Profile | undefined> {
  const hasTrails = growthOf(profile) < trailCaps.grown;
  const trailOf = ({ from, kind }: Hole): number[] => trails.get(trailKey(from, kind)) ?? [];
  const isTraced = (hole: Hole): boolean => hasTrails && trailOf(hole).length === 3 * hole.count;
  const refiled = refileWithHoles(profile, plan, isTraced);
  const containers = refiled?.holes.flatMap((hole) => containersOn(trailOf(hole), Number(hole.to))) ?? [];
  if (!refiled || containers.length > mostContainers) return undefined;

  const counter = new Counter(plan);
  const { cursor } = counter;
  let counted = 0;
  for (const { file: index, sample, offset, slot } of containers.sort(compareLocations)) {
    const file = corpus.files[index] as CorpusFile;
    const isNewFile = counted === 0 || index !== cursor.file;
    if (isNewFile && !isSeekable(file.path)) return undefined;
    if (isNewFile || sample !== cursor.sample) cursor.samples++;
    Object.assign(cursor, { file: index, sample });
    const sink = {
      ...ignoring,
      done: false,
      open: (): void => {
        sink.done = true;
      },
      value: (tape: Tape): void => {
        cursor.base = tape.base;
        countValue(tape, 0, counter.plannedSlot(slot));
        counted++;
      },
    };
    await readDocuments({ file, from: offset, until: offset + 1, start: 'inner' }, { sizes }, sink);
  }
  if (counted < containers.length || counter.capped) return undefined;
  return withinSamples(mergeProfiles(refiled.profile, { ...counter.toUnsettledProfile(), samples: 0 }));
}

function containersOn(trail: number[], slot: number): { file: number; sample: number; offset: number; slot: number }[] {
  return Array.from({ length: trail.length / 3 }, (_, index) => {
    const [file = 0, sample = 0, offset = 0] = trail.slice(3 * index, 3 * index + 3);
    return { file, sample, offset, slot };
  });
}

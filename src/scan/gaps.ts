import type { Location } from '../corpus/corpus.js';
import { compareLocations, mergeMaps } from '../profile/tally.js';
import type { Locator } from './counters/tally-counters.js';

/** A value that the planner should see. `member` is the value under a new key of the object at `offset`. */
export type WitnessLocation = Location & { document: number; sample: number; member?: number };

/** One thing that the plan did not foresee, or knew little of, such as a new key, and the first places that show it. */
export type Gap = {
  wanted: number;
  /** How many unplanned levels lie above it. */
  depth: number;
  /** The plan did foresee it, but from few containers. */
  isForeseen?: true;
  earliest: WitnessLocation[];
  /** The earliest again, but only a few from each sample. */
  spread: WitnessLocation[];
};

/** By the id of a slot or layout, and a word for what happened there. */
export type Gaps = Map<string, Gap>;

export const witnessesWanted = { key: 3, container: 12 };
export const shareOfOneSample = 1 / 3;
const mostWitnesses = 1500;
/** A gap right below the plan that goes without a witness costs another scan, so those get more room. */
const mostNeeded = 6000;

export function noteWitness(gap: Gap, locator: Locator, start: number, member?: number): void {
  const { wanted, earliest, spread } = gap;
  if (spread.length === wanted) return;
  const { file, document, sample, base } = locator;
  const fewBack = spread[spread.length - wanted * shareOfOneSample];
  const sampleHasRoom = fewBack === undefined || fewBack.sample !== sample || fewBack.file !== file;
  if (!sampleHasRoom && earliest.length === wanted) return;
  const location: WitnessLocation = { file, offset: base + start, document, sample };
  if (member !== undefined) location.member = base + member;
  if (sampleHasRoom) spread.push(location);
  if (earliest.length < wanted) earliest.push(location);
}

/** The order in which a scan meets them: a new key is met at its value. */
function compareWitnesses(a: WitnessLocation, b: WitnessLocation): number {
  return a.file - b.file || (a.member ?? a.offset) - (b.member ?? b.offset);
}

export function mergeGaps(a: Gaps, b: Gaps): Gaps {
  return mergeMaps(a, b, (x, y) => ({
    ...x,
    earliest: [...x.earliest, ...y.earliest].sort(compareWitnesses).slice(0, x.wanted),
    spread: [...x.spread, ...y.spread].sort(compareWitnesses).slice(0, x.wanted),
  }));
}

/** A bounded choice, in corpus order. Every gap gets one witness, the shallowest first, before any gets two. */
export function chooseWitnesses(gaps: Gaps): WitnessLocation[] {
  const ranked = [...gaps.values()].flatMap(({ wanted, depth, isForeseen, earliest, spread }) => {
    const spare = earliest.filter((location) => !spread.some((other) => compareWitnesses(location, other) === 0));
    return [...spread, ...spare].slice(0, wanted).map((location, rank) => ({ location, rank, depth, isForeseen }));
  });
  ranked.sort(
    (a, b) =>
      a.rank - b.rank ||
      a.depth - b.depth ||
      compareWitnesses(a.location, b.location) ||
      a.location.offset - b.location.offset,
  );
  const isNeeded = ({ rank, depth, isForeseen }: (typeof ranked)[number]): boolean =>
    rank === 0 && depth === 0 && !isForeseen;
  return [...ranked.slice(0, mostWitnesses), ...ranked.slice(mostWitnesses).filter(isNeeded).slice(0, mostNeeded)]
    .map(({ location }) => location)
    .sort(compareLocations);
}

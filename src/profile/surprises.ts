import type { Location } from './specimen.js';
import { compareLocations, mergeMaps } from './tally.js';
import type { Cursor } from './tally-counters.js';

/** A value that the planner should see. `member` is the value under a new key of the object at `offset`. */
export type Sighting = Location & { document: number; sample: number; member?: number };

/** The earliest sightings of one thing that the plan did not foresee, or knew little of. */
export type Surprise = {
  wanted: number;
  /** How many unplanned levels lie above it. */
  depth: number;
  earliest: Sighting[];
  /** The earliest again, but only a few from each sample. */
  spread: Sighting[];
};

/** By the id of a slot or layout, and a word for what happened there. */
export type Surprises = Map<string, Surprise>;

export const witnessesWanted = { key: 3, container: 12 };
const shareOfOneSample = 1 / 3;
const mostWitnesses = 1500;

export function sight(surprise: Surprise, cursor: Cursor, start: number, member?: number): void {
  const { wanted, earliest, spread } = surprise;
  if (spread.length === wanted) return;
  const { file, document, sample, base } = cursor;
  const fewBack = spread[spread.length - wanted * shareOfOneSample];
  const sampleHasRoom = fewBack === undefined || fewBack.sample !== sample || fewBack.file !== file;
  if (!sampleHasRoom && earliest.length === wanted) return;
  const sighting: Sighting = { file, offset: base + start, document, sample };
  if (member !== undefined) sighting.member = base + member;
  if (sampleHasRoom) spread.push(sighting);
  if (earliest.length < wanted) earliest.push(sighting);
}

/** The order in which a scan meets them: a new key is met at its value. */
function compareSightings(a: Sighting, b: Sighting): number {
  return a.file - b.file || (a.member ?? a.offset) - (b.member ?? b.offset);
}

export function mergeSurprises(a: Surprises, b: Surprises): Surprises {
  return mergeMaps(a, b, (x, y) => ({
    ...x,
    earliest: [...x.earliest, ...y.earliest].sort(compareSightings).slice(0, x.wanted),
    spread: [...x.spread, ...y.spread].sort(compareSightings).slice(0, x.wanted),
  }));
}

/** A bounded choice, in corpus order. Every surprise gets one witness, the shallowest first, before any gets two. */
export function chooseSightings(surprises: Surprises): Sighting[] {
  const ranked = [...surprises.values()].flatMap(({ wanted, depth, earliest, spread }) => {
    const spare = earliest.filter((sighting) => !spread.some((other) => compareSightings(sighting, other) === 0));
    return [...spread, ...spare].slice(0, wanted).map((sighting, rank) => ({ sighting, rank, depth }));
  });
  ranked.sort(
    (a, b) =>
      a.rank - b.rank ||
      a.depth - b.depth ||
      compareSightings(a.sighting, b.sighting) ||
      a.sighting.offset - b.sighting.offset,
  );
  return ranked
    .slice(0, mostWitnesses)
    .map(({ sighting }) => sighting)
    .sort(compareLocations);
}

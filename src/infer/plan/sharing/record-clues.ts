// Whether the records at two places are one type.

import { sum } from '../../../model/collections.js';
import { clamp, counted, percent } from '../../../model/format-numbers.js';
import type { Clue, Verdict } from '../../clues.js';
import { quoted, weigh } from '../../clues.js';
import { familiarity } from '../../priors.js';
import type { Evidence, KeyEvidence } from '../evidence/evidence.js';
import { areInstances, isWrapped, recordFit, wrapDifferentThings } from './record-fit.js';

/** How the two places stand to each other. */
export type Relation = {
  keys: 'same' | 'sameEnding' | 'different';
  /** One place has the record, and also a list that is the other place. */
  isOneOrMany: boolean;
  /** Set if the second is above the first. `link` is its key that leads down, if a key does. */
  above?: { link: string | undefined; isRecursive: boolean };
};

/** Below this fit two records are not worth comparing, unless one has only keys of the other. */
const leastFit = 0.25;
const leastKnown = 0.4;

/** Undefined where the records have too little in common for the question to arise. */
export function judgeSharing(here: Evidence, there: Evidence, relationOf: () => Relation): Verdict | undefined {
  const [fewer, more] = here.keys.size <= there.keys.size ? [here, there] : [there, here];
  const common = [...fewer.keys.keys()].filter((key) => more.keys.has(key));
  const known = Math.max(knownShare(here, common), knownShare(there, common));
  // Most pairs of types have next to nothing in common, which takes no fit to see.
  if (known < leastKnown) return undefined;
  const { fit, clashing } = recordFit(here, there, known < 0.9 ? leastFit : 0);
  if (fit < leastFit && known < 0.9) return undefined;
  const [shared, relation] = [[...here.keys.keys()].filter((key) => there.keys.has(key)), relationOf()];
  const fits = `the places fit by ${percent(fit)}, with ${counted(shared.length, 'field')} in common`;
  const hasNoOther = shared.length === Math.min(here.keys.size, there.keys.size);
  const isSubset = known >= 0.9 && 10 * clashing.length <= shared.length && (hasNoOther || shared.length > 1);
  const isFew = Math.min(here.objects.length, there.objects.length) < 4;
  // Anything can have a `name` or a `url`.
  const rarity = sum(shared.map((key) => clamp((6.5 - familiarity(key)) / 2, 0.15, 1)));
  const differing = shared.filter((key) => valuesDiffer(here.keys.get(key), there.keys.get(key)));
  const [ownHere, ownThere] = [ownKeys(here, there), ownKeys(there, here)];
  const subset = 'one place has only fields that the other has';
  const unlike = `${quoted(clashing.slice(0, 1))} holds unlike values at the two places`;
  const isWellSeen = (key: string): boolean => [here, there].every(({ keys }) => (keys.get(key)?.count ?? 0) >= 4);
  const [always, alwaysThere] = [requiredKeys(here), requiredKeys(there)];
  const kept = always.filter((key) => alwaysThere.includes(key)).length;
  // One or two objects have all their keys always, whatever the type says.
  const lostBy = (required: string[], { objects }: Evidence): number =>
    (required.length - kept) * Math.min(1, objects.length / 4);
  const lost = Math.max(lostBy(always, here), lostBy(alwaysThere, there));
  const optional = `as one type, ${counted(always.length + alwaysThere.length - 2 * kept, 'field')} would turn optional`;
  const clues: Clue[] = [
    { name: 'base', measure: -1 },
    { name: 'turnOptional', measure: -Math.log2(1 + lost) / 2, says: optional },
    {
      name: 'noneRequired',
      measure: kept === 0 && lost >= 1 && !(isWrapped(here) && isWrapped(there)) ? -1 - Math.log2(lost) / 2 : 0,
      says: 'as one type, no field would be required',
    },
    {
      name: 'sameRequired',
      measure: isSubset && kept > 0 && lost === 0 ? 0.7 : 0,
      says: 'the same fields are always there',
    },
    { name: 'fit', measure: 6 * (fit - 0.6), says: fit > 0.6 ? fits : fits.replace(' by ', ' by only ') },
    {
      name: 'sameKeys',
      measure: shared.length > 1 && shared.length === here.keys.size && shared.length === there.keys.size ? 1 : 0,
      says: 'the places have the same fields',
    },
    { name: 'subset', measure: isSubset ? 1 : 0, says: subset },
    { name: 'subsetOfFew', measure: isSubset && isFew ? 0.5 : 0, says: subset },
    {
      name: 'instances',
      measure: isSubset && (areInstances(here, there) || areInstances(there, here)) ? 1 : 0,
      says: subset,
    },
    {
      name: 'rareKeys',
      measure: clamp(Math.log2(rarity), -2, 2),
      says: rarity > 1 ? fits : `many types have ${quoted(shared.slice(0, 2))}`,
    },
    {
      name: 'ownKeys',
      measure: ownHere.length > 0 && ownThere.length > 0 ? -1.5 : 0,
      says: `only one has ${quoted(ownHere.slice(0, 1))}, and only the other ${quoted(ownThere.slice(0, 1))}`,
    },
    {
      name: 'firmClash',
      measure: clashing.some(isWellSeen) && !relation.above?.isRecursive ? -Math.min(3, 18 / shared.length) : 0,
      says: unlike,
    },
    {
      name: 'clash',
      measure: -2 * Math.min(2, clashing.length),
      says: unlike,
    },
    {
      name: 'valuesDiffer',
      measure: (-8 * differing.length) / shared.length,
      says: `the values of ${quoted(differing.slice(0, 1))} differ between the places`,
    },
    { name: 'wrappers', measure: wrapDifferentThings(here, there) ? -2 : 0, says: 'their one key holds unlike things' },
    ...relationClues(
      relation,
      here,
      fit,
      (fit >= 0.8 && shared.length >= 8) || (shared.length > 1 && isWrapped(here) && isWrapped(there)),
    ),
  ];
  return weigh('sharing', clues, fits);
}

function relationClues(
  { keys, isOneOrMany, above }: Relation,
  here: Evidence,
  fit: number,
  isUnmistakable: boolean,
): Clue[] {
  const leadsBack = above?.link !== undefined && here.keys.has(above.link) && fit >= 0.5;
  // The levels of a fixed hierarchy look alike too.
  const mayBeLevel = above !== undefined && !leadsBack && !above.isRecursive;
  return [
    { name: 'sameKey', measure: keys === 'same' ? 2 : 0, says: 'the places stand under one key' },
    { name: 'sameEnding', measure: keys === 'sameEnding' ? 1 : 0, says: 'their keys end in the same word' },
    { name: 'oneOrMany', measure: isOneOrMany ? 3 : 0, says: 'one key holds either one of them or a list' },
    {
      name: 'leadsBack',
      measure: leadsBack ? 2.5 : 0,
      says: `${quoted([above?.link ?? ''])} leads back to the same shape`,
    },
    { name: 'recursive', measure: above?.isRecursive && !leadsBack ? 1 : 0, says: 'the place above recurs already' },
    {
      name: 'level',
      measure: mayBeLevel && !isUnmistakable ? -3 : 0,
      says: 'one is inside the other, and no key leads back',
    },
  ];
}

/** The share of one side's members that are under these keys. */
function knownShare({ keys, members }: Evidence, common: string[]): number {
  return sum(common.map((key) => keys.get(key)?.count ?? 0)) / (members || 1);
}

function requiredKeys({ keys, objects }: Evidence): string[] {
  return [...keys.values()].flatMap(({ key, count }) => (count === objects.length ? key : []));
}

/** The keys that one side nearly always has, and the other never. */
function ownKeys({ keys, objects }: Evidence, other: Evidence): string[] {
  return [...keys.values()].flatMap(({ key, count }) =>
    count >= 0.9 * objects.length && !other.keys.has(key) ? key : [],
  );
}

const textsOfKey = new WeakMap<KeyEvidence, { texts: Set<string>; count: number }>();

function textsOf(seen: KeyEvidence): { texts: Set<string>; count: number } {
  const known = textsOfKey.get(seen);
  if (known) return known;
  const all = seen.values.flatMap((value) => (value.kind === 'string' ? value.value : []));
  const found = { texts: new Set(all), count: all.length };
  textsOfKey.set(seen, found);
  return found;
}

/** Whether one side keeps repeating a few strings under a key, and the other has none of them. */
function valuesDiffer(here: KeyEvidence | undefined, there: KeyEvidence | undefined): boolean {
  if (!here || !there) return false;
  const [a, b] = [textsOf(here), textsOf(there)];
  const repeats = [a, b].some(({ texts, count }) => texts.size <= count / 5);
  return repeats && Math.min(a.count, b.count) >= 2 && ![...a.texts].some((text) => b.texts.has(text));
}

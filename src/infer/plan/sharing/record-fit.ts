// How well two sets of objects fit one type.

import { fitOf, type KeyShares, overlapOf } from '../../key-overlap.js';
import { keyPrior, tagLikeness } from '../../priors.js';
import { type Evidence, hasSteadyKeys, innerEvidence, type KeyEvidence } from '../evidence/evidence.js';

/** `clashing` are the shared keys whose values could not be one type. */
type Fit = { fit: number; clashing: string[] };

const presences = new WeakMap<Evidence, KeyShares>();

export function keyShares(evidence: Evidence): KeyShares {
  const known = presences.get(evidence);
  if (known) return known;
  const presence = new Map([...evidence.keys].map(([key, seen]) => [key, seen.count / evidence.objects.length]));
  presences.set(evidence, presence);
  return presence;
}

/** The fit of the keys, less for each key whose values could not be one type. Below `floor` it is only an upper bound. */
export function recordFit(a: Evidence, b: Evidence, floor: number, depth = 3): Fit {
  const overlap = overlapOf(keyShares(a), keyShares(b));
  const sharedKeys = overlap.sharedKeys.length;
  const clashing: string[] = [];
  if (isWrapped(a) && isWrapped(b) && (a.keys.size > 1 || b.keys.size > 1)) {
    // Each object picks one key, so how often says nothing. What counts is that the choices are known.
    const known = (side: Evidence): number =>
      overlap.sharedKeys.reduce((total, key) => total + (keyShares(side).get(key) ?? 0), 0);
    overlap.shared = Math.max(known(a), known(b)) * (sharedKeys > 1 ? 1 : 0.6);
    overlap.differing = 1 - overlap.shared;
  }
  if (fitOf(overlap) < floor) return { fit: fitOf(overlap), clashing };
  for (const key of overlap.sharedKeys) {
    const [here, there] = [a.keys.get(key), b.keys.get(key)];
    if (!here || !there || !clashes(key, here, there, depth)) continue;
    clashing.push(key);
    const weight = Math.sqrt((here.count / a.objects.length) * (there.count / b.objects.length));
    overlap.shared = Math.max(0, overlap.shared - weight);
    overlap.differing += 3 * weight;
  }
  return { fit: fitOf(overlap), clashing };
}

/** `{"list": […]}` says next to nothing by its one key, so what it holds must fit. */
export function wrapDifferentThings(a: Evidence, b: Evidence): boolean {
  const [here, there] = [a, b].map(({ keys }) =>
    keys.size === 1 ? [...keys.values()].map(innerEvidence)[0] : undefined,
  );
  if (!here?.members || !there?.members || ![here, there].some(hasSteadyKeys)) return false;
  return recordFit(here, there, 0.5).fit < 0.5;
}

/** So few objects can all have a key by chance. */
const fewObjects = 4;

/** Whether a record made for `wide` would take these objects with next to no new key, and no key would turn optional. */
export function areInstances(narrow: Evidence, wide: Evidence): boolean {
  const isRequired = ({ keys, objects }: Evidence, key: string): boolean =>
    (keys.get(key)?.count ?? 0) >= 0.95 * objects.length;
  let known = 0;
  for (const [key, seen] of narrow.keys) {
    if (narrow.objects.length >= fewObjects && isRequired(narrow, key) && !isRequired(wide, key)) return false;
    if (wide.keys.has(key)) known += seen.count;
  }
  if (known < 0.9 * narrow.members) return false;
  return [...wide.keys].every(([key, there]) => {
    const here = narrow.keys.get(key);
    return (!isRequired(wide, key) || isRequired(narrow, key)) && !(here && clashes(key, here, there, 2));
  });
}

/** For variants with one tag value, which counts as a key that they share. */
export function payloadFit(a: Evidence, b: Evidence): number {
  const { shared, differing, sharedKeys } = overlapOf(keyShares(a), keyShares(b));
  const only = sharedKeys.length === 1 && a.keys.size === 1 && b.keys.size === 1;
  // With a payload under one key, the keys always agree, and it is what they hold that must.
  if (only && recordFit(a, b, 0, 1).fit === 0 && !holdsTagged(a)) return 0;
  return fitOf({ shared: shared + 1, differing });
}

function holdsTagged({ keys }: Evidence): boolean {
  return [...keys.values()].some((seen) => [...innerEvidence(seen).keys.keys()].some((key) => tagLikeness(key) === 1));
}

export const isWrapped = ({ objects, members }: Evidence): boolean =>
  members === objects.length && objects.every(({ size }) => size === 1);

const constants = new WeakMap<KeyEvidence, Set<unknown>>();

function distinctValues(seen: KeyEvidence): Set<unknown> {
  const values = constants.get(seen) ?? new Set(seen.values.map((value) => ('value' in value ? value.value : value)));
  constants.set(seen, values);
  return values;
}

function clashes(key: string, a: KeyEvidence, b: KeyEvidence, depth: number): boolean {
  if (a.kinds.length === 0 || b.kinds.length === 0) return false;
  if (!a.kinds.some((kind) => b.kinds.includes(kind))) return true;
  if (tagLikeness(key) === 1 && a.count > 1 && b.count > 1) {
    const [here, there] = [distinctValues(a), distinctValues(b)];
    if (here.size <= 3 && there.size <= 3) return ![...here].some((value) => there.has(value));
  }
  if (depth === 0) return false;
  const [here, there] = [innerEvidence(a), innerEvidence(b)];
  if (!hasSteadyKeys(here) || !hasSteadyKeys(there)) return holdUnlikeValues(here, there);
  // Two dicts may have no key in common, so where the key suggests one, only their values can tell.
  if (keyPrior('dict', key) >= 2) return holdUnlikeValues(here, there);
  return recordFit(here, there, 0.3, depth - 1).fit < 0.3;
}

/** As a dict of strings and a dict of objects do. */
function holdUnlikeValues(a: Evidence, b: Evidence): boolean {
  const [here = [], there = []] = [a, b].map(({ keys }) => [...keys.values()].flatMap(({ kinds }) => kinds));
  return Math.min(here.length, there.length) >= 3 && !here.some((kind) => there.includes(kind));
}

import { groupBy, spread } from '../../../model/collections.js';
import type { ObjectSpecimen, Specimen } from '../../../survey/specimen.js';
import { tagLikeness } from '../../priors.js';
import { fewestFreeKeys, freeKeysOf, oversized } from './free-keys.js';
import { kindOf, scalarUnder, type ValueKind, withoutPathOnly } from './read-specimens.js';

/** What a bounded sample of the objects at one place shows, key by key. */
export type Evidence = {
  objects: ObjectSpecimen[];
  /** What `objects` are a sample of. */
  drawnFrom: ObjectSpecimen[];
  /** Of all the objects together. */
  members: number;
  keys: Map<string, KeyEvidence>;
};

export type KeyEvidence = {
  key: string;
  count: number;
  /** The first few that are not null. */
  values: Specimen[];
  /** Each once. */
  kinds: ValueKind[];
  /** Of the objects inside the values; see `innerEvidence`. */
  inner: Evidence | undefined;
};

const objectsPerDecision = 300;
const membersPerDecision = 4000;
const fewestObjects = 40;
const valuesPerKey = 24;

/** `hidden` keys are left out. `counterexamples` are kept, however the others are sampled. */
export function gatherEvidence(
  all: ObjectSpecimen[],
  hidden: string[] = [],
  counterexamples: ObjectSpecimen[] = [],
): Evidence {
  const real = withoutPathOnly(all);
  let chosen = spread(real, objectsPerDecision);
  if (chosen !== real && chosen.filter(({ size }) => size > 0).length < valuesPerKey) {
    // Among thousands of empty objects, the few with keys are all the evidence there is.
    chosen = [
      ...chosen.filter(({ size }) => size === 0),
      ...spread(
        real.filter(({ size }) => size > 0),
        valuesPerKey,
      ),
    ];
  }
  const width = chosen.reduce((total, object) => total + object.keys.length, 0) / chosen.length;
  const usual = spread(chosen, Math.max(fewestObjects, Math.ceil(membersPerDecision / (width || 1))));
  const sampled = usual.length < real.length ? [...usual, ...rareVariants(real, usual, hidden)] : usual;
  const objects = counterexamples.length > 0 ? [...new Set([...sampled, ...counterexamples])] : sampled;
  return withoutFreeKeys(objects, real, hidden) ?? evidenceFrom(objects, real, hidden);
}

/** The keys that one object has by the thousand would drown those that all the others agree on. */
function withoutFreeKeys(objects: ObjectSpecimen[], all: ObjectSpecimen[], hidden: string[]): Evidence | undefined {
  if (!objects.some(({ size }) => size >= fewestFreeKeys)) return undefined;
  const limit = oversized(objects);
  const wide = objects.filter(({ size }) => size >= limit);
  if (wide.length === 0 || wide.length > objects.length / 4) return undefined;
  const usual = evidenceFrom(
    objects.filter(({ size }) => size < limit),
    all,
    hidden,
  );
  return hasSteadyKeys(usual) && wide.every((object) => freeKeysOf(object, usual.keys)) ? usual : undefined;
}

/** Dicts and unions have few keys that recur. */
export function hasSteadyKeys({ objects, keys, members }: Evidence): boolean {
  let steady = 0;
  for (const seen of keys.values()) if (seen.count >= 0.8 * objects.length) steady += seen.count;
  return members > 0 && steady >= 0.6 * members;
}

export const isSampled = ({ objects, drawnFrom }: Evidence): boolean => objects.length < drawnFrom.length;

function evidenceFrom(objects: ObjectSpecimen[], drawnFrom: ObjectSpecimen[], hidden: string[]): Evidence {
  const keys = new Map<string, KeyEvidence>();
  let members = 0;
  const hides = hidden.length > 0;
  const most = objects.length;
  for (const { keys: names, values } of objects) {
    for (let index = 0, { length } = names; index < length; index++) {
      const key = names[index];
      const value = values[index];
      if (key === undefined || !value || (hides && hidden.includes(key))) continue;
      members++;
      const kind = kindOf(value);
      const seen = keys.get(key);
      if (!seen) {
        keys.set(key, { key, count: 1, values: kind ? [value] : [], kinds: kind ? [kind] : [], inner: undefined });
        continue;
      }
      if (seen.count < most) seen.count++;
      if (!kind) continue;
      if (seen.kinds[0] !== kind && !seen.kinds.includes(kind)) seen.kinds.push(kind);
      if (seen.values.length < valuesPerKey) seen.values.push(value);
    }
  }
  return { objects, drawnFrom, members, keys };
}

/** A few objects for each value of a likely tag that the sample missed: one variant can outnumber another by thousands. */
function rareVariants(all: ObjectSpecimen[], sample: ObjectSpecimen[], hidden: string[]): ObjectSpecimen[] {
  const key = sample[0]?.keys.find((each) => tagLikeness(each) > 0.5 && !hidden.includes(each));
  if (key === undefined) return [];
  const valueIn = (object: ObjectSpecimen): unknown => scalarUnder(object, key);
  const met = new Set(sample.map(valueIn));
  const missed = groupBy(
    all.filter((object) => !met.has(valueIn(object))),
    valueIn,
  );
  return missed.size > 40 ? [] : [...missed.values()].flatMap((objects) => objects.slice(0, 6));
}

/** Of the objects under a key, looking through lists. */
export function innerEvidence(key: KeyEvidence): Evidence {
  const objectsIn = (value: Specimen): ObjectSpecimen[] =>
    value.kind === 'object' ? [value] : value.kind === 'array' ? value.items.slice(0, 4).flatMap(objectsIn) : [];
  key.inner ??= gatherEvidence(key.values.flatMap(objectsIn).slice(0, valuesPerKey));
  return key.inner;
}

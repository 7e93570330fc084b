// A few objects with a great many ids for keys, where the others are a record.
import { shareOf, spread } from '../../../model/collections.js';
import type { ObjectSpecimen } from '../../../survey/specimen.js';
import { familiarity } from '../../priors.js';
import { dataLikeness } from '../../text-style.js';
import { kindOf } from './read-specimens.js';

/** Fewer are bearable as optional fields. Those let a decoder pass over a new field, which would have to fit free keys' type. */
export const fewestFreeKeys = 100;

/** The size from which an object is far wider than these mostly are. */
export function oversized(objects: ObjectSpecimen[]): number {
  const median = Int32Array.from(objects, ({ size }) => size).sort()[objects.length >> 1] ?? 0;
  return median + Math.max(median, fewestFreeKeys);
}

/** The keys of an oversized object that are data, given the keys of the others. Undefined if they are not. */
export function freeKeysOf(
  { keys, values }: ObjectSpecimen,
  usual: Map<string, { count: number }>,
): Set<string> | undefined {
  const isRare = (key: string): boolean => (usual.get(key)?.count ?? 0) <= 1;
  const rare = keys.filter(isRare);
  if (rare.length < fewestFreeKeys) return undefined;
  if (shareOf(spread(rare, 50), (key) => dataLikeness(key) > 0) >= 0.5)
    return new Set(rare.filter((key) => dataLikeness(key) > 0 || familiarity(key) === 0));
  // Words are data too if they all hold one kind of value.
  const kinds = new Set(values.flatMap((value, index) => (isRare(keys[index] ?? '') && kindOf(value)) || []));
  return kinds.size === 1 ? new Set(rare) : undefined;
}

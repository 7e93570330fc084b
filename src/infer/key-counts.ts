// How the keys at a place are spread over its objects, in words. The survey's counts decide, and the corpus's are shown.
import { sum } from '../model/collections.js';
import { counted, figure } from '../model/format-numbers.js';
import { allOf, partOf } from './clues.js';

export type KeyCounts = { objects: number; keys: number; members: number; once: number; steady: number };

/** `counts` has, for each key, how many objects have it. */
export function keyCounts(counts: number[], objects: number): KeyCounts {
  return {
    objects,
    keys: counts.length,
    members: sum(counts),
    once: counts.filter((count) => count === 1).length,
    steady: counts.filter((count) => count >= 0.9 * objects).length,
  };
}

/** A clause is undefined where it would speak of no key. */
export type KeyClauses = Record<'once' | 'fewOfMany' | 'steady' | 'mixedKinds' | 'unlike', string | undefined>;

export function keyClauses({ objects, keys, members, once, steady }: KeyCounts): KeyClauses {
  const [all, among] = [counted(keys, 'key'), counted(objects, 'object')];
  const nearlyAll =
    objects < 10 || members === keys * objects ? allOf(objects, 'object') : `at least 90% of the ${among}`;
  return {
    once: once > 0 ? `${partOf(once, keys, 'key', 'occur')} in only one of ${among}` : undefined,
    fewOfMany: `an object has about ${figure(Math.ceil(members / objects))} of the ${figure(keys)} keys`,
    steady: steady > 0 ? `${partOf(steady, keys, 'key', 'occur')} in ${nearlyAll}` : undefined,
    mixedKinds: `the ${all} hold values of different kinds`,
    unlike: `the values under ${all} differ in shape`,
  };
}

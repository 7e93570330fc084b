import type { Location } from '../corpus/corpus.js';
import type { Extent, Tally } from './profile.js';

export function compareLocations(a: Location, b: Location): number {
  return a.file - b.file || a.offset - b.offset;
}

/** Adds the counts, and takes all else from the one that was seen first. */
export function mergeTallies<T extends Tally>(a: T, b: T): T {
  return { ...(compareLocations(a.first, b.first) <= 0 ? a : b), count: a.count + b.count };
}

export function mergeExtents(a: Extent, b: Extent): Extent {
  return { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max), total: a.total + b.total };
}

/** Tables are kept in the order their entries were first seen, so that no reader can tell how the work was split. */
export function inCorpusOrder<Key, T extends Tally>(entries: Iterable<[Key, T]>): Map<Key, T> {
  return new Map([...entries].sort((a, b) => compareLocations(a[1].first, b[1].first)));
}

export function inKeyOrder<Key extends string | number, Value>(entries: Iterable<[Key, Value]>): Map<Key, Value> {
  return new Map([...entries].sort((a, b) => (a[0] < b[0] ? -1 : 1)));
}

export function mergeMaps<Key, Value>(
  a: Map<Key, Value>,
  b: Map<Key, Value>,
  merge: (a: Value, b: Value) => Value,
): Map<Key, Value> {
  const merged = new Map(a);
  for (const [key, value] of b) {
    const known = merged.get(key);
    merged.set(key, known === undefined ? value : merge(known, value));
  }
  return merged;
}

/** Half with half. One by one, each would copy the table that all before it have filled. */
function mergeAll<T>(items: T[], merge: (a: T, b: T) => T): T {
  const half = items.length >> 1;
  return half === 0
    ? (items[0] as T)
    : merge(mergeAll(items.slice(0, half), merge), mergeAll(items.slice(half), merge));
}

/** Adds each list of counts to what the map has under its key. */
export function mergeInto<Key, T>(map: Map<Key, T>, lists: Map<Key, T[]>, merge: (a: T, b: T) => T): void {
  for (const [key, list] of lists) map.set(key, mergeOptional(map.get(key), mergeAll(list, merge), merge) as T);
}

export function mergeOptional<T>(a: T | undefined, b: T | undefined, merge: (a: T, b: T) => T): T | undefined {
  return a === undefined ? b : b === undefined ? a : merge(a, b);
}

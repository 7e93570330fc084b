export function sum(numbers: Iterable<number>): number {
  let total = 0;
  for (const number of numbers) total += number;
  return total;
}

/** The share of the items that pass, and 0 of none. */
export function shareOf<T>(items: T[], passes: (item: T) => boolean): number {
  return items.length === 0 ? 0 : items.filter(passes).length / items.length;
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) entry(groups, keyOf(item), () => []).push(item);
  return groups;
}

/** The value under a key, made on first use. */
export function entry<K, V>(map: Map<K, V>, key: K, make: () => NoInfer<V>): V {
  const found = map.get(key);
  if (found !== undefined) return found;
  const made = make();
  map.set(key, made);
  return made;
}

export function tally<T>(items: Iterable<T>): Map<T, number> {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** At most `limit` items, without reading the others. */
export function firstOf<T>(items: Iterable<T>, limit: number): T[] {
  const first: T[] = [];
  for (const item of items) if (first.push(item) === limit) break;
  return first;
}

/** The first of the items that score highest. */
export function best<T>(items: Iterable<T>, score: (item: T) => number): T | undefined {
  let winner: T | undefined;
  let highest = Number.NEGATIVE_INFINITY;
  for (const item of items) {
    const points = score(item);
    if (points > highest) {
      winner = item;
      highest = points;
    }
  }
  return winner;
}

export function commonest<T>(items: Iterable<T>): T | undefined {
  return best(tally(items), ([, count]) => count)?.[0];
}

/** At most `limit` items, evenly spaced but for a jitter that keeps periodic data from lining up with the steps. */
export function spread<T>(items: T[], limit: number): T[] {
  if (items.length <= limit) return items;
  const step = items.length / limit;
  const chosen: T[] = [];
  for (let index = 0; index < limit; index++) {
    const start = Math.floor(index * step);
    const width = Math.floor((index + 1) * step) - start;
    const item = items[start + Math.floor(((index * 0.618034) % 1) * width)];
    if (item !== undefined) chosen.push(item);
  }
  return chosen;
}

/** Orders by code unit, which is the same on every machine. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

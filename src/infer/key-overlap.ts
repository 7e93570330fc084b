/** How often each key is present, from 0 to 1. */
export type KeyShares = Map<string, number>;

type Overlap = { shared: number; differing: number; sharedKeys: string[] };

/**
 * A key that both sides always have adds 1 to `shared`, and one that only one side always has adds
 * 1 to `differing`. Rare keys add next to nothing to either, as their absence may be chance.
 */
export function overlapOf(a: KeyShares, b: KeyShares): Overlap {
  const overlap: Overlap = { shared: 0, differing: 0, sharedKeys: [] };
  for (const [key, here] of a) {
    const there = b.get(key) ?? 0;
    overlap.shared += Math.sqrt(here * there);
    overlap.differing += (here - there) ** 2;
    if (there > 0) overlap.sharedKeys.push(key);
  }
  for (const [key, there] of b) if (!a.has(key)) overlap.differing += there ** 2;
  return overlap;
}

/** From 0 to 1. */
export function fitOf({ shared, differing }: Pick<Overlap, 'shared' | 'differing'>): number {
  return shared === 0 ? 0 : shared / (shared + differing);
}

// Objects with no tag that fall into groups with no key in common.

import { best, groupBy, tally } from '../../../model/collections.js';
import { counted } from '../../../model/format-numbers.js';
import type { ObjectSpecimen } from '../../../survey/specimen.js';
import { type Verdict, weigh } from '../../clues.js';
import type { Evidence } from '../evidence/evidence.js';
import { similarityOf } from '../forms/dict-values.js';

type UntaggedVerdict = Verdict & { markers: string[] };

const mostMarkers = 12;

export function markerOf(object: ObjectSpecimen, markers: string[]): string {
  return markers.find((marker) => object.keys.includes(marker)) ?? '';
}

/** Objects that share a key, directly or through others, fall into one group. */
function disjointGroups(objects: ObjectSpecimen[]): ObjectSpecimen[][] {
  const parents = new Map<string, string>();
  const find = (key: string): string => {
    let root = key;
    for (let parent = parents.get(root); parent !== undefined; parent = parents.get(root)) root = parent;
    return root;
  };
  for (const { keys } of objects) {
    const root = find(keys[0] ?? '');
    for (const key of keys) if (find(key) !== root) parents.set(find(key), root);
  }
  return [...groupBy(objects, ({ keys }) => find(keys[0] ?? '')).values()];
}

export function judgeUntagged({ objects, keys }: Evidence, inCollection: boolean): UntaggedVerdict | undefined {
  const hasCommonKey = [...keys.values()].some((seen) => seen.count === objects.length);
  // Objects with one key each are a wrapper union, or nothing; that is decided from the full counts.
  if (hasCommonKey || objects.some(({ size }) => size === 0) || objects.every(({ size }) => size === 1))
    return undefined;
  const groups = disjointGroups(objects);
  const markers = groups.flatMap((group) => group[0]?.keys.find((key) => keys.get(key)?.count === group.length) ?? []);
  if (groups.length < 2 || groups.length > mostMarkers || markers.length < groups.length) return undefined;
  const alone = groups.filter((group) => group.length === 1).length;
  const found = `${counted(objects.length, 'object')} fall into ${groups.length} groups with no key in common`;
  const verdict = weigh(
    'untagged',
    [
      {
        name: 'groups',
        measure: Math.min(5, 1.5 * Math.log2(1 + Math.min(...groups.map((group) => group.length)))),
        says: found,
      },
      {
        name: 'oneShape',
        measure: -3 * similarityOf([...keys.values()]).richness,
        says: 'the values under all the keys have one shape',
      },
      {
        name: 'fewObjects',
        measure: (inCollection ? -1 : -2.5) - (2 * alone) / groups.length,
        says: `${counted(objects.length, 'object')} are too few to show groups`,
      },
    ],
    found,
  );
  return { ...verdict, markers };
}

/** For a union that guidance asks for: a key for each group of objects, those that settle the most first. */
export function markersFor({ objects, keys }: Evidence): string[] {
  const markers: string[] = [];
  let left = objects;
  while (markers.length < mostMarkers) {
    const counts = tally(left.flatMap((object) => object.keys));
    // A marker is in none of the objects that are told apart already, and not in all that there are.
    const fresh = [...counts].filter(([key, count]) => keys.get(key)?.count === count && count < objects.length);
    const marker = best(fresh, ([, count]) => count)?.[0];
    if (marker === undefined) break;
    markers.push(marker);
    left = left.filter((object) => !object.keys.includes(marker));
  }
  return markers;
}

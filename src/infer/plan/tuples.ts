// List, tuple, or a tag and its payload.

import { spread } from '../../model/collections.js';
import { counted } from '../../model/numbers.js';
import type { ArraySpecimen, ObjectSpecimen } from '../../profile/specimen.js';
import { type Verdict, weigh } from '../clues.js';
import { gatherEvidence, kindOf, withoutSpines } from './evidence.js';
import { rankTags } from './tags.js';

export const longestTuple = 16;

/** Undefined where the lengths rule a tuple out. */
export function judgeTuple(all: ArraySpecimen[]): Verdict | undefined {
  const length = all[0]?.size ?? 0;
  if (length < 2 || length > longestTuple || all.some(({ size }) => size !== length)) return undefined;
  const arrays = spread(withoutSpines(all), 200);
  const columns = Array.from(
    { length },
    (_, index) => new Set(arrays.flatMap(({ items }) => (items[index] && kindOf(items[index])) ?? [])),
  );
  const kinds = new Set(columns.flatMap((column) => [...column]));
  const steady = columns.every((column) => column.size <= 1);
  const seen = `${arrays.length > 1 ? `all ${counted(all.length, 'array')} have` : 'the one array has'} ${length} items`;
  const repeats = Math.log2(arrays.length);

  if (kinds.size > 1) {
    if (!steady) return weigh([{ weight: -3, says: `${seen}, but their kinds do not keep to a position` }], seen);
    const hasContainers = kinds.has('object') || kinds.has('array');
    const doubt = (hasContainers ? 1 : 0) + Math.max(0, length - kinds.size - 1) / 2;
    return weigh(
      [
        { weight: 0.8 + 1.5 * repeats, says: `${seen}, whose kinds differ by position` },
        { weight: -doubt, says: `${seen}, too little to show that kinds keep to a position` },
      ],
      seen,
    );
  }
  // Coordinates and ranges are short runs of numbers. Other runs of one kind are lists that happen to agree.
  const usual = length > 4 ? 9 : kinds.has('number') ? 1.8 : kinds.has('string') && length === 2 ? 5.5 : 9;
  return weigh(
    [
      { weight: Math.min(7, repeats), says: seen },
      { weight: -usual, says: `${seen}, but of one kind, as in a list` },
    ],
    seen,
  );
}

export function fitsPair({ size, items }: ArraySpecimen): boolean {
  const [tag] = items;
  return size <= 2 && tag?.kind === 'string' && !tag.clipped;
}

/** Judges `[tag, payload]` as it would judge `{"0": tag, "1": payload}`. */
export function judgePair(arrays: ArraySpecimen[]): Verdict | undefined {
  if (arrays.length < 4 || !arrays.every(fitsPair)) return undefined;
  // Short lists of strings start with a string too.
  if (arrays.every(({ items }) => items.every((item) => item.kind === 'string'))) return undefined;
  const asObjects = spread(arrays, 400).map(
    ({ items, offset, size }): ObjectSpecimen => ({
      kind: 'object',
      offset,
      size,
      keys: items.map((_, index) => String(index)),
      values: items,
    }),
  );
  const verdict = rankTags(gatherEvidence(asObjects), true).find(({ candidate }) => candidate.keys.join() === '0');
  return verdict && { ...verdict, reason: verdict.reason.replaceAll('"0"', 'the first item') };
}

// List, tuple, or a tag and its payload.

import { spread } from '../../../model/collections.js';
import type { ArraySpecimen, ObjectSpecimen } from '../../../survey/specimen.js';
import { allOf, type Verdict, weigh } from '../../clues.js';
import { gatherEvidence } from '../evidence/evidence.js';
import { kindOf, withoutPathOnly } from '../evidence/read-specimens.js';
import { rankTags } from '../unions/tags.js';

export const longestTuple = 16;

/** Undefined where the lengths rule a tuple out. */
export function judgeTuple(all: ArraySpecimen[]): Verdict | undefined {
  const length = all[0]?.size ?? 0;
  if (length < 2 || length > longestTuple || all.some(({ size }) => size !== length)) return undefined;
  const arrays = spread(withoutPathOnly(all), 200);
  const columns = Array.from(
    { length },
    (_, index) => new Set(arrays.flatMap(({ items }) => (items[index] && kindOf(items[index])) ?? [])),
  );
  const kinds = new Set(columns.flatMap((column) => [...column]));
  const steady = columns.every((column) => column.size <= 1);
  const seen = `${allOf(all.length, 'array')} ${all.length > 1 ? 'have' : 'has'} ${length} items`;
  const sorts = kinds.size === 1 && kinds.has('array') ? sortsOfLists(arrays, length) : kinds.size;

  if (sorts > 1) {
    if (!steady)
      return weigh(
        'tuple',
        [{ name: 'mixedKinds', measure: -3, says: `${seen}, but their kinds do not keep to a position` }],
        seen,
      );
    const hasContainers = kinds.has('object') || kinds.has('array');
    const doubt = (hasContainers ? 1 : 0) + Math.max(0, length - sorts - 1) / 2;
    return weigh(
      'tuple',
      [
        {
          name: 'kindsByPosition',
          measure: 0.8 + 1.5 * Math.log2(arrays.length),
          says: `${seen}, whose kinds differ by position`,
        },
        { name: 'fewArrays', measure: -doubt, says: `${seen}, too little to show that kinds keep to a position` },
      ],
      seen,
    );
  }
  // Coordinates and ranges are short runs of numbers. Other runs of one kind are lists that happen to agree.
  const usual = length > 4 ? 9 : kinds.has('number') ? 1.8 : kinds.has('string') && length === 2 ? 5.5 : 9;
  // Copies of one array show no more than that array does.
  const different = new Set(
    arrays.map(({ items }, index) => items.map((item) => ('value' in item ? item.value : index)).join('\0')),
  ).size;
  const doubt = different === 1 && arrays.length > 1 ? 'are all the same' : 'of one kind, as in a list';
  return weigh(
    'tuple',
    [
      { name: 'sameLength', measure: Math.min(7, Math.log2(different)), says: seen },
      { name: 'oneKind', measure: -usual, says: `${seen}, but ${doubt}` },
    ],
    seen,
  );
}

/** For arrays of lists: how many sorts of position there are, by a kind of item that some always hold and others never. */
function sortsOfLists(arrays: ArraySpecimen[], length: number): number {
  const columns = Array.from({ length }, (_, index) =>
    arrays.flatMap(({ items }) => {
      const list = items[index];
      return list?.kind === 'array' && list.items.length > 0 ? [new Set(list.items.map(kindOf))] : [];
    }),
  ).filter((column) => column.length > 0);
  const telling = [...new Set(columns.flatMap(([first = []]) => [...first]))].filter(
    (kind) =>
      kind &&
      columns.some((column) => column.every((kinds) => kinds.has(kind))) &&
      columns.some((column) => column.every((kinds) => !kinds.has(kind))),
  );
  return new Set(columns.map((column) => telling.filter((kind) => column.some((kinds) => kinds.has(kind))).join()))
    .size;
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
  const verdict = rankTags(gatherEvidence(asObjects), { inCollection: true }).find(
    ({ candidate }) => candidate.keys.join() === '0',
  );
  return verdict && { ...verdict, reason: verdict.reason.replaceAll('"0"', 'the first item') };
}

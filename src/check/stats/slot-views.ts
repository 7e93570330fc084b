// The values of a slot, seen one kind or one value at a time.

import { textOf } from '../../json/tape/text.js';
import { sum } from '../../model/collections.js';
import type { Scalar } from '../../model/model.js';
import type { Kind, SlotProfile, Tally, ValueTable } from '../../profile/profile.js';
import { clippedKey, entryText, tableLimits } from '../../profile/value-table.js';
import { kindOf, Numeral, type ScalarValue } from '../values/value.js';
import { someOf } from './collector.js';
import { joined, mostDistinct, type Occurrences, type PathStats } from './corpus-stats.js';

export function kindsIn({ kinds }: SlotProfile): [Kind, Tally][] {
  return Object.entries(kinds) as [Kind, Tally][];
}

export function totalOf(slot: SlotProfile): Occurrences | undefined {
  return kindsIn(slot).reduce<Occurrences | undefined>((total, [, tally]) => joined(total, tally), undefined);
}

export function onlyKind(slot: SlotProfile, kind: Kind): SlotProfile {
  const { trues, numbers, strings, arrays, objects } = slot;
  const details = { null: {}, bool: { trues }, string: { strings }, array: { arrays }, object: { objects } };
  const kinds = { [kind]: slot.kinds[kind] };
  if (kind !== 'int' && kind !== 'float') return { kinds, trues: 0, ...details[kind] };
  const entries = [...(numbers?.values.entries ?? [])].filter(
    ([text, { clipped }]) => !clipped && kindOf(new Numeral(text)) === kind,
  );
  return {
    kinds,
    trues: 0,
    numbers: numbers && { ...numbers, values: { ...numbers.values, entries: new Map(entries) } },
  };
}

/** A slot that has one value, such as a tag, which a profile keeps in the name of a branch. */
export function slotOfValue(given: Scalar | ScalarValue, tally: Tally): SlotProfile {
  const value = typeof given === 'number' ? new Numeral(String(given)) : given;
  const slot = { kinds: { [kindOf(value)]: tally }, trues: value === true ? tally.count : 0 };
  const table = (text: string): ValueTable => ({
    entries: new Map([[text, { ...tally, samples: 1 }]]),
    overflowed: false,
  });
  if (typeof value === 'string')
    return { ...slot, strings: { lengths: { min: 0, max: 0, total: 0 }, values: table(value) } };
  if (!(value instanceof Numeral)) return slot;
  const number = Number(value.text);
  return {
    ...slot,
    numbers: { min: number, max: number, range: 'big', histogram: new Map(), values: table(value.text) },
  };
}

export type Listing = { listed: [ScalarValue, Occurrences][]; unlisted?: Occurrences };

/** The values of one kind of scalar, as far as the profile has them. A long string is whole only if it is one of `known`. */
export function listValues(slot: SlotProfile, kind: Kind, known: Iterable<Scalar> = []): Listing {
  const tally = slot.kinds[kind];
  if (!tally) return { listed: [] };
  if (kind === 'null') return { listed: [[null, tally]] };
  if (kind === 'bool') {
    const both = [true, false].map((value): Listing['listed'][number] => [
      value,
      someOf(tally, value ? slot.trues : tally.count - slot.trues),
    ]);
    return { listed: both.filter(([, { count }]) => count > 0) };
  }
  const table = (kind === 'string' ? slot.strings : onlyKind(slot, kind).numbers)?.values;
  const listed = [...(table?.entries ?? [])].map(([key, each]): Listing['listed'][number] => {
    const text = entryText(key, each);
    if (kind !== 'string') return [new Numeral(text), each];
    if (!each.clipped) return [text, each];
    const isIt = (value: Scalar): value is string =>
      typeof value === 'string' && clippedKey(text, textOf(value).hash) === key;
    return [[...known].find(isIt) ?? `${text}…`, each];
  });
  const others = tally.count - sum(listed.map(([, { count }]) => count));
  return others > 0 ? { listed, unlisted: someOf(tally, others) } : { listed };
}

export function noteDistinctScalars(distinct: PathStats['distinct'], slot: SlotProfile): void {
  const { kinds, trues, strings, numbers } = slot;
  if (trues > 0) distinct.listed.add(true);
  if (trues < (kinds.bool?.count ?? 0)) distinct.listed.add(false);
  if (strings) noteDistinctKeys(distinct, strings.values);
  if (!numbers) return;
  noteDistinctKeys(distinct, numbers.values, (text) => (text.length > 15 ? text : Number(text)));
  if (numbers.values.overflowed || !listValues(slot, 'float').unlisted) return;
  // A saved profile has no table of floats.
  distinct.listed.add(numbers.min).add(numbers.max);
  distinct.hasMore ||= numbers.min < numbers.max;
}

export function noteDistinctKeys(
  distinct: PathStats['distinct'],
  { entries, overflowed, limits, exact }: ValueTable,
  identityOf = (key: string): string | number => key,
): void {
  if (overflowed) {
    distinct.hasMore = true;
    distinct.atLeast = Math.max(distinct.atLeast, (limits ?? tableLimits(exact)).cap);
  } else
    for (const key of entries.keys()) if (distinct.listed.size <= mostDistinct) distinct.listed.add(identityOf(key));
}

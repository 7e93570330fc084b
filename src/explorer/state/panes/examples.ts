import type { Location } from '../../../corpus/corpus.js';
import type { Place } from '../../../infer/analysis.js';
import { counted, percent } from '../../../model/format-numbers.js';
import type { Tally, ValueTable } from '../../../profile/profile.js';
import { locationKey } from '../../engine/messages.js';
import { childRows, commonestFirst, type Row } from '../navigation/rows.js';

import { partAt } from '../samples/part.js';
import type { State } from '../state.js';

type ExampleChoice = { label: string; at: Location };

const mostChoices = 100;
const valuesAtEachEnd = 4;
const rareFields = 5;

/** The values worth seeing: one of each variant and kind, then the common and the rare cases. */
export function exampleChoices(state: State, given: Row): ExampleChoice[] {
  if (state.filters.length > 0 && !state.filtered) return [];
  const analysis = state.filtered ?? state.analysis;
  const row = { ...given, ...partAt(state, given) };
  const { place } = row;
  const children = childRows(analysis, row);
  const variants = children.flatMap(({ child, place: inner }) => {
    const at = child?.role === 'variant' ? firstOf(inner) : undefined;
    return at ? [{ label: `<${child?.label}>`, at }] : [];
  });
  const rare = children
    .flatMap(({ child, place: inner }) => {
      const at = child?.role === 'field' && child.count * 2 < child.of ? firstOf(inner) : undefined;
      return at && child
        ? [{ count: child.count, label: `rare field ${child.label} (${percent(child.count, child.of)})`, at }]
        : [];
    })
    .sort((a, b) => a.count - b.count)
    .slice(0, rareFields);
  const kinds = Object.entries(place.slot.kinds).map(([kind, { first }]) => ({ label: `first ${kind}`, at: first }));
  const values = [place.slot.strings?.values, place.slot.numbers?.values].flatMap((table) => valueChoices(table));
  const unique = new Map<string, ExampleChoice>();
  for (const choice of [...variants, ...values, ...kinds, ...rare]) {
    if (!unique.has(locationKey(choice.at))) unique.set(locationKey(choice.at), choice);
  }
  return [...unique.values()].slice(0, mostChoices);
}

function firstOf({ slot }: Place): Location | undefined {
  const tallies: Tally[] = Object.values(slot.kinds);
  return commonestFirst(tallies)[0]?.first;
}

function valueChoices(table: ValueTable | undefined): ExampleChoice[] {
  const tallies = commonestFirst([...(table?.entries.values() ?? [])]);
  return tallies
    .filter((_, index) => index < valuesAtEachEnd || index >= tallies.length - valuesAtEachEnd)
    .map(({ count, first }) => ({
      label: count === 1 ? 'seen once' : `seen ${counted(count, 'time')}`,
      at: first,
    }));
}

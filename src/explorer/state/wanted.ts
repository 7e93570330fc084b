import type { Analysis, Place } from '../../infer/analysis.js';
import { percent } from '../../model/numbers.js';
import { typesWithin } from '../../model/walk.js';
import type { Tally, ValueTable } from '../../profile/profile.js';
import type { Location } from '../../profile/specimen.js';
import { locationKey, type Request } from '../engine/messages.js';
import { focus } from './lists.js';
import { ancestors, childRows, type Row } from './rows.js';
import type { State } from './state.js';

type ExampleChoice = { label: string; at: Location };

const mostChoices = 100;
const valuesAtEachEnd = 4;
const rareFields = 5;

/** The values worth seeing: one of each variant and kind, then the common and the rare cases. */
export function exampleChoices(analysis: Analysis, row: Row): ExampleChoice[] {
  const { place } = row;
  const children = childRows(analysis, row);
  const variants = children.flatMap(({ child, place: inner }) => {
    const at = child?.role === 'variant' ? firstOf(inner) : undefined;
    return at ? [{ label: child?.label ?? '', at }] : [];
  });
  const rare = children
    .flatMap(({ child, place: inner }) => {
      const at = child?.role === 'field' && child.count * 2 < child.of ? firstOf(inner) : undefined;
      return at && child
        ? [{ count: child.count, label: `${child.label}, in ${percent(child.count, child.of)}`, at }]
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
  return tallies.sort((a, b) => b.count - a.count)[0]?.first;
}

function valueChoices(table: ValueTable | undefined): ExampleChoice[] {
  const tallies = [...(table?.entries.values() ?? [])].sort((a, b) => b.count - a.count);
  return tallies
    .filter((_, index) => index < valuesAtEachEnd || index >= tallies.length - valuesAtEachEnd)
    .map(({ count, first }) => ({
      label: count === 1 ? 'seen once' : `seen ${count.toLocaleString('en')} times`,
      at: first,
    }));
}

/** The declaration whose code shows a row: its own, the one inside its dict or list, or the one it is part of. */
export function declarationOf(row: Row): string | undefined {
  const inside = typesWithin(row.place.type).find((type) => type.kind === 'ref');
  return (
    row.place.declaration ?? inside?.name ?? ancestors(row).find(({ place }) => place.declaration)?.place.declaration
  );
}

/** What the pane on show still needs from the engine. */
export function wanted(state: State): Request | undefined {
  const row = state.pane === 'stats' || state.phase === 'starting' ? undefined : focus(state);
  if (!row) return undefined;
  if (state.pane === 'examples') {
    const choices = exampleChoices(state.analysis, row).filter(({ at }) => !state.examples.has(locationKey(at)));
    // A few at a time, so that the first show at once and a move to another row waits for little.
    return choices.length > 0 ? { kind: 'examples', locations: choices.slice(0, 8).map(({ at }) => at) } : undefined;
  }
  const { preview, target, analysis } = state;
  const declaration = declarationOf(row) ?? analysis.model.root;
  const isFresh = preview?.declaration === declaration && preview.target === target && preview.analysis === analysis;
  return isFresh ? undefined : { kind: 'preview', target, declaration };
}

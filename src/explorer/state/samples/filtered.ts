// The numbers under a filter, beside those of the whole corpus.
import type { Analysis, Child, Place } from '../../../infer/analysis.js';
import { memo } from '../memo.js';
import { distinctRows, followRow, isFieldOrVariant, type Row } from '../navigation/rows.js';
import type { State } from '../state.js';
import type { Subject } from './query.js';
import { type CountedValue, type Share, valuesAt } from './values.js';

const positions = memo((children: Child[]) => new Map(children.map((child, index) => [child, index])));

/** A row's place and child among the filtered samples, once they are counted. */
export function partAt({ filtered }: Pick<State, 'filtered'>, row: Row): { place: Place; child?: Child } | undefined {
  const place = filtered?.places.get(row.place.path);
  const { parent, child } = row;
  if (!place || !parent || !child) return place && { place };
  const index = positions(parent.place.children).get(child) ?? -1;
  const own = filtered?.places.get(parent.place.path)?.children[index];
  return { place, child: own?.step === child.step ? own : undefined };
}

export function valuesRow({ analysis, valuesOf }: State): Row | undefined {
  return valuesOf && followRow(analysis, valuesOf);
}

export function shownValues(state: State): CountedValue[] {
  const row = valuesRow(state);
  // Until the filter is counted there are no numbers to show under it.
  if (!row || (state.filters.length > 0 && !state.filtered)) return [];
  return valuesAt(row.place, partAt(state, row)?.place);
}

/** Something that is commoner or rarer in the filtered samples than in the `others`. */
export type Contrast = Subject & { here: Share; others: Share; strength: number };

/** Cohen's h below this is a small effect. */
const leastStrength = 0.25;
const valuesPerEnum = 3;
/** Names, keys and the like differ between any two sets of samples, so they rank below fields, variants and enum values. */
const dataWeight = 0.25;

export function contrasts({ analysis, filtered, filters }: State): Contrast[] {
  return filtered ? contrastsOf(filtered)(filters)(analysis) : [];
}

const contrastsOf = memo((filtered: Analysis) =>
  memo((filters: Subject[]) =>
    memo((analysis: Analysis): Contrast[] => {
      const rows = distinctRows(analysis).filter(({ child }) => !child?.omitted);
      return rows
        .flatMap((row) => contrastsAt(filtered, row, filters))
        .map((each) => ({ ...each, strength: each.strength * reachOf(each, filtered.samples, analysis.samples) }))
        .sort(strongestFirst);
    }),
  ),
);

/** What few of the samples on either side could have cannot be what sets them apart, however sharply it differs. */
function reachOf({ here, others }: Contrast, samples: number, allSamples: number): number {
  return Math.sqrt(Math.min(1, here.of / samples, others.of / (allSamples - samples)));
}

const strongestFirst = (a: Contrast, b: Contrast): number => b.strength - a.strength;

/** What a filter asks for is no news, so it is left out. */
function contrastsAt(filtered: Analysis, row: Row, filters: Subject[]): Contrast[] {
  const part = partAt({ filtered }, row);
  if (!part) return [];
  const asked = filters.filter((filter) => filter.row.place.path === row.place.path);
  const presence =
    asked.length === 0 && isFieldOrVariant(row.child) && part.child ? contrast({ row }, part.child, row.child) : [];
  const values = asked.some(({ value }) => value) ? [] : valuesAt(row.place, part.place);
  // A value that one sample has alone says nothing of the others.
  const shared = values.filter(({ samples }) => samples !== 1 || filtered.samples === 1);
  const telling = shared.flatMap((value) => (value.all ? contrast({ row, value }, value, value.all) : []));
  const isClosed = row.place.form === 'enum' || row.place.slot.kinds.bool !== undefined;
  // Of two values, one says all.
  const best = telling.sort(strongestFirst).slice(0, isClosed && values.length > 2 ? valuesPerEnum : 1);
  return [...presence, ...best.map((each) => (isClosed ? each : { ...each, strength: each.strength * dataWeight }))];
}

/** The strength is Cohen's h less two standard errors, so a difference among few values counts for less. */
function contrast(subject: Subject, { count, of }: Share, all: Share): Contrast[] {
  const [here, others] = [
    { count, of },
    { count: all.count - count, of: all.of - of },
  ];
  if (here.of === 0 || others.of <= 0) return [];
  const angle = (share: Share): number => 2 * Math.asin(Math.sqrt(Math.min(1, share.count / share.of)));
  const strength = Math.abs(angle(here) - angle(others)) - 2 * Math.sqrt(1 / here.of + 1 / others.of);
  return strength >= leastStrength ? [{ ...subject, here, others, strength }] : [];
}

// What is commoner or rarer in the filtered samples than in the others. It is worked out in the engine's thread.
import type { Analysis } from '../../../infer/analysis.js';
import { distinctRows, isFieldOrVariant, type Row } from '../navigation/rows.js';
import { partAt } from './part.js';
import { type Share, type Value, valuesAt } from './values.js';

/** Of the row at `path`, or of one of its values. */
export type Contrast = { path: string; value?: Value; here: Share; others: Share; strength: number };

/** A filter, by the path of its place. */
export type Asked = { place: string; hasValue: boolean };

const mostContrasts = 300;
/** Cohen's h below this is a small effect. */
const leastStrength = 0.25;
/** With fewer, even a perfect split is likely by chance. */
const fewestValues = 6;
const valuesPerEnum = 3;
/** Names, keys and the like differ between any two sets of samples, so they rank below fields, variants and enum values. */
const dataWeight = 0.25;

export function findContrasts(analysis: Analysis, filtered: Analysis, filters: Asked[]): Contrast[] {
  return distinctRows(analysis)
    .flatMap((row) => (row.child?.omitted ? [] : contrastsAt(filtered, row, filters)))
    .map((each) => ({ ...each, strength: each.strength * reachOf(each, filtered.samples, analysis.samples) }))
    .sort(strongestFirst)
    .slice(0, mostContrasts);
}

/** What few of the samples on either side could have cannot be what sets them apart, however sharply it differs. */
function reachOf({ here, others }: Contrast, samples: number, allSamples: number): number {
  return Math.sqrt(Math.min(1, here.of / samples, others.of / (allSamples - samples)));
}

const strongestFirst = (a: Contrast, b: Contrast): number => b.strength - a.strength;

/** What a filter asks for is no news, so it is left out. */
function contrastsAt(filtered: Analysis, row: Row, filters: Asked[]): Contrast[] {
  const part = partAt({ filtered }, row);
  if (!part) return [];
  const asked = filters.filter(({ place }) => place === row.place.path);
  const presence =
    asked.length === 0 && isFieldOrVariant(row.child) && part.child
      ? contrast({ path: row.path }, part.child, row.child)
      : [];
  // Where kinds are mixed, each has a row with its values.
  const values =
    row.place.form === 'mixed' || asked.some(({ hasValue }) => hasValue) ? [] : valuesAt(row.place, part.place);
  // A value that one sample has alone says nothing of the others.
  const shared = values.filter(({ samples }) => samples !== 1 || filtered.samples === 1);
  const telling = shared.flatMap((value) => (value.all ? contrast({ path: row.path, value }, value, value.all) : []));
  const isClosed = row.place.form === 'enum' || row.place.slot.kinds.bool !== undefined;
  // Of two values, one says all.
  const best = telling.sort(strongestFirst).slice(0, isClosed && values.length > 2 ? valuesPerEnum : 1);
  return [...presence, ...best.map((each) => (isClosed ? each : { ...each, strength: each.strength * dataWeight }))];
}

/** The strength is Cohen's h less two standard errors, so a difference among few values counts for less. */
function contrast(subject: Pick<Contrast, 'path' | 'value'>, { count, of }: Share, all: Share): Contrast[] {
  const [here, others] = [
    { count, of },
    { count: all.count - count, of: all.of - of },
  ];
  if (here.of === 0 || others.of <= 0 || all.of < fewestValues) return [];
  const angle = (share: Share): number => 2 * Math.asin(Math.sqrt(Math.min(1, share.count / share.of)));
  const strength = Math.abs(angle(here) - angle(others)) - 2 * Math.sqrt(1 / here.of + 1 / others.of);
  return strength >= leastStrength ? [{ ...subject, here, others, strength }] : [];
}

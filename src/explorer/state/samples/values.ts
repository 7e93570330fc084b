// The numbers of a place that are not rows of the tree: its values, sizes and dict keys, each with a way to find it.
import type { Place } from '../../../infer/analysis.js';
import { counted, figure } from '../../../model/format-numbers.js';
import { upperFirst } from '../../../model/words.js';
import type { NumberProfile, ValueTable } from '../../../profile/profile.js';
import { entryText } from '../../../profile/value-table.js';
import { longArray } from '../../../scan/counters/array-counter.js';
import type { Link } from '../../query/links.js';
import { quoteIfBlank } from '../../text/words.js';
import { memo } from '../memo.js';
import { commonestFirst } from '../navigation/rows.js';

export type Share = { count: number; of: number };

/** `says` follows a path, as in `= open` or `with 3 items`. */
export type Value = { label: string; says: string; link: Link };

/** `samples` is left out where it is not counted. Under a filter `all` is the whole corpus's share, if that is known. */
export type CountedValue = Value & Share & { samples?: number; all?: Share };

/** Of the whole corpus, or of the `part` that a filter leaves. */
export function valuesAt(whole: Place, part = whole): CountedValue[] {
  return valuesOfPart(part)(whole);
}

const valuesOfPart = memo((part: Place) =>
  memo((whole: Place): CountedValue[] => {
    const all = sectionsOf(whole, whole);
    if (part === whole) return all.flatMap(({ values }) => values);
    return sectionsOf(whole, part).flatMap((section, index) => compared(section, all[index] ?? section));
  }),
);

/** A section that is not complete has a random few of very many values. */
type Section = { values: CountedValue[]; isComplete: boolean; of: number };

function compared(here: Section, all: Section): CountedValue[] {
  const idOf = ({ link }: Value): string => JSON.stringify(link);
  const overall = new Map(all.values.map((value) => [idOf(value), value]));
  const present = here.values.map((value) => {
    const known = overall.get(idOf(value));
    overall.delete(idOf(value));
    return { ...value, all: known && { count: known.count, of: known.of } };
  });
  const absent = all.isComplete ? [...overall.values()] : [];
  return [
    ...present,
    ...absent.map(({ count, of, ...value }) => ({ ...value, count: 0, samples: 0, of: here.of, all: { count, of } })),
  ];
}

/** The same sections for any `place`, since `whole` decides what they are. */
function sectionsOf(whole: Place, { slot, layout, count: of }: Place): Section[] {
  const section = (values: Omit<CountedValue, 'of'>[], table?: ValueTable, total = of): Section => ({
    values: values.filter(({ count }) => count > 0).map((value) => ({ ...value, of: total })),
    isComplete: !table?.overflowed,
    of: total,
  });
  const equal = (label: string, link: Link): Value => ({ label, says: `= ${label}`, link });
  const { kinds, strings, numbers, arrays, trues } = slot;
  const bools = [true, false].map((value) => ({
    ...equal(String(value), { guard: { kind: 'bool', value } }),
    count: value ? trues : (kinds.bool?.count ?? 0) - trues,
  }));
  const areMany = whole.slot.kinds.float !== undefined || whole.slot.numbers?.values.overflowed;
  const keys = layout?.rest?.keys;
  return [
    section(
      entries(strings?.values, (key, start) =>
        equal(start === undefined ? stringLabel(key, whole) : `${start}…`, { guard: { kind: 'string', key, start } }),
      ),
      strings?.values,
    ),
    areMany
      ? section(ranges(numbers, whole))
      : section(entries(numbers?.values, (digits) => equal(digits, { guard: { kind: 'number', digits } }))),
    section(bools),
    section(
      [...(arrays?.byLength ?? [])]
        .sort(([a], [b]) => a - b)
        .map(([length, count]) => ({ ...ofLength(length), count })),
    ),
    section(
      entries(keys, (key, start) => (start === undefined ? withKey(key) : undefined)),
      keys,
      layout?.count ?? 0,
    ),
    section([{ ...equal('null', { guard: { kind: 'kinds', kinds: ['null'] } }), count: kinds.null?.count ?? 0 }]),
  ];
}

/** `start` is given for a long value, whose key is only that and a hash. */
function entries(
  table: ValueTable | undefined,
  make: (key: string, start?: string) => Value | undefined,
): Omit<CountedValue, 'of'>[] {
  return commonestFirst(
    [...(table?.entries ?? [])].flatMap(([key, tally]) => {
      const value = make(key, tally.clipped && entryText(key, tally));
      return value ? { ...value, count: tally.count, samples: tally.samples } : [];
    }),
  );
}

/** Beside other kinds, `"null"` must not look like null. */
function stringLabel(text: string, { slot }: Place): string {
  const isAlone = Object.keys(slot.kinds).length === 1;
  return !isAlone && /^(null|true|false|-?\d.*)$/.test(text) ? JSON.stringify(text) : quoteIfBlank(text);
}

function withKey(key: string): Value {
  return { label: quoteIfBlank(key), says: `with the key ${quoteIfBlank(key)}`, link: { move: { kind: 'key', key } } };
}

export function lengthLabel(length: number): string {
  return length === 0 ? 'empty' : length < longArray ? counted(length, 'item') : `${longArray} or more`;
}

function ofLength(length: number): Value {
  const most = length < longArray ? length : Number.MAX_SAFE_INTEGER;
  const says = `with ${length < longArray ? counted(length, 'item') : `${longArray} or more items`}`;
  return { label: lengthLabel(length), says, link: { guard: { kind: 'length', least: length, most } } };
}

function ranges(numbers: NumberProfile | undefined, { slot }: Place): (Value & { count: number })[] {
  const buckets = [...(numbers?.histogram ?? [])].sort(([a], [b]) => a - b);
  return buckets.map(([bucket, count]) => {
    const label = rangeLabel(slot.numbers as NumberProfile, !slot.kinds.float, [bucket]);
    return {
      label,
      says: label.includes(' ') ? `from ${label}` : `= ${label}`,
      link: { guard: { kind: 'magnitude', bucket } },
      count,
    };
  });
}

/** The numbers in some neighbouring buckets of a histogram, which counts by powers of two. */
export function rangeLabel({ min, max }: NumberProfile, areIntegers: boolean, buckets: number[]): string {
  const spell = (bound: number): string =>
    Math.abs(bound) >= 1e15
      ? bound.toExponential(1)
      : Math.abs(bound) >= 1000
        ? figure(bound)
        : String(Number(bound.toPrecision(3)));
  const least = (bucket: number): number => (bucket > 0 ? 2 ** (bucket - 1) : -(2 ** -bucket) + Number(areIntegers));
  const [low, high] = [least(Math.min(...buckets)), -least(-Math.max(...buckets))];
  const [from, to] = [spell(Math.max(min, low)), spell(Math.min(max, high))];
  if (from === to) return from;
  // A power of two belongs to the bucket that is further from zero.
  return `${!areIntegers && low < 0 && low >= min ? '>' : ''}${from} to ${!areIntegers && high > 0 && high <= max ? '<' : ''}${to}`;
}

/** What `valuesAt` lists. Of very many strings or keys the profile keeps only some. */
export function valuesTitle({ slot, layout }: Place): string {
  const noun = layout?.rest && !slot.strings && !slot.numbers ? 'keys' : 'values';
  return slot.strings?.values.overflowed || layout?.rest?.keys.overflowed ? `A random few ${noun}` : upperFirst(noun);
}

export function takesTypedValue({ slot, layout }: Place): boolean {
  return (slot.strings ?? slot.numbers ?? layout?.rest) !== undefined;
}

/** Text is taken for what the place holds. Quotes make it a string, or keep its spaces. */
export function typedValue(text: string, place: Place): Value {
  const { slot, layout } = place;
  const quoted = parsedString(text);
  if (layout?.rest && !slot.strings && !slot.numbers) return withKey(quoted ?? text);
  if (slot.numbers && /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text))
    return { label: text, says: `= ${text}`, link: { guard: { kind: 'number', digits: text } } };
  const key = quoted ?? text;
  const label = slot.strings ? stringLabel(key, place) : JSON.stringify(key);
  return { label, says: `= ${label}`, link: { guard: { kind: 'string', key } } };
}

function parsedString(text: string): string | undefined {
  try {
    return text.startsWith('"') ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

import type { Place } from '../../../infer/analysis.js';
import { sum } from '../../../model/collections.js';
import { counted, figure } from '../../../model/format-numbers.js';
import { typesWithin } from '../../../model/walk.js';
import type { Extent, LayoutProfile, NumberProfile, SlotProfile, ValueTable } from '../../../profile/profile.js';
import { distinctCount, entryText } from '../../../profile/value-table.js';
import { memo } from '../../state/memo.js';
import { commonestFirst } from '../../state/navigation/rows.js';
import { lengthLabel, rangeLabel } from '../../state/samples/values.js';
import { type Line, paragraph } from '../../text/line.js';
import { quoteIfBlank } from '../../text/words.js';
import { barChart, type ChartItem, heading, type Room } from './charts.js';

const fewNumbers = 12;

/** A block of lines for each JSON kind that the place holds. `isShared` says that other places have its type. */
export function valueStats(place: Place, isShared: boolean, room: Room): Line[][] {
  return [
    kindStats(place, room),
    objectStats(place, room),
    stringStats(place, isShared, room),
    ...numberStats(place.slot, room),
    boolStats(place.slot, room),
    arrayStats(place.slot, room),
  ];
}

function section(title: string, facts: string[], lines: Line[], { width }: Room): Line[] {
  return [...heading(title, facts, width), ...lines];
}

function extent({ min, max, total }: Extent, of: number, unit: string, per = 'each'): string {
  if (max === 0) return 'always empty';
  if (min === max) return `${counted(min, unit)} ${per}`;
  const mean = total / of;
  return `${figure(min)} to ${figure(max)} ${unit}s ${per}, ${mean < 10 ? mean.toFixed(1) : figure(mean)} on average`;
}

function distinct(table: ValueTable, total: number): string {
  const amount = Math.min(total, distinctCount(table));
  return table.overflowed ? `about ${figure(Number(amount.toPrecision(2)))} distinct` : `${figure(amount)} distinct`;
}

/** Sorted once, since an enum or a record can be forced on very many values. */
const valueItems = memo(({ entries }: ValueTable): ChartItem[] =>
  commonestFirst(
    Array.from(entries, ([key, tally]) => ({
      label: quoteIfBlank(entryText(key, tally)) + (tally.clipped ? '…' : ''),
      count: tally.count,
    })),
  ),
);

const keyItems = memo(({ fields }: LayoutProfile): ChartItem[] =>
  commonestFirst(Array.from(fields, ([key, field]) => ({ label: quoteIfBlank(key), count: field.count }))),
);

function topValues(table: ValueTable, whole: number, room: Room): Line[] {
  if (!table.overflowed) return barChart(valueItems(table), whole, room, 'value');
  const caveat = paragraph('Too many to count all. Of a random few:', room.width, 'faint');
  return [...caveat, ...barChart(valueItems(table).slice(0, room.rows), whole, room, 'value')];
}

function kindStats({ slot, count: whole, form }: Place, room: Room): Line[] {
  const items = Object.entries(slot.kinds).map(([kind, tally]) => ({ label: kind, count: tally.count }));
  return items.length > 1 && form !== 'mixed'
    ? section('Kinds', [], barChart(commonestFirst(items), whole, room), room)
    : [];
}

function stringStats({ slot, type }: Place, isShared: boolean, room: Room): Line[] {
  if (!slot.strings || !slot.kinds.string) return [];
  const { values, lengths } = slot.strings;
  const whole = slot.kinds.string.count;
  const formats = typesWithin(type).flatMap((each) =>
    each.kind === 'string' && each.format ? `format ${each.format}` : [],
  );
  const facts = [distinct(values, whole), extent(lengths, whole, 'byte', 'long'), ...formats];
  return section(isShared ? 'Strings (this use)' : 'Strings', facts, topValues(values, whole, room), room);
}

function exact(number: number): string {
  return Number.isSafeInteger(number) ? figure(number) : String(number);
}

function numberStats({ numbers, kinds }: SlotProfile, room: Room): Line[][] {
  if (!numbers) return [];
  const whole = (kinds.int?.count ?? 0) + (kinds.float?.count ?? 0);
  const { min, max } = numbers;
  // Past 2^53 the ends are rounded, and different integers can have the same.
  const isRounded = numbers.range !== 'safe' && !kinds.float;
  const isConstant = min === max && !isRounded;
  const ends = min === max ? exact(min) : `${exact(min)} to ${exact(max)}`;
  const range = `${isRounded ? 'about ' : isConstant ? 'always ' : ''}${ends}`;
  const facts = kinds.float || isConstant ? [range] : [range, distinct(numbers.values, whole)];
  // Whole numbers that repeat are often codes, and then the values say more than their sizes do.
  const { entries, overflowed } = numbers.values;
  const repeats = !kinds.float && !overflowed && entries.size <= Math.max(fewNumbers, whole / 4);
  if (repeats && entries.size <= fewNumbers)
    return [section('Numbers', facts, topValues(numbers.values, whole, room), room)];
  const sizes = section('Numbers', facts, barChart(histogram(numbers, !kinds.float, room.rows), whole, room), room);
  return [sizes, repeats ? section('Commonest', [], topValues(numbers.values, whole, room), room) : []];
}

/** The profile counts by powers of two. Neighbouring counts are joined until they fit in `rows`. */
function histogram(numbers: NumberProfile, areIntegers: boolean, rows: number): ChartItem[] {
  const buckets = [...numbers.histogram].sort(([a], [b]) => a - b);
  const size = Math.ceil(buckets.length / rows);
  const items: ChartItem[] = [];
  for (let start = 0; start < buckets.length; start += size) {
    const group = new Map(buckets.slice(start, start + size));
    items.push({ label: rangeLabel(numbers, areIntegers, [...group.keys()]), count: sum(group.values()) });
  }
  return items;
}

function boolStats({ kinds, trues }: SlotProfile, room: Room): Line[] {
  if (!kinds.bool) return [];
  const items = [
    { label: 'true', count: trues },
    { label: 'false', count: kinds.bool.count - trues },
  ];
  return section('Booleans', [], barChart(items, kinds.bool.count, room, 'value'), room);
}

function arrayStats({ arrays, kinds }: SlotProfile, room: Room): Line[] {
  if (!arrays || !kinds.array) return [];
  const lengths = [...arrays.byLength].sort(([a], [b]) => a - b);
  const items = lengths.map(([length, count]) => ({ label: lengthLabel(length), count }));
  const lines = items.length > 1 ? barChart(items, kinds.array.count, room) : [];
  return section('Arrays', [extent(arrays.lengths, kinds.array.count, 'item')], lines, room);
}

function objectStats({ layout, slot }: Place, room: Room): Line[] {
  if (!layout || layout.sizes.max === 0) return [];
  const { rest, fields, sizes, count: whole } = layout;
  const fixed = fields.size > 0 || !rest ? [`${figure(fields.size)} ${rest ? 'fixed' : 'distinct'}`] : [];
  const facts = [
    ...(rest ? [distinct(rest.keys, sizes.total)] : []),
    ...fixed,
    extent(sizes, whole, 'key', 'per object'),
  ];
  const lines = rest ? topValues(rest.keys, whole, room) : barChart(keyItems(layout), whole, room);
  const isPooled = whole > (slot.kinds.object?.count ?? whole);
  return section(isPooled ? 'Keys (all uses)' : 'Keys', facts, lines, room);
}

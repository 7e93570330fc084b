import type { Analysis, Child } from '../../../infer/analysis.js';
import { counted, figure, percent } from '../../../model/format-numbers.js';
import { childRows, type Row } from '../../state/navigation/rows.js';
import { clip, type Line, lineWidth, span, stack } from '../../text/line.js';
import { table } from '../../text/table.js';
import { barChart, heading, type Room } from './charts.js';

type Variant = { label: string; count: number; fields: Map<string, Child> };

const widestLabel = 24;

/** How common each variant is, and which fields it has. A table too wide is split into at most `bands` tables. */
export function variantStats(analysis: Analysis, row: Row, room: Room, bands: number): Line[][] {
  if (row.place.children[0]?.role !== 'variant') return [];
  const variants = childRows(analysis, row).flatMap(({ child, place }): Variant[] => {
    if (!child || child.count === 0) return [];
    const fields = place.children.filter(({ role }) => role === 'field');
    return [{ label: child.label, count: child.count, fields: new Map(fields.map((field) => [field.label, field])) }];
  });
  if (variants.length === 0) return [];
  const { children, slot, form } = row.place;
  const unseen = children.length - variants.length;
  const facts =
    unseen > 0
      ? [`${figure(variants.length)} here`, `${figure(unseen)} more at other uses`]
      : [figure(variants.length)];
  // Where JSON kinds are mixed, null is not a variant, but it gets a bar.
  const nulls = form === 'mixed' && slot.kinds.null ? [{ label: 'null', count: slot.kinds.null.count }] : [];
  return [
    [...heading('Variants', facts, room.width), ...barChart([...variants, ...nulls], children[0]?.of ?? 0, room)],
    fieldTable(variants.slice(0, variants.length > room.rows + 1 ? room.rows : undefined), room.width, bands),
  ];
}

/** The fields that tell variants apart come first, and of those the ones that common variants often have. */
function tellingFields(variants: Variant[]): string[] {
  const weights = new Map<string, number>();
  for (const variant of variants) {
    for (const [key, field] of variant.fields) {
      weights.set(key, (weights.get(key) ?? 0) + (field.count / field.of) * Math.log2(1 + variant.count));
    }
  }
  const keys = [...weights].sort(([, a], [, b]) => b - a).map(([key]) => key);
  const isEverywhere = (key: string): boolean => variants.every(({ fields }) => fields.has(key));
  return [...keys.filter((key) => !isEverywhere(key)), ...keys.filter(isEverywhere)];
}

function fieldTable(variants: Variant[], width: number, mostBands: number): Line[] {
  const labels = variants.map(({ label }) => clip([span(label)], Math.min(widestLabel, Math.floor(width / 2) - 2)));
  const room = width - Math.max(...labels.map(lineWidth));
  const head = (key: string): Line => clip([span(key, 'faint')], Math.min(widestLabel, room - 2));
  const keys = tellingFields(variants);
  const bands: string[][] = [];
  let used = Number.POSITIVE_INFINITY;
  for (const key of keys) {
    const columnWidth = Math.max(4, lineWidth(head(key))) + 2;
    if (used + columnWidth > room) {
      if (bands.length === mostBands) continue;
      bands.push([]);
      used = 0;
    }
    bands.at(-1)?.push(key);
    used += columnWidth;
  }
  if (bands.length === 0) return [];
  const tables = bands.map((band, position) => {
    // After the first table, a variant with none of the fields would be a row of dots.
    const rows = variants.flatMap(({ fields }, index) =>
      position === 0 || band.some((key) => fields.has(key))
        ? [[labels[index] ?? [], ...band.map((key) => presence(fields.get(key)))]]
        : [],
    );
    return table([[[], ...band.map(head)], ...rows], ['left', ...band.map(() => 'right' as const)], width);
  });
  const shown = bands.flat().length;
  const extent = shown < keys.length ? [`${figure(shown)} of ${counted(keys.length, 'field')}`] : [];
  const isPooled = variants.some(({ count, fields }) => [...fields.values()].some(({ of }) => of > count));
  return [...heading(`Fields by variant${isPooled ? ' (all uses)' : ''}`, extent, width), ...stack(tables)];
}

function presence(field: Child | undefined): Line {
  return [field ? span(percent(field.count, field.of)) : span('·', 'faint')];
}

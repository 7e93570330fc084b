import type { Analysis, Child } from '../../infer/analysis.js';
import { childRows, type Row } from '../state/rows.js';
import { clip, type Line, lineWidth, span, stack } from '../text/line.js';
import { table } from '../text/table.js';
import { count, counted, percent } from '../text/words.js';
import { barChart, commonestFirst, heading, type Room } from './charts.js';

type Variant = { label: string; count: number; fields: Map<string, Child> };

const widestLabel = 24;

/** How common each variant is, and which fields it has. `bands` bounds how often the table goes on below itself. */
export function variantStats(analysis: Analysis, row: Row, room: Room, bands: number): Line[][] {
  const variants = commonestFirst(
    childRows(analysis, row).flatMap(({ child, place }): Variant[] => {
      if (child?.role !== 'variant') return [];
      const fields = commonestFirst(place.children.filter(({ role }) => role === 'field'));
      return [{ label: child.label, count: child.count, fields: new Map(fields.map((field) => [field.label, field])) }];
    }),
  );
  if (variants.length === 0) return [];
  const whole = variants.reduce((sum, variant) => sum + variant.count, 0);
  return [
    [heading('Variants', [count(variants.length)]), ...barChart(variants, whole, room)],
    fieldTable(variants.slice(0, variants.length > room.rows + 1 ? room.rows : undefined), room.width, bands),
  ];
}

/** The fields that tell variants apart come first: each variant's commonest, then each one's next. */
function tellingFields(variants: Variant[]): string[] {
  const isTelling = (key: string): boolean => variants.some(({ fields }) => !fields.has(key));
  const lists = variants.map(({ fields }) => [...fields.keys()]);
  const ranked = lists.flatMap((keys) => keys.filter(isTelling).map((key, rank) => ({ key, rank })));
  return [...new Set([...ranked.sort((a, b) => a.rank - b.rank).map(({ key }) => key), ...lists.flat()])];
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
      if (bands.length === mostBands) break;
      bands.push([]);
      used = 0;
    }
    bands.at(-1)?.push(key);
    used += columnWidth;
  }
  if (bands.length === 0) return [];
  const tables = bands.map((band) => {
    const rows = variants.map(({ fields }, index) => [
      labels[index] ?? [],
      ...band.map((key) => presence(fields.get(key))),
    ]);
    return table([[[], ...band.map(head)], ...rows], ['left', ...band.map(() => 'right' as const)], width);
  });
  const shown = bands.flat().length;
  const extent = shown < keys.length ? [`${count(shown)} of ${counted(keys.length, 'field')}`] : [];
  return [heading('Fields by variant', extent), ...stack(tables)];
}

function presence(field: Child | undefined): Line {
  return [field ? span(percent(field.count, field.of)) : span('·', 'faint')];
}

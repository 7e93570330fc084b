import { clamp, figure, percent } from '../../../model/format-numbers.js';
import { clipMiddle, type Line, lineWidth, span, type Tone, wrap } from '../../text/line.js';
import { bar, table } from '../../text/table.js';

/** How much a pane may take: `rows` bounds each chart and list in it. */
export type Room = { width: number; rows: number };

export type ChartItem = { label: string; count: number };

const narrowestBar = 6;
const widestBar = 24;
/** A percentage such as `100%`, and the gaps between the four columns. */
const percentWidth = 10;

/** A title and its facts, which go on to further lines whole. */
export function heading(title: string, facts: string[], width: number): Line[] {
  const rows = [[span(title, 'strong')]];
  for (const [index, fact] of facts.entries()) {
    const last = rows.at(-1) ?? [];
    const next = span(`${index ? ' · ' : '  '}${fact}`);
    if (lineWidth([...last, next]) <= width) last.push(next);
    else rows.push([span(fact)]);
  }
  return rows.flatMap((row) => wrap(row, width));
}

/** The first `rows` items, and a line that counts the others. */
export function withRest<Item>(items: Item[], rows: number, lines: (shown: Item[]) => Line[]): Line[] {
  const shown = items.length > rows + 1 ? items.slice(0, rows) : items;
  const rest = items.length - shown.length;
  return [...lines(shown), ...(rest > 0 ? [[span(`… and ${figure(rest)} more`, 'faint')]] : [])];
}

/** A bar for each item, to the scale of the largest, with its count and its part of `whole`. */
export function barChart(items: ChartItem[], whole: number, { width, rows }: Room, tone: Tone = 'plain'): Line[] {
  return withRest(items, rows, (shown) => {
    const most = Math.max(1, ...shown.map((item) => item.count));
    const figuresWidth = figure(most).length + percentWidth;
    const labelRoom = width - figuresWidth - narrowestBar;
    const labels = shown.map(({ label }) => clipMiddle([span(label, tone)], labelRoom));
    const barWidth = clamp(width - figuresWidth - Math.max(...labels.map(lineWidth)), narrowestBar, widestBar);
    const cells = shown.map((item, index) => [
      labels[index] ?? [],
      [bar(item.count / most, barWidth)],
      [span(figure(item.count))],
      [span(percent(item.count, whole), 'faint')],
    ]);
    return table(cells, ['left', 'right', 'right', 'right'], width);
  });
}

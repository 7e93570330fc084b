import { clip, exactly, type Line, lineWidth, type Span, spaces, span } from './line.js';

export type Alignment = 'left' | 'right';

const gap = 2;

/** Rows of cells in aligned columns. When they do not fit, the widest column of text gives way. */
export function table(rows: Line[][], alignments: Alignment[], width: number): Line[] {
  const widths = alignments.map((_, column) => Math.max(0, ...rows.map((row) => lineWidth(row[column] ?? []))));
  const total = (): number => widths.reduce((sum, each) => sum + (each && each + gap), -gap);
  for (let excess = total() - width; excess > 0; excess--) {
    const textWidths = widths.map((each, column) => (alignments[column] === 'left' ? each : 0));
    const widest = Math.max(...textWidths);
    if (widest <= 4) break;
    widths[textWidths.lastIndexOf(widest)] = widest - 1;
  }
  return rows.map((row) => {
    const cells = widths.flatMap((columnWidth, column) => {
      if (columnWidth === 0) return [];
      const cell = row[column] ?? [];
      const aligned = alignments[column] === 'left' ? cell : [spaces(columnWidth - lineWidth(cell)), ...cell];
      return [spaces(gap), ...exactly(aligned, columnWidth)];
    });
    return clip(cells.slice(1), width);
  });
}

export function roomForLastColumn(rows: Line[][], width: number): number {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => lineWidth(row[column] ?? [])));
  return (rows[0] ?? []).slice(0, -1).reduce((room, _, column) => room - widthOf(column) - gap, width);
}

const eighths = ' ▏▎▍▌▋▊▉';

/** Exactly `width` cells. It is empty only for nothing, and full only for everything. */
export function bar(share: number, width: number): Span {
  if (width === 0) return span('');
  const most = width * 8;
  const filled = share >= 1 ? most : share > 0 ? Math.min(most - 1, Math.max(1, Math.round(share * most))) : 0;
  return span(('█'.repeat(Math.floor(filled / 8)) + eighths.charAt(filled % 8).trim()).padEnd(width), 'bar');
}

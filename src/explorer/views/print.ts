import type { Analysis } from '../../infer/analysis.js';
import { isOpen, pathsToDepth, unfold } from '../state/navigation/rows.js';
import { lineWidth, plainText } from '../text/line.js';
import { cellsOf, indentWidth, rowLine } from './screen/tree-lines.js';

/** Past these widths a key or type lengthens its own row, and not all the others. */
const widestKeys = 56;
const widestTypes = 40;
/** Room for the note and the frequency. */
const restWidth = 34;

/** The whole tree as plain text, wide enough that nothing is cut. A shared type is unfolded once. */
export function printTree(analysis: Analysis): string {
  const open = pathsToDepth(analysis, Number.POSITIVE_INFINITY);
  const rows = unfold(analysis, open).map((row) => {
    const cells = cellsOf(analysis, row, { indent: row.depth * indentWidth, open: isOpen(open, row), isCursor: false });
    return { cells, key: lineWidth(cells.key) + 1, type: lineWidth([cells.type, ...cells.marks]) };
  });
  const keys = rows.reduce((widest, { key }) => Math.max(widest, Math.min(widestKeys, key)), 0);
  const types = rows.reduce((widest, { type }) => Math.max(widest, Math.min(widestTypes, type)), 0);
  const lines = rows.map(({ cells, key, type }) => {
    const width = Math.max(keys + types, Math.max(keys, key) + type) + restWidth;
    return plainText(rowLine(cells, { key: Math.max(keys, key - 1), bar: 6, width }));
  });
  return `${lines.join('\n')}\n`;
}

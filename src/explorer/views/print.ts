import type { Analysis } from '../../infer/analysis.js';
import { isOpen, pathsToDepth, unfold } from '../state/rows.js';
import { plainText } from '../text/line.js';
import { typeLabel } from '../text/words.js';
import { keysWidth, rowLine } from './tree-lines.js';

/** Room for the marks, the note and the frequency. */
const restWidth = 36;

/** The whole tree as plain text, wide enough that nothing is cut. A shared type is unfolded once. */
export function printTree(analysis: Analysis): string {
  const open = pathsToDepth(analysis, Number.POSITIVE_INFINITY);
  const rows = unfold(analysis, open);
  const keyColumn = Math.min(48, keysWidth(rows));
  const typeColumn = rows.reduce((widest, { place }) => Math.max(widest, typeLabel(place.type).length), 0);
  const lines = rows.map((row) => {
    const look = { depth: row.depth, open: isOpen(open, row), isCursor: false, keyColumn };
    const needed =
      Math.max(keyColumn, keysWidth([row])) + Math.max(Math.min(32, typeColumn), typeLabel(row.place.type).length);
    return plainText(rowLine(analysis, row, look, needed + restWidth));
  });
  return `${lines.join('\n')}\n`;
}

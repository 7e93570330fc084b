/** A cell of the screen, counted from 0. */
export type Cell = { column: number; row: number };

/** `rows` is how far to scroll, and is negative for up. A click is a press of the left button. */
export type Mouse = ({ kind: 'wheel'; rows: number } | { kind: 'click' }) & Cell;

const rowsPerNotch = 3;
/** Shift, Alt and Ctrl. */
const modifierBits = 4 | 8 | 16;
const buttons = { left: 0, wheelUp: 64, wheelDown: 65 };

const sgrReport = /^\[<(\d+);(\d+);(\d+)M/;

/** A terminal that lacks SGR reports sends this and three characters, which must not be taken for keys. */
export const oldReportStart = '[M';
export const oldReportLength = oldReportStart.length + 3;

/** What a report says, given without its Esc. Releases and other buttons say nothing. */
export function mouseOf(report: string): Mouse | undefined {
  const numbers = report.startsWith(oldReportStart)
    ? Array.from(report.slice(oldReportStart.length), (character) => character.charCodeAt(0) - 32)
    : sgrReport.exec(report)?.slice(1).map(Number);
  const [button = -1, x = 1, y = 1] = numbers ?? [];
  const cell = { column: x - 1, row: y - 1 };
  switch (button & ~modifierBits) {
    case buttons.left:
      return { kind: 'click', ...cell };
    case buttons.wheelUp:
      return { kind: 'wheel', rows: -rowsPerNotch, ...cell };
    case buttons.wheelDown:
      return { kind: 'wheel', rows: rowsPerNotch, ...cell };
    default:
      return undefined;
  }
}

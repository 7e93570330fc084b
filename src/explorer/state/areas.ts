import { clamp } from '../../model/format-numbers.js';
import type { Size } from '../terminal/terminal.js';

export type Area = { width: number; height: number };

/** `list` holds the tree or one of the lists; `body` is both areas together. */
type Areas = { sideBySide: boolean; body: Area; list: Area; pane: Area };

export const smallestSize: Size = { columns: 40, rows: 10 };

/** The header, two rules and the footer. */
const frameRows = 4;
const sideBySideFrom = 92;

export function areasOf({ columns, rows }: Size): Areas {
  const body = { width: columns, height: Math.max(1, rows - frameRows) };
  if (columns >= sideBySideFrom) {
    const width = Math.round(Math.min(columns * 0.55, 40 + columns * 0.3));
    return { sideBySide: true, body, list: { ...body, width }, pane: { ...body, width: columns - width - 1 } };
  }
  const height = Math.ceil(body.height * 0.52);
  return { sideBySide: false, body, list: { ...body, height }, pane: { ...body, height: body.height - height - 1 } };
}

/** A sample has the whole body to itself. */
export function listAreaOf({ size, screen }: { size: Size; screen: string }): Area {
  return areasOf(size)[screen === 'json' ? 'body' : 'list'];
}

/** How many rows stay in sight on each side of the cursor. */
export function marginOf(height: number): number {
  return Math.min(2, Math.floor((height - 1) / 2));
}

/** The first row to show, as near to `top` as leaves a margin around the cursor. */
export function scrollTo(top: number, cursor: number, length: number, height: number, margin: number): number {
  return clamp(clamp(top, cursor - height + 1 + margin, cursor - margin), 0, length - height);
}

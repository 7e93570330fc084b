// How the screen is divided in this frame, which depends on the footer and on what the list holds.
import { clamp } from '../../../model/format-numbers.js';
import { type Area, areasOf } from '../../state/areas.js';
import { isList, listLength } from '../../state/navigation/lists.js';
import type { State } from '../../state/state.js';
import type { Line } from '../../text/line.js';
import { listLines } from '../lists/list-lines.js';
import { footerLines } from './footer-lines.js';
import { treeLines } from './tree-lines.js';

/** `height` is of the body, under its first rule. */
export type Frame = { footer: Line[]; height: number; list: Area; pane: Area };

export function frameOf(state: State): Frame {
  const { sideBySide, body, list, pane } = areasOf(state.size);
  const { screen } = state;
  const footer = footerLines(state);
  const height = body.height + 1 - footer.length;
  if (screen === 'json') return { footer, height, list: { ...body, height }, pane: { ...body, height } };
  if (sideBySide) return { footer, height, list: { ...list, height }, pane: { ...pane, height } };
  // A short list leaves its spare rows to the pane.
  const needed = isList(screen) ? Math.max(2, listLength(state, screen)) : list.height;
  const listHeight = Math.min(list.height, needed, height - 2);
  return { footer, height, list: { ...list, height: listHeight }, pane: { ...list, height: height - listHeight - 1 } };
}

/** The first row on show. A long message may have taken some of the rows that the state counts on. */
export function topOf(state: State, height: number): number {
  const [top, cursor] = isList(state.screen) ? [state.entryTop, state.entry] : [state.tree.top, state.tree.cursor];
  return clamp(top, cursor - height + 1, cursor);
}

export function mainLines(state: State, area: Area): Line[] {
  const { screen } = state;
  const top = topOf(state, area.height);
  return isList(screen) ? listLines(state, screen, top, area) : treeLines(state, top, area);
}

// What the wheel and a click do. The views say what is under the pointer.
import { clamp } from '../../../model/format-numbers.js';
import type { Mouse } from '../../terminal/mouse.js';
import { listAreaOf, marginOf } from '../areas.js';
import { mouseInMenu } from '../dialog.js';
import { toggleJson } from '../samples/json-view.js';
import type { Pane, State } from '../state.js';
import { isList, listLength } from './lists.js';
import { moveTo, toggle } from './tree.js';

/** In a list, `index` is left out below the last entry. */
export type Pointed =
  | { part: 'list'; index?: number; isFoldMark?: boolean }
  | { part: 'menu'; index?: number }
  | { part: 'tab'; pane: Pane }
  | { part: 'pane' };

export function receiveMouse(state: State, mouse: Mouse, pointed: Pointed): State {
  const { dialog } = state;
  // Keys that wait would act on another row than the one that they were pressed on.
  if (state.queued.length > 0 || state.phase === 'starting' || dialog?.kind === 'prompt') return state;
  if (dialog) return mouseInMenu(state, dialog, mouse, pointed.part === 'menu' ? pointed.index : undefined);
  if (mouse.kind === 'wheel')
    return pointed.part === 'list' ? scrollList(state, mouse.rows) : { ...state, scroll: state.scroll + mouse.rows };
  if (pointed.part === 'tab') return { ...state, pane: pointed.pane, scroll: 0 };
  if (pointed.part !== 'list' || pointed.index === undefined) return state;
  const { index, isFoldMark } = pointed;
  const calm = { ...state, message: undefined, scroll: 0, isPointing: true };
  if (!isList(state.screen)) return isFoldMark ? toggle(moveTo(calm, index)) : moveTo(calm, index);
  return isFoldMark ? toggleJson({ ...calm, entry: index }) : { ...calm, entry: index };
}

/** The view moves, and takes the cursor along only to keep it in sight. At either end the cursor goes on alone. */
function scrollList(state: State, rows: number): State {
  const { screen, tree } = state;
  const { height } = listAreaOf(state);
  const [before, cursor, length] = isList(screen)
    ? [state.entryTop, state.entry, listLength(state, screen)]
    : [tree.top, tree.cursor, tree.rows.length];
  const top = clamp(before + rows, 0, length - height);
  const margin = marginOf(height);
  const wanted = top === before ? cursor + rows : clamp(cursor, top + margin, top + height - 1 - margin);
  if (isList(screen)) return { ...state, scroll: 0, entryTop: top, entry: wanted };
  return moveTo({ ...state, scroll: 0, tree: { ...tree, top } }, wanted);
}

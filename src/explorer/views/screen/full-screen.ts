import { clamp } from '../../../model/format-numbers.js';
import { areasOf } from '../../state/areas.js';
import type { State } from '../../state/state.js';
import type { Line } from '../../text/line.js';
import { paneLines } from '../panes/pane-lines.js';
import { helpLines } from './help-lines.js';

/** The text of help, or of a pane on the whole screen: the two screens that scroll by line. */
export function fullScreenLines(state: State): Line[] {
  const { width, height } = areasOf(state.size).body;
  return state.fullScreen === 'help' ? helpLines(width - 2) : paneLines(state, { width: width - 2, height });
}

/** Only the views know how long their text is, so the limit of scrolling is applied here. */
export function withScrollInRange(state: State): State {
  if (state.scroll === 0) return state;
  const { body, pane } = areasOf(state.size);
  const beyond = state.fullScreen
    ? fullScreenLines(state).length - body.height
    : paneLines(state, { ...pane, width: pane.width - 2 }).length - pane.height;
  return { ...state, scroll: clamp(state.scroll, 0, beyond) };
}

// What is at a cell of the screen. It has no Ink, so that a click can be placed without drawing.
import { areasOf } from '../../state/areas.js';
import { isList, listLength } from '../../state/navigation/lists.js';
import type { Pointed } from '../../state/navigation/mouse.js';
import { hasTabs, panes, type State } from '../../state/state.js';
import type { Cell } from '../../terminal/mouse.js';
import { plainText } from '../../text/line.js';
import { paneTabs } from '../panes/pane-lines.js';
import { frameOf, mainLines, topOf } from './frame.js';
import { menuItemAt } from './menu-layout.js';

/** The header and a rule. */
const rowsAbove = 2;

export function pointedAt(state: State, cell: Cell): Pointed {
  const { dialog, fullScreen, screen, size } = state;
  if (dialog?.kind === 'menu') return { part: 'menu', index: menuItemAt(state, dialog, cell) };
  if (fullScreen) return (fullScreen === 'pane' && cell.row === 1 && tabAt(state, cell.column)) || { part: 'pane' };
  const { list } = frameOf(state);
  const line = cell.row - rowsAbove;
  if (screen !== 'json' && areasOf(size).sideBySide && cell.column > list.width)
    return (line === -1 && tabAt(state, cell.column - list.width - 1)) || { part: 'pane' };
  if (screen !== 'json' && !areasOf(size).sideBySide && line >= list.height)
    return (line === list.height && tabAt(state, cell.column)) || { part: 'pane' };

  const index = topOf(state, list.height) + line;
  const length = isList(screen) ? listLength(state, screen) : state.tree.rows.length;
  if (line < 0 || line >= list.height || index >= length) return { part: 'list' };
  const mark = /^[❯ ?]*[▸▾]/.exec(plainText(mainLines(state, list)[line] ?? []))?.[0].length;
  const folds = screen === 'tree' || screen === 'json';
  return { part: 'list', index, isFoldMark: folds && mark !== undefined && Math.abs(cell.column - mark + 1) <= 1 };
}

/** `column` is counted from the start of the pane's rule. */
function tabAt(state: State, column: number): Pointed | undefined {
  if (!hasTabs(state)) return undefined;
  let end = '─ '.length;
  const index = paneTabs(state).findIndex(({ width }) => {
    end += width;
    return column < end;
  });
  // Each tab is a gap and a title.
  const pane = panes[Math.floor(index / 2)];
  return pane && { part: 'tab', pane };
}

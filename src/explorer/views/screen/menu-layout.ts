// Where the parts of a menu go. It has no Ink, so that a click can be placed without drawing.
import { clamp } from '../../../model/format-numbers.js';
import { type Area, areasOf } from '../../state/areas.js';
import type { Menu, MenuItem, State } from '../../state/state.js';
import type { Cell } from '../../terminal/mouse.js';
import { abridged, type Line, listed, paragraph, span } from '../../text/line.js';
import { type Alignment, roomForLastColumn, table } from '../../text/table.js';

/** `limit` items show, from `top`. */
type MenuLayout = { intro: Line[]; top: number; limit: number; details: Line[] };

export function menuLayout(menu: Menu, area: Area): MenuLayout {
  const { items, index } = menu;
  const { width } = area;
  const intro = menu.intro ? abridged(paragraph(menu.intro, width, 'faint'), Math.floor(area.height / 4), width) : [];
  const height = area.height - intro.length;
  // The items keep their room as the highlight moves, so it is measured against the longest details.
  const longest = Math.max(...items.map((item) => detailLines(item, width).length));
  const limit = Math.min(items.length, height - Math.min(Math.floor(height / 2), 1 + longest));
  const top = clamp(index - Math.floor(limit / 2), 0, items.length - limit);
  return { intro, top, limit, details: cut(detailLines(items[index], width), height - limit - 1) };
}

/** The header and the menu's title. */
const rowsAbove = 2;

/** The index of the open menu's item at a cell of the screen. */
export function menuItemAt(
  { size, fullScreen }: Pick<State, 'size' | 'fullScreen'>,
  menu: Menu,
  { column, row }: Cell,
): number | undefined {
  const { sideBySide, body, pane } = areasOf(size);
  const { width, height } = sideBySide && !fullScreen ? pane : body;
  const { intro, top, limit } = menuLayout(menu, { width: width - 2, height });
  const line = row - rowsAbove - intro.length;
  return column >= size.columns - width && line >= 0 && line < limit ? top + line : undefined;
}

function cut(lines: Line[], height: number): Line[] {
  if (lines.length <= Math.max(0, height)) return lines;
  return [...lines.slice(0, height - 1), [span('… and more', 'faint')]];
}

function detailLines(item: MenuItem | undefined, width: number): Line[] {
  return (item?.details ?? []).flatMap((each) => {
    if (typeof each === 'string') return paragraph(each, width);
    const texts = each.map((row) => row.map((cell) => (typeof cell === 'string' ? cell : '')));
    const alignments = (texts.at(-1) ?? []).map(
      (cell, column): Alignment => (column && /^[\d,]+$/.test(cell) ? 'right' : 'left'),
    );
    const room = roomForLastColumn(
      texts.map((row) => row.map((text) => [span(text)])),
      width,
    );
    const cells = each.map((row, at) =>
      row.map((cell) => (typeof cell === 'string' ? [span(cell, at === 0 ? 'faint' : 'plain')] : listed(cell, room))),
    );
    return table(cells, alignments, width);
  });
}

import { Box } from 'ink';
import SelectInput, { type IndicatorProps } from 'ink-select-input';
import type { ReactElement } from 'react';
import { clamp } from '../../../model/format-numbers.js';
import type { Area } from '../../state/areas.js';
import { keyLabel } from '../../state/commands/command.js';
import type { Menu, MenuItem } from '../../state/state.js';
import { abridged, type Line, lineWidth, listed, paragraph, span, spread } from '../../text/line.js';
import { rule } from '../../text/rule.js';
import { type Alignment, roomForLastColumn, table } from '../../text/table.js';
import { Lines, LineText } from '../lines.js';
import { cursorMark } from './tree-lines.js';

function Indicator({ isSelected = false }: IndicatorProps): ReactElement {
  return (
    <Box width={2} flexShrink={0}>
      <LineText line={[cursorMark(isSelected)]} />
    </Box>
  );
}

/** The items, and under them the details of the highlighted one. The state owns the highlight. */
export function MenuView({ menu, area }: { menu: Menu; area: Area }): ReactElement {
  const { items, index } = menu;
  const { width } = area;
  const intro = menu.intro ? abridged(paragraph(menu.intro, width, 'faint'), Math.floor(area.height / 4), width) : [];
  const height = area.height - intro.length;
  const details = detailLines(items[index], width);
  // The items keep their room as the highlight moves, so it is measured against the longest details.
  const longest = Math.max(...items.map((item) => detailLines(item, width).length));
  const limit = Math.min(items.length, height - Math.min(Math.floor(height / 2), 1 + longest));
  const top = clamp(index - Math.floor(limit / 2), 0, items.length - limit);
  const lines = itemLines(menu, width - 2).slice(top, top + limit);
  const below = items.length - top - limit;
  const hidden = [...(top > 0 ? [`↑ ${top} more`] : []), ...(below > 0 ? [`↓ ${below} more`] : [])];
  const divider = rule(width, [], [span(hidden.join('  '), 'faint')]);
  return (
    <Box flexDirection="column">
      <Lines lines={intro} />
      <SelectInput
        key={`${top} ${index} ${limit}`}
        isFocused={false}
        items={lines.map((_, row) => ({ key: String(row), label: String(row), value: row }))}
        initialIndex={index - top}
        indicatorComponent={Indicator}
        itemComponent={({ label }) => <LineText line={lines[Number(label)] ?? []} />}
      />
      {details.length > 0 && <Lines lines={[divider, ...cut(details, height - limit - 1)]} />}
    </Box>
  );
}

function cut(lines: Line[], height: number): Line[] {
  return lines.length > height ? [...lines.slice(0, height - 1), [span('… and more', 'faint')]] : lines;
}

function itemLines({ items, index }: Menu, room: number): Line[] {
  const cells = items.map(({ figures = [], key }) => [
    [span(figures[0] ?? '', 'faint')],
    [span(figures[1] ?? '', 'faint')],
    [span(key ? keyLabel(key) : '', 'type')],
  ]);
  const notes = table(cells, ['right', 'right', 'right'], room);
  const labels = items.map(({ label }, at) => span(label, at === index ? 'selected' : 'plain'));
  const width = Math.min(room, Math.max(...labels.map((label) => label.width)) + 2 + lineWidth(notes[0] ?? []));
  return labels.map((label, at) =>
    spread([label], items[at]?.figures || items[at]?.key ? (notes[at] ?? []) : [], width),
  );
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

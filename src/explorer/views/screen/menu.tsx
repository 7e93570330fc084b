import { Box } from 'ink';
import SelectInput, { type IndicatorProps } from 'ink-select-input';
import type { ReactElement } from 'react';
import type { Area } from '../../state/areas.js';
import { keyLabel } from '../../state/commands/command.js';
import type { Menu } from '../../state/state.js';
import { type Line, lineWidth, span, spread } from '../../text/line.js';
import { rule } from '../../text/rule.js';
import { table } from '../../text/table.js';
import { Lines, LineText } from '../lines.js';
import { menuLayout } from './menu-layout.js';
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
  const { intro, top, limit, details } = menuLayout(menu, area);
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
      {details.length > 0 && <Lines lines={[divider, ...details]} />}
    </Box>
  );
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

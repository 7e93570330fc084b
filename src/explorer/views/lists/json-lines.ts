import { counted, figure } from '../../../model/format-numbers.js';
import type { Member } from '../../query/outline.js';
import { isFoldable, jsonIndent, jsonRows } from '../../state/samples/json-view.js';
import type { State } from '../../state/state.js';
import { clip, clipMiddle, type Line, spaces, span } from '../../text/line.js';
import { quoteIfBlank } from '../../text/words.js';
import type { ListView } from './list-view.js';

export function jsonLines(state: State, { width, shown, name }: ListView): Line[] {
  const rows = shown(jsonRows(state));
  // Deep in a sample the view slides left, so that values keep half of the width.
  const hidden = Math.max(0, Math.max(...rows.map(({ depth }) => depth)) - Math.floor(width / 2 / jsonIndent));
  return rows.map((row, index) => {
    const indent = spaces((row.depth - hidden) * jsonIndent);
    if (row.kind === 'text') return clip([indent, spaces(2), span(row.text, 'value')], width);
    if (row.kind === 'more')
      return clip([indent, span('▸ ', 'faint'), ...name(`… ${figure(row.count)} more`, index)], width);
    const { member, parent } = row;
    const isOpen = state.json?.open.has(member.offset) === true;
    const key = member.key === undefined ? (parent ? `[${member.index}]` : '$') : quoteIfBlank(member.key);
    return clip(
      [
        indent,
        span(isFoldable(member) ? (isOpen ? '▾ ' : '▸ ') : '  ', 'faint'),
        ...clipMiddle(name(key, index), Math.floor(width * 0.6)),
        span(': ', 'faint'),
        ...valueCells(member, isOpen),
      ],
      width,
    );
  });
}

function valueCells({ kind, size, preview }: Member, isOpen: boolean): Line {
  if (kind === 'scalar') return [span(preview, 'type')];
  if (kind === 'string') return isOpen ? [] : [span(preview, 'value')];
  if (!isOpen) return [span(preview, 'faint')];
  return [span(kind === 'object' ? `{${counted(size, 'key')}}` : `[${counted(size, 'item')}]`, 'faint')];
}

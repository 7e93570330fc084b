import type { Annotation } from '../../../guidance/guidance.js';
import type { Analysis, Place } from '../../../infer/analysis.js';
import { clamp, counted, figure, percent } from '../../../model/format-numbers.js';
import { typeLabel } from '../../../model/type-label.js';
import type { Area } from '../../state/areas.js';
import { markOf, type RowMark } from '../../state/findings/findings.js';
import { memo } from '../../state/memo.js';
import { doubtAt } from '../../state/navigation/lists.js';
import { isFieldOrVariant, isOpen, isRecursive, type Row, usesOf } from '../../state/navigation/rows.js';
import { partAt } from '../../state/samples/part.js';
import type { State } from '../../state/state.js';
import { clipMiddle, exactly, type Line, lineWidth, type Span, spaces, span, spread } from '../../text/line.js';
import { bar } from '../../text/table.js';
import { quoteIfBlank, shortCount } from '../../text/words.js';
import { shareText } from '../lists/list-view.js';
import { toneOf } from '../panes/finding-pane.js';

export const indentWidth = 2;
const barWidths = [6, 3, 0];
const percentWidth = 5;
const besideWidth = 8;
/** The doubt mark, and the gaps after the key and after the type. */
const marginsWidth = 3;
const fewValues = 20;

/** `awaited` is an annotation that the analysis has yet to take in. */
type RowLook = { indent: number; open: boolean; isCursor: boolean; awaited?: Annotation; mark?: RowMark; part?: Part };

/** Under a filter: the row among the samples that pass. */
type Part = Pick<Row, 'place' | 'child'> | 'counting';

/** What a row says, before it is fitted into columns. */
type Cells = { row: Row; key: Line; type: Span; marks: Line; part?: Part };

/** The widths of the key column, of the bars and of the whole row. */
type Columns = { key: number; bar: number; width: number };

export function cursorMark(isCursor: boolean): Span {
  return span(isCursor ? '❯' : ' ', 'strong');
}

/** Where the types would start if every key had room. */
const keysWidth = memo((rows: Row[]): number =>
  rows.reduce((widest, row) => Math.max(widest, (row.depth + 1) * indentWidth + keyOf(row).length + 1), 0),
);

export function treeLines(state: State, top: number, { width, height }: Area): Line[] {
  const { analysis, tree, stale, pending } = state;
  const shown = tree.rows.slice(top, top + height);
  const { hiddenLevels, step } = indentationOf(shown, Math.floor(width * 0.3));
  const cells = shown.map((row, index) =>
    cellsOf(analysis, row, {
      indent: Math.max(0, row.depth - hiddenLevels) * step,
      open: isOpen(tree.open, row),
      isCursor: top + index === tree.cursor,
      awaited: stale && pending?.path === row.path ? pending.annotation : undefined,
      mark: markOf(state, row, isOpen(tree.open, row)),
      part: state.filters.length > 0 ? (partAt(state, row) ?? 'counting') : undefined,
    }),
  );
  const usualKey = clamp(keysWidth(tree.rows) - hiddenLevels * indentWidth, 12, Math.floor(width * 0.45));
  const columns = columnsFor(cells, usualKey, width - 2);
  return cells.map((each, index) => [cursorMark(top + index === tree.cursor), ...rowLine(each, columns)]);
}

/** Deep in a recursive type the tree slides left, and if the rows on show are still too far apart it indents by less. */
function indentationOf(shown: Row[], room: number): { hiddenLevels: number; step: number } {
  const depths = shown.map(({ depth }) => depth);
  const [shallowest, deepest] = [Math.min(...depths), Math.max(...depths)];
  const step = (deepest - shallowest) * indentWidth <= room ? indentWidth : 1;
  return { hiddenLevels: Math.max(0, deepest - Math.floor(room / step)), step };
}

/** The types start at `usualKey`, so that they stay put in scrolling, unless the rows on show need otherwise. */
function columnsFor(cells: Cells[], usualKey: number, width: number): Columns {
  const keys = Math.max(...cells.map(({ key }) => lineWidth(key)));
  /** For each row, the widest key column that leaves its type whole. */
  const roomsWith = (bar: number): number[] =>
    cells.map((each) => width - marginsWidth - lineWidth([each.type, ...each.marks, ...frequencyOf(each, bar)]));
  // The bars give way before any text does.
  for (const bar of barWidths) {
    const room = Math.min(...roomsWith(bar));
    if (keys <= room) return { key: Math.min(room, Math.max(keys + 1, usualKey)), bar, width };
  }
  // Something must be cut. The column goes where the fewest keys and types are, and both keep a fair part of the row.
  const rooms = roomsWith(0);
  const widths = cells.map(({ key }) => lineWidth(key));
  const cuts = (key: number): number =>
    widths.filter((each) => each > key).length + rooms.filter((each) => each < key).length;
  const choices = [...widths, ...rooms].map((key) => clamp(key, Math.floor(width * 0.3), Math.floor(width * 0.65)));
  const [key = usualKey] = choices.sort((a, b) => cuts(a) - cuts(b) || b - a);
  return { key, bar: 0, width };
}

export function cellsOf(analysis: Analysis, row: Row, { indent, open, isCursor, awaited, mark, part }: RowLook): Cells {
  const foldMark = row.place.children.length === 0 ? '  ' : open ? '▾ ' : '▸ ';
  const key = [
    span(' '.repeat(indent) + foldMark, 'faint'),
    span(keyOf(row), isCursor ? 'selected' : row.child?.omitted ? 'faint' : 'plain'),
  ];
  return {
    row,
    key,
    type: typeOf(row, awaited),
    marks: [...marksOf(analysis, row, awaited), ...findingMarks(mark)],
    part,
  };
}

export function rowLine(cells: Cells, columns: Columns): Line {
  const { row, key, type, marks, part = row } = cells;
  const frequency = frequencyOf(cells, columns.bar);
  const room = columns.width - marginsWidth - lineWidth(frequency);
  const [indent, label] = [key.slice(0, -1), key.slice(-1)];
  const keyPart = exactly([...indent, ...clipMiddle(label, Math.max(1, columns.key - lineWidth(indent)))], columns.key);
  const typePart = [...clipMiddle([type], room - lineWidth([...keyPart, ...marks])), ...marks];
  const noteRoom = room - lineWidth([...keyPart, ...typePart]);
  const note = (part === 'counting' ? [] : notesOf(part.place))
    .map((text) => span(`  ${text}`, 'faint'))
    .filter(({ width }) => width <= noteRoom);
  const doubt = span(doubtAt(row.place) && !row.child?.omitted ? '?' : ' ', 'doubt');
  return spread([doubt, ...keyPart, spaces(1), ...typePart, ...note.slice(0, 1)], frequency, columns.width);
}

function keyOf({ child }: Row): string {
  if (!child) return '$';
  const label = quoteIfBlank(child.label);
  return child.role === 'variant' ? `<${label}>` : child.role === 'field' && child.optional ? `${label}?` : label;
}

function typeOf({ place, child }: Row, awaited: Annotation = {}): Span {
  if (child?.omitted || awaited.omit) return span('omitted', 'faint');
  if (awaited.as) return span(`${awaited.as}…`, 'doubt');
  const name = awaited.name ?? (place.isBare ? place.annotation.name : typeLabel(place.type));
  return name ? span(name, 'type') : span('no fields', 'faint');
}

function marksOf(analysis: Analysis, row: Row, awaited: Annotation | undefined): Line {
  const uses = usesOf(analysis, row.place).length;
  const sharing = isRecursive(row) ? ' ↻' : uses > 1 ? ` ×${figure(uses)}` : '';
  return [span(sharing, 'faint'), span(row.place.annotatedBy.length > 0 || awaited ? ' ✎' : '', 'good')];
}

/** In words, so that no meaning rests on colour. What a folded row hides is in brackets. */
function findingMarks(mark: RowMark | undefined): Line {
  if (!mark) return [];
  const { own, isInherited, hidden } = mark;
  return [span(own && `  ${own}`, isInherited ? 'faint' : toneOf(own)), span(hidden && ` (${hidden})`, 'bad')];
}

/** What is worth saying beside the type, in ever fewer words. */
function notesOf({ tagKeys, form, slot, count: seen }: Place): string[] {
  if (tagKeys) return [`on ${tagKeys.map((key) => JSON.stringify(key)).join(', ')}`];
  if (slot.kinds.null && slot.kinds.null.count === seen) return ['only null'];
  const values = form === 'enum' || form === 'scalar' ? (slot.strings ?? slot.numbers)?.values : undefined;
  if (!values || values.overflowed || slot.kinds.float) return [];
  const { size } = values.entries;
  if (size === 0 || (form !== 'enum' && (size > fewValues || size === seen))) return [];
  const whole = size === 1 ? [...values.entries].filter(([, { clipped }]) => !clipped) : [];
  return [...whole.map(([text]) => `only ${slot.strings ? JSON.stringify(text) : text}`), counted(size, 'value')];
}

/** Under a filter, that of the whole corpus stands beside it. */
function frequencyOf({ row, part }: Cells, barWidth: number): Line {
  if (!part) return ownFrequency(row, barWidth);
  const beside = isFieldOrVariant(row.child) ? shareText(row.child) : shortCount(row.place.count);
  const instead = (text: string): Line => [span(text.padStart(barWidth + percentWidth), 'faint')];
  const here =
    part === 'counting'
      ? instead('…')
      : isFieldOrVariant(part.child) && part.child.of === 0
        ? instead('-')
        : ownFrequency(part, barWidth, true);
  return [...here, span(beside.padStart(besideWidth), 'faint')];
}

/** How often a field or variant is present; for anything else, how many values there are. */
function ownFrequency({ child, place }: Pick<Row, 'place' | 'child'>, barWidth: number, isFiltered = false): Line {
  const words = (text: string): Line => [span(text.padStart(barWidth + percentWidth), 'faint')];
  if (!isFieldOrVariant(child)) return words(shortCount(place.count));
  if (child.role === 'variant' && child.count === 0 && !isFiltered) return words('not here');
  return [bar(child.count / child.of, barWidth), span(percent(child.count, child.of).padStart(percentWidth))];
}

import type { Annotation } from '../../guidance/guidance.js';
import type { Analysis, Place } from '../../infer/analysis.js';
import { clamp, counted, figure, percent } from '../../model/numbers.js';
import type { Area } from '../state/layout.js';
import { doubtAt } from '../state/lists.js';
import { memo } from '../state/memo.js';
import { isOpen, isRecursive, type Row, usesOf } from '../state/rows.js';
import type { State } from '../state/state.js';
import { clip, type Line, lineWidth, pad, type Span, spaces, span, spread } from '../text/line.js';
import { bar } from '../text/table.js';
import { shortCount, typeLabel } from '../text/words.js';

const indentWidth = 2;
const barWidth = 6;
const fewValues = 20;
const longestConstant = 14;

export function cursorMark(isCursor: boolean): Span {
  return span(isCursor ? '❯' : ' ', 'strong');
}

/** Where the types would start if every key had room. */
export const keysWidth = memo((rows: Row[]): number =>
  rows.reduce((widest, row) => Math.max(widest, (row.depth + 1) * indentWidth + keyOf(row).length), 0),
);

export function treeLines({ analysis, tree, stale, pending }: State, { width, height }: Area): Line[] {
  const top = Math.max(tree.top, tree.cursor - height + 1);
  const shown = tree.rows.slice(top, top + height);
  const textWidth = width - barWidth - 9;
  // Deep in a recursive type, the tree slides left instead of running off the edge.
  const hiddenLevels = Math.max(0, ...shown.map(({ depth }) => depth - Math.floor(textWidth / 3 / indentWidth) - 1));
  const keyColumn = clamp(keysWidth(tree.rows) - hiddenLevels * indentWidth, 12, Math.floor(textWidth * 0.55));
  return shown.map((row, index) => {
    const isCursor = top + index === tree.cursor;
    const look = { depth: Math.max(0, row.depth - hiddenLevels), open: isOpen(tree.open, row), isCursor, keyColumn };
    const awaited = stale && pending?.path === row.path ? pending.annotation : undefined;
    return [cursorMark(isCursor), ...rowLine(analysis, row, { ...look, awaited }, width - 2)];
  });
}

/** `awaited` is an annotation that the analysis has yet to take in. */
type RowLook = { depth: number; open: boolean; isCursor: boolean; keyColumn: number; awaited?: Annotation };

export function rowLine(analysis: Analysis, row: Row, look: RowLook, width: number): Line {
  const { place, child } = row;
  const twisty = place.children.length === 0 ? '  ' : look.open ? '▾ ' : '▸ ';
  const key = [
    span(' '.repeat(look.depth * indentWidth) + twisty, 'faint'),
    span(keyOf(row), look.isCursor ? 'selected' : child?.omitted ? 'faint' : 'plain'),
  ];
  const type = typeOf(row, look.awaited);
  const marks = marksOf(analysis, row, look.awaited);
  const typeWidth = type.width + lineWidth(marks);
  // Before a long key or type is cut, it takes the room of the bar, and the other's spare room.
  const isCrowded = lineWidth(key) + typeWidth + 3 + barWidth + 5 > width;
  const frequency = frequencyOf(row, isCrowded ? 0 : barWidth);
  const room = width - lineWidth(frequency) - 2;
  const keyRoom = Math.max(Math.floor(room * 0.6), room - typeWidth - 1);
  const keyPart = [...pad(clip(key, keyRoom), Math.min(look.keyColumn + 1, room - typeWidth - 1)), spaces(1)];
  const typePart = [...clip([type], room - lineWidth(keyPart) - lineWidth(marks)), ...marks];
  const note = span(noteOf(place), 'faint');
  const hasRoomForNote = note.width > 0 && lineWidth([...keyPart, ...typePart, note]) + 2 <= room;
  const doubt = span(doubtAt(place) && !child?.omitted ? '?' : ' ', 'doubt');
  return spread([doubt, ...keyPart, ...typePart, ...(hasRoomForNote ? [spaces(2), note] : [])], frequency, width);
}

function keyOf({ child }: Row): string {
  if (!child) return '$';
  const label = child.label.trim() === child.label && child.label ? child.label : JSON.stringify(child.label);
  return child.role === 'variant' ? `<${label}>` : child.role === 'field' && child.optional ? `${label}?` : label;
}

function typeOf({ place, child }: Row, awaited: Annotation = {}): Span {
  if (child?.omitted || awaited.omit) return span('omitted', 'faint');
  if (awaited.as) return span(`${awaited.as}…`, 'doubt');
  return span(awaited.name ?? (place.isBare ? 'no fields' : typeLabel(place.type)), place.isBare ? 'faint' : 'type');
}

function marksOf(analysis: Analysis, row: Row, awaited: Annotation | undefined): Line {
  const uses = usesOf(analysis, row.place).length;
  const sharing = isRecursive(row) ? ' ↻' : uses > 1 ? ` ×${figure(uses)}` : '';
  return [span(sharing, 'faint'), span(row.place.annotatedBy.length > 0 || awaited ? ' ✎' : '', 'good')];
}

function noteOf({ tagKeys, form, slot, count: seen }: Place): string {
  if (tagKeys) return `on ${tagKeys.map((key) => JSON.stringify(key)).join(', ')}`;
  if (slot.kinds.null && slot.kinds.null.count === seen) return 'only null';
  const values = form === 'enum' || form === 'scalar' ? (slot.strings ?? slot.numbers)?.values : undefined;
  const distinct = values && !values.overflowed && !slot.kinds.float ? values.entries.size : 0;
  if (distinct === 0 || (form !== 'enum' && (distinct > fewValues || distinct === seen))) return '';
  const [only] = distinct === 1 && slot.strings ? (values?.entries.keys() ?? []) : [];
  if (only !== undefined && only.length <= longestConstant) return `only ${JSON.stringify(only)}`;
  return counted(distinct, 'value');
}

/** How often a field or variant is present; for anything else, how many values there are. */
function frequencyOf({ child, place }: Row, barCells: number): Line {
  if (child?.role === 'variant' && child.count === 0) return [span('elsewhere'.padStart(barCells + 5), 'faint')];
  if (child?.role === 'field' || child?.role === 'variant') {
    return [bar(child.count / child.of, barCells), span(percent(child.count, child.of).padStart(5))];
  }
  return [span(shortCount(place.count).padStart(barCells + 5), 'faint')];
}

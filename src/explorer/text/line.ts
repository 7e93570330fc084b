import stringWidth from 'string-width';
import { printable } from '../../problem/printable.js';
import { oneCellEach } from './one-cell.js';

/** What a piece of text means. The views choose its colour. */
export type Tone = 'plain' | 'strong' | 'faint' | 'type' | 'value' | 'bar' | 'doubt' | 'good' | 'bad' | 'selected';

/** Made only by `span`, so its text is safe to print. */
export type Span = { readonly text: string; readonly tone: Tone; readonly width: number };

export type Line = Span[];

const graphemes = new Intl.Segmenter();

function widthOf(text: string): number {
  return oneCellEach.test(text) ? text.length : stringWidth(text);
}

export function span(text: string, tone: Tone = 'plain'): Span {
  // Ink gives a cell to a character that has no width, which would shift the rest of the row.
  const safe = oneCellEach.test(text) ? text : revealInvisible(printable(text));
  return { text: safe, tone, width: widthOf(safe) };
}

function revealInvisible(text: string): string {
  const spell = (invisible: string): string =>
    invisible.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  if (!/[\p{M}\p{Cf}\p{Default_Ignorable_Code_Point}]/u.test(text)) return text;
  return Array.from(graphemes.segment(text), ({ segment }) => (widthOf(segment) ? segment : spell(segment))).join('');
}

export function lineWidth(line: Line): number {
  return line.reduce((width, each) => width + each.width, 0);
}

export function plainText(line: Line): string {
  return line.map((each) => each.text).join('');
}

export function spaces(count: number): Span {
  return span(' '.repeat(Math.max(0, count)));
}

/** The first `width` cells of a line, and the rest. */
function splitAt(line: Line, width: number): [Line, Line] {
  let room = width;
  for (const [index, each] of line.entries()) {
    if (each.width > room) {
      const end = indexOfCell(each.text, room);
      return [
        [...line.slice(0, index), span(each.text.slice(0, end), each.tone)],
        [span(each.text.slice(end), each.tone), ...line.slice(index + 1)],
      ];
    }
    room -= each.width;
  }
  return [line, []];
}

function indexOfCell(text: string, cell: number): number {
  if (oneCellEach.test(text)) return Math.max(0, cell);
  let width = 0;
  for (const { segment, index } of graphemes.segment(text)) {
    width += widthOf(segment);
    if (width > cell) return index;
  }
  return text.length;
}

/** Ends a line that is too long with an ellipsis. */
export function clip(line: Line, width: number): Line {
  if (lineWidth(line) <= width) return line;
  return width < 1 ? [] : [...splitAt(line, width - 1)[0], span('…', 'faint')];
}

/** Keeps the end, which is what tells paths and file names apart. */
export function clipStart(line: Line, width: number): Line {
  const excess = lineWidth(line) - width;
  if (excess <= 0) return line;
  const [, end] = splitAt(line, excess + 1);
  return clip([span('…', 'faint'), ...(lineWidth(end) < width ? end : splitAt(line, excess + 2)[1])], width);
}

/** Keeps both ends, since long values often start alike. */
export function clipMiddle(line: Line, width: number): Line {
  if (lineWidth(line) <= width) return line;
  const [start, rest] = splitAt(line, Math.floor(width / 2));
  return [...start, ...clipStart(rest, width - lineWidth(start))];
}

/** As many whole items as fit, at least one, and a count of the others. */
export function listed(items: string[], width: number): Line {
  const first = (count: number): Line => [
    span(items.slice(0, count).join(', ')),
    span(count < items.length ? ` +${items.length - count} more` : '', 'faint'),
  ];
  let count = Math.min(items.length, Math.max(1, width));
  while (count > 1 && lineWidth(first(count)) > width) count--;
  return first(count);
}

export function pad(line: Line, width: number): Line {
  return [...line, spaces(width - lineWidth(line))];
}

/** Exactly `width` cells. */
export function exactly(line: Line, width: number): Line {
  return pad(clip(line, width), width);
}

/** `left` and `right` at the two edges. `left` gives way. */
export function spread(left: Line, right: Line, width: number): Line {
  if (right.length === 0) return clip(left, width);
  return clip([...exactly(left, width - lineWidth(right) - 1), spaces(1), ...right], width);
}

/** Breaks a line at spaces, or inside a word that is too long. Later lines are indented by `hang`. */
export function wrap(line: Line, width: number, hang = 0): Line[] {
  const indent = Math.min(hang, Math.floor(width / 2));
  const lines: Line[] = [];
  let rest = line;
  while (lineWidth(rest) > width && width > 4) {
    const head = plainText(splitAt(rest, width + 1)[0]);
    const lastSpace = head.lastIndexOf(' ');
    const atSpace = lastSpace > indent && head.slice(0, lastSpace).trim() !== '';
    const [first, later] = splitAt(rest, atSpace ? widthOf(head.slice(0, lastSpace)) : width);
    lines.push(first);
    rest = [spaces(indent), ...(atSpace ? splitAt(later, 1)[1] : later)];
  }
  return [...lines, clip(rest, width)];
}

export function paragraph(text: string, width: number, tone: Tone = 'plain'): Line[] {
  return wrap([span(text, tone)], width);
}

/** The first `height` lines, ending in an ellipsis if there are more. */
export function abridged(lines: Line[], height: number, width: number): Line[] {
  if (lines.length <= height) return lines;
  const cutShort = (line: Line): Line => clip([...line, span(' …', 'faint')], width);
  return lines.slice(0, Math.max(0, height)).map((line, index) => (index === height - 1 ? cutShort(line) : line));
}

/** Lines of code or JSON. What wraps hangs under the start of its text. */
export function indented(texts: string[], width: number, tone: Tone = 'plain'): Line[] {
  return texts.flatMap((text) => wrap([span(text, tone)], width, text.length - text.trimStart().length + 4));
}

/** Joins the blocks that have lines, with an empty line between them. */
export function stack(blocks: Line[][]): Line[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, index) => (index ? [[], ...block] : block));
}

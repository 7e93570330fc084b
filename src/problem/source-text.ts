// The text of a file that people write by hand, such as guidance or a schema, and problems that point into it.
import { fail, type Problem } from './problem.js';
import { decodeLeniently } from './windows-1252.js';

/** `file` is the name as the user gave it. */
export type SourceText = { file: string; text: string };

export type Position = { source: SourceText; offset: number };

export type Wording = Pick<Problem, 'title' | 'message' | 'hint'>;

/** PowerShell's `>` writes UTF-16, and older Windows editors write Windows-1252. The BOM of UTF-8 is kept. */
export function decodeText(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  return decodeLeniently(bytes);
}

const lineStarts = new WeakMap<SourceText, number[]>();

/** The line of a position, from 1, and the offset that it starts at. */
export function lineAt({ source, offset }: Position): { line: number; start: number } {
  const starts = lineStarts.get(source) ?? [
    0,
    ...Array.from(source.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
  ];
  lineStarts.set(source, starts);
  let [low, high] = [0, starts.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle;
  }
  return { line: low + 1, start: starts[low] ?? 0 };
}

const excerptReach = 60;

/** A problem with the line and column of a position, and an excerpt that points at it. */
export function problemAt(position: Position, wording: Wording): Problem {
  const { source, offset } = position;
  const { line, start } = lineAt(position);
  // A minified file is one line of many megabytes, so only its end is split into characters.
  const before = source.text.slice(start, offset).replace(/^\uFEFF/, '');
  const column = before.length - (before.match(/[\uD800-\uDBFF][\uDC00-\uDFFF]/g)?.length ?? 0) + 1;
  const lead = [...before.slice(-2 * excerptReach)].slice(-excerptReach).join('').trimStart();
  const after = source.text.slice(offset, offset + excerptReach).replace(/[\r\n].*/s, '');
  const excerpt = { text: lead + after, caret: lead.length };
  return { ...wording, file: source.file, line, column, excerpt };
}

export function failAt(position: Position, wording: Wording): never {
  return fail(problemAt(position, wording));
}

import { readFileSync } from 'node:fs';
import { fileProblem } from '../problem/file-problem.js';
import { nearestWord } from '../problem/nearest-word.js';
import { fail, type Problem } from '../problem/problem.js';

/** A file of declarations. `file` is its name as the user gave it. */
export type SourceText = { file: string; text: string };

export type Position = { source: SourceText; offset: number };

export type Wording = Pick<Problem, 'title' | 'message' | 'hint'>;

/** `-` is standard input. */
export function readSourceText(file: string): SourceText {
  try {
    const bytes = readFileSync(file === '-' ? 0 : file);
    const mark = bytes.subarray(0, 2).toString('hex');
    const encoding = mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8';
    return { file: file === '-' ? 'stdin' : file, text: new TextDecoder(encoding).decode(bytes) };
  } catch (error) {
    return fail(fileProblem('Cannot read', file, error));
  }
}

const excerptReach = 60;

/** A problem with the line and column of a position, and an excerpt that points at it. */
export function problemAt({ source, offset }: Position, wording: Wording): Problem {
  const lines = source.text.slice(0, offset).split('\n');
  const before = [...(lines.at(-1) ?? '')];
  const lead = before.slice(-excerptReach).join('').trimStart();
  const [after = ''] = source.text.slice(offset, offset + excerptReach).split(/\r?\n/);
  return {
    ...wording,
    file: source.file,
    line: lines.length,
    column: before.length + 1,
    excerpt: { text: lead + after, caret: lead.length },
  };
}

export function failAt(position: Position, wording: Wording): never {
  return fail(problemAt(position, wording));
}

/** "Did you mean …?", if one of the known words is a few slips away. */
export function didYouMean(word: string, known: Iterable<string>): string | undefined {
  const nearest = nearestWord(word, known, Math.max(1, word.length / 3));
  return nearest === undefined ? undefined : `Did you mean ${nearest}?`;
}

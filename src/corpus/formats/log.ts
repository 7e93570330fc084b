// A log as JSON Lines: each line without its prefix, and empty if it has no JSON.
import type { CorpusFile } from '../corpus.js';
import type { Conversion } from './conversion.js';
import type { Pieces } from './copies.js';

export async function* logAsJson(pieces: Pieces, file: CorpusFile, conversion: Conversion): AsyncGenerator<Buffer> {
  let [line, written] = [0, 1];
  const convert = (text: string): string => {
    line++;
    const found = jsonIn(text);
    if (found.length === 0 && text.trim() !== '') conversion.linesWithoutJson.add(file, line);
    if (found.length > 1) conversion.linesWithMoreJson.add(file, line);
    if (found.length === 0) return '';
    const breaks = '\n'.repeat(line - written);
    written = line + 1;
    return `${breaks}${found.at(-1)}\n`;
  };
  let rest = '';
  for await (const piece of pieces) {
    // As Latin-1 every byte comes through as it is, whatever the encoding.
    const [first = '', ...others] = Buffer.from(piece).toString('latin1').split('\n');
    const lines = [rest + first, ...others];
    rest = lines.pop() ?? '';
    yield Buffer.from(lines.map(convert).join(''), 'latin1');
  }
  yield Buffer.from(convert(rest), 'latin1');
}

/**
 * The objects, and lists of objects, in a line. `[main]`, `[1234]` and `{pid=7}` are part of its prefix. One that starts
 * as JSON and never ends runs to the end of the line, so that it is reported, and no part of it is taken for a sample.
 */
function jsonIn(line: string): string[] {
  // This is a line from inside an indented document.
  if (/^\s*"[^"]*"\s*:/.test(line)) return [];
  const found: string[] = [];
  const start = /(\[ ?){0,8}\{\s*("|\})/g;
  for (let match = start.exec(line); match; match = start.exec(line)) {
    start.lastIndex = endOf(line, match.index);
    found.push(line.slice(match.index, start.lastIndex).trimEnd());
  }
  const filled = found.filter((json) => json !== '{}');
  return filled.length > 0 ? filled : found.slice(0, 1);
}

function endOf(line: string, start: number): number {
  let depth = 0;
  let inString = false;
  for (let at = start; at < line.length; at++) {
    const character = line[at];
    if (character === '"') inString = !inString;
    else if (inString) at += Number(character === '\\');
    else if (character === '{' || character === '[') depth++;
    else if ((character === '}' || character === ']') && --depth === 0) return at + 1;
  }
  return line.length;
}

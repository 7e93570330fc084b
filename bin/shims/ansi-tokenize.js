// Stands in for the library with which Ink composes a frame. It gives the same results, without segmenting plain
// text or comparing the styles of every pair of cells, which were most of the time that a frame took.
import * as real from '../../node_modules/@alcalzone/ansi-tokenize/build/index.js';
import { colours, oneCellEach } from './plain-text.js';

export const { styledCharsFromTokens } = real;

const tokensByColour = new Map();

export function tokenize(line) {
  if (!oneCellEach.test(line.replace(colours, ''))) return real.tokenize(line);
  const tokens = [];
  for (const [index, part] of line.split(colours).entries()) {
    if (index % 2 === 0) for (const value of part) tokens.push({ type: 'char', value, fullWidth: false });
    else tokens.push(...(tokensByColour.get(part) ?? tokensByColour.set(part, real.tokenize(part)).get(part)));
  }
  return tokens;
}

export function styledCharsToString(cells) {
  const runs = [];
  let run;
  for (const { value, styles } of cells) {
    if (run?.styles.length === styles.length && styles.every(({ code }, at) => code === run.styles[at].code)) {
      run.value += value;
    } else {
      run = { value, styles };
      runs.push(run);
    }
  }
  return real.styledCharsToString(runs);
}

// NaN and the infinities, which Python writes as if they were JSON.
import type { Pieces } from './copies.js';

export const nanWording = {
  message: 'NaN and Infinity are not JSON.',
  hint: 'Write null or a string, or add --allow-nan to read them as floats.',
};

/** A float that JSON can hold, and that is no longer than the word that it stands in for. */
export function standInFor(value: number): string {
  return Number.isNaN(value) ? '0e0' : value > 0 ? '1e308' : '-1e308';
}

export const nanStandIns = `NaN stands as ${standInFor(Number.NaN)} and Infinity as ${standInFor(1 / 0)}`;

/** Strings and comments are matched so as to be passed over. One that a chunk cuts short runs to its end. */
const tokens = /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*(?:"|\\?$)?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|\/|[-\w]+|\r\n?|\n/g;
const words = new Set(['NaN', 'Infinity', '-Infinity']);

/** The same text with stand-ins, padded so that every column stays. */
export async function* withoutNan(pieces: Pieces, onNan: (line: number) => void): AsyncGenerator<Buffer> {
  let line = 1;
  let held = '';
  const convert = (text: string, isLast: boolean): Buffer => {
    held = '';
    const converted = text.replace(tokens, (token, at: number) => {
      if (!isLast && at + token.length === text.length) {
        held = token;
        return '';
      }
      if (token[0] === '\n' || token[0] === '\r') line++;
      if (!words.has(token)) return token;
      onNan(line);
      return standInFor(Number(token)).padEnd(token.length);
    });
    return Buffer.from(converted, 'latin1');
  };
  let fresh = '';
  for await (const piece of pieces) {
    fresh += Buffer.from(piece).toString('latin1');
    // A long string is looked at again only when it has doubled.
    if (fresh.length < held.length) continue;
    yield convert(held + fresh, false);
    fresh = '';
  }
  yield convert(held + fresh, true);
}

// Stands in for string-width in the bundle. The real one takes 30 ms to load, and segments all that is not ASCII.
import { oneCellEach } from '../../src/explorer/text/one-cell.ts';

// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour starts with the escape character
const colours = /\u001b\[[\d;]*m/g;

let measure;

export default function stringWidth(text, options) {
  if (typeof text === 'string' && options === undefined) {
    const bare = text.replace(colours, '');
    if (oneCellEach.test(bare)) return bare.length;
  }
  measure ??= require('../../node_modules/string-width/index.js').default;
  return measure(text, options);
}

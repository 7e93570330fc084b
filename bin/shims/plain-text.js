export { oneCellEach } from '../../src/explorer/text/one-cell.ts';

// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour starts with the escape character
export const colours = /(\u001b\[[\d;]*m)/g;

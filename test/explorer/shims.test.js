import * as real from '@alcalzone/ansi-tokenize';
import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import * as quick from '../../bin/shims/ansi-tokenize.js';
import { oneCellEach } from '../../bin/shims/plain-text.js';

test('every character that the shims take to be one cell wide is', () => {
  const characters = Array.from({ length: 0x3000 }, (_, code) => String.fromCharCode(code));
  expect(characters.filter((each) => oneCellEach.test(each) && stringWidth(each) !== 1)).toEqual([]);
});

test('a line is composed just as the library composes it', () => {
  const pieces = fc.constantFrom(
    'ab',
    ' ',
    '─█',
    '❯',
    '幅',
    'e\u0301',
    ...[1, 2, 22, 7, 27, 36, 39].map((code) => `\u001b[${code}m`),
  );
  const compose = (library, line) => library.styledCharsToString(library.styledCharsFromTokens(library.tokenize(line)));
  fc.assert(
    fc.property(fc.array(pieces), (parts) => {
      expect(compose(quick, parts.join(''))).toBe(compose(real, parts.join('')));
    }),
    { seed: 20261221, numRuns: 300 },
  );
});

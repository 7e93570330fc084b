import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import QuickOutput from '../../bin/shims/ink-output.mjs';
import InkOutput from '../../node_modules/ink/build/output.js';
import { oneCellEach } from '../../src/explorer/text/one-cell.ts';

test('every character that is taken to be one cell wide is', () => {
  const characters = Array.from({ length: 0x3000 }, (_, code) => String.fromCharCode(code));
  expect(characters.filter((each) => oneCellEach.test(each) && stringWidth(each) !== 1)).toEqual([]);
});

test('a frame has the text and colours that Ink would give it', () => {
  const words = fc.constantFrom('ab', ' c', '─█', '❯', '幅', 'e\u0301');
  const styles = fc.constantFrom(undefined, [1, 22], [7, 27], [36, 39]);
  const spans = fc
    .tuple(words, styles)
    .map(([word, style]) => (style ? `\u001b[${style[0]}m${word}\u001b[${style[1]}m` : word));
  const lines = fc.array(spans, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(''));
  const writes = fc.record({ x: fc.nat(30), y: fc.nat(4), lines: fc.array(lines, { minLength: 1, maxLength: 2 }) });
  const compose = (Output, all) => {
    const output = new Output({ width: 40, height: 4 });
    for (const { x, y, lines } of all) output.write(x, y, lines.join('\n'), { transformers: [] });
    return output.get().output;
  };
  // Ink spells a run of colours in the shortest way, so a frame that has been through it can be compared.
  const respelled = (frame) => compose(InkOutput, [{ x: 0, y: 0, lines: [frame] }]);
  fc.assert(
    fc.property(fc.array(writes, { maxLength: 5 }), (all) => {
      expect(respelled(compose(QuickOutput, all))).toBe(respelled(compose(InkOutput, all)));
    }),
    { seed: 20261221, numRuns: 300 },
  );
});

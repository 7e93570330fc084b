import fc from 'fast-check';
import stringWidth from 'string-width';
import { describe, expect, test } from 'vitest';
import { indentJson } from '../../src/explorer/engine/indent-json.js';
import { finishKeys, splitKeys } from '../../src/explorer/terminal/keys.js';
import { repaint } from '../../src/explorer/terminal/repaint.js';
import { clip, clipMiddle, clipStart, exactly, plainText, span, wrap } from '../../src/explorer/text/line.js';
import { bar } from '../../src/explorer/text/table.js';
import { percent } from '../../src/model/format-numbers.js';

function keysOf(...chunks) {
  let rest = '';
  const inputs = chunks.flatMap((chunk) => {
    const split = splitKeys(rest + chunk);
    rest = split.rest;
    return split.inputs;
  });
  return [...inputs, ...finishKeys(rest)].map(
    (input) => input.key ?? (input.kind === 'paste' ? { paste: input.text } : input),
  );
}

const wheel = (rows, column, row) => ({ kind: 'wheel', rows, column, row });

describe('keys', () => {
  test.each([
    ['jjj', ['j', 'j', 'j']],
    ['j\x03', ['j', 'ctrl-c']],
    ['\x1b[B\x1bOB\x1b[1;5A\r', ['down', 'down', 'up', 'enter']],
    ['\x1b[5~\x1b[6~\x1b[H\x1b[4~\x1b[Z', ['page-up', 'page-down', 'home', 'end', 'shift-tab']],
    ['\x1b', ['escape']],
    ['\x1bq\x1bX\x1bé\x1b1\x1b\rj', ['alt-q', 'alt-X', 'alt-é', 'alt-1', 'alt-enter', 'j']],
    ['\x1bO', ['alt-O']],
    ['\x1b\x03', ['escape', 'ctrl-c']],
    ['j\x1b[<0;5;12M\x1b[<0;5;12mk', ['j', { kind: 'click', column: 4, row: 11 }, 'k']],
    ['\x1b[<64;1;1M\x1b[<81;300;2M', [wheel(-3, 0, 0), wheel(3, 299, 1)]],
    ['\x1b[<2;1;1M\x1b[<66;1;1M\x1b[<32;1;1Mj', ['j']],
    ['\x1b[Max!j', [wheel(3, 87, 0), 'j']],
    ['\x1b[<0;5;1', []],
    ['\x1b\x7f\x1b\b', ['ctrl-w', 'ctrl-w']],
    ['\x1b\x1b[A', ['escape', 'up']],
    ['\x1b[15~j', ['j']],
    ['é😀 \x7f\n', ['é', '😀', 'space', 'backspace', 'enter']],
    ['\x1b[200~dx\rq\x1b[201~j', [{ paste: 'dx\rq' }, 'j']],
  ])('%j, however it is cut into chunks', (text, keys) => {
    expect(keysOf(text)).toEqual(keys);
    expect(keysOf(...text)).toEqual(keys);
  });
});

test('only changed rows are painted', () => {
  expect(repaint(['a', 'b', 'c'], ['a', 'x'])).toBe('\x1b[?2026h\x1b[2;1H\x1b[2Kx\x1b[3;1H\x1b[2K\x1b[?2026l');
  expect(repaint(['a'], ['a'])).toBe('');
});

describe('lines', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab  東😀é\x1b\t\u200b█'), maxLength: 40 });
  const width = fc.integer({ min: 6, max: 30 });

  test('never pass their width, and wrapping loses nothing', () => {
    const property = fc.property(text, text, width, (first, second, cells) => {
      const line = [span(first), span(second, 'faint')];
      const wrapped = wrap(line, cells, 2);
      expect(stringWidth(plainText(exactly(line, cells)))).toBe(cells);
      for (const each of [clip(line, cells), clipMiddle(line, cells), clipStart(line, cells), ...wrapped]) {
        expect(stringWidth(plainText(each))).toBeLessThanOrEqual(cells);
      }
      expect(wrapped.map(plainText).join('').replaceAll(' ', '')).toBe(plainText(line).replaceAll(' ', ''));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test('spell out controls and invisible characters, and keep accents and emoji', () => {
    expect(span('\x1b[2J\u200bx').text).toBe('\\u001b[2J\\u200bx');
    expect(span('e\u0301 👩‍🔬').text).toBe('e\u0301 👩‍🔬');
  });
});

test.each([
  [0, '0%', '    '],
  [1, '<1%', '▏   '],
  [5000, '50%', '██  '],
  [9999, '>99%', '███▉'],
  [10_000, '100%', '████'],
])('%d in 10,000 reads as %s', (part, words, cells) => {
  expect([percent(part, 10_000), bar(part / 10_000, 4).text]).toEqual([words, cells]);
});

test.each([
  ['3.0', ['3.0']],
  ['{"a":1,"b":"x, {y}"}', ['{"a": 1, "b": "x, {y}"}']],
  ['{"2":[],\n // note\n"1":{"u":"http://a\\""}}', ['{', '  "2": [],', '  "1": {"u": "http://a\\""}', '}']],
  ['[{"a":[1,{"b":"cut sho', ['[', '  {', '    "a": [', '      1,', '      {', '        "b": "cut sho']],
])('the example %j is laid out', (text, lines) => {
  expect(indentJson(text)).toEqual(lines);
});

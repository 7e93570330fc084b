import { expect, test } from 'vitest';
import { yamlAsJson, yamlDocuments } from '../../src/corpus/formats/yaml.js';

const read = (text, options) => [...yamlDocuments({ file: 'a.yaml', text }, options)];

test.each([
  ['a: 1\nb: [x, ~, true, no]', '{"a":1,\n "b":["x",null,true,"no"]}'],
  [
    '[3.0, 1e3, 0x1F, 0o17, +5, .5, 5., 007, 12345678901234567890]',
    '[3.0,1e3,31,15,5,0.5,5e+0,7,12345678901234567890]',
  ],
  [
    '{200: a, true: b, "x y": 2024-01-01, __proto__: !!str 5}',
    '{"200":"a","true":"b","x y":"2024-01-01","__proto__":"5"}',
  ],
  ['a: &x\n  b: 1\nc: *x', '{"a":\n {"b":1},\n "c":{"b":1}}'],
  ['a: &x {b: 1, c: 2}\nd:\n  <<: *x\n  c: 3', '{"a":{"b":1,"c":2},\n "d":\n {"b":1,\n "c":3}}'],
  ['a: |\n  x\n  y\nb:', '{"a":"x\\ny\\n",\n\n\n "b":null}'],
  ['[a: 1, {b}]', '[{"a":1},{"b":null}]'],
])('%j is JSON on the same lines', (text, json) => {
  expect(read(text)).toEqual([{ json, line: 1 }]);
});

test('a bad document leaves the others, and an empty one is none', () => {
  expect(read('---\na: 1\n---\n# nothing\n---\na: b: c\n---\nnull\n')).toMatchObject([
    { json: '{"a":1}', line: 2 },
    { problem: { title: 'Invalid YAML', file: 'a.yaml', line: 6 } },
    { json: 'null', line: 8 },
  ]);
});

const laughs = Array.from({ length: 12 }, (_, level) => `a${level + 1}: &a${level + 1} [${`*a${level},`.repeat(9)}]`);
const merges = Array.from({ length: 40 }, (_, level) => `a${level + 1}: &a${level + 1} {<<: [*a${level}, *a${level}]}`);

test.each([
  ['a: 1\n? [x]\n: 2', 2, /key is a list or a map/],
  ['a: 1\nb: !Ref c', 2, /the tag !Ref/],
  ['a: !!binary aGk=', 1, /the tag !!binary/],
  ['a: &x\n  b: *x', 2, /holds itself/],
  ['a: *x', 1, /No anchor/],
  ['1: a\n"1": b', 2, /has this key already/],
  ['a:\n  - .nan', 2, /NaN and Infinity/],
  [`a0: &a0 ${'ha'.repeat(99)}\n${laughs.join('\n')}`, 7, /aliases .* 16 MiB/],
  [`a0: &a0 {b: ${'ha'.repeat(999)}}\n${merges.join('\n')}`, 2, /aliases .* 16 MiB/],
  ['['.repeat(9999), 1, /nested more than 500/],
])('what JSON cannot hold is refused at its line (%#)', (text, line, message) => {
  expect(read(text)).toMatchObject([{ problem: { line, message: expect.stringMatching(message) } }]);
});

test('NaN can be let through', () => {
  const lines = [];
  expect(read('- .nan\n- -.inf', { onNan: (line) => lines.push(line) })[0].json).toBe('[0e0,\n -1e308]');
  expect(lines).toEqual([1, 2]);
});

test('a file of one document keeps the lines above it, and a second document is refused', () => {
  expect(yamlAsJson({ file: 'a.yaml', text: '# note\n\na: 1\n' })).toBe('\n\n{"a":1}');
  expect(() => yamlAsJson({ file: 'a.yaml', text: 'a: 1\n---\nb: 2' })).toThrow(/second document/);
});

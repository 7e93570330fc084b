import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyEdits, saveEdits } from '../../src/guidance/file/edit.js';
import { parseGuidance } from '../../src/guidance/file/read.js';
import { scratch } from '../support/program.js';

const set = (at, annotation) => ({ kind: 'annotate', path: at, set: annotation });
const remove = (at, ...keys) => ({ kind: 'annotate', path: at, remove: keys });
const file = (...lines) => `{\n  "version": 1,\n  "nodes": {\n${lines.map((line) => `    ${line}\n`).join('')}  }\n}\n`;

describe('applyEdits', () => {
  test('starts a file', () => {
    const edits = [
      set('$.a', { name: 'A', as: 'dict' }),
      { kind: 'source', source: { samples: ['data'] } },
      { kind: 'output', output: { out: 'A.elm', to: 'elm' } },
      { kind: 'output', output: { to: 'rust', out: 'a.rs' } },
      { kind: 'output', output: { to: 'elm', out: './A.elm', strict: true } },
    ];
    expect(applyEdits(undefined, edits)).toBe(`{
  "version": 1,
  "samples": ["data"],
  "outputs": [
    { "to": "elm", "out": "./A.elm", "strict": true },
    { "to": "rust", "out": "a.rs" }
  ],
  "nodes": {
    "$.a": { "as": "dict", "name": "A" }
  }
}
`);
  });

  test.each([
    [
      'adds a path after a comment',
      ['"$.a": { "omit": true } // why'],
      set('$.b', { name: 'B' }),
      ['"$.a": { "omit": true }, // why', '"$.b": { "name": "B" }'],
    ],
    [
      'finds a path in another spelling',
      [`"$['a']": { "name": "A" }`],
      set('$.a', { name: 'B', omit: true }),
      [`"$['a']": { "name": "B", "omit": true }`],
    ],
    [
      'removes a first key',
      ['"$.a": { "name": "A", "omit": true }'],
      remove('$.a', 'name'),
      ['"$.a": { "omit": true }'],
    ],
    ['removes a last key', ['"$.a": { "name": "A", "omit": true }'], remove('$.a', 'omit'), ['"$.a": { "name": "A" }']],
    [
      'removes an empty path',
      ['"$": { "name": "R" },', '// why', '"$.a": { "omit": true }'],
      remove('$.a', 'omit'),
      ['"$": { "name": "R" }', '// why'],
    ],
    [
      'drops keys that no longer fit',
      ['"$": { "as": "union", "tag": "t", "name": "R" }'],
      set('$', { as: 'dict' }),
      ['"$": { "as": "dict", "name": "R" }'],
    ],
    [
      'follows a spread layout',
      ['"$": {', '  "name": "R"', '}'],
      set('$', { doc: 'x' }),
      ['"$": {', '  "name": "R",', '  "doc": "x"', '}'],
    ],
    ['ignores a path that is not there', ['"$": { "name": "R" }'], remove('$.a', 'omit'), ['"$": { "name": "R" }']],
  ])('%s', (_, before, edit, after) => {
    expect(applyEdits(file(...before), [edit])).toBe(file(...after));
    const windows = (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`;
    expect(applyEdits(windows(file(...before)), [edit])).toBe(windows(file(...after)));
  });

  test('refuses to make guidance that could not be read back', () => {
    expect(() => applyEdits(undefined, [set('$', { omit: true })])).toThrow('A whole sample cannot be omitted.');
  });

  test('any edits of any layout keep every comment and give the right annotations', () => {
    const tokens =
      '{ "version" : 1 , "nodes" : { "$.a" : { "name" : "A" , "fields" : [ "k" ] } , "$.b" : { "doc" : "d" , } } }'.split(
        ' ',
      );
    const gaps = fc.array(fc.constantFrom('', ' ', '\n  ', '/* ,} # */', ' // ,} #\n'), {
      minLength: tokens.length,
      maxLength: tokens.length,
    });
    const edit = fc.record({
      kind: fc.constant('annotate'),
      path: fc.constantFrom('$.a', '$.b', '$.c'),
      set: fc.record({ name: fc.constant('N'), fields: fc.array(fc.string(), { maxLength: 1 }) }, { requiredKeys: [] }),
      remove: fc.subarray(['name', 'fields', 'doc']),
    });
    const comments = (text) => text.match(/,} #\d+#/g)?.sort();
    fc.assert(
      fc.property(gaps, fc.array(edit), (between, edits) => {
        const text = tokens.map((token, index) => token + between[index].replace('#', `#${index}#`)).join('');
        const expected = { '$.a': { name: 'A', fields: ['k'] }, '$.b': { doc: 'd' } };
        for (const each of edits) {
          const kept = Object.entries(expected[each.path] ?? {}).filter(([key]) => !each.remove.includes(key));
          expected[each.path] = { ...Object.fromEntries(kept), ...each.set };
          if (Object.keys(expected[each.path]).length === 0) delete expected[each.path];
        }
        const edited = applyEdits(text, [...edits, { kind: 'source', source: { samples: ['s'], at: '$[*]' } }]);
        const { nodes, samples } = parseGuidance(edited, 'g.json');
        expect(Object.fromEntries(nodes.map((node) => [node.path, node.annotation]))).toEqual(expected);
        expect([samples, comments(edited)]).toEqual([['s'], comments(text)]);
      }),
      { seed: 2, numRuns: 500 },
    );
  });
});

describe('saveEdits', () => {
  test('keeps what another program wrote meanwhile', () => {
    const target = path.join(scratch(), 'both.json');
    saveEdits(target, [set('$.a', { omit: true })]);
    fs.writeFileSync(target, fs.readFileSync(target, 'utf8').replace('"omit": true', '"name": "A"'));
    const both = file('"$.a": { "name": "A" },', '"$.b": { "omit": true }');
    expect([saveEdits(target, [set('$.b', { omit: true })]), fs.readFileSync(target, 'utf8')]).toEqual([both, both]);
  });

  test('leaves a file that it cannot read as it is', () => {
    const target = path.join(scratch(), 'broken.json');
    fs.writeFileSync(target, '{"nodes": {');
    expect(() => saveEdits(target, [set('$.a', { omit: true })])).toThrow('Expected a closing }.');
    expect(fs.readFileSync(target, 'utf8')).toBe('{"nodes": {');
  });

  test('says why it cannot write', () => {
    expect(() => saveEdits(path.join(scratch(), 'no', 'g.json'), [])).toThrow('There is no such file or folder.');
  });
});

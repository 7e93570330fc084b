import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitByModule } from '../../../src/targets/shared/modules.js';
import { presenceOf } from '../../../src/targets/shared/presence.js';
import { findRecursion, stronglyConnected } from '../../../src/targets/shared/recursion.js';
import { recordOf } from '../../../src/targets/shared/resolve.js';
import { commentLines, stringLiteral, wrapLine } from '../../../src/targets/shared/text.js';

const bool = { kind: 'bool' };
const ref = (name, args) => ({ kind: 'ref', name, args });
const record = (name, references, module) => ({
  kind: 'record',
  name,
  module,
  fields: references.map((each) => ({ key: each, type: ref(each), optional: true })),
});
const model = {
  root: 'A',
  declarations: [
    record('A', ['B'], 'a'),
    record('B', ['C'], 'b'),
    record('C', ['B', 'D'], 'c'),
    record('D', ['D'], 'd'),
  ],
};

test('recursion groups come after what they refer to', () => {
  const { groups, isRecursive, isCyclic } = findRecursion(model);
  expect(groups).toEqual([['D'], ['B', 'C'], ['A']]);
  expect(['A', 'B', 'D'].map(isRecursive)).toEqual([false, true, true]);
  expect([isCyclic('C', 'B'), isCyclic('C', 'D')]).toEqual([true, false]);
});

test('two nodes share a group exactly when each reaches the other', () => {
  const nodes = [0, 1, 2, 3, 4, 5, 6];
  const graphs = fc.tuple(...nodes.map(() => fc.subarray(nodes, { maxLength: 2 })));
  const property = fc.property(graphs, (edges) => {
    const reached = nodes.map((start) => {
      const seen = new Set([start]);
      for (const node of seen) for (const next of edges[node]) seen.add(next);
      return seen;
    });
    const groups = stronglyConnected(nodes, (node) => edges[node]);
    for (const node of nodes) {
      const mutual = nodes.filter((other) => reached[node].has(other) && reached[other].has(node));
      expect(groups.find((group) => group.includes(node))).toEqual(mutual);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('modules that import each other can be merged', () => {
  expect(splitByModule(model, 'main', 'allowed').map((module) => module.name)).toEqual(['a', 'b', 'c', 'd']);
  expect(splitByModule(model, 'main', 'merged').map(({ name, imports }) => [name, imports])).toEqual([
    ['a', [{ module: 'b', names: ['B'] }]],
    ['b', [{ module: 'd', names: ['D'] }]],
    ['d', []],
  ]);
});

test('a record is found through aliases, with its arguments filled in', () => {
  const item = { key: 'item', type: { kind: 'parameter', name: 'a' }, optional: false };
  const declarations = [
    { kind: 'alias', name: 'Flag', type: ref('Box', [bool]) },
    { kind: 'record', name: 'Box', parameters: ['a'], fields: [item] },
  ];
  expect(recordOf({ root: 'Flag', declarations }, ref('Flag')).fields[0].type).toEqual(bool);
});

test.each([
  [{ optional: false, type: bool }, 'required'],
  [{ optional: true, type: bool, nullIsAbsent: true }, 'optional'],
  [{ optional: true, type: { kind: 'nullable', type: bool } }, 'three-state'],
  [{ optional: true, type: bool, default: false }, 'default'],
])('the presence of %j is %s', (field, kind) => {
  expect(presenceOf({ key: 'a', ...field })).toMatchObject({ kind, type: bool });
});

test('text can leave neither a comment nor a string', () => {
  expect(commentLines('\na -\u200b} {-}\r\nb\u202e \n', ['{-', '-}'])).toEqual(['a - } { - }', 'b']);
  expect(stringLiteral('"\\\n\u202e', (code) => `\\u{${code.toString(16)}}`)).toBe('"\\"\\\\\\n\\u{202e}"');
});

test('lines wrap at spaces', () => {
  expect(wrapLine('one two three', 7)).toEqual(['one two', 'three']);
});

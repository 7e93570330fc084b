import fc from 'fast-check';
import { expect, test } from 'vitest';
import { presenceOf } from '../../src/model/records.js';
import { findRecursion, stronglyConnected } from '../../src/model/recursion.js';
import { recordOf } from '../../src/model/resolve.js';
import { bool, model as modelOf, optional, record, ref } from '../support/model-builders.js';

const linking = (name, ...others) =>
  record(
    name,
    others.map((each) => optional(each, ref(each))),
  );
const model = modelOf(linking('A', 'B'), linking('B', 'C'), linking('C', 'B', 'D'), linking('D', 'D'));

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

test('a record is found through aliases, with its arguments filled in', () => {
  const item = { key: 'item', type: { kind: 'parameter', name: 'a' }, optional: false };
  const declarations = [
    { kind: 'alias', name: 'Flag', type: ref('Box', bool) },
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

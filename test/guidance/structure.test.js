import { expect, test } from 'vitest';
import { parseGuidance } from '../../src/guidance/file/read.js';
import { annotationKeys } from '../../src/guidance/keys.js';
import { structureOf } from '../../src/guidance/structure.js';

const structureOfNodes = (nodes) => structureOf(parseGuidance(JSON.stringify({ nodes }), 'g.json'));

// Saved profiles hold the hash of these texts, which are those of version 0.1.0.
test.each([
  [
    { '$.a': { ignoreCase: true, apart: true, fields: ['x'], as: 'dict' } },
    '$.a{"as":"dict","fields":["x"],"apart":true,"ignoreCase":true}',
  ],
  [
    { '$.a': { sameAs: '$.b', tagging: 'field', tag: 't', contents: 'c', open: true } },
    '$.a{"tag":"t","tagging":"field","sameAs":"$.b"}',
  ],
  [
    { '$.a': { apart: false, markers: ['m'], tagging: 'untagged' } },
    '$.a{"tagging":"untagged","markers":["m"],"apart":false}',
  ],
  [{ "$['b']": { as: 'enum' }, '$.a': { as: 'custom', types: {} } }, '$.a{"as":"custom"}\n$.b{"as":"enum"}'],
  [{ '$.a': { as: 'string' }, '$.b': { as: 'int' }, '$.c': { as: 'float' } }, ''],
  [{ '$.a': { name: 'A', field: 'a', optional: true, nullable: true, default: 1, nullIsAbsent: true } }, ''],
  [{ '$.a': { omit: true, doc: 'A.', deprecated: true } }, ''],
  [{ '$.a': { as: 'record' }, '$.a.b': { name: 'B' } }, '$.a.b{}\n$.a{"as":"record"}'],
])('the structure of %j', (nodes, structure) => {
  expect(structureOfNodes(nodes)).toBe(structure);
});

test('a key names only real keys as those it goes with or excludes', () => {
  const named = Object.values(annotationKeys).flatMap(({ goesWith = {}, excludes = [] }) => [
    ...Object.keys(goesWith),
    ...excludes,
  ]);
  expect(Object.keys(annotationKeys)).toEqual(expect.arrayContaining(named));
});

// The right results here are model-labelled.
import { expect, test } from 'vitest';
import { analysisOfCase, shapeOf, validatorOf } from './support.js';

test.each([
  [
    'array-list-of-records',
    'Root = [RootItem]',
    'RootItem = {shelf: int, books: [Book]}',
    'Book = {pages: int, signed?: bool}',
  ],
  ['elm-maybe-swallows-errors', 'Root = {box?: Box}', 'Box = {w: int}'],
  ['elm-recursive-alias', 'Root = {label: string, kids: [Root]}'],
  ['elm-tuple-over-3', 'Root = {ticks: [(int, string, float, bool)]}'],
  ['empty-array', 'Root = {never: [unknown], later: [int]}'],
  ['empty-object', 'Root = {extra: {*: unknown}}'],
  ['enum-false-negative', 'Root = {level: Level}', 'Level = enum trace | debug | info | warn | error | fatal'],
  ['enum-over-merged', 'Root = {size: Size, hand: Hand}', 'Size = enum S | M | L | XL', 'Hand = enum L | M'],
  [
    'guidance-per-path-override',
    'Root = {limits: Limits, size: Size}',
    'Limits = {cpu: int, disk: int}',
    'Size = {width: int, height: int}',
  ],
  ['input-ndjson', 'Root = {t: int, tail?: string}'],
  ['map-vs-record-map-taken-for-record', 'Root = {stock: {*: int}}'],
  ['map-vs-record-map-values-differ-slightly', 'Root = {sensors: {*: Sensor}}', 'Sensor = {low: float, high: float}'],
  ['map-vs-record-sparse-record', 'Root = {muted?: bool}'],
  [
    'names-collision',
    'Root = {tag: int, Tag: string, tag_1: bool, tag1: float, lot-no?: int, lot_no?: string, lotNo?: bool}',
  ],
  [
    'names-prototype-keys',
    'Root = {__proto__?: Proto, constructor?: string, toString?: int, id: int}',
    'Proto = {depth: int}',
  ],
  ['number-beyond-2-53', 'Root = {serial: int64}'],
  ['number-beyond-int64', 'Root = {mass: big}'],
  ['number-float-taken-for-int', 'Root = {gain: float, scale: float, count: int}'],
  ['optional-vs-null-conflated', 'Root = {opt?: string, nul: string | null, both?: string | null}'],
  ['order-field-order', 'Root = {zone: string, 20: bool, mid: int, 3: bool, apex: int}'],
  ['order-merge-depends-on-order', 'Root = {left?: int, right?: int}'],
  [
    'recursion-false-positive',
    'Root = {code: int, title: string, note: string, floors: [Floor]}',
    'Floor = {code: int, title: string, note: string, rooms: [Room]}',
    'Room = {code: int, title: string, note: string}',
  ],
  ['scale-memory', 'Root = {uid: string, hits: {*: int}}'],
  ['tuple-homogeneous', 'Root = {at: (float, float), marks: [int]}'],
  ['tuple-not-detected', 'Root = {rows: [(string, int, bool)]}'],
  [
    'union-mixed-kinds-collapse',
    'Root = {parts: [Part]}',
    'Part = untagged: Object(PartDetails) | List([int])',
    'PartDetails = {w: int}',
  ],
  ['union-tagged', 'Root = on op: Move(Move) | Say(Say) | Stop', 'Move = {dx: int, dy: int}', 'Say = {text: string}'],
])('%s', async (name, ...expected) => {
  expect(shapeOf(await analysisOfCase(`${name}.jsonl`))).toEqual(expected);
});

test('width alone makes no dict', async () => {
  const [root, ...others] = (await analysisOfCase('map-vs-record-record-taken-for-map.jsonl')).model.declarations;
  expect(others).toEqual([]);
  expect(root.fields.filter(({ optional, type }) => !optional && type.kind === 'string')).toHaveLength(60);
});

test('an enum that the data cannot settle is shown, and reversible', async () => {
  const file = 'enum-false-positive.jsonl';
  const [decision] = (await analysisOfCase(file)).places.get('$.city').decisions;
  expect([decision.choice, ...decision.alternatives.map(({ choice }) => choice)]).toEqual(
    expect.arrayContaining(['an enum', 'a string']),
  );
  const accepts = async (as) =>
    validatorOf((await analysisOfCase(file, { '$.city': { as } })).model)({ id: 1, city: 'Quito' });
  expect([await accepts('string'), await accepts('enum')]).toEqual([true, false]);
});

test('guidance on one path leaves the other alone', async () => {
  const analysis = await analysisOfCase('guidance-per-path-override.jsonl', { '$.limits': { as: 'dict' } });
  expect(shapeOf(analysis)).toEqual(['Root = {limits: {*: int}, size: Size}', 'Size = {width: int, height: int}']);
});

test('integers past 2^53 stay distinct', async () => {
  const { numbers } = (await analysisOfCase('number-beyond-2-53.jsonl')).places.get('$.serial').slot;
  expect([...numbers.values.entries.keys()]).toEqual(['1234567890123456789', '1234567890123456788']);
});

test('guidance can address empty and blank keys', async () => {
  const { model, warnings } = await analysisOfCase('names-empty-key.jsonl', {
    "$['']": { field: 'count' },
    "$[' ']": { field: 'gap' },
  });
  expect(model.declarations[0].fields.map(({ name }) => name)).toEqual(['count', 'gap', undefined]);
  expect(warnings).toEqual([]);
});

test('types under one key, or named like a language’s own, get names of their own', async () => {
  const { model } = await analysisOfCase('names-type-name-clash.jsonl');
  expect(model.declarations.map(({ name }) => name)).toEqual([
    'Root',
    'Item',
    'NestedItem',
    'RootList',
    'RootString',
    'RootMaybe',
  ]);
});

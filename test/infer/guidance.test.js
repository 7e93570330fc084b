import { describe, expect, test } from 'vitest';
import { times } from '../support/lists.js';
import { analysisOf, cycle, shapeOf } from './support.js';

const shapes = times(12, (i) => ({
  shape: cycle(
    [
      { kind: 'dot', size: i, note: `n${i}` },
      { kind: 'line', length: i, note: `n${i}` },
    ],
    i,
  ),
}));
const pair = [{ a: { x: 1, y: 2 }, b: { x: 3, y: 4 } }];

test.each([
  ['as: record', [{ 1001: 1, 1002: 2 }], { $: { as: 'record' } }, 'Root = {1001: int, 1002: int}'],
  [
    'as: dict with fields',
    [{ id: 'a', x: 1, y: 2 }],
    { $: { as: 'dict', fields: ['id'] } },
    'Root = {id: string, *: int}',
  ],
  [
    '.* beside fixed keys',
    [{ id: 1, x: 2 }],
    { $: { as: 'dict', fields: ['id'] }, '$.*': { as: 'float' } },
    'Root = {id: int, *: float}',
  ],
  [
    'a wrapper’s variant by either path',
    [{ a: 1 }, { b: 2 }],
    { $: { as: 'union', tagging: 'wrapper' }, '$<a>': { name: 'One' }, '$.b': { name: 'Two' } },
    'Root = wrapper: One(int) | Two(int)',
  ],
  ['as: dict on a shared type', pair, { '$.b': { as: 'dict' } }, 'Root = {a: {*: int}, b: {*: int}}'],
  [
    'as: tuple and list',
    [{ a: [1, 2], b: [1, 's'] }],
    { '$.a': { as: 'tuple' }, '$.b': { as: 'list' } },
    'Root = {a: (int, int), b: [StringOrInt]}',
    'StringOrInt = untagged: String(string) | Number(int)',
  ],
  [
    'as: float and any',
    [{ a: 1, b: { c: 1 } }],
    { '$.a': { as: 'float' }, '$.b': { as: 'any' } },
    'Root = {a: float, b: any}',
  ],
  [
    'as: enum, open',
    [{ size: 'S', code: 2 }],
    { '$.size': { as: 'enum', open: true }, '$.code': { as: 'enum' } },
    'Root = {size: Size, code: Code}',
    'Size = enum S | …',
    'Code = enum 2',
  ],
  [
    'as: numeric-string',
    [{ a: '12', b: '1.5' }],
    { '$.*': { as: 'numeric-string' } },
    'Root = {a: numeric-string int, b: numeric-string float}',
  ],
  [
    'as: timestamp',
    [{ a: '2026-01-02T03:04:05Z', b: 1700000000, c: 1700000000000, d: '/Date(5)/' }],
    { '$.*': { as: 'timestamp' } },
    'Root = {a: timestamp iso8601, b: timestamp epoch-seconds, c: timestamp epoch-millis, d: timestamp dotnet}',
  ],
  [
    'a type where no sample has a value',
    [{ a: [], b: null }],
    { '$.a[*]': { as: 'int' }, '$.b': { as: 'string' } },
    'Root = {a: [int], b: string | null}',
  ],
  [
    'tag and contents',
    [
      { t: 'a', c: 1 },
      { t: 'b', c: 2 },
    ],
    { $: { as: 'union', tag: 't', contents: 'c' } },
    'Root = on t: A(c: int) | B(c: int)',
  ],
  [
    'tagging: wrapper',
    [{ a: 1 }, { b: 2 }, 'c'],
    { $: { as: 'union', tagging: 'wrapper' } },
    'Root = wrapper: A(int) | B(int) | C',
  ],
  ['tagging: pair', [['a', 'x'], ['b']], { $: { as: 'union', tagging: 'pair' } }, 'Root = pair: A(string) | B'],
  [
    'tagging: untagged',
    [
      { id: 1, a: 1 },
      { id: 2, b: 1 },
    ],
    { $: { as: 'union', tagging: 'untagged' } },
    'Root = untagged: A(A) | B(B)',
    'A = {id: int, a: int}',
    'B = {id: int, b: int}',
  ],
  ['apart', pair, { '$.b': { apart: true } }, 'Root = {a: A, b: B}', 'A = {x: int, y: int}', 'B = {x: int, y: int}'],
  [
    'sameAs',
    [{ a: { x: 1 }, b: { y: 1 } }],
    { '$.b': { sameAs: '$.a', name: 'Both' } },
    'Root = {a: Both, b: Both}',
    'Both = {x?: int, y?: int}',
  ],
  ['sameAs an ancestor', [{ id: 1, next: { id: 2 } }], { '$.next': { sameAs: '$' } }, 'Root = {id: int, next?: Root}'],
  [
    'sameAs between enums',
    [{ a: 'x', b: 'y' }],
    { '$.a': { as: 'enum' }, '$.b': { sameAs: '$.a' } },
    'Root = {a: A, b: A}',
    'A = enum x | y',
  ],
  [
    'a dict of itself',
    [{ a: { b: {} } }],
    { $: { as: 'dict' }, '$.*': { sameAs: '$' } },
    'Root = {*: RootEntry}',
    'RootEntry = {*: RootEntry}',
  ],
  [
    'a path through any place of a shared type',
    pair,
    { '$.b.y': { omit: true }, '$.b': { name: 'Point' } },
    'Root = {a: Point, b: Point}',
    'Point = {x: int}',
  ],
  ['a name for what is no declaration', [{ id: 1 }], { '$.id': { name: 'Id' } }, 'Root = {id: Id}', 'Id = int'],
  [
    'optional, nullable, default and nullIsAbsent',
    [
      { a: 1, b: 1, c: 1, d: 1 },
      { a: 1, b: 1, c: 1, d: null },
    ],
    { '$.a': { optional: true }, '$.b': { nullable: true }, '$.c': { default: 0 }, '$.d': { nullIsAbsent: true } },
    'Root = {a?: int, b: int | null, c?: int, d?: int}',
  ],
  ['ignoreCase', [{ Id: 1 }, { id: 2 }, { ID: 3 }], { $: { ignoreCase: true } }, 'Root = {Id: int}'],
  [
    'a search, and a more specific path that wins over it',
    shapes,
    { '$..note': { omit: true }, '$.shape<kind=line>.note': { omit: false }, '$.shape<kind=dot>': { name: 'Spot' } },
    'Root = {shape: Shape}',
    'Shape = on kind: Spot(SpotShape) | Line(LineShape)',
    'SpotShape = {size: int}',
    'LineShape = {length: int, note: string}',
  ],
  [
    'an omitted variant',
    shapes,
    { '$.shape<kind=dot>': { omit: true }, '$.shape.note': { omit: true } },
    'Root = {shape: Shape}',
    'Shape = on kind: Line(LineShape)',
    'LineShape = {length: int}',
  ],
])('%s', async (_, samples, nodes, ...expected) => {
  const analysis = await analysisOf(samples, nodes);
  expect([...analysis.warnings, ...analysis.contradictions]).toEqual([]);
  expect(shapeOf(analysis)).toEqual(expected);
});

test('remarks, field names and custom types reach the model', async () => {
  const types = { elm: { type: 'Money' } };
  const nodes = {
    $: { doc: 'An order.' },
    '$.p': { as: 'custom', types, field: 'price', doc: 'In cents.', deprecated: true },
  };
  expect((await analysisOf([{ p: 5 }], nodes)).model.declarations[0]).toMatchObject({
    doc: 'An order.',
    fields: [
      {
        key: 'p',
        name: 'price',
        doc: 'In cents.',
        deprecated: true,
        type: { kind: 'custom', wire: { kind: 'int' }, types },
      },
    ],
  });
});

describe('guidance that a sample contradicts', () => {
  test.each([
    [{ as: 'int' }, 1, 1.5, 'this sample has a float'],
    [{ as: 'int' }, 1, 'one', 'this sample has a string'],
    [{ as: 'dict' }, {}, [], 'this sample has an array'],
    [{ as: 'tuple' }, [1, 2], [1], 'this array does not have 2 items'],
    [{ as: 'numeric-string' }, '1', '1 kg', 'this string is no number'],
    [{ as: 'timestamp' }, '2024-02-29', '2023-02-29', 'this string is no ISO 8601 or .NET timestamp'],
    [{ as: 'timestamp' }, '2026-01-02T03:04:05Z', 'today', 'this string is no ISO 8601 or .NET timestamp'],
    [{ as: 'union', tag: 't' }, { t: 'a' }, { t: {} }, 'the tag of this object is no short string'],
    [{ as: 'union', tagging: 'pair' }, ['a', 1], ['a', 1, 2], 'this array is not a tag and its payload'],
  ])('%j names the sample', async (annotation, good, bad, message) => {
    const { contradictions } = await analysisOf([{ v: good }, { v: good }, { v: bad }], { '$.v': annotation });
    const offset = 2 * `${JSON.stringify({ v: good })}\n`.length + '{"v":'.length;
    expect(contradictions).toMatchObject([
      { at: { offset }, problem: { path: '$.v', message: expect.stringContaining(message) } },
    ]);
  });

  test.each([
    [{ '$.a': { as: 'union', tag: 'type' } }, 'no object here has the key "type"'],
    [{ '$.a.x': { sameAs: '$.b' } }, 'has number values where that place has object values'],
  ])('%j', async (nodes, message) => {
    expect((await analysisOf(pair, nodes)).contradictions[0].problem.message).toContain(message);
  });
});

test.each([
  [{ '$.shap<kind=dot>.sise': { omit: true } }, 'The nearest real path is $.shape<kind=dot>.size'],
  [{ '$..nte': { omit: true } }, 'The nearest real path is $.shape<kind=dot>.note'],
  [{ '$.shape': { sameAs: '$.form' } }, 'Its "sameAs", $.form, matches nothing'],
  [{ '$..size': { default: 'big' } }, '"big" is no value of the type at $.shape<kind=dot>.size'],
  [{ $: { optional: true } }, '"optional" is for the fields of a record'],
  [{ '$.shape': { name: 'Root' } }, 'Another type is called Root too'],
])('%j gives a warning', async (nodes, words) => {
  const { warnings } = await analysisOf(shapes, nodes);
  expect(warnings.map(({ message, hint }) => `${message} ${hint}`)).toEqual([expect.stringContaining(words)]);
});

test('a record forced on thousands of keys has them all, and one can still be singled out', async () => {
  const wide = Object.fromEntries(times(3000, (i) => [`key${i}`, { size: i }]));
  const { model } = await analysisOf([wide], {
    $: { as: 'record' },
    '$.key7': { omit: true },
    '$.key9': { as: 'any' },
  });
  const [{ fields, omitted }, ...others] = model.declarations;
  expect([fields.length, omitted, fields[8].type, others.length]).toEqual([2999, ['key7'], { kind: 'any' }, 1]);
});

test('two names for one shared type give a warning', async () => {
  const { warnings } = await analysisOf(pair, { '$.a': { name: 'One' }, '$.b': { name: 'Two' } });
  expect(warnings).toMatchObject([{ path: '$.b', message: expect.stringContaining('one that guidance calls One') }]);
});

test('a union that is apart has variants of its own', async () => {
  const samples = shapes.map(({ shape }) => ({ shape, shadow: shape }));
  const count = async (nodes) => (await analysisOf(samples, nodes)).model.declarations.length;
  expect([await count({}), await count({ '$.shadow': { apart: true } })]).toEqual([4, 7]);
});

describe('variants whose names read alike', () => {
  const samples = times(60, (i) => ({
    unit: cycle(['M', 'm', 'k_m'], i),
    step: cycle(
      [
        ['M', { x: i }],
        ['m', { dx: i }],
        ['Z', i],
      ],
      i,
    ),
  }));
  const namesIn = ({ model }, kind) => model.declarations.find((each) => each.kind === kind);

  test('have paths of their own', async () => {
    const { places } = await analysisOf(samples);
    expect(places.get('$.step').children.map(({ step }) => step)).toEqual(["<'M'>", "<'m'>", '<Z>']);
  });

  test('are annotated one at a time', async () => {
    const analysis = await analysisOf(samples, {
      "$.step<'M'>": { name: 'Jump' },
      '$.unit': { as: 'enum' },
      "$.unit<'m'>": { name: 'Metre' },
      '$.unit<KM>': { name: 'Kilometre' },
    });
    expect(analysis.warnings).toEqual([]);
    expect(namesIn(analysis, 'union').variants.filter(({ name }) => /Jump/.test(name))).toMatchObject([{ tag: ['M'] }]);
    expect(namesIn(analysis, 'enum').cases.filter(({ name }) => /etre/.test(name))).toMatchObject([
      { value: 'm', name: 'Metre' },
      { value: 'k_m', name: 'Kilometre' },
    ]);
  });
});

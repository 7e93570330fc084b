// Small inputs, one for each kind of wrong guess that few values invite. The right results are model-labelled.
import { describe, expect, test } from 'vitest';
import { formatGuidance } from '../../src/guidance/file/format.js';
import { noGuidance } from '../../src/guidance/guidance.js';
import { pinGuidance } from '../../src/infer/pin.js';
import { times } from '../support/lists.js';
import { analysisOf, analysisOfCase, cycle, doubtsOf, infers, shapeOf } from './support.js';

const caseOf = (name, nodes) => analysisOfCase(`few-samples/${name}.jsonl`, nodes);

test.each([
  ['small-dict', 'Root = {name: string, dependencies?: {*: string}}'],
  ['headers', 'Root = {status: int, headers: {*: string}}'],
  ['dict-fixed-keys', 'Root = {data: {*: StringOrList}}'],
  ['enum-of-references', 'Book = {title: string, publisher: string}'],
  ['enum-merged-use', 'NameUse = enum official | usual | maiden', 'CardUse = enum official | usual | temp'],
  ['union-missed', 'RootType = on kind: Class(ClassType) | Interface(InterfaceType) | Enum(EnumType)'],
  ['union-false-presence', 'Config = {provenance?: bool, tag?: string}'],
  [
    'merge-lookalike',
    'Funding = {type?: string, url: string uri}',
    'FundingOrList = untagged: Funding(Funding) | List([Funding])',
  ],
  [
    'split-same-key',
    'Root = {name: string, docs: Docs, parameters: [Parameter]}',
    'Parameter = {name: string, optional: bool, docs: Docs}',
  ],
  ['tuple-inconsistent', 'Root = {translation: (int, float, float), scale: (float, float, float)}'],
  ['name-split-word', 'Closure = {constructs: Constructs}'],
  ['name-by-field', 'Response = untagged: Ref(Ref) | Details(ResponseDetails)'],
  ['name-verbs', 'Path = {summary: string, get: Operation, post: Operation, put: Operation}'],
])('%s', async (name, ...lines) => expect(shapeOf(await caseOf(name))).toEqual(expect.arrayContaining(lines)));

test('two values under a key that seldom has a closed set are an enum, or put up for review', async () => {
  const analysis = await caseOf('enum-missed-stream');
  const isMarked = doubtsOf(analysis).some(([path]) => path === '$.name');
  expect(isMarked || analysis.places.get('$.name').form === 'enum').toBe(true);
});

test('a key whose values all differ is no tag', async () => {
  const { places } = await caseOf('union-on-unique-key');
  expect(places.get('$.declarations[*]').tagKeys ?? []).not.toContain('tag');
  expect([...places].filter(([path]) => path.endsWith('.tag')).map(([, { type }]) => type)).toEqual([
    { kind: 'string' },
  ]);
});

test('a key with one value, that some objects lack, is no tag', async () => {
  expect((await caseOf('union-false')).places.get('$.address[*]').form).toBe('record');
});

test('records stay apart when one key holds a dict of strings in one, and of objects in the other', async () => {
  const { places } = await caseOf('merge-unlike');
  expect(places.get('$.flat.*').declaration).not.toBe(places.get('$.tree.*').declaration);
  expect(places.get('$.flat.*.dependencies').type).toEqual({ kind: 'dict', value: { kind: 'string' } });
});

test('a place with some of the variants of the union above it is that union', async () => {
  const { places } = await caseOf('split-recursion');
  expect(places.get('$.type.collection.elementtype').declaration).toBe(places.get('$.type').declaration);
});

describe('words learned from published schemas', () =>
  infers([
    [
      'make a dict of a few plain keys',
      [{ id: 1, labels: { team: 'a', tier: 'b' } }],
      'Root = {id: int, labels: {*: string}}',
    ],
    [
      'leave the same keys a record elsewhere',
      [{ id: 1, owner: { team: 'a', tier: 'b' } }],
      'Root = {id: int, owner: Owner}',
      'Owner = {team: string, tier: string}',
    ],
    [
      'make an enum of a few values',
      times(10, (i) => ({ status: cycle(['active', 'pending'], i), city: cycle(['oslo', 'lima'], i) })),
      'Root = {status: Status, city: string}',
      'Status = enum active | pending',
    ],
  ]));

test('a set that is likely closed, but still growing, is a string that is put up for review', async () => {
  const analysis = await analysisOf(['active', 'pending', 'failed', 'active'].map((status) => ({ status })));
  expect([shapeOf(analysis), doubtsOf(analysis)]).toEqual([
    ['Root = {status: string}'],
    [['$.status', { as: 'string' }]],
  ]);
});

test('a tag that comes first, with the names of constructors, is found in a few objects whatever its key', async () => {
  const shapes = times(8, (i) =>
    cycle(
      [
        { ctor: 'Circle', radius: i },
        { ctor: 'Box', width: i, height: i },
      ],
      i,
    ),
  );
  expect((await analysisOf(shapes)).places.get('$').tagKeys).toEqual(['ctor']);
});

describe('a field that a few varied samples all have', () => {
  const settings = times(4, (i) => ({
    name: `n${i}`,
    exclude: [`x${i}`],
    [cycle(['verbose', 'cache', 'watch', 'quiet'], i)]: true,
  }));
  const optionalIn = ({ model }) =>
    model.declarations[0].fields.flatMap(({ key, optional }) =>
      optional && key in settings[0] && key in settings[1] ? key : [],
    );

  test('is optional if it seldom is required, and that is put up for review', async () => {
    const analysis = await analysisOf(settings);
    expect([optionalIn(analysis), doubtsOf(analysis)]).toEqual([['exclude'], [['$.exclude', { optional: true }]]]);
  });

  test.each([
    ['guidance says so', settings, { '$.exclude': { optional: false } }],
    ['its record is pinned', settings, { $: { as: 'record', apart: true, name: 'Root' } }],
    ['the samples are many', times(24, (i) => ({ ...cycle(settings, i), name: `n${i}` })), {}],
    ['the samples do not vary', times(4, () => settings[0]), {}],
  ])('is required if %s', async (_, samples, nodes) =>
    expect(optionalIn(await analysisOf(samples, nodes))).toEqual([]),
  );

  test('stays optional when pinned', async () => {
    const { nodes } = JSON.parse(formatGuidance(pinGuidance(await analysisOf(settings), noGuidance)));
    expect(optionalIn(await analysisOf(settings, nodes))).toEqual(['exclude']);
  });
});

test.each(['$.headers.etag', '$..etag'])('%s stays a field of a dict that is only guessed', async (path) => {
  const analysis = await caseOf('headers', { [path]: { field: 'version' } });
  expect(shapeOf(analysis)).toContain('Headers = {etag?: string, *: string}');
  expect([analysis.model.declarations[1].fields[0].name, analysis.warnings]).toEqual(['version', []]);
});

test('two like types that are kept apart are put up for review, and either answer settles it', async () => {
  const samples = times(30, (i) => ({
    sender: { handle: `h${i}`, avatar: `a${i}`, flair: i, karma: i },
    guest: { handle: `g${i}`, avatar: `b${i}`, flair: i, expires: i },
  }));
  const analysis = await analysisOf(samples);
  const [[path, accept]] = doubtsOf(analysis);
  const { about, alternatives } = analysis.places.get(path).decisions.at(-1);
  expect([about, accept]).toEqual(['sharing', { apart: true }]);
  const [apart, same] = await Promise.all(
    [accept, alternatives[0].annotation].map((each) => analysisOf(samples, { [path]: each })),
  );
  expect([apart.model, doubtsOf(apart)]).toEqual([analysis.model, []]);
  expect([same.model.declarations.length, doubtsOf(same)]).toEqual([2, []]);
});

test('to give a type the name that it has changes no other name', async () => {
  const samples = [{ a: { id: 1, plan: { seats: 1 } }, b: { code: 'x', on: true, plan: { route: 'r' } } }];
  const { model, places } = await analysisOf(samples);
  const { declaration } = places.get('$.a.plan');
  expect(declaration).not.toBe('Plan');
  expect((await analysisOf(samples, { '$.a.plan': { name: declaration } })).model).toEqual(model);
});

describe('names', () => {
  const order = (i) => ({ id: i, total: i + 0.5 });
  const namesIn = async (sample, nodes) =>
    (await analysisOf([sample], nodes)).model.declarations.map(({ name }) => name).join(' ');

  test.each([
    [
      'under a key that says nothing come from the plural above',
      { orders: { next: 1, data: times(2, order) } },
      'Root Orders Order',
    ],
    [
      'do so through several such keys',
      { orders: { data: { results: times(2, order) } } },
      'Root Orders OrdersData Order',
    ],
    [
      'do so for nodes and edges',
      { orders: { edges: times(2, (i) => ({ cursor: `c${i}`, node: order(i) })) } },
      'Root Orders OrderEdge Order',
    ],
    ['do not come from a singular above', { cart: { id: 1, items: times(2, order) } }, 'Root Cart CartItem'],
    ['need no word for being in a list', { address: [{ street: 's', zip: 1 }] }, 'Root Address'],
  ])('%s', async (_, sample, names) => expect(await namesIn(sample)).toBe(names));
});

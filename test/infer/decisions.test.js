import { describe, expect, test } from 'vitest';
import { mergeCandidates } from '../../src/infer/merge-candidates.js';
import { times } from '../support/lists.js';
import { analysisOf, analysisOfText, cycle, infers, shapeOf } from './support.js';

describe('dicts', () =>
  infers([
    ['at the root', times(6, (i) => ({ [`2026-01-0${i + 1}`]: i, [`2026-02-0${i + 1}`]: i })), 'Root = {*: int}'],
    [
      'small, with keys that are versions',
      [{ name: 'a', sizes: { '1.0.0': 3, '1.1.0': 4 } }],
      'Root = {name: string, sizes: {*: int}}',
    ],
    [
      'with a fixed key beside the free ones',
      times(12, (i) => ({ total: i, [`north${i}`]: { sold: i, left: 1 }, [`south${i}`]: { sold: 2, left: i } })),
      'Root = {total: int, *: RootEntry}',
      'RootEntry = {sold: int, left: int}',
    ],
    [
      'wide, whose steady keys hold two kinds of value',
      times(6, (i) => ({
        id: i,
        costs: Object.fromEntries(
          times(120 + 20 * i, (k) => [
            `part_${k.toString(26).replace(/\d/g, (d) => 'qrstuvwxyz'[d])}`,
            (i + k) % 2 ? k : times(k % 5, (n) => n),
          ]),
        ),
      })),
      'Root = {id: int, costs: {*: IntOrList}}',
      'IntOrList = untagged: List([int]) | Number(int)',
    ],
    [
      'of one version that never changes',
      times(20, (i) => ({ id: i, builds: { 15.5: `b${i}` } })),
      'Root = {id: int, builds: {*: string}}',
    ],
    [
      'whose values are a few words',
      times(30, (i) => ({
        id: i,
        grants: Object.fromEntries(
          times(14, (k) => [`area${'abcdefghijklmn'[k]}`, cycle(['read', 'write'], i + k)]).filter(
            (_, k) => (i + k) % 3,
          ),
        ),
      })),
      'Root = {id: int, grants: {*: Grant}}',
      'Grant = enum write | read',
    ],
    [
      'of anything, where keys and kinds keep changing',
      times(60, (i) => ({
        id: i,
        extra: { [`a${i}x`]: cycle([1, 's', [i], { [`k${i}`]: 1 }], i), [`b${i}x`]: cycle([true, { n: [] }, 'z'], i) },
      })),
      'Root = {id: int, extra: {*: any}}',
    ],
    [
      'of two kinds of value, which make a union',
      times(30, (i) => ({
        id: i,
        tasks: { [`*.a${i}`]: `run ${i}`, [`*.b${i}`]: [`x ${i}`, 'y', `z ${i}`].slice(i % 2) },
      })),
      'Root = {id: int, tasks: {*: StringOrList}}',
      'StringOrList = untagged: List([string]) | String(string)',
    ],
    [
      'of one member, under a plural, whose key is not written as fields are',
      times(12, (i) => ({
        runId: i,
        jobName: `j${i}`,
        buildFlags: { UseCache: { enabled: i > 3 } },
        targets: { main: { port: i } },
      })),
      'Root = {runId: int, jobName: string, buildFlags: {*: BuildFlag}, targets: Targets}',
      'BuildFlag = {enabled: bool}',
      'Targets = {main: Main}',
      'Main = {port: int}',
    ],
    [
      'under a key that is a dict elsewhere',
      [
        {
          all: { layer: Object.fromEntries(times(30, (i) => [`v1.${i}`, { depth: i, lit: true }])), size: 1 },
          one: { layer: { top: { depth: 1, lit: true } }, tint: 'x' },
        },
      ],
      'Root = {all: All, one: One}',
      'All = {layer: {*: Layer}, size: int}',
      'Layer = {depth: int, lit: bool}',
      'One = {layer: {*: Layer}, tint: string}',
    ],
    ['whose key is a pattern', [{ id: 1, match: { '^x-': 1, '^[a-z]+$': 2 } }], 'Root = {id: int, match: {*: int}}'],
  ]));

describe('sharing', () => {
  const address = (i) => ({ street: `s${i}`, zip: i });
  const sum = (depth) =>
    depth ? { type: 'add', terms: [sum(depth - 1), { type: 'num', n: depth }] } : { type: 'num', n: 0 };
  const team = (depth) => ({ title: `t${depth}`, people: depth ? [{ age: depth, leads: team(depth - 1) }] : [] });
  infers([
    [
      'names one type by the word its places share',
      times(3, (i) => ({ billingAddress: address(i), shippingAddress: address(i + 9) })),
      'Root = {billingAddress: Address, shippingAddress: Address}',
      'Address = {street: string, zip: int}',
    ],
    [
      'keeps different records under one key apart, by their parents’ names',
      [{ endpoint: { port: 1, options: { tls: true } }, model: { size: 2, options: { layers: 3 } } }],
      'Root = {endpoint: Endpoint, model: Model}',
      'Endpoint = {port: int, options: EndpointOptions}',
      'EndpointOptions = {tls: bool}',
      'Model = {size: int, options: ModelOptions}',
      'ModelOptions = {layers: int}',
    ],
    [
      'does not rest on a key that anything can have',
      times(9, (i) => ({
        license: { name: `l${i}`, ...(i === 1 && { spdx: 'x' }) },
        xml: { name: `x${i}`, ...(i === 2 && { wrapped: true }) },
      })),
      'Root = {license: License, xml: Xml}',
      'License = {name: string, spdx?: string}',
      'Xml = {name: string, wrapped?: bool}',
    ],
    [
      'joins places under one key whose fields are all rare',
      times(80, (i) => ({
        head: { size: i, notes: { ...(i === 1 && { shut: true }), ...(i % 2 && { mark: i }) } },
        foot: { page: i, notes: { ...(i % 4 > 0 && { shut: true }), ...(i === 2 && { mark: i }) } },
      })),
      'Root = {head: Head, foot: Foot}',
      'Head = {size: int, notes: Notes}',
      'Notes = {shut?: bool, mark?: int}',
      'Foot = {page: int, notes: Notes}',
    ],
    [
      'finds recursion through a union',
      times(6, sum),
      'Root = on type: Num(Num) | Add(Add)',
      'Num = {n: int}',
      'Add = {terms: [Root]}',
    ],
    [
      'finds mutual recursion',
      [team(4)],
      'Root = {title: string, people: [Person]}',
      'Person = {age: int, leads: Root}',
    ],
  ]);

  test('ranks the types that a place could be merged with', async () => {
    const analysis = await analysisOf([{ a: { x: 1, y: 1, p: 1 }, far: { z: 1 }, b: { x: 1, y: 1, q: 1 } }]);
    expect(mergeCandidates(analysis, '$.a')[0]).toEqual({
      path: '$.b',
      declaration: 'B',
      fit: 0.5,
      onlyHere: ['p'],
      onlyThere: ['q'],
    });
  });
});

describe('tuples', () =>
  infers([
    [
      'of lists that hold different kinds',
      times(9, (i) => ({ link: [times(1 + (i % 3), (k) => `w${i}${k}`), times(1 + (i % 4), (k) => k)] })),
      'Root = {link: ([string], [int])}',
    ],
    ['are not shown by copies of one array', times(60, () => ({ version: [1, 22, 2] })), 'Root = {version: [int]}'],
  ]));

describe('enums are not made of', () => {
  const under = (values, count) => times(count, (i) => ({ pick: cycle(values, i) }));
  infers([
    [
      'values that each occur twice',
      under(['ash', 'elm', 'fir', 'oak', 'yew', 'bay', 'box', 'fig'], 16),
      'Root = {pick: string}',
    ],
    ['words in several scripts', under(['midi', 'полдень', '正午', 'ظهر', '정오'], 40), 'Root = {pick: string}'],
    ['code', under(['int[]', 'f(x)', 'text', 'a,b'], 60), 'Root = {pick: string}'],
  ]);
  infers([
    ['but one script is as good as another', under(['да', 'нет'], 60), 'Root = {pick: Pick}', 'Pick = enum да | нет'],
  ]);
});

test.each([
  [[[], []], 'Every sample is [], so the type takes any JSON inside.'],
  [[{}, [], null], 'Every sample is [] or {} or null, so the type takes any JSON inside.'],
  [[null], 'Every sample is null, so the type takes any JSON.'],
  [[[], [1]]],
  [[{ tags: [] }]],
  [[null, 1]],
])('samples %j are warned of only if all are empty', async (samples, ...expected) => {
  expect((await analysisOf(samples)).warnings.map(({ message }) => message)).toEqual(expected);
});

test('strings have formats, and text is no enum however it repeats', async () => {
  const samples = times(60, (i) => ({
    day: `2026-01-0${1 + (i % 3)}`,
    home: `https://example.com/${i % 2}`,
    login: cycle(['ann', 'bob'], i),
  }));
  expect(shapeOf(await analysisOf(samples))).toEqual(['Root = {day: string date, home: string uri, login: string}']);
});

test('a decision gives its reason in numbers, and its rivals', async () => {
  const samples = times(30, (i) =>
    cycle(
      [
        { op: 'move', dx: i, hand: 'left' },
        { op: 'say', text: `t${i}`, hand: cycle(['left', 'right', 'right'], i) },
      ],
      i,
    ),
  );
  const { decisions, tagCandidates } = (await analysisOf(samples)).places.get('$');
  expect(decisions[0]).toMatchObject({
    choice: 'a union on "op"',
    accept: { as: 'union', tag: 'op' },
    source: 'inferred',
  });
  expect(decisions[0].reason).toMatch(/^The 2 values of "op" explain 100%/);
  expect(decisions[0].confidence).toBeGreaterThan(0.8);
  expect(decisions[0].alternatives[0].choice).toBe('a record');
  expect(tagCandidates.map(({ keys }) => keys)).toEqual([['op'], ['hand']]);
});

test.each([
  ['objects', '{"a":', '}', 'Root = {a: RootOrInt}'],
  ['arrays', '[', ']', 'Root = [[[[[[[[any]]]]]]]]'],
])('%s may nest a thousand deep', async (_, open, close, root) => {
  expect(shapeOf(await analysisOfText(`${open.repeat(1000)}1${close.repeat(1000)}`))[0]).toBe(root);
});

test('an enum is compared for merging by the values of all its uses', () => {
  const place = (path, declaration) => [path, { path, declaration, form: 'enum', children: [], slot: {} }];
  const declared = (name, values) => ({ kind: 'enum', name, cases: values.map((value) => ({ name: value, value })) });
  const model = { declarations: [declared('A', ['x', 'y']), declared('B', ['y', 'z'])] };
  const places = new Map([place('$.a', 'A'), place('$.b', 'B')]);
  expect(mergeCandidates({ model, places }, '$.a')).toMatchObject([{ onlyHere: ['x'], onlyThere: ['z'] }]);
});

test('a type that recurs is not taken for one nested too deep', async () => {
  const samples = [
    [[{ type: 'a', a: '' }]],
    { a: { type: 'b', a: [] } },
    {
      1001: [
        { b: {}, a: {}, type: 1.5 },
        { type: 'b', a: 0 },
      ],
    },
    { type: 'b', a: { b: 7 } },
    [{ b: { items: { type: 'b' } } }],
    { b: { type: 'b', a: [], 'x y': { 1001: { type: null, a: 0 }, items: 'a' } } },
    { 1001: { a: 'list', type: {}, b: 1.5 }, a: { type: 'a' } },
    { b: { type: null, a: {} } },
    { type: 'b', a: [] },
  ];
  expect(shapeOf(await analysisOf(samples)).filter((line) => line.includes(': any'))).toEqual([]);
});

import { describe, expect, test } from 'vitest';
import { mergeCandidates } from '../../src/infer/merge-candidates.js';
import { times } from '../support/lists.js';
import { analysisOf, analysisOfText, cycle, sketch } from './support.js';

const infers = (rows) =>
  test.each(rows)('%s', async (_, samples, ...expected) => expect(sketch(await analysisOf(samples))).toEqual(expected));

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
  ]));

describe('unions', () =>
  infers([
    [
      'with the payload under one key',
      times(12, (i) =>
        cycle([{ kind: 'click', data: { x: i, y: 1 } }, { kind: 'key', data: { code: i } }, { kind: 'blur' }], i),
      ),
      'Root = on kind: Click(data: ClickData) | Key(data: KeyData) | Blur',
      'ClickData = {x: int, y: int}',
      'KeyData = {code: int}',
    ],
    [
      'of wrappers, with bare strings for variants that have no payload',
      times(18, (i) => cycle([{ circle: { radius: i } }, { label: `text ${i}` }, 'empty'], i)),
      'Root = wrapper: Circle(Circle) | Label(string) | Empty',
      'Circle = {radius: int}',
    ],
    [
      'of pairs',
      times(18, (i) => cycle([['move', { dx: i }], ['wait', i], ['stop']], i)),
      'Root = pair: Move(Move) | Wait(int) | Stop',
      'Move = {dx: int}',
    ],
    [
      'with no tag and no key in common',
      times(12, (i) =>
        cycle(
          [
            { street: `s${i}`, zip: i },
            { lat: 0.5, lon: 0.5 + i },
          ],
          i,
        ),
      ),
      'Root = untagged: Street(Street) | Lat(Lat)',
      'Street = {street: string, zip: int}',
      'Lat = {lat: float, lon: float}',
    ],
    [
      'whose tag is absent for one variant',
      times(30, (i) => cycle([{ text: `t${i}` }, { type: 'image', width: i }, { type: 'video', seconds: i }], i)),
      'Root = on type: Default(RootDefault) | Image(Image) | Video(Video)',
      'RootDefault = {text: string}',
      'Image = {width: int}',
      'Video = {seconds: int}',
    ],
    [
      'on a number or null',
      times(30, (i) => cycle([{ op: 1, beat: i }, { op: 2, token: `t${i}` }, { op: null }], i)),
      'Root = on op: 1(Op1) | 2(Op2) | Null',
      'Op1 = {beat: int}',
      'Op2 = {token: string}',
    ],
    [
      'on a boolean',
      times(30, (i) =>
        cycle(
          [
            { ok: true, rows: [i] },
            { ok: false, reason: `r${i}` },
          ],
          i,
        ),
      ),
      'Root = on ok: True(OkTrue) | False(OkFalse)',
      'OkTrue = {rows: [int]}',
      'OkFalse = {reason: string}',
    ],
    [
      'on two fields together',
      times(60, (i) => ({
        noun: cycle(['user', 'team'], i),
        verb: cycle(['add', 'add', 'drop', 'drop'], i),
        [cycle(['a', 'b', 'c', 'd'], i)]: i,
      })),
      'Root = on noun,verb: UserAdd(UserAdd) | TeamAdd(TeamAdd) | UserDrop(UserDrop) | TeamDrop(TeamDrop)',
      'UserAdd = {a: int}',
      'TeamAdd = {b: int}',
      'UserDrop = {c: int}',
      'TeamDrop = {d: int}',
    ],
    [
      'share a payload between variants with the same fields',
      times(30, (i) =>
        cycle(
          [
            { op: 'push', depth: i },
            { op: 'pop', depth: i },
            { op: 'log', text: `t${i}` },
          ],
          i,
        ),
      ),
      'Root = on op: Push(PushOrPop) | Pop(PushOrPop) | Log(Log)',
      'PushOrPop = {depth: int}',
      'Log = {text: string}',
    ],
    [
      'where one variant outnumbers the other by a thousand',
      times(4000, (i) => (i % 1000 === 999 ? { type: 'crash', signal: i, core: true } : { type: 'tick', load: i })),
      'Root = on type: Tick(Tick) | Crash(Crash)',
      'Tick = {load: int}',
      'Crash = {signal: int, core: bool}',
    ],
    [
      'are not made of a measure that has a tag’s name',
      times(30, (i) =>
        cycle(
          [
            { t: 361, size: i, hold: 1 },
            { t: 720, size: i },
          ],
          i,
        ),
      ),
      'Root = {t: int, size: int, hold?: int}',
    ],
    [
      'are not made of a field that predicts nothing',
      times(40, (i) => ({
        type: cycle(['gold', 'iron'], i),
        ...(i % 3 && { note: `n${i}` }),
        ...(i % 5 && { rank: i }),
      })),
      'Root = {type: RootType, note?: string, rank?: int}',
      'RootType = enum gold | iron',
    ],
    [
      'are not made of an id, however often its object repeats',
      times(40, (i) =>
        cycle(
          [
            { ticket: 7, size: 1, age: 3, seat: 3, a: 1 },
            { ticket: 8, size: 2, age: 4, seat: 4, b: 1 },
            { ticket: 9, size: 3, age: 5, seat: 5, c: 1 },
          ],
          i,
        ),
      ),
      'Root = {ticket: int, size: int, age: int, seat: int, c?: int, b?: int, a?: int}',
    ],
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

test('strings have formats, and text is no enum however it repeats', async () => {
  const samples = times(60, (i) => ({
    day: `2026-01-0${1 + (i % 3)}`,
    home: `https://example.com/${i % 2}`,
    login: cycle(['ann', 'bob'], i),
  }));
  expect(sketch(await analysisOf(samples))).toEqual(['Root = {day: string date, home: string uri, login: string}']);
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
  expect(decisions[0].confidence).toBeGreaterThan(0.95);
  expect(decisions[0].alternatives[0].choice).toBe('a record');
  expect(tagCandidates.map(({ keys }) => keys)).toEqual([['op'], ['hand']]);
});

test.each([
  ['objects', '{"a":', '}', 'Root = {a: RootOrInt}'],
  ['arrays', '[', ']', 'Root = [[[[[[[[any]]]]]]]]'],
])('%s may nest a thousand deep', async (_, open, close, root) => {
  expect(sketch(await analysisOfText(`${open.repeat(1000)}1${close.repeat(1000)}`))[0]).toBe(root);
});

test('an enum is compared for merging by the values of all its uses', () => {
  const place = (path, declaration) => [path, { path, declaration, form: 'enum', children: [], slot: {} }];
  const declared = (name, values) => ({ kind: 'enum', name, cases: values.map((value) => ({ name: value, value })) });
  const model = { declarations: [declared('A', ['x', 'y']), declared('B', ['y', 'z'])] };
  const places = new Map([place('$.a', 'A'), place('$.b', 'B')]);
  expect(mergeCandidates({ model, places }, '$.a')).toMatchObject([{ onlyHere: ['x'], onlyThere: ['z'] }]);
});

import { expect, test } from 'vitest';
import { times } from '../support/lists.js';
import { analysisOf, cycle, shapeOf } from './support.js';

const spot = (i) => ({ line: i, column: 2 * i });

test.each([
  [
    'two fields with one type',
    times(3, (i) => ({ id: i, span: { start: spot(i), end: spot(i + 1) } })),
    'Span StartOrEnd',
  ],
  ['the plural of an axis', [{ id: 1, axes: [{ min: 1 }] }], 'Axis'],
  ['a key that is only an s', [{ id: 1, s: [{ x: 1 }] }], 'SItem'],
  [
    'words run together',
    [
      {
        requestId: 1,
        requestbudget: { rate: 1 },
        cachetype: { ttl: 1 },
        install: 1,
        installation: { at: 1 },
        prototype: { of: 1 },
      },
    ],
    'RequestBudget CacheType Installation Prototype',
  ],
  [
    'a word that needs its owner',
    [{ id: 1, edit: { at: 1, from: { size: 1 }, body: { text: 'x' } } }],
    'Edit EditFrom EditBody',
  ],
  ['a list whose key says nothing', [{ id: 1, fonts: { total: 1, list: [{ ascent: 1 }] } }], 'Fonts Font'],
  ['an enum in a list', times(40, (i) => ({ id: i, arch: [cycle(['arm', 'mips'], i)] })), 'Arch'],
  [
    'a payload of many variants',
    times(40, (i) => ({
      id: i,
      marks: [
        { type: cycle(['bold', 'italic', 'struck'], i), inside: i },
        { type: 'link', href: `h${i}` },
        { type: 'link', href: 'x' },
      ].slice(0, 2 + (i % 2)),
    })),
    'Mark MarkWithInside LinkMark',
  ],
  [
    'payloads under one key',
    times(40, (i) => ({
      id: i,
      calls: [
        { method: 'job.started', params: { pid: i } },
        { method: 'job.failed', params: { pid: i } },
        { method: 'log', params: { text: `t${i}`, line: i } },
      ],
    })),
    'Call JobStartedOrFailedParams LogParams',
  ],
  [
    'tags that differ in letter case',
    times(40, (i) => ({
      id: i,
      moves: [
        { type: 'M', x: i },
        { type: 'm', dx: i },
      ],
    })),
    'Move MUpperMove MLowerMove',
  ],
  [
    'a type under a few of many fields',
    times(3, (i) => {
      const person = { login: `l${i}`, karma: i };
      const counts = Object.fromEntries([...'abcdefghijklmn'].map((key) => [`${key}Count`, i]));
      return { title: 't', ticket: { title: 't', user: person, closer: person, assignee: person, ...counts } };
    }),
    'Ticket User',
  ],
  [
    'a union that many others have under a word of the languages',
    times(20, (i) => {
      const type = cycle(
        [
          { kind: 'named', label: `n${i}` },
          { kind: 'sized', bits: i },
        ],
        i,
      );
      const owner = (...keys) => ({ type, ...Object.fromEntries(keys.map((key) => [key, i])) });
      return { id: i, alias: owner('a', 'b'), getter: owner('c', 'd'), field: owner('e', 'f'), local: owner('g', 'h') };
    }),
    'Alias RootType NamedType SizedType Getter Field Local',
  ],
  [
    'variants with numbers for tags',
    times(30, (i) => ({
      id: i,
      layers: [
        cycle(
          [
            { type: 1, tint: i },
            { type: 2, blur: `b${i}` },
          ],
          i,
        ),
      ],
    })),
    'Layer LayerType1 LayerType2',
  ],
  [
    'the object among several kinds',
    times(30, (i) => ({ id: i, backing: cycle([{ sum: i, mode: cycle(['once', 'yearly'], i) }, [i], `b${i}`], i) })),
    'Backing BackingDetails BackingMode',
  ],
])('%s', async (_, samples, expected) => {
  const [, ...declarations] = (await analysisOf(samples)).model.declarations;
  expect(declarations.map(({ name }) => name).join(' ')).toBe(expected);
});

test('a variant does not repeat the name of its union', async () => {
  const samples = times(9, (i) => ({
    launch: cycle([{ file: `f${i}` }, `e${i}`], i),
    tool: { size: i, launch: { line: i } },
  }));
  expect(shapeOf(await analysisOf(samples))[1]).toBe(
    'LaunchOrString = untagged: Object(LaunchDetails) | String(string)',
  );
});

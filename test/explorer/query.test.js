// From a number to its samples, and from a filter to its numbers, on real files.
import { describe, expect, test } from 'vitest';
import { findCorpus } from '../../src/corpus/find.js';
import { listSamples } from '../../src/explorer/query/list-samples.js';
import { readOutline } from '../../src/explorer/query/outline.js';
import { rowAt } from '../../src/explorer/state/navigation/rows.js';
import { findContrasts } from '../../src/explorer/state/samples/contrasts.js';
import { typedValue } from '../../src/explorer/state/samples/values.js';
import { parsePath } from '../../src/guidance/path.js';
import { corpusOf, folderOf, linesOf } from '../support/corpora.js';
import { services } from '../support/program.js';
import { expectNumbersToLeadToSamples, explored } from './support/numbers.js';

const long = 'x'.repeat(200);
const streamed = { tokens: 6 };

/** Each has samples, and the guidance that gives them a form. */
const forms = {
  'a tagged union with free keys': [
    [{ t: 'a', k: 1 }, { j: 2, t: 'a' }, { t: 'b', n: true }, { n: false }],
    { $: { as: 'union', tag: 't' }, '$<t=a>': { as: 'dict' } },
  ],
  'a nested tag': [[{ m: { t: 1 }, a: 1 }, { m: { t: 2 }, b: 2 }, { m: { t: 2 } }], { $: { as: 'union', tag: 'm.t' } }],
  'markers among other kinds': [
    [{ r: 1, s: 1 }, { s: 2 }, { o: 3 }, 'text', null, [1.5, -40]],
    { '$<Object>': { as: 'union', tagging: 'untagged', markers: ['r', 's'] } },
  ],
  'wrappers and bare names': [
    [{ circle: { r: 1 } }, { circle: {} }, { square: 2 }, 'empty', 'empty'],
    { $: { as: 'union', tagging: 'wrapper' } },
  ],
  pairs: [[['move', { x: 1 }], ['move', {}], ['stop'], ['say', 'hi']], { $: { as: 'union', tagging: 'pair' } }],
  'tuples and long strings': [
    [
      [1, `${long}a`],
      [2, `${long}b`],
      [2, `${long}b`],
    ],
    { $: { as: 'tuple' } },
  ],
  'keys in any case beside a dict': [
    [{ ID: 1, a: 'x' }, { id: 2, b: 'y', a: 'y' }, { c: 'z' }],
    { $: { as: 'dict', fields: ['id'], ignoreCase: true } },
  ],
  'a type inside itself': [
    [
      { v: 1, kids: [{ v: 2, kids: [{ kids: [], leaf: true }] }] },
      { v: 3, kids: [] },
    ],
    { '$.kids[*]': { sameAs: '$' } },
  ],
  'JSON inside strings': [[{ body: '{"a": [1, 2]}' }, { body: '{"b": "\\u00e9"}' }], { '$.body': { as: 'json' } }],
};

describe.each([
  ['whole', undefined],
  ['streamed', streamed],
])('every number is that of the samples found, with samples read %s', (_, sizes) => {
  test.each(Object.entries(forms))('%s', async (__, [samples, nodes]) => {
    await expectNumbersToLeadToSamples(await corpusOf({ 'a.jsonl': linesOf(samples) }), { nodes, sizes });
  });
});

test('every number of the sample services is that of the samples found', async () => {
  await expectNumbersToLeadToSamples(await findCorpus([services]));
});

test('a sample is listed at the line of its first hit, and the rest are those that lack it', async () => {
  const corpus = await corpusOf({
    'a.json': '{"xs": [\n{},\n {"k": "one"},\n{"k": "two"}]}',
    'b.json': '\n{"xs": [{}]}',
  });
  const { analysis, list } = await explored(corpus, { nodes: { '$.xs[*]': { as: 'record' } } });
  const row = rowAt(analysis, '$.xs[*].k');
  const value = { keys: ['xs', 1, 'k'], preview: '"one"' };
  expect(await list({ row }, 'has')).toMatchObject({
    entries: [{ file: 'a.json', line: 3, column: 8, hits: 2, value }],
    searched: 2,
    isComplete: true,
  });
  expect((await list({ row }, 'lacks')).entries).toMatchObject([{ file: 'b.json', line: 2 }]);
  expect((await list({ row }, 'somewhere-lacks')).entries.map(({ value }) => value.keys)).toEqual([
    ['xs', 0],
    ['xs', 0],
  ]);
});

test.each([
  ['1.5', 2],
  ['9007199254740993', 1],
  ['"1.5"', 1],
  ['a b', 1],
])('the typed value %s is in %d samples', async (text, found) => {
  const corpus = await corpusOf({ 'a.jsonl': '1.5\n1.50\n"1.5"\n"a\\u0020b"\n9007199254740993\n9007199254740992\n' });
  const { analysis, list } = await explored(corpus);
  const row = rowAt(analysis, '$');
  expect((await list({ row, value: typedValue(text, row.place) }, 'has')).found).toBe(found);
});

test('a field of a shared type is found at every use, or on request at its own path', async () => {
  const user = (login) => ({ login, ...(login === 'a' && { bio: '' }) });
  const samples = ['ab', 'ba', 'bb'].map(([from, to]) => ({ from: user(from), to: [user(to)] }));
  const { analysis, list } = await explored(await corpusOf({ 'a.jsonl': linesOf(samples) }), {
    nodes: { '$.to[*]': { sameAs: '$.from' } },
  });
  const lines = async (path, stance, more) =>
    (await list({ row: rowAt(analysis, path), ...more }, stance)).entries.map(({ line }) => line);
  const value = typedValue('a', rowAt(analysis, '$.from.login').place);
  expect(await lines('$.from.login', 'has', { value })).toEqual([1, 2]);
  expect(await lines('$.to[*].login', 'has', { value, isOnePath: true })).toEqual([2]);
  expect(await lines('$.from.bio', 'lacks', { isOnePath: true })).toEqual([2, 3]);
  expect(await lines('$.to[*].bio', 'somewhere-lacks', { isOnePath: true })).toEqual([1, 3]);
});

test('what sets filtered samples apart is what differs by more than chance, and not the filter itself', async () => {
  const samples = Array.from({ length: 60 }, (_, id) => ({
    ...(id < 20 ? { paid: true, card: 'x' } : {}),
    ...(id % 2 ? { note: '' } : {}),
    ...(id === 3 ? { rare: 1 } : {}),
    id,
  }));
  const { analysis, filtered, conditionOf } = await explored(await corpusOf({ 'a.jsonl': linesOf(samples) }), {
    nodes: { $: { as: 'record' }, '$.id': { omit: true } },
  });
  const paid = { row: rowAt(analysis, '$.paid') };
  expect(
    findContrasts(analysis, await filtered([conditionOf(paid)]), [{ place: '$.paid', hasValue: false }]),
  ).toMatchObject([{ path: '$.card', here: { count: 20, of: 20 }, others: { count: 0, of: 40 } }]);
});

test.each([undefined, streamed])(
  'text is found in any key or value, the earliest first, with sizes %o',
  async (sizes) => {
    const corpus = await corpusOf({
      'a.jsonl': linesOf([{ a: [{ b: 'a Needle' }], needles: 1 }, { a: [] }, { NEEDLE: {} }]),
    });
    const { analysis, list } = await explored(corpus, { sizes, nodes: { $: { as: 'any' } } });
    expect((await list({ row: rowAt(analysis, '$'), text: 'needle' }, 'has')).entries).toMatchObject([
      { line: 1, hits: 2, value: { keys: ['a', 0, 'b'] } },
      { line: 3, hits: 1 },
    ]);
  },
);

test('filters stack, and narrow a list', async () => {
  const { analysis, list, filtered, conditionOf } = await explored(
    await corpusOf({ 'a.jsonl': linesOf([{ a: 1, b: 1, c: 1 }, { a: 1, c: 1 }, { a: 1 }, { c: 1 }]) }),
    { nodes: { $: { as: 'record' } } },
  );
  const [a, b, c] = ['a', 'b', 'c'].map((key) => ({ row: rowAt(analysis, `$.${key}`) }));
  const filters = [conditionOf(a), conditionOf(b, 'lacks')];
  expect((await filtered(filters)).places.get('$').children.map(({ count, of }) => [count, of])).toEqual([
    [2, 2],
    [0, 2],
    [1, 2],
  ]);
  expect(await list(c, 'has', filters)).toMatchObject({ searched: 2, entries: [{ line: 2 }] });
});

test('the samples of a large document that turns out bad are taken back, and it is counted as unread', async () => {
  const corpus = await corpusOf({ 'a.json': `[${'{"k": 1},'.repeat(40)} oops]`, 'b.json': '[{"k": 2}]' });
  const { analysis, list } = await explored(corpus, {
    at: parsePath('$[*]'),
    sizes: { tokens: 6, chunk: 32, window: 64 },
  });
  expect(await list({ row: rowAt(analysis, '$.k') }, 'has')).toMatchObject({
    entries: [{ file: 'b.json' }],
    found: 1,
    searched: 1,
    unread: 1,
  });
});

test('the samples of another root do not lack a field, but do lack a root', async () => {
  const folder = folderOf({ 'users.jsonl': '{"id": 1}\n{"id": 2, "bio": ""}', 'orders.jsonl': '{"total": 3}' });
  const { analysis, list } = await explored(await findCorpus([folder], { each: true }));
  const [user] = analysis.places.get('$').children.filter(({ label }) => label.startsWith('User'));
  const files = async (path) => (await list({ row: rowAt(analysis, path) }, 'lacks')).entries.map(({ file }) => file);
  expect(await files(`$${user.step}.bio`)).toEqual(['users.jsonl']);
  expect(await files(`$${user.step}`)).toEqual(['orders.jsonl']);
});

test('the first sample is told before the search ends, and a search that is ended never claims to be complete', async () => {
  const corpus = await corpusOf({ 'a.json': '{"k": 1}', 'b.json': '{"k": 2}' });
  const { analysis, conditionOf } = await explored(corpus);
  const controller = new AbortController();
  const reports = [];
  const asked = conditionOf({ row: rowAt(analysis, '$.k') });
  await listSamples(corpus, {}, { filters: [], asked }, controller.signal, (progress) => {
    reports.push(progress);
    controller.abort();
  });
  expect(reports).toMatchObject([{ found: 1, isComplete: false }]);
});

test.each([undefined, streamed])(
  'an outline has the way to a value, and a page around it, with sizes %o',
  async (sizes) => {
    const text = JSON.stringify({
      first: [1, 2, 3, 4, 5, 6, 7],
      items: Array.from({ length: 500 }, (_, id) => ({ id })),
    });
    const corpus = await corpusOf({ 'a.json': text });
    const wanted = text.indexOf('300}');
    const { top, pages } = await readOutline(corpus, { sizes }, { file: 0, offset: 0 }, wanted);
    const [, items] = pages.get(top.offset);
    const page = pages.get(items.offset);
    expect([top.size, items.key, items.size, page[0].index, page.at(-1).index]).toEqual([2, 'items', 500, 200, 400]);
    expect(pages.get(page[100].offset)).toMatchObject([{ key: 'id', offset: wanted, preview: '300' }]);
    expect(await readOutline(corpus, { sizes }, { file: 0, offset: 7 + text.length }, 0)).toBeUndefined();
  },
);

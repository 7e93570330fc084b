import { expect, test } from 'vitest';
import { analyze } from '../../src/infer/analyze.js';
import { corpusOf, linesOf } from '../support/corpora.js';
import { times } from '../support/lists.js';
import { cycle, guidanceOf } from './support.js';

async function unseenOf(samples, nodes = {}) {
  const corpus = await corpusOf({ 'samples.jsonl': linesOf(samples) });
  const { analysis, counted } = await analyze(corpus, guidanceOf(nodes), { wantsUnseen: true });
  return { ...analysis.unseen, isWhole: counted.survey.whole };
}

const usual = (i) => ({
  id: i,
  status: cycle(['active', 'pending'], i),
  shape: cycle(
    [
      { type: 'dot', x: i, y: i },
      { type: 'text', words: `w${i}`, font: i },
    ],
    i,
  ),
  env: { [`VAR_${i}`]: 'on' },
  parts: [{ size: i }, { size: i }],
  later: [],
});
const withOne = (change, count = 40) => times(count, (i) => (i === 7 ? { ...usual(i), ...change } : usual(i)));

test.each([
  ['a field', { note: 'x' }, '$', 'field'],
  ['a field, however often', { parts: times(5, () => ({ size: 1, colour: 'red' })) }, '$.parts[*]', 'field'],
  ['a variant', { shape: { type: 'ring', radius: 1 } }, '$.shape', 'variant'],
  ['a value', { status: 'failed' }, '$.status', 'value'],
  ['a kind', { id: 'seven' }, '$.id', 'kind'],
  ['a null', { id: null }, '$.id', 'kind'],
  ['a fraction', { id: 7.5 }, '$.id', 'kind'],
  ['an absence', { id: undefined }, '$.id', 'absence'],
])('a sample that alone shows %s counts', async (_, change, path, what) => {
  expect(await unseenOf(withOne(change))).toMatchObject({ chance: 1 / 40, growing: [{ path, what, samples: 1 }] });
});

test.each([
  ['new keys of a dict', {}, {}],
  ['the first items of a list, whose type took any', { later: [{ a: 1 }] }, {}],
  ['a value of an open enum', { status: 'failed' }, { '$.status': { as: 'enum', open: true } }],
  ['the absence of an optional field', { id: undefined }, { '$.id': { optional: true } }],
])('%s do not', async (_, change, nodes) => {
  expect(await unseenOf(withOne(change), nodes)).toMatchObject({ chance: 0, growing: [] });
});

test('a sample with several new things counts once', async () => {
  expect((await unseenOf(withOne({ note: 'x', status: 'failed', id: null }))).chance).toBe(1 / 40);
});

test('one sample says nothing of the next', async () => expect((await unseenOf([usual(0)])).chance).toBe(1));

test('what a thinned survey missed counts too', async () => {
  const samples = withOne({ note: 'x' }, 40_000);
  samples[30_001].status = 'failed';
  samples[20_001].extra = samples[25_001].extra = true;
  expect(await unseenOf(samples)).toMatchObject({ isWhole: false, chance: 2 / 40_000 });
});

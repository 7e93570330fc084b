import { expect, test } from 'vitest';
import { specimenCount } from '../../src/infer/saved/shrink-survey.js';
import { countSurvey } from '../../src/scan/count-survey.js';
import { scanCorpus } from '../../src/scan/scan.js';
import { quickSurvey } from '../../src/survey/quick-survey.js';
import { surveyCorpus } from '../../src/survey/survey.js';
import { addToSurvey } from '../../src/witness/add-to-survey.js';
import { fetchWitnesses } from '../../src/witness/fetch-witnesses.js';
import { corpusOf, linesOf } from '../support/corpora.js';
import { times } from '../support/lists.js';
import { layout, single, tagged } from '../support/plans.js';

const member = (object, key) => object.values[object.keys.indexOf(key)];

const witnessesOf = async (corpus, plan, options) =>
  fetchWitnesses(corpus, plan, (await scanCorpus(corpus, plan, options)).gaps, options);

test('a small corpus is kept whole', async () => {
  const survey = await surveyCorpus(
    await corpusOf({ 'a.json': ` {"n":[3.0,${'1,'.repeat(99)}2],"s":"${'é'.repeat(99)}"}` }),
    {},
  );
  expect(survey).toMatchObject({ whole: true, samples: [{ at: { file: 0, offset: 1 } }] });
  const [numbers, text] = survey.samples[0].value.values;
  expect([numbers.items.length, numbers.items[0]]).toEqual([101, { kind: 'float', value: 3 }]);
  expect(text).toEqual({ kind: 'string', value: 'é'.repeat(64), clipped: true });
});

test('a long log is surveyed along its whole length, in whole records', async () => {
  const corpus = await corpusOf({
    'a.jsonl': linesOf(times(150_000, (id) => ({ id, user: { name: 'somebody', tags: ['a'] } }))),
  });
  const survey = await surveyCorpus(corpus, {});
  const tenths = new Set(survey.samples.map(({ value }) => Math.floor(member(value, 'id').value / 15_000)));
  expect([survey.whole, tenths.size]).toEqual([false, 10]);
  expect(specimenCount(survey)).toBeLessThan(80_000);
  expect(JSON.stringify(survey)).not.toContain('elided');
});

test('wide objects keep the same keys in every sample', async () => {
  const wide = Object.fromEntries(times(20_000, (index) => [`key${index}`, index]));
  const survey = await surveyCorpus(
    await corpusOf(Object.fromEntries(times(14, (index) => [`${index}.json`, JSON.stringify(wide)]))),
    {},
  );
  const [fewest] = survey.samples.map(({ value }) => value.keys).sort((a, b) => a.length - b.length);
  expect(fewest.length).toBeGreaterThanOrEqual(128);
  for (const { value } of survey.samples) {
    expect(value.size).toBe(20_000);
    expect(value.keys).toEqual(expect.arrayContaining(fewest));
  }
});

// {"rows": [{"n": 1, "type": "usual"}, …], …, "kind": "page"}
const plan = {
  slots: [
    { objects: tagged('kind', { page: 0 }) },
    { arrays: { kind: 'list', item: 2 } },
    { objects: tagged('type', { usual: 1 }) },
    {},
  ],
  layouts: [layout({ rows: 1 }, 3), layout({ n: 3 })],
};

test.each([{}, { sizes: { tokens: 50 } }])(
  'witnesses come with the containers above them, which can be routed, with %j',
  async (options) => {
    const rows = times(500, (n) => ({ n, type: 'usual' }));
    rows[300] = { radius: [2], type: 'rare' };
    rows[400] = { n: 1, extra: true, type: 'usual' };
    const page = { rows, ...Object.fromEntries(times(200, (index) => [`k${index}`, index])), kind: 'page' };
    const corpus = await corpusOf({ 'a.jsonl': linesOf([{ rows: [], kind: 'page' }, page]) });
    const witnesses = await witnessesOf(corpus, plan, options);
    expect(witnesses).toHaveLength(1);
    const { value } = witnesses[0];
    expect([value.pathOnly, member(value, 'kind').value]).toEqual([true, 'page']);
    expect(value.keys.length).toBeLessThan(30);
    const real = member(value, 'rows').items.filter((item) => item.kind === 'object' && !item.pathOnly);
    expect(real.map(({ keys }) => keys)).toEqual([
      ['radius', 'type'],
      ['n', 'extra', 'type'],
    ]);
  },
);

test('adding witnesses counts nothing twice, and a real specimen wins', async () => {
  const corpus = await corpusOf({ 'a.json': JSON.stringify({ a: [{ x: 1 }, { y: 2 }], b: { z: 3 } }) });
  const known = { slots: [{ objects: single(0) }, {}, {}], layouts: [layout({ a: 1, b: 2 })] };
  const whole = { ...(await surveyCorpus(corpus, {})), whole: false };
  const witnesses = await witnessesOf(corpus, known, {});
  expect(witnesses[0].value.pathOnly).toBe(true);
  expect(addToSurvey(whole, witnesses)).toEqual(whole);

  const [{ at, value }] = whole.samples;
  const elided = value.values.map(({ kind }) => ({ kind: 'elided', was: kind }));
  const added = addToSurvey(
    addToSurvey({ samples: [{ at, value: { ...value, values: elided } }], whole: false }, witnesses),
    witnesses,
  );
  expect(added).toEqual(whole);
  expect(countSurvey({ samples: witnesses, whole: false }, known).samples).toBe(0);
});

test('a scan stops when it is told to', async () => {
  const controller = new AbortController();
  const control = { signal: controller.signal, onProgress: () => controller.abort() };
  await expect(scanCorpus(await corpusOf({ 'a.json': '1' }), plan, {}, control)).rejects.toThrow('aborted');
});

test('a quick survey of a large corpus is of its small files, under their own numbers', async () => {
  const large = JSON.stringify({ text: 'x'.repeat(3_000_000) });
  const { samples } = await quickSurvey(await corpusOf({ 'a.json': large, 'b.json': '{"n": 1}' }), {});
  expect(samples).toMatchObject([{ at: { file: 1, offset: 0 }, value: { keys: ['n'] } }]);
  expect(await quickSurvey(await corpusOf({ 'a.json': large }), {})).toBeUndefined();
  expect(await quickSurvey(await corpusOf({ 'b.json': '{}' }), {})).toBeUndefined();
});

import { describe, expect, test } from 'vitest';
import { noGuidance } from '../../src/guidance/guidance.js';
import { isDoubtful } from '../../src/infer/analysis.js';
import { analyze } from '../../src/infer/analyze.js';
import { pinGuidance } from '../../src/infer/pin.js';
import { describe as describePlan, planSurvey } from '../../src/infer/plan-and-describe.js';
import { countSurvey } from '../../src/scan/count-survey.js';
import { surveyCorpus } from '../../src/survey/survey.js';
import { corpusOf, linesOf } from '../support/corpora.js';
import { times } from '../support/lists.js';
import { analysisOf, cycle, shapeOf, validatorOf } from './support.js';

const words = 'user order item price cart ship page view login email phone city zone plan seat team'.split(' ');
const capital = (word) => word[0].toUpperCase() + word.slice(1);
const name = (n) => cycle(words, n) + (n < words.length ? '' : capital(name(Math.floor(n / words.length))));

function randomBelow(seed) {
  let state = seed;
  return (limit) => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * limit);
  };
}

const recordOf = (keys, below) =>
  Object.fromEntries(keys.map((key) => [name(key), cycle([below(1e5), `v ${below(1e9)}`, below(2) === 0], key)]));

/** Blank space makes a small corpus too large to be surveyed whole. */
async function thinlyAnalyzed(samples) {
  const blank = ' '.repeat(4.3e6 / samples.length);
  const corpus = await corpusOf({
    'samples.jsonl': samples.map((each) => `${JSON.stringify(each)}${blank}\n`).join(''),
  });
  const { analysis, counted } = await analyze(corpus, noGuidance, { rootName: 'Root' });
  expect(counted.survey.whole).toBe(false);
  return analysis;
}

const mainDecision = ({ places }, path = '$') => places.get(path).decisions[0];

describe('a wide table', () => {
  test.each([420, 1200])('of %i columns is one record, though the survey thins its rows', async (width) => {
    const below = randomBelow(width);
    const columns = times(width, (key) => key);
    const analysis = await thinlyAnalyzed(times(70, () => recordOf(columns, below)));
    const [root, ...others] = analysis.model.declarations;
    expect([root.kind, root.rest, others]).toEqual(['record', undefined, []]);
    expect(root.fields.map(({ key, optional }) => [key, optional])).toEqual(columns.map((key) => [name(key), false]));
  });

  test('a flag among many is a tag only with more objects than luck could explain', async () => {
    const below = randomBelow(5);
    const row = (n) => ({
      ...Object.fromEntries(times(60, (key) => [name(key), below(2) === 0])),
      flag: n % 2 === 0,
      ...Object.fromEntries(times(90, (key) => [name(100 + 2 * key + (n % 2)), cycle([n, `t${n}`, [n]], key)])),
    });
    expect(mainDecision(await analysisOf(times(10, row))).choice).toBe('a record');
    expect(mainDecision(await analysisOf(times(40, row))).choice).toBe('a union on "flag"');
  });
});

describe('a tag with hundreds of values', () => {
  const events = (types, count, body, tag = 'type') => {
    const below = randomBelow(types);
    const fields = times(types, () => times(3, () => below(900)));
    return times(count, (id) => ({
      [tag]: `${name(id % types)}.done`,
      id,
      ...body(recordOf(fields[id % types], below)),
    }));
  };

  test.each([
    ['over a payload', (payload) => ({ payload }), 'type'],
    ['beside its fields, under an unusual key,', (fields) => fields, 'eventName'],
  ])('%s makes a union', async (_, body, tag) => {
    const { model } = await analysisOf(events(210, 840, body, tag));
    expect(model.declarations[0].tagging).toEqual({ kind: 'field', keys: [tag] });
    expect(model.declarations[0].variants).toHaveLength(210);
  });

  test('is offered in a doubt where no value recurs', async () => {
    const decision = mainDecision(await analysisOf(events(100, 100, (payload) => ({ payload }))));
    expect(isDoubtful(decision)).toBe(true);
    expect(decision.alternatives[0].annotation).toEqual({ as: 'union', tag: 'type' });
  });
});

test('among hundreds of types with a common key, each still finds its like', async () => {
  const below = randomBelow(3);
  const record = (type) => ({
    id: below(1e5),
    ...recordOf(
      times(4, (key) => 20 + 4 * type + key),
      below,
    ),
  });
  const sample = () => Object.fromEntries(times(280, (at) => [name(at), record(at % 140)]));
  const { model } = await analysisOf(times(3, sample), { $: { as: 'record' } });
  expect(model.declarations).toHaveLength(141);
});

describe('one object with a great many ids for keys', () => {
  const usual = times(60, (id) => ({ id, title: `item ${id}`, ...(id % 2 === 0 && { sold: true }) }));
  const withIds = (count) => ({ ...usual[0], ...Object.fromEntries(times(count, (n) => [`k${7919 * n + 1000}`, n])) });
  const expected = ['Root = {id: int, title: string, sold?: bool, *: int}'];

  test('gives free keys beside the fixed ones, as a doubt that pinning settles', async () => {
    const samples = [withIds(1500), ...usual];
    const analysis = await analysisOf(samples);
    expect(shapeOf(analysis)).toEqual(expected);
    expect(samples.every(validatorOf(analysis.model))).toBe(true);
    expect(isDoubtful(mainDecision(analysis))).toBe(true);
    const corpus = await corpusOf({ 'samples.jsonl': linesOf(samples) });
    expect((await analyze(corpus, pinGuidance(analysis, noGuidance), {})).analysis.model).toEqual(analysis.model);
  });

  test('so it does when only the scan meets it', async () => {
    const analysis = await thinlyAnalyzed([...times(2000, (n) => cycle(usual, n)), withIds(3600), ...usual]);
    expect(shapeOf(analysis)).toEqual(expected);
  });

  test('but not in a record that guidance asks for', async () => {
    const { model } = await analysisOf([...usual, withIds(120)], { $: { as: 'record' } });
    expect(model.declarations[0].fields).toHaveLength(123);
  });
});

describe('the numbers in a reason', () => {
  const shapes = (count) =>
    times(count, (n) =>
      cycle(
        [
          { type: 'dot', x: n, y: n },
          { type: 'text', words: `w${n}`, font: n },
        ],
        n,
      ),
    );

  test('are those of the whole corpus where the profile has them', async () => {
    const samples = times(1000, (id) => ({ id, title: `t${id}`, sold: true, ...(id === 998 && { rare: [] }) }));
    expect(mainDecision(await analysisOf(samples)).reason).toContain('he 4 keys hold values of different kinds');
  });

  test("are otherwise said to be the survey's, also where guidance agrees", async () => {
    expect(mainDecision(await analysisOf(shapes(1000))).reason).toMatch(
      /^In 300 surveyed objects of 1,000, the 2 values/,
    );
    expect(mainDecision(await analysisOf(shapes(1000), { $: { tag: 'type' } })).reason).toMatch(
      /^Guidance and the samples agree: in 300 surveyed objects of 1,000, the 2 values/,
    );
  });

  test('say what was counted, and estimate no more values than there are', async () => {
    const analysis = await analysisOf(times(5000, (n) => ({ a: `text ${n}`, ...(n % 4 > 0 && { b: `${n}th` }) })));
    expect(mainDecision(analysis).reason).toContain('1 of 2 keys occurs in at least 90% of the 5,000 objects');
    for (const { path, count } of [analysis.places.get('$.a'), analysis.places.get('$.b')]) {
      const [estimate] = /[\d,]+(?= distinct)/.exec(mainDecision(analysis, path).reason);
      expect(Number(estimate.replace(',', ''))).toBeLessThanOrEqual(count);
    }
  });

  test('need no such word where the survey had every object', async () => {
    expect(mainDecision(await analysisOf(shapes(40))).reason).toMatch(/^The 2 values of "type" explain 100%/);
  });
});

test.each([
  [
    'tagged',
    (n) =>
      cycle(
        [
          { type: 'dot', x: n, y: n },
          { type: 'text', words: `w${n}`, font: n },
        ],
        n,
      ),
  ],
  ['wrapper', (n) => cycle([{ circle: { radius: n } }, { label: `text ${n}` }], n)],
  ['pair', (n) => cycle([['move', { dx: n, dy: n }], ['say', { words: 'a', font: n }], ['stop'], ['wait', n]], n)],
])('a quick survey shows a %s union only from many objects', async (_, make) => {
  const formOf = async (count, isQuick) => {
    const corpus = await corpusOf({ 'samples.jsonl': linesOf(times(count, make)) });
    const survey = { ...(await surveyCorpus(corpus, {})), whole: false, isQuick };
    const planned = planSurvey(survey, noGuidance);
    return describePlan(planned, countSurvey(survey, planned.plan), noGuidance, { corpus }).places.get('$').form;
  };
  expect(await formOf(16, undefined)).toBe('union');
  expect(await formOf(16, true)).not.toBe('union');
  expect(await formOf(60, true)).toBe('union');
});

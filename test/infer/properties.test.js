import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatGuidance } from '../../src/guidance/file/format.js';
import { parseGuidance } from '../../src/guidance/file/read.js';
import { noGuidance } from '../../src/guidance/guidance.js';
import { analyze } from '../../src/infer/analyze.js';
import { pinGuidance } from '../../src/infer/pin.js';
import { surveyCorpus } from '../../src/survey/survey.js';
import { corpusOf, linesOf } from '../support/corpora.js';
import { times } from '../support/lists.js';
import { scratch, shapescope } from '../support/program.js';
import { models } from '../support/random-models.js';
import { diceOf, valuesOf } from '../support/random-values.js';
import { plausibleModels, samplesOfModel, structureOf } from './plausible-models.js';
import { analysisOf, cycle, guidanceOf, shapeOf, validatorOf } from './support.js';

const runs = (numRuns) => ({
  seed: Number(process.env.SEED ?? 20261221),
  numRuns: numRuns * Number(process.env.EFFORT ?? 1),
  endOnFailure: true,
});

// Few keys and values, so that places resemble each other and every rule gets its turn.
const { value: tangled } = fc.letrec((tie) => ({
  value: fc.oneof(
    { depthSize: 'small', maxDepth: 4 },
    fc.constantFrom(null, true, 0, 7, 1.5, 'a', 'b', 'list', '', []),
    fc.dictionary(fc.constantFrom('type', 'a', 'b', 'items', '1001', 'x y'), tie('value'), {
      maxKeys: 4,
      noNullPrototype: true,
    }),
    fc.record(
      { type: fc.constantFrom('a', 'b', null), a: tie('value') },
      { requiredKeys: ['type'], noNullPrototype: true },
    ),
    fc.array(tie('value'), { maxLength: 3 }),
  ),
}));

const corpora = fc.oneof(
  fc.array(tangled, { minLength: 1, maxLength: 40, size: 'max' }),
  models.chain((model) => fc.array(valuesOf(model), { minLength: 1, maxLength: 25, size: 'max' })),
);

// Ajv itself cannot check a key called `__proto__`.
const checkable = corpora.map((samples) => JSON.parse(JSON.stringify(samples).replaceAll('"__proto__"', '"proto"')));

test('any corpus is accepted by its own model', () =>
  fc.assert(
    fc.asyncProperty(checkable, async (samples) => {
      const accepts = validatorOf((await analysisOf(samples)).model);
      expect(samples.filter((sample) => !accepts(sample))).toEqual([]);
    }),
    runs(40),
  ));

test('so it is when the survey has met only its first sample', () =>
  fc.assert(
    fc.asyncProperty(checkable, async (samples) => {
      const corpus = await corpusOf({ 'all.jsonl': linesOf(samples) });
      const survey = { samples: (await surveyCorpus(corpus, {})).samples.slice(0, 1), whole: false };
      const { counted } = await analyze(corpus, guidanceOf({ $: { as: 'any' } }), {});
      const previous = { ...counted, firstSurvey: survey, survey };
      const { analysis } = await analyze(corpus, noGuidance, {}, { previous });
      const accepts = validatorOf(analysis.model);
      expect(samples.filter((sample) => !accepts(sample))).toEqual([]);
    }),
    runs(40),
  ));

async function expectPinningToHold(samples) {
  const corpus = await corpusOf({ 'all.jsonl': linesOf(samples) });
  const { analysis } = await analyze(corpus, noGuidance, { rootName: 'Root' });
  const pinned = parseGuidance(formatGuidance(pinGuidance(analysis, noGuidance)), 'pinned.shapescope.json');
  const again = (await analyze(corpus, pinned, {})).analysis;
  expect([...again.warnings, ...again.contradictions]).toEqual(analysis.warnings);
  expect(shapeOf(again)).toEqual(shapeOf(analysis));
  expect(again.model).toEqual(analysis.model);
}

test('pinned guidance gives the same model, with nothing left to guess', () =>
  fc.assert(fc.asyncProperty(corpora, expectPinningToHold), runs(40)));

test.each([
  ['nothing but null', [null]],
  ['a root that recurs and can be null', [{ a: [{ a: [] }] }, null]],
  [
    'a root of several kinds that recurs and can be null',
    [{ a: { a: { 'x y': 7 } } }, { 'x y': { a: {} } }, 'b', { items: 'b' }, null, 7, { 1001: { a: { 'x y': 'b' } } }],
  ],
  ['a union that recurs and can be null', [{ type: 'b', a: { type: 'b', a: null } }, null, { a: 'b' }]],
  [
    'a variant that is a dict, among other kinds',
    [
      { items: { type: null }, b: [{ type: 'b', a: 1.5 }] },
      { type: { type: null, a: true }, b: { type: null, 'x y': {} } },
      { a: { 1001: {}, a: [], b: [{ 1001: 'a', b: '' }] } },
      { 'x y': { a: 1.5 } },
      { 1001: 7, items: [{ b: 1.5 }] },
      { a: { a: null } },
      { a: [{ a: {} }, 0] },
    ],
  ],
  [
    'an untagged union at a place that has met one of its variants',
    [[{ b: 'b' }, { a: 0, type: [{ type: null }] }], [{ type: 'b', a: { b: 'a' } }], { a: { a: [{ type: null }] } }],
  ],
  [
    'a variant with the name of a kind, among other kinds',
    times(90, (i) => cycle([{ type: 'string', size: i }, { type: 'list', of: `t${i}` }, 'on', 'off', [i]], i)),
  ],
  [
    'a payload that wants the name of its contents',
    [
      {},
      { items: { a: {} } },
      { a: 'list' },
      [],
      { a: {} },
      { items: { type: {}, items: { type: null, a: 'list' }, b: { type: 'a', a: { 'x y': 1.5 } } } },
    ],
  ],
  [
    'an enum with the case "string" among other kinds',
    times(60, (i) => ({ id: i, mode: cycle(['string', 'object', i], i) })),
  ],
  [
    'pairs whose tags differ only in letter case or a sign',
    times(60, (i) => ({
      id: i,
      step: cycle(
        [
          ['M', { x: i }],
          ['m', { dx: i }],
          ['1', { a: 'a' }],
          ['-1', { b: true }],
        ],
        i,
      ),
    })),
  ],
  [
    'equal enums under two keys',
    times(40, (i) => ({ deep: { mode: cycle(['on', 'off'], i) }, state: cycle(['off', 'on'], i) })),
  ],
  [
    'one type as a variant and as objects of one key',
    times(40, (i) => ({
      reply: cycle([{ ref: `r${i}` }, { code: i, text: 'x' }], i),
      part: i % 9 ? { ref: `r${i}` } : { size: i },
    })),
  ],
])('pinning holds for %s', (_, samples) => expectPinningToHold(samples));

async function analysesAsSamplesGrow(first, later) {
  const before = await analysisOf(first);
  const { nodes } = JSON.parse(formatGuidance(pinGuidance(before, noGuidance)));
  return [before, await analysisOf([...first, ...later], nodes)];
}

test('a pinned union of kinds stays one type when one of its places gains a kind', async () => {
  const limit = (i) => cycle([[i], i], i);
  const first = times(8, (i) => ({ lower: limit(i), upper: limit(i + 1) }));
  const [before, after] = await analysesAsSamplesGrow(first, [{ lower: true, upper: [0.5] }]);
  expect(shapeOf(before)[1]).toBe('IntOrList = untagged: List([int]) | Number(int)');
  expect(after.warnings).toEqual([]);
  expect(shapeOf(after)).toEqual([
    'Root = {lower: IntOrList, upper: IntOrList}',
    'IntOrList = untagged: List([float]) | Number(int) | Bool(bool)',
  ]);
});

test('a pinned string stays no enum, and can meet another kind', async () => {
  const later = [...times(90, (i) => ({ state: cycle(['on', 'off'], i) })), { state: true }];
  const [, after] = await analysesAsSamplesGrow([{ state: 'on' }, { state: 'off' }], later);
  expect([...after.contradictions, ...after.warnings]).toEqual([]);
  expect(shapeOf(after)).toEqual([
    'Root = {state: StringOrBool}',
    'StringOrBool = untagged: String(string) | Bool(bool)',
  ]);
});

test("a pinned place with one variant takes that union's others when they come", async () => {
  const [dot, line] = [(i) => ({ type: 'dot', size: i }), (i) => ({ type: 'line', length: i })];
  const first = times(30, (i) => ({ marks: [dot(i), line(i)], origin: dot(i) }));
  const [before, after] = await analysesAsSamplesGrow(first, [{ marks: [], origin: line(1) }]);
  expect(shapeOf(before)[0]).toBe('Root = {marks: [Mark], origin: DotMark}');
  expect(after.warnings).toEqual([]);
  expect(shapeOf(after)).toContain('Origin = on type: Dot(DotMark) | Line(LineMark)');
});

const annotations = fc.constantFrom(
  ...['record', 'dict', 'union', 'enum', 'string', 'tuple', 'list', 'float', 'any'].map((as) => ({ as })),
  ...['wrapper', 'pair', 'untagged'].map((tagging) => ({ as: 'union', tagging })),
  ...[{ as: 'union', tag: 'type' }, { as: 'dict', fields: ['type'] }, { apart: true }, { name: 'Named' }],
  ...Array(6).fill('sameAs'),
);

test('under any guidance, the samples are accepted or a contradiction is reported', () =>
  fc.assert(
    fc.asyncProperty(
      checkable,
      fc.array(fc.tuple(fc.nat(), annotations, fc.nat()), { maxLength: 4 }),
      async (samples, picks) => {
        const paths = [...(await analysisOf(samples)).places.keys()];
        const nodes = picks.map(([at, said, other]) => [
          cycle(paths, at),
          said === 'sameAs' ? { sameAs: cycle(paths, other) } : said,
        ]);
        const { model, contradictions } = await analysisOf(
          samples,
          Object.fromEntries(nodes.filter(([path, { sameAs }]) => path !== sameAs)),
        );
        const accepts = validatorOf(model);
        expect(contradictions.length > 0 ? [] : samples.filter((sample) => !accepts(sample))).toEqual([]);
      },
    ),
    runs(40),
  ));

test('data made from a model with dicts, unions and recursion gives that model back', () =>
  fc.assert(
    fc.asyncProperty(plausibleModels, fc.gen(), async (model, generate) => {
      const analysis = await analysisOf(samplesOfModel(model, diceOf(generate), 80));
      expect(structureOf(analysis.model)).toEqual(structureOf(model));
    }),
    runs(25),
  ));

test('the output depends neither on --jobs nor on the order of the arguments', async () => {
  for (const samples of fc.sample(fc.array(tangled, { minLength: 12, maxLength: 40 }), { ...runs(1), numRuns: 3 })) {
    const names = ['a.jsonl', 'b.jsonl', 'c.jsonl'];
    const cwd = scratch(
      Object.fromEntries(names.map((name, at) => [name, linesOf(samples.filter((_, index) => index % 3 === at))])),
    );
    const generate = (files, jobs) =>
      shapescope(['generate', ...files, '--to', 'elm', '--name', 'Root', '--jobs', jobs], { cwd });
    const [one, many] = await Promise.all([generate(names, '1'), generate(names.toReversed(), '3')]);
    expect(one.status).toBe(0);
    expect(many).toEqual(one);
  }
});

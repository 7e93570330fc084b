import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planOfCounts } from '../../src/infer/saved/counted-plan.js';
import { mergeProfiles } from '../../src/profile/merge.js';
import { countSurvey } from '../../src/scan/count-survey.js';
import { scanCorpus } from '../../src/scan/scan.js';
import { surveyCorpus } from '../../src/survey/survey.js';
import { moveCounts } from '../../src/witness/move-counts.js';
import { moveOrRecount } from '../../src/witness/recount.js';
import { corpusOf } from '../support/corpora.js';
import { comparable, documentText, noPlan, randomPlan } from '../support/plans.js';

const lines = fc.array(documentText, { minLength: 1, maxLength: 5 }).map((texts) => `${texts.join('\n')}\n`);
const small = { window: 1 << 16, tokens: 1 << 12 };
const profileOf = async (corpus, plan, sizes) =>
  (await scanCorpus(corpus, plan, { sizes: { ...small, ...sizes } })).profile;
const holds = (numRuns, ...property) => fc.assert(fc.asyncProperty(...property), { seed: 11, numRuns });

test('streaming and splitting change no count', () =>
  holds(
    250,
    lines,
    randomPlan,
    fc.integer({ min: 2, max: 9 }),
    fc.integer({ min: 5, max: 60 }),
    async (text, plan, tokens, bytes) => {
      const corpus = await corpusOf({ 'a.jsonl': text });
      const expected = comparable(await profileOf(corpus, plan));
      expect(comparable(await profileOf(corpus, plan, { tokens, chunk: bytes }))).toEqual(expected);
      expect(comparable(await profileOf(corpus, plan, { unit: bytes, window: 200 }))).toEqual(expected);
    },
  ));

test('a whole survey counts as the scan does', () =>
  holds(250, lines, randomPlan, async (text, plan) => {
    const corpus = await corpusOf({ 'a.jsonl': text.replace(/(long )+/g, 'short') });
    // A survey knows no offsets of scalars, and leaves the inside of an opaque value unvisited.
    const counts = (profile) => withSortedLists(comparable(profile, 'first', 'values', 'after', 'spelling'));
    expect(counts(countSurvey(await surveyCorpus(corpus, { sizes: small }), plan))).toEqual(
      counts(await profileOf(corpus, plan)),
    );
  }));

function withSortedLists(value) {
  if (Array.isArray(value)) return value.map(withSortedLists).sort((a, b) => (String(a[0]) < String(b[0]) ? -1 : 1));
  if (value === null || typeof value !== 'object') return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withSortedLists(inner)]));
}

/** The profile of one file of a corpus, with the locations that it has in the whole. */
function profileOfPart(corpus, index, plan) {
  const files = corpus.files.map((file, other) => (other === index ? file : { ...file, path: `${file.path}.absent` }));
  return profileOf({ ...corpus, files }, plan);
}

test('merging gives the profile of the whole, in any order and grouping', () =>
  holds(150, lines, lines, lines, randomPlan, async (first, second, third, plan) => {
    const corpus = await corpusOf({ 'a.jsonl': first, 'b.jsonl': second, 'c.jsonl': third });
    const [a, b, c] = await Promise.all([0, 1, 2].map((index) => profileOfPart(corpus, index, plan)));
    const expected = comparable(await profileOf(corpus, plan));
    expect(comparable(mergeProfiles(mergeProfiles(a, b), c))).toEqual(expected);
    expect(comparable(mergeProfiles(c, mergeProfiles(b, a)))).toEqual(expected);
    expect(comparable(mergeProfiles(b, mergeProfiles(c, a)))).toEqual(expected);
  }));

test('a moved profile is the one that a new scan would give', async () => {
  let possible = 0;
  await holds(500, lines, fc.oneof(randomPlan, fc.constant(noPlan)), randomPlan, async (text, before, after) => {
    const corpus = await corpusOf({ 'a.jsonl': text });
    const profile = await profileOf(corpus, before);
    expect(comparable(moveCounts(profile, before))).toEqual(comparable(profile));
    const moved = moveCounts(profile, after);
    if (!moved) return;
    possible++;
    expect(comparable(moved, 'samples')).toEqual(comparable(await profileOf(corpus, after), 'samples'));
  });
  expect(possible).toBeGreaterThan(100);
});

test('a profile can be moved onto the plan that its own counts show, and stays the same in all but its ids', () =>
  holds(150, lines, fc.oneof(randomPlan, fc.constant(noPlan)), async (text, plan) => {
    const profile = await profileOf(await corpusOf({ 'a.jsonl': text }), plan);
    const countsIn = ({ slots }) => [...slots.values()].map(({ kinds }) => JSON.stringify(kinds)).sort();
    expect(countsIn(moveCounts(profile, planOfCounts([profile])))).toEqual(countsIn(profile));
  }));

test('counting some grown containers again gives the profile that a new scan would give', async () => {
  let recounted = 0;
  await holds(250, lines, randomPlan, async (text, plan) => {
    const corpus = await corpusOf({ 'a.jsonl': text });
    const scan = await scanCorpus(corpus, noPlan, { sizes: small });
    const moved = await moveOrRecount(corpus, scan, plan, { sizes: small });
    if (!moved) return;
    if (!moveCounts(scan.profile, plan)) recounted++;
    expect(comparable(moved, 'samples')).toEqual(comparable(await profileOf(corpus, plan), 'samples'));
  });
  expect(recounted).toBeGreaterThan(50);
});

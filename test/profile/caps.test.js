import { expect, test } from 'vitest';
import { growthCaps } from '../../src/profile/growth.js';
import { mergeProfiles } from '../../src/profile/merge.js';
import { distinctCount, entryText } from '../../src/profile/value-table.js';
import { scanCorpus } from '../../src/scan/scan.js';
import { moveCounts } from '../../src/witness/move-counts.js';
import { corpusOf, linesOf } from '../support/corpora.js';
import { times } from '../support/lists.js';
import { allInOne, comparable, layout, noPlan, single, tagged } from '../support/plans.js';

const profileOf = async (values, plan) =>
  (await scanCorpus(await corpusOf({ 'a.jsonl': linesOf(values) }), plan, {})).profile;

/** The profile of all the values, and the merge of the profiles of two halves. */
async function wholeAndMerged(values, plan) {
  const half = values.length / 2;
  const corpus = await corpusOf({ 'a.jsonl': linesOf(values.slice(0, half)), 'b.jsonl': linesOf(values.slice(half)) });
  const [a, b] = corpus.files;
  const absent = { ...a, path: `${a.path}.absent` };
  const scan = async (files) => (await scanCorpus({ ...corpus, files }, plan, {})).profile;
  return [await scan([a, b]), mergeProfiles(await scan([absent, b]), await scan([a, absent]))];
}

test.each([500, 800, 40_000])(
  'a table of %i values is the same however it was counted, and knows their number',
  async (count) => {
    const [whole, merged] = await wholeAndMerged(
      [...times(count, (n) => `v${n}`), ...times(count, (n) => `v${count - 1 - n}`)],
      allInOne,
    );
    const { values } = whole.slots.get('0').strings;
    expect(comparable(merged)).toEqual(comparable(whole));
    expect(values.overflowed).toBe(count > 512);
    expect(new Set([...values.entries.values()].map((tally) => tally.count))).toEqual(new Set([2]));
    expect(Math.abs(distinctCount(values) / count - 1)).toBeLessThan(0.2);
  },
);

test('long values that start alike are told apart, and kept whole where the plan asks', async () => {
  const long = ['x', 'y', 'x'].map((end) => 'é'.repeat(100) + end);
  const entries = async (plan) => [...(await profileOf(long, plan)).slots.get('0').strings.values.entries];
  const start = 'é'.repeat(64);
  expect((await entries(noPlan)).map(([key, tally]) => [entryText(key, tally), tally.count])).toEqual([
    [start, 2],
    [start, 1],
  ]);
  expect((await entries({ slots: [{ exact: true }], layouts: [] })).map(([key]) => key)).toEqual(long.slice(0, 2));
});

test('too many unplanned keys become a rest, in one scan as in a merge', async () => {
  const values = times(growthCaps.fields + 200, (n) => ({ [`id${n}`]: { n } }));
  const [whole, merged] = await wholeAndMerged(values, noPlan);
  expect(comparable(merged)).toEqual(comparable(whole));
  expect([whole.slots.size, whole.layouts.size]).toEqual([3, 2]);
  const dict = { slots: [{ objects: single(0) }, {}], layouts: [layout({}, 1)] };
  expect(comparable(moveCounts(whole, dict), 'first')).toEqual(comparable(await profileOf(values, dict), 'first'));
});

test('growth is bounded however wild the data is', async () => {
  const wide = (inner) => Object.fromEntries(times(40, (n) => [`k${n}`, inner]));
  const profile = await profileOf([wide(wide(wide({ a: 1 })))], noPlan);
  expect(profile.values).toBe(1 + 40 + 40 ** 2 + 2 * 40 ** 3);
  expect(profile.slots.size + profile.layouts.size).toBeLessThan(growthCaps.inAll);
  expect([...profile.slots.values()].some((slot) => slot.opaque)).toBe(true);
});

test('branches past their cap are unrouted', async () => {
  const plan = { slots: [{ objects: tagged('id', {}) }], layouts: [] };
  const { objects } = (
    await profileOf(
      times(growthCaps.branches + 7, (id) => ({ id })),
      plan,
    )
  ).slots.get('0');
  expect([objects.branches.size, objects.unrouted.count]).toEqual([growthCaps.branches, 7]);
});

test('records with one tag value can be moved as a union, and those with two cannot', async () => {
  const union = { slots: [{ objects: tagged('type', { a: 0 }) }, {}], layouts: [layout({ n: 1 })] };
  const values = [1, 2].map((n) => ({ n, type: 'a' }));
  expect(moveCounts(await profileOf(values, noPlan), union)).toEqual(await profileOf(values, union));
  expect(moveCounts(await profileOf([...values, { type: 'b' }], noPlan), union)).toBeUndefined();
});

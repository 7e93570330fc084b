// Holds each number of an analysis to the samples that the explorer finds behind it.
import { expect } from 'vitest';
import { countFiltered, withCounts } from '../../../src/explorer/query/filtered-counts.js';
import { listSamples } from '../../../src/explorer/query/list-samples.js';
import { distinctRows, isFieldOrVariant } from '../../../src/explorer/state/navigation/rows.js';
import { queryFor } from '../../../src/explorer/state/samples/query.js';
import { valuesAt } from '../../../src/explorer/state/samples/values.js';
import { parseGuidance } from '../../../src/guidance/file/read.js';
import { jsonStringNodes } from '../../../src/guidance/matchers.js';
import { analyze } from '../../../src/infer/analyze.js';
import { spread } from '../../../src/model/collections.js';

const { signal } = new AbortController();

/** An analysis, and the explorer's two queries on it. */
export async function explored(corpus, { nodes = {}, ...given } = {}) {
  const guidance = parseGuidance(JSON.stringify({ nodes }), 'guidance.json');
  const options = { jobs: 1, ...given, jsonStrings: jsonStringNodes(guidance) };
  const { analysis, counted } = await analyze(corpus, guidance, options);
  const conditionOf = (subject, stance = 'has') => queryFor(analysis, subject, stance).condition;
  return {
    analysis,
    options,
    conditionOf,
    async list(subject, stance, filters = []) {
      let last = { entries: [] };
      await listSamples(corpus, options, { filters, asked: conditionOf(subject, stance) }, signal, (progress) => {
        last = { ...progress, entries: [...last.entries.slice(0, progress.from), ...progress.added] };
      });
      return last;
    },
    async filtered(filters) {
      const profile = await countFiltered(corpus, counted.planned.plan, options, { filters, signal, onPause() {} });
      return withCounts(analysis, profile);
    },
  };
}

/** Tries up to `most` rows, with a value of each. */
export async function expectNumbersToLeadToSamples(corpus, options, most = Number.POSITIVE_INFINITY) {
  const { analysis, list, filtered, conditionOf } = await explored(corpus, options);
  const rows = spread(distinctRows(analysis), most);
  for (const row of rows) {
    const { path, child, place } = row;
    const duplicates = [...(row.parent?.place.layout?.fields.values() ?? [])].some((field) => field.duplicates);
    if (!duplicates)
      expect((await list({ row }, 'has')).hits, path).toBe(isFieldOrVariant(child) ? child.count : place.count);
    if (child?.role === 'field' && child.optional)
      expect((await list({ row }, 'somewhere-lacks')).hits, `without ${path}`).toBe(child.of - child.count);
    // Fields that were met late can share their statistics.
    const values = isFieldOrVariant(child) && child.count < place.count ? [] : valuesAt(place);
    for (const value of spread(values, 2))
      expect((await list({ row, value }, 'has')).hits, `${path} ${value.says}`).toBe(value.count);
  }

  const numbersOf = (...parts) =>
    Array.from(analysis.places, ([path, { children }]) => {
      const total = (read) => parts.reduce((sum, part) => sum + read(part.places.get(path)), 0);
      const presence = children.map((_, at) => ['count', 'of'].map((key) => total((place) => place.children[at][key])));
      return { path, count: total(({ count }) => count), objects: total(({ layout }) => layout?.count ?? 0), presence };
    });
  const row = rows.find(({ child }) => isFieldOrVariant(child) && child.count < child.of) ?? rows.at(-1);
  const halves = [await filtered([conditionOf({ row }, 'has')]), await filtered([conditionOf({ row }, 'lacks')])];
  expect(numbersOf(...halves)).toEqual(numbersOf(analysis));
}

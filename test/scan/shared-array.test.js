// A small `unit` makes even one thread read a streamed array in pieces, as several threads would.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { parsePath } from '../../src/guidance/path.js';
import { splitArray } from '../../src/json/documents/split-array.js';
import { CountSink } from '../../src/scan/counting-sink.js';
import { scanCorpus } from '../../src/scan/scan.js';
import { quotaOfCores } from '../../src/scan/threads/capacity.js';
import { threadsByFile } from '../../src/scan/threads/units.js';
import { corpusOf } from '../support/corpora.js';
import { times } from '../support/lists.js';
import { allInOne, comparable, documentText, randomPlan, single } from '../support/plans.js';

const takeItems = vi.spyOn(CountSink.prototype, 'takeItems');
const streaming = { window: 1 << 14, tokens: 24, chunk: 50 };

/** Holds the scan in pieces to the plain one, and says whether an array was taken in pieces. */
async function expectSameInPieces(text, plan, options = {}, sizes = streaming) {
  const corpus = await corpusOf({ 'a.json': text });
  const scan = async (own) => {
    const { profile, gaps, containerLog, ...report } = await scanCorpus(corpus, plan, { ...options, sizes: own });
    const logged = [...containerLog].map(([key, numbers]) => [key, numbers.toSorted()]);
    return comparable({ profile, gaps: [...gaps].sort(), logged: logged.sort(), ...report });
  };
  const expected = await scan(sizes);
  takeItems.mockClear();
  expect(await scan({ ...sizes, unit: 64 })).toEqual(expected);
  return { ...expected, wasTaken: takeItems.mock.settledResults.some(({ value }) => value) };
}

const awkward = fc.constantFrom('"],[{"', '"\\\\"', '"\\",\\\\\\"}"', '"caf\xe9"');
const arrayText = fc
  .tuple(fc.array(fc.oneof(documentText, awkward), { minLength: 25, maxLength: 40 }), fc.constantFrom(',', ' ,\n  '))
  .map(([items, comma]) => `[\n${items.join(comma)}]`);

/** Sends lists at the top, and under `a` and `b`, into a random plan. */
const planWithLists = randomPlan.map(({ slots, layouts }) => ({
  slots: [{ arrays: { kind: 'list', item: 1 }, objects: single(layouts.length) }, ...slots.slice(1)],
  layouts: [...layouts, { fields: new Map(Object.entries({ a: 0, b: 0 })) }],
}));

const documents = fc
  .tuple(arrayText, arrayText)
  .chain(([one, two]) => fc.constantFrom(one, `{"a":${one},"t":"x","b":${two}}`, `[${one}]`, `${one} ${two}`));
const paths = fc.constantFrom(undefined, undefined, '$[*]', '$.a[*]', '$.*[*].a', '$..b', '$[*]<t=x>', '$[3]', '$.a');
const latin1 = (text) => Buffer.from(text, 'latin1');

test('an array is counted the same in pieces', async () => {
  let taken = 0;
  const check = async (text, plan, at) => {
    const { wasTaken } = await expectSameInPieces(latin1(text), plan, { at: at && parsePath(at) });
    if (wasTaken) taken++;
  };
  await fc.assert(fc.asyncProperty(documents, planWithLists, paths, check), {
    seed: 3,
    numRuns: 60,
    endOnFailure: true,
  });
  expect(taken).toBeGreaterThan(12);
});

test('a damaged array has the same faults in pieces, and comments mislead no count', () => {
  const added = fc.constantFrom('', ',', ']', '}', '[', '"', '\\', ' 1', '/*],"*/', '//,]\n');
  const check = async (text, at, removed, insert, duplicateKeys) => {
    const commas = Array.from(text.matchAll(/[,\]]/g), ({ index }) => index);
    const cut = commas[at % commas.length];
    const damaged = text.slice(0, cut) + insert + text.slice(cut + removed);
    await expectSameInPieces(latin1(damaged), allInOne, { duplicateKeys });
  };
  const duplicateKeys = fc.constantFrom('count', 'count', 'error');
  return fc.assert(fc.asyncProperty(documents, fc.nat(), fc.nat(1), added, duplicateKeys, check), {
    seed: 3,
    numRuns: 60,
    endOnFailure: true,
  });
});

// After a line break, so that the file is not split as JSON Lines.
const numbers = `\n${times(200, (index) => index)}`;

test.each([
  ['a trailing comma', `[${numbers},]`, 0],
  ['text after its document', `[${numbers}] x`, 1],
  ['a fault later in its document', `{"a":[${numbers}],"b":}`, 1],
  ['the deepest nesting', `[${numbers},${'['.repeat(1023)}${']'.repeat(1023)},${times(9, () => numbers)}]`, 0],
])('an array with %s is taken in pieces', async (_, text, invalidCount) => {
  expect(await expectSameInPieces(text, allInOne)).toMatchObject({ wasTaken: true, invalidCount });
});

test.each([
  ['no end', `[${numbers}`],
  ['a brace for an end', `[${numbers}}`],
  ['two commas wherever it is split', `[\n${times(200, () => '1,')}1]`],
  ['too deep a nesting', `[${numbers},${'['.repeat(1024)}${']'.repeat(1024)},${times(9, () => numbers)}]`],
])('an array with %s is left to its own reader', async (_, text) => {
  expect(await expectSameInPieces(text, allInOne)).toMatchObject({ wasTaken: false, invalidCount: 1 });
});

test('growth past its caps does not depend on the pieces', async () => {
  const keys = (first) => times(600, (index) => `{"k${first + index}":${index}}`).join(',\n');
  const plan = {
    slots: [{ arrays: { kind: 'list', item: 1 }, objects: single(0) }, {}],
    layouts: [allInOne.layouts[0]],
  };
  const { wasTaken } = await expectSameInPieces(`{"a":[\n${keys(0)}],"b":[${keys(600)}]}`, plan, {}, { tokens: 24 });
  expect(wasTaken).toBe(true);
});

test('an array is split only at its own commas, wherever escapes fall in a block', async () => {
  const items = times(200, (index) => ({ a: [`${'\\'.repeat(index % 70)}"],`, index] }));
  const text = `{"x":${JSON.stringify(items)},"y":[1,2]}`;
  const pieces = await splitArray((await corpusOf({ 'a.json': text })).files[0], 5, 64, async () => true);
  expect(pieces.length).toBeGreaterThan(100);
  expect(pieces.flatMap(({ from, until }) => JSON.parse(`[${text.slice(from, until)}]`))).toEqual(items);
});

test('a file gets threads for its arrays by its share of the corpus', () => {
  const files = [600e6, 1e6, 300e6, 99e6].map((bytes) => ({ bytes }));
  expect([...threadsByFile(files, 8, 2)].join(' ')).toBe('0,5 2,2');
  expect([...threadsByFile(files, 2, 2)]).toEqual([]);
});

test.each([
  [{ 'cpu.max': '250000 100000\n' }, 3],
  [{ 'cpu.max': 'max 100000\n' }, Number.POSITIVE_INFINITY],
  [{ 'cpu/cpu.cfs_quota_us': '50000\n', 'cpu/cpu.cfs_period_us': '100000\n' }, 1],
  [{ 'cpu/cpu.cfs_quota_us': '-1\n', 'cpu/cpu.cfs_period_us': '100000\n' }, Number.POSITIVE_INFINITY],
  [{}, Number.POSITIVE_INFINITY],
])('the control files %j allow %d cores', (files, cores) => {
  expect(quotaOfCores((name) => files[name])).toBe(cores);
});

import fs from 'node:fs';
import fc from 'fast-check';
import { parse as parseWithComments } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { scanCorpus } from '../../src/scan/scan.js';
import { surveyCorpus } from '../../src/survey/survey.js';
import { corpusOf, samplesOf } from '../support/corpora.js';
import { allInOne } from '../support/plans.js';

const corpus = await corpusOf({ 'a.json': '' });

function withText(text) {
  fs.writeFileSync(corpus.files[0].path, text);
  return { ...corpus, files: [{ ...corpus.files[0], bytes: Buffer.byteLength(text) }] };
}

const escapeAll = (text) =>
  text.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

const validText = fc
  .tuple(fc.jsonValue({ maxDepth: 3, stringUnit: 'binary' }), fc.constantFrom(undefined, 1, '\t'), fc.boolean())
  .map(([value, indent, escaped]) => (escaped ? escapeAll : String)(JSON.stringify(value, null, indent)))
  .filter((text) => text.length < 120);

const edit = fc.tuple(
  fc.nat(),
  fc.nat(2),
  fc.constantFrom('', '//', '/*', '*/', '\\u', ...'{}[],:"\\/-+.eE019tfn \n\t\0é'),
);

const mutatedText = fc.tuple(validText, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([text, edits]) => {
  const characters = [...text];
  for (const [at, removed, added] of edits) characters.splice(at % (characters.length + 1), removed, added);
  return characters.join('');
});

const attempt = (read) => {
  try {
    return [read()];
  } catch {
    return undefined;
  }
};

/** The documented leniencies within a document: comments and trailing commas. */
function parseLeniently(text) {
  const errors = [];
  parseWithComments(text, errors, { allowTrailingComma: true });
  if (errors.length > 0) return undefined;
  const strings = /("(?:[^"\\]|\\.)*")/.source;
  const bare = text.replace(new RegExp(`${strings}|//.*|/\\*[^]*?\\*/`, 'g'), (_, string) => string ?? ' ');
  return attempt(() => JSON.parse(bare.replace(new RegExp(`${strings}|,(?=\\s*[}\\]])`, 'g'), '$1')));
}

/** Whether the text is these documents one after another, and nothing else. */
function isConcatenation(text, values) {
  if (values.length === 0) return false;
  const equalsFirst = (part) => JSON.stringify(parseLeniently(part)) === JSON.stringify([values[0]]);
  if (values.length === 1) return equalsFirst(text);
  return [...text.matchAll(/./gs)].some(
    ({ index }) => equalsFirst(text.slice(0, index)) && isConcatenation(text.slice(index), values.slice(1)),
  );
}

async function agrees(text) {
  const written = withText(text);
  const whole = await samplesOf(written, { sizes: { window: 1024, tokens: 1000 } });
  const expected = attempt(() => JSON.parse(text)) ?? parseLeniently(text);
  const values = whole.every((sample) => sample.ok) ? whole.map((sample) => JSON.parse(sample.text)) : undefined;
  if (expected) expect(values).toEqual(expected);
  else if (values) expect(isConcatenation(text, values)).toBe(true);
  const outcome = (samples) => (values ? samples : samples.some((sample) => !sample.ok));
  for (let chunk = 1; chunk <= written.files[0].bytes; chunk++) {
    // Every other time, with a tape so short that each container is streamed.
    const sizes = { chunk, window: 1024, tokens: chunk % 2 ? 1000 : 3 };
    expect(outcome(await samplesOf(written, { sizes }))).toEqual(outcome(whole));
  }
}

test('valid text reads as JSON.parse reads it, wherever it is cut', () =>
  fc.assert(fc.asyncProperty(validText, agrees), { seed: 7, numRuns: 150 }));

test('mutated text is refused when JSON.parse refuses it, the documented leniencies aside', () =>
  fc.assert(fc.asyncProperty(mutatedText, agrees), { seed: 7, numRuns: 300 }));

test('every spelling of a string is counted as the string that JSON.parse gives', () => {
  const unit = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 2 }),
    fc.constantFrom('\ud800', '\udc00', '"', '\\', '\n', '\ufffd'),
  );
  return fc.assert(
    fc.asyncProperty(fc.string({ unit, maxLength: 12 }), async (value) => {
      const text = JSON.stringify(value);
      const written = withText(`[${text},${escapeAll(text)}]`);
      const { profile } = await scanCorpus(written, allInOne, {});
      expect([...profile.slots.get('0').strings.values.entries]).toMatchObject([[value, { count: 2 }]]);
      expect((await surveyCorpus(written, {})).samples[0].value.items[1].value).toBe(value);
    }),
    { seed: 7, numRuns: 300 },
  );
});

test('the least and greatest numbers are those of JSON.parse', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(
        fc.oneof(
          fc.double({ noNaN: true, noDefaultInfinity: true }),
          fc.double({ min: -9, max: 9, noNaN: true }),
          fc.integer(),
        ),
        { minLength: 1 },
      ),
      async (numbers) => {
        const { profile } = await scanCorpus(withText(JSON.stringify(numbers)), allInOne, {});
        expect(profile.slots.get('0').numbers).toMatchObject({
          min: Math.min(...numbers) + 0,
          max: Math.max(...numbers) + 0,
        });
      },
    ),
    { seed: 7, numRuns: 300 },
  ));

test('numbers of every length fall in the buckets of their values', () => {
  const digits = (most) => fc.string({ unit: fc.constantFrom(...'0019999248'), minLength: 1, maxLength: most });
  const whole = fc.oneof(
    fc.nat(33).chain((power) => fc.constantFrom(2 ** power, 2 ** power - 1)),
    digits(17).map(BigInt),
  );
  const rest = fc.oneof(
    fc.constantFrom('', '.0', '.9999', '.5e3'),
    digits(5).map((text) => `.${text}`),
  );
  const number = fc.tuple(fc.constantFrom('', '-'), whole, rest).map((parts) => parts.join(''));
  const bucketOf = (value) =>
    Math.abs(value) < 1 ? 0 : Math.sign(value) * BigInt(Math.trunc(Math.abs(value))).toString(2).length;
  const check = async (texts) => {
    const { profile } = await scanCorpus(withText(`[${texts}]`), allInOne, {});
    const values = texts.map(Number);
    const histogram = new Map();
    for (const bucket of values.map(bucketOf)) histogram.set(bucket, (histogram.get(bucket) ?? 0) + 1);
    const { numbers } = profile.slots.get('0');
    expect(numbers).toMatchObject({ min: Math.min(...values) + 0, max: Math.max(...values) + 0, histogram });
  };
  return fc.assert(fc.asyncProperty(fc.array(number, { minLength: 40, maxLength: 60 }), check), {
    seed: 7,
    numRuns: 60,
  });
});

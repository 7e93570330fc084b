// One test for each row of the table in docs/input.md.
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { parsePath } from '../../src/guidance/path.js';
import { locate, readExample } from '../../src/json/samples/examples.js';
import { scanCorpus } from '../../src/scan/scan.js';
import { surveyCorpus } from '../../src/survey/survey.js';
import { fetchWitnesses } from '../../src/witness/fetch-witnesses.js';
import { corpusOf, linesOf, samplesOf } from '../support/corpora.js';
import { allInOne, comparable, noPlan } from '../support/plans.js';

const values = [{ word: 'café €', n: 1 }, { word: '😀 a//b', list: [1.5, null] }, { n: 2 }];
const clean = linesOf(values);
const pretty = values.map((value) => JSON.stringify(value, null, 2)).join('\n');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const streamed = { sizes: { tokens: 3, chunk: 16, window: 4096 } };

const scan = async (content, options = {}, name = 'a.json') =>
  scanCorpus(await corpusOf({ [name]: content }), noPlan, options);
const counts = ({ profile }) => comparable(profile, 'first');
const texts = async (content, options) =>
  (await samplesOf(await corpusOf({ 'a.json': content }), options)).map(
    (sample) => sample.text ?? `bad at ${sample.problem.line}`,
  );

describe('gives the result of a clean file', () => {
  test.each(
    Object.entries({
      'concatenated documents': values.map((value) => JSON.stringify(value)).join(''),
      'pretty documents': pretty,
      'record separators': values.map((value) => `\x1e${JSON.stringify(value)}\n`).join(''),
      gzip: gzipSync(clean),
      'gzip in two members': Buffer.concat([gzipSync(linesOf(values.slice(0, 1))), gzipSync(linesOf(values.slice(1)))]),
      'gzip padded with zeros': Buffer.concat([gzipSync(clean), Buffer.alloc(100_000)]),
      'gzip of UTF-16': gzipSync(utf16(`\ufeff${clean}`)),
      'a byte-order mark': `\ufeff${clean}`,
      'files with marks, joined': values.map((value) => `\ufeff${JSON.stringify(value)}\n`).join(''),
      'UTF-16LE': utf16(`\ufeff${clean}`),
      'UTF-16BE': utf16(`\ufeff${clean}`).swap16(),
      'UTF-16LE with no mark': utf16(clean),
      'UTF-16BE with no mark': utf16(clean).swap16(),
      CRLF: pretty.replaceAll('\n', '\r\n'),
      CR: clean.replaceAll('\n', '\r'),
      'blank lines and no last line break': `\n \n${clean.replaceAll('\n', '\n\n').trimEnd()}`,
      comments: `// head\n${pretty.replaceAll(': ', '/**/:/* a\n* b */').replaceAll(',\n', ', // c\n')} // tail`,
      'trailing commas': pretty.replace(/\n *([}\]])/g, ',$1'),
      escapes: clean
        .replace('é', '\\u00E9')
        .replace('😀', '\\ud83d\\ude00')
        .replace('//', '\\/\\/')
        .replace('"n"', '"\\u006e"'),
    }),
  )('%s', async (_, content) => {
    const expected = counts(await scan(clean));
    for (const options of [{}, streamed]) {
      const result = await scan(content, options);
      expect([result.invalid, result.warnings]).toEqual([[], []]);
      expect(counts(result)).toEqual(expected);
    }
    expect((await texts(content)).map((text) => JSON.parse(text))).toEqual(values);
  });
});

test('Windows-1252 is read as such, with a warning', async () => {
  const nonUtf8 = Buffer.from('{"a":1}\n{"cl\xe9": "caf\xe9 \x80\\n"}\n', 'latin1');
  const result = await scan(nonUtf8);
  expect(counts(result)).toEqual(counts(await scan('{"a":1}\n{"clé": "café €\\n"}\n')));
  expect(result.warnings).toMatchObject([{ title: 'Not UTF-8', file: 'a.json', line: 2, column: 2 }]);
  expect(await texts(nonUtf8)).toEqual(['{"a":1}', '{"clé":"café €\\n"}']);
});

test.each([
  ['{"é": NaN}', 1, 7, /NaN/],
  ['[1,\r\n -Infinity]', 2, 3, /Infinity/],
  ["\ufeff{'a': 1}", 1, 2, /Single quotes/],
  ['{"a": True}', 1, 7, /spells its words/],
  ['{\n  "a": [1, 2', 2, 13, /cut short/],
  ['{"a": "b', 1, 9, /cut short/],
  ['{"a": "b\n}', 1, 9, /ends inside a string/],
  ['{"a": "\t"}', 1, 8, /control character/],
  ['"C:\\Users"', 1, 4, /no such escape/],
  ['[007]', 1, 2, /leading zero/],
  ['{"a" 1}', 1, 6, /colon/],
  ['{"a": 1 "b": 2}', 1, 9, /comma or }/],
  ['{a: 1}', 1, 2, /double quotes/],
  ['[1 /* never', 1, 4, /never closed/],
  ['<!DOCTYPE html>\n<p>404</p>\n', 1, 1, /HTML/],
  ['```json\n{\n  "a": 1\n}\n```', 1, 1, /Markdown/],
  ['HTTP/1.1 200 OK', 1, 1, /HTTP headers/],
  ['data: {"a": 1}', 1, 1, /server-sent events/],
  ['openapi: 3.0', 1, 1, /YAML/],
  [Buffer.from('fd377a585a0000', 'hex'), 1, 1, /compressed/],
  ['name,age\nAda,36\n', 1, 1, /CSV/],
  ['\x7fELF\x02\x01\x01\0\0\0\x1e7\n\x1e\x03\0\x1e[]\n\x04\0', 1, 1, /binary/],
  ['{"a": \0\0\0\0\0\0\0\0', 1, 7, /binary/],
  ['404 Not Found', 1, 5, /more follows/],
  ['', 1, 1, /empty/],
  [' \n// nothing\n', 1, 1, /empty/],
  [Buffer.from([0xff, 0xfe, 0, 0, 0x31, 0, 0, 0]), 1, 1, /UTF-32/],
])('%j is refused with its cause and place', async (content, line, column, message) => {
  for (const options of [{}, streamed]) {
    const { invalid, profile } = await scan(content, options);
    expect(invalid).toMatchObject([{ file: 'a.json', line, column, message: expect.stringMatching(message) }]);
    expect(profile.slots.size).toBe(0);
  }
});

test('gzip that is cut short is reported, after the documents that are whole', async () => {
  const { invalid, profile } = await scan(gzipSync(clean, { level: 0 }).subarray(0, -12));
  expect(invalid).toMatchObject([{ title: 'Cannot read', message: 'The gzip data is cut short.' }]);
  expect(profile.samples).toBe(2);
});

describe('duplicate keys', () => {
  const text = '{"b":1}\n{"a":1,"b":2,"\\u0061":"x"}\n';

  test.each([{}, streamed])('are counted and reported, and each value is covered', async (options) => {
    const { profile, warnings } = await scan(text, options);
    const field = [...profile.layouts.values()][0].fields.get('a');
    expect(field.count).toBe(1);
    expect(Object.keys(profile.slots.get(field.slot).kinds)).toEqual(['int', 'string']);
    expect(warnings).toMatchObject([{ title: 'Duplicate key', line: 2, column: 14 }]);
  });

  test.each([{}, streamed])('can be refused', async (options) => {
    const result = await scan(text, { ...options, duplicateKeys: 'error' });
    expect(result.invalid).toMatchObject([{ title: 'Duplicate key', line: 2, column: 14 }]);
    expect(counts(result)).toEqual(counts(await scan('{"b":1}')));
  });
});

describe('a bad document among good ones', () => {
  test.each([
    ['in the middle', '{"a":1}\n{"b":[1,oops]}\n{"a":2}\n', ['{"a":1}', 'bad at 2', '{"a":2}']],
    ['first', '{"b":oops}\n{"a":1}\n{"a":2}\n', ['bad at 1', '{"a":1}', '{"a":2}']],
    ['a line cut short', '{"a":1}\n{"b":[\n{"a":2}\n{"a":3}\n', ['{"a":1}', 'bad at 2', '{"a":2}', '{"a":3}']],
    ['a line cut in a string', '{"a":1}\n{"b":"x\n{"a":2}\n', ['{"a":1}', 'bad at 2', '{"a":2}']],
    ['two in a row', '{"a":1}\nx\n{"b":1},\n{"a":2}', ['{"a":1}', 'bad at 2', 'bad at 3', '{"a":2}']],
    ['pretty', '{\n "b": x,\n "c": {"d": 1}\n}\n{\n "a": 1\n}\n', ['bad at 2', '{"a":1}']],
    ['after a record separator', '\x1e{"b":\n\x1e{"a":1}\n', ['bad at 2', '{"a":1}']],
    ['an array with an item a line', '[\n{"b":x},\n{"c":1},\n{"d":1}\n]\n', ['bad at 2']],
  ])('%s', async (_, content, expected) => {
    expect(await texts(content)).toEqual(expected);
    const good = expected.filter((text) => text.startsWith('{'));
    for (const options of [{}, { sizes: { tokens: 3 } }, { sizes: { unit: 5 } }]) {
      const result = await scan(content, options);
      expect(result.invalidCount).toBe(expected.length - good.length);
      expect(counts(result)).toEqual(counts(await scan(good.join('\n'))));
    }
  });

  test('gives no samples, even when it is streamed and they come long before the fault', async () => {
    const content = `{"items":[${'{"a":1},'.repeat(40)}oops]}\n`;
    const options = { ...streamed, at: parsePath('$.items[*]') };
    expect(await texts(content, options)).toEqual(['bad at 1']);
    expect((await scan(content, options)).profile.samples).toBe(0);
    expect((await surveyCorpus(await corpusOf({ 'a.json': content }), options)).samples).toEqual([]);
  });

  test('is counted even past the thousand that are listed', async () => {
    const { invalid, invalidCount } = await scan('{"a":x}\n'.repeat(1200));
    expect([invalid.length, invalid.at(-1).line, invalidCount]).toEqual([1000, 1000, 1200]);
  });
});

describe('limits', () => {
  const nested = (depth) => `${'{"a":['.repeat(depth / 2)}${']}'.repeat(depth / 2)}`;

  test.each([{}, { sizes: { tokens: 100 } }])('nesting of 1,000 works', async (options) => {
    const corpus = await corpusOf({ 'a.json': nested(1000) });
    const { profile, gaps } = await scanCorpus(corpus, noPlan, options);
    const witnesses = await fetchWitnesses(corpus, noPlan, gaps, options);
    expect([profile.values, profile.slots.size, witnesses.length]).toEqual([1000, 1000, 1]);
    expect((await surveyCorpus(corpus, options)).samples).toHaveLength(1);
    expect(await texts(nested(1000), options)).toEqual([nested(1000)]);
  });

  test.each([
    ['nesting', () => '['.repeat(1e6), /more than 1024 deep/],
    ['a key', () => `{"${'k'.repeat(70_000)}":1}`, /key is longer than 64 KiB/],
    ['a string', () => `{"a":["${'s'.repeat(25 * 2 ** 20)}"]}`, /longer than 24 MiB/],
  ])('%s past its limit is refused', async (_, make, message) => {
    expect((await scan(make())).invalid).toMatchObject([
      { title: 'Too large', line: 1, message: expect.stringMatching(message) },
    ]);
  });
});

test.each([
  ['$.rows[*]', ['{"t":"a","v":1.0}', '{"v":{"v":2},"t":"b"}']],
  ['$.rows[1].v', ['{"v":2}']],
  ['$..v', ['1.0', '{"v":2}', '3']],
  ['$.rows[*]<t=b>.v.*', ['2']],
  ['$.absent', []],
])('--at %s selects its values', async (path, expected) => {
  const content = '{"rows": [{"t":"a","v":1.0}, {"v":{"v":2},"t":"b"}], "v": 3}';
  for (const options of [{}, streamed]) {
    expect(await texts(content, { ...options, at: parsePath(path) })).toEqual(expected);
    expect(counts(await scan(content, { ...options, at: parsePath(path) }))).toEqual(
      counts(await scan(expected.join('\n'))),
    );
  }
});

test.each([
  ['9007199254740991', 'safe'],
  ['9007199254740992', 'int64'],
  ['-9223372036854775808, 9223372036854775807', 'int64'],
  ['9223372036854775808, 18446744073709551615', 'uint64'],
  ['9223372036854775808, -1', 'big'],
  ['18446744073709551616', 'big'],
  ['-9223372036854775809', 'big'],
])('the range of %s is %s', async (numbers, range) => {
  const { profile } = await scanCorpus(await corpusOf({ 'a.json': `[${numbers}, 3.0, 4e2]` }), allInOne, {});
  const { kinds, numbers: counted } = profile.slots.get('0');
  expect([counted.range, counted.values.entries.size, kinds.float.count]).toEqual([range, kinds.int.count, 2]);
});

test('a location leads to its line and its value, through gzip and UTF-16', async () => {
  const corpus = await corpusOf({ 'a.json.gz': gzipSync(utf16(`\ufeff${pretty}`)) });
  const { profile } = await scanCorpus(corpus, noPlan, {});
  const at = [...profile.layouts.values()][0].fields.get('list').first;
  expect(await locate(corpus, at)).toEqual({ file: 'a.json.gz', line: 7, column: 11 });
  expect(await readExample(corpus, at, 100)).toEqual({
    column: 11,
    file: 'a.json.gz',
    line: 7,
    text: '[1.5,null]',
    clipped: false,
  });
  expect(await readExample(corpus, at, 9)).toMatchObject({ text: '[\n    1.5', clipped: true });
});

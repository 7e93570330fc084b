import { describe, expect, test } from 'vitest';
import { jsonStringNodes } from '../../src/guidance/matchers.js';
import { isDoubtful } from '../../src/infer/analysis.js';
import { analyze } from '../../src/infer/analyze.js';
import { readExample } from '../../src/json/samples/examples.js';
import { jsonLines, scratch, shapescope } from '../support/program.js';
import { expectPinsToHold, guided, inferFrom, times } from './from-file.js';

describe('JSON in a string', () => {
  const harvest = (index) => ({ crop: `é "${index}"`, kg: index + 0.25, ...(index % 3 > 0 && { bed: index }) });
  const messages = times(12, (seq) => ({ seq, body: JSON.stringify(harvest(seq), null, seq % 2) }));
  const asJson = { '$.body': { as: 'json' } };

  test('stays a string, and is put up for review', async () => {
    const { typeAt, places, analysis, ...rest } = await inferFrom([
      ...messages,
      { seq: 0, body: JSON.stringify(times(99, harvest)) },
    ]);
    const [decision] = places.get('$.body').decisions;
    expect([typeAt('$.body'), isDoubtful(decision)]).toEqual(['String', true]);
    expect(decision.alternatives).toMatchObject([{ annotation: { as: 'json' } }]);
    await expectPinsToHold({ analysis, ...rest });
    const text = await inferFrom([{ note: '[draft] kale' }, { note: '{name}' }]);
    expect(text.places.get('$.note').decisions.map(({ about }) => about)).not.toContain('encoding');
  });

  test('is inferred inside when guidance says so, whole or streamed, with examples', async () => {
    const result = await inferFrom(messages, { ...asJson, '$.body.kg': { field: 'weight' } });
    const { analysis, corpus, guidance, places, typeAt, problems } = result;
    expect([typeAt('$.body'), problems]).toEqual(['Body in a string', []]);
    const fields = [{ key: 'crop' }, { name: 'weight', type: { kind: 'float' } }, { key: 'bed', optional: true }];
    expect(analysis.model.declarations[1]).toMatchObject({ name: 'Body', fields });
    const { first } = places.get('$.body.bed').slot.kinds.int;
    expect(await readExample(corpus, first, 99, { jsonStrings: jsonStringNodes(guidance) })).toMatchObject({
      line: 2,
      text: '1',
    });
    await expectPinsToHold(result);
    const [whole, streamed] = await Promise.all(
      [{}, { sizes: { window: 256, chunk: 64, tokens: 30 } }].map((options) =>
        inferFrom(
          [{ all: messages, last: '[1]' }],
          { '$.all[*].body': { as: 'json' }, '$.last': { as: 'json' } },
          options,
        ),
      ),
    );
    expect([streamed.analysis.model, streamed.problems]).toEqual([whole.analysis.model, []]);
  });

  test('paths go on through it, into further strings and only the variants that they name', async () => {
    const event = (index) =>
      index % 2
        ? { type: 'text', body: '[1]', lang: 'en' }
        : { type: 'queue', body: JSON.stringify({ message: JSON.stringify({ [`k${index}`]: 1 }) }) };
    const result = await inferFrom([...times(8, event), { type: 'queue', body: null }], {
      $: { tag: 'type' },
      '$<type=queue>.body': { as: 'json' },
      '$<type=queue>.body.message': { as: 'json' },
      '$<type=queue>.body.message<Object>': { as: 'dict' },
    });
    expect(result.problems).toEqual([]);
    expect(['$<type=text>.body', '$<type=queue>.body', '$<type=queue>.body.message'].map(result.typeAt)).toEqual([
      'String',
      expect.stringMatching(/ in a string \| null$/),
      '(Dict Int) in a string',
    ]);
    await expectPinsToHold(result);
  });

  test('a record whose strings are opened is not made one with a record that has the objects themselves', async () => {
    const pairs = messages.map(({ seq, body }) => ({
      raw: { seq, id: 'a', body },
      parsed: { seq, id: 'a', body: JSON.parse(body) },
    }));
    const { typeAt } = await inferFrom(pairs, { '$.raw.body': { as: 'json' } });
    expect([typeAt('$.raw.body'), typeAt('$.parsed.body')]).toEqual([
      `${typeAt('$.parsed.body')} in a string`,
      expect.stringMatching(/Body$/),
    ]);
  });

  test('a key that only the scan meets is found, and an earlier survey is not reused', async () => {
    const late = { seq: 1, body: JSON.stringify({ ...harvest(1), by: { name: 'ann' } }) };
    const { corpus, counted } = await inferFrom(jsonLines(messages).padEnd(4000).repeat(1100) + JSON.stringify(late));
    const { analysis } = await analyze(corpus, guided(asJson), {}, { previous: counted });
    expect(analysis.places.get('$.body.by.name').count).toBe(1);
  });

  test.each([
    ['kale', 'this string holds no JSON object or array'],
    ['{"a": 1,}', 'this string holds no JSON object or array'],
    [7, 'this value is no string'],
    [{ crop: 'kale' }, 'this value is not inside a string'],
  ])('%j contradicts the guidance', async (body, words) => {
    expect((await inferFrom([...messages, { seq: 1, body }], asJson)).problems).toEqual([
      expect.stringContaining(words),
    ]);
  });

  test('paths, diff and a round trip look inside', async () => {
    const cwd = scratch({
      'a.jsonl': jsonLines(messages),
      'b.jsonl': jsonLines([...messages, { seq: 1, body: JSON.stringify({ ...harvest(1), wet: true }) }]),
      'a.shapescope.json': { nodes: asJson },
      'codec.mjs': `export const decode = ({ seq, body }) => ({ seq, body: JSON.parse(body) });
        export const encode = ({ seq, body: { bed, ...body } }) => ({ seq, body: JSON.stringify(body) });`,
    });
    const lines = [
      'paths a.jsonl',
      'diff a.jsonl b.jsonl',
      'check a.jsonl --decoder codec.mjs#decode --encoder #encode',
    ];
    const [paths, diff, check] = await Promise.all(lines.map((line) => shapescope(line.split(' '), { cwd })));
    expect(paths.stdout).toContain('$.body.bed\tInt\t67%\t8');
    expect(diff.stdout).toMatch(/\$\.body\.wet +b.jsonl:13 .*1 difference/s);
    expect(check.stdout).toMatch(/^Dropped\n +8 +67% +\$\.body\.bed +a.jsonl:2 .*1 finding/s);
  });
});

describe("PHP's empty object", () => {
  const yields = (index) => Object.fromEntries(times(3, (year) => [2000 + index + year, 0.5]));
  const beds = times(12, (bed) => ({ bed, yields: bed % 4 ? yields(bed) : [] }));

  test('[] beside dicts is an empty dict', async () => {
    const result = await inferFrom(beds);
    expect(result.typeAt('$.yields')).toBe('Dict Float | []');
    await expectPinsToHold(result);
  });

  test.each([
    ['a list with an item', [{ bed: 1, yields: [1] }], {}, 'mixed'],
    ['an empty object', [{ bed: 1, yields: {} }], {}, 'mixed'],
    ['guidance against it', [], { '$.yields': { emptyAsList: false } }, 'mixed'],
    [
      'guidance that pins the union',
      [],
      { '$.yields<Object>': { as: 'dict' }, '$.yields<List>': { as: 'list' } },
      'mixed',
    ],
    ['guidance for it', [{ bed: 1, yields: {} }], { '$.yields': { emptyAsList: true } }, 'dict'],
    ['integer keys, which do not go with it', [], { '$.yields<Object>': { as: 'dict', keys: 'int' } }, 'mixed'],
    ['guidance that says dict', [], { '$.yields': { as: 'dict' } }, 'dict'],
  ])('with %s', async (_, more, nodes, form) => {
    const { places, problems } = await inferFrom([...beds, ...more], nodes);
    expect([places.get('$.yields').form, problems]).toEqual([form, []]);
  });
});

test('a date stays a date, and a time is none', async () => {
  const asDate = { '$.on': { as: 'date' } };
  const result = await inferFrom([{ on: '2024-03-01' }], asDate);
  expect(result.places.get('$.on').type).toEqual({ kind: 'timestamp', spelling: 'date' });
  await expectPinsToHold(result);
  for (const [on, words] of [
    ['2024-03-01T10:00', 'time of day'],
    ['2023-02-29', 'no date'],
    [20240301, 'a number'],
  ]) {
    expect((await inferFrom([{ on: '2024-03-01' }, { on }], asDate)).problems).toEqual([
      expect.stringContaining(words),
    ]);
  }
});

// What one scan's counts leave open, a second settles. So reports on samples are exact, however the samples are read.
import { describe, expect, test } from 'vitest';
import { jsonLines } from '../support/program.js';
import { inProcess, objectSchema as object } from './support.js';

const [integer, string] = [{ type: 'integer' }, { type: 'string' }];
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const examplesOf = ({ findings }) => findings.map(({ example }) => `${example.line} ${example.path} ${example.value}`);

describe.each([
  ['on a tape', undefined],
  ['streamed', { chunk: 64, window: 4096, tokens: 4 }],
])('%s', (_, sizes) => {
  const against = (schema, text) => inProcess({ 'schema.json': schema, 'a.jsonl': text }, { sizes }).against('a.jsonl');

  test('the example of a missing field is the first object that lacks it', async () => {
    const rows = [{ a: 1, b: 1 }, { b: 2, a: 2 }, { a: 3 }, { b: 4 }, { a: 5 }];
    const report = await against(
      object({ rows: { type: 'array', items: object({ a: integer, b: integer }) } }),
      jsonLines([{ rows: [] }, { rows }]),
    );
    expect(report.lines).toEqual(['missing-field $.rows[*].b 2/5', 'missing-field $.rows[*].a 1/5']);
    expect(examplesOf(report)).toEqual(['2 $.rows[2] {"a":3}', '2 $.rows[3] {"b":4}']);
  });

  test('a whole float is an integer, and a fraction among long integers is not', async () => {
    const numbers = `[3.0, ${many(100, (index) => 100_000 + index)},\n2.5, 1e3]`;
    const report = await against({ type: 'array', items: integer }, numbers);
    expect([report.lines, examplesOf(report)]).toEqual([['changed-kind $[*] float, not int 1/103'], ['2 $[101] 2.5']]);
  });

  test('a variant is found by a key that comes last', async () => {
    const list = { type: 'array', items: integer };
    const $defs = { Sum: object({ of: list, sum: integer }), Mean: object({ of: list, mean: integer }) };
    const schema = { anyOf: [{ $ref: '#/$defs/Sum' }, { $ref: '#/$defs/Mean' }], $defs };
    const report = await against(
      schema,
      jsonLines([
        { of: [1, 2, 3], sum: 6 },
        { of: [1, 2, '3'], mean: 2 },
      ]),
    );
    expect([report.lines, report.unused]).toEqual([['changed-kind $<Mean>.of[*] string, not int 1/3'], []]);
  });

  test('a tag is found below a value that is looked at', async () => {
    const step = { oneOf: ['a', 'b'].map((name) => object({ n: integer, do: { const: name } })) };
    const report = await against(
      object({ id: integer, step }),
      '{"step": {"n": 1, "do": "b"}, "id": 1} {"step": {"n": 1, "do": "a"}}',
    );
    expect(report.lines).toEqual(['missing-field $.id 1/2']);
  });

  test('the items of a tuple of the wrong length are still checked', async () => {
    const pair = { type: 'array', prefixItems: [string, integer], items: false, minItems: 2 };
    expect((await against(pair, '["a", 1] [1, 1, 1, 1] ["b"]')).lines).toEqual([
      'changed-kind $ an array of 1, not of 2 1/3',
      'changed-kind $ an array of 4, not of 2 1/3',
      'changed-kind $[0] int, not string 1/3',
    ]);
  });
});

test('more new enum values than a table holds are all counted, and hide no declared one', async () => {
  const values = [...many(3000, (index) => `v${index}`), 'low'];
  const files = { 'schema.json': { enum: ['low', 'high'] }, 'a.jsonl': jsonLines(values) };
  const { lines, unused } = await inProcess(files).against('a.jsonl');
  expect([lines[0], lines[1], lines.length]).toEqual([
    'new-value $ and others 2980/3001',
    'new-value $ "v0" 1/3001',
    21,
  ]);
  expect(unused).toEqual([{ kind: 'value', path: '$', value: 'high' }]);
});

test('a schema with more paths than can be planned is followed as far as the samples go', async () => {
  const level = (depth) => {
    const next = depth < 29 ? { $ref: `#/$defs/L${depth + 1}` } : integer;
    return [`L${depth}`, object({ a: next, b: next, c: next }, [])];
  };
  const schema = { $ref: '#/$defs/L0', $defs: Object.fromEntries(many(30, level)) };
  const sample = many(30, () => 0).reduce((inner) => ({ c: inner }), 'x');
  const { lines } = await inProcess({ 'schema.json': schema, 'a.json': sample }).against('a.json');
  expect(lines).toEqual([`changed-kind $${'.c'.repeat(30)} string, not int 1/1`]);
});

test('a dict that holds itself is one path at any depth', async () => {
  const dict = { type: 'object', additionalProperties: object({ n: integer, below: { $ref: '#/$defs/Dict' } }, []) };
  const files = {
    'schema.json': { $ref: '#/$defs/Dict', $defs: { Dict: dict } },
    'a.json': { a: { n: 'x', below: { b: { n: 'y' } } } },
  };
  expect((await inProcess(files).against('a.json')).lines).toEqual(['changed-kind $.*.n string, not int 2/2']);
});

test('a key that is given twice hides no object that lacks it', async () => {
  const files = { 'a.jsonl': '{"a": 1} {"a": 2}', 'b.jsonl': '{"a": 1, "a": 2}\n{}' };
  expect((await inProcess(files).diff('a.jsonl', 'b.jsonl')).lines).toEqual(['now-optional $.a 1/2']);
});

test('a difference inside the JSON of a string has the keys that lead to it', async () => {
  const rows = (...bodies) => jsonLines(bodies.map((body) => ({ body: JSON.stringify(body) })));
  const files = { 'a.jsonl': rows({ id: 1 }), 'b.jsonl': rows({ id: 1 }, { id: 2, tags: ['"x"'] }) };
  const report = await inProcess(files, { guidance: { nodes: { '$.body': { as: 'json' } } } }).diff(
    'a.jsonl',
    'b.jsonl',
  );
  expect([report.lines, examplesOf(report)]).toEqual([['added $.body.tags 1/2'], ['2 $.body.tags ["\\"x\\""]']]);
});

test('variants that are wrappers or pairs come and go', async () => {
  const nodes = { '$.w': { as: 'union', tagging: 'wrapper' }, '$.p': { as: 'union', tagging: 'pair' } };
  const files = {
    'a.jsonl': jsonLines([
      { w: { on: 1 }, p: ['go', 1] },
      { w: { at: 1 }, p: ['stop'] },
      { w: 'off', p: ['stop'] },
    ]),
    'b.jsonl': jsonLines([
      { w: { on: 'x' }, p: ['go', 1] },
      { w: { by: 1 }, p: ['wait', 2] },
      { w: 'off', p: ['go', 2] },
    ]),
  };
  const report = await inProcess(files, { guidance: { nodes } }).diff('a.jsonl', 'b.jsonl');
  expect(report.lines).toEqual([
    'removed-variant $.p <stop> 2/3',
    'new-variant $.p <wait> 1/3',
    'removed-variant $.w <at> 1/3',
    'new-variant $.w <by> 1/3',
    'changed-kind $.w<on> int → string 1/1',
  ]);
  expect(examplesOf(report).slice(2, 4)).toEqual(['2 $.w {"at":1}', '2 $.w {"by":1}']);
});

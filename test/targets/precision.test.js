import path from 'node:path';
import { expect, test } from 'vitest';
import { generate, infer } from '../../src/index.js';
import { targets } from '../../src/targets/registry.js';
import { field, model, record } from '../support/model-builders.js';
import { scratch } from '../support/program.js';

async function modelOf(value, annotation) {
  const folder = scratch({ 'a.json': `{"v": ${value}}`, 'g.shapescope.json': { nodes: { '$.v': annotation } } });
  return (await infer([folder], { name: 'Row', guidance: path.join(folder, 'g.shapescope.json') })).model;
}

test.each([
  ['9007199254740991', 'int', ''],
  ['9007199254740993', 'int', 'elm typescript zod'],
  ['1.7e308', 'float', ''],
  ['1e400', 'float', 'elm typescript rust swift zod python go'],
  ['-1e400', undefined, 'elm typescript rust swift zod python go'],
  ['"1e400"', 'numeric-string', 'elm typescript rust swift zod go'],
  ['"50"', 'numeric-string', ''],
  ['"9007199254740993"', 'numeric-string', 'elm'],
  ['"9223372036854775808"', 'numeric-string', 'elm swift go'],
  [`"${'9'.repeat(39)}"`, 'numeric-string', 'elm rust swift go'],
  ['"0.30000000000000004"', 'numeric-string', ''],
  ['"1.500000000000000000"', 'numeric-string', ''],
  ['"1.000000000000000001"', 'numeric-string', 'elm typescript rust swift zod go'],
  ['"2024-02-29T10:30:15.125000+01:00"', 'timestamp', ''],
  ['"2024-02-29T10:30:15.000125Z"', 'timestamp', 'elm typescript zod'],
  ['"2024-02-29T10:30:15.1234567Z"', 'timestamp', 'elm typescript swift zod python'],
  ['1700000000.125', 'timestamp', ''],
  ['1700000000.123456', 'timestamp', 'elm typescript zod'],
  ['1700000000123.5', 'timestamp', 'elm typescript zod'],
])('%s as %s gets a warning in [%s]', async (value, as, expected) => {
  const types = await modelOf(value, { as });
  const warning = [];
  for (const { name } of targets) {
    const { warnings } = await generate(types, name);
    if (warnings.length === 0) continue;
    expect(warnings).toEqual([expect.stringContaining(' in Row.v')]);
    warning.push(name);
  }
  expect(warning.join(' ')).toBe(expected);
});

test.each([
  '2024-02-29T10:30:00+05:60',
  '2024-02-29T10:30:00+24:00',
  '2024-02-29T10:30:61Z',
  '/Date(99999999999999999999)/',
])('%s is not taken for a time, as a decoder would refuse it', async (text) => {
  await expect(modelOf(`"${text}"`, { as: 'timestamp' })).rejects.toThrow('no ISO 8601 or .NET timestamp');
});

test.each(['2016-12-31T23:59:60Z', '2024-02-29t10:30:15z', '2024-02-29T10:30:00+23:59'])(
  '%s is a time',
  async (text) => {
    const { declarations } = await modelOf(`"${text}"`, { as: 'timestamp' });
    expect(declarations[0].fields[0].type).toEqual({ kind: 'timestamp', spelling: 'iso8601' });
  },
);

test('microseconds are not taken for milliseconds', async () => {
  await expect(modelOf('1700000000123456', { as: 'timestamp' })).rejects.toThrow(
    'too large for seconds or milliseconds',
  );
});

const wide = { kind: 'int', range: 'int64' };

test('a warning names a few places, and counts the others', async () => {
  const types = model(
    record(
      'Row',
      [...'abcdef'].map((key) => field(key, wide)),
    ),
  );
  expect((await generate(types, 'elm')).warnings).toEqual([
    'Elm reads numbers as doubles, so integers past 2^53 lose precision in Row.a, Row.b, Row.c, Row.d and 2 other places.',
  ]);
});

test.each([
  [{ type: 'Id' }, 1],
  [{ type: 'Id', decoder: 'parseId' }, 0],
])('the custom type %j gets %i warnings', async (typescript, count) => {
  const types = model(record('Row', [field('id', { kind: 'custom', wire: wide, types: { typescript } })]));
  expect((await generate(types, 'typescript')).warnings).toHaveLength(count);
});

import fs from 'node:fs';
import Ajv from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { withSeen } from '../../../src/infer/seen.js';
import { jsonSchema } from '../../../src/targets/json-schema/target.js';
import { analysisOf, analysisOfText } from '../../infer/support.js';
import { compileSchema } from '../../support/ajv.js';
import { times } from '../../support/lists.js';
import { alias, field, int, model, record, ref, string, tuple } from '../../support/model-builders.js';

const all = { bounds: true, examples: true, formats: true };

async function generated(samples, options = all) {
  const { files, warnings } = jsonSchema.generate(withSeen(await analysisOf(samples)), options);
  return { definitions: JSON.parse(files[0].text).$defs, warnings };
}

test('draft 7 has its own words for definitions, tuples and what stands beside a reference', () => {
  const fields = [field('$ref', ref('Pair'), { deprecated: true, default: { prefixItems: [] } })];
  const { text } = jsonSchema.generate(model(record('Root', fields), alias('Pair', tuple(int))), { draft: '7' })
    .files[0];
  const { $comment, ...schema } = JSON.parse(text);
  const $ref = { description: 'Deprecated.', default: { prefixItems: [] }, allOf: [{ $ref: '#/definitions/Pair' }] };
  expect(schema).toEqual({
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Root',
    allOf: [{ $ref: '#/definitions/Root' }],
    definitions: {
      Root: { type: 'object', properties: { $ref }, additionalProperties: false },
      Pair: { type: 'array', minItems: 1, items: [{ type: 'integer' }], additionalItems: false },
    },
  });
});

test('bounds and examples cover every place of a type, and come only on request', async () => {
  const samples = times(4, (i) => ({ from: { x: i % 2, y: 0.5, z: 0 }, to: { x: 9, y: -1.5, z: 0 }, tags: ['a b'] }));
  const { definitions } = await generated(samples);
  const [root, point] = Object.values(definitions);
  expect(root.properties.tags.items).toEqual({ type: 'string', examples: ['a b'] });
  expect(point.properties.x).toEqual({ type: 'integer', minimum: 0, maximum: 9, examples: [9, 0, 1] });
  expect(point.properties.y).toEqual({ type: 'number', minimum: -1.5, maximum: 0.5, examples: [-1.5, 0.5] });
  expect(JSON.stringify((await generated(samples, { formats: true })).definitions)).not.toMatch(/minimum|examples/);
});

test.each([
  ['2024-02-29T10:30:15Z', 'date-time'],
  ['2024-02-29 10:30', undefined],
  ['2024-02-29', 'date'],
  ['2023-02-29', undefined],
  ['https://example.com/a?b=1#c', 'uri'],
  ['https://example.com/{id}', undefined],
  ['ann@example.com', 'email'],
  ['10.0.0.1', 'ipv4'],
  ['10.0.0.300', undefined],
])('%s has the format %s', async (value, format) => {
  const { definitions, warnings } = await generated([{ value }]);
  expect([definitions.Root.properties.value.format, warnings]).toEqual([format, []]);
});

test('says when it could not check every value, or has no samples', async () => {
  const { warnings } = await generated(times(600, (i) => ({ link: `https://example.com/${i}` })));
  expect(warnings).toEqual(['Some places have too many values, or too long, to check each against "uri".']);
  expect(jsonSchema.generate(model(alias('Id', string)), all).warnings).toEqual([expect.stringContaining('no bounds')]);
});

test('the bounds take every sample of every case', async () => {
  const folder = new URL('../../cases/', import.meta.url);
  for (const file of fs.readdirSync(folder).filter((name) => name.endsWith('.jsonl'))) {
    const text = fs.readFileSync(new URL(file, folder), 'utf8');
    const { files } = jsonSchema.generate(withSeen(await analysisOfText(text)), { bounds: true });
    if (!files[0].text.includes('"maximum"')) continue;
    const isValid = compileSchema(Ajv, JSON.parse(files[0].text), { ownProperties: true });
    const refused = text.split('\n').filter((line) => line.trim() !== '' && !isValid(JSON.parse(line)));
    expect(refused, file).toEqual([]);
  }
});

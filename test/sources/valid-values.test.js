// What a schema allows must decode and come back whole. Ajv confirms that each value is valid.

import Ajv from 'ajv';
import Ajv2019 from 'ajv/dist/2019.js';
import Ajv2020 from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { openModel } from '../../src/model/open.js';
import { parseJsonSchema } from '../../src/sources/json-schema/read.js';
import { roundTripFaults, runModels } from './support.js';

const [string, number] = [{ type: 'string' }, { type: 'number' }];
const object = (properties, more) => ({ type: 'object', properties, ...more });
const needing = (properties) => ({ properties, required: Object.keys(properties) });
const draft7 = { $schema: 'http://json-schema.org/draft-07/schema#' };
const draft2019 = { $schema: 'https://json-schema.org/draft/2019-09/schema' };
const base = {
  definitions: {
    dict: { type: 'object', additionalProperties: number },
    base: object({ id: number }),
    typeless: { properties: { id: number } },
  },
};
const beside = (name, more) => ({ ...draft7, ...base, ...object({ bed: { $ref: `#/definitions/${name}`, ...more } }) });
const either = (anyOf) => ({ type: 'object', anyOf, unevaluatedProperties: false });
const pair = { type: 'array', prefixItems: [string, number] };
const byCrop = (then) => ({ if: needing({ crop: { const: 'kale' } }), then });

const cases = {
  'properties beside $ref': [beside('base', { properties: { crop: string } }), { bed: { id: 1, crop: 'kale' } }],
  'properties beside a $ref to a dict': [
    beside('dict', { properties: { a: { type: 'integer' } } }),
    { bed: { a: 1, b: 1.5 } },
  ],
  'allOf beside $ref': [beside('base', { allOf: [object({ crop: string })] }), { bed: { id: 1, crop: 'kale' } }],
  'a type beside $ref': [beside('typeless', { type: ['integer', 'object'] }), { bed: 3 }, { bed: { id: 1 } }],
  'two branches of an anyOf': [
    either([needing({ water: string }), needing({ feed: string })]),
    { water: 'a', feed: 'b' },
    { feed: 'b' },
  ],
  'two branches with constants': [
    either([needing({ water: { const: 1 } }), needing({ feed: { const: 2 } })]),
    { water: 1, feed: 2 },
  ],
  'a bare key': [
    object({ on: { properties: { inputs: string } }, steps: { items: string } }),
    { on: null, steps: null },
    { on: {} },
  ],
  'a bare key in a dict, and in a union': [
    { type: 'object', additionalProperties: { anyOf: [string, { properties: { a: string } }] } },
    { on: null, off: 'x' },
  ],
  'a keyword that demands nothing': [object({ env: { additionalProperties: true } }), { env: 'text' }],
  'a tuple of any length': [pair, [], ['kale'], ['kale', 2], ['kale', 2, {}]],
  'a tuple that may stop early': [{ ...pair, items: false }, [], ['kale'], ['kale', 2]],
  'a tuple that may go on': [{ ...draft7, type: 'array', items: [string], minItems: 1 }, ['kale'], ['kale', 2]],
  'a key that no pattern matches': [
    object({ crop: string }, { patternProperties: { '^x-': string } }),
    { crop: 'kale', kg: 2, 'x-a': 'b' },
  ],
  'the same beside objects': [
    { type: 'object', patternProperties: { '^bed': object({ crop: string }) } },
    { bed1: { crop: 'kale' }, kg: 2 },
  ],
  'unevaluatedProperties after additionalProperties': [
    object({ crop: string }, { additionalProperties: string, unevaluatedProperties: false }),
    { crop: 'kale', note: 'wet' },
  ],
  'unevaluatedProperties inside another': [
    { type: 'object', allOf: [{ unevaluatedProperties: true }], unevaluatedProperties: false },
    { note: 'wet' },
  ],
  'unevaluatedProperties beside then': [
    object({ crop: string }, { ...byCrop({ properties: { kg: number } }), unevaluatedProperties: false }),
    { crop: 'kale', kg: 2 },
  ],
  'unevaluatedItems beside allOf': [{ type: 'array', allOf: [pair], unevaluatedItems: false }, ['kale', 2]],
  'a key that then declares further down': [
    object(
      { crop: string, beds: { type: 'array', items: object({ id: number }) } },
      byCrop({ properties: { beds: { items: { properties: { net: string } } } } }),
    ),
    { crop: 'kale', beds: [{ id: 1, net: 'fine' }] },
  ],
  'an $id under then': [
    { $ref: 'https://example.com/crop', ...byCrop({ $id: 'https://example.com/crop', ...string }) },
    'kale',
  ],
  'a root of only if and then': [
    { ...byCrop({ $ref: '#/$defs/bed' }), $defs: { bed: object({ crop: string }) } },
    { crop: 'kale' },
    { crop: 'leek' },
  ],
  'a reference to #/': [object({ next: { $ref: '#/' } }), { next: {} }],
  'a stray entry in $defs': [
    { ...draft7, ...object({ crop: string }), $defs: { description: 'Parts' } },
    { crop: 'a' },
  ],
  'a recursive reference that the root extends': [
    {
      ...draft2019,
      $id: 'https://example.com/named',
      $recursiveAnchor: true,
      $ref: 'tree',
      properties: { name: string },
      $defs: { tree: { $id: 'tree', $recursiveAnchor: true, ...object({ next: { $recursiveRef: '#' } }) } },
    },
    { name: 'a', next: { name: 'b' } },
  ],
};

test('valid values come back whole', async () => {
  const jobs = Object.entries(cases).map(([name, [schema, ...values]]) => {
    const Validator = { [draft7.$schema]: Ajv, [draft2019.$schema]: Ajv2019 }[schema.$schema] ?? Ajv2020;
    const isValid = new Validator({ strict: false, logger: false }).compile(schema);
    expect([name, values.filter((value) => !isValid(value))]).toEqual([name, []]);
    return { name, values, model: parseJsonSchema([{ file: 'root.json', text: JSON.stringify(schema) }]).model };
  });
  expect(await roundTripFaults('typescript', jobs)).toEqual([]);
});

const openModelOf = (schema) =>
  openModel(parseJsonSchema([{ file: 'root.json', text: JSON.stringify(schema) }], { open: true }).model).model;

test('open types also keep undeclared keys, and the other kinds that a schema with no type allows', async () => {
  const kinds = [null, true, 1.5, 'a', [], [1]];
  const tagged = (kind) => needing({ kind: { const: kind } });
  const jobs = Object.entries({
    'undeclared keys': [
      object({ rules: object({ frost: string }) }),
      { rules: { frost: 'warn', 'plugin/slugs': 'off' } },
    ],
    'a root': [{ properties: { next: { $ref: '#' } } }, ...kinds, { next: { next: 5 } }],
    'a list': [object({ a: { items: number } }), { a: [1] }, { a: {} }, { a: null }],
    'a union of kinds': [{ anyOf: [string, needing({ a: number })] }, ...kinds, { a: 1 }],
    'a tagged union': [{ anyOf: [tagged('a'), tagged('b')] }, ...kinds, { kind: 'b' }],
  }).map(([name, [schema, ...values]]) => ({ name, values, model: openModelOf(schema) }));
  expect(await roundTripFaults('typescript', jobs)).toEqual([]);
});

test('and still reject an object with a wrong field', async () => {
  const model = openModelOf(needing({ crop: string }));
  expect(model.declarations.map(({ name }) => name)).toEqual(['Root', 'RootObject', 'NonObject']);
  const [{ outcomes }] = await runModels('typescript', [{ model, inputs: ['{"crop": 1}'] }]);
  expect(outcomes).toEqual([{ error: expect.stringContaining('$.crop') }]);
});

// Ajv is the judge: what it accepts under a random schema must decode, and come back whole if every key is declared.
import Ajv from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openModel } from '../../src/model/open.js';
import { parseJsonSchema } from '../../src/sources/json-schema/read.js';
import { firstDifference } from '../targets/harness/compare.js';
import { runModels } from './support.js';

const seed = Number(process.env.RANDOM_SEED ?? 8);
const count = Number(process.env.RANDOM_MODELS ?? 40);

// With so few keys and values, random values often fit, and alternatives often overlap.
const key = fc.constantFrom('a', 'b', 'c');
const scalar = fc.constantFrom(null, true, 1, 1.5, 'a', 'b');
const typeName = fc.constantFrom('null', 'boolean', 'integer', 'number', 'string');
const some = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
const distinct = (item, minLength) => fc.uniqueArray(item, { minLength, maxLength: 3 });

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalar,
    fc.array(tie('value'), { maxLength: 2 }),
    fc.dictionary(key, tie('value'), { maxKeys: 3 }),
  ),
}));

const maybe = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 2 }, { arbitrary, weight: 1 });

/** Keywords that leave more values open than a type can say. */
const looseKeywords = (inner) => ({
  object: {
    type: fc.constantFrom('object', undefined),
    patternProperties: maybe(fc.dictionary(fc.constantFrom('^[ab]', 'c', '.*'), inner, { maxKeys: 2 })),
    unevaluatedProperties: maybe(fc.oneof(fc.constant(false), inner)),
    dependentSchemas: maybe(fc.dictionary(key, fc.record({ properties: fc.dictionary(key, inner) }), { maxKeys: 1 })),
  },
  tuple: {
    type: fc.constantFrom('array', undefined),
    minItems: maybe(fc.nat(2)),
    maxItems: maybe(fc.nat(2)),
    items: maybe(fc.oneof(fc.constant(false), inner)),
    unevaluatedItems: maybe(fc.oneof(fc.constant(false), inner)),
  },
  choice: { type: fc.constant('object'), unevaluatedProperties: maybe(fc.constant(false)) },
});

function schemasOf(otherKeys, isLoose) {
  const leaf = fc.oneof(
    fc.constant(true),
    fc.record({ type: distinct(typeName, 1) }),
    fc.record({ const: scalar }),
    fc.record({ enum: distinct(scalar, 1) }),
  );
  const { schema } = fc.letrec((tie) => {
    const inner = fc.oneof(
      { arbitrary: tie('schema'), weight: 4 },
      { arbitrary: fc.constantFrom({ $ref: '#' }, { $ref: '#/$defs/Other' }), weight: 1 },
    );
    const loose = isLoose ? looseKeywords(inner) : {};
    const object = fc.record({
      type: fc.constantFrom('object', 'object', ['object', 'null'], ['object', 'string']),
      properties: fc.dictionary(key, inner, { maxKeys: 3 }),
      required: distinct(key, 0).map((keys) => keys.slice(1)),
      additionalProperties: otherKeys(inner),
      ...loose.object,
    });
    const tuple = fc
      .record({ type: fc.constant('array'), prefixItems: some(inner), ...loose.tuple })
      .map((schema) => ({ minItems: schema.prefixItems.length, items: false, ...schema }));
    const combined = ['anyOf', 'oneOf', 'allOf'].map((keyword) =>
      fc.record({ [keyword]: some(fc.oneof(object, tie('schema'))), ...loose.choice }),
    );
    return {
      schema: fc.oneof(
        { maxDepth: 3 },
        leaf,
        object,
        fc.record({ type: fc.constant('array'), items: inner }),
        tuple,
        ...combined,
      ),
    };
  });
  return fc.record({ anyOf: some(schema), $defs: fc.record({ Other: schema }) });
}

const values = [...new Set(fc.sample(value, { seed, numRuns: 1500 }).map((each) => JSON.stringify(each)))];

test.each([
  ['decode', () => fc.constantFrom(undefined, undefined, false), false],
  ['round-trip in open types', () => fc.constantFrom(undefined, undefined, false), true, true],
  ['round-trip', (inner) => fc.oneof(fc.constant(false), inner), true],
])('values that fit a random schema %s', async (_, otherKeys, whole, isLoose) => {
  const cases = fc.sample(schemasOf(otherKeys, isLoose), { seed, numRuns: count }).map((schema) => {
    const text = JSON.stringify(schema);
    const isValid = new Ajv({ strict: false, meta: false, validateSchema: false }).compile(JSON.parse(text));
    const read = parseJsonSchema([{ file: 'root.json', text }], { open: isLoose });
    const { model } = isLoose ? openModel(read.model) : read;
    return { text, model, inputs: values.filter((each) => isValid(JSON.parse(each))) };
  });
  expect(cases.flatMap(({ inputs }) => inputs).length).toBeGreaterThan(count * 10);
  const faults = (await runModels('typescript', cases)).flatMap(({ failure, outcomes = [] }, index) => {
    const { text, inputs } = cases[index];
    const found = outcomes.flatMap((outcome, at) => {
      const fault = outcome.error ?? outcome.crash ?? (whole ? firstDifference(inputs[at], outcome.text) : undefined);
      return fault ? [`${inputs[at]}: ${fault}`] : [];
    });
    return failure || found.length > 0 ? [`${text}\n${failure ?? found[0]}`] : [];
  });
  expect(faults.sort((a, b) => a.length - b.length).slice(0, 4)).toEqual([]);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { differences } from '../../src/check/values/differences.js';
import { parseValue } from '../../src/check/values/from-tape.js';
import { formatValue } from '../../src/check/values/value.js';

test('any JSON, however it is spaced, is read as JSON.parse reads it', () => {
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit: 'binary' }), fc.constantFrom(0, 2, '\t'), (json, space) => {
      const text = JSON.stringify(json, null, space);
      expect(JSON.stringify(JSON.parse(formatValue(parseValue(text))))).toBe(JSON.stringify(json));
    }),
    { seed: 3, numRuns: 500 },
  );
});

test('numbers keep their spelling, and keys their order', () => {
  const text = '{"b":3.0,"2":9007199254740993,"__proto__":[1E+2],"1":"\\u001b"}';
  expect(formatValue(parseValue(text))).toBe(text);
});

test.each([
  ['3.0', '3', true],
  ['1e21', '1000000000000000000000', true],
  ['0.10000000000000001', '0.1', true],
  ['-0', '0', true],
  ['9007199254740993', '9007199254740992', false],
  ['9007199254740993', '9.007199254740992e15', false],
  ['1', '"1"', false],
  ['[]', '{}', false],
  ['{"a":null}', '{}', false],
  ['{"a":1,"b":[2]}', '{"b":[2],"a":1}', true],
])('%s and %s are the same: %s', (a, b, same) => {
  expect([...differences(parseValue(a), parseValue(b))]).toHaveLength(same ? 0 : 1);
});

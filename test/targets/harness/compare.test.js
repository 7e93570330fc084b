import { expect, test } from 'vitest';
import { firstDifference } from './compare.js';

test.each([
  ['{"a":1,"b":[2.0]}', '{"b":[2],"a":1e0}', {}],
  ['18446744073709551616', '1.8446744073709551616e19', {}],
  ['1.0e300', '1e+300', {}],
  ['9007199254740993', '9007199254740992', { rounded: true }],
  ['"2020-01-01T01:00:00+01:00"', '"2020-01-01T00:00:00.000Z"', { respelled: true }],
  ['"1.50"', '"1.5"', { respelled: true }],
])('%s equals %s', (expected, actual, allowances) => {
  expect(firstDifference(expected, actual, allowances)).toBeUndefined();
});

test.each([
  ['[9007199254740993]', '[9007199254740992]', '$[0]'],
  ['9007199254740993', '"9007199254740993"', '$'],
  ['{"a":null}', '{}', '$.a'],
  ['{}', '{"a":null}', '$.a'],
  ['{"__proto__":{}}', '{}', '$.__proto__'],
  ['[1]', '[1,2]', '$[1]'],
  ['[]', '{}', '$'],
  ['"1.50"', '"1.5"', '$'],
])('%s differs from %s', (expected, actual, path) => {
  expect(firstDifference(expected, actual)).toContain(`${path}: expected`);
});

import { expect, test } from 'vitest';
import { outputOptionsOf } from '../../src/cli/arguments/output-options.js';

test.each([
  [['typesOnly'], { typesOnly: true }],
  [['types-only=false', 'style=codec'], { typesOnly: false, style: 'codec' }],
  [['draft=7', 'derives=Eq, schemars::JsonSchema'], { draft: '7', derives: ['Eq', 'schemars::JsonSchema'] }],
  [['module=a=b'], { module: 'a=b' }],
])('--option %j', (option, expected) => {
  expect(outputOptionsOf({ option })).toEqual(expected);
});

test.each([
  [{ option: ['stlye=codec'] }, 'There is no option "stlye".'],
  [{ option: ['style=plane'] }, 'The option "style" cannot be "plane".'],
  [{ option: ['strict=yes'] }, 'The option "strict" must be true or false.'],
  [{ option: ['derives=Eq)]'] }, 'must be a name such as Eq'],
  [{ option: ['module'] }, 'The option "module" must be a string that is not empty.'],
  [{ option: ['strict'], strict: true }, 'The option "strict" is given more than once.'],
])('refuses %j', (args, message) => {
  expect(() => outputOptionsOf(args)).toThrow(message);
});

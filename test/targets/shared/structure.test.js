import { expect, test } from 'vitest';
import { splitByModule } from '../../../src/targets/shared/modules.js';
import { commentLines, stringLiteral, wrapLine } from '../../../src/targets/shared/text.js';
import { alias, model as modelOf, ref, tuple } from '../../support/model-builders.js';

const inModule = (name, ...others) =>
  alias(name, tuple(...others.map((each) => ref(each))), { module: name.toLowerCase() });
const model = modelOf(inModule('A', 'B'), inModule('B', 'C'), inModule('C', 'B', 'D'), inModule('D', 'D'));

test('modules that import each other can be merged', () => {
  expect(splitByModule(model, 'main', 'allowed').map((module) => module.name)).toEqual(['a', 'b', 'c', 'd']);
  expect(splitByModule(model, 'main', 'merged').map(({ name, imports }) => [name, imports])).toEqual([
    ['a', [{ module: 'b', names: ['B'] }]],
    ['b', [{ module: 'd', names: ['D'] }]],
    ['d', []],
  ]);
});

test('text can leave neither a comment nor a string', () => {
  expect(commentLines('\na -\u200b} {-}\r\nb\u202e \n', ['{-', '-}'])).toEqual(['a - } { - }', 'b']);
  expect(stringLiteral('"\\\n\u202e', (code) => `\\u{${code.toString(16)}}`)).toBe('"\\"\\\\\\n\\u{202e}"');
});

test('lines wrap at spaces', () => {
  expect(wrapLine('one two three', 7)).toEqual(['one two', 'three']);
});

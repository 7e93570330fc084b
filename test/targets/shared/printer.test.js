import { describe, expect, test } from 'vitest';
import {
  align,
  block,
  bracketed,
  code,
  group,
  ifBreak,
  indent,
  line,
  need,
  use,
} from '../../../src/targets/shared/code.js';
import { helper, neededHelpers, userCode } from '../../../src/targets/shared/helpers.js';
import { print } from '../../../src/targets/shared/printer.js';

const list = (...items) => bracketed('[]', items);

describe('the printer', () => {
  test.each([
    ['keeps a group that just fits on its line', list('aa', 'bb'), 8, '[aa, bb]'],
    ['breaks one that is a column too long', list('aa', 'bb'), 7, '[\n  aa,\n  bb,\n]'],
    ['counts what follows on the line', [list('aa', 'bb'), ';'], 8, '[\n  aa,\n  bb,\n];'],
    ['counts it only up to the next place to break', [list('a'), list('bbbb')], 7, '[a][\n  bbbb,\n]'],
    ['breaks the outer group first', list(list('a', 'b'), 'cccc'), 10, '[\n  [a, b],\n  cccc,\n]'],
    ['breaks a group around a line break', list(block('f', ['a'])), 80, '[\n  f {\n    a\n  },\n]'],
    ['breaks a group around one that must break', list(group(['a', line, 'b'], true)), 80, '[\n  a\n  b,\n]'],
    ['leaves no spaces on a blank line', block('f', ['a\n\nb']), 80, 'f {\n  a\n\n  b\n}'],
    ['indents to a tab stop, and aligns exactly', align(3, ['\na', indent('\nb')]), 80, '\n   a\n    b'],
  ])('%s', (_, given, width, text) => expect(print(given, { width, tabWidth: 2 }).text).toBe(text));

  test('takes code that is nested deeper than calls can be', () => {
    let nested = 'x';
    for (let depth = 0; depth < 50_000; depth++) nested = ['(', nested, ')'];
    expect(print(group(nested)).text).toHaveLength(100_001);
  });

  test('gives the needs of what it printed, and of nothing that is only text', () => {
    const given = group(code`${use('f')} g${ifBreak(need('broken'), need('flat'))}`);
    expect([...print(given).needs]).toEqual(['f', 'flat']);
    expect([...print([print(given, { width: 1 })]).needs]).toEqual(['f', 'broken']);
  });
});

describe('helpers', () => {
  test('come with those that they declare, in the order of the table', () => {
    const table = {
      a: helper('c Library.*')`
a calls c`,
      b: helper()`
b`,
      c: helper('a')`
c calls a, and only mentions b`,
    };
    expect([...neededHelpers(new Map(Object.entries(table)), ['c', 'other']).keys()]).toEqual(['a', 'c']);
  });

  test('keep their backslashes', () => {
    const { text } = helper()`
\x -> \`\${x}\``;
    expect(text).toBe(['\\x -> `$', '{x}`'].join(''));
  });

  test("the user's code needs the names outside its strings", () => {
    expect([...userCode('f "g" h', /\w+/g).needs]).toEqual(['f', 'h']);
  });
});

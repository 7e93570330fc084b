import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatPath, parsePath } from '../../src/guidance/path.js';

const key = (name) => ({ kind: 'key', key: name });
const tag = (...parts) => ({ kind: 'tag', tag: parts.map(([name, value]) => ({ key: name, value })) });

describe('paths', () => {
  test.each([
    ['$', []],
    ['$.shapes.*.members', [key('shapes'), { kind: 'values' }, key('members')]],
    ['$[*][12]', [{ kind: 'items' }, { kind: 'index', index: 12 }]],
    ["$['']['a.b']['*']['0']", [key(''), key('a.b'), key('*'), key('0')]],
    ["$['it\\'s\\\\\\n\\u001b']", [key("it's\\\n\u001b")]],
    ['$.$ref.x-amz.größe', [key('$ref'), key('x-amz'), key('größe')]],
    ['$..doc', [{ kind: 'descend', key: 'doc' }]],
    ["$..['a b']", [{ kind: 'descend', key: 'a b' }]],
    ['$<type=list>', [tag(['type', 'list'])]],
    ['$<a=1,b=true,c=null,!d>', [tag(['a', 1], ['b', true], ['c', null], ['d', { absent: true }])]],
    ["$<a='1',b='true','c d'=''>", [tag(['a', '1'], ['b', 'true'], ['c d', ''])]],
    ['$<event=user.created>', [tag(['event', 'user.created'])]],
    ['$<Circle>', [{ kind: 'variant', name: 'Circle' }]],
    ["$<'m'>", [{ kind: 'variant', name: 'm', exact: true }]],
  ])('%s is read and written', (text, steps) => {
    expect(parsePath(text)).toEqual(steps);
    expect(formatPath(steps)).toBe(text);
  });

  test.each([
    ['$["a"]', '$.a'],
    ['$.200', "$['200']"],
    ['$.a:b', "$['a:b']"],
    ['$<a=1, b="x">', '$<a=1,b=x>'],
  ])('%s is another spelling of %s', (text, usual) => {
    expect(formatPath(parsePath(text))).toBe(usual);
  });

  test.each([
    ['shapes', 0, 'A path starts with $.'],
    ['$.', 2, 'Expected a key after ".".'],
    ['$..*', 3, 'Expected a key after "..".'],
    ['$.a b', 3, 'Expected ., [ or < here.'],
    ['$[a]', 2, 'Expected *, a position or a quoted key after [.'],
    ["$['a", 4, "Expected a closing '."],
    ['$[0', 3, 'Expected a closing ].'],
    ["$['\\q']", 4, 'This is not an escape.'],
    ['$<type=>', 7, 'Expected a word or a quoted string.'],
    ['$<a=1,b>', 7, 'Expected = and the value of this tag.'],
    ['$<a,b>', 3, 'Expected a closing >.'],
  ])('%s is refused at %i', (text, caret, message) => {
    const problems = [expect.objectContaining({ message, excerpt: { text, caret } })];
    expect(() => parsePath(text)).toThrow(expect.objectContaining({ problems }));
  });

  test('any steps survive being written and read', () => {
    const awkward = fc.constantFrom(...'.*[]<>=,!\'"\\ \n1e-$', 'true', 'null', '\ud800', '\u202e', 'a');
    const text = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: awkward, maxLength: 4 }));
    const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
    const value = fc.oneof(text, number, fc.constantFrom(true, false, null, { absent: true }));
    const step = fc.oneof(
      fc.constantFrom({ kind: 'values' }, { kind: 'items' }),
      fc.record({ kind: fc.constantFrom('key', 'descend'), key: text }),
      fc.record({ kind: fc.constant('index'), index: fc.nat() }),
      fc.record({ kind: fc.constant('variant'), name: fc.stringMatching(/^[\w-]+$/) }),
      fc.record({ kind: fc.constant('variant'), name: text, exact: fc.constant(true) }),
      fc.record({ kind: fc.constant('tag'), tag: fc.array(fc.record({ key: text, value }), { minLength: 1 }) }),
    );
    fc.assert(
      fc.property(fc.array(step), (steps) => {
        expect(parsePath(formatPath(steps))).toEqual(steps);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});

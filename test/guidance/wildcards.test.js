import path from 'node:path';
import { expect, test } from 'vitest';
import { formatPath, parsePath } from '../../src/guidance/path.js';
import { withOtherWildcards } from '../../src/guidance/wildcard-hint.js';
import { infer } from '../../src/index.js';
import { scratch, shapescope } from '../support/program.js';

const sample = { list: [{ n: 1, tags: ['a'] }], dict: { 'k-1': { n: 1 } }, record: { a: { n: 1 } }, other: { n: 2 } };
const trying = (other) => `Unlike in JSONPath, .* is only for objects and [*] only for arrays. Try ${other}`;

const mistakes = [
  ['$.list.*', '$.list[*]'],
  ['$.dict[*].n', '$.dict.*.n'],
  ['$.record[*]', '$.record.*'],
  ['$.list.*.tags.*', '$.list[*].tags[*]'],
  ['$..tags.*', '$..tags[*]'],
];

async function warningsOf(nodes) {
  const folder = scratch({ 'a.json': sample, 'g.shapescope.json': { nodes: { '$.dict': { as: 'dict' }, ...nodes } } });
  return (await infer([folder], { guidance: path.join(folder, 'g.shapescope.json') })).warnings;
}

test('the fewest swaps come first', () => {
  expect(withOtherWildcards(parsePath('$.*.a[*]')).map(formatPath)).toEqual(['$[*].a[*]', '$.*.a.*', '$[*].a.*']);
  expect(withOtherWildcards(parsePath('$.a[0]'))).toEqual([]);
});

test.each(mistakes)('`at` %s is told of %s', async (at, other) => {
  await expect(infer([scratch({ 'a.json': sample })], { at })).rejects.toMatchObject({
    problems: [{ hint: trying(other) }],
  });
});

test.each([...mistakes, ['$.list.*.n<Number>', '$.list[*].n<Number>']])(
  'guidance for %s is told of %s',
  async (given, other) => {
    expect(await warningsOf({ [given]: { doc: 'A.' } })).toMatchObject([{ path: given, hint: trying(other) }]);
  },
);

test('so is a sameAs', async () => {
  expect(await warningsOf({ '$.other': { sameAs: '$.dict[*]' } })).toMatchObject([{ hint: trying('$.dict.*') }]);
});

test('a path that the other wildcard would not mend gets the usual hint', async () => {
  const usual = { hint: expect.not.stringContaining('JSONPath') };
  expect(await warningsOf({ '$.list.*.m': { doc: 'A.' }, '$.list[*]<Nope>': { doc: 'A.' } })).toMatchObject([
    usual,
    usual,
  ]);
  await expect(infer([scratch({ 'a.json': sample })], { at: '$.list.*.m' })).rejects.toMatchObject({
    problems: [usual],
  });
});

test.each([
  ['generate --to elm', 2],
  ['paths --values', 2],
  // One part of a corpus may well have no sample.
  ['profile -o a.profile', 0],
])('%s says so of --at', async (line, status) => {
  const outcome = await shapescope([...line.split(' '), 'a.json', '--at', '$.list.*'], {
    cwd: scratch({ 'a.json': sample }),
  });
  expect(outcome).toMatchObject({ status, stderr: expect.stringContaining(trying('$.list[*]')) });
});

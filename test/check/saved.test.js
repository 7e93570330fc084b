// `check --against`, `diff` and `paths` on saved profiles, which must say so where their counts cannot tell.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { jsonLines, shapescope } from '../support/program.js';
import { inProcess, objectSchema as object } from './support.js';

const [integer, string] = [{ type: 'integer' }, { type: 'string' }];
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const together = 'the profile has counted this place together with others';

async function against(schema, samples, nodes) {
  const text = typeof samples === 'string' ? samples : jsonLines(samples);
  const folder = inProcess({ 'schema.json': schema, 'a.jsonl': text }, { guidance: nodes && { nodes } });
  return folder.against(await folder.save('a.jsonl'));
}

test('a profile shows the drift that its samples do, with examples while their file is as it was', async () => {
  const schema = object({ id: integer, level: { enum: ['low', 'high'] } });
  const samples = [{ id: 1, level: 'low' }, { id: '2', level: 'dire', note: [1] }, { level: 'low' }];
  const folder = inProcess({ 'schema.json': schema, 'a.jsonl': jsonLines(samples) });
  const saved = await folder.save('a.jsonl');
  const [direct, counted] = [await folder.against('a.jsonl'), await folder.against(saved)];
  expect([counted.lines, counted.unused, counted.unsure]).toEqual([direct.lines, direct.unused, []]);
  const examplesOf = ({ findings }) => Object.fromEntries(findings.map(({ kind, example }) => [kind, example]));
  // A profile knows how many objects lack a field, but not which.
  expect(examplesOf(counted)).toEqual({ ...examplesOf(direct), 'missing-field': { file: folder.at(saved) } });
  fs.appendFileSync(folder.at('a.jsonl'), '{}');
  expect(examplesOf(await folder.against(saved))['new-field']).toEqual({ file: folder.at('a.jsonl') });
});

test.each([
  [
    'more values than its table holds',
    [{ enum: many(600, (index) => `v${index}`) }, many(600, (index) => `v${index}`)],
    'unsure $ the profile has only some of the values 344/600',
  ],
  ['floats', [integer, '1 2.5 3.0'], 'unsure $ floats, which may all be whole, as 3.0 is 2/3'],
  [
    'what guidance calls any JSON',
    [object({ a: object({ b: integer }) }), [{ a: { b: 'x' } }], { '$.a': { as: 'any' } }],
    'unsure $.a the profile has not counted what is inside 1/1',
  ],
  [
    'fields that it counted as a dict',
    [object({ a: integer, b: string }), [{ a: 'x', b: 1 }], { $: { as: 'dict' } }],
    'unsure $ the profile has counted the keys as those of a dict 1/1',
  ],
  [
    'variants that it counted as one record',
    [
      { oneOf: [object({ do: { const: 'a' }, n: integer }), object({ do: { const: 'b' }, n: string })] },
      [
        { do: 'a', n: 'x' },
        { do: 'b', n: 1 },
      ],
      { $: { as: 'record' } },
    ],
    'unsure $ the profile has not counted these variants apart 2/2',
  ],
  [
    'a type that it shares and the schema does not',
    [
      object({ a: object({ n: integer }), b: object({ n: string }) }),
      [{ a: { n: 1 }, b: { n: 1 } }],
      { '$.b': { sameAs: '$.a' } },
    ],
    `unsure $.b.n perhaps changed-kind (int, not string), but ${together} 2/2`,
  ],
])('a profile is unsure of %s', async (_, given, line) => {
  const { findings, lines, unused } = await against(...given);
  expect([findings, lines, unused]).toEqual([[], [line], []]);
});

test('what is wrong at every place of a shared type is a finding, at the first', async () => {
  const samples = [{ a: { n: 1 }, b: { n: 1, x: 1 } }];
  const schema = object({ a: object({ n: integer }), b: object({ n: { type: 'number' } }) });
  expect((await against(schema, samples, { '$.b': { sameAs: '$.a' } })).lines).toEqual(['new-field $.a.x 1/1']);
});

test('an untagged variant is known where its keys rule out the others', async () => {
  const $defs = { Team: object({ team: string }), User: object({ user: string }) };
  const schema = { anyOf: [{ $ref: '#/$defs/Team' }, { $ref: '#/$defs/User' }], $defs };
  const nodes = { $: { as: 'union', tagging: 'untagged', markers: ['team', 'user'] } };
  expect((await against(schema, [{ team: 't' }, { user: 1 }], nodes)).lines).toEqual([
    'changed-kind $<User>.user int, not string 1/1',
  ]);
});

test('either side of a diff may be a profile', async () => {
  const files = { 'a.jsonl': jsonLines([{ id: 1, old: 1 }]), 'b.jsonl': jsonLines([{ id: 'x', fresh: 1 }]) };
  const folder = inProcess(files);
  const [a, b] = [await folder.save('a.jsonl'), await folder.save('b.jsonl')];
  const { findings } = await folder.diff('a.jsonl', 'b.jsonl');
  expect(findings).toHaveLength(3);
  for (const sides of [
    [a, b],
    [a, 'b.jsonl'],
    ['a.jsonl', b],
  ])
    expect(await folder.diff(...sides)).toMatchObject({ findings, unsure: [] });
});

test('a diff calls nothing removed that a profile may have left out', async () => {
  const ids = Object.fromEntries(many(2000, (index) => [`id-${index}`, 1]));
  const folder = inProcess({ 'a.json': { d: { size: 1 } }, 'b.json': { d: { size: 1, ...ids } } });
  const { findings, unsure } = await folder.diff('a.json', await folder.save('b.json'));
  expect(findings.filter(({ kind }) => kind !== 'added')).toEqual([]);
  expect(unsure).toMatchObject([{ path: '$.d', corpus: 'new' }]);
});

test('a report that is unsure does not say that nothing was found', async () => {
  const folder = inProcess({ 'schema.json': integer, 'a.jsonl': '1 2.5 3' });
  const args = ['check', folder.at(await folder.save('a.jsonl')), '--against', folder.at('schema.json')];
  expect((await shapescope(args)).stdout).toMatch(
    /^Cannot be judged.*No certain drift in 3 samples. 1 path could not be judged.\n$/s,
  );
});

test('paths has each type once, and says where a count of distinct values is not exact', async () => {
  const samples = many(700, (index) => ({ from: { id: index }, to: { id: 0 }, size: index + 0.5 }));
  const folder = inProcess(
    { 'a.jsonl': jsonLines(samples) },
    { guidance: { nodes: { '$.to': { sameAs: '$.from' } } } },
  );
  const { stdout } = await shapescope([
    'paths',
    folder.at(await folder.save('a.jsonl')),
    '-g',
    folder.at('guidance.json'),
  ]);
  expect(
    stdout
      .split('\n')
      .slice(1, -1)
      .map((line) => line.replace(/\t[^\t]*\t/, ' ').replaceAll('\t', ' ')),
  ).toEqual([
    '$.from 100% 700',
    '$.from.id 100% 1,400 512+ distinct',
    '$.to 100% 700  as $.from',
    '$.size 100% 700 2+ distinct',
  ]);
});

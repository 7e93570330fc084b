import { describe, expect, test } from 'vitest';
import { jsonLines, scratch, services, shapescope } from '../support/program.js';
import { drawings, findingsOf } from './support.js';

test('a corpus has its own shape', async () => {
  expect(await shapescope(['diff', services, services], { cwd: scratch() })).toEqual({
    stdout: 'No difference in shape between 8 old samples and 8 new samples.\n',
    stderr: '',
    status: 0,
  });
});

test('fields and variants that came, went or changed are each one line', async () => {
  const next = jsonLines([
    { title: 7, author: { name: 'x' }, extra: { other: 1 }, layers: { top: { type: 'square', side: 1 } } },
    {
      title: 'e',
      extra: {},
      layers: { low: { type: 'circle', dashed: true }, high: { type: 'circle', radius: 1, dashed: true } },
    },
  ]);
  const { status, lines, report } = await findingsOf(['diff', 'drawings', '-'], {
    cwd: scratch(drawings),
    input: next,
  });
  expect(lines).toEqual([
    'now-required $.extra 2/2',
    'removed-variant $.layers.* <type=group> 2/5',
    'now-required $.layers.*<type=circle>.dashed 2/2',
    'added $.author 1/2',
    'new-variant $.layers.* <type=square> 1/3',
    'now-optional $.layers.*<type=circle>.radius 1/2',
    'changed-kind $.title string → int or string 1/2',
  ]);
  expect([status, report.findings[1]]).toMatchObject([
    1,
    { corpus: 'old', example: { file: 'drawings/a.json', line: 9 } },
  ]);
});

test.each([
  [[1, null], 'removed-variant $.id <String> 1/3'],
  [[1, 'a'], 'changed-kind $.id int or null or string → int or string 1/3'],
])('a kind that a nullable union loses is one line: %j', async (ids, line) => {
  const samples = (values) => jsonLines(values.map((id) => ({ id })));
  const cwd = scratch({ 'a.jsonl': samples([1, 'a', null]), 'b.jsonl': samples(ids) });
  expect((await findingsOf(['diff', 'a.jsonl', 'b.jsonl'], { cwd })).lines).toEqual([line]);
});

test('enum values that came and went are listed', async () => {
  const levels = (...values) => jsonLines(values.map((level) => ({ level })));
  const cwd = scratch({
    'a.jsonl': levels('low', 'high'),
    'b.jsonl': levels('low', 'dire'),
    'a.shapescope.json': { nodes: { '$.level': { as: 'enum' } } },
  });
  expect((await findingsOf(['diff', 'a.jsonl', 'b.jsonl'], { cwd })).lines).toEqual([
    'new-value $.level "dire" 1/2',
    'removed-value $.level "high" 1/2',
  ]);
});

test('long enum values that start alike are told apart', async () => {
  const scope = (name) => `https://accounts.example.com/authorization/scopes/organization/${name}`;
  const cwd = scratch({
    'a.json': { scope: scope('read') },
    'b.json': { scope: scope('write') },
    'a.shapescope.json': { nodes: { '$.scope': { as: 'enum' } } },
  });
  expect((await findingsOf(['diff', 'a.json', 'b.json'], { cwd })).lines).toEqual([
    `removed-value $.scope "${scope('read')}" 1/1`,
    `new-value $.scope "${scope('write')}" 1/1`,
  ]);
});

test('a value that only moves between the places of one enum is no difference', async () => {
  const nodes = { '$.from': { as: 'enum' }, '$.to': { as: 'enum', sameAs: '$.from' } };
  const cwd = scratch({
    'a.json': { from: 'up', to: 'down' },
    'b.json': { from: 'down', to: 'up' },
    'a.shapescope.json': { nodes },
  });
  expect(await findingsOf(['diff', 'a.json', 'b.json'], { cwd })).toMatchObject({ status: 0, lines: [] });
});

test('--values compares two documents', async () => {
  const cwd = scratch({
    'a.json': '{"n": 1.0, "id": 9007199254740993, "a b": [1, 2], "gone": {"x": 1}}',
    'b.json': '{"a b": [1], "id": 9007199254740992, "n": 1, "new": null}',
  });
  expect(await shapescope(['diff', '--values', 'a.json', 'b.json'], { cwd })).toEqual({
    stdout: `~ $.id  9007199254740993 → 9007199254740992\n- $['a b'][1]  2\n- $.gone  {"x":1}\n+ $.new  null\n`,
    stderr: '',
    status: 1,
  });
  expect(await shapescope(['diff', '--values', 'a.json', 'a.json', '--json'], { cwd })).toEqual({
    stdout: '{"differences": [\n]}\n',
    stderr: '',
    status: 0,
  });
});

test('--values compares several samples in order', async () => {
  const cwd = scratch({ 'a.jsonl': '{"n": 1}', 'b.jsonl': '{"n": 2}\nnull' });
  expect(
    JSON.parse((await shapescope(['diff', '--values', '--json', 'a.jsonl', 'b.jsonl'], { cwd })).stdout).differences,
  ).toEqual([
    { kind: 'changed', path: '$[0].n', old: 1, new: 2 },
    { kind: 'added', path: '$[1]', new: null },
  ]);
});

test('the example of a field that became optional lacks it in every letter case', async () => {
  const cwd = scratch({
    'a.jsonl': jsonLines([
      { Id: 1, n: 1 },
      { id: 2, n: 1 },
    ]),
    'b.jsonl': jsonLines([{ ID: 3, n: 1 }, { n: 1 }]),
    'a.shapescope.json': { nodes: { $: { ignoreCase: true } } },
  });
  const { report } = await findingsOf(['diff', 'a.jsonl', 'b.jsonl'], { cwd });
  expect(report.findings).toMatchObject([{ kind: 'now-optional', count: 1, example: { line: 2 } }]);
});

test('a variant that is new at one place of a shared union is a new variant too', async () => {
  const [dot, line] = [
    { type: 'dot', size: 1 },
    { type: 'line', length: 2 },
  ];
  const nodes = { '$.front[*]': { as: 'union', tag: 'type' }, '$.back[*]': { sameAs: '$.front[*]' } };
  const cwd = scratch({
    'a.json': { front: [dot, line], back: [dot] },
    'b.json': { front: [dot, line], back: [dot, line] },
    'a.shapescope.json': { nodes },
  });
  expect((await findingsOf(['diff', 'a.json', 'b.json'], { cwd })).lines).toEqual([
    'new-variant $.back[*] <type=line> 1/2',
  ]);
});

describe('the place where a recursive type is counted', () => {
  const nodes = {
    '$.left': { as: 'union', tag: 'op' },
    '$.right': { sameAs: '$.left' },
    '$.left<op=not>.arg': { sameAs: '$' },
  };
  const not = { op: 'not', arg: { id: 2 } };
  const differences = async (guided, next) => {
    const files = {
      'a.json': { id: 1, left: not, right: not },
      'b.json': next,
      'a.shapescope.json': { nodes: guided },
    };
    return (await findingsOf(['diff', 'a.json', 'b.json'], { cwd: scratch(files) })).lines;
  };

  test('is removed, though the type is still at its other place', async () => {
    const records = { '$.right': { sameAs: '$.left' }, '$.left.arg': { sameAs: '$' } };
    expect(await differences(records, { id: 1, right: not })).toEqual(['removed $.left 1/3']);
  });

  test('is removed, and still has the new variants of the other place', async () => {
    expect(await differences(nodes, { id: 1, right: { op: 'not', arg: { id: 2, right: { op: 'nil' } } } })).toEqual([
      'now-required $.right 2/2',
      'removed $.left 1/3',
      'new-variant $.left <op=nil> 1/2',
    ]);
  });
});

test('an enum value is not called removed because a thousand new ones came before it', async () => {
  const codes = Array.from({ length: 1001 }, (_, index) => `c${index}`);
  const cwd = scratch({
    'a.json': { codes: ['kept', 'gone'] },
    'b.json': { codes: [...codes, 'kept'] },
    'a.shapescope.json': { nodes: { '$.codes': { as: 'list' }, '$.codes[*]': { as: 'enum' } } },
  });
  const { lines } = await findingsOf(['diff', 'a.json', 'b.json'], { cwd });
  expect(lines.filter((line) => !line.startsWith('new-value'))).toEqual(['removed-value $.codes[*] "gone" 1/2']);
});

import { expect, test } from 'vitest';
import { scratch, shapescope } from '../support/program.js';
import { drawings, findingsOf } from './support.js';

/** A command that reads all of its input before it answers, with `body` run on each `line`. */
const filter = (body) => `for (const line of require('fs').readFileSync(0, 'utf8').trim().split('\\n')) { ${body} }`;
const check = (script, files = drawings) => [
  ['check', 'drawings', '--through', 'node filter.cjs'],
  { cwd: scratch({ ...files, 'filter.cjs': script }) },
];

test('a faithful round trip finds nothing', async () => {
  expect(await findingsOf(...check('process.stdin.pipe(process.stdout)'))).toMatchObject({ status: 0, lines: [] });
});

test('what is dropped, added and changed is grouped by unified path', async () => {
  const { status, lines, report } = await findingsOf(
    ...check(
      filter(`const change = (key, value) => ['dashed', 'note'].includes(key) ? undefined : key === 'radius' && value > 1 ? 0 : value;
        console.log(JSON.stringify({ ...JSON.parse(line), version: 1 }, change));`),
    ),
  );
  expect(lines).toEqual([
    'added $.version 3/3',
    'dropped $.layers.*<type=circle>.dashed 2/3',
    'changed $.layers.*<type=circle>.radius 2/3',
  ]);
  expect([status, report.findings[2].example.value, report.discarded[0].path]).toEqual([1, '2 → 0', '$.note']);
});

test('lost digits are a change, and another spelling is not', async () => {
  const files = { 'drawings/a.json': '{"id": 9007199254740993, "scale": 1.0, "text": "a\u2028b"}' };
  const { lines } = await findingsOf(...check(filter('console.log(JSON.stringify(JSON.parse(line)))'), files));
  expect(lines).toEqual(['changed $.id 1/1']);
});

test.each([
  [
    'dies',
    filter(`if (line.includes('sky')) process.exit(3); require('fs').writeSync(1, line + '\\n')`),
    'drawings/b.json:1\n  `node filter.cjs` exited with code 3 before it answered this sample.',
  ],
  [
    'prints something else',
    filter(`console.log('Loading…')`),
    'answered this sample with a line that is not JSON: `Loading…`',
  ],
  ['prints too much', filter(`console.log(line + '\\n' + line)`), 'printed more lines than there are samples'],
  [
    'fails at the end',
    filter('console.log(line); process.exitCode = 1'),
    'answered every sample, then exited with code 1.',
  ],
])('a command that %s is a clear error', async (_, script, message) => {
  expect(await shapescope(...check(script))).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

// The run ends only when every holder of its standard error has, so this also shows that the command is stopped.
test('a command that stalls is stopped', async () => {
  const [args, options] = check('setInterval(() => {}, 1000)');
  const { status, stderr } = await shapescope([...args, '--timeout', '0.2'], options);
  expect([status, stderr]).toEqual([2, expect.stringContaining('gave no answer to this sample for 0.2 s.')]);
});

test('what guidance asks for is no difference, and what only looks like it is', async () => {
  const nodes = {
    '$.size': { default: { n: 1 } },
    '$.note': { nullIsAbsent: true },
    '$.at[*]': { as: 'timestamp' },
    '$.price': { as: 'numeric-string' },
  };
  const files = {
    'drawings/a.json': {
      note: null,
      price: '1.50',
      at: ['2024-01-01 05:30+05:30', '2024-01-01', '2024-01-01T00:00:00.0001Z'],
    },
    'drawings/b.json': { size: { n: 2 }, note: 'a', price: '2', at: [] },
    'drawings.shapescope.json': { nodes },
  };
  const answer = (size) =>
    filter(`const { note, price, at, ...others } = JSON.parse(line);
      const times = at.map(() => '2024-01-01T00:00:00.000Z');
      console.log(JSON.stringify({ size: { n: ${size} }, ...others, note: note ?? undefined, price: String(+price), at: times }));`);
  expect((await findingsOf(...check(answer(1), files))).lines).toEqual(['changed $.at[*] 1/3']);
  expect((await findingsOf(...check(answer(9), files))).lines).toContain('added $.size 1/2');
});

test('a key may come back in another letter case only where guidance ignores the case', async () => {
  const files = {
    'drawings/a.json': { Size: { Wide: 1 }, note: null },
    'drawings/b.json': { size: { Wide: 2 }, NOTE: null },
    'drawings.shapescope.json': { nodes: { $: { ignoreCase: true } } },
  };
  const answer = (size) =>
    filter(`const { Size, size = Size } = JSON.parse(line);
      console.log(JSON.stringify({ size: ${size}, note: null }));`);
  const linesOf = async (size) => (await findingsOf(...check(answer(size), files))).lines;
  expect(await linesOf('size')).toEqual([]);
  expect(await linesOf('{ Wide: 0 }')).toEqual(['changed $.Size.Wide 2/2']);
  expect((await linesOf('{ wide: size.Wide }')).sort()).toEqual(['added $.Size.wide 2/2', 'dropped $.Size.Wide 2/2']);
});

test("what is omitted under a dict's free keys is not omitted under its fixed ones", async () => {
  const files = {
    'drawings/a.json': { meta: { note: 'kept', size: 1 }, free: { note: 'omitted', hue: 'red' } },
    'drawings.shapescope.json': { nodes: { $: { as: 'dict', fields: ['meta'] }, '$.*.note': { omit: true } } },
  };
  const script = filter(
    `console.log(JSON.stringify(JSON.parse(line), (key, value) => key === 'note' ? undefined : value))`,
  );
  const { lines, report } = await findingsOf(...check(script, files));
  expect([lines, report.discarded.map(({ path }) => path)]).toEqual([['dropped $.meta.note 1/1'], ['$.*.note']]);
});

test('a time in another spelling is no difference where kinds are mixed either', async () => {
  const files = {
    'drawings/a.json': { at: ['2024-01-01', false] },
    'drawings.shapescope.json': { nodes: { '$.at': { as: 'list' }, '$.at[*]<String>': { as: 'timestamp' } } },
  };
  const answer = (time) => filter(`console.log(JSON.stringify({ at: ['${time}', false] }))`);
  expect((await findingsOf(...check(answer('2024-01-01T00:00:00Z'), files))).lines).toEqual([]);
  expect((await findingsOf(...check(answer('2024-01-02T00:00:00Z'), files))).lines).toEqual(['changed $.at[*] 1/2']);
});

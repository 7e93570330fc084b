import { expect, test } from 'vitest';
import { jsonLines, scratch, services, shapescope } from '../support/program.js';
import { drawings } from './support.js';

test('each unified path is one line, and a recursion points back', async () => {
  const { stdout, status } = await shapescope(['paths', 'drawings'], { cwd: scratch(drawings) });
  expect(status).toBe(0);
  expect(stdout.split('\n')).toEqual(
    expect.arrayContaining([
      '$.title\tString\t100%\t3\t3 distinct',
      '$.layers\tDict Figure\t100%\t3\t3 distinct',
      '$.layers.*<type=circle>.dashed\tBool\t67%\t2\t2 distinct',
      '$.layers.*<type=group>.parts[*]\tFigure\t100%\t2\t\tas $.layers.*',
      '$.note\tomitted\t33%\t1\t1 distinct',
      '$.extra\tAny\t33%\t1',
    ]),
  );
  expect(stdout).not.toContain('parts[*]<');
});

test('a shared type is counted at each of its places', async () => {
  const { paths } = JSON.parse((await shapescope(['paths', services, '--json'], { cwd: scratch() })).stdout);
  const at = (path) => paths.find((row) => row.path === path);
  expect(at('$.operations.*.input.shape')).toMatchObject({
    type: 'String',
    count: 26,
    of: 26,
    share: 1,
    distinctIsExact: true,
  });
  expect(at('$.shapes.*<type=list>.member.shape').count).toBe(at('$.shapes.*<type=list>').count);
});

test('distinct values are exact up to a thousand, floats and the keys of a dict among them', async () => {
  const row = (id) => ({ id, size: (id % 900) + 0.5, by: { [`k${id % 700}`]: 1 } });
  const files = {
    'a.jsonl': jsonLines(Array.from({ length: 1200 }, (_, id) => row(id))),
    'a.shapescope.json': { nodes: { '$.by': { as: 'dict' } } },
  };
  const { stdout } = await shapescope(['paths', 'a.jsonl'], { cwd: scratch(files) });
  expect(stdout.match(/\S+(?= distinct)/g)).toEqual(['1,000+', '900', '700', '1']);
});

test('a variant of each encoding has the path that guidance knows it by', async () => {
  const nodes = {
    '$.kinds<String>': { name: 'Word' },
    '$.marked': { as: 'union', tagging: 'untagged', markers: ['team_id', 'user'] },
    '$.wrapped': { as: 'union', tagging: 'wrapper' },
    '$.paired': { as: 'union', tagging: 'pair' },
  };
  const samples = jsonLines([
    { kinds: 'a', marked: { team_id: 1 }, wrapped: { 'a b': { x: 1 } }, paired: ['move', { by: 1 }] },
    { kinds: 1, marked: { user: 'u' }, wrapped: 'none', paired: ['stop'] },
  ]);
  const { stdout } = await shapescope(['paths', 'a.jsonl'], {
    cwd: scratch({ 'a.jsonl': samples, 'a.shapescope.json': { nodes } }),
  });
  expect(stdout.match(/^[^\t]+/gm)).toEqual(
    expect.arrayContaining([
      '$.kinds<String>',
      '$.marked<team_id>.team_id',
      "$.wrapped<'a b'>.x",
      '$.wrapped<none>',
      '$.paired<move>.by',
      '$.paired<stop>',
    ]),
  );
});

test('--values prints assignments, and numbers the samples if there are several', async () => {
  const values = async (input, ...flags) => (await shapescope(['paths', '--values', '-', ...flags], { input })).stdout;
  expect(await values('{"new": 1.50, "b": [{}], "a": "\\u001b"}')).toBe(
    'json = {};\njson.a = "\\u001B";\njson.b = [];\njson.b[0] = {};\njson["new"] = 1.50;\n',
  );
  expect(await values('1 {"a": null}')).toBe('json = [];\njson[0] = 1;\njson[1] = {};\njson[1].a = null;\n');
  expect(JSON.parse(await values('{"a": [1]}', '--json')).values).toEqual([
    [[], {}],
    [['a'], []],
    [['a', 0], 1],
  ]);
});

test('a reader that stops early ends the command quietly', async () => {
  const input = JSON.stringify(Array.from({ length: 200_000 }, (_, index) => index));
  expect(await shapescope(['paths', '--values', '-'], { input, head: true })).toMatchObject({ stderr: '', status: 0 });
});

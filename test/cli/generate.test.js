import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { jsonLines, scratch, services, shapescope } from '../support/program.js';

const people = jsonLines([
  { id: 1, limits: { cpu: 2 } },
  { id: 2, limits: { cpu: 4 } },
]);
const read = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');

test('a file gets what standard output does, and --check tells when it is stale', async () => {
  const cwd = scratch({ 'people.jsonl': people });
  const run = (...args) => shapescope(['generate', 'people.jsonl', ...args], { cwd });
  expect(await run('-o', 'src/people.ts')).toEqual({ stdout: '', stderr: '', status: 0 });
  const written = read(cwd, 'src/people.ts');
  expect((await run('--to', 'typescript')).stdout).toBe(written);
  expect((await run('-o', 'src/people.ts', '--check')).status).toBe(0);

  fs.appendFileSync(path.join(cwd, 'people.jsonl'), '{"id": null, "limits": {"cpu": 1}}');
  expect(await run('-o', 'src/people.ts', '--check')).toEqual({
    stdout: 'Stale: src/people.ts\n',
    stderr: '',
    status: 1,
  });
  expect(read(cwd, 'src/people.ts')).toBe(written);
});

test('guidance is found by the name of the first input, and --name and --no-guidance overrule it', async () => {
  const cwd = scratch({ 'people.jsonl': people, 'people.shapescope.json': { nodes: { $: { name: 'Crew' } } } });
  const title = async (...args) =>
    JSON.parse((await shapescope(['generate', 'people.jsonl', '--to', 'json-schema', ...args], { cwd })).stdout).title;
  expect(await title()).toBe('Crew');
  expect(await title('--name', 'Staff')).toBe('Staff');
  expect(await title('--no-guidance')).not.toBe('Crew');
});

test("-g alone writes every output, relative to the guidance file, with a target of the user's own", async () => {
  const cwd = scratch({
    'api/people.jsonl': people,
    'api/names.mjs': `export default { name: 'names', generate: (model) => ({ files: [{ path: 'names.txt', text: model.root }], warnings: ['Only the root.'] }) };`,
    'api/g.json': {
      samples: ['people.jsonl'],
      outputs: [
        { to: 'typescript', out: 'out/people.ts', typesOnly: true },
        { to: './names.mjs', out: 'out/', name: 'Member' },
      ],
      nodes: { $: { name: 'Crew' } },
    },
  });
  expect(await shapescope(['generate', '-g', 'api/g.json'], { cwd })).toEqual({
    stdout: '',
    stderr: 'Warning\n  Only the root.\n',
    status: 0,
  });
  expect(read(cwd, 'api/out/people.ts')).toMatch(/Crew/);
  expect(read(cwd, 'api/out/people.ts')).not.toMatch(/function/);
  expect(read(cwd, 'api/out/names.txt')).toBe('Member');
});

test('every malformed sample is listed with its place, and nothing is written without --skip-invalid', async () => {
  const cwd = scratch({ 'data/a.json': { id: 1 }, 'data/b.json': '{\n  "id": NaN\n}', 'data/c.json': '{"id": 1' });
  const { stdout, stderr, status } = await shapescope(['generate', 'data', '-o', 'a.ts'], { cwd });
  expect([status, stdout, fs.readdirSync(cwd)]).toEqual([2, '', ['data']]);
  expect(stderr).toMatch(/data\/b\.json:2:9\n.*NaN[\s\S]*data\/c\.json:1[\s\S]*Stopped at 2 invalid samples/);

  const skipping = await shapescope(['generate', 'data', '-o', 'a.ts', '--skip-invalid'], { cwd });
  expect([skipping.status, fs.readdirSync(cwd)]).toEqual([0, ['a.ts', 'data']]);
  expect(skipping.stderr).toContain('Skipped 2 invalid samples');
});

test('guidance that a sample contradicts is an error at that sample, and a stale path is a warning', async () => {
  const cwd = scratch({
    'a.jsonl': jsonLines([{ size: 1 }, { size: 2.5 }]),
    'g.json': { nodes: { '$.size': { as: 'int' }, '$.sise': { omit: true } } },
  });
  const { stdout, stderr, status } = await shapescope(['generate', 'a.jsonl', '-g', 'g.json', '--to', 'typescript'], {
    cwd,
  });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain('a.jsonl:2:9 at $.size');
  expect(stderr).toMatch(/Warning.*g\.json:\d+/);
});

test('an output never replaces a sample', async () => {
  const cwd = scratch({ 'a.json': '{"id": 1}' });
  expect((await shapescope(['generate', 'a.json', '-o', 'a.json'], { cwd })).status).toBe(2);
  expect(read(cwd, 'a.json')).toBe('{"id": 1}');
});

test('pinned guidance gives the same code as the guesses that it pins', async () => {
  const cwd = scratch();
  fs.writeFileSync(path.join(cwd, 'pinned.json'), (await shapescope(['guidance', services], { cwd })).stdout);
  const generate = (...args) => shapescope(['generate', services, '--to', 'typescript', ...args], { cwd });
  expect(await generate('-g', 'pinned.json')).toEqual({ ...(await generate()), stderr: '', status: 0 });
});

test('the worked guidance for the samples applies with no warning', async () => {
  const { stdout, stderr, status } = await shapescope([
    'generate',
    '-g',
    `${services}.shapescope.json`,
    '--to',
    'typescript',
  ]);
  expect([status, stderr]).toEqual([0, '']);
  for (const name of ['Service', 'ClientParam', 'Shape', 'ShapeRef', 'Rule'])
    expect(stdout).toContain(`decode${name}(`);
  expect(stdout).not.toMatch(/documentation\??:/);
});

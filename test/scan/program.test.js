// What only the built program can show: threads, standard input and signals.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { times } from '../support/lists.js';
import { jsonLines, program, scratch, shapescope } from '../support/program.js';

const event = (id) => ({
  id,
  text: `event number ${id % 5000}`.padEnd(80),
  ...(id % 2 ? { dx: id / 4, op: 'move' } : { op: 'stop' }),
});

/** What `profile` prints, with the saved statistics made readable. */
async function outcome(cwd, jobs) {
  const { status, stderr } = await shapescope(['profile', 'data', '--skip-invalid', '--jobs', jobs, '-o', jobs], {
    cwd,
  });
  const saved = fs.readFileSync(path.join(cwd, jobs));
  return { status, stderr, saved: gunzipSync(saved.subarray(saved.indexOf('\n') + 1)).toString() };
}

async function expectSameForAnyJobs(files) {
  const cwd = scratch(files);
  const [one, three] = await Promise.all([outcome(cwd, '1'), outcome(cwd, '3')]);
  expect([three.status, three.stderr]).toEqual([0, one.stderr]);
  expect(three.saved === one.saved).toBe(true);
  return one;
}

test('threads share files and the pieces of a log, and change nothing', async () => {
  const lines = times(60_000, (id) => JSON.stringify(event(id)));
  lines[41_234] = '{"op":"jump","height":{"cm":3}}';
  lines[52_000] = '{"op":';
  const small = Object.fromEntries(times(30, (index) => [`data/${index}.json`, event(index)]));
  const { stderr, saved } = await expectSameForAnyJobs({ ...small, 'data/log.jsonl': lines.join('\n') });
  expect(stderr).toContain('log.jsonl:52001:7');
  expect(saved).toContain('"height"');
  expect(saved).toContain('"samples":60029');
});

test('a log whose later documents span lines is not cut inside them', async () => {
  const spanning = `[\n${times(45_000, (id) => JSON.stringify(event(id))).join('\n,\n')}\n]\n`;
  const { stderr, saved } = await expectSameForAnyJobs({ 'data/log.jsonl': jsonLines(times(20, event)) + spanning });
  expect(stderr).toBe('');
  expect(saved).toContain('"samples":21,"values"');
});

test('threads share the items of a large array, and change nothing', async () => {
  // With this many values it is streamed.
  const items = times(22_000, (id) => JSON.stringify({ ...event(id), flags: Array(90).fill(id % 7) }));
  items[15_000] = '{"op":"jump","op":"jump","height":{"cm":3}}';
  const { stderr, saved } = await expectSameForAnyJobs({ 'data/page.json': `{"items":[\n${items.join(',\n')}]}` });
  expect(stderr).toContain('page.json:15002:14');
  expect(saved).toContain('"height"');
});

test('growth past its caps does not depend on the threads', async () => {
  const lines = times(50_000, (id) => (id % 12_000 > 11_400 ? { ...event(id), [`key${id}`]: id } : event(id)));
  const { saved } = await expectSameForAnyJobs({ 'data/log.jsonl': jsonLines(lines) });
  expect(saved).toContain('"samples":50000');
});

// Node's compile cache would be kept there too.
const temporaryIn = (folder) => ({ TMPDIR: folder, TEMP: folder, NODE_DISABLE_COMPILE_CACHE: '1' });

test('standard input is read like a file, and its copy is removed', async () => {
  const cwd = scratch({ 'stdin.jsonl': jsonLines(times(40, event)) });
  const temporary = scratch();
  const input = gzipSync(fs.readFileSync(path.join(cwd, 'stdin.jsonl')));
  const piped = await shapescope(['generate', '-', '--to', 'elm'], { cwd, input, env: temporaryIn(temporary) });
  expect(piped.stdout).toContain('Move');
  expect(piped).toEqual(await shapescope(['generate', 'stdin.jsonl', '--to', 'elm'], { cwd }));
  expect(fs.readdirSync(temporary)).toEqual([]);
});

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])(
  '%s ends the program and removes the copy of standard input',
  async (signal) => {
    const temporary = scratch();
    const env = { ...process.env, ...temporaryIn(temporary) };
    const child = spawn(process.execPath, [program, 'generate', '-', '--to', 'elm'], { env });
    child.stdin.write('{"a":1}\n');
    await vi.waitFor(() => expect(fs.readdirSync(temporary, { recursive: true })).toHaveLength(2), { timeout: 60_000 });
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([null, signal]);
    expect(fs.readdirSync(temporary)).toEqual([]);
  },
);

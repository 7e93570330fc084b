// No edit is lost, and no file left behind, when explorers save at once or are told to stop.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { replaceFile } from '../../src/guidance/file/replace-file.js';
import { scratch } from '../support/program.js';
import { PseudoTerminal, program } from './support/terminal.js';

const guidance = 'wide.shapescope.json';
const keys = Array.from({ length: 60 }, (_, index) => `k${index}x`);

/** A folder with one sample. `home` and `temporary` stand for the user's own. */
function project() {
  const [cwd, home, temporary] = [scratch(), scratch(), scratch()];
  const at = (file) => path.resolve(cwd, file);
  fs.writeFileSync(at('wide.json'), JSON.stringify(Object.fromEntries(keys.map((key, n) => [key, n % 2 ? n : [key]]))));
  const open = async (args = [], preload = '') => {
    const script = path.join(scratch(), 'preload.cjs');
    fs.writeFileSync(script, preload);
    const env = { HOME: home, USERPROFILE: home, TMPDIR: temporary };
    const words = ['-r', script, program, 'wide.json', ...args];
    const terminal = new PseudoTerminal(words, { command: process.execPath, cwd, env, columns: 200 });
    onTestFinished(() => terminal.close());
    await terminal.settled();
    return terminal;
  };
  const pathsIn = (file) => Object.keys(JSON.parse(fs.readFileSync(at(file), 'utf8')).nodes);
  return { cwd, home, at, open, pathsIn, files: () => fs.readdirSync(cwd).sort() };
}

/** A script that runs `code` in the middle of each write, on any thread. */
const duringWrite = (code) =>
  `const fs = require('fs'), { fsyncSync } = fs; fs.fsyncSync = (file) => { ${code}; fsyncSync(file); };`;
const pause = (ms) => `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${ms})`;

test('three explorers that save at once keep every edit', async () => {
  const { open, pathsIn, files } = project();
  // A slow disk makes the saves overlap.
  const explorers = await Promise.all([0, 1, 2].map(() => open([], duringWrite(pause(20)))));
  const omitted = keys.slice(0, 24);
  for (const [index, key] of omitted.entries()) explorers[index % 3].type(`/${key}\rx`);
  for (const explorer of explorers) explorer.type('q');
  expect(await Promise.all(explorers.map(({ exited }) => exited))).toEqual([0, 0, 0]);
  expect(pathsIn(guidance).sort()).toEqual(omitted.map((key) => `$.${key}`).sort());
  expect(files()).toEqual(['wide.json', guidance]);
});

test("an editor's save in the middle of the explorer's survives", async () => {
  const { open, pathsIn } = project();
  const edit = `if (!fs.existsSync('${guidance}')) fs.writeFileSync('${guidance}', '{"nodes":{"$.k2x":{"omit":true}}}')`;
  const explorer = await open([], duringWrite(edit));
  explorer.type('/k1x\rxq');
  await explorer.exited;
  expect(pathsIn(guidance)).toEqual(['$.k2x', '$.k1x']);
});

describe.skipIf(process.platform === 'win32')('signals', () => {
  const crashOnSignal = 'process.on("SIGUSR2", () => { throw new Error("a planted fault"); });';

  test.each([
    ['q', (explorer) => explorer.type('q')],
    ['SIGTERM', (explorer) => explorer.child.kill('SIGTERM')],
    ['SIGHUP', (explorer) => explorer.child.kill('SIGHUP')],
    ['a crash', (explorer) => explorer.child.kill('SIGUSR2')],
  ])('after a failed save, %s prints the edits and keeps them in a file', async (_, end) => {
    const { open, at, pathsIn, files } = project();
    const explorer = await open([], crashOnSignal);
    fs.writeFileSync(at(guidance), '{ oops');
    explorer.type('/k1x\rx');
    await explorer.shows('1 not saved');
    end(explorer);
    await explorer.exited;
    const [kept] = files();
    expect(files()).toEqual([expect.stringMatching(/^unsaved-/), 'wide.json', guidance]);
    expect(pathsIn(kept)).toEqual(['$.k1x']);
    expect(explorer.emulator.buffer.active.type).toBe('normal');
    expect(explorer.text).toMatch(new RegExp(`not saved.*"\\$.k1x".*${kept}`, 's'));
    expect(fs.readFileSync(at(guidance), 'utf8')).toBe('{ oops');
  });

  test('a closed terminal keeps the edits at home if their folder is gone, and the next explorer says so', async () => {
    const { open, home, pathsIn } = project();
    const explorer = await open(['-g', 'gone/a.json']);
    explorer.type('/k1x\rx');
    await explorer.shows('1 not saved');
    explorer.child.destroy();
    await explorer.exited;
    const [kept] = fs.readdirSync(home);
    expect(pathsIn(path.join(home, kept))).toEqual(['$.k1x']);
    const next = await open(['-g', 'gone/a.json']);
    next.type('!z');
    await next.shows(path.join(home, kept));
    expect((await open()).text).not.toContain('problem');
  });

  test('SIGTERM saves the edits that wait, if by then it can', async () => {
    const { open, at, pathsIn, home } = project();
    const explorer = await open(['-g', 'later/a.json']);
    explorer.type('/k1x\rx');
    await explorer.shows('1 not saved');
    fs.mkdirSync(at('later'));
    explorer.child.kill('SIGTERM');
    await explorer.exited;
    expect([pathsIn('later/a.json'), fs.readdirSync(home)]).toEqual([['$.k1x'], []]);
  });

  test('with --read-only a signal prints the edits, and writes nothing', async () => {
    const { open, files, home } = project();
    const explorer = await open(['--read-only']);
    explorer.type('/k1x\rx');
    await explorer.shows('1 not saved');
    explorer.child.kill('SIGTERM');
    await explorer.exited;
    expect(explorer.text).toContain('"$.k1x"');
    expect([files(), fs.readdirSync(home)]).toEqual([['wide.json'], []]);
  });

  test.each([
    ['a save', '/k1x\rx', guidance],
    ['an export', 'w\rA.elm\r', 'A.elm'],
  ])('SIGTERM in the middle of %s lets it finish', async (_, typed, file) => {
    const { open, files } = project();
    const explorer = await open([], duringWrite(`process.kill(process.pid, 'SIGTERM'); ${pause(200)}`));
    explorer.type(typed);
    await explorer.exited;
    expect(files()).toEqual([file, 'wide.json'].sort());
  });

  test('what SIGKILL leaves in the middle of a save is gone once an explorer opens', async () => {
    const { open, files, at } = project();
    fs.writeFileSync(at(guidance), '{}');
    const explorer = await open([], duringWrite(`process.kill(process.pid, 'SIGKILL')`));
    explorer.type('/k1x\rx');
    await explorer.exited;
    expect(files()).toHaveLength(3);
    await open();
    expect([files(), fs.readFileSync(at(guidance), 'utf8')]).toEqual([['wide.json', guidance], '{}']);
  });

  test('what SIGKILL leaves beside an output is gone once it is written again', () => {
    const { cwd, files } = project();
    const script = path.join(scratch(), 'kill.cjs');
    fs.writeFileSync(script, duringWrite(`process.kill(process.pid, 'SIGKILL')`));
    const generate = [program, 'generate', 'wide.json', '--to', 'elm', '-o', 'A.elm'];
    expect(spawnSync(process.execPath, ['-r', script, ...generate], { cwd }).signal).toBe('SIGKILL');
    spawnSync(process.execPath, generate, { cwd });
    expect(files()).toEqual(['A.elm', 'wide.json']);
  });

  test('an explorer that is stopped as it saves holds up no other for good, and loses nothing', async () => {
    const { open, pathsIn, files } = project();
    const stopOnce = `if (!fs.existsSync('${guidance}')) process.kill(process.pid, 'SIGSTOP')`;
    const [stopped, other] = await Promise.all([open([], duringWrite(stopOnce)), open()]);
    onTestFinished(() => stopped.hasExited || stopped.child.kill('SIGKILL'));
    stopped.type('/k1x\rxq');
    await vi.waitFor(() => expect(files()).toHaveLength(2), { timeout: 60_000 });
    other.type('/k2x\rxq');
    await other.exited;
    stopped.child.kill('SIGCONT');
    await stopped.exited;
    expect([pathsIn(guidance), files()]).toEqual([
      ['$.k2x', '$.k1x'],
      ['wide.json', guidance],
    ]);
  });

  test('a replaced file keeps its mode and the link to it, however long its name', () => {
    const { at } = project();
    const file = at('n'.repeat(255));
    fs.writeFileSync(file, 'old');
    fs.chmodSync(file, 0o666);
    fs.symlinkSync(file, at('link'));
    replaceFile(at('link'), 'new');
    expect([fs.readFileSync(file, 'utf8'), fs.statSync(file).mode & 0o777]).toEqual(['new', 0o666]);
    expect(fs.lstatSync(at('link')).isSymbolicLink()).toBe(true);
  });
});

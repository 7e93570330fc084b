// The built program in a real pseudo-terminal.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { PseudoTerminal, program } from './support/terminal.js';

const services = fileURLToPath(new URL('../../samples/services', import.meta.url));
const hasShell = process.platform !== 'win32';

let cwd;
let terminal;

beforeEach(() => {
  cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'shapescope-explorer-'));
});
afterEach(async () => {
  await terminal?.close();
  fs.rmSync(cwd, { recursive: true });
});

function open(args, options) {
  terminal = new PseudoTerminal(args, { cwd, ...options });
  return terminal;
}

/** In the script, `$SHAPESCOPE` is the program. */
const inShell = (script) => open(['-c', script], { command: 'sh', env: { SHAPESCOPE: program, SERVICES: services } });
const run = (...args) => spawnSync(process.execPath, [program, ...args], { cwd, encoding: 'utf8' });
const write = (file, text) => fs.writeFileSync(path.join(cwd, file), text);
const read = (file) => fs.readFileSync(path.join(cwd, file), 'utf8');
const savedNodes = (file = 'services.shapescope.json') => JSON.parse(read(file)).nodes;

function expectRestored() {
  const { buffer, modes } = terminal.emulator;
  expect([buffer.active.type, modes.wraparoundMode, modes.bracketedPasteMode]).toEqual(['normal', true, false]);
  expect(terminal.output.lastIndexOf('\x1b[?25h')).toBeGreaterThan(terminal.output.lastIndexOf('\x1b[?25l'));
}

test('the header says how likely the next sample is to differ, and the root says where', async () => {
  write('few.jsonl', '{"a": 1}\n{"a": 2}\n{"a": 3}\n{"a": 4, "b": 1}\n');
  await open(['few.jsonl']).shows('the next is 25% likely to differ');
  terminal.type('z');
  await terminal.shows('1 sample alone shows a field');
  expect(terminal.text).toContain('Still growing');
});

test('keys sent in one burst, before the first tree, rename a type for generate', async () => {
  open([services]).type('/metadata\rrServiceFacts\rq');
  expect(await terminal.exited).toBe(0);
  expect(savedNodes()).toEqual({ '$.metadata': { name: 'ServiceFacts' } });
  expect(terminal.text).toMatch(/services\.shapescope\.json holds 1 annotation[\s\S]*shapescope generate/);
  expect(run('generate', services, '--to', 'elm').stdout).toContain('type alias ServiceFacts =');
  expectRestored();
});

test('a burst through a menu, annotations that build on each other, and undo', async () => {
  await open([services], { env: { CI: '' } }).settled();
  terminal.type('/metadata\rddxu/version\r\r\x1b[A\x1b[A\x1b[B\r\rq');
  await terminal.exited;
  expect(savedNodes()).toEqual({ '$.metadata': { as: 'record' }, '$.version': { deprecated: true } });
});

test('the panes show real examples and code, and looking writes nothing', async () => {
  await open([services]).settled();
  terminal.type('/protocol\r\t');
  await terminal.shows(/\.json:\d+ *\n.*│ "/);
  terminal.type('\t');
  await terminal.shows('type ');
  terminal.type('y');
  await terminal.shows('Copied');
  expect(terminal.output).toContain(`\x1b]52;c;${Buffer.from('$.metadata.protocol').toString('base64')}\x07`);
  terminal.resize(80, 24);
  await terminal.shows(/^─ +Stats +Examples +\[Code: elm\] ─{40,}$/m);
  terminal.type('q');
  await terminal.exited;
  expect(fs.readdirSync(cwd)).toEqual([]);
});

test('a terminal that has become too small shows nothing of the last frame', async () => {
  await open([services]).settled();
  terminal.resize(39, 20);
  await terminal.shows((text) => text.trim() === 'The explorer needs 40×10. q quits.', 10_000);
});

test('a paste that pauses on its way is still no run of commands', async () => {
  await open([services]).settled();
  terminal.type('j\x1b[200~first ');
  await terminal.shows(' 2 of ');
  await new Promise((resolve) => setTimeout(resolve, 200));
  terminal.type('x\x1b[201~q');
  await terminal.exited;
  expect(fs.readdirSync(cwd)).toEqual([]);
});

test('export writes what generate writes, and pinned guidance that gives the same', async () => {
  open([services]).type('w\r\r');
  await terminal.shows('Wrote Service.elm');
  terminal.type('wG\r\rq');
  await terminal.exited;
  expect(run('generate', '-g', 'services.shapescope.json', '--check').status).toBe(0);
  expect(run('generate', '-g', 'services.pinned.shapescope.json', '--check').status).toBe(0);
  expect(savedNodes('services.pinned.shapescope.json')).toHaveProperty(['$.shapes.*', 'tag'], 'type');
});

test('pinned guidance records the samples, though there is no other guidance yet', async () => {
  open([services, '--exclude', 'ferry.json']).type('wG\r\rq');
  await terminal.exited;
  const { samples, exclude } = JSON.parse(read('services.pinned.shapescope.json'));
  expect([samples.map((each) => path.resolve(cwd, each)), exclude]).toEqual([[services], ['ferry.json']]);
});

test('an export remembers --name, and has that name when it is written again', async () => {
  open([services, '--name', 'Api']).type('w\r\rq');
  await terminal.exited;
  const first = read('Api.elm');
  expect(first).toContain('type alias Api =');
  fs.rmSync(path.join(cwd, 'Api.elm'));
  await terminal.close();
  open([services]).type('w\rq');
  await terminal.exited;
  expect(read('Api.elm')).toBe(first);
  expect(run('generate', '-g', 'services.shapescope.json', '--check').status).toBe(0);
});

test('--at and --exclude are saved, so that an export can be written again', async () => {
  open([services, '--at', '$.operations.*', '--exclude', 'ferry.json']).type('w\r\r');
  await terminal.shows('Wrote Operation.elm');
  terminal.type('q');
  await terminal.exited;
  expect(JSON.parse(read('services.shapescope.json'))).toMatchObject({ at: '$.operations.*', exclude: ['ferry.json'] });
  expect(terminal.text).toMatch(/^ +npx shapescope generate -g services\.shapescope\.json *$/m);
  expect(run('generate', '-g', 'services.shapescope.json', '--check')).toMatchObject({ status: 0, stderr: '' });
});

test('guidance for whole documents does not gain paths that start at --at', async () => {
  write('services.shapescope.json', JSON.stringify({ samples: [services] }));
  expect(await open([services, '--at', '$.metadata']).exited).toBe(2);
  expect(terminal.text).toContain('It speaks of the values at $, and those at $.metadata are asked for.');
});

test('an outside edit shows, and survives the next annotation', async () => {
  await open([services]).settled();
  write('services.shapescope.json', '// mine\n{ "nodes": { "$": { "name": "FromOutside" } } }');
  await terminal.shows(/\$ +FromOutside/);
  terminal.type('/version\rxq');
  await terminal.exited;
  expect(read('services.shapescope.json')).toMatch(/^\/\/ mine\n[\s\S]*FromOutside[\s\S]*"omit"/);
});

test.each([
  ['--read-only', ['--read-only']],
  ['a save that fails', ['-g', 'missing/guidance.json']],
])('after %s the annotations are printed, and nothing is written', async (_, flags) => {
  open([services, ...flags]).type('/version\rxq');
  await terminal.exited;
  expect(terminal.text).toContain('"$.version": { "omit": true }');
  expect(fs.readdirSync(cwd)).toEqual([]);
});

test('guidance that cannot be read stops the explorer, and stays as it is', async () => {
  write('services.shapescope.json', '{ oops');
  expect(await open([services]).exited).toBe(2);
  expect(read('services.shapescope.json')).toBe('{ oops');
});

test('escape sequences in keys, values and file names stay text, and a bad sample is listed', async () => {
  const hostile = '\x1b]0;title\x07\x1b[3J\x9b2J';
  fs.mkdirSync(path.join(cwd, 'data'));
  write(`data/${hasShell ? '\x1b[3J' : 'a'}.json`, JSON.stringify({ [hostile]: hostile, 東京: 1 }));
  write('data/bad.json', `{"a": ${hostile}}`);
  await open(['data']).settled();
  terminal.type('j\t');
  await terminal.shows(/│ "\\u001b\]0;title/);
  terminal.type('\t');
  await terminal.shows('type alias');
  terminal.type('!');
  await terminal.shows('bad.json:1:7');
  for (const sequence of ['\x1b]0', '\x07', '\x1b[3J', '\x9b']) expect(terminal.output).not.toContain(sequence);
});

test('with no terminal the tree is printed', () => {
  const { status, stdout } = run(services);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^ ▾ \$ +Service [\s\S]* Shape +on "type"/);
  expect(stdout).not.toContain('\x1b');
});

describe.runIf(hasShell)('in a shell', () => {
  test('samples come on a pipe and keys from the terminal, and the scrollback is kept', async () => {
    await inShell('seq 100; cat "$SERVICES"/*.json | node "$SHAPESCOPE" -').settled();
    terminal.type('/version\rxq');
    expect(await terminal.exited).toBe(0);
    expect(savedNodes('stdin.shapescope.json')).toEqual({ '$.version': { omit: true } });
    expect(terminal.emulator.buffer.normal.getLine(0).translateToString(true)).toBe('1');
  });

  test.each([
    ['^c', () => terminal.type('/j\x03'), 0],
    ['SIGTERM', (pid) => process.kill(pid, 'SIGTERM'), 143],
    ['a crash', (pid) => process.kill(pid, 'SIGUSR2'), 2],
  ])('the terminal is restored after %s', async (_, end, status) => {
    write(
      'crash.cjs',
      'process.on("SIGUSR2", () => { throw new Error("a planted fault"); }); require("fs").writeFileSync("pid", String(process.pid));',
    );
    await inShell(
      'stty -g > before; node -r ./crash.cjs "$SHAPESCOPE" "$SERVICES"; echo "status $?"; stty -g > after',
    ).settled();
    end(Number(read('pid')));
    await terminal.exited;
    expectRestored();
    expect(terminal.text).toContain(`status ${status}`);
    expect(terminal.text.includes('a planted fault')).toBe(status === 2);
    expect(read('after')).toBe(read('before'));
  });

  test('^z gives the shell its screen, and fg brings the explorer back', async () => {
    open(['-i'], { command: 'sh', env: { SHAPESCOPE: program, SERVICES: services, ENV: '' } });
    terminal.type('node "$SHAPESCOPE" "$SERVICES"\r');
    await terminal.settled();
    terminal.type('\x1a');
    await terminal.shows(/Stopped|Suspended/i);
    expectRestored();
    terminal.type('fg\r');
    await terminal.settled();
    terminal.type('?');
    await terminal.shows('─ Help ─');
    terminal.type('q');
    await terminal.shows('To generate code');
    terminal.type('exit\r');
    await terminal.exited;
  });
});

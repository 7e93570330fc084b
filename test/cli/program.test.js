import fs from 'node:fs';
import { expect, test } from 'vitest';
import { progressLine } from '../../src/cli/output/progress.js';
import { scratch, services, shapescope } from '../support/program.js';

test("--version is the package's", async () => {
  const { version } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
  expect(await shapescope(['--version'])).toEqual({ stdout: `${version}\n`, stderr: '', status: 0 });
});

test('completion offers commands and flags', async () => {
  const offered = async (...words) =>
    (await shapescope(['--get-yargs-completions', 'shapescope', ...words], { env: { SHELL: 'bash' } })).stdout.split(
      '\n',
    );
  expect(await shapescope(['completion'])).toEqual({
    stdout: expect.stringContaining('--get-yargs-completions'),
    stderr: '',
    status: 0,
  });
  expect(await offered('')).toContain('generate');
  expect(await offered('generate', '--t')).toContain('--types-only');
});

test.each([
  [['generate', services, '--too', 'elm'], 'Unknown argument: too'],
  [['generate', services, '--to'], 'Not enough arguments following: to'],
  [['generate', services, '--to', 'elm', '--to', 'rust'], '--to is given more than once.'],
  [['generate', services, '--to', 'typescript', '--jobs', 'many'], '--jobs takes a whole number, from 1.'],
  [['generate', services, '--to', 'typescript', '--at', 'Records'], 'A path starts with $.'],
  [['genrate', services], 'Did you mean "generate"?'],
  [['generate', services, '--to', 'elm', '--no-include'], 'Unknown argument'],
  [['generate', services, '--to', 'elm', '--at', '$.none'], 'No document has a value at $.none.'],
  [['paths', services, '--values', '--at', '$.none'], 'No document has a value at $.none.'],
  [['check', services], 'Give one of --decoder, --through and --against.'],
  [['generate', '--to', 'typescript'], 'No samples are given.'],
  [['generate', services, '--to', 'typescript', '-g', 'typo.json'], 'Cannot read guidance: typo.json'],
  [['generate', services], 'Say which language to generate.'],
  [['generate', services, '--to', 'typescript', '--check'], '--check needs an output on disk'],
  [['generate', services, '--to', 'typescript', '--tests'], '--tests is an option of the elm target'],
])('%j is bad usage', async (args, message) => {
  const { stdout, stderr, status } = await shapescope(args, { cwd: scratch() });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('samples may be standard input, or have names like numbers and flags', async () => {
  const cwd = scratch({ '1.50': { id: 1, a: 1 }, '--b.json': { id: 2, b: true } });
  const args = ['generate', '--to', 'json-schema', '--exclude', 'x', '1.50', '-', '--', '--b.json'];
  const { stdout } = await shapescope(args, { cwd, input: '{"id": 3, "c": "x"}' });
  for (const key of ['"a"', '"b"', '"c"']) expect(stdout).toContain(key);
});

test('progress shows on a terminal only, and is cleared', () => {
  const streams = [true, false].map((isTTY) => ({
    isTTY,
    columns: 6,
    written: '',
    write(text) {
      this.written += text;
    },
  }));
  const lines = streams.map((stream) => progressLine(stream, 0));
  for (const line of lines) {
    line.show('Scanning');
    line.clear();
  }
  expect(streams.map((stream) => stream.written)).toEqual(['\rScann\x1b[K\r\x1b[K', '']);
});

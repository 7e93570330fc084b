// Runs the built program as a user does.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { writeFiles } from './files.js';

export const projectRoot = fileURLToPath(new URL('../..', import.meta.url));
export const program = path.join(projectRoot, 'bin', 'shapescope.js');
export const services = path.join(projectRoot, 'samples', 'services');

/** A folder that lasts as long as the test. A file's content that is not a string or bytes is written as JSON. */
export function scratch(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'shapescope-test-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  const textOf = (content) =>
    typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 2);
  writeFiles(
    folder,
    Object.entries(files).map(([name, content]) => ({ path: name, text: textOf(content) })),
  );
  return folder;
}

export const jsonLines = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join('');

/** With `head`, standard output is closed after its first chunk. */
export function shapescope(args, { cwd, input = '', env, head } = {}) {
  const child = spawn(process.execPath, [program, ...args], { cwd, env: { ...process.env, ...env } });
  onTestFinished(() => child.kill());
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
      if (head && name === 'stdout') child.stdout.destroy();
    });
  }
  child.stdin.on('error', () => {}).end(input);
  return new Promise((resolve) => child.on('close', (status) => resolve({ ...output, status })));
}

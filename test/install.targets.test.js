// Installs the package outside the checkout, as a user does, and runs it from there.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { spawn } from '@lydell/node-pty';
import { expect, test } from 'vitest';
import { targetNames } from '../src/targets/registry.js';
import { projectRoot, scratch, services } from './support/program.js';

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

const sources = {
  // The build is fresh, and making it again would pull dist from under the other tests.
  'a packed file': () => {
    const [copy, into] = [scratch(), scratch()];
    for (const name of ['bin', 'dist', 'LICENSE', 'README.md'])
      fs.cpSync(path.join(projectRoot, name), path.join(copy, name), { recursive: true });
    const { scripts, ...manifest } = JSON.parse(fs.readFileSync(path.join(projectRoot, 'package.json'), 'utf8'));
    fs.writeFileSync(path.join(copy, 'package.json'), JSON.stringify(manifest));
    return path.join(into, run(into, 'npm', 'pack', '--silent', copy).trim());
  },
  'a git URL': () => `git+${pathToFileURL(projectRoot).href}#${run(projectRoot, 'git', 'rev-parse', 'HEAD').trim()}`,
};

function explorerShows(program, cwd, text) {
  const terminal = spawn(process.execPath, [program, services, '--read-only'], { cwd, cols: 100, rows: 30 });
  let screen = '';
  terminal.onData((data) => {
    if (!screen.includes(text) && (screen + data).includes(text)) terminal.write('q');
    screen += data;
  });
  return new Promise((resolve) => terminal.onExit(({ exitCode }) => resolve(exitCode === 0 && screen.includes(text))));
}

test.each(Object.keys(sources))('installed from %s, everything runs', async (source) => {
  const cwd = scratch({ 'package.json': { type: 'module', private: true } });
  run(cwd, 'npm', 'install', '--no-audit', sources[source]());
  expect(fs.readdirSync(path.join(cwd, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual([
    'shapescope',
  ]);

  for (const target of targetNames) {
    expect(run(cwd, 'npx', 'shapescope', 'generate', services, '--to', target, '--jobs', '2')).toContain('ShapeRef');
  }
  expect(await explorerShows(path.join(cwd, 'node_modules/shapescope/bin/shapescope.js'), cwd, 'operations')).toBe(
    true,
  );

  fs.copyFileSync(path.join(projectRoot, 'docs/examples/use-api.js'), path.join(cwd, 'use-api.js'));
  expect(run(cwd, process.execPath, 'use-api.js', services)).toContain('export function decodeService(');
  fs.writeFileSync(
    path.join(cwd, 'typed.ts'),
    "import { infer, type Model } from 'shapescope';\nexport const model: Model = (await infer([])).model;\n",
  );
  run(
    cwd,
    process.execPath,
    path.join(projectRoot, 'node_modules/typescript/bin/tsc'),
    '--strict',
    '--noEmit',
    '--module',
    'nodenext',
    'typed.ts',
  );
});

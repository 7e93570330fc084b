import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { watchFiles } from '../../src/watch/watch-files.js';
import { scratch } from '../support/program.js';

/** `reports` waits until just these files have been reported. */
function watching(files, { inputs = [], files: extra = [], ...filters }) {
  const folder = scratch(files);
  const at = (name) => path.join(folder, name);
  const reported = new Set();
  const problems = [];
  const watcher = watchFiles(
    { inputs: inputs.map(at), files: extra.map(at), ...filters },
    {
      onChange: (changed) => {
        for (const file of changed) reported.add(path.relative(folder, file).replaceAll(path.sep, '/'));
      },
      onProblem: (problem) => problems.push(problem),
    },
  );
  onTestFinished(watcher.close);
  const write = (...names) => {
    for (const name of names) {
      fs.mkdirSync(path.dirname(at(name)), { recursive: true });
      fs.writeFileSync(at(name), '2');
    }
  };
  const reports = async (...names) => {
    await vi.waitFor(() => expect([...reported].sort()).toEqual(names), { timeout: 20_000, interval: 10 });
    reported.clear();
  };
  return { at, write, reports, watcher, problems, move: (from, to) => fs.renameSync(at(from), at(to)) };
}

test('samples that are new, changed or gone are reported, in new folders too, and other files are not', async () => {
  const { at, write, reports } = watching({ 'in/a.json': 1, 'in/b.json': 1, 'in/c.json': 1 }, { inputs: ['in'] });
  write('in/notes.txt', 'in/.a.json', 'in/node_modules/d.json', 'in/in.shapescope.json', 'beside.json');
  write('in/a.json', 'in/new/deep/e.jsonl');
  fs.rmSync(at('in/b.json'));
  await reports('in/a.json', 'in/b.json', 'in/new/deep/e.jsonl');
  write('in/new/deep/e.jsonl');
  await reports('in/new/deep/e.jsonl');
});

test('a file or a folder that another is renamed over stays watched', async () => {
  const files = { 'one.txt': 1, 'in/a.json': 1, 'next/a.json': 1 };
  const { write, move, reports } = watching(files, { inputs: ['one.txt', 'in'] });
  write('one.tmp');
  move('one.tmp', 'one.txt');
  move('in', 'old');
  move('next', 'in');
  await reports('in/a.json', 'one.txt');
  write('one.txt', 'in/a.json');
  await reports('in/a.json', 'one.txt');
});

test('globs and filters choose the files, and an input need not exist yet', async () => {
  const watched = { inputs: ['logs/*/day-*.txt', 'in'], include: ['*.txt'], exclude: ['skip*'] };
  const { write, reports } = watching({}, watched);
  write('logs/a/day-1.txt', 'logs/a/other.txt', 'logs/day-2.txt', 'in/a.txt', 'in/a.json', 'in/skip.txt');
  await reports('in/a.txt', 'logs/a/day-1.txt');
});

test('the further files can be changed', async () => {
  const { at, write, reports, watcher } = watching({ 'A.elm': 1, 'src/B.elm': 1 }, { files: ['A.elm'] });
  watcher.set({ inputs: [], files: [at('src/B.elm'), at('x.shapescope.json')] });
  write('A.elm', 'src/B.elm', 'x.shapescope.json');
  await reports('src/B.elm', 'x.shapescope.json');
});

test.runIf(process.platform !== 'win32')('links are followed, but not in a circle', async () => {
  const { at, write, reports } = watching({ 'in/a.json': 1, 'far/b.json': 1, 'top.json': 1 }, { inputs: ['in'] });
  fs.symlinkSync(at('far/b.json'), at('in/b.json'));
  fs.symlinkSync(at('.'), at('in/up'));
  await reports('far/b.json', 'in/b.json');
  write('top.json', 'far/b.json');
  await reports('far/b.json');
});

test('a folder that cannot be watched is a problem, once', () => {
  const watch = vi.spyOn(fs, 'watch').mockImplementation(() => {
    throw Object.assign(new Error('full'), { code: 'ENOSPC' });
  });
  onTestFinished(() => watch.mockRestore());
  const { problems } = watching({ 'in/a/b.json': 1 }, { inputs: ['in'] });
  expect(problems).toMatchObject([{ title: 'Cannot watch', message: expect.stringContaining('max_user_watches') }]);
});

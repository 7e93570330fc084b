import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { sizeFinder } from '../../src/corpus/file-sizes.js';
import { findCorpus } from '../../src/corpus/find.js';
import { scanCorpus } from '../../src/scan/scan.js';
import { folderOf } from '../support/corpora.js';
import { times } from '../support/lists.js';
import { noPlan } from '../support/plans.js';

const names = [
  'b.json',
  'A.JSON',
  'log.ndjson.gz',
  'sub/c.jsonl',
  'notes.txt',
  'x.shapescope.json',
  '.git/d.json',
  'node_modules/e.json',
];
const folder = folderOf(Object.fromEntries(names.map((name) => [name, '1'])));

async function found(inputs, options, root = folder) {
  const corpus = await findCorpus(
    inputs.map((input) => path.join(root, input)),
    options,
  );
  return corpus.files.map(({ name }) => name.slice(root.length + 1));
}

test.each([
  [['.'], {}, ['A.JSON', 'b.json', 'log.ndjson.gz', 'sub/c.jsonl']],
  [['.git', 'node_modules', 'notes.txt'], {}, ['.git/d.json', 'node_modules/e.json', 'notes.txt']],
  [['sub', 'b.json', 'sub/c.jsonl', 'x.shapescope.json'], {}, ['b.json', 'sub/c.jsonl']],
  [['**/*.json*'], {}, ['b.json', 'sub/c.jsonl']],
  [['.'], { include: ['*.txt', 'sub/**'] }, ['notes.txt', 'sub/c.jsonl']],
  [['.'], { exclude: ['sub', '*.gz'] }, ['A.JSON', 'b.json']],
])('%j with %j finds its files, sorted, each once', async (inputs, options, expected) => {
  expect(await found(inputs, options)).toEqual(expected);
});

test('the corpus is named after its first input', async () => {
  expect((await findCorpus([path.join(folder, 'log.ndjson.gz')])).name).toBe('log');
  expect((await findCorpus([path.join(folder, 'sub', '*')])).name).toBe('sub');
});

test('an input that is missing or has no samples is refused', async () => {
  await expect(found(['absent.json'])).rejects.toThrow('does not exist');
  await expect(found(['*.xml'])).rejects.toThrow('No file matches');
  await expect(found(['.'], { exclude: ['**'] })).rejects.toThrow('no sample file');
});

test('links are followed, but not in circles', async () => {
  const root = folderOf({ 'data/a.json': '1', 'other/b.json': '1', 'beside.json': '1' });
  for (const [target, link] of [
    ['.', 'data/self'],
    ['..', 'data/up'],
    ['../other', 'data/other'],
    ['../data', 'other/back'],
  ]) {
    fs.symlinkSync(target, path.join(root, link));
  }
  expect(await found(['data'], {}, root)).toEqual(['data/a.json', 'data/other/b.json']);
  expect(await found(['data/**/a.json'], {}, root)).toEqual(['data/a.json']);
});

test('files that cannot be read are reported, and the rest are counted', async () => {
  const root = folderOf({ 'a.json': '1', 'gone.json': '2' });
  fs.symlinkSync('loop.json', path.join(root, 'loop.json'));
  const corpus = await findCorpus([root]);
  fs.rmSync(path.join(root, 'gone.json'));
  const { invalid, invalidCount, profile } = await scanCorpus(corpus, noPlan, {});
  expect(invalid.map(({ title, file }) => [title, path.basename(file)])).toEqual([
    ['Cannot read', 'loop.json'],
    ['Cannot read', 'gone.json'],
  ]);
  expect([invalidCount, profile.samples]).toEqual([2, 1]);
});

test('sizes are the same from a second thread, and a missing file fails in the first', () => {
  const root = folderOf({ 0: '', 1: 'a', 2: 'ab' });
  const paths = ['missing', ...times(20_000, (index) => String(index % 3))].map((name) => path.join(root, name));
  const sizeOf = sizeFinder(paths);
  expect(() => sizeOf(0)).toThrow('ENOENT');
  expect(times(20_000, (index) => sizeOf(index + 1))).toEqual(times(20_000, (index) => index % 3));
});

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';
import { findCorpus } from '../../src/corpus/find.js';
import { eachSample } from '../../src/json/samples/each-sample.js';
import { writeFiles } from './files.js';

const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'shapescope-corpora-')));
afterAll(() => fs.rmSync(root, { recursive: true, force: true }));

/** A new folder that holds these files, given by name. */
export function folderOf(files) {
  const folder = fs.mkdtempSync(path.join(root, 'corpus-'));
  writeFiles(
    folder,
    Object.entries(files).map(([name, text]) => ({ path: name, text })),
  );
  return folder;
}

/** The corpus of these files, with their bare names. */
export async function corpusOf(files, options) {
  const folder = folderOf(files);
  const corpus = await findCorpus([folder], options);
  return { ...corpus, files: corpus.files.map((file) => ({ ...file, name: file.name.slice(folder.length + 1) })) };
}

export { jsonLines as linesOf } from './program.js';

export async function samplesOf(corpus, options = {}) {
  const found = [];
  for await (const sample of eachSample(corpus, options)) found.push(sample);
  return found;
}

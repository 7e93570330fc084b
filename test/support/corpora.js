import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';
import { findCorpus } from '../../src/corpus/find.js';
import { eachSample } from '../../src/scan/samples.js';

const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'shapescope-corpora-')));
afterAll(() => fs.rmSync(root, { recursive: true, force: true }));

/** A new folder that holds these files, given by name. */
export function folderOf(files) {
  const folder = fs.mkdtempSync(path.join(root, 'corpus-'));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** The corpus of these files, with their bare names. */
export async function corpusOf(files, options) {
  const folder = folderOf(files);
  const corpus = await findCorpus([folder], options);
  return { ...corpus, files: corpus.files.map((file) => ({ ...file, name: file.name.slice(folder.length + 1) })) };
}

export const linesOf = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join('');

export async function samplesOf(corpus, options = {}) {
  const found = [];
  for await (const sample of eachSample(corpus, options)) found.push(sample);
  return found;
}

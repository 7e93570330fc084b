import fs from 'node:fs';
import { fail } from '../problem/problem.js';
import {
  byName,
  type Corpus,
  type CorpusFile,
  type Root,
  readFailure,
  type SavedProfile,
  unreadable,
} from './corpus.js';

/** The first line of a saved profile. The rest of the file is gzip of two more: the survey and the counts. */
export type SavedHeader = {
  shapescopeProfile: number;
  name: string;
  /** The guidance file that it was made with, and a hash of what that says of structure. */
  guidance: { file?: string; structure: string };
  /** The `--at` path. */
  at: string;
  /** Name and size, sorted by name. */
  files: [string, number][];
  roots?: Root[];
};

export const savedVersion = 1;

/** How every saved profile starts. */
export const savedOpening = '{"shapescopeProfile":';

const opening = Buffer.from(savedOpening);
/** Among more files than this, it costs too much to look inside each. */
const mostSniffed = 100;

function isSavedProfile({ path }: CorpusFile): boolean {
  const head = Buffer.alloc(opening.length);
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(path, 'r');
    fs.readSync(descriptor, head);
  } catch {
    // The scan reports the files that cannot be read.
  }
  if (descriptor !== undefined) fs.closeSync(descriptor);
  return head.equals(opening);
}

/** If the files are saved profiles, the corpus that they were made from. Otherwise the same corpus. */
export function throughSavedProfiles(corpus: Corpus): Corpus {
  const { files } = corpus;
  const found = files.find(
    (file, index) =>
      (index === 0 || files.length <= mostSniffed || /profile[^/]*$/i.test(file.name)) && isSavedProfile(file),
  );
  if (!found) return corpus;
  const sample = files.find((file) => !isSavedProfile(file));
  if (sample) {
    fail({
      title: 'Profiles among samples',
      file: found.name,
      message: `This is a saved profile, but ${sample.name} is not, and the two cannot be read together.`,
      hint: 'Make a profile of the samples too, or leave one kind out with --exclude.',
    });
  }
  const headers = files.map((file) => readSaved(file).header);
  const saved = files.map(({ name, path }): SavedProfile => ({ name, path, files: [] }));
  const counted = headers
    .flatMap((header, index) =>
      header.files.map(([name, bytes]) => ({ name, bytes, by: saved[index] as SavedProfile })),
    )
    .sort(byName);
  for (const [index, { name, bytes, by }] of counted.entries()) {
    const previous = counted[index - 1];
    if (previous?.name === name && (name !== 'stdin' || previous.bytes === bytes)) {
      fail({
        title: 'Counted twice',
        file: name,
        message: `Both ${previous.by.name} and ${by.name} count a file of this name.`,
        hint: 'Give each file to one profile only, and give different files different paths.',
      });
    }
    by.files.push(index);
  }
  const [name = corpus.name] = headers.map((header) => header.name).sort();
  const roots = [...new Map(headers.flatMap((header) => header.roots ?? []).map((root) => [root.name, root])).values()];
  return {
    ...corpus,
    name,
    ...(roots.length > 0 && { roots }),
    files: counted.map(({ name, bytes }) => ({ name, path: name, bytes })),
    saved,
  };
}

export function readSaved(file: { name: string; path: string }): { header: SavedHeader; body: Buffer } {
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(file.path);
  } catch (error) {
    fail(unreadable(file.name, readFailure(error)));
  }
  const bodyStart = bytes.indexOf('\n') + 1;
  const first = bytes.toString('utf8', 0, bodyStart || bytes.length);
  const version = Number.parseInt(first.slice(opening.length), 10);
  if (version !== savedVersion) {
    fail({
      title: 'Cannot read profile',
      file: file.name,
      message: `It is in version ${version} of the format, and this shapescope reads version ${savedVersion}.`,
      hint: 'Use the shapescope that made it, or make it again from the samples.',
    });
  }
  try {
    const header: SavedHeader = JSON.parse(first);
    if (Array.isArray(header.files) && header.files.every(Array.isArray) && header.guidance)
      return { header, body: bytes.subarray(bodyStart) };
  } catch {
    // It is refused below.
  }
  return refuseDamaged(file.name);
}

export function refuseDamaged(file: string): never {
  return fail({
    title: 'Cannot read profile',
    file,
    message: 'It is cut short, or has been changed.',
    hint: 'Make it again from the samples.',
  });
}

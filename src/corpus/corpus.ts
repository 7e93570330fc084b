import { compareText } from '../model/collections.js';
import { causeOf } from '../problem/file-problem.js';
import type { Problem } from '../problem/problem.js';

/** The files that hold the samples. Plain data, so it can cross threads. */
export type Corpus = {
  /** The first input's base name without extensions, or `stdin`. */
  name: string;
  /** Sorted by name. */
  files: CorpusFile[];
  /** Files and folders that could not be listed, and documents that could not be turned into JSON. */
  problems: Problem[];
  /** What was passed over, or read leniently. */
  warnings?: Problem[];
  /** With `--root` or `--each`. A sample is then counted as if it stood in an object, under its root's name. */
  roots?: Root[];
  /** The inputs were these saved profiles. `files` are those that they were made from, which may be elsewhere. */
  saved?: SavedProfile[];
};

/** One kind of sample. For an endpoint, `noun` is what its path is about, and `doc` has its method and path. */
export type Root = { name: string; noun?: string; doc?: string };

/** `files` gives the index in the corpus of each of the profile's own files. */
export type SavedProfile = { name: string; path: string; files: number[] };

export type CorpusFile = {
  /** As shown to the user. */
  name: string;
  /** The file on disk that it is, or that holds it. */
  path: string;
  /** Its size on disk, or that of its copy. */
  bytes: number;
  /** It is read from here, in a temporary file: it was unpacked, or turned into JSON. */
  copy?: { path: string; start: number };
  /** The copy has the lines of the file, but not its columns. */
  isRewritten?: true;
  /** The name of its root. */
  root?: string;
};

/** Where a value starts: an index into the corpus's sorted files, and a byte offset into its UTF-8 text. */
export type Location = { file: number; offset: number };

export function bytesIn(files: CorpusFile[]): number {
  return files.reduce((total, { bytes }) => total + bytes, 0);
}

/** By code unit, so that the order is the same in every locale. */
export function byName(a: { name: string }, b: { name: string }): number {
  return compareText(a.name, b.name);
}

const reasons = new Map([
  ['ENOENT', 'It does not exist, or is a link to nothing.'],
  ['EACCES', 'Permission to read it is denied.'],
  ['EPERM', 'Permission to read it is denied.'],
  ['ELOOP', 'It is a link that leads back to itself.'],
  ['Z_BUF_ERROR', 'The gzip data is cut short.'],
  ['Z_DATA_ERROR', 'The gzip data is damaged.'],
]);

/** Why reading failed, in a sentence. */
export function readFailure(error: unknown): string {
  return causeOf(error, reasons);
}

export function unreadable(file: string, message: string): Problem {
  return { title: 'Cannot read', message, file };
}

/** The folder that holds every file, with its last slash. The names are sorted, so the ends decide. */
export function sharedFolder(files: CorpusFile[]): string {
  const [first = '', last = ''] = [files[0]?.name, files.at(-1)?.name];
  let length = 0;
  while (length < first.length && first[length] === last[length]) length++;
  return first.slice(0, length).replace(/[^/\\]*$/, '');
}

// What is already on disk where an output would go, and whether it may be replaced.
import fs from 'node:fs';
import type { Corpus } from '../corpus/corpus.js';
import { savedOpening } from '../corpus/saved-profile.js';
import { looksLikeGuidance } from '../guidance/file/read.js';
import type { Guidance } from '../guidance/guidance.js';
import { guidanceExtension } from '../guidance/input-name.js';
import { fail } from '../problem/problem.js';
import { decodeText } from '../problem/source-text.js';
import { banner } from './shared/text.js';

/** A saved profile is bytes, and every other output is text. */
export type FileToWrite = { path: string; text: string | Buffer };

/** Enough for the list of what an Elm module exposes, which comes before its banner. */
const headBytes = 1 << 20;

/** What stands before the banner on its line: the mark of a comment in any language, or a schema's `$comment`. */
const commentStart = /^(?:[^\w\s"'`>][^\w"'`]*| {2}"\$comment": ")$/;

/** Line ends aside, since Git may have changed them on checkout. */
export function isStale({ path, text }: FileToWrite): boolean {
  if (typeof text !== 'string') return true;
  const plain = (each: string): string => each.replaceAll('\r\n', '\n');
  try {
    return !statOf(path)?.isFile() || plain(fs.readFileSync(path, 'utf8')) !== plain(text);
  } catch {
    return true;
  }
}

/** Only Elm's `module` line and Haskell's pragmas stand above the banner. Further down, it has been pasted in. */
export function hasBanner(text: string): boolean {
  const lines = text.split(/\n\r?\n/, 2).flatMap((paragraph) => paragraph.split('\n'));
  return lines.some((line) => line.includes(banner) && commentStart.test(line.slice(0, line.indexOf(banner))));
}

/** Whether a write would lose something: anything but generated code, or a profile that gives way to another. */
export function needsBackup({ path, text }: FileToWrite): boolean {
  const stats = statOf(path);
  if (!stats?.isFile() || stats.size === 0) return false;
  const head = headOf(path);
  return !hasBanner(head) && !(typeof text !== 'string' && head.startsWith(savedOpening));
}

/** The files that a run reads, which none of its outputs may replace. */
export function filesRead({ files, saved = [] }: Corpus, { file }: Guidance): string[] {
  return [...files, ...saved].map(({ path }) => path).concat(file ?? []);
}

/** Refuses the outputs that would replace one of `inputs`, or a guidance file, whatever links lead there. */
export function refuseToReplace(files: FileToWrite[], inputs: string[]): void {
  const existing = files.filter(({ path }) => statOf(path)?.isFile());
  if (existing.length === 0) return;
  const inputIdentities = new Set(inputs.filter((input) => fs.existsSync(input)).map(identityOf));
  for (const { path: file, text } of existing) {
    const refuse = (what: string, hint: string): never =>
      fail({ title: 'Bad output', file, message: `This file is ${what}, so it is not replaced.`, hint });
    if (holdsGuidance(file) && !(typeof text === 'string' && looksLikeGuidance(text))) {
      refuse('guidance', 'Write the output somewhere else.');
    }
    if (inputIdentities.has(identityOf(file))) {
      refuse('one of the inputs', 'Write it somewhere else. If it is no sample, leave it out with --exclude.');
    }
  }
}

function holdsGuidance(file: string): boolean {
  const head = headOf(file);
  const isNamedSo = [file, fs.realpathSync(file)].some((name) => guidanceExtension.test(name));
  return looksLikeGuidance(head) || (isNamedSo && head !== '' && !hasBanner(head));
}

/** Empty if the file cannot be read. It then has no banner, and the attempt to back it up says what is wrong. */
export function headOf(file: string): string {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(file, 'r');
    const bytes = Buffer.allocUnsafe(headBytes);
    return decodeText(bytes.subarray(0, fs.readSync(descriptor, bytes)));
  } catch {
    return '';
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** The same for every path to one file. A few file systems number no file. */
export function identityOf(file: string): string {
  const { dev, ino } = fs.statSync(file, { bigint: true });
  return ino === 0n ? fs.realpathSync(file) : `${dev}:${ino}`;
}

export function statOf(file: string): fs.Stats | undefined {
  return fs.existsSync(file) ? fs.statSync(file) : undefined;
}

// What is already on disk where an output would go.
import fs from 'node:fs';
import { fail } from '../problem/problem.js';
import type { Generated } from './target.js';

export type OutputFile = Generated['files'][number];

/** Line ends aside, since Git may have changed them on checkout. */
export function isStale(file: OutputFile): boolean {
  const plain = (text: string): string => text.replaceAll('\r\n', '\n');
  try {
    return !statOf(file.path)?.isFile() || plain(fs.readFileSync(file.path, 'utf8')) !== plain(file.text);
  } catch {
    return true;
  }
}

/** Refuses files that would replace one of the inputs, whatever links lead to either. */
export function protectInputs(files: { path: string }[], inputs: string[]): void {
  const existing = new Map(
    files.flatMap(({ path: file }) => (statOf(file)?.isFile() ? [[identityOf(file), file]] : [])),
  );
  if (existing.size === 0) return;
  for (const input of inputs.filter((each) => fs.existsSync(each))) {
    const file = existing.get(identityOf(input));
    if (file === undefined) continue;
    const hint = 'Write it somewhere else. If it is no sample, leave it out with --exclude.';
    fail({ title: 'Bad output', file, message: 'This file is one of the inputs, so it is not replaced.', hint });
  }
}

/** A few file systems number no file. */
function identityOf(file: string): string {
  const { dev, ino } = fs.statSync(file, { bigint: true });
  return ino === 0n ? fs.realpathSync(file) : `${dev}:${ino}`;
}

export function statOf(file: string): fs.Stats | undefined {
  return fs.existsSync(file) ? fs.statSync(file) : undefined;
}

import { messageOf, type Problem } from './problem.js';

const causes = new Map([
  ['EACCES', 'Permission is denied.'],
  ['EPERM', 'Permission is denied.'],
  ['EISDIR', 'It is a folder, not a file.'],
  ['ENOENT', 'There is no such file or folder.'],
  ['ENOTDIR', 'Part of its path is a file, not a folder.'],
  ['EEXIST', 'Part of its path is a file, not a folder.'],
  ['ENOSPC', 'The disk is full.'],
  ['EROFS', 'The disk is read-only.'],
]);

export function hasCode(error: unknown, code: string): boolean {
  return error instanceof Error && 'code' in error && error.code === code;
}

/** An error of the file system as a sentence: the one that `wording` has for its code, or else its own message. */
export function causeOf(error: unknown, wording: Map<string, string>): string {
  return [...wording].find(([code]) => hasCode(error, code))?.[1] ?? messageOf(error);
}

export function fileProblem(title: string, file: string, error: unknown): Problem {
  return { title, file, message: causeOf(error, causes) };
}

import fs from 'node:fs';
import path from 'node:path';
import { replaceFile } from '../guidance/replace-file.js';
import { fileProblem } from '../problem/file-problem.js';
import { fail } from '../problem/problem.js';
import { isStale, type OutputFile, statOf } from './existing.js';

/** Writes each file atomically. One that is up to date is left alone, so that no build is set off. */
export function writeFiles(files: OutputFile[]): void {
  for (const file of files.filter(isStale)) writeFile(file.path, file.text);
}

export function writeFile(file: string, content: string | Buffer): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    // Renaming over a device or a pipe, such as /dev/stdout, would replace it.
    if (statOf(file)?.isFile() === false) fs.writeFileSync(file, content);
    else replaceFile(file, content);
  } catch (error) {
    fail(fileProblem('Cannot write', file, error));
  }
}

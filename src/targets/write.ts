import fs from 'node:fs';
import path from 'node:path';
import { replaceFile } from '../guidance/file/replace-file.js';
import { fileProblem, hasCode } from '../problem/file-problem.js';
import { fail } from '../problem/problem.js';
import { type FileToWrite, isStale, needsBackup, statOf } from './existing.js';

/**
 * Writes each file atomically. One that is up to date is left alone, so that no build is set off.
 * One that shapescope did not generate is first copied to a backup, and `onBackup` gets a sentence that says so.
 */
export function writeFiles(files: FileToWrite[], onBackup: (note: string) => void): void {
  for (const file of files.filter(isStale)) {
    if (needsBackup(file)) onBackup(`${file.path} was not marked as generated, so it is kept as ${backUp(file.path)}.`);
    write(file);
  }
}

/** Copies `a.ts` to `a.ts.bak`, or if that is taken to `a.ts.2.bak`, and so on. Returns the copy's path. */
function backUp(file: string): string {
  // A write goes through a link, so the copy belongs beside the file that is replaced.
  const replaced = isLink(file) ? fs.realpathSync(file) : file;
  for (let count = 1; ; count++) {
    const backup = count === 1 ? `${replaced}.bak` : `${replaced}.${count}.bak`;
    try {
      fs.copyFileSync(replaced, backup, fs.constants.COPYFILE_EXCL);
      return backup;
    } catch (error) {
      if (!hasCode(error, 'EEXIST')) fail(fileProblem('Not replaced, since no backup can be made', file, error));
    }
  }
}

function write({ path: file, text }: FileToWrite): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    const stats = statOf(file);
    // An atomic write would replace a device, a pipe, or a link to a file that is not there yet.
    if (stats ? !stats.isFile() : isLink(file)) fs.writeFileSync(file, text);
    else replaceFile(file, text);
  } catch (error) {
    fail(fileProblem('Cannot write', file, error));
  }
}

function isLink(file: string): boolean {
  return fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;
}

// Guidance that could not be saved when the explorer ended is kept in a recovery file, and the next explorer says so.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { filesStartingWith } from '../guidance/file/replace-file.js';
import { hasCode } from '../problem/file-problem.js';
import type { Problem } from '../problem/problem.js';

/** Gives the new file, or undefined if no folder can be written to. */
export function writeRecoveryFile(guidanceFile: string, text: string): string | undefined {
  const time = new Date().toISOString().replace(/[-:]|\..*/g, '');
  for (const prefix of prefixesFor(guidanceFile)) {
    // With this ending it is never taken for a sample.
    const file = `${prefix}${time}-${process.pid}.shapescope.json`;
    if (created(file, text)) return file;
  }
  return undefined;
}

export function recoveryWarnings(guidanceFile: string): Problem[] {
  return prefixesFor(guidanceFile)
    .flatMap(filesStartingWith)
    .map((file) => ({
      title: 'Unsaved changes',
      file,
      message: `An earlier explorer could not save ${guidanceFile}. This file is that guidance with the changes.`,
      hint: `Copy them into ${guidanceFile}, and then delete this file.`,
    }));
}

/** The guidance's own folder may be the reason for the failure. The digest tells guidance files of one name apart. */
function prefixesFor(guidanceFile: string): string[] {
  const whole = path.resolve(guidanceFile);
  const digest = createHash('sha256').update(whole).digest('hex').slice(0, 6);
  const folders = new Set([path.dirname(whole), os.homedir(), os.tmpdir()]);
  return [...folders].map((folder) => path.join(folder, `unsaved-${digest}-`));
}

function created(file: string, text: string): boolean {
  try {
    fs.writeFileSync(file, text, { flag: 'wx', mode: 0o600 });
    return true;
  } catch (error) {
    // A full disk leaves a part of it.
    if (!hasCode(error, 'EEXIST') && fs.existsSync(file)) fs.rmSync(file);
    return false;
  }
}

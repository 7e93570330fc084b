import path from 'node:path';
import { counted } from '../model/format-numbers.js';
import type { Problem } from '../problem/problem.js';

/** Whether a glob matches a file, given its name as shown and its path within the folder that was searched. */
export type GlobTest = (name: string, within: string) => boolean;

/** Which files are read, and how. */
export type Selection = { include?: GlobTest; exclude?: GlobTest; log?: boolean; allowNan?: boolean };

/** The note on the YAML and the archives of a folder that has JSON. */
export function passedOver(folder: string, files: { name: string }[]): Problem[] {
  const [first] = files;
  if (!first) return [];
  const which =
    files.length > 1 ? `${counted(files.length, 'file')} of YAML or archives, such as ${first.name}` : first.name;
  const message = `It has JSON, so this is not read: ${which}.`;
  const hint = `To read them too, give --include for each kind of file, the JSON too: --include '*.json*' --include '*${path.extname(first.name)}'.`;
  return [{ title: 'Passed over', file: folder, message, hint }];
}

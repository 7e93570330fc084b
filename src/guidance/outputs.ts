// Which of a guidance file's outputs is written where.
import path from 'node:path';
import { fromGuidanceFolder, toGuidanceFolder } from './file/read.js';
import type { Output } from './guidance.js';

/** The outputs that are written to `place`, which is seen from the working directory. A folder may have several. */
export function outputsAt(file: string, outputs: Output[], place: string): Output[] {
  return outputs.filter(({ out }) => path.relative(fromGuidanceFolder(file, out), place) === '');
}

/** The `out` for a place: as one of `outputs` spells it, or else with its last `/` kept, which says that it is a folder. */
export function outFor(file: string, outputs: Output[], place: string): string {
  return outputsAt(file, outputs, place)[0]?.out ?? toGuidanceFolder(file, place) + (/[\\/]$/.test(place) ? '/' : '');
}

/** Whether two outputs of one file would write over each other. In a folder, the target and the names choose the file. */
export function collide(a: Output, b: Output): boolean {
  if (path.relative(a.out, b.out) !== '') return false;
  const isFolder = [a, b].some(({ out }) => /[\\/]$/.test(out) || path.extname(out) === '');
  return !isFolder || (a.to === b.to && a.module === b.module && a.name === b.name);
}

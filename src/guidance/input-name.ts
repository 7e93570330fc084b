import fs from 'node:fs';
import path from 'node:path';

export const globCharacter = /[*?[{(]/;

/** An input's base name. For a glob, its last part that is spelled out: `logs` of `logs/*.json`. */
export function baseNameOf(input: string): string {
  const parts = path.resolve(input).split(path.sep);
  const isGlob = !fs.existsSync(input);
  return parts.findLast((part) => !isGlob || !(globCharacter.test(part) || /[\]})]/.test(part))) ?? '';
}

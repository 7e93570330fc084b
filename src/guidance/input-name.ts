import fs from 'node:fs';
import path from 'node:path';

export const guidanceExtension = /\.shapescope\.json$/i;

export const globCharacter = /[*?[{(]/;

/** An input's base name. For a glob, its last part that is spelled out: `logs` of `logs/*.json`. */
export function baseNameOf(input: string): string {
  const parts = path.resolve(input).split(path.sep);
  // A group such as `{a/b,c}` may end in another part than it starts in.
  const isSpelledOut = (part: string): boolean => !globCharacter.test(part) && !/[\]})]/.test(part);
  return (fs.existsSync(input) ? parts.at(-1) : parts.findLast(isSpelledOut)) ?? '';
}

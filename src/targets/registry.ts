import { nearestWord } from '../problem/nearest-word.js';
import { fail } from '../problem/problem.js';
import { loadCustomTarget } from './custom.js';
import { elm } from './elm/target.js';
import { haskell } from './haskell/target.js';
import { jsonSchema } from './json-schema/target.js';
import { rust } from './rust/target.js';
import { swift } from './swift/target.js';
import type { Target } from './target.js';
import { typescript } from './typescript/target.js';

/** The built-in targets. */
export const targets: Target[] = [elm, typescript, jsonSchema, haskell, rust, swift];

/** A built-in target by its name, or the default export of a JavaScript file. */
export async function loadTarget(nameOrFile: string): Promise<Target> {
  const builtIn = targets.find(({ name }) => name === nameOrFile);
  if (builtIn) return builtIn;
  if (/[\\/]|\.[cm]?[jt]s$/.test(nameOrFile)) return loadCustomTarget(nameOrFile);
  const names = targets.map(({ name }) => name);
  const word = nameOrFile.toLowerCase();
  const nearest = targets.find(({ extension }) => extension === `.${word}`)?.name ?? nearestWord(word, names, 2);
  return fail({
    title: 'Unknown target',
    message: `There is no target called "${nameOrFile}".${nearest ? ` Did you mean "${nearest}"?` : ''}`,
    hint: `The targets are ${names.join(', ')}. For one of your own, give its file: --to ./my-target.js`,
  });
}

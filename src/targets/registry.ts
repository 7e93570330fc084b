import { isTargetFile } from '../guidance/which-samples.js';
import { nearestWord } from '../problem/nearest-word.js';
import { fail } from '../problem/problem.js';
import { loadCustomTarget } from './custom.js';
import type { BuiltInTarget, Target } from './target.js';

/** The built-in targets. Each is loaded on first use, as a run seldom needs more than one. */
export const targets: { name: string; extension: string; load: () => Promise<BuiltInTarget> }[] = [
  { name: 'elm', extension: '.elm', load: async () => (await import('./elm/target.js')).elm },
  { name: 'typescript', extension: '.ts', load: async () => (await import('./typescript/target.js')).typescript },
  { name: 'json-schema', extension: '.json', load: async () => (await import('./json-schema/target.js')).jsonSchema },
  { name: 'haskell', extension: '.hs', load: async () => (await import('./haskell/target.js')).haskell },
  { name: 'rust', extension: '.rs', load: async () => (await import('./rust/target.js')).rust },
  { name: 'swift', extension: '.swift', load: async () => (await import('./swift/target.js')).swift },
  { name: 'zod', extension: '.ts', load: async () => (await import('./zod/target.js')).zod },
  { name: 'python', extension: '.py', load: async () => (await import('./python/target.js')).python },
  { name: 'go', extension: '.go', load: async () => (await import('./go/target.js')).go },
];

export const targetNames = targets.map(({ name }) => name);

/** The built-in target whose files are named like this one. */
export function targetOfFile(file: string): string | undefined {
  return targets.find(({ extension }) => file.toLowerCase().endsWith(extension))?.name;
}

/** The built-in target that a word may mean: by its extension, by a part of its name, or but for a slip. */
export function likelyTarget(given: string): string | undefined {
  const word = given.toLowerCase().replace(/^\./, '');
  const named = targets.find(({ name, extension }) => extension === `.${word}` || name.split('-').includes(word));
  return named?.name ?? nearestWord(word, targetNames, Math.min(2, word.length / 2));
}

/** A built-in target by its name, or the default export of a JavaScript file. `namedIn` is the file that asks for it. */
export async function loadTarget(nameOrFile: string, namedIn?: string): Promise<Target> {
  const builtIn = targets.find(({ name }) => name === nameOrFile);
  if (builtIn) return builtIn.load();
  if (isTargetFile(nameOrFile)) return loadCustomTarget(nameOrFile);
  const likely = likelyTarget(nameOrFile);
  return fail({
    title: 'Unknown target',
    file: namedIn,
    message: `There is no target called "${nameOrFile}".${likely ? ` Did you mean "${likely}"?` : ''}`,
    hint: `The targets are ${targetNames.join(', ')}. For one of your own, give its file: --to ./my-target.js`,
  });
}

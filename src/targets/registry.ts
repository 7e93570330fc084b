import { nearestWord } from '../problem/nearest-word.js';
import { fail } from '../problem/problem.js';
import { loadCustomTarget } from './custom.js';
import type { Target } from './target.js';

/** The built-in targets. Each is loaded on first use, as a run seldom needs more than one. */
export const targets: (Pick<Target, 'name' | 'extension'> & { load: () => Promise<Target> })[] = [
  { name: 'elm', extension: '.elm', load: async () => (await import('./elm/target.js')).elm },
  { name: 'typescript', extension: '.ts', load: async () => (await import('./typescript/target.js')).typescript },
  { name: 'json-schema', extension: '.json', load: async () => (await import('./json-schema/target.js')).jsonSchema },
  { name: 'haskell', extension: '.hs', load: async () => (await import('./haskell/target.js')).haskell },
  { name: 'rust', extension: '.rs', load: async () => (await import('./rust/target.js')).rust },
  { name: 'swift', extension: '.swift', load: async () => (await import('./swift/target.js')).swift },
];

/** A built-in target by its name, or the default export of a JavaScript file. */
export async function loadTarget(nameOrFile: string): Promise<Target> {
  const builtIn = targets.find(({ name }) => name === nameOrFile);
  if (builtIn) return builtIn.load();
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

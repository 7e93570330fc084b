// The functions that generated code leans on. None is named `…Decoder`, `…Codec` or `encode…`, and nor is any of their
// variables, so they cannot clash with the functions of a declaration.
import { namesIn } from '../syntax.js';
import { objectHelpers, ownKeyHelper } from './objects.js';
import { tupleHelpers } from './tuples.js';
import { valueHelpers } from './values.js';

/** Each helper's code by its name, in the order that a module lists them. */
export type Helpers = Map<string, string>;

export function helpersFor(needs: { tupleLengths: number[]; ownKeys: boolean; pipeline: boolean }): Helpers {
  const sources = [objectHelpers, valueHelpers, ...needs.tupleLengths.flatMap(tupleHelpers)];
  const helpers = readHelpers([...sources, ...(needs.ownKeys ? [ownKeyHelper] : [])]);
  if (!needs.pipeline) return helpers;
  helpers.delete('andMap');
  return new Map([...helpers].map(([name, code]) => [name, code.replaceAll('andMap', 'Pipeline.custom')]));
}

/** Splits Elm source into its top-level definitions. A later one replaces an earlier one of the same name. */
export function readHelpers(sources: string[]): Helpers {
  const definitions = sources.flatMap((source) => source.trim().split('\n\n\n'));
  return new Map(definitions.map((code) => [/^(?:type (?:alias )?)?(\w+)/m.exec(code)?.[1] ?? '', code]));
}

/** The helpers that `code` uses, with those that they use in turn. */
export function helpersUsedBy(code: string, helpers: Helpers): Helpers {
  const names = namesIn(code);
  for (const name of names) for (const inner of namesIn(helpers.get(name) ?? '')) names.add(inner);
  return new Map([...helpers].filter(([name]) => names.has(name)));
}

/** How an `exposing` list names a helper. */
export function exposedForm([name, code]: [string, string]): string {
  return new RegExp(`^type ${name}\\b`, 'm').test(code) ? `${name}(..)` : name;
}

// The functions that generated code calls. None is named `…Decoder`, `…Codec`, `encode…`, `all…` or `…ToString` and its
// like, and nor is any of their variables, so they cannot clash with the functions of a declaration.

import { use } from '../../shared/code.js';
import type { Helpers } from '../../shared/helpers.js';
import { objectHelpers, ownKeyHelper } from './objects.js';
import { tupleHelpers } from './tuples.js';
import { valueHelpers } from './values.js';

export function helpersFor(given: { tupleLengths: number[]; ownKeys: boolean; pipeline: boolean }): Helpers {
  const andMap = use(given.pipeline ? 'Pipeline.custom' : 'andMap');
  const table = { ...objectHelpers(andMap), ...valueHelpers(andMap), ...(given.ownKeys && ownKeyHelper) };
  const helpers: Helpers = new Map([...Object.entries(table), ...given.tupleLengths.flatMap(tupleHelpers)]);
  if (given.pipeline) helpers.delete('andMap');
  return helpers;
}

/** How an `exposing` list names a helper. */
export const exposedForm = (name: string): string => (name === 'Tristate' ? 'Tristate(..)' : name);

export const isHelperType = (name: string): boolean => /^[A-Z]/.test(name);

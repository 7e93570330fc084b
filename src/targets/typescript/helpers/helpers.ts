// The helpers use nothing newer than ES2020, and no syntax that Node cannot strip.

import { type Snippet, use } from '../../shared/code.js';
import { helper, neededHelpers } from '../../shared/helpers.js';
import { basics } from './basics.js';
import { objects } from './objects.js';
import { unions } from './unions.js';
import { values } from './values.js';

const table = { ...basics, ...values, ...objects, ...unions };

export type Helper = keyof typeof table;

export const helperNames = Object.keys(table);

export const helperRef: (name: Helper) => Snippet = use;

/** Those that are only types. A class is a value too. */
export const helperTypes = ['Json', 'JsonObject', 'Decoder', 'Encoder', 'Fields'];

/** Without `exactOptionalPropertyTypes`, the `type?: never` of an absent tag is `undefined`, and has to count as JSON. */
const looseJsonObject = helper('Json')`
export type JsonObject = { [key: string]: Json | undefined };`;

/** The helpers for some needs. With `exported`, other files can import those that the needs name. */
export function helperTexts(needs: ReadonlySet<string>, exported: boolean, hasAbsentTags: boolean): string[] {
  const helpers = new Map(Object.entries(hasAbsentTags ? { ...table, JsonObject: looseJsonObject } : table));
  return [...neededHelpers(helpers, needs)].map(([name, { text }]) =>
    exported && needs.has(name) ? text.replace(/^(?=function |type )/m, 'export ') : text,
  );
}

// The text of what generated code calls. A file gets only the helpers that it needs, in this order.
// They use nothing newer than ES2020, and no syntax that Node cannot strip.
import { basics } from './helpers/basics.js';
import { objects } from './helpers/objects.js';
import { unions } from './helpers/unions.js';
import { values } from './helpers/values.js';

const helpers = { ...basics, ...values, ...objects, ...unions };

export type Helper = keyof typeof helpers;

export const helperNames = Object.keys(helpers) as Helper[];

const typeOrCallee = /(?<![.\w])([A-Z]\w*|\w+(?=[(<)]))/g;

export function isType(helper: Helper): boolean {
  return /^(export )?type /.test(helpers[helper]);
}

/** Without `exactOptionalPropertyTypes`, the `type?: never` of an absent tag is `undefined`, and has to count as JSON. */
const looseJsonObject = 'export type JsonObject = { [key: string]: Json | undefined };';

/** The text of some helpers and of all that they need. With `exported`, other files can import the `wanted` ones. */
export function helperTexts(wanted: Iterable<Helper>, exported: boolean, hasAbsentTags: boolean): string[] {
  const texts = hasAbsentTags ? { ...helpers, JsonObject: looseJsonObject } : helpers;
  const direct = new Set(wanted);
  const needed = new Set(direct);
  for (const helper of needed) {
    const words = new Set(helpers[helper].match(typeOrCallee));
    for (const other of helperNames) if (words.has(other)) needed.add(other);
  }
  return helperNames
    .filter((helper) => needed.has(helper))
    .map((helper) =>
      exported && direct.has(helper) ? texts[helper].replace(/^(?=function |type )/m, 'export ') : texts[helper],
    );
}

import type { Json, Remarks, Scalar } from '../../model/model.js';
import { align, bracketed, type Code, join, line } from '../shared/code.js';
import { print } from '../shared/printer.js';
import { jsonLiteral } from '../shared/text.js';

/** Names that come from the user are keys of a `Map`, which keeps their order and has no prototype to hit. */
export type SchemaValue = Json | Schema | SchemaValue[] | Map<string, SchemaValue>;

/** A keyword whose value is `undefined` is left out. */
export type Schema = { [keyword: string]: SchemaValue | undefined };

type Collection = Exclude<SchemaValue, Scalar>;

export const nothing: Schema = { not: {} };

/** Puts a doc and a deprecation in front of a schema's keywords. */
export function withRemarks(schema: Schema, { doc, deprecated }: Remarks): Schema {
  const { description: hint, ...keywords } = schema;
  const lines = [doc, hint, typeof deprecated === 'string' && `Deprecated: ${deprecated}`].filter(Boolean);
  return { description: lines.join('\n\n') || undefined, ...(deprecated && { deprecated: true }), ...keywords };
}

/** The text of a file, or with a `depth`, of some members that stand so deep in one. */
export function printSchema(schema: Schema | Map<string, SchemaValue>, depth = 0): string {
  const members = (): Code => [' '.repeat(2 * depth), align(2 * depth, join(',\n', membersOf(schema))), roomForComma];
  return print(depth === 0 ? jsonCode(schema) : members(), { width: 100, tabWidth: 2 }).text;
}

/** After the last member, so that it breaks as it would with another after it. */
const roomForComma = ' ';

/** An object or array with no object inside stays on one line if it fits. */
function jsonCode(value: SchemaValue): Code {
  if (typeof value !== 'object' || value === null) return jsonLiteral(value);
  const style = { trailing: roomForComma, shouldBreak: !entriesOf(value).every(([, member]) => isFlat(member)) };
  if (Array.isArray(value)) return bracketed('[]', value.map(jsonCode), style);
  return bracketed('{}', membersOf(value), { ...style, padding: line });
}

function membersOf(value: Collection): Code[] {
  return entriesOf(value).map(([key, member]) => [jsonCode(key), ': ', jsonCode(member)]);
}

function entriesOf(value: Collection): [string, SchemaValue][] {
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return entries.flatMap(([key, member]) => (member === undefined ? [] : [[key, member]]));
}

function isFlat(value: SchemaValue): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return Array.isArray(value) ? value.every(isFlat) : entriesOf(value).length === 0;
}

import type { Json, Remarks } from '../../model/model.js';

/** Names that come from the user are keys of a `Map`, which keeps their order and has no prototype to hit. */
export type SchemaValue = Json | Schema | SchemaValue[] | Map<string, SchemaValue>;

/** A keyword whose value is `undefined` is left out. */
export type Schema = { [keyword: string]: SchemaValue | undefined };

export const nothing: Schema = { not: {} };

/** Puts a doc and a deprecation in front of a schema's keywords. */
export function withRemarks(schema: Schema, { doc, deprecated }: Remarks): Schema {
  const { description: hint, ...keywords } = schema;
  const lines = [doc, hint, typeof deprecated === 'string' && `Deprecated: ${deprecated}`].filter(Boolean);
  return { description: lines.join('\n\n') || undefined, ...(deprecated && { deprecated: true }), ...keywords };
}

const lineWidth = 100;

/** Indented JSON, in which an object or array with no object inside stays on one line if it fits. */
export function printSchema(value: SchemaValue, indent = '', lead = 0): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const members = membersOf(value);
  const inner = `${indent}  `;
  const lines = members.map(([label, member]) => label + printSchema(member, inner, label.length));
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  if (lines.length === 0) return `${open}${close}`;
  if (members.every(([, member]) => isFlat(member))) {
    const line = Array.isArray(value) ? `[${lines.join(', ')}]` : `{ ${lines.join(', ')} }`;
    if (!line.includes('\n') && indent.length + lead + line.length < lineWidth) return line;
  }
  // Unlike `join`, `+` does not copy the text, which would be done again at every level.
  return `${lines.reduce((text, each, at) => `${text}${at > 0 ? ',' : ''}\n${inner}${each}`, open)}\n${indent}${close}`;
}

function membersOf(value: Exclude<SchemaValue, string | number | boolean | null>): [string, SchemaValue][] {
  if (Array.isArray(value)) return value.map((item) => ['', item]);
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return entries.flatMap(([key, member]) => (member === undefined ? [] : [[`${JSON.stringify(key)}: `, member]]));
}

function isFlat(value: SchemaValue): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return Array.isArray(value) ? value.every(isFlat) : membersOf(value).length === 0;
}

import type { Json, Remarks } from '../../model/model.js';
import { bracketed, type Code, group, ifBreak, indent, line, lines, softline } from '../shared/code.js';
import { commentLines, stringLiteral, wrapLine } from '../shared/text.js';

export const pageSize = { width: 100, tabWidth: 2 };

export const array = (items: Code[]): Code => bracketed('[]', items);
export const object = (items: Code[]): Code => bracketed('{}', items, { padding: line });
export const objectType = (items: Code[]): Code =>
  bracketed('{}', items, { padding: line, separator: ';', trailing: ';' });
export const call = (callee: Code, ...items: Code[]): Code => [callee, bracketed('()', items)];

/** Braces around lines that each end in `separator`, even if they would fit on one. */
export function braces(items: Code[], separator = ''): Code {
  return bracketed('{}', items, { separator, trailing: separator, shouldBreak: true });
}

/** One member of a union type. */
export type Alternative = Remarks & { code: Code };

/** A union type, with the space or line break that parts it from the `=` or `:` before it. */
export function choice(alternatives: Alternative[]): Code {
  if (alternatives.length === 0) return ' never';
  const [only] = alternatives;
  if (only && alternatives.length === 1 && !comment(only)) return [' ', only.code];
  return group(indent(alternatives.map((each, at) => [line, comment(each), at > 0 ? '| ' : ifBreak('| '), each.code])));
}

/** `if (test) statement`, in braces if that takes more than a line. */
export function when(test: Code, statements: Code[]): Code {
  return group(['if (', test, ') ', ifBreak('{'), indent([softline, lines(statements)]), softline, ifBreak('}')]);
}

export const returning = (value: Code): Code => ['return ', value, ';'];

export function literal(value: Json | undefined): Code {
  if (typeof value === 'string') return quoted(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return array(value.map(literal));
  return object(Object.entries(value).map(([key, inner]) => entry(key, literal(inner))));
}

export function quoted(text: string): string {
  return stringLiteral(text, (code) => `\\u{${code.toString(16)}}`);
}

// Only letters that every version of Unicode in use agrees on go unquoted.
const identifier = /^[A-Za-z_$][\w$]*$/;

/** A key as a type declares it. */
export function propertyName(key: string): string {
  return identifier.test(key) ? key : quoted(key);
}

/** A key and its value in an object literal, where a plain `__proto__` would set the prototype. */
export function entry(key: string, value: Code): Code {
  return [key === '__proto__' ? '["__proto__"]' : propertyName(key), ': ', value];
}

export function access(owner: string, key: string): string {
  return identifier.test(key) ? `${owner}.${key}` : `${owner}[${quoted(key)}]`;
}

/** A JSDoc comment and the line break after it, or nothing. */
export function comment({ doc, deprecated }: Remarks): string {
  // An unescaped @ would start a tag, or a directive to the compiler.
  const linesOf = (text: string): string[] => commentLines(text.replace(/(?<!\w)@/g, '\\@'), ['*/']);
  const [reason, ...more] = typeof deprecated === 'string' ? linesOf(deprecated) : [];
  const tag = deprecated ? [reason === undefined ? '@deprecated' : `@deprecated ${reason}`, ...more] : [];
  const all = [...linesOf(doc ?? ''), ...tag].flatMap((each) => wrapLine(each, pageSize.width - 10));
  if (all.length === 0) return '';
  return all.length === 1 ? `/** ${all[0]} */\n` : `/**\n${all.map((each) => ` * ${each}\n`).join('')} */\n`;
}

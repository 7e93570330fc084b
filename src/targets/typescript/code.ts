import type { Json, Remarks } from '../../model/model.js';
import { commentLines, stringLiteral, wrapLine } from '../shared/text.js';

/** Text, pieces that follow each other, or a group that takes one line if it fits and else one for each item. */
export type Code = string | Code[] | Group;

type Group = {
  items: Code[];
  /** Left out if the group always takes several lines. */
  flat?: Code;
  open: string;
  /** Ends each line. */
  separator: string;
  /** Stands on a line of its own. */
  close?: string;
};

const lineWidth = 100;

function bracketed(open: string, close: string, separator: string, padding: string, items: Code[]): Code {
  if (items.length === 0) return open + close;
  return { items, flat: [open, padding, joined(items, `${separator} `), padding, close], open, separator, close };
}

export const array = (items: Code[]): Code => bracketed('[', ']', ',', '', items);
export const object = (items: Code[]): Code => bracketed('{', '}', ',', ' ', items);
export const objectType = (items: Code[]): Code => bracketed('{', '}', ';', ' ', items);
export const call = (callee: Code, ...items: Code[]): Code => [callee, bracketed('(', ')', ',', '', items)];

/** Braces around lines that each end in `separator`, even if they would fit on one. */
export function block(items: Code[], separator = ''): Code {
  return items.length === 0 ? '{}' : { items, open: '{', separator, close: '}' };
}

/** Lines under the one before them, indented. */
export function indented(items: Code[]): Code {
  return { items, open: '', separator: '' };
}

/** One member of a union type. */
export type Alternative = Remarks & { code: Code };

/** A union type, with the space or line break that parts it from the `=` or `:` before it. */
export function choice(alternatives: Alternative[]): Code {
  if (alternatives.length === 0) return ' never';
  const codes = alternatives.map(({ code }) => code);
  const flat = alternatives.some(comment) ? undefined : [' ', joined(codes, ' | ')];
  if (flat && alternatives.length === 1) return flat;
  return { items: alternatives.map((each) => [comment(each), '| ', each.code]), flat, open: '', separator: '' };
}

/** `if (test) statement`, in braces if that takes more than a line. */
export function when(test: Code, statements: Code[]): Code {
  const [first, ...others] = statements;
  const line = ['if (', test, ') ', first ?? ''];
  return others.length === 0 && fits(line, lineWidth - 2) ? line : ['if (', test, ') ', block(statements)];
}

export const returning = (value: Code): Code => ['return ', value, ';'];

export function joined(items: Code[], separator: string): Code {
  return items.map((item, index) => (index === 0 ? item : [separator, item]));
}

type Step = { code: Code; margin: string };

/** Keeps a stack of its own, since types can nest deeper than calls can. */
export function print(code: Code): string {
  const lines: string[] = [];
  let line = '';
  const pending: Step[] = [{ code, margin: '' }];
  for (let step = pending.pop(); step; step = pending.pop()) {
    const { code: piece, margin } = step;
    if (typeof piece === 'string') {
      const [first, ...others] = piece.split('\n');
      line += first;
      for (const text of others) {
        lines.push(line.trimEnd());
        line = margin + text;
      }
    } else if (Array.isArray(piece)) {
      for (const part of piece.toReversed()) pending.push({ code: part, margin });
    } else if (fits(piece, lineWidth - line.length - widthBeforeBreak(pending))) line += flatten(piece);
    else {
      const { items, open, separator, close } = piece;
      line += open;
      if (close !== undefined) pending.push({ code: `\n${close}`, margin });
      pending.push({ code: items.map((item) => ['\n', item, separator]), margin: `${margin}  ` });
    }
  }
  return [...lines, line].join('\n');
}

/** How much of what is still to come has to stay on this line. */
function widthBeforeBreak(pending: Step[]): number {
  let text = '';
  for (let at = pending.length - 1; at >= 0 && !text.includes('\n'); at--) text += opening(pending[at]?.code ?? '');
  return `${text}\n`.indexOf('\n');
}

function opening(code: Code): string {
  if (typeof code === 'string') return code;
  return Array.isArray(code) ? code.map(opening).join('') : `${code.open}\n`;
}

/** The code on one line, or at least `enough` characters of it. It has a line break in it if it cannot be one. */
export function flatten(code: Code, enough = Number.POSITIVE_INFINITY): string {
  let text = '';
  const pending = [code];
  for (let next = pending.pop(); next !== undefined && text.length < enough; next = pending.pop()) {
    if (typeof next === 'string') text += next;
    else if (Array.isArray(next)) for (const part of next.toReversed()) pending.push(part);
    else pending.push(next.flat ?? '\n');
  }
  return text;
}

function fits(code: Code, width: number): boolean {
  const text = flatten(code, width + 1);
  return text.length <= width && !text.includes('\n');
}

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
  const lines = [...linesOf(doc ?? ''), ...tag].flatMap((line) => wrapLine(line, lineWidth - 10));
  if (lines.length === 0) return '';
  return lines.length === 1 ? `/** ${lines[0]} */\n` : `/**\n${lines.map((line) => ` * ${line}\n`).join('')} */\n`;
}

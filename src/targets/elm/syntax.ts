// Elm expressions, with the line breaks that elm-format keeps. It has no page width, so each form has its own limit.

import type { Scalar } from '../../model/model.js';
import {
  align,
  type Code,
  code,
  commas,
  group,
  indent,
  indented,
  join,
  label,
  line,
  need,
  paragraphs,
  softline,
  use,
} from '../shared/code.js';
import { userCode } from '../shared/helpers.js';
import { fits, textOf } from '../shared/printer.js';
import { stringLiteral } from '../shared/text.js';

/** A call longer than this puts each argument on a line of its own. */
const callWidth = 100;

/** An expression, a type or a pattern that needs parentheses as an argument. */
export const compound = (contents: Code): Code => label('compound', contents);

const isCompound = (each: Code): boolean => typeof each === 'object' && 'label' in each;

/** The user's own code, which may be any expression. */
export function verbatim(text: string, imports: string[] = []): Code {
  const expression = userCode(text.trim().replace(/\s*\n\s*/g, ' '), /[\p{L}\p{N}_.]+/gu);
  const contents = [expression, need(...imports.map((each) => `import ${each}`))];
  return /\s/.test(expression.text) ? compound(contents) : contents;
}

export function parenthesized(each: Code): Code {
  return isCompound(each) ? group(['(', align(1, each), softline, ')']) : each;
}

/** Applies a function, which a string names. Applying a call adds to its arguments. */
export function call(callee: Code, ...args: Code[]): Code {
  const head = typeof callee === 'string' ? use(callee) : callee;
  const [first, ...others] = args;
  if (first === undefined) return head;
  if (others.length === 0 && textOf(head) === 'identity') return first;
  const parts = args.map((arg) => [line, parenthesized(arg)]);
  const staysOnFirstLine = others.length > 0 && !isCompound(first) && fits([head, first], Infinity);
  const contents = staysOnFirstLine ? [head, ' ', first, indent(parts.slice(1))] : [head, indent(parts)];
  return compound(group(contents, others.length > 0 && !fits(contents, callWidth)));
}

/** `call` for a type or a pattern, which stays on one line. */
export function applied(head: Code, args: Code[]): Code {
  const name = call(head);
  return args.length === 0 ? name : compound(join(' ', [name, ...args.map(parenthesized)]));
}

export function pipeline(first: Code, steps: Code[]): Code {
  return steps.length === 0 ? first : compound([first, indented(steps.map((step) => ['|> ', align(3, step)]))]);
}

export const list = (items: Code[]): Code => withLeadingCommas('[]', items, !fits(commas(items), 78));
export const tuple = (...items: Code[]): Code => withLeadingCommas('()', items, !fits(join(',', items), callWidth));
export const recordLiteral = (fields: Code[]): Code => withLeadingCommas('{}', fields, !fits(join(',', fields), 50));

/** A list with one item to a line. */
export const column = (items: Code[]): Code => withLeadingCommas('[]', items, true);

export function withLeadingCommas([open = '', close = '']: string, items: Code[], shouldBreak = false): Code {
  if (items.length === 0) return open + close;
  const parts = items.map((item, index) => [index === 0 ? open : [softline, ','], ' ', align(2, item)]);
  return group([parts, line, close], shouldBreak);
}

export function lambda(parameters: string, body: Code): Code {
  return compound(group([`\\${parameters} ->`, indent([line, body])]));
}

export type Branch = [pattern: Code, body: Code];

export function caseOf(subject: string, branches: Branch[]): Code {
  const parts = branches.map(([pattern, body]) => [pattern, ' ->', indented([body])]);
  return compound([`case ${subject} of`, indented([paragraphs(parts)])]);
}

/** A top-level value or function. `signature` is the types of its parameters, then that of its result. */
export function definition(name: string, signature: Code[], parameters: Code[], body: Code): Code {
  return code`${name} : ${join(' -> ', signature)}\n${join(' ', [name, ...parameters])} =${indented([body])}`;
}

/** Top-level definitions, two blank lines apart. */
export const topLevel = (definitions: Code[]): Code => join('\n\n\n', definitions);

export function string(text: string): string {
  const escapeCode = (code: number): string => `\\u{${code.toString(16).toUpperCase().padStart(4, '0')}}`;
  const unprintable = /(?! )[\p{Zs}\p{Co}\p{Cn}]/gu;
  return stringLiteral(text, escapeCode).replace(unprintable, (each) => escapeCode(each.codePointAt(0) ?? 0));
}

export function number(value: number): string {
  const isPlain = Number.isSafeInteger(value) || (Math.abs(value) < 2 ** 53 && !String(value).includes('e'));
  return isPlain
    ? String(value)
    : value.toExponential().replace(/^(-?\d)e\+?|e\+/, (_, digit) => (digit ? `${digit}.0e` : 'e'));
}

/** A scalar as a `Value`. */
export function jsonValue(value: Scalar): Code {
  if (value === null) return use('Encode.null');
  if (typeof value === 'string') return call('Encode.string', string(value));
  if (typeof value === 'boolean') return call('Encode.bool', value ? 'True' : 'False');
  return call(Number.isSafeInteger(value) ? 'Encode.int' : 'Encode.float', number(value));
}

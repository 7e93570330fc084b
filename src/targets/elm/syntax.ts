// Elm expressions, laid out as elm-format lays them out. It indents to the next multiple of four columns, however
// far in a bracket stands, so a line's indentation is kept as tab characters until `definition` expands them.
import type { Scalar } from '../../model/model.js';
import { stringLiteral } from '../shared/text.js';

/** An expression or a type. An `atom` needs no parentheses as an argument. */
export type Code = { text: string; atom: boolean };

/** A call longer than this puts each argument on a line of its own. */
const callWidth = 100;

export function atom(text: string): Code {
  return { text, atom: true };
}

export function compound(text: string): Code {
  return { text, atom: false };
}

/** The user's own code, which may be any expression. */
export function verbatim(text: string): Code {
  const line = text.trim().replace(/\s*\n\s*/g, ' ');
  return { text: line, atom: !/\s/.test(line) };
}

export function parenthesized(code: Code): string {
  if (code.atom) return code.text;
  return isTall(code.text) ? `${hang('(', code.text)}\n)` : `(${code.text})`;
}

/** Applies a function. Applying a call adds to its arguments. */
export function call(callee: string | Code, ...args: Code[]): Code {
  const head = typeof callee === 'string' ? atom(callee) : callee;
  const [first] = args;
  if (!first) return head;
  if (head.text === 'identity' && args.length === 1) return first;
  const parts = args.map(parenthesized);
  const line = [head.text, ...parts].join(' ');
  if (!isTall(line) && (line.length <= callWidth || parts.length === 1)) return compound(line);
  const joined = parts.length > 1 && first.atom && !isTall(head.text + first.text) ? 1 : 0;
  return compound([[head.text, ...parts.slice(0, joined)].join(' '), ...parts.slice(joined).map(indented)].join('\n'));
}

/** `call` for a type or a pattern, which stays on one line. */
export function applied(head: string, args: Code[]): Code {
  return args.length === 0 ? atom(head) : compound([head, ...args.map(parenthesized)].join(' '));
}

export function pipeline(first: Code, steps: Code[]): Code {
  if (steps.length === 0) return first;
  return compound([first.text, ...steps.map((step) => indented(hang('|> ', step.text)))].join('\n'));
}

/** On one line if it fits. */
export function list(items: Code[]): Code {
  return bracketed('[', items, ']', items.reduce((width, item) => width + item.text.length + 2, 0) > callWidth - 20);
}

/** One item to a line. */
export function column(items: Code[]): Code {
  return bracketed('[', items, ']', true);
}

export function recordLiteral(fields: string[]): Code {
  return bracketed('{', fields.map(compound), '}', fields.join().length > callWidth / 2);
}

export function tuple(...items: Code[]): Code {
  return bracketed('(', items, ')', items.map((item) => item.text).join().length > callWidth);
}

export function lambda(parameters: string, body: Code): Code {
  return compound(isTall(body.text) ? `\\${parameters} ->\n${indented(body.text)}` : `\\${parameters} -> ${body.text}`);
}

export function caseOf(subject: string, branches: [pattern: string, body: Code][]): Code {
  const lines = branches.map(([pattern, body]) => indented(`${pattern} ->\n${indented(body.text)}`));
  return compound(`case ${subject} of\n${lines.join('\n\n')}`);
}

/** A top-level value or function. `signature` is the types of its parameters, then that of its result. */
export function definition(name: string, signature: Code[], parameters: string[], body: Code): string {
  const text = `${[name, ...parameters].join(' ')} =\n${indented(body.text)}`;
  return `${name} : ${signature.map((type) => type.text).join(' -> ')}\n${text.replace(/^[ \t]+/gm, expandTabs)}`;
}

export function string(text: string): Code {
  const escapeCode = (code: number): string => `\\u{${code.toString(16).toUpperCase().padStart(4, '0')}}`;
  const unprintable = /(?! )[\p{Zs}\p{Co}\p{Cn}]/gu;
  return atom(stringLiteral(text, escapeCode).replace(unprintable, (each) => escapeCode(each.codePointAt(0) ?? 0)));
}

export function number(value: number): Code {
  if (Number.isSafeInteger(value) || (Math.abs(value) < 2 ** 53 && !String(value).includes('e'))) {
    return atom(String(value));
  }
  return atom(
    value
      .toExponential()
      .replace(/^(-?\d)e/, '$1.0e')
      .replace('+', ''),
  );
}

/** A scalar as a `Value`. */
export function jsonValue(value: Scalar): Code {
  if (value === null) return atom('Encode.null');
  if (typeof value === 'string') return call('Encode.string', string(value));
  if (typeof value === 'boolean') return call('Encode.bool', atom(value ? 'True' : 'False'));
  return call(Number.isSafeInteger(value) ? 'Encode.int' : 'Encode.float', number(value));
}

/** The names that code mentions, qualified as they are written. Comments, strings and field labels do not count. */
export function namesIn(code: string): Set<string> {
  const tokens = /"(?:[^"\\\n]|\\.)*"|\{-[\s\S]*?-\}|--.*|[\p{L}\p{N}_.]+ [:=](?=\s)|([\p{L}\p{N}_.]+)/gu;
  return new Set(Array.from(code.matchAll(tokens), (match) => match[1] ?? ''));
}

function bracketed(open: string, items: Code[], close: string, tall: boolean): Code {
  if (items.length === 0) return atom(open + close);
  const texts = items.map((item) => item.text);
  if (!tall && !texts.some(isTall)) return atom(`${open} ${texts.join(', ')} ${close}`);
  return atom([...texts.map((text, index) => hang(index === 0 ? `${open} ` : ', ', text)), close].join('\n'));
}

function isTall(text: string): boolean {
  return text.includes('\n');
}

function indented(text: string): string {
  return `\t${text.replace(/\n(?!\n)/g, '\n\t')}`;
}

/** Puts `prefix` before the first line, and moves the others along with it. */
function hang(prefix: string, text: string): string {
  return prefix + text.replace(/\n(?!\n)/g, `\n${' '.repeat(prefix.length)}`);
}

function expandTabs(margin: string): string {
  return ' '.repeat([...margin].reduce((width, each) => (each === '\t' ? width + 4 - (width % 4) : width + 1), 0));
}

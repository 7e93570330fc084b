import { isAbsent, type Scalar, type TagValue } from '../model/model.js';
import { printable } from '../problem/printable.js';
import { fail } from '../problem/problem.js';
import type { Step } from './guidance.js';

// The writer quotes more than the reader needs, so that what it writes is plain to any eye.
// ASCII is tried first, since the patterns for all of Unicode take milliseconds to compile.
const isPlainKey = (key: string): boolean => /^[a-z]\w*$/i.test(key) || /^[\p{L}_$@][\p{L}\p{N}_$@-]*$/u.test(key);
const isPlainWord = (word: string): boolean => /^\w+$/.test(word) || /^[\p{L}\p{N}_$@#:/.+-]+$/u.test(word);
const bareKey = /[^\s.[\]<>*'"]+/y;
const bareWord = /[^\s<>=,!'"]+/y;
const literal = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;
const escapes = new Map(
  Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', '/': '/', '\\': '\\', "'": "'", '"': '"' }),
);

export function formatPath(steps: Step[]): string {
  return `$${steps.map(formatStep).join('')}`;
}

/** One spelling for all the ways to write a path: `$.a` for `$['a']`. Throws as `parsePath` does. */
export function usualSpelling(path: string): string {
  return formatPath(parsePath(path));
}

export function formatStep(step: Step): string {
  switch (step.kind) {
    case 'key':
      return isPlainKey(step.key) ? `.${step.key}` : `[${quote(step.key)}]`;
    case 'descend':
      return isPlainKey(step.key) ? `..${step.key}` : `..[${quote(step.key)}]`;
    case 'values':
      return '.*';
    case 'items':
      return '[*]';
    case 'index':
      return `[${step.index}]`;
    case 'tag':
      return `<${step.tag.map(formatTagPart).join(',')}>`;
    case 'variant':
      return `<${step.exact ? quote(step.name) : formatWord(step.name)}>`;
  }
}

function formatTagPart({ key, value }: { key: string; value: TagValue }): string {
  if (isAbsent(value)) return `!${formatWord(key)}`;
  if (typeof value !== 'string') return `${formatWord(key)}=${value}`;
  return `${formatWord(key)}=${literal.test(value) ? quote(value) : formatWord(value)}`;
}

function formatWord(word: string): string {
  return isPlainWord(word) ? word : quote(word);
}

function quote(text: string): string {
  return `'${printable(text.replace(/['\\]/g, '\\$&'))}'`;
}

type Cursor = { text: string; at: number };

/** Throws a Failure whose excerpt points at the first character that makes no sense. */
export function parsePath(text: string): Step[] {
  const cursor = { text, at: 0 };
  if (!take(cursor, '$')) refuse(cursor, 'A path starts with $.', 'For example: $.shapes.*.members');
  const steps: Step[] = [];
  while (cursor.at < text.length) steps.push(readStep(cursor));
  return steps;
}

function readStep(cursor: Cursor): Step {
  if (take(cursor, '..')) {
    if (!take(cursor, '[')) return { kind: 'descend', key: readBareKey(cursor, '..') };
    const key = readQuoted(cursor) ?? refuse(cursor, 'Expected a quoted key after ..[', "For example: $..['a key']");
    return closed(cursor, ']', { kind: 'descend', key });
  }
  if (take(cursor, '.*')) return { kind: 'values' };
  if (take(cursor, '.')) return { kind: 'key', key: readBareKey(cursor, '.') };
  if (take(cursor, '[')) return closed(cursor, ']', readBracketed(cursor));
  if (take(cursor, '<')) return closed(cursor, '>', readVariant(cursor));
  return refuse(cursor, 'Expected ., [ or < here.', "Write a key with spaces or punctuation as ['a key'].");
}

function readBareKey(cursor: Cursor, after: string): string {
  return (
    match(cursor, bareKey) ??
    refuse(cursor, `Expected a key after "${after}".`, "Write an empty key, or one with punctuation, as ['a.key'].")
  );
}

function readBracketed(cursor: Cursor): Step {
  if (take(cursor, '*')) return { kind: 'items' };
  const digits = match(cursor, /\d{1,15}/y);
  if (digits !== undefined) return { kind: 'index', index: Number(digits) };
  const key = readQuoted(cursor);
  if (key !== undefined) return { kind: 'key', key };
  return refuse(cursor, 'Expected *, a position or a quoted key after [.', "For example: [*], [0] or ['a key'].");
}

function readVariant(cursor: Cursor): Step {
  const tag: { key: string; value: TagValue }[] = [];
  do {
    match(cursor, / */y);
    const absent = take(cursor, '!');
    const quoted = readQuoted(cursor);
    const key = quoted ?? readBareWord(cursor);
    if (absent) tag.push({ key, value: { absent: true } });
    else if (take(cursor, '=')) tag.push({ key, value: readTagValue(cursor) });
    else if (tag.length === 0) return { kind: 'variant', name: key, ...(quoted !== undefined && { exact: true }) };
    else refuse(cursor, 'Expected = and the value of this tag.', 'For example: <a=1,b=true>');
  } while (take(cursor, ','));
  return { kind: 'tag', tag };
}

function readTagValue(cursor: Cursor): Scalar {
  const quoted = readQuoted(cursor);
  if (quoted !== undefined) return quoted;
  const word = readBareWord(cursor);
  return literal.test(word) ? JSON.parse(word) : word;
}

function readBareWord(cursor: Cursor): string {
  return (
    match(cursor, bareWord) ??
    refuse(cursor, 'Expected a word or a quoted string.', "For example: <type=list>, <type='a b'>, <!type> or <Name>.")
  );
}

function readQuoted(cursor: Cursor): string | undefined {
  const mark = match(cursor, /['"]/y);
  if (mark === undefined) return undefined;
  let text = '';
  while (!take(cursor, mark)) {
    if (cursor.at >= cursor.text.length) refuse(cursor, `Expected a closing ${mark}.`);
    text += take(cursor, '\\') ? readEscape(cursor) : cursor.text.charAt(cursor.at++);
  }
  return text;
}

function readEscape(cursor: Cursor): string {
  const code = match(cursor, /u[\da-fA-F]{4}/y);
  if (code !== undefined) return String.fromCharCode(Number.parseInt(code.slice(1), 16));
  const character = escapes.get(cursor.text.charAt(cursor.at));
  if (character === undefined) refuse(cursor, 'This is not an escape.', 'Write a backslash as \\\\.');
  cursor.at++;
  return character;
}

function closed(cursor: Cursor, mark: string, step: Step): Step {
  return take(cursor, mark) ? step : refuse(cursor, `Expected a closing ${mark}.`);
}

function take(cursor: Cursor, expected: string): boolean {
  const found = cursor.text.startsWith(expected, cursor.at);
  if (found) cursor.at += expected.length;
  return found;
}

function match(cursor: Cursor, sticky: RegExp): string | undefined {
  sticky.lastIndex = cursor.at;
  const found = sticky.exec(cursor.text)?.[0];
  cursor.at += found?.length ?? 0;
  return found;
}

function refuse({ text, at }: Cursor, message: string, hint?: string): never {
  return fail({ title: 'Invalid path', message, excerpt: { text, caret: at }, ...(hint && { hint }) });
}

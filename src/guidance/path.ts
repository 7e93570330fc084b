import { isAbsent, type Scalar, type TagValue } from '../model/model.js';
import { printable } from '../problem/printable.js';
import { fail } from '../problem/problem.js';
import type { Step } from './step.js';

// `formatPath` quotes some keys that `parsePath` would take bare, such as `a/b`, since they are easier to read so.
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

/** A path's text, and how much of it has been read. */
type Reader = { text: string; at: number };

/** Throws a Failure whose excerpt points at the first character that makes no sense. */
export function parsePath(text: string): Step[] {
  const reader = { text, at: 0 };
  if (!take(reader, '$')) refuse(reader, 'A path starts with $.', 'For example: $.shapes.*.members');
  const steps: Step[] = [];
  while (reader.at < text.length) steps.push(readStep(reader));
  return steps;
}

function readStep(reader: Reader): Step {
  if (take(reader, '..')) {
    if (!take(reader, '[')) return { kind: 'descend', key: readBareKey(reader, '..') };
    const key = readQuoted(reader) ?? refuse(reader, 'Expected a quoted key after ..[', "For example: $..['a key']");
    return closed(reader, ']', { kind: 'descend', key });
  }
  if (take(reader, '.*')) return { kind: 'values' };
  if (take(reader, '.')) return { kind: 'key', key: readBareKey(reader, '.') };
  if (take(reader, '[')) return closed(reader, ']', readBracketed(reader));
  if (take(reader, '<')) return closed(reader, '>', readVariant(reader));
  return refuse(reader, 'Expected ., [ or < here.', "Write a key with spaces or punctuation as ['a key'].");
}

function readBareKey(reader: Reader, after: string): string {
  return (
    match(reader, bareKey) ??
    refuse(reader, `Expected a key after "${after}".`, "Write an empty key, or one with punctuation, as ['a.key'].")
  );
}

function readBracketed(reader: Reader): Step {
  if (take(reader, '*')) return { kind: 'items' };
  const digits = match(reader, /\d{1,15}/y);
  if (digits !== undefined) return { kind: 'index', index: Number(digits) };
  const key = readQuoted(reader);
  if (key !== undefined) return { kind: 'key', key };
  return refuse(reader, 'Expected *, a position or a quoted key after [.', "For example: [*], [0] or ['a key'].");
}

function readVariant(reader: Reader): Step {
  const tag: { key: string; value: TagValue }[] = [];
  do {
    match(reader, / */y);
    const absent = take(reader, '!');
    const quoted = readQuoted(reader);
    const key = quoted ?? readBareWord(reader);
    if (absent) tag.push({ key, value: { absent: true } });
    else if (take(reader, '=')) tag.push({ key, value: readTagValue(reader) });
    else if (tag.length === 0) return { kind: 'variant', name: key, ...(quoted !== undefined && { exact: true }) };
    else refuse(reader, 'Expected = and the value of this tag.', 'For example: <a=1,b=true>');
  } while (take(reader, ','));
  return { kind: 'tag', tag };
}

function readTagValue(reader: Reader): Scalar {
  const quoted = readQuoted(reader);
  if (quoted !== undefined) return quoted;
  const word = readBareWord(reader);
  return literal.test(word) ? JSON.parse(word) : word;
}

function readBareWord(reader: Reader): string {
  return (
    match(reader, bareWord) ??
    refuse(reader, 'Expected a word or a quoted string.', "For example: <type=list>, <type='a b'>, <!type> or <Name>.")
  );
}

function readQuoted(reader: Reader): string | undefined {
  const mark = match(reader, /['"]/y);
  if (mark === undefined) return undefined;
  let text = '';
  while (!take(reader, mark)) {
    if (reader.at >= reader.text.length) refuse(reader, `Expected a closing ${mark}.`);
    text += take(reader, '\\') ? readEscape(reader) : reader.text.charAt(reader.at++);
  }
  return text;
}

function readEscape(reader: Reader): string {
  const code = match(reader, /u[\da-fA-F]{4}/y);
  if (code !== undefined) return String.fromCharCode(Number.parseInt(code.slice(1), 16));
  const character = escapes.get(reader.text.charAt(reader.at));
  if (character === undefined) refuse(reader, 'This is not an escape.', 'Write a backslash as \\\\.');
  reader.at++;
  return character;
}

function closed(reader: Reader, mark: string, step: Step): Step {
  return take(reader, mark) ? step : refuse(reader, `Expected a closing ${mark}.`);
}

function take(reader: Reader, expected: string): boolean {
  const found = reader.text.startsWith(expected, reader.at);
  if (found) reader.at += expected.length;
  return found;
}

function match(reader: Reader, sticky: RegExp): string | undefined {
  sticky.lastIndex = reader.at;
  const found = sticky.exec(reader.text)?.[0];
  reader.at += found?.length ?? 0;
  return found;
}

function refuse({ text, at }: Reader, message: string, hint?: string): never {
  return fail({ title: 'Invalid path', message, excerpt: { text, caret: at }, ...(hint && { hint }) });
}

import type { Cause } from '../fault.js';
import { deepestNesting, longestKey } from '../options.js';
import { escapeLength } from './escapes.js';
import { Reached } from './memory.js';
import { Arr, Coded, False, Float, Int, lengthShift, Null, Obj, Str, type Tape, True } from './tape.js';
import { finishHash, longText, mixWord } from './text.js';

// indexer.wat does the usual cases of this loop faster, and must write the same tokens. This goes on where that stops.
// It is still hot for files with comments, and where WebAssembly cannot run, so bytes are written as numbers:
//   0x22 "   0x2c ,   0x2d -   0x2e .   0x2f /   0x3a :   0x5b [   0x5c \   0x5d ]   0x7b {   0x7d }
// The zeros after the window's end stop every inner loop, which therefore needs no test of its own.
// Each of those loops is a small function, which the engine compiles early and only once.
// A function that reads a token gives the position after it, or the complement (~) of where it went wrong.

const wantValue = 0;
const wantColon = 1;
const wantKey = 2;
const wantComma = 3;

const trueWord = 0x65757274;
const falsWord = 0x736c6166;
const nullWord = 0x6c6c756e;

/**
 * Checks the value that starts at `from` and writes its tokens from `firstToken` on.
 * Gives the position after it, or -1 with the reason in `tape.stop`.
 */
export function indexValue(tape: Tape, from: number, firstToken: number, depthAbove: number): number {
  const { bytes, view, tokens } = tape;
  const { stack, reached, indexFast } = tape.memory;
  const deepest = 3 * (deepestNesting - depthAbove);
  indexFast(from, firstToken, deepest);
  let at = reached[Reached.at] as number;
  let token = reached[Reached.token] as number;
  let depth = reached[Reached.depth] as number;
  let inObject = depth > 0 && tokens[stack[depth - 3] as number] === Obj;
  let limit: Cause | 'full' | undefined;
  let state = reached[Reached.state] as number;
  let size = reached[Reached.size] as number;
  let keys = reached[Reached.keys] as number;
  // One bit per key of the open object. When two keys meet, all are set, and the object is searched for duplicates.
  let keyBits = reached[Reached.keyBits] as number;
  while (depth > 0 || state !== wantComma) {
    let byte = bytes[at] as number;
    if (byte <= 0x20) {
      at = skipSpace(bytes, view, at);
      byte = bytes[at] as number;
    }
    const start = at;
    if (byte === 0x2f) {
      at = skipTrivia(tape, at);
      if (at === start) break;
    } else if (depth > 0 && (inObject ? byte === 0x7d && state >= wantKey : byte === 0x5d)) {
      depth -= 3;
      const container = stack[depth] as number;
      tokens[container] = (inObject ? Obj : Arr) | (size << lengthShift);
      tokens[container + 2] = token;
      tokens[container + 3] = ++at;
      if (keyBits === -1) tape.markDuplicates(container);
      size = stack[depth + 1] as number;
      keyBits = stack[depth + 2] as number;
      inObject = depth > 0 && tokens[stack[depth - 3] as number] === Obj;
      state = wantComma;
    } else if (state === wantComma || state === wantColon) {
      if (byte !== (state === wantComma ? 0x2c : 0x3a)) break;
      at++;
      state = state === wantComma && inObject ? wantKey : wantValue;
    } else if (token >= tokens.length) {
      limit = 'full';
      break;
    } else if (state === wantKey) {
      if (byte !== 0x22) break;
      at = readString(tape, token, at);
      if (at < 0) break;
      if (at - start > longestKey + 2) {
        limit = 'long-key';
        at = start;
        break;
      }
      if (((tokens[token] as number) & Coded) !== 0) tokens[token + 2] = tape.text(token).hash;
      const bit = 1 << ((tokens[token + 2] as number) & 31);
      keyBits = (keyBits & bit) === 0 ? keyBits | bit : -1;
      token += 4;
      keys++;
      state = wantColon;
      if (bytes[at] === 0x3a) {
        at++;
        state = wantValue;
      }
    } else if ((byte | 0x20) === 0x7b) {
      if (depth >= deepest) {
        limit = 'depth';
        break;
      }
      stack[depth] = token;
      stack[depth + 1] = size + 1;
      stack[depth + 2] = keyBits;
      depth += 3;
      inObject = byte === 0x7b;
      state = inObject ? wantKey : wantValue;
      tokens[token] = inObject ? Obj : Arr;
      tokens[token + 1] = at++;
      token += 4;
      size = keyBits = 0;
    } else {
      if (byte === 0x22) at = readString(tape, token, at);
      else at = byte <= 0x39 && byte >= 0x2d ? readNumber(bytes, tokens, token, at) : readWord(view, tokens, token, at);
      if (at < 0) break;
      token += 4;
      size++;
      state = wantComma;
      if (bytes[at] === 0x2c && depth > 0) {
        at++;
        state = inObject ? wantKey : wantValue;
      }
    }
  }
  tape.length = token;
  tape.keys = keys;
  return depth === 0 && state === wantComma ? at : stop(tape, limit, state, at, depth);
}

function stop(tape: Tape, limit: Cause | 'full' | undefined, state: number, at: number, depth: number): number {
  const open: number[] = [];
  for (let level = 0; level < depth; level += 3) open.push(tape.memory.stack[level] as number);
  const inObject = depth > 0 && tape.kind(open.at(-1) as number) === Obj;
  const expected: Cause[] = ['value', 'colon', 'key', inObject ? 'after-member' : 'after-item'];
  const first = tape.bytes[tape.start(tape.length)] as number;
  const inString = tape.bytes[~at] === 0x5c ? 'escape' : 'control';
  const inToken = first === 0x22 ? inString : first === 0x2d || isDigit(first) ? 'number' : 'value';
  const cause = limit ?? (at < 0 ? inToken : (expected[state] as Cause));
  tape.stop = { cause, at: at < 0 ? ~at : at, open };
  return -1;
}

function skipSpace(bytes: Buffer, view: DataView, from: number): number {
  let at = from;
  for (let byte = bytes[at]; byte === 0x20 || byte === 0x0a || byte === 0x09 || byte === 0x0d; byte = bytes[at]) {
    at++;
    // Indentation, four bytes at a time.
    let others = view.getInt32(at, true) ^ 0x20202020;
    while (others === 0) {
      at += 4;
      others = view.getInt32(at, true) ^ 0x20202020;
    }
    at += firstByteSet(others);
  }
  return at;
}

function firstByteSet(word: number): number {
  return (31 - Math.clz32(word & ~(word - 1))) >> 3;
}

function readString(tape: Tape, token: number, start: number): number {
  const { view, tokens } = tape;
  tokens[token + 1] = start;
  let hash = 0;
  let flags = Str;
  for (let at = start + 1; ; ) {
    // Four bytes at a time, until one is a quote, a backslash or a control character.
    const word = view.getInt32(at, true);
    const special = (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & ~word & 0x80808080;
    if (special === 0) {
      hash = mixWord(hash, word);
      at += 4;
      continue;
    }
    at += firstByteSet(special);
    if (view.getUint8(at) === 0x22) {
      const length = at - start - 1;
      tokens[token] = flags | (length << lengthShift);
      tokens[token + 2] =
        flags !== Str
          ? 0
          : length > longText
            ? tape.plain.point(start + 1, length).hash
            : finishHash(hash, word, length);
      tokens[token + 3] = 0;
      return at + 1;
    }
    const skip = view.getUint8(at) === 0x5c ? escapeLength(view, at) : 0;
    if (skip === 0) return ~at;
    at += skip;
    flags = Str | Coded;
  }
}

function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

/** There must be at least one. */
function skipDigits(bytes: Buffer, from: number): number {
  let at = from;
  while (isDigit(bytes[at] as number)) at++;
  return at === from ? ~at : at;
}

function readNumber(bytes: Buffer, tokens: Int32Array, token: number, start: number): number {
  tokens[token + 1] = start;
  const digits = start + (bytes[start] === 0x2d ? 1 : 0);
  let at = skipDigits(bytes, digits);
  if (at < 0 || (bytes[digits] === 0x30 && at > digits + 1)) return ~digits;
  const integerEnd = at;
  if (bytes[at] === 0x2e) at = skipDigits(bytes, at + 1);
  tokens[token + 2] = integerEnd;
  if (at >= 0 && ((bytes[at] as number) | 0x20) === 0x65) {
    tokens[token + 2] = 0;
    at = skipDigits(bytes, at + (bytes[at + 1] === 0x2b || bytes[at + 1] === 0x2d ? 2 : 1));
  }
  tokens[token] = (at === integerEnd ? Int : Float) | ((at - start) << lengthShift);
  return at;
}

function readWord(view: DataView, tokens: Int32Array, token: number, start: number): number {
  tokens[token + 1] = start;
  const word = view.getInt32(start, true);
  const isFalse = view.getUint8(start + 4) === 0x65 && word === falsWord;
  if (!isFalse && word !== nullWord && word !== trueWord) return ~start;
  const length = isFalse ? 5 : 4;
  tokens[token] = (isFalse ? False : word === trueWord ? True : Null) | (length << lengthShift);
  return start + length;
}

/** Skips white space and comments. A comment that the window cuts short is left for the caller to trip on. */
export function skipTrivia(tape: Tape, from: number): number {
  const { bytes, view, end } = tape;
  for (let at = skipSpace(bytes, view, from); ; at = skipSpace(bytes, view, at + 1)) {
    if (!startsComment(bytes, at)) return at;
    let last = at + 2;
    if (bytes[at + 1] === 0x2f) while (last < end && bytes[last] !== 0x0a && bytes[last] !== 0x0d) last++;
    else for (last++; last < end && !(bytes[last] === 0x2f && bytes[last - 1] === 0x2a); ) last++;
    if (last >= end) return at;
    at = last;
  }
}

export function startsComment(bytes: Buffer, at: number): boolean {
  return bytes[at] === 0x2f && (bytes[at + 1] === 0x2f || bytes[at + 1] === 0x2a);
}

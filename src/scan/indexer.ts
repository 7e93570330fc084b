import { finishHash, mixWord } from '../profile/text.js';
import { escapeLength } from './escapes.js';
import type { Cause } from './fault.js';
import { deepestNesting, longestKey } from './options.js';
import { markRepeats } from './repeats.js';
import { Arr, Coded, False, Float, Int, lengthShift, Null, Obj, Str, type Tape, True } from './tape.js';

// This is the hot loop, so it is one function, with bytes written as numbers:
//   0x22 "   0x2c ,   0x2d -   0x2e .   0x2f /   0x3a :   0x5b [   0x5c \   0x5d ]   0x7b {   0x7d }
// The zeros after the window's end stop every inner loop, which therefore needs no test of its own.

const trueWord = 0x65757274;
const falsWord = 0x736c6166;
const nullWord = 0x6c6c756e;

/** For each open container: its token, and its parent's size and key bits so far. */
const stack = new Int32Array(3 * (deepestNesting + 1));

/**
 * Checks the value that starts at `from` and writes its tokens from `firstToken` on.
 * Gives the position after it, or -1 with the reason in `tape.stop`.
 */
export function indexValue(tape: Tape, from: number, firstToken: number, depthAbove: number): number {
  const { bytes, view, tokens } = tape;
  const deepest = 3 * (deepestNesting - depthAbove);
  let at = from;
  let token = firstToken;
  let depth = 0;
  let inObject = false;
  let wantKey = false;
  let size = 0;
  let keys = 0;
  // One bit per key of the open object. When two keys meet, all are set, and the object is searched for repeats.
  let keyBits = 0;
  for (;;) {
    let byte = bytes[at] as number;
    while (byte === 0x20 || byte === 0x0a || byte === 0x09 || byte === 0x0d) byte = bytes[++at] as number;
    if (token >= tokens.length) return stop(tape, 'full', at, depth, token);
    const start = at;
    tokens[token + 1] = start;
    if (byte === 0x22) {
      let hash = 0;
      let word = 0;
      let flags = Str;
      at++;
      for (;;) {
        // Four bytes at a time, until one is a quote, a backslash or a control character.
        word = view.getInt32(at, true);
        const special = (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & ~word & 0x80808080;
        if (special === 0) {
          hash = mixWord(hash, word);
          at += 4;
          continue;
        }
        at += (31 - Math.clz32(special & -special)) >> 3;
        byte = bytes[at] as number;
        if (byte === 0x22) break;
        if (byte !== 0x5c) return stop(tape, 'control', at, depth, token);
        const skip = escapeLength(bytes, at);
        if (skip === 0) return stop(tape, 'escape', at, depth, token);
        at += skip;
        flags = Str | Coded;
      }
      const length = at++ - start - 1;
      hash = finishHash(hash, word, length);
      tokens[token] = flags | (length << lengthShift);
      tokens[token + 2] = hash;
      tokens[token + 3] = 0;
      if (wantKey) {
        if (length > longestKey) return stop(tape, 'long-key', start, depth, token);
        if (flags !== Str) {
          hash = tape.text(token).hash;
          tokens[token + 2] = hash;
        }
        const bit = 1 << (hash & 31);
        keyBits = (keyBits & bit) === 0 ? keyBits | bit : -1;
        token += 4;
        keys++;
        wantKey = false;
        if (bytes[at] !== 0x3a) {
          at = skipTrivia(tape, at);
          if (bytes[at] !== 0x3a) return stop(tape, 'colon', at, depth, token);
        }
        at++;
        continue;
      }
      token += 4;
      size++;
    } else if (byte === 0x2f) {
      at = skipTrivia(tape, at);
      if (at === start) return stop(tape, wantKey ? 'key' : 'value', at, depth, token);
      continue;
    } else if (wantKey) {
      if (byte !== 0x7d) return stop(tape, 'key', at, depth, token);
    } else if (byte === 0x7b || byte === 0x5b) {
      if (depth >= deepest) return stop(tape, 'depth', at, depth, token);
      stack[depth] = token;
      stack[depth + 1] = size + 1;
      stack[depth + 2] = keyBits;
      depth += 3;
      inObject = wantKey = byte === 0x7b;
      tokens[token] = inObject ? Obj : Arr;
      token += 4;
      size = keyBits = 0;
      at++;
      continue;
    } else if ((byte >= 0x30 && byte <= 0x39) || byte === 0x2d) {
      let kind = Int;
      if (byte === 0x2d) byte = bytes[++at] as number;
      let digits = at;
      while (byte >= 0x30 && byte <= 0x39) byte = bytes[++at] as number;
      if (at === digits || (at > digits + 1 && bytes[digits] === 0x30))
        return stop(tape, 'number', digits, depth, token);
      if (byte === 0x2e) {
        kind = Float;
        byte = bytes[++at] as number;
        digits = at;
        while (byte >= 0x30 && byte <= 0x39) byte = bytes[++at] as number;
        if (at === digits) return stop(tape, 'number', at, depth, token);
      }
      if ((byte | 0x20) === 0x65) {
        kind = Float;
        byte = bytes[++at] as number;
        if (byte === 0x2b || byte === 0x2d) byte = bytes[++at] as number;
        digits = at;
        while (byte >= 0x30 && byte <= 0x39) byte = bytes[++at] as number;
        if (at === digits) return stop(tape, 'number', at, depth, token);
      }
      tokens[token] = kind | ((at - start) << lengthShift);
      token += 4;
      size++;
    } else if (byte !== 0x5d || inObject || depth === 0) {
      const word = view.getInt32(at, true);
      const isFalse = word === falsWord && bytes[at + 4] === 0x65;
      if (!isFalse && word !== trueWord && word !== nullWord) return stop(tape, 'value', at, depth, token);
      at += isFalse ? 5 : 4;
      tokens[token] = (isFalse ? False : word === trueWord ? True : Null) | ((at - start) << lengthShift);
      token += 4;
      size++;
    }
    // A value has ended, or a closing bracket is next. Close containers until a comma comes.
    for (;;) {
      if (depth === 0) {
        tape.length = token;
        tape.keys = keys;
        return at;
      }
      byte = bytes[at] as number;
      while (byte === 0x20 || byte === 0x0a || byte === 0x09 || byte === 0x0d) byte = bytes[++at] as number;
      if (byte === 0x2c) break;
      if (byte !== (inObject ? 0x7d : 0x5d)) {
        const after = skipTrivia(tape, at);
        if (after === at) return stop(tape, inObject ? 'after-member' : 'after-item', at, depth, token);
        at = after;
        continue;
      }
      depth -= 3;
      const container = stack[depth] as number;
      tokens[container] = (inObject ? Obj : Arr) | (size << lengthShift);
      tokens[container + 2] = token;
      tokens[container + 3] = ++at;
      if (keyBits === -1) markRepeats(tape, container);
      size = stack[depth + 1] as number;
      keyBits = stack[depth + 2] as number;
      inObject = depth > 0 && tokens[stack[depth - 3] as number] === Obj;
    }
    at++;
    wantKey = inObject;
  }
}

function stop(tape: Tape, cause: Cause | 'full', at: number, depth: number, token: number): number {
  const open: number[] = [];
  for (let level = 0; level < depth; level += 3) open.push(stack[level] as number);
  tape.stop = { cause, at, open };
  tape.length = token;
  return -1;
}

/** Skips white space and comments. A comment that the window cuts short is left for the caller to trip on. */
export function skipTrivia(tape: Tape, from: number): number {
  const { bytes, end } = tape;
  for (let at = from; ; at++) {
    const byte = bytes[at];
    if (byte === 0x20 || byte === 0x0a || byte === 0x09 || byte === 0x0d) continue;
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

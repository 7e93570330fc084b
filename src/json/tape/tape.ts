import { isUtf8 } from 'node:buffer';
import type { Scalar } from '../../model/model.js';
import { decodeLeniently } from '../../problem/windows-1252.js';
import type { Cause } from '../fault.js';
import type { Sizes } from '../options.js';
import { asTag, splitNested } from '../tag-values.js';
import { escapeLength, readEscapes } from './escapes.js';
import { createTapeMemory, type TapeMemory } from './memory.js';
import { Text } from './text.js';

// A token is four numbers:
//   0  its kind, its flags, and from bit 6 a scalar's length in bytes or a container's size
//   1  where it starts in the window
//   2  a plain string's hash, the token after a container's last one, or for a float where its point is, or 0 if it
//      has an exponent
//   3  where a container ends, or 1 for a string in Windows-1252
// An object's tokens are key, value, key, value.
export const Null = 0;
export const False = 1;
export const True = 2;
export const Int = 3;
export const Float = 4;
export const Str = 5;
export const Arr = 6;
export const Obj = 7;
export const kindBits = 7;
/** The string's bytes are not its text: it has escapes, or is not UTF-8. */
export const Coded = 8;
/** The object had this key already. */
export const Duplicate = 16;
/** The key is a tag, and no field. */
export const Tag = 32;
export const flaggedKindBits = 63;
export const lengthShift = 6;

/** Room to read a whole word at the end of the window. */
export const padding = 8;

/** Key tokens by hash. Zero is free, since no key is the first token of its object's tape. */
let keyTable = new Int32Array(1024);

/** A window on a file's text, and the tokens of the value in it that was indexed last. */
export class Tape {
  readonly memory: TapeMemory;
  readonly bytes: Buffer;
  readonly view: DataView;
  readonly tokens: Int32Array;
  /** The offset in the file's text of the window's first byte. */
  base = 0;
  /** How many bytes the window holds. Zeros follow them. */
  end = 0;
  /** The token after the last one written. */
  length = 0;
  keys = 0;
  duplicates = 0;
  firstDuplicate = 0;
  /** Why indexing stopped, where, and the tokens of the containers that were open. */
  stop: { cause: Cause | 'full'; at: number; open: number[] } = { cause: 'full', at: 0, open: [] };
  readonly plain: Text;
  private readonly unescaped: Text;
  private readonly decoded = new Text(Buffer.alloc(0));

  constructor(sizes: Sizes) {
    this.memory = createTapeMemory(sizes.window + padding, sizes.tokens, {
      escapeLength: (at) => escapeLength(this.view, at),
      markDuplicates: (object) => this.markDuplicates(object),
    });
    this.bytes = this.memory.bytes;
    this.tokens = this.memory.tokens;
    this.plain = new Text(this.bytes);
    this.unescaped = new Text(this.memory.unescaped);
    this.view = this.plain.view;
  }

  endAt(end: number): void {
    this.end = end;
    this.view.setFloat64(end, 0);
  }

  kind(token: number): number {
    return (this.tokens[token] as number) & kindBits;
  }

  size(token: number): number {
    return (this.tokens[token] as number) >> lengthShift;
  }

  start(token: number): number {
    return this.tokens[token + 1] as number;
  }

  offset(token: number): number {
    return this.base + this.start(token);
  }

  /** Where the value's text ends in the window. */
  finish(token: number): number {
    const kind = this.kind(token);
    return kind >= Arr
      ? (this.tokens[token + 3] as number)
      : this.start(token) + this.size(token) + (kind === Str ? 2 : 0);
  }

  /** The token after this value and all that is in it. */
  next(token: number): number {
    return this.kind(token) >= Arr ? (this.tokens[token + 2] as number) : token + 4;
  }

  /** The tokens of a container's values. The key of an object's value is the token before it. */
  children(token: number): number[] {
    const keyStep = this.kind(token) === Obj ? 4 : 0;
    const end = this.next(token);
    const children: number[] = [];
    for (let child = token + 4 + keyStep; child < end; child = this.next(child) + keyStep) children.push(child);
    return children;
  }

  /** The token of an object's value under a tag's key, which may be nested. Of a key given twice, the last counts. */
  member(object: number, key: string): number | undefined {
    if (this.kind(object) !== Obj) return undefined;
    const members = new Map(this.children(object).map((child) => [this.text(child - 4).toString(), child]));
    const [outer = '', inner] = splitNested(key) ?? [];
    const holder = members.get(outer);
    return members.get(key) ?? (inner === undefined || holder === undefined ? undefined : this.member(holder, inner));
  }

  /** A string's text. Valid until the next call. */
  text(token: number): Text {
    const { tokens, plain } = this;
    const head = tokens[token] as number;
    if ((head & Coded) !== 0) return this.decode(token);
    plain.start = (tokens[token + 1] as number) + 1;
    plain.length = head >> lengthShift;
    plain.hash = tokens[token + 2] as number;
    return plain;
  }

  /** A number as it is written. Valid until the next call. */
  digits(token: number): Text {
    return this.plain.point(this.start(token), this.size(token));
  }

  number(token: number): number {
    const value = Number(this.bytes.toString('latin1', this.start(token), this.finish(token)));
    return Math.max(-Number.MAX_VALUE, Math.min(value, Number.MAX_VALUE));
  }

  /** Gives nothing for a value that can be no tag. */
  tag(token: number): Scalar | undefined {
    const kind = this.kind(token);
    if (kind >= Arr) return undefined;
    if (kind === Str) return asTag(this.text(token).toString());
    return kind >= Int ? asTag(this.number(token)) : kind === Null ? null : kind === True;
  }

  /** Flags each key of an indexed object that the object had already. */
  markDuplicates(object: number): void {
    const { tokens } = this;
    const size = 4 << (31 - Math.clz32(this.size(object)));
    if (size > keyTable.length) keyTable = new Int32Array(size);
    const keys = keyTable;
    for (let index = 0; index < size; index++) keys[index] = 0;
    const end = this.next(object);
    for (let key = object + 4; key < end; key = this.next(key + 4)) {
      const hash = tokens[key + 2] as number;
      let index = hash & (size - 1);
      let other = keys[index] as number;
      while (
        other !== 0 &&
        !(tokens[other + 2] === hash && this.text(other).toString() === this.text(key).toString())
      ) {
        index = (index + 1) & (size - 1);
        other = keys[index] as number;
      }
      if (other === 0) keys[index] = key;
      else this.markDuplicate(key);
    }
  }

  markDuplicate(key: number): void {
    (this.tokens[key] as number) |= Duplicate;
    if (this.duplicates++ === 0 || key < this.firstDuplicate) this.firstDuplicate = key;
  }

  /** Flags the strings that are not UTF-8, and gives the token of the first. */
  markNonUtf8(): number | undefined {
    let first: number | undefined;
    for (let token = 0; token < this.length; token += 4) {
      if (this.kind(token) !== Str || this.holdsUtf8(token)) continue;
      (this.tokens[token] as number) |= Coded;
      this.tokens[token + 3] = 1;
      first ??= token;
    }
    return first;
  }

  isNonUtf8(token: number): boolean {
    return this.kind(token) === Str && this.tokens[token + 3] === 1;
  }

  private holdsUtf8(token: number): boolean {
    const end = this.finish(token);
    for (let at = this.start(token); at < end; at++) {
      if ((this.bytes[at] as number) >= 0x80) return isUtf8(this.bytes.subarray(at, end));
    }
    return true;
  }

  private decode(token: number): Text {
    const start = this.start(token);
    if (this.isNonUtf8(token))
      return this.decoded.set(JSON.parse(decodeLeniently(this.bytes.subarray(start, this.finish(token)))));
    const length = this.memory.unescape(start + 1, this.size(token));
    return length < 0
      ? readEscapes(this.plain, start + 1, this.size(token), this.decoded)
      : this.unescaped.point(0, length);
  }
}

let spare: Tape | undefined;

/** Tapes are large, so one is kept for the next reader. */
export function takeTape(sizes: Sizes): Tape {
  const tape = spare;
  spare = undefined;
  return tape?.bytes.length === sizes.window + padding && tape.tokens.length === 4 * sizes.tokens
    ? tape
    : new Tape(sizes);
}

export function returnTape(tape: Tape): void {
  spare = tape;
}

import type { Cause } from '../fault.js';
import { longestKey } from '../options.js';
import { indexValue, skipTrivia, startsComment } from '../tape/indexer.js';
import { Arr, Obj, type Tape } from '../tape/tape.js';
import type { FileRange } from './file-range.js';
import { SeenKeys } from './seen-keys.js';
import type { Window } from './window.js';

/**
 * What `Reader.next` found. A `value` is whole on the tape. A container too large for that comes as
 * `open`, its members, and `close`. After `more`, the window must be read on before the next call.
 */
type Event = 'value' | 'open' | 'close' | 'more' | 'fault' | 'end';

type Level = { keys: SeenKeys | undefined; wantsComma: boolean };

/** A fault this near the window's end may only mean that a word or an escape is cut in two. */
const nearEnd = 6;

/** Splits a file's text into documents, and streams those that are too large to index. */
export class Reader {
  /** After `value` or `open`: the value's token. It is 4 in an object, where token 0 is the key. */
  token = 0;
  /** The offset of the document being read. */
  document = 0;
  fault: { cause: Cause; offset: number } = { cause: 'empty', offset: 0 };
  /** After `value` or `open`: the token of the first string that is not UTF-8. */
  nonUtf8: number | undefined = undefined;
  private readonly levels: Level[] = [];
  /** The last of `levels`. */
  private level: Level | undefined = undefined;
  /** The level of the array, if only a piece of one is read. */
  private readonly ofPiece: Level | undefined = undefined;
  /** Offsets of containers that filled half the tape when their parent was tried. */
  private large: Set<number> | undefined = undefined;
  private readonly tape: Tape;
  private readonly window: Window;
  private readonly until: number;
  private readonly isInner: boolean;

  constructor(tape: Tape, window: Window, range: FileRange) {
    this.tape = tape;
    this.window = window;
    this.until = range.until;
    // An inner value need not be followed by another document.
    this.isInner = range.start === 'inner';
    if (range.start !== 'items') return;
    while (this.levels.length < range.depth) this.levels.push({ keys: undefined, wantsComma: false });
    this.level = this.ofPiece = this.levels.at(-1);
  }

  /** How many streamed containers are open. */
  get depth(): number {
    return this.levels.length;
  }

  next(): Event {
    const { level } = this;
    if (level === undefined) return this.nextDocument();
    return (level === this.ofPiece ? this.endOfPiece(level) : undefined) ?? this.nextMember(level);
  }

  /** Gives up the document being read. */
  abandon(): void {
    this.levels.length = 0;
    this.level = undefined;
    this.large = undefined;
  }

  private nextDocument(): Event {
    const { tape, window } = this;
    window.at = skipBetweenDocuments(tape, window.at);
    this.document = tape.base + window.at;
    if (window.atEnd && isLastComment(tape, window.at)) window.at = tape.end;
    if (window.at >= tape.end && window.atEnd) return window.failure ? this.fail('unreadable', tape.end) : 'end';
    if (this.document >= this.until) return this.isCut(window.at) && !window.isFull ? 'more' : 'end';
    if (window.at >= tape.end) return 'more';
    tape.duplicates = 0;
    return this.readValue(window.at, 0, undefined);
  }

  /** A piece must end where it was meant to, at the comma after an item or at the end of the array. */
  private endOfPiece(level: Level): Event | undefined {
    const { tape, window } = this;
    const until = this.until - tape.base;
    let at = skipTrivia(tape, window.at);
    if (at < until && level.wantsComma && tape.bytes[at] === 0x2c) {
      level.wantsComma = false;
      at = skipTrivia(tape, at + 1);
    }
    window.at = at;
    const byte = tape.bytes[at];
    if (at === until && (byte === 0x5d || (byte === 0x2c && level.wantsComma))) return 'end';
    return at >= until || byte === 0x5d ? this.stopped('after-item', at) : undefined;
  }

  private nextMember(level: Level): Event {
    const { tape, window } = this;
    const isObject = level.keys !== undefined;
    let at = skipTrivia(tape, window.at);
    if (level.wantsComma && tape.bytes[at] === 0x2c) {
      level.wantsComma = false;
      at = skipTrivia(tape, at + 1);
    }
    window.at = at;
    if (tape.bytes[at] === (isObject ? 0x7d : 0x5d)) {
      const refusal = this.levels.length === 1 ? this.checkAfterDocument(at + 1, false) : undefined;
      if (refusal) return refusal;
      window.at++;
      this.levels.pop();
      this.level = this.levels.at(-1);
      return 'close';
    }
    if (level.wantsComma) return this.stopped(isObject ? 'after-member' : 'after-item', at);
    tape.duplicates = 0;
    if (!isObject) return this.readValue(at, 0, level);
    if (tape.bytes[at] !== 0x22) return this.stopped('key', at);
    const afterKey = indexValue(tape, at, 0, 0);
    if (afterKey < 0) return this.stopped(tape.stop.cause as Cause, tape.stop.at);
    if (tape.size(0) > longestKey) return this.fail('long-key', at);
    const colon = skipTrivia(tape, afterKey);
    if (tape.bytes[colon] !== 0x3a) return this.stopped('colon', colon);
    return this.readValue(skipTrivia(tape, colon + 1), 4, level);
  }

  private readValue(start: number, token: number, level: Level | undefined): Event {
    const { tape, window } = this;
    this.token = token;
    if (this.large?.delete(tape.base + start)) return this.open(start, level);
    const after = indexValue(tape, start, token, this.levels.length);
    if (after < 0) {
      const { cause, at, open } = tape.stop;
      if (cause !== 'full' && !(window.isFull && this.isCut(at) && open.length > 0)) return this.stopped(cause, at);
      this.large ??= new Set();
      for (const inner of open.slice(1)) {
        if (2 * inner < tape.length && 2 * (tape.start(inner) - start) < at - start) this.large.add(tape.offset(inner));
      }
      return this.open(start, level);
    }
    const isScalar = tape.kind(token) < Arr;
    if (level === undefined) {
      const refusal = this.checkAfterDocument(after, isScalar);
      if (refusal === 'fault' && window.isFull && !isScalar && this.isCut(after)) return this.open(start, level);
      if (refusal) return refusal;
    } else if (isScalar && after >= tape.end && !window.atEnd) return this.stopped('value', after);
    window.at = after;
    this.accept(level);
    return 'value';
  }

  private open(start: number, level: Level | undefined): Event {
    const { tape, token } = this;
    const isObject = tape.bytes[start] === 0x7b;
    tape.tokens.set([isObject ? Obj : Arr, start, token + 4, start + 1], token);
    tape.length = token + 4;
    tape.duplicates = 0;
    this.window.at = start + 1;
    this.accept(level);
    this.level = { keys: isObject ? new SeenKeys() : undefined, wantsComma: false };
    this.levels.push(this.level);
    return 'open';
  }

  private accept(level: Level | undefined): void {
    this.nonUtf8 = this.window.isUtf8 ? undefined : this.tape.markNonUtf8();
    if (level === undefined) return;
    level.wantsComma = true;
    if (level.keys?.add(this.tape.text(0))) this.tape.markDuplicate(0);
  }

  /** `{"a": 1}, x` and `404 Not Found` start with a good document, but no part of them should count. */
  private checkAfterDocument(after: number, isScalar: boolean): Event | undefined {
    const { bytes, end } = this.tape;
    let at = after;
    while (bytes[at] === 0x20 || bytes[at] === 0x09) at++;
    if (at >= end && this.window.atEnd) return undefined;
    if (at >= end) return this.stopped('after-document', at);
    if (this.isInner || bytes[at] === 0x0a) return undefined;
    const allowed = isScalar && at === after ? '\r\x1e/"[{' : '\r\x1e\x1a\xef/"[{-0123456789tfn';
    return allowed.includes(String.fromCharCode(bytes[at] as number)) ? undefined : this.fail('after-document', at);
  }

  private isCut(at: number): boolean {
    return !this.window.atEnd && (at + nearEnd > this.tape.end || startsComment(this.tape.bytes, at));
  }

  private stopped(cause: Cause, at: number): Event {
    const { tape, window } = this;
    if (this.isCut(at)) return window.isFull ? this.fail('long-value', 0) : 'more';
    if (window.failure && at + nearEnd > tape.end) return this.fail('unreadable', tape.end);
    if (at >= tape.end || isLastComment(tape, at)) return this.fail('cut-short', tape.end);
    return this.fail(startsComment(tape.bytes, at) && cause !== 'control' ? 'open-comment' : cause, at);
  }

  private fail(cause: Cause, at: number): Event {
    this.fault = { cause, offset: this.tape.base + at };
    return 'fault';
  }
}

/** Also skips record separators, byte-order marks, and the end-of-file mark of DOS. */
function skipBetweenDocuments(tape: Tape, from: number): number {
  const { bytes } = tape;
  for (let at = skipTrivia(tape, from); ; at = skipTrivia(tape, at)) {
    if (bytes[at] === 0x1e || bytes[at] === 0x1a) at++;
    else if (bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf) at += 3;
    else return at;
  }
}

/** Where `skipTrivia` stopped, a line comment is one that runs to the window's end. */
function isLastComment({ bytes }: Tape, at: number): boolean {
  return bytes[at] === 0x2f && bytes[at + 1] === 0x2f;
}

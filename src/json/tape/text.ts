/**
 * A key or value as UTF-8 bytes with their hash, so that it can be counted without making a string.
 * It points into a buffer that is reused, and at least three more bytes of that buffer follow it.
 */
export class Text {
  bytes: Buffer;
  view: DataView;
  start = 0;
  length = 0;
  hash = 0;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Makes room for this many bytes, forgetting what it held. */
  reserve(length: number): void {
    if (length + 8 <= this.bytes.length) return;
    this.bytes = Buffer.allocUnsafeSlow(2 * length + 8);
    this.view = new DataView(this.bytes.buffer);
  }

  point(start: number, length: number): this {
    const { view } = this;
    const tail = start + (length & ~3);
    const afterBlocks = length > longText ? start + (length & ~15) : start;
    let hash = afterBlocks === start ? 0 : mixBlocks(view, start, afterBlocks);
    for (let at = afterBlocks; at < tail; at += 4) hash = mixWord(hash, view.getInt32(at, true));
    this.start = start;
    this.length = length;
    this.hash = finishHash(hash, view.getInt32(tail, true), length);
    return this;
  }

  set(value: string): this {
    this.reserve(3 * value.length);
    if (!surrogate.test(value)) return this.point(0, this.bytes.write(value));
    let length = 0;
    for (let index = 0; index < value.length; index++) {
      const code = value.codePointAt(index) as number;
      if (code > 0xffff) index++;
      length = writeCodePoint(this.bytes, length, code);
    }
    return this.point(0, length);
  }

  toString(): string {
    return decodeBytes(this.bytes, this.start, this.start + this.length);
  }
}

/** Node would write a lone one as U+FFFD. */
const surrogate = /[\ud800-\udfff]/;

/** indexer.wat has this and `finishHash` too. */
export function mixWord(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

/** A longer text is hashed in four lanes, which do not wait for each other. */
export const longText = 128;

function mixBlocks(view: DataView, start: number, end: number): number {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  for (let at = start; at < end; at += 16) {
    a = mixWord(a, view.getInt32(at, true));
    b = mixWord(b, view.getInt32(at + 4, true));
    c = mixWord(c, view.getInt32(at + 8, true));
    d = mixWord(d, view.getInt32(at + 12, true));
  }
  return (a + Math.imul(b, 0x01000193) + Math.imul(c, 0x85ebca6b) + Math.imul(d, 0x5bd1e995)) | 0;
}

/** `lastWord` holds the bytes after the last whole word, and then anything. The result is 30 bits. */
export function finishHash(hash: number, lastWord: number, length: number): number {
  const mixed = mixWord(hash + length, lastWord & tailMask(length));
  return Math.imul(mixed ^ 0x5bd1e995, 0x85ebca6b) >>> 2;
}

export const hashRange = 2 ** 30;

export function tailMask(length: number): number {
  return ~(-1 << ((length & 3) << 3));
}

const shared = new Text(Buffer.allocUnsafeSlow(1024));

/** Valid until the next call. */
export function textOf(value: string): Text {
  return shared.set(value);
}

/** UTF-8, except that a lone surrogate, which JSON allows, is written like any other code point. */
export function writeCodePoint(bytes: Buffer, at: number, code: number): number {
  if (code < 0x80) {
    bytes[at] = code;
    return at + 1;
  }
  const following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  bytes[at] = (0xff80 >> following) | (code >> (6 * following));
  for (let index = 1; index <= following; index++)
    bytes[at + index] = 0x80 | ((code >> (6 * (following - index))) & 63);
  return at + following + 1;
}

export function decodeBytes(bytes: Buffer, start: number, end: number): string {
  const plain = bytes.toString(undefined, start, end);
  if (!plain.includes('\ufffd')) return plain;
  let text = '';
  let from = start;
  for (let at = start; at + 2 < end; at++) {
    const second = bytes[at + 1] as number;
    if (bytes[at] !== 0xed || second < 0xa0) continue;
    const code = 0xd000 | ((second & 63) << 6) | ((bytes[at + 2] as number) & 63);
    text += bytes.toString(undefined, from, at) + String.fromCharCode(code);
    from = at + 3;
  }
  return text + bytes.toString(undefined, from, end);
}

/** The start of a text that is longer than `length` bytes, cut between characters. */
export function decodeStart(bytes: Buffer, start: number, length: number): string {
  let end = start + length;
  while (end > start && ((bytes[end] as number) & 0xc0) === 0x80) end--;
  return decodeBytes(bytes, start, end);
}

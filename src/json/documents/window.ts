import { isUtf8 } from 'node:buffer';
import { type CorpusFile, readFailure } from '../../corpus/corpus.js';
import { openText, readPlainText, type TextSource } from '../../corpus/text-source.js';
import type { Sizes } from '../options.js';
import type { Tape } from '../tape/tape.js';

/** The last document of a range ends past it. */
const overrun = 16 * 1024;

/** Moves a tape's window along a file's text. */
export class Window {
  /** How far into the window reading has come. What lies before this may be dropped. */
  at = 0;
  /** The window holds the end of the text. */
  atEnd = false;
  /** Why the text ended early. */
  failure: string | undefined = undefined;
  isUtf8 = true;
  private readonly tape: Tape;
  private readonly sizes: Sizes;
  /** There is none for a file that was read whole at once. */
  private readonly source: TextSource | undefined;
  private step: number;

  /** Opens the file at `offset`, to read about as far as `until`. Throws what the file system throws. */
  constructor(tape: Tape, file: CorpusFile, offset: number, until: number, sizes: Sizes) {
    this.tape = tape;
    this.sizes = sizes;
    this.step = Math.min(until - offset + overrun, sizes.chunk);
    tape.base = offset;
    this.atEnd = offset === 0 && file.bytes < Math.min(this.step, sizes.window) && readPlainText(file, tape.bytes);
    this.source = this.atEnd ? undefined : openText(file, offset);
    this.endAt(this.atEnd ? file.bytes : 0);
  }

  /** How far into the file on disk reading has come. */
  get position(): number {
    return this.source?.position ?? this.tape.end;
  }

  /** No more can be read without dropping what has not been dealt with. */
  get isFull(): boolean {
    return this.at === 0 && this.tape.end >= this.sizes.window;
  }

  async readMore(): Promise<void> {
    const { tape, sizes, source } = this;
    if (source === undefined) return;
    const kept = tape.end - this.at;
    tape.bytes.copyWithin(0, this.at, tape.end);
    tape.base += this.at;
    this.at = 0;
    // What is kept must be indexed again, so the window grows fast.
    const wanted = Math.min(sizes.window, kept + Math.max(this.step, sizes.chunk > 1024 ? 7 * kept : 0));
    this.step = Math.min(2 * this.step, sizes.chunk);
    let end = kept;
    try {
      while (end < wanted && !this.atEnd) {
        const result = source.read(tape.bytes, end, wanted - end);
        const count = typeof result === 'number' ? result : await result;
        this.atEnd = count === 0;
        end += count;
      }
    } catch (error) {
      this.atEnd = true;
      this.failure = readFailure(error);
    }
    this.endAt(end);
  }

  /** Moves on to an offset without reading what lies between. The text must be the file's own bytes. */
  jumpTo(offset: number): void {
    const { tape, source } = this;
    if (source === undefined || offset < tape.base + tape.end) {
      this.at = offset - tape.base;
      return;
    }
    tape.base = source.position = offset;
    this.at = 0;
    this.endAt(0);
  }

  close(): void {
    this.source?.close();
  }

  private endAt(end: number): void {
    const { tape } = this;
    tape.endAt(end);
    let whole = end;
    while (!this.atEnd && whole > 0 && (tape.bytes[whole - 1] as number) >= 0x80) whole--;
    this.isUtf8 = isUtf8(tape.bytes.subarray(0, whole));
  }

  /** Moves to the next byte that `matches`, given the byte before it, or to the end of the text. False if `until` comes first. */
  async seek(matches: (byte: number, before: number) => boolean, until = Number.POSITIVE_INFINITY): Promise<boolean> {
    const { tape } = this;
    for (let before = 0; ; await this.readMore()) {
      for (; this.at < tape.end; this.at++) {
        const byte = tape.bytes[this.at] as number;
        if (matches(byte, before)) return tape.base + this.at < until;
        before = byte;
      }
      if (this.atEnd || tape.base + this.at >= until) return tape.base + this.at < until;
    }
  }
}

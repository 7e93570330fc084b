import { isUtf8 } from 'node:buffer';
import { readFailure } from '../../corpus/corpus.js';
import type { TextSource } from '../../corpus/text-source.js';
import type { Sizes } from '../options.js';
import { padding, type Tape } from '../tape/tape.js';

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
  private readonly source: TextSource;
  private readonly sizes: Sizes;
  private step: number;

  constructor(tape: Tape, source: TextSource, offset: number, firstStep: number, sizes: Sizes) {
    this.tape = tape;
    this.source = source;
    this.sizes = sizes;
    this.step = Math.min(firstStep, sizes.chunk);
    tape.base = offset;
    tape.end = 0;
    tape.bytes.fill(0, 0, padding);
  }

  /** No more can be read without dropping what has not been dealt with. */
  get isFull(): boolean {
    return this.at === 0 && this.tape.end >= this.sizes.window;
  }

  async readMore(): Promise<void> {
    const { tape, sizes } = this;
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
        const result = this.source.read(tape.bytes, end, wanted - end);
        const count = typeof result === 'number' ? result : await result;
        this.atEnd = count === 0;
        end += count;
      }
    } catch (error) {
      this.atEnd = true;
      this.failure = readFailure(error);
    }
    tape.end = end;
    tape.bytes.fill(0, end, end + padding);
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

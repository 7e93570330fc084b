import type { CorpusFile } from '../corpus/corpus.js';
import { openText, type TextSource } from '../corpus/text-source.js';
import { decodeLeniently } from '../problem/windows-1252.js';

/** Where an offset is, and a little of its line on each side. `longLine` goes on for as long as a log's prefix may. */
export type LineAndColumn = { line: number; column?: number; before: string; after: string; longLine: string };

const chunkBytes = 64 * 1024;
const contextBytes = { before: 60, after: 40, line: 400 };

/** Follows lines and columns through a file, forwards only. The scan itself counts nothing but bytes. */
export class LineCounter {
  line = 1;
  private column = 1;
  private previous = 0;
  private readonly bytes = Buffer.allocUnsafe(chunkBytes);
  private base = 0;
  private at = 0;
  private end = 0;
  private atEnd = false;
  private readonly file: CorpusFile;
  private source: TextSource | undefined = undefined;

  constructor(file: CorpusFile) {
    this.file = file;
  }

  /** Gives nothing if the file cannot be read that far. */
  async find(offset: number): Promise<LineAndColumn | undefined> {
    if (!(await this.moveTo(offset))) return undefined;
    const column = this.file.isRewritten ? undefined : this.column;
    return { line: this.line, column, ...context(this.bytes.subarray(0, this.end), this.at) };
  }

  async moveTo(offset: number): Promise<boolean> {
    for (;;) {
      const limit = this.atEnd ? this.end : this.end - contextBytes.line - 1;
      this.advance(Math.min(offset - this.base, limit));
      if (offset - this.base <= limit) return true;
      if (this.atEnd) return false;
      await this.readMore();
    }
  }

  close(): void {
    this.source?.close();
  }

  private async readMore(): Promise<void> {
    const { bytes } = this;
    const dropped = Math.max(0, this.at - contextBytes.before);
    bytes.copyWithin(0, dropped, this.end);
    this.base += dropped;
    this.at -= dropped;
    this.end -= dropped;
    try {
      this.source ??= openText(this.file, 0);
      const count = await this.source.read(bytes, this.end, chunkBytes - this.end);
      this.end += count;
      this.atEnd = count === 0;
    } catch {
      this.atEnd = true;
    }
    const hasMark = this.end >= 3 && bytes.toString('latin1', 0, 3) === '\xef\xbb\xbf';
    if (this.base + this.at === 0 && hasMark) this.at = 3;
  }

  private advance(to: number): void {
    let { line, column, previous, at } = this;
    for (const { bytes } = this; at < to; at++) {
      const byte = bytes[at] as number;
      if (byte === 0x0d || byte === 0x0a) {
        if (byte === 0x0d || previous !== 0x0d) line++;
        column = 1;
      } else if ((byte & 0xc0) !== 0x80 || previous < 0x80) column++;
      previous = byte;
    }
    this.line = line;
    this.column = column;
    this.previous = previous;
    this.at = at;
  }
}

function context(bytes: Buffer, at: number): Omit<LineAndColumn, 'line' | 'column'> {
  const isInsideCharacter = (index: number): boolean => ((bytes[index] ?? 0) & 0xc0) === 0x80;
  let start = Math.max(0, at - contextBytes.before);
  let end = Math.min(bytes.length, at + contextBytes.after);
  while (start < at && isInsideCharacter(start)) start++;
  while (end > at && isInsideCharacter(end)) end--;
  const lines = decodeLeniently(bytes.subarray(start, at)).split(/[\r\n]/);
  const [rest] = decodeLeniently(bytes.subarray(at, at + contextBytes.line)).split(/[\r\n]/);
  return {
    longLine: `${lines.at(-1)}${rest}`,
    before: (lines.at(-1) ?? '').trimStart(),
    after: decodeLeniently(bytes.subarray(at, end)).split(/[\r\n]/)[0] ?? '',
  };
}

import fs from 'node:fs';
import type { CorpusFile } from './corpus.js';

/** A file's text as UTF-8 bytes, whether or not it is stored gzipped or as UTF-16. */
export type TextSource = {
  /** True when the text is the file's own bytes, so that starting in the middle costs nothing. */
  seekable: boolean;
  /** How far into the file on disk reading has come. */
  position: number;
  /** Reads at most `length` bytes and says how many. Zero is the end. */
  read(into: Buffer, at: number, length: number): number | Promise<number>;
  close(): void;
};

type Chunks = AsyncGenerator<Buffer, void>;

/** Small, because gzip can grow a thousandfold. */
const storedChunkBytes = 32 * 1024;
const head = Buffer.alloc(4);

/** Opens a file at an offset into its text. Throws what the file system throws. */
export function openText(stored: CorpusFile, offset: number): TextSource {
  const file = new StoredText(stored);
  try {
    head.fill(0x20, file.read(head, 0, head.length));
  } catch (error) {
    file.close();
    throw error;
  }
  file.position = isPlain(head) ? offset : 0;
  if (isPlain(head)) return file;
  return decodedSource(file, asUtf8(isGzip(head) ? gunzip(chunksOf(file)) : chunksOf(file)), offset);
}

/**
 * Reads a whole file in one call, which matters when there are very many. `into` must be longer than the file.
 * False if `openText` is needed: the text is not the file's own bytes, its size has changed, or reading fails.
 */
export function readPlainText(stored: CorpusFile, into: Buffer): boolean {
  let file: StoredText | undefined;
  try {
    file = new StoredText(stored);
    return file.read(into, 0, stored.bytes + 1) === stored.bytes && stored.bytes >= head.length && isPlain(into);
  } catch {
    return false;
  } finally {
    file?.close();
  }
}

function isGzip(start: Buffer): boolean {
  return start[0] === 0x1f && start[1] === 0x8b;
}

function isPlain(start: Buffer): boolean {
  return !isGzip(start) && !utf16Order(start);
}

/** A file's whole text, piece by piece. */
export async function* textChunks(file: CorpusFile): Chunks {
  const source = openText(file, 0);
  try {
    yield* chunksOf(source);
  } finally {
    source.close();
  }
}

/** A file's bytes as they are stored, piece by piece. */
export function* storedChunks(file: CorpusFile): Generator<Buffer, void> {
  const source = new StoredText(file);
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(storedChunkBytes);
      const count = source.read(chunk, 0, chunk.length);
      if (count === 0) return;
      yield chunk.subarray(0, count);
    }
  } finally {
    source.close();
  }
}

class StoredText implements TextSource {
  readonly seekable = true;
  position = 0;
  private readonly descriptor: number;
  private readonly start: number;
  private readonly size: number;

  constructor({ path, bytes, copy }: CorpusFile) {
    this.descriptor = fs.openSync(copy?.path ?? path, 'r');
    this.start = copy?.start ?? 0;
    this.size = copy ? bytes : Number.POSITIVE_INFINITY;
  }

  read(into: Buffer, at: number, length: number): number {
    const { position } = this;
    if (position >= this.size) return 0;
    const count = fs.readSync(this.descriptor, into, at, Math.min(length, this.size - position), this.start + position);
    this.position += count;
    return count;
  }

  close(): void {
    fs.closeSync(this.descriptor);
  }
}

/** JSON starts with ASCII, so without a byte-order mark the place of the zero bytes tells. UTF-32 has more of them. */
function utf16Order({ 0: a, 1: b, 2: c, 3: d }: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if (c === 0 && d === 0) return undefined;
  if ((a === 0xff && b === 0xfe) || (a !== 0 && b === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b !== 0)) return 'utf-16be';
  return undefined;
}

function decodedSource(file: TextSource, chunks: Chunks, offset: number): TextSource {
  let pending: Buffer = Buffer.alloc(0);
  let toSkip = offset;
  return {
    seekable: false,
    get position() {
      return file.position;
    },
    async read(into, at, length) {
      while (pending.length === 0) {
        const next = await chunks.next();
        if (next.done) return 0;
        pending = next.value.subarray(toSkip);
        toSkip -= next.value.length - pending.length;
      }
      const count = pending.copy(into, at, 0, Math.min(length, pending.length));
      pending = pending.subarray(count);
      return count;
    },
    close() {
      void chunks.return();
      file.close();
    },
  };
}

async function* chunksOf(file: TextSource): Chunks {
  for (;;) {
    const chunk = Buffer.allocUnsafe(storedChunkBytes);
    const count = await file.read(chunk, 0, chunk.length);
    if (count === 0) return;
    yield chunk.subarray(0, count);
  }
}

/** Fed by hand: a piped stream drops what it has buffered when it fails, and how much that is depends on timing. */
async function* gunzip(chunks: Chunks): Chunks {
  const { createGunzip } = await import('node:zlib');
  const stream = createGunzip({ chunkSize: 64 * 1024 });
  const output: Buffer[] = [];
  let failure: Error | undefined;
  let wake = (): void => {};
  stream.on('data', (chunk: Buffer) => output.push(chunk));
  stream.on('error', (error) => {
    failure = error;
  });
  stream.on('close', () => wake());
  const settle = (start: () => void): Promise<void> =>
    new Promise((resolve) => {
      wake = resolve;
      if (stream.closed) resolve();
      else start();
    });
  try {
    for await (const chunk of chunks) {
      await settle(() => stream.write(chunk, () => wake()));
      yield* output.splice(0);
      if (stream.closed || stream.readableEnded) break;
    }
    await settle(() => stream.end());
    yield* output.splice(0);
    if (failure) throw failure;
  } finally {
    stream.destroy();
  }
}

async function* asUtf8(chunks: Chunks): Chunks {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let first = true;
  for await (const chunk of chunks) {
    const order = first ? utf16Order(chunk) : undefined;
    if (order) decoder = new TextDecoder(order);
    first = false;
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
  }
  if (decoder) yield Buffer.from(decoder.decode());
}

/** As much of a range of a file's text as can be read. */
export async function readText(file: CorpusFile, offset: number, length: number): Promise<Buffer> {
  const bytes = Buffer.allocUnsafe(length);
  let end = 0;
  let source: TextSource | undefined;
  try {
    source = openText(file, offset);
    for (let count = -1; count !== 0 && end < length; end += count) count = await source.read(bytes, end, length - end);
  } catch {
    // The scan reports the files that cannot be read.
  }
  source?.close();
  return bytes.subarray(0, end);
}

export function isSeekable(file: CorpusFile): boolean {
  try {
    const source = openText(file, 0);
    source.close();
    return source.seekable;
  } catch {
    return false;
  }
}

import fs from 'node:fs';
import type { Readable } from 'node:stream';
import { crc32, inflateRawSync } from 'node:zlib';
import yauzl from 'yauzl';
import type { CorpusFile } from '../corpus.js';
import { type ArchiveMember, damaged } from './archive-member.js';
import type { Pieces } from './copies.js';

/** A member up to this size is inflated in one call. Streams, and reads that wait, made a zip of 10,000 several times slower. */
const smallMember = 1024 * 1024;

class Reader extends yauzl.RandomAccessReader {
  constructor(
    private readonly path: string,
    readonly descriptor: number,
  ) {
    super();
  }

  override read(
    into: Buffer,
    at: number,
    length: number,
    position: number,
    done: (error: null, count: number) => void,
  ): void {
    process.nextTick(done, null, fs.readSync(this.descriptor, into, at, length, position));
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return fs.createReadStream(this.path, { start, end: end - 1 });
  }
}

export async function* zipMembers({ path, bytes }: CorpusFile): AsyncGenerator<ArchiveMember, void> {
  const reader = new Reader(path, fs.openSync(path, 'r'));
  try {
    const zip = await yauzl.fromRandomAccessReaderPromise(reader, bytes, { decodeStrings: false, autoClose: false });
    for await (const entry of zip.eachEntry()) {
      const name = yauzl.getFileNameLowLevel(entry.generalPurposeBitFlag, entry.fileNameRaw, entry.extraFields, false);
      const isLink = ((entry.externalFileAttributes >>> 16) & fs.constants.S_IFMT) === fs.constants.S_IFLNK;
      if (!name.endsWith('/') && !isLink)
        yield { name, size: entry.uncompressedSize, open: () => checked(zip, entry, reader) };
    }
  } catch (error) {
    throw damaged('zip', error);
  } finally {
    fs.closeSync(reader.descriptor);
  }
}

async function* checked(zip: yauzl.ZipFile, entry: yauzl.Entry, reader: Reader): AsyncGenerator<Uint8Array> {
  if (entry.isEncrypted()) throw new Error('It is encrypted.');
  if (!entry.canDecodeFileData()) throw new Error('It is compressed, and not with deflate.');
  let checksum = 0;
  try {
    for await (const piece of await contentOf(zip, entry, reader)) {
      checksum = crc32(piece, checksum);
      yield piece;
    }
  } catch (error) {
    throw damaged('zip', error);
  }
  if (checksum !== entry.crc32) throw damaged('zip', 'its checksum is wrong');
}

async function contentOf(zip: yauzl.ZipFile, entry: yauzl.Entry, { descriptor }: Reader): Promise<Pieces> {
  const { compressedSize, uncompressedSize, compressionMethod } = entry;
  if (Math.max(compressedSize, uncompressedSize) > smallMember) return zip.openReadStreamPromise(entry);
  const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
  const stored = Buffer.alloc(compressedSize);
  fs.readSync(descriptor, stored, 0, compressedSize, fileDataStart);
  return [compressionMethod === 0 ? stored : inflateRawSync(stored, { maxOutputLength: uncompressedSize || 1 })];
}

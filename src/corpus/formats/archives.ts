// The members of zip and tar files, as streams. A member's name is only ever shown, and never used as a path.
import { pipeline } from 'node:stream/promises';
import { messageOf } from '../../problem/problem.js';
import { type CorpusFile, readFailure } from '../corpus.js';
import type { Pieces } from './copies.js';

/** `size` is what the archive claims. `open` must be read to its end, or not called, before the next member. */
export type ArchiveMember = { name: string; size: number; open: () => Pieces };

export async function* zipMembers(file: CorpusFile): AsyncGenerator<ArchiveMember, void> {
  const { openPromise, getFileNameLowLevel } = (await import('yauzl')).default;
  const { crc32 } = await import('node:zlib');
  try {
    const zip = await openPromise(file.path, { decodeStrings: false });
    for await (const entry of zip.eachEntry()) {
      const name = getFileNameLowLevel(entry.generalPurposeBitFlag, entry.fileNameRaw, entry.extraFields, false);
      const isLink = ((entry.externalFileAttributes >>> 16) & 0o170000) === 0o120000;
      if (name.endsWith('/') || isLink) continue;
      async function* open(): AsyncGenerator<Uint8Array> {
        if (entry.isEncrypted()) throw new Error('It is encrypted.');
        if (!entry.canDecodeFileData()) throw new Error('It is compressed, and not with deflate.');
        let checksum = 0;
        try {
          for await (const piece of await zip.openReadStreamPromise(entry)) {
            checksum = crc32(piece, checksum);
            yield piece;
          }
        } catch (error) {
          throw damaged('zip', error);
        }
        if (checksum !== entry.crc32) throw damaged('zip', 'its checksum is wrong');
      }
      yield { name, size: entry.uncompressedSize, open };
    }
  } catch (error) {
    throw damaged('zip', error);
  }
}

export async function* tarMembers(pieces: Pieces): AsyncGenerator<ArchiveMember, void> {
  const tar = (await import('tar-stream')).default.extract();
  // A fault under the tar, as in its gzip, waits until the members before it are read.
  let failure: unknown;
  async function* upToFailure(): AsyncGenerator<Uint8Array> {
    try {
      yield* pieces;
    } catch (error) {
      failure = error;
    }
  }
  const reading = pipeline(upToFailure(), tar as unknown as NodeJS.WritableStream).catch(() => {});
  try {
    for await (const entry of tar) {
      const { name, size = 0, type } = entry.header;
      async function* open(): AsyncGenerator<Uint8Array> {
        try {
          yield* entry as AsyncIterable<Uint8Array>;
        } catch (error) {
          throw damaged('tar', error);
        }
      }
      if (type === 'file' || type === 'contiguous-file') yield { name, size, open };
      entry.resume();
    }
    await reading;
  } catch (error) {
    failure ??= damaged('tar', error);
  }
  if (failure) throw failure;
}

function damaged(format: string, error: unknown): Error {
  const isOfFileSystem = error instanceof Error && 'syscall' in error;
  const cause = messageOf(error).replace(/\.$/, '');
  return new Error(isOfFileSystem ? readFailure(error) : `The ${format} data is damaged or cut short (${cause}).`);
}

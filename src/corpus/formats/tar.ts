import { pipeline } from 'node:stream/promises';
import tarStream from 'tar-stream';
import { type ArchiveMember, damaged } from './archive-member.js';
import type { Pieces } from './copies.js';

export async function* tarMembers(pieces: Pieces): AsyncGenerator<ArchiveMember, void> {
  const tar = tarStream.extract();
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

import { ZSTDDecoder } from 'zstddec/stream';
import type { CorpusFile } from '../corpus.js';
import { storedChunks } from '../text-source.js';

const smallestFrame = 8;

export async function* unzstd(file: CorpusFile): AsyncGenerator<Uint8Array, void> {
  const decoder = new ZSTDDecoder();
  await decoder.init();
  // On bad data the library gives nothing, without end. On good data it does so at most once for each frame.
  let emptiesLeft = 0;
  let isRead = false;
  function* input(): Generator<Buffer> {
    for (const chunk of storedChunks(file)) {
      emptiesLeft = chunk.length / smallestFrame + 2;
      yield chunk;
    }
    isRead = true;
  }
  try {
    for (const piece of decoder.decodeStreaming(input())) {
      if (piece.length > 0) yield piece;
      else if (emptiesLeft-- < 0) throw new Error('The zstd data is damaged, or needs a window of more than 128 MiB.');
    }
  } catch (error) {
    throw isRead ? new Error('The zstd data is cut short.') : error;
  }
}

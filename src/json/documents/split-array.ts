import type { CorpusFile } from '../../corpus/corpus.js';
import { openText, type TextSource } from '../../corpus/text-source.js';
import { startMachine } from '../tape/machine.js';
import code from './split-array.wat';

/** A part of a file. Of an array it is some items, and `until` is the offset of the comma or bracket after them. */
export type Piece = { from: number; until: number };

type Exports = { follow: (length: number) => number; comma: { value: number } };

const blockBytes = 64;
/** Small enough to stay in the processor's cache between being read and being followed. */
const mostBytesAtOnce = 256 * 1024;

/**
 * Splits the array at `offset` into pieces of about `pieceBytes`. It follows only strings and brackets, so bad text or a
 * comment can mislead it: the pieces are a guess until each has been read as whole items.
 * Gives nothing if the array has no end, the file cannot be read from the middle, or `goesOn` says no.
 */
export async function splitArray(
  file: CorpusFile,
  offset: number,
  pieceBytes: number,
  goesOn: () => Promise<boolean>,
): Promise<Piece[] | undefined> {
  const length = Math.min(mostBytesAtOnce, blockBytes * Math.ceil(pieceBytes / blockBytes));
  const machine = startMachine<Exports>(code, length);
  if (!machine) return undefined;
  const bytes = Buffer.from(machine.buffer, 0, length);
  const pieces: Piece[] = [];
  let from = offset + 1;
  let source: TextSource | undefined;
  try {
    source = openText(file, from);
    for (let base = from, count = length; source.seekable && count === length; base += length) {
      count = await source.read(bytes, 0, length);
      bytes.fill(0, count);
      const end = machine.follow(length);
      if (end >= 0) return [...pieces, { from, until: base + end }];
      if (machine.comma.value >= 0 && base - from >= pieceBytes - length / 2) {
        pieces.push({ from, until: base + machine.comma.value });
        from = base + machine.comma.value + 1;
      }
      if (!(await goesOn())) break;
    }
  } catch (error) {
    // The array's own reader reports a file that cannot be read.
    if (!(error instanceof Error && 'syscall' in error)) throw error;
  } finally {
    source?.close();
  }
  return undefined;
}

import { bytesIn, type CorpusFile } from '../../corpus/corpus.js';
import { isSeekable } from '../../corpus/text-source.js';
import type { Bounds } from '../../json/documents/documents.js';
import { hasLines } from '../../json/documents/sniff-and-skip.js';
import type { Piece } from '../../json/documents/split-array.js';

/** What a thread takes at a time: some files in a row, or a piece of one. */
export type Unit = { first: number; count: number; piece?: Piece };

export function filesIn({ first, count }: Unit, files: CorpusFile[]): CorpusFile[] {
  return files.slice(first, first + count);
}

/** Opening a file takes about as long as scanning this many bytes. */
const costOfOpening = 4096;

export function costOf(files: CorpusFile[]): number {
  return bytesIn(files) + costOfOpening * files.length;
}

/** By the index of each file that would keep `fewest` or more of the threads busy: how many. */
export function threadsByFile(files: CorpusFile[], threads: number, fewest: number): Map<number, number> {
  const costPerThread = costOf(files) / threads;
  const shares = new Map<number, number>();
  files.forEach(({ bytes }, index) => {
    const share = Math.max(1, Math.round(bytes / costPerThread));
    if (share >= fewest) shares.set(index, share);
  });
  return shares;
}

export async function makeUnits(
  files: CorpusFile[],
  unitBytes: number,
  maySplit: (index: number) => boolean,
): Promise<Unit[]> {
  const units: Unit[] = [];
  let room = 0;
  for (let first = 0; first < files.length; first++) {
    const file = files[first] as CorpusFile;
    const cost = file.bytes + costOfOpening;
    if (file.bytes > 2 * unitBytes && maySplit(first) && isSeekable(file) && (await hasLines(file))) {
      for (let from = 0; from < file.bytes; from += unitBytes) {
        const until = from + unitBytes < file.bytes ? from + unitBytes : Number.POSITIVE_INFINITY;
        units.push({ first, count: 1, piece: { from, until } });
      }
      room = 0;
    } else if (cost <= room) {
      (units.at(-1) as Unit).count++;
      room -= cost;
    } else {
      units.push({ first, count: 1 });
      room = unitBytes - cost;
    }
  }
  return units;
}

/** A piece guesses that a line starts a document. These are the files where a piece did not start as the one before it ended. */
export function wronglySplit(units: Unit[], bounds: Map<number, Bounds>): Set<number> {
  const files = new Set<number>();
  let expected = 0;
  for (const [index, { first: file, piece }] of units.entries()) {
    if (!piece) continue;
    const found = bounds.get(index);
    if (piece.from > 0 && (found ? found.first !== expected : expected < piece.until)) files.add(file);
    expected = found?.next ?? expected;
  }
  return files;
}

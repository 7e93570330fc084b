import type { CorpusFile } from '../../corpus/corpus.js';

/** The documents of a file that start from `from` and before `until`. */
export type FileRange = { file: CorpusFile; from: number; until: number } & (
  | {
      /** What is at `from`: a document, a value inside one, or any byte, in which case reading starts at the next line. */
      start: 'document' | 'inner' | 'anywhere';
    }
  | {
      /** A piece of an array, as `splitArray` gives it. It is read as one document, whose outermost values are the items. */
      start: 'items';
      /** The offset of the document that holds the array, and how many containers hold the items. */
      document: number;
      depth: number;
    }
);

import type { GuidanceNode, Step } from '../guidance/guidance.js';

export type ReadOptions = {
  /** Makes the values at this path the samples. */
  at?: Step[];
  /** The guidance that says which strings hold JSON. They are read as what they hold. */
  jsonStrings?: GuidanceNode[];
  duplicateKeys?: 'count' | 'error';
  /** How many threads may scan. By default as many as the corpus is worth, and the cores and memory allow. */
  jobs?: number;
  /** Smaller sizes let a test stream and split small input. */
  sizes?: Partial<Sizes>;
};

export type Sizes = {
  /** How many bytes are read at a time. */
  chunk: number;
  /** A container with more bytes than this is streamed, and a longer string is refused. */
  window: number;
  /** A container with more keys and values than this is streamed. */
  tokens: number;
  /** About how many bytes a thread takes at a time. */
  unit: number;
};

const mebibyte = 1024 * 1024;

export const usualSizes: Sizes = { chunk: 4 * mebibyte, window: 24 * mebibyte, tokens: 2_000_000, unit: 2 * mebibyte };

export function sizesOf(options: ReadOptions): Sizes {
  return options.sizes ? { ...usualSizes, ...options.sizes } : usualSizes;
}

export const deepestNesting = 1024;
export const longestKey = 64 * 1024;

// A tape's memory, and the WebAssembly that indexes the usual cases in it.
import { deepestNesting } from '../options.js';
import { escaped } from './escapes.js';
import code from './indexer.wat';
import { startMachine } from './machine.js';

/** Where in `TapeMemory.reached` `indexFast` leaves each variable of `indexValue`. */
export const Reached = { at: 0, token: 1, depth: 2, state: 3, size: 4, keys: 5, keyBits: 6, length: 7 } as const;

export type TapeMemory = {
  bytes: Buffer;
  tokens: Int32Array;
  /** For each open container: its token, and its parent's size and key bits so far. */
  stack: Int32Array;
  reached: Int32Array;
  /** Indexes as much of a value as it can. Without WebAssembly that is nothing. */
  indexFast: (from: number, firstToken: number, deepest: number) => void;
  /** Reads a string's escapes into `unescaped`, and gives its length there, or -1 to leave it to `readEscapes`. */
  unescape: (start: number, length: number) => number;
  unescaped: Buffer;
};

/** What the WebAssembly leaves to JavaScript. */
type Helpers = { escapeLength: (at: number) => number; markDuplicates: (object: number) => void };

// indexer.wat has these addresses too.
const stackStart = 64;
const escapedStart = 16128;
const bytesStart = 16384;

const blockSize = 16;
const longestUnescaped = 65536;

type Exports = Record<'indexFast' | 'unescape', (...numbers: number[]) => number>;

/** Pages that are never touched take no memory. */
export function createTapeMemory(byteCount: number, tokenCount: number, helpers: Helpers): TapeMemory {
  const tokensStart = bytesStart + blockSize * (Math.ceil(byteCount / blockSize) + 1);
  const tokensEnd = tokensStart + 16 * tokenCount;
  const end = tokensEnd + longestUnescaped + blockSize;
  const machine = startMachine<Exports>(code, end, helpers);
  const buffer = machine?.buffer ?? new ArrayBuffer(end);
  new Uint8Array(buffer).set(escaped, escapedStart);
  const reached = new Int32Array(buffer, 0, Reached.length);
  return {
    bytes: Buffer.from(buffer, bytesStart, byteCount),
    tokens: new Int32Array(buffer, tokensStart, 4 * tokenCount),
    stack: new Int32Array(buffer, stackStart, 3 * (deepestNesting + 1)),
    reached,
    indexFast: machine
      ? (from, firstToken, deepest) => machine.indexFast(from, firstToken, deepest, tokensStart, tokensEnd)
      : (from, firstToken) => {
          reached[Reached.at] = from;
          reached[Reached.token] = firstToken;
        },
    unescape: (start, length) =>
      machine && length <= longestUnescaped ? machine.unescape(start, start + length, tokensEnd) : -1,
    unescaped: Buffer.from(buffer, tokensEnd, end - tokensEnd),
  };
}

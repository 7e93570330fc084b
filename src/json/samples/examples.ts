import type { Location } from '../../corpus/corpus.js';
import { type Corpus, type CorpusFile, unreadable } from '../../corpus/corpus.js';
import { readText } from '../../corpus/text-source.js';
import { fail } from '../../problem/problem.js';
import { decodeLeniently } from '../../problem/windows-1252.js';
import { ignoring, wholeFile } from '../documents/documents.js';
import { LineCounter } from '../line-numbers.js';
import { type ReadOptions, usualSizes } from '../options.js';
import { indexValue } from '../tape/indexer.js';
import { stringify } from '../tape/stringify.js';
import { padding, Tape } from '../tape/tape.js';
import { readSamples } from './select.js';

type FilePosition = { file: string; line: number; column?: number };

/** The line and column of a location. They are 1 if the file can no longer be read that far. */
export async function locate(corpus: Corpus, at: Location): Promise<FilePosition> {
  const file = corpus.files[at.file] as CorpusFile;
  const lines = new LineCounter(file);
  const { line, column } = (await lines.find(at.offset)) ?? { line: 1, column: 1 };
  lines.close();
  return { file: file.name, line, column };
}

type Example = FilePosition & { text: string; clipped: boolean };

/** The value at a location as strict JSON on one line, or, if it is longer than `maxBytes`, its start as written. */
export async function readExample(
  corpus: Corpus,
  at: Location,
  maxBytes: number,
  options: ReadOptions = {},
): Promise<Example> {
  const place = await locate(corpus, at);
  const inner = options.jsonStrings?.length ? await readThroughStrings(corpus, at, options) : undefined;
  if (inner !== undefined) return { ...place, text: inner.slice(0, maxBytes), clipped: inner.length > maxBytes };
  const bytes = await readText(corpus.files[at.file] as CorpusFile, at.offset, maxBytes + 1);
  if (bytes.length === 0) fail(unreadable(place.file, 'It is gone, or has changed since it was scanned.'));
  const tape = new Tape({ ...usualSizes, window: bytes.length, tokens: bytes.length + 1 });
  tape.end = bytes.copy(tape.bytes);
  tape.bytes.fill(0, tape.end, tape.end + padding);
  const after = indexValue(tape, 0, 0, 0);
  if (after >= 0 && after <= maxBytes) {
    tape.markNonUtf8();
    return { ...place, text: stringify(tape, 0), clipped: false };
  }
  let end = Math.min(maxBytes, bytes.length);
  while (end > 0 && ((bytes[end] ?? 0) & 0xc0) === 0x80) end--;
  return { ...place, text: decodeLeniently(bytes.subarray(0, end)), clipped: true };
}

/** A value inside a string is not JSON as it stands in the file, so the file is read as the scan read it. */
async function readThroughStrings(
  { files }: Corpus,
  { file, offset }: Location,
  options: ReadOptions,
): Promise<string | undefined> {
  let text: string | undefined;
  const sink = {
    ...ignoring,
    done: false,
    value(tape: Tape, token: number): void {
      sink.done = tape.base + tape.finish(token) > offset;
      for (let inner = token; sink.done && inner < tape.next(token); inner += 4) {
        if (tape.offset(inner) === offset) text = stringify(tape, inner);
      }
    },
  };
  await readSamples(wholeFile(files[file] as CorpusFile), options, sink);
  return text;
}

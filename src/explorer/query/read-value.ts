import type { CorpusFile } from '../../corpus/corpus.js';
import type { DocumentSink } from '../../json/documents/documents.js';
import type { ReadOptions } from '../../json/options.js';
import { readSamples } from '../../json/samples/select.js';
import { Arr, Obj, Str, type Tape } from '../../json/tape/tape.js';
import { decodeStart } from '../../json/tape/text.js';

/** Reads the one value that starts at an offset. Strings that hold JSON are opened if that value is a sample. */
export async function readFrom(
  file: CorpusFile,
  from: number,
  options: ReadOptions,
  sink: DocumentSink,
): Promise<void> {
  await readSamples({ file, from, until: from + 1, start: 'inner' }, { ...options, at: undefined }, sink);
}

/** The start of a value on one line, with an ellipsis if there is more. It costs no more than it shows. */
export function previewOf(tape: Tape, token: number, length: number): string {
  let text = '';
  const write = (value: number): void => {
    const kind = tape.kind(value);
    if (kind < Arr) {
      text += scalarText(tape, value, length);
      return;
    }
    text += kind === Obj ? '{' : '[';
    const end = tape.next(value);
    for (let at = value + 4, index = 0; at < end && text.length <= length; at = tape.next(at), index++) {
      if (index > 0) text += kind === Obj && index % 2 === 1 ? ': ' : ', ';
      write(at);
    }
    text += kind === Obj ? '}' : ']';
  };
  write(token);
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

/** A character takes four bytes at most, so a longer string is cut before it is decoded. */
function scalarText(tape: Tape, token: number, length: number): string {
  if (tape.kind(token) !== Str) return tape.bytes.toString('latin1', tape.start(token), tape.finish(token));
  const text = tape.text(token);
  const most = 4 * length + 4;
  return JSON.stringify(text.length > most ? decodeStart(text.bytes, text.start, most) : text.toString());
}

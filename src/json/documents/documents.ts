import { type CorpusFile, readFailure } from '../../corpus/corpus.js';
import { openText, type TextSource } from '../../corpus/text-source.js';
import type { Cause } from '../fault.js';
import { type ReadOptions, sizesOf } from '../options.js';
import { returnTape, type Tape, takeTape } from '../tape/tape.js';
import { Reader } from './reader.js';
import { hasLines, isBinary, skipBadDocument, startsLine } from './sniff-and-skip.js';
import { Window } from './window.js';

/** The documents of a file that start from `from` and before `until`. */
export type FileRange = {
  file: CorpusFile;
  from: number;
  until: number;
  /** What is at `from`: a document, a value inside one, or any byte, in which case reading starts at the next line. */
  start: 'document' | 'inner' | 'anywhere';
};

export function wholeFile(file: CorpusFile): FileRange {
  return { file, from: 0, until: Number.POSITIVE_INFINITY, start: 'document' };
}

/** How often something untidy was met in a document, and the offset of the first. */
type Irregularity = { count: number; offset: number };

export type Irregularities = { duplicates: Irregularity; nonUtf8: Irregularity };

/**
 * Gets each document as one `value`, or as `open`, the members in the same way, and `close`.
 * Inside an object, the key of a member is at token 0. A streamed document may still turn out bad.
 */
export type DocumentSink = {
  begin(offset: number, isStreamed: boolean): void;
  value(tape: Tape, token: number): void;
  open(tape: Tape, token: number): void | Promise<void>;
  close(): void;
  commit(irregularities: Irregularities): void;
  reject(cause: Cause, offset: number, detail?: string): void;
  /** Reading stops when this is set. */
  done?: boolean;
  /** Called before each read from the file, with how far into it on disk reading has come. */
  pause?(position: number): void | Promise<void>;
};

const ignore = (): void => {};

export const ignoring: DocumentSink = {
  begin: ignore,
  value: ignore,
  open: ignore,
  close: ignore,
  commit: ignore,
  reject: ignore,
};

/** The offsets of a range's first document, and of the one after its last. Left out if no line starts in it. */
export type Bounds = { first: number; next: number } | undefined;

export async function readDocuments(range: FileRange, options: ReadOptions, sink: DocumentSink): Promise<Bounds> {
  const sizes = sizesOf(options);
  const offset = range.start === 'anywhere' ? range.from - 1 : range.from;
  let source: TextSource;
  try {
    source = openText(range.file, offset);
  } catch (error) {
    if (range.from === 0) sink.reject('unreadable', 0, readFailure(error));
    return { first: 0, next: 0 };
  }
  const tape = takeTape(sizes);
  try {
    const window = new Window(tape, source, offset, range.until - offset + 16 * 1024, sizes);
    if (range.start !== 'anywhere') await window.readMore();
    else if (!(await window.seek(startsLine, range.until))) return undefined;
    return await readEvents(range, options, sink, tape, window, source);
  } finally {
    source.close();
    returnTape(tape);
  }
}

async function readEvents(
  range: FileRange,
  options: ReadOptions,
  sink: DocumentSink,
  tape: Tape,
  window: Window,
  source: TextSource,
): Promise<Bounds> {
  const reader = new Reader(tape, window, range.until, range.start === 'inner');
  const dispatcher = new Dispatcher(reader, tape, sink, options.duplicateKeys === 'error');
  let lines: boolean | undefined;
  for (let event = dispatcher.run(); event !== 'end'; event = dispatcher.run()) {
    if (event === 'open') await sink.open(tape, reader.token);
    else if (event === 'more') {
      await sink.pause?.(source.position);
      if (!sink.done) await window.readMore();
    } else if (reader.fault.cause === 'unreadable') {
      sink.reject('unreadable', reader.fault.offset, window.failure);
      break;
    } else {
      lines ??= await hasLines(range.file);
      // Bytes that happen to spell a value are no samples, and one file is one error.
      if (!lines && reader.document === 0 && reader.fault.cause !== 'control' && (await isBinary(range.file))) {
        sink.reject('binary', 0);
        break;
      }
      const fault = await skipBadDocument(tape, window, reader.document, reader.fault, lines);
      reader.abandon();
      sink.reject(fault.cause, fault.offset);
    }
  }
  const isEmpty = dispatcher.first === undefined && range.from === 0 && window.atEnd && window.at >= tape.end;
  if (isEmpty && !sink.done) sink.reject('empty', 0);
  return { first: dispatcher.first ?? reader.document, next: reader.document };
}

/** Hands events to the sink until one needs waiting for. It is apart from the waiting so that it compiles to a tight loop. */
class Dispatcher {
  first: number | undefined = undefined;
  private readonly irregularities: Irregularities = {
    duplicates: { count: 0, offset: 0 },
    nonUtf8: { count: 0, offset: 0 },
  };
  private readonly reader: Reader;
  private readonly tape: Tape;
  private readonly sink: DocumentSink;
  private readonly refusesDuplicates: boolean;

  constructor(reader: Reader, tape: Tape, sink: DocumentSink, refusesDuplicates: boolean) {
    this.reader = reader;
    this.tape = tape;
    this.sink = sink;
    this.refusesDuplicates = refusesDuplicates;
  }

  run(): 'open' | 'more' | 'fault' | 'end' {
    const { reader, tape, sink } = this;
    const { duplicates, nonUtf8 } = this.irregularities;
    while (!sink.done) {
      const isNew = reader.depth === 0;
      const event = reader.next();
      if (event === 'more' || event === 'end') return event;
      this.first ??= reader.document;
      if (event === 'fault') return event;
      if (isNew) {
        duplicates.count = nonUtf8.count = 0;
        sink.begin(reader.document, event === 'open');
      }
      if (event !== 'close') {
        if (tape.duplicates > 0) note(duplicates, tape.duplicates, tape.offset(tape.firstDuplicate));
        if (reader.nonUtf8 !== undefined) note(nonUtf8, 1, tape.offset(reader.nonUtf8));
      }
      if (event === 'open') return event;
      const isRefused = this.refusesDuplicates && duplicates.count > 0;
      if (event === 'close') sink.close();
      else if (!isRefused) sink.value(tape, reader.token);
      if (reader.depth > 0) continue;
      if (isRefused) sink.reject('duplicate', duplicates.offset);
      else sink.commit(this.irregularities);
    }
    return 'end';
  }
}

function note(irregularity: Irregularity, count: number, offset: number): void {
  if (irregularity.count === 0) irregularity.offset = offset;
  irregularity.count += count;
}

import { type CorpusFile, readFailure } from '../../corpus/corpus.js';
import type { Step } from '../../guidance/guidance.js';
import type { Cause } from '../fault.js';
import { type ReadOptions, sizesOf } from '../options.js';
import { Arr, returnTape, type Tape, takeTape } from '../tape/tape.js';
import type { FileRange } from './file-range.js';
import { Reader } from './reader.js';
import { hasLines, isBinary, skipBadDocument, startsLine } from './sniff-and-skip.js';
import { Window } from './window.js';

export type { FileRange };

export function wholeFile(file: CorpusFile): FileRange {
  return { file, from: 0, until: Number.POSITIVE_INFINITY, start: 'document' };
}

/** How often something untidy was met in a document, and the offset of the first. */
type Irregularity = { count: number; offset: number };

export type Irregularities = { duplicates: Irregularity; nonUtf8: Irregularity };

/** A streamed array that has just been opened. `depth` counts it too. With `at`, that selects the samples in each item. */
export type OpenedArray = { offset: number; depth: number; at?: Step[] };

/** Items that a sink has read by itself and found good. `end` is the offset of the bracket after them. */
export type TakenItems = { end: number } & Irregularities;

/**
 * Gets each document as one `value`, or as `open`, the members in the same way, and `close`.
 * Inside an object, the key of a member is at token 0. A streamed document may still turn out bad.
 */
export type DocumentSink = {
  begin(offset: number, isStreamed: boolean): void;
  value(tape: Tape, token: number): void;
  open(tape: Tape, token: number): void | Promise<void>;
  /** Called after the `open` of an array. Unless it gives nothing, the reader goes straight on to the `close`. */
  takeItems?(array: OpenedArray): Promise<TakenItems | undefined>;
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
  const tape = takeTape(sizes);
  let window: Window;
  try {
    window = new Window(tape, range.file, offset, range.until, sizes);
  } catch (error) {
    returnTape(tape);
    if (range.from === 0 || range.start === 'items') sink.reject('unreadable', 0, readFailure(error));
    return { first: 0, next: 0 };
  }
  try {
    if (range.start === 'anywhere') {
      if (!(await window.seek(startsLine, range.until))) return undefined;
    } else if (!window.atEnd) await window.readMore();
    const reader = new Reader(tape, window, range);
    const dispatcher = new Dispatcher(reader, tape, sink, options.duplicateKeys === 'error');
    if (range.start === 'items') sink.begin(range.document, false);
    let lines: boolean | undefined;
    for (let event = dispatcher.run(); event !== 'end'; event = dispatcher.run()) {
      if (event === 'open') await dispatcher.open(window);
      else if (event === 'more') {
        await sink.pause?.(window.position);
        if (!sink.done) await window.readMore();
      } else if (reader.fault.cause === 'unreadable' || range.start === 'items') {
        sink.reject(reader.fault.cause, reader.fault.offset, window.failure);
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
  } finally {
    window.close();
    returnTape(tape);
  }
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
      // Only a piece of an array ends inside a document.
      if (event === 'end' && !isNew) this.finish();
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
      if (event === 'close') sink.close();
      else if (!this.isRefused) sink.value(tape, reader.token);
      if (reader.depth === 0) this.finish();
    }
    return 'end';
  }

  async open(window: Window): Promise<void> {
    const { reader, tape, sink } = this;
    const array = tape.kind(reader.token) === Arr && { offset: tape.offset(reader.token), depth: reader.depth };
    await sink.open(tape, reader.token);
    const taken = array && (await sink.takeItems?.(array));
    if (!taken) return;
    window.jumpTo(taken.end);
    note(this.irregularities.duplicates, taken.duplicates.count, taken.duplicates.offset);
    note(this.irregularities.nonUtf8, taken.nonUtf8.count, taken.nonUtf8.offset);
  }

  private get isRefused(): boolean {
    return this.refusesDuplicates && this.irregularities.duplicates.count > 0;
  }

  private finish(): void {
    if (this.isRefused) this.sink.reject('duplicate', this.irregularities.duplicates.offset);
    else this.sink.commit(this.irregularities);
  }
}

function note(irregularity: Irregularity, count: number, offset: number): void {
  if (irregularity.count === 0) irregularity.offset = offset;
  irregularity.count += count;
}

import { constants } from 'node:buffer';
import type { Corpus, CorpusFile } from '../../corpus/corpus.js';
import { fail, type Problem } from '../../problem/problem.js';
import { describeFault } from '../describe-faults.js';
import { type DocumentSink, ignoring, readDocuments, wholeFile } from '../documents/documents.js';
import type { Cause } from '../fault.js';
import { LineCounter } from '../line-numbers.js';
import type { ReadOptions } from '../options.js';
import { stringify } from '../tape/stringify.js';
import { Obj, type Tape } from '../tape/tape.js';
import { readSamples } from './select.js';

/** Makes something of each sample: at once from a tape, or of a streamed one from its pieces. */
export type SampleBuilder<Built> = {
  whole(tape: Tape, token: number): Built;
  inPieces(): Pieces<Built>;
};

/** `finish` gives nothing if the sample is too long. */
type Pieces<Built> = Pick<DocumentSink, 'value' | 'open' | 'close'> & { finish(): Built | undefined };

type Valid = { ok: true; file: string; line: number; root?: string };
type Invalid = { ok: false; problem: Problem };

type Found<Built> = { offset: number } & ({ built: Built } | { cause: Cause; detail?: string | undefined });

/** The samples of one read are all built before any is taken, so little is read at a time. */
const chunk = 64 * 1024;

/** Every sample as strict JSON on one line, and every bad document, in corpus order. */
export async function* eachSample(
  corpus: Corpus,
  options: ReadOptions,
): AsyncGenerator<(Valid & { text: string }) | Invalid> {
  for await (const each of eachBuiltSample(corpus, options, textBuilder)) {
    yield each.ok ? { ok: true, file: each.file, line: each.line, text: each.built, root: each.root } : each;
  }
}

export async function* eachBuiltSample<Built>(
  corpus: Corpus,
  options: ReadOptions,
  builder: SampleBuilder<Built>,
): AsyncGenerator<(Valid & { offset: number; built: Built }) | Invalid> {
  if (corpus.saved) {
    const message = 'This command reads every sample, and a saved profile holds only their statistics.';
    fail({ title: 'Samples needed', file: corpus.saved[0]?.name, message, hint: 'Give it the samples themselves.' });
  }
  for (const problem of corpus.problems) yield { ok: false, problem };
  for (const file of corpus.files) {
    const lines = new LineCounter(file);
    try {
      for await (const batch of batches(
        new BuildingSink(file, { ...options, sizes: { chunk, ...options.sizes } }, builder),
      )) {
        for (const found of batch) {
          if ('built' in found) {
            await lines.moveTo(found.offset);
            yield {
              ok: true,
              file: file.name,
              line: lines.line,
              offset: found.offset,
              built: found.built,
              root: file.root,
            };
          } else yield { ok: false, problem: describeFault(found, file.name, await lines.find(found.offset)) };
        }
      }
    } finally {
      lines.close();
    }
  }
}

/** Holds reading at each of its pauses until what it has found has been taken. */
async function* batches<Built>(sink: BuildingSink<Built>): AsyncGenerator<Found<Built>[]> {
  let paused = (_: boolean): void => {};
  let resume = (): void => {};
  const nextPause = (): Promise<boolean> =>
    new Promise((resolve) => {
      paused = resolve;
    });
  sink.pause = () =>
    new Promise((resolve) => {
      resume = resolve;
      paused(true);
    });
  let pause = nextPause();
  const reading = readSamples(wholeFile(sink.file), sink.options, sink);
  reading.then(
    () => paused(false),
    () => paused(false),
  );
  try {
    while (await pause) {
      yield await sink.take();
      pause = nextPause();
      resume();
    }
    await reading;
    yield await sink.take();
  } finally {
    sink.done = true;
    resume();
  }
}

class BuildingSink<Built> implements DocumentSink {
  done = false;
  pause: DocumentSink['pause'];
  readonly file: CorpusFile;
  readonly options: ReadOptions;
  private readonly builder: SampleBuilder<Built>;
  private readonly found: Found<Built>[] = [];
  /** How many of `found` are from finished documents. */
  private committed = 0;
  private document: { offset: number; isGood?: boolean } = { offset: 0 };
  private streamed: { offset: number; depth: number; pieces: Pieces<Built> } | undefined = undefined;

  constructor(file: CorpusFile, options: ReadOptions, builder: SampleBuilder<Built>) {
    this.builder = builder;
    this.file = file;
    this.options = options;
  }

  /** A streamed document may have too many samples to hold until it ends, so it is checked ahead. */
  async take(): Promise<Found<Built>[]> {
    if (this.found.length > this.committed) {
      this.document.isGood ??= await isGoodDocument(this.file, this.document.offset, this.options);
      if (!this.document.isGood) this.found.length = this.committed;
    }
    this.committed = 0;
    return this.found.splice(0);
  }

  begin(offset: number): void {
    this.document = { offset };
  }

  value(tape: Tape, token: number): void {
    if (this.streamed) this.streamed.pieces.value(tape, token);
    else this.found.push({ offset: tape.offset(token), built: this.builder.whole(tape, token) });
  }

  open(tape: Tape, token: number): void {
    this.streamed ??= { offset: tape.offset(token), depth: 0, pieces: this.builder.inPieces() };
    this.streamed.depth++;
    this.streamed.pieces.open(tape, token);
  }

  close(): void {
    this.streamed?.pieces.close();
    if (!this.streamed || --this.streamed.depth > 0) return;
    const { offset, pieces } = this.streamed;
    const built = pieces.finish();
    this.found.push(built === undefined ? { offset, cause: 'long-sample' } : { offset, built });
    this.streamed = undefined;
  }

  commit(): void {
    this.committed = this.found.length;
  }

  reject(cause: Cause, offset: number, detail?: string): void {
    this.found.length = this.committed;
    this.streamed = undefined;
    this.committed = this.found.push({ offset, cause, detail });
  }
}

export const textBuilder: SampleBuilder<string> = { whole: stringify, inPieces: () => new TextPieces() };

class TextPieces {
  private readonly closers: string[] = [];
  private text: string | undefined = '';
  private wantsComma = false;

  value(tape: Tape, token: number): void {
    this.appendMember(tape, token, stringify(tape, token));
    this.wantsComma = true;
  }

  open(tape: Tape, token: number): void {
    const [opener, closer] = tape.kind(token) === Obj ? ['{', '}'] : ['[', ']'];
    if (this.closers.length === 0) this.append(opener);
    else this.appendMember(tape, token, opener);
    this.closers.push(closer);
    this.wantsComma = false;
  }

  close(): void {
    this.append(this.closers.pop() ?? '');
    this.wantsComma = true;
  }

  finish(): string | undefined {
    return this.text;
  }

  private appendMember(tape: Tape, token: number, text: string): void {
    this.append(`${this.wantsComma ? ',' : ''}${token > 0 ? `${stringify(tape, 0)}:` : ''}${text}`);
  }

  private append(more: string): void {
    const { text } = this;
    this.text = text === undefined || text.length + more.length > constants.MAX_STRING_LENGTH ? undefined : text + more;
  }
}

async function isGoodDocument(file: CorpusFile, from: number, options: ReadOptions): Promise<boolean> {
  let isGood = false;
  const commit = (): void => {
    isGood = true;
  };
  await readDocuments({ file, from, until: from + 1, start: 'document' }, options, { ...ignoring, commit });
  return isGood;
}

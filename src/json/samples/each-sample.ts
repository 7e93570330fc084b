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

type SampleText =
  { ok: true; file: string; line: number; text: string; root?: string } | { ok: false; problem: Problem };

type Found = { offset: number; text: string } | { offset: number; cause: Cause; detail?: string | undefined };

/** Every sample as strict JSON on one line, and every bad document, in corpus order. */
export async function* eachSample(corpus: Corpus, options: ReadOptions): AsyncGenerator<SampleText> {
  if (corpus.saved) {
    const message = 'This command reads every sample, and a saved profile holds only their statistics.';
    fail({ title: 'Samples needed', file: corpus.saved[0]?.name, message, hint: 'Give it the samples themselves.' });
  }
  for (const problem of corpus.problems) yield { ok: false, problem };
  for (const file of corpus.files) {
    const lines = new LineCounter(file);
    try {
      for await (const batch of batches(file, options)) {
        for (const found of batch) {
          if ('text' in found) {
            await lines.moveTo(found.offset);
            yield { ok: true, file: file.name, line: lines.line, text: found.text, root: file.root };
          } else yield { ok: false, problem: describeFault(found, file.name, await lines.find(found.offset)) };
        }
      }
    } finally {
      lines.close();
    }
  }
}

/** Holds reading at each of its pauses until what it has found has been taken. */
async function* batches(file: CorpusFile, options: ReadOptions): AsyncGenerator<Found[]> {
  const sink = new TextSink(file, options);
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
  const reading = readSamples(wholeFile(file), options, sink);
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

class TextSink implements DocumentSink {
  done = false;
  pause: DocumentSink['pause'];
  private readonly file: CorpusFile;
  private readonly options: ReadOptions;
  private readonly found: Found[] = [];
  /** How many of `found` are from finished documents. */
  private committed = 0;
  private document: { offset: number; isGood?: boolean } = { offset: 0 };
  private readonly closers: string[] = [];
  private sample = { offset: 0, text: '', isTooLong: false };
  private wantsComma = false;

  constructor(file: CorpusFile, options: ReadOptions) {
    this.file = file;
    this.options = options;
  }

  /** A streamed document may have too many samples to hold until it ends, so it is checked ahead. */
  async take(): Promise<Found[]> {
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
    if (this.closers.length === 0) this.found.push({ offset: tape.offset(token), text: stringify(tape, token) });
    else this.appendMember(tape, token, stringify(tape, token));
    this.wantsComma = true;
  }

  open(tape: Tape, token: number): void {
    const [opener, closer] = tape.kind(token) === Obj ? ['{', '}'] : ['[', ']'];
    if (this.closers.length === 0) this.sample = { offset: tape.offset(token), text: opener, isTooLong: false };
    else this.appendMember(tape, token, opener);
    this.closers.push(closer);
    this.wantsComma = false;
  }

  close(): void {
    this.append(this.closers.pop() ?? '');
    this.wantsComma = true;
    const { offset, text, isTooLong } = this.sample;
    if (this.closers.length === 0) this.found.push(isTooLong ? { offset, cause: 'long-sample' } : { offset, text });
  }

  commit(): void {
    this.committed = this.found.length;
  }

  reject(cause: Cause, offset: number, detail?: string): void {
    this.found.length = this.committed;
    this.closers.length = 0;
    this.committed = this.found.push({ offset, cause, detail });
  }

  private appendMember(tape: Tape, token: number, text: string): void {
    this.append(`${this.wantsComma ? ',' : ''}${token > 0 ? `${stringify(tape, 0)}:` : ''}${text}`);
  }

  private append(text: string): void {
    const { sample } = this;
    sample.isTooLong ||= sample.text.length + text.length > constants.MAX_STRING_LENGTH;
    sample.text = sample.isTooLong ? '' : sample.text + text;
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

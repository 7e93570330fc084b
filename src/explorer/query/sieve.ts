// Reads a corpus, and lets through the samples that meet some conditions.
import type { Corpus, CorpusFile } from '../../corpus/corpus.js';
import { type DocumentSink, wholeFile } from '../../json/documents/documents.js';
import type { ReadOptions } from '../../json/options.js';
import { readSamples } from '../../json/samples/select.js';
import type { Tape } from '../../json/tape/tape.js';
import { pacer } from '../../scan/pacer.js';
import { type Condition, hit } from './condition.js';
import { type Hits, hitsIn, hitsInStreamed, startsOf } from './hits.js';

export type SieveSink = DocumentSink & {
  enter(index: number, file: CorpusFile): void;
  /** Called for each sample that passes the filters, before it is handed on. `hits` are those of `asked`. */
  onSample?(tape: Tape, token: number, isMet: boolean, hits: Hits): void;
};

type Sifting = {
  filters: Condition[];
  /** Its hits are counted, and the sink is told of the samples that fail it too. */
  asked?: Condition;
  signal: AbortSignal;
  /** Called often, and at the end of each file, with how many bytes have been read. */
  onPause: (bytes: number) => void | Promise<void>;
};

export async function sift(corpus: Corpus, options: ReadOptions, sifting: Sifting, sink: SieveSink): Promise<void> {
  const giveWay = pacer(() => {});
  let before = 0;
  for (const [index, file] of corpus.files.entries()) {
    const pause = async (position: number): Promise<void> => {
      await sifting.onPause(before + Math.min(position, file.bytes));
      await giveWay();
    };
    sink.enter(index, file);
    const sieve = new Sieve(file, options, sifting, sink, pause);
    if (!sieve.isHopeless) await readSamples(wholeFile(file), options, sieve);
    await pause(file.bytes);
    if (sifting.signal.aborted) return;
    before += file.bytes;
  }
}

type Question = { condition: Condition; starts: number[]; isBrief: boolean };

class Sieve implements DocumentSink {
  private readonly questions: Question[];
  private depth = 0;
  private isPassing = false;

  constructor(
    private readonly file: CorpusFile,
    private readonly options: ReadOptions,
    private readonly sifting: Sifting,
    private readonly sink: SieveSink,
    readonly pause: (position: number) => Promise<void>,
  ) {
    const { filters, asked } = sifting;
    this.questions = [...filters, ...(asked ? [asked] : [])].map((condition, index) => ({
      condition,
      starts: startsOf(condition, file.root),
      isBrief: index < filters.length || condition.isNegated,
    }));
  }

  /** The samples of a root that cannot have a thing are not said to lack it, unless that thing is another root. */
  get isHopeless(): boolean {
    const isAboutRoot = ({ nodes }: Condition): boolean => nodes[0]?.links.some(({ to }) => to === hit) === true;
    return this.questions.some(({ condition, starts }) => starts.length === 0 && !isAboutRoot(condition));
  }

  get done(): boolean {
    return this.sifting.signal.aborted;
  }

  begin(offset: number, isStreamed: boolean): void {
    this.depth = 0;
    this.sink.begin(offset, isStreamed);
  }

  commit: DocumentSink['commit'] = (irregularities) => this.sink.commit(irregularities);
  reject: DocumentSink['reject'] = (cause, offset, detail) => this.sink.reject(cause, offset, detail);

  value(tape: Tape, token: number): void {
    if (this.depth === 0) {
      this.isPassing = this.questions.every((question) =>
        this.judge(question, hitsIn(question.condition, question.starts, tape, token, question.isBrief), tape, token),
      );
    }
    if (this.isPassing) this.sink.value(tape, token);
  }

  async open(tape: Tape, token: number): Promise<void> {
    if (this.depth++ === 0) {
      const sample = { file: this.file, offset: tape.offset(token), options: this.options };
      this.isPassing = true;
      for (const question of this.questions) {
        const { condition, starts, isBrief } = question;
        this.isPassing &&= this.judge(
          question,
          await hitsInStreamed(condition, starts, sample, this, isBrief),
          tape,
          token,
        );
      }
    }
    if (this.isPassing) await this.sink.open(tape, token);
  }

  close(): void {
    this.depth--;
    if (this.isPassing) this.sink.close();
  }

  private judge({ condition }: Question, hits: Hits, tape: Tape, token: number): boolean {
    const isMet = hits.count > 0 !== condition.isNegated;
    if (condition === this.sifting.asked && !this.done) this.sink.onSample?.(tape, token, isMet, hits);
    return isMet;
  }
}

import type { CorpusFile } from '../corpus/corpus.js';
import { Counter } from '../profile/counter.js';
import type { Plan } from '../profile/plan.js';
import type { Tally } from '../profile/profile.js';
import { routingKeysOfPlan } from '../profile/routing.js';
import type { DocumentSink, Oddities } from './documents.js';
import type { Cause, Fault } from './fault.js';
import { type Findings, mergeFindings, mostFaults } from './findings.js';
import type { ReadOptions } from './options.js';
import { Outlines } from './outline.js';
import { StreamCounter } from './stream-counter.js';
import type { Tape } from './tape.js';

/** Counts good documents and notes bad ones. */
export class CountSink implements DocumentSink {
  done = false;
  pause: (position?: number) => void | Promise<void> = () => {};
  private readonly plan: Plan;
  private readonly options: ReadOptions;
  private readonly main: StreamCounter;
  /** A streamed document is counted apart, since it may yet turn out bad. */
  private current: StreamCounter;
  private streamed: Findings | undefined = undefined;
  private index = 0;
  private file: CorpusFile | undefined = undefined;
  private outlines: Outlines | undefined = undefined;
  private readonly faults: Fault[] = [];
  private faultCount = 0;
  private repeats: Tally | undefined = undefined;
  private legacy: Tally | undefined = undefined;

  constructor(plan: Plan, options: ReadOptions) {
    this.plan = plan;
    this.options = options;
    this.main = this.current = new StreamCounter(new Counter(plan));
  }

  get capped(): boolean {
    return this.main.counter.capped;
  }

  enter(index: number, file: CorpusFile): void {
    this.index = index;
    this.file = file;
  }

  begin(offset: number, isStreamed: boolean): void {
    this.current = isStreamed ? new StreamCounter(new Counter(this.plan)) : this.main;
    this.outlines = undefined;
    const { cursor } = this.current.counter;
    cursor.file = this.index;
    cursor.document = offset;
  }

  value(tape: Tape, token: number): void {
    this.current.value(tape, token);
  }

  open(tape: Tape, token: number): Promise<void> {
    this.outlines ??= new Outlines(this.file as CorpusFile, routingKeysOfPlan(this.plan), this.options, () =>
      this.pause(),
    );
    return this.current.open(tape, token, this.outlines);
  }

  close(): void {
    this.current.close();
  }

  commit({ repeats, legacy }: Oddities): void {
    if (repeats.count > 0) this.repeats = this.tally(this.repeats, repeats.count, repeats.offset);
    if (legacy.count > 0) this.legacy = this.tally(this.legacy, 1, legacy.offset);
    if (this.current === this.main) return;
    const findings = countsOf(this.current.counter);
    this.streamed = this.streamed ? mergeFindings(this.streamed, findings) : findings;
  }

  reject(cause: Cause, offset: number, detail?: string): void {
    if (this.faultCount++ < mostFaults) this.faults.push({ at: { file: this.index, offset }, cause, detail });
  }

  findings(): Findings {
    const { faults, faultCount, repeats, legacy } = this;
    const own = { ...countsOf(this.main.counter), faults, faultCount, repeats, legacy };
    return this.streamed ? mergeFindings(own, this.streamed) : own;
  }

  private tally(known: Tally | undefined, count: number, offset: number): Tally {
    return { count: (known?.count ?? 0) + count, first: known?.first ?? { file: this.index, offset } };
  }
}

function countsOf(counter: Counter): Findings {
  return {
    profile: counter.toProfile(),
    surprises: counter.surprises,
    trails: counter.trails,
    capped: counter.capped,
    faults: [],
    faultCount: 0,
  };
}

import type { CorpusFile } from '../corpus/corpus.js';
import type { DocumentSink, Irregularities } from '../json/documents/documents.js';
import { Lookahead } from '../json/documents/lookahead.js';
import type { Cause, Fault } from '../json/fault.js';
import type { ReadOptions } from '../json/options.js';
import type { Tape } from '../json/tape/tape.js';
import type { Plan } from '../profile/plan.js';
import type { Tally } from '../profile/profile.js';
import { routingKeysOfPlan } from '../profile/routing.js';
import { StreamCounter } from './count-stream.js';
import { ProfileCounter } from './counters/profile-counter.js';
import { mergePartialScans, mostFaults, type PartialScan } from './counts-of-part.js';

/** Counts good documents and notes bad ones. */
export class CountSink implements DocumentSink {
  done = false;
  pause: (position?: number) => void | Promise<void> = () => {};
  private readonly plan: Plan;
  private readonly options: ReadOptions;
  private readonly main: StreamCounter;
  /** A streamed document is counted apart, since it may yet turn out bad. */
  private current: StreamCounter;
  private streamed: PartialScan | undefined = undefined;
  private index = 0;
  private file: CorpusFile | undefined = undefined;
  private lookahead: Lookahead | undefined = undefined;
  private readonly faults: Fault[] = [];
  private faultCount = 0;
  private duplicates: Tally | undefined = undefined;
  private nonUtf8: Tally | undefined = undefined;

  constructor(plan: Plan, options: ReadOptions) {
    this.plan = plan;
    this.options = options;
    this.main = this.current = new StreamCounter(new ProfileCounter(plan));
  }

  get capped(): boolean {
    return this.main.counter.capped;
  }

  enter(index: number, file: CorpusFile): void {
    this.index = index;
    this.file = file;
  }

  begin(offset: number, isStreamed: boolean): void {
    this.current = isStreamed ? new StreamCounter(new ProfileCounter(this.plan)) : this.main;
    this.lookahead = undefined;
    this.current.counter.rootName = this.file?.root;
    const { locator } = this.current.counter;
    locator.file = this.index;
    locator.document = offset;
  }

  value(tape: Tape, token: number): void {
    this.current.value(tape, token);
  }

  open(tape: Tape, token: number): Promise<void> {
    this.lookahead ??= new Lookahead(this.file as CorpusFile, routingKeysOfPlan(this.plan), this.options, () =>
      this.pause(),
    );
    return this.current.open(tape, token, this.lookahead);
  }

  close(): void {
    this.current.close();
  }

  commit({ duplicates, nonUtf8 }: Irregularities): void {
    if (duplicates.count > 0) this.duplicates = this.tally(this.duplicates, duplicates.count, duplicates.offset);
    if (nonUtf8.count > 0) this.nonUtf8 = this.tally(this.nonUtf8, 1, nonUtf8.offset);
    if (this.current === this.main) return;
    const partial = countsOf(this.current.counter);
    this.streamed = this.streamed ? mergePartialScans(this.streamed, partial) : partial;
  }

  reject(cause: Cause, offset: number, detail?: string): void {
    if (this.faultCount++ < mostFaults) this.faults.push({ at: { file: this.index, offset }, cause, detail });
  }

  partial(): PartialScan {
    const { faults, faultCount, duplicates, nonUtf8 } = this;
    const own = { ...countsOf(this.main.counter), faults, faultCount, duplicates, nonUtf8 };
    return this.streamed ? mergePartialScans(own, this.streamed) : own;
  }

  private tally(known: Tally | undefined, count: number, offset: number): Tally {
    return { count: (known?.count ?? 0) + count, first: known?.first ?? { file: this.index, offset } };
  }
}

function countsOf(counter: ProfileCounter): PartialScan {
  return {
    profile: counter.toProfile(),
    gaps: counter.gaps,
    containerLog: counter.containerLog,
    capped: counter.capped,
    faults: [],
    faultCount: 0,
  };
}

import type { CorpusFile } from '../corpus/corpus.js';
import type { DocumentSink, Irregularities, OpenedArray, TakenItems } from '../json/documents/documents.js';
import { Lookahead } from '../json/documents/lookahead.js';
import type { Cause, Fault } from '../json/fault.js';
import type { ReadOptions } from '../json/options.js';
import type { Tape } from '../json/tape/tape.js';
import type { Plan } from '../profile/plan.js';
import type { Tally } from '../profile/profile.js';
import { routingKeysOfPlan } from '../profile/routing.js';
import { type ItemPlace, StreamCounter } from './count-stream.js';
import { ProfileCounter } from './counters/profile-counter.js';
import {
  asOneSample,
  mergePartialScans,
  mergeRawScans,
  mostFaults,
  normalizeScan,
  type PartialScan,
} from './counts-of-part.js';

/** An array whose items are counted apart from their document. They have a `place` in one sample, or else `at` selects samples. */
export type SharedArray = OpenedArray & { document: number; place?: ItemPlace };

/** `end` is the offset of the array's closing bracket. */
export type CountedItems = { partial: PartialScan; items: number; end: number };

/** Counts good documents and notes bad ones. */
export class CountSink implements DocumentSink {
  done = false;
  pause: (position?: number) => void | Promise<void> = () => {};
  /** Counts an array of the current file in several threads. If it gives nothing, the array is read here. */
  share: ((array: SharedArray) => Promise<CountedItems | undefined>) | undefined = undefined;
  private readonly plan: Plan;
  private readonly options: ReadOptions;
  private readonly main: StreamCounter;
  /** A streamed document is counted apart, since it may yet turn out bad. */
  private current: StreamCounter;
  private streamed: PartialScan | undefined = undefined;
  /** What `share` has counted of the current document. */
  private shared: { partial: PartialScan; isOneSample: boolean } | undefined = undefined;
  private index = 0;
  private file: CorpusFile | undefined = undefined;
  private lookahead: Lookahead | undefined = undefined;
  private readonly faults: Fault[] = [];
  private faultCount = 0;
  private duplicates: Tally | undefined = undefined;
  private nonUtf8: Tally | undefined = undefined;

  /** With a `place`, it is given pieces of an array. */
  constructor(plan: Plan, options: ReadOptions, place?: ItemPlace) {
    this.plan = plan;
    this.options = options;
    this.main = this.current = new StreamCounter(new ProfileCounter(plan));
    if (place) this.main.enterItems(place);
  }

  /** How many items the pieces had. */
  get items(): number {
    return this.main.size;
  }

  get hasFaults(): boolean {
    return this.faultCount > 0;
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
    this.lookahead = this.shared = undefined;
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

  async takeItems(array: OpenedArray): Promise<TakenItems | undefined> {
    const place = array.at ? undefined : this.current.itemPlace;
    const { document } = this.current.counter.locator;
    const counted = (array.at ?? place) && (await this.share?.({ ...array, document, place }));
    if (!counted) return undefined;
    if (place) this.current.skipItems(counted.items);
    // These are the document's, and come back with its `commit`.
    const { duplicates, nonUtf8, ...partial } = counted.partial;
    this.shared = {
      partial: this.shared ? mergeRawScans(this.shared.partial, partial) : partial,
      isOneSample: place !== undefined,
    };
    return { end: counted.end, duplicates: irregularityOf(duplicates), nonUtf8: irregularityOf(nonUtf8) };
  }

  close(): void {
    this.current.close();
  }

  commit({ duplicates, nonUtf8 }: Irregularities): void {
    if (duplicates.count > 0) this.duplicates = this.tally(this.duplicates, duplicates.count, duplicates.offset);
    if (nonUtf8.count > 0) this.nonUtf8 = this.tally(this.nonUtf8, 1, nonUtf8.offset);
    if (this.current === this.main) return;
    let partial = rawCountsOf(this.current.counter);
    partial = normalizeScan(this.shared ? mergeRawScans(partial, this.shared.partial) : partial);
    if (this.shared?.isOneSample) partial = asOneSample(partial);
    this.streamed = this.streamed ? mergePartialScans(this.streamed, partial) : partial;
  }

  reject(cause: Cause, offset: number, detail?: string): void {
    if (this.faultCount++ < mostFaults) this.faults.push({ at: { file: this.index, offset }, cause, detail });
  }

  partial(): PartialScan {
    const own = normalizeScan(this.rawPartial());
    return this.streamed ? mergePartialScans(own, this.streamed) : own;
  }

  /** For the pieces of an array, which are never streamed documents. */
  rawPartial(): PartialScan {
    const { faults, faultCount, duplicates, nonUtf8 } = this;
    return { ...rawCountsOf(this.main.counter), faults, faultCount, duplicates, nonUtf8 };
  }

  private tally(known: Tally | undefined, count: number, offset: number): Tally {
    return { count: (known?.count ?? 0) + count, first: known?.first ?? { file: this.index, offset } };
  }
}

function irregularityOf(tally: Tally | undefined): Irregularities['duplicates'] {
  return { count: tally?.count ?? 0, offset: tally?.first.offset ?? 0 };
}

function rawCountsOf(counter: ProfileCounter): PartialScan {
  return {
    profile: counter.toRawProfile(),
    gaps: counter.gaps,
    containerLog: counter.containerLog,
    capped: counter.capped,
    faults: [],
    faultCount: 0,
  };
}

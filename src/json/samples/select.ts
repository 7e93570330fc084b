import type { Step } from '../../guidance/guidance.js';
import { isAbsent } from '../../model/model.js';
import { fail } from '../../problem/problem.js';
import {
  type Bounds,
  type DocumentSink,
  type FileRange,
  type OpenedArray,
  readDocuments,
  type TakenItems,
} from '../documents/documents.js';
import { Lookahead } from '../documents/lookahead.js';
import type { ReadOptions } from '../options.js';
import type { Tags } from '../tag-values.js';
import { Arr, Obj, type Tape } from '../tape/tape.js';
import { Unquoter } from './unquote.js';

/** Like `readDocuments`, but the sink's outermost values are the samples: those that `options.at` selects. */
export function readSamples(range: FileRange, options: ReadOptions, given: DocumentSink): Promise<Bounds> {
  const sink = options.jsonStrings?.length ? new Unquoter(options.jsonStrings, range.file.root, options, given) : given;
  return readDocuments(range, options, options.at?.length ? new Selector(options.at, range, options, sink) : sink);
}

/** How many steps of the path a value has matched. `..key` makes several counts possible at once. */
type Matched = number[];

class Selector implements DocumentSink {
  private readonly steps: Step[];
  private readonly sink: DocumentSink;
  private readonly tagKeys: Set<string>;
  private readonly lookahead: Lookahead;
  /** The streamed containers above the samples. */
  private readonly above: { matched: Matched; index: number }[] = [];
  private depthInSample = 0;

  constructor(steps: Step[], range: FileRange, options: ReadOptions, sink: DocumentSink) {
    if (steps.some((step) => step.kind === 'variant')) {
      fail({
        title: 'Bad path',
        message: '--at is applied before anything is inferred, so it cannot name a variant.',
        hint: 'Use its key, as in .Circle, or its tag, as in <type=circle>.',
      });
    }
    this.steps = steps;
    this.sink = sink;
    this.tagKeys = new Set(steps.flatMap((step) => (step.kind === 'tag' ? step.tag.map(({ key }) => key) : [])));
    this.lookahead = new Lookahead(range.file, this.tagKeys, options);
  }

  get done(): boolean | undefined {
    return this.sink.done;
  }

  begin(offset: number, isStreamed: boolean): void {
    this.above.length = this.depthInSample = 0;
    this.sink.begin(offset, isStreamed);
  }

  commit: DocumentSink['commit'] = (irregularities) => this.sink.commit(irregularities);
  reject: DocumentSink['reject'] = (cause, offset, detail) => this.sink.reject(cause, offset, detail);
  pause: DocumentSink['pause'] = (position) => this.sink.pause?.(position);

  value(tape: Tape, token: number): void {
    if (this.depthInSample > 0) this.sink.value(tape, token);
    else this.select(tape, token, this.arrive(tape, token));
  }

  async open(tape: Tape, token: number): Promise<void> {
    if (this.depthInSample === 0) {
      let matched = this.arrive(tape, token);
      if (this.wantsTags(matched, tape, token)) {
        matched = this.passTags(matched, (await this.lookahead.at(tape.offset(token))).tags);
      }
      if (!matched.includes(this.steps.length)) return void this.above.push({ matched, index: 0 });
    }
    this.depthInSample++;
    await this.sink.open(tape, token);
  }

  /** Items can be read apart from their document if the same rest of the path is left for each. */
  async takeItems(array: OpenedArray): Promise<TakenItems | undefined> {
    const matched = this.depthInSample === 0 ? (this.above.at(-1)?.matched ?? []) : [];
    if (matched.some((count) => this.steps[count]?.kind === 'index')) return undefined;
    const [count, ...others] = this.stepDown(matched, 0);
    if (count === undefined || others.length > 0) return undefined;
    return this.sink.takeItems?.({ ...array, at: this.steps.slice(count) });
  }

  close(): void {
    if (this.depthInSample === 0) this.above.pop();
    else {
      this.depthInSample--;
      this.sink.close();
    }
  }

  private arrive(tape: Tape, token: number): Matched {
    const parent = this.above.at(-1);
    if (!parent) return [0];
    return this.stepDown(parent.matched, token > 0 ? tape.text(0).toString() : parent.index++);
  }

  private select(tape: Tape, token: number, arrived: Matched): void {
    if (arrived.length === 0) return;
    const matched = this.wantsTags(arrived, tape, token) ? this.passTags(arrived, this.tagsOf(tape, token)) : arrived;
    if (matched.includes(this.steps.length)) this.sink.value(tape, token);
    else if (tape.kind(token) >= Arr) {
      const isObject = tape.kind(token) === Obj;
      for (const [index, child] of tape.children(token).entries()) {
        if (this.sink.done) return;
        this.select(tape, child, this.stepDown(matched, isObject ? tape.text(child - 4).toString() : index));
      }
    }
  }

  private stepDown(matched: Matched, to: string | number): Matched {
    const next: Matched = [];
    for (const count of matched) {
      const step = this.steps[count] as Step;
      if (step.kind === 'descend' && !next.includes(count)) next.push(count);
      if (leadsTo(step, to) && !next.includes(count + 1)) next.push(count + 1);
    }
    return next;
  }

  private wantsTags(matched: Matched, tape: Tape, token: number): boolean {
    return tape.kind(token) === Obj && matched.some((count) => this.steps[count]?.kind === 'tag');
  }

  private tagsOf(tape: Tape, object: number): Tags {
    const tags: Tags = new Map();
    for (const key of this.tagKeys) {
      const member = tape.member(object, key);
      if (member !== undefined) tags.set(key, tape.tag(member));
    }
    return tags;
  }

  private passTags(matched: Matched, tags: Tags): Matched {
    return matched.flatMap((count) => {
      const step = this.steps[count];
      if (step?.kind !== 'tag') return [count];
      const fits = step.tag.every(({ key, value }) => (isAbsent(value) ? !tags.has(key) : tags.get(key) === value));
      return fits ? this.passTags([count + 1], tags) : [];
    });
  }
}

function leadsTo(step: Step, to: string | number): boolean {
  if (typeof to === 'number') return step.kind === 'items' || (step.kind === 'index' && step.index === to);
  return step.kind === 'values' || ((step.kind === 'key' || step.kind === 'descend') && step.key === to);
}

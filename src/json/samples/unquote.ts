// Reads the strings that hold JSON as what they hold. Unescaped, that is never longer than the string, so it is written
// in the string's place in a copy of the sample, and every offset of the file still leads to the same value.
import type { GuidanceNode, Step } from '../../guidance/guidance.js';
import { advance, holdsJson, kindMatchers, type Matchers, rootMatchers } from '../../guidance/matchers.js';
import { isContainerText } from '../../model/json-text.js';
import type { TagValue } from '../../model/model.js';
import type { DocumentSink } from '../documents/documents.js';
import { type ReadOptions, type Sizes, sizesOf } from '../options.js';
import { indexValue } from '../tape/indexer.js';
import { Arr, Obj, padding, Str, Tape } from '../tape/tape.js';

/** It is used only within one call, so all readers of a thread can share it. */
let shared: Tape | undefined;

function copyTape(sizes: Sizes): Tape {
  if (shared?.bytes.length !== sizes.window + padding || shared.tokens.length !== 4 * sizes.tokens)
    shared = new Tape(sizes);
  return shared;
}

export class Unquoter implements DocumentSink {
  private readonly top: Matchers;
  /** The keys of each tag that a path names. */
  private readonly tags: string[][];
  private readonly streamed: { matchers: Matchers; index: number }[] = [];
  /** The offset of a container where a string should be. Nothing of its document is counted. */
  private unquoted: number | undefined;

  /** `root` is the one of several that the samples belong to. */
  constructor(
    nodes: GuidanceNode[],
    root: string | undefined,
    private readonly options: ReadOptions,
    private readonly sink: DocumentSink,
  ) {
    const matchers = rootMatchers({ nodes });
    this.top = root === undefined ? matchers : advance(matchers, { kind: 'key', key: root });
    const tags = nodes.flatMap(({ steps }) => steps.flatMap((step) => (step.kind === 'tag' ? [step.tag] : [])));
    this.tags = [...new Map(tags.map((tag) => tag.map(({ key }) => key)).map((keys) => [keys.join(), keys])).values()];
  }

  get done(): boolean | undefined {
    return this.sink.done;
  }

  begin(offset: number, isStreamed: boolean): void {
    this.streamed.length = 0;
    this.unquoted = undefined;
    this.sink.begin(offset, isStreamed);
  }

  commit: DocumentSink['commit'] = (irregularities) =>
    this.unquoted === undefined ? this.sink.commit(irregularities) : this.sink.reject('not-in-string', this.unquoted);
  reject: DocumentSink['reject'] = (cause, offset, detail) => this.sink.reject(cause, offset, detail);
  pause: DocumentSink['pause'] = (position) => this.sink.pause?.(position);

  open(tape: Tape, token: number): void | Promise<void> {
    const matchers = this.arrive(tape, token);
    if (holdsJson(matchers)) this.unquoted ??= tape.offset(token);
    this.streamed.push({ matchers: kindMatchers(matchers, tape.kind(token) === Obj ? 'Object' : 'List'), index: 0 });
    return this.sink.open(tape, token);
  }

  close(): void {
    this.streamed.pop();
    this.sink.close();
  }

  value(source: Tape, sourceToken: number): void {
    const matchers = this.arrive(source, sourceToken);
    // The member of a streamed object has its key before it.
    const first = this.streamed.length > 0 ? 0 : sourceToken;
    const opened = new Set<number>();
    let [tape, token] = [source, sourceToken];
    for (let strings = this.find(tape, token, matchers, opened); strings.length > 0; ) {
      const copy = copyTape(sizesOf(this.options));
      const start = source.start(first);
      const texts = strings.map((each) => ({
        ...each,
        at: tape.offset(each.token),
        end: tape.base + tape.finish(each.token),
      }));
      if (tape === source) copy.end = source.bytes.copy(copy.bytes, 0, start, source.finish(sourceToken));
      copy.base = source.base + start;
      copy.bytes.fill(0, copy.end, copy.end + padding);
      for (const { at, end, text } of texts) {
        copy.bytes.fill(0x20, at - copy.base, end - copy.base).write(text, at - copy.base);
        opened.add(at);
      }
      [tape, token] = [copy, sourceToken - first];
      const isIndexed =
        (token === 0 || indexValue(copy, 0, 0, 0) >= 0) &&
        indexValue(copy, source.start(sourceToken) - start, token, 0) >= 0;
      // Past a limit the strings stay as they are, and are reported as holding no JSON.
      if (!isIndexed) [tape, token] = [source, sourceToken];
      else copy.markNonUtf8();
      strings = isIndexed ? this.find(tape, token, matchers, opened) : [];
    }
    if (this.unquoted === undefined) this.sink.value(tape, token);
  }

  private arrive(tape: Tape, token: number): Matchers {
    const parent = this.streamed.at(-1);
    return parent ? advance(parent.matchers, stepTo(tape, token, token > 0 ? undefined : parent.index++)) : this.top;
  }

  /** The strings to open in a value. `opened` has the offsets of those that are open already. */
  private find(tape: Tape, top: number, topMatchers: Matchers, opened: Set<number>): { token: number; text: string }[] {
    const found: { token: number; text: string }[] = [];
    const visit = (token: number, matchers: Matchers): void => {
      const kind = tape.kind(token);
      if (matchers.size === 0 || kind < Str) return;
      if (kind === Str) {
        const text = holdsJson(matchers) ? tape.text(token).toString() : '';
        const fits = Buffer.byteLength(text) <= tape.size(token) + 2;
        if (fits && isContainerText(text)) found.push({ token, text });
        return;
      }
      if (holdsJson(matchers) && !opened.has(tape.offset(token))) this.unquoted ??= tape.offset(token);
      const inside = kind === Arr ? kindMatchers(matchers, 'List') : this.inObject(tape, token, matchers);
      for (const [index, child] of tape.children(token).entries()) {
        if (tape.kind(child) >= Str)
          visit(child, advance(inside, stepTo(tape, child, kind === Arr ? index : undefined)));
      }
    };
    visit(top, topMatchers);
    return found;
  }

  private inObject(tape: Tape, object: number, matchers: Matchers): Matchers {
    const plain = kindMatchers(matchers, 'Object');
    const valueAt = (key: string): TagValue => {
      const token = tape.member(object, key);
      return token === undefined ? { absent: true } : (tape.tag(token) ?? null);
    };
    const steps = this.tags.map(
      (keys): Step => ({ kind: 'tag', tag: keys.map((key) => ({ key, value: valueAt(key) })) }),
    );
    return steps.length === 0
      ? plain
      : new Set([plain, ...steps.map((step) => advance(plain, step))].flatMap((each) => [...each]));
  }
}

function stepTo(tape: Tape, token: number, index: number | undefined): Step {
  return index === undefined ? { kind: 'key', key: tape.text(token - 4).toString() } : { kind: 'index', index };
}

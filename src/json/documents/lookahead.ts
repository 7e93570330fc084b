import type { CorpusFile } from '../../corpus/corpus.js';
import type { Scalar } from '../../model/model.js';
import type { ReadOptions } from '../options.js';
import { splitNested, type Tags } from '../tag-values.js';
import { Obj, type Tape } from '../tape/tape.js';
import { type DocumentSink, ignoring, readDocuments } from './documents.js';

/** What must be known of a streamed container before its members can be counted. */
export type ContainerSummary = { size: number; first: Scalar | undefined; tags: Tags };

/** Reads ahead through streamed containers, since a tag may come last. One pass serves those nested in it too. */
export class Lookahead {
  private readonly known = new Map<number, ContainerSummary>();
  readonly file: CorpusFile;
  private readonly keys: Set<string>;
  private readonly nested: [key: string, outer: string, inner: string][];
  private readonly options: ReadOptions;
  private readonly pause: DocumentSink['pause'];

  constructor(file: CorpusFile, keys: Set<string>, options: ReadOptions, pause?: () => void | Promise<void>) {
    this.file = file;
    this.keys = keys;
    this.nested = [...keys].flatMap((key) => {
      const halves = splitNested(key);
      return halves ? [[key, ...halves]] : [];
    });
    this.options = { sizes: options.sizes };
    this.pause = pause;
  }

  async at(offset: number): Promise<ContainerSummary> {
    if (!this.known.has(offset)) await this.read(offset);
    return this.known.get(offset) ?? emptySummary();
  }

  private async read(from: number): Promise<void> {
    const open: ContainerSummary[] = [];
    const start = (offset: number): ContainerSummary => {
      const summary = emptySummary();
      this.known.set(offset, summary);
      return summary;
    };
    const add = (summary: ContainerSummary, tape: Tape, token: number, isMember: boolean): void => {
      if (summary.size++ === 0) summary.first = tape.tag(token);
      const key = isMember ? tape.text(token - 4).toString() : undefined;
      if (key !== undefined && this.keys.has(key)) summary.tags.set(key, tape.tag(token));
      for (const [whole, outer, inner] of this.nested) {
        const member = key === outer && !summary.tags.has(whole) ? tape.member(token, inner) : undefined;
        if (member !== undefined) summary.tags.set(whole, tape.tag(member));
      }
    };
    const sink: DocumentSink = {
      ...ignoring,
      pause: this.pause,
      value: (tape, token) => {
        const parent = open.at(-1);
        if (parent) return add(parent, tape, token, token > 0);
        // Without its key and what came before it, the container may fit after all.
        const summary = start(from);
        for (const child of tape.children(token)) add(summary, tape, child, tape.kind(token) === Obj);
      },
      open: (tape, token) => {
        const parent = open.at(-1);
        if (parent) add(parent, tape, token, token > 0);
        open.push(start(tape.offset(token)));
      },
      close: () => void open.pop(),
    };
    await readDocuments({ file: this.file, from, until: from + 1, start: 'inner' }, this.options, sink);
  }
}

function emptySummary(): ContainerSummary {
  return { size: 0, first: undefined, tags: new Map() };
}

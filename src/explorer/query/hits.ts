// Follows a condition through one sample.
import type { Key } from '../../check/values/value.js';
import type { CorpusFile } from '../../corpus/corpus.js';
import { type DocumentSink, ignoring } from '../../json/documents/documents.js';
import { Lookahead } from '../../json/documents/lookahead.js';
import type { ReadOptions } from '../../json/options.js';
import { Arr, Obj, type Tape } from '../../json/tape/tape.js';
import { textOf } from '../../json/tape/text.js';
import { routingKeys } from '../../profile/routing.js';
import { type Condition, type ConditionNode, hit } from './condition.js';
import { branchAt, passes, takes } from './guards.js';
import type { Move } from './links.js';
import { previewOf, readFrom } from './read-value.js';

export type Hit = { offset: number; keys: Key[]; preview: string };

export type Hits = { count: number; first?: Hit };

const previewLength = 120;

/** The nodes at which a sample of this root starts. With none, it is of a type that cannot have what is asked for. */
export function startsOf({ nodes }: Condition, root: string | undefined): number[] {
  if (root === undefined) return [0];
  const leadsIn = (move: Move | undefined): boolean =>
    !!move && move.kind !== 'key-containing' && takes(move, textOf(root));
  return nodes[0]?.links.flatMap(({ move, to }) => (leadsIn(move) ? to : [])) ?? [];
}

/** With `isBrief`, it only tells whether there is a hit. */
export function hitsIn(condition: Condition, starts: number[], tape: Tape, token: number, isBrief: boolean): Hits {
  const search = new Search(condition, isBrief);
  for (const start of starts) search.visit(tape, token, start);
  return search.hits;
}

/** The same for a sample of any size, which is read for this alone. */
export async function hitsInStreamed(
  condition: Condition,
  starts: number[],
  sample: { file: CorpusFile; offset: number; options: ReadOptions },
  outer: Pick<DocumentSink, 'pause' | 'done'>,
  isBrief: boolean,
): Promise<Hits> {
  const { file, offset, options } = sample;
  const search = new Search(condition, isBrief);
  const keys = condition.nodes.flatMap(({ links }) =>
    links.flatMap(({ guard }) => (guard?.kind === 'branch' ? routingKeys(guard.routing) : [])),
  );
  const pause = (): void | Promise<void> => outer.pause?.(offset);
  const lookahead = new Lookahead(file, new Set(keys), options, pause);
  const open: Streamed[] = [];
  const arrive = (tape: Tape, token: number): number[] => {
    const parent = open.at(-1);
    if (!parent) return starts;
    const at = token > 0 ? tape.text(0) : parent.size++;
    search.above.splice(open.length - 1, Number.POSITIVE_INFINITY, typeof at === 'number' ? at : at.toString());
    parent.lacking = parent.lacking.filter((move) => !takes(move, at));
    return parent.moves.flatMap(({ move, to }) => (takes(move, at) ? to : []));
  };
  await readFrom(file, offset, options, {
    ...ignoring,
    pause,
    get done() {
      return search.isOver || outer.done;
    },
    value(tape, token) {
      for (const node of arrive(tape, token)) search.visit(tape, token, node);
    },
    async open(tape, token) {
      const streamed: Streamed = { moves: [], lacking: [], size: 0, offset: tape.offset(token) };
      const nodes = [...arrive(tape, token)];
      for (const index of nodes) {
        if (index === hit) search.add(streamed.offset, () => (tape.kind(token) === Obj ? '{…}' : '[…]'));
        const { links = [], lacks } = condition.nodes[index] ?? {};
        if (lacks && tape.kind(token) === Obj) streamed.lacking.push(lacks);
        const summary = links.some(({ guard }) => guard && ['branch', 'pair', 'length'].includes(guard.kind))
          ? await lookahead.at(streamed.offset)
          : undefined;
        for (const { guard, move, to } of links) {
          if (guard && !passes(guard, tape, token, summary)) continue;
          if (move) streamed.moves.push({ move, to });
          else nodes.push(to);
        }
      }
      open.push(streamed);
    },
    close() {
      const closed = open.pop();
      search.above.length = Math.min(search.above.length, open.length);
      if (closed && closed.lacking.length > 0) search.add(closed.offset, () => '{…}');
    },
  });
  return search.hits;
}

type Streamed = { moves: { move: Move; to: number }[]; lacking: Move[]; size: number; offset: number };

class Search {
  readonly hits: Hits = { count: 0 };
  /** The keys that lead to the value on the tape. */
  readonly above: Key[] = [];
  /** From there on: the tokens of keys, and the indexes of items as `~index`. No string is made until a hit. */
  private readonly way: number[] = [];

  constructor(
    private readonly condition: Condition,
    private readonly isBrief: boolean,
  ) {}

  get isOver(): boolean {
    return this.isBrief && this.hits.count > 0;
  }

  add(offset: number, preview: () => string, keys = (): Key[] => []): void {
    if (offset <= (this.condition.after ?? -1)) return;
    const { hits } = this;
    hits.count++;
    // Links are followed one after the other, which is not the order of the text.
    if (this.isBrief || (hits.first && hits.first.offset <= offset)) return;
    hits.first = { offset, keys: [...this.above, ...keys()], preview: preview() };
  }

  visit(tape: Tape, token: number, index: number): void {
    const node = this.condition.nodes[index];
    if (!node || this.isLacking(node, tape, token)) {
      this.add(
        tape.offset(token),
        () => previewOf(tape, token, previewLength),
        () => this.way.map((step) => (step < 0 ? ~step : tape.text(step).toString())),
      );
    }
    // The variants of one union share their routing, and there may be thousands.
    let branch: { name: string | undefined } | undefined;
    for (const { guard, move, to } of node?.links ?? []) {
      if (this.isOver) return;
      if (guard?.kind === 'branch') {
        branch ??= { name: branchAt(guard.routing, tape, token) };
        if (branch.name !== guard.branch) continue;
      } else if (guard && !passes(guard, tape, token)) continue;
      if (move) this.visitMembers(tape, token, move, to);
      else this.visit(tape, token, to);
    }
  }

  private visitMembers(tape: Tape, container: number, move: Move, to: number): void {
    const kind = tape.kind(container);
    if (kind !== (move.kind === 'items' || move.kind === 'index' ? Arr : Obj)) return;
    const end = tape.next(container);
    for (let at = container + 4, index = 0; at < end && !this.isOver; index++) {
      const member = kind === Obj ? at + 4 : at;
      if (takes(move, kind === Obj ? tape.text(at) : index)) {
        this.way.push(kind === Obj ? at : ~index);
        this.visit(tape, member, to);
        this.way.pop();
      }
      at = tape.next(member);
    }
  }

  private isLacking({ lacks }: ConditionNode, tape: Tape, token: number): boolean {
    if (!lacks || tape.kind(token) !== Obj) return false;
    return !tape.children(token).some((member) => takes(lacks, tape.text(member - 4)));
  }
}

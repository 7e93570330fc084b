// The members of a sample's containers, a page at a time, so that a sample of any size can be looked through.
import type { Corpus, CorpusFile, Location } from '../../corpus/corpus.js';
import { ignoring } from '../../json/documents/documents.js';
import type { ReadOptions } from '../../json/options.js';
import { Arr, Obj, type Tape } from '../../json/tape/tape.js';
import { pacer } from '../../scan/pacer.js';
import { previewOf, readFrom } from './read-value.js';

export type Member = {
  offset: number;
  index: number;
  /** Left out for an item of an array, and for the sample itself. */
  key?: string;
  kind: 'object' | 'array' | 'string' | 'scalar';
  /** How many members a container has. */
  size: number;
  preview: string;
};

/** `pages` has members of the containers that hold the wanted value, and of that value, by each container's offset. */
export type Outline = { top: Member; pages: Map<number, Member[]> };

/** How many members on each side of the wanted one a page has. */
const halfPage = 100;
/** In a streamed container, members that end further than this before the wanted value are passed over. */
const nearBytes = 1 << 20;
const longestString = 2000;
const previewLength = 200;

/** Gives nothing if the file no longer has a valid value there. */
export async function readOutline(
  corpus: Corpus,
  options: ReadOptions,
  sample: Location,
  wanted: number,
): Promise<Outline | undefined> {
  const pages: Outline['pages'] = new Map();
  const open: { member: Member; page: Member[]; after: number }[] = [];
  let top: Member | undefined;
  let isGood = false;

  const addPages = (tape: Tape, container: number): void => {
    const members = tape.children(container);
    const at = members.findLastIndex((token) => tape.offset(token) <= wanted);
    const from = Math.max(0, at - halfPage);
    const page = members.slice(from, from + 2 * halfPage + 1);
    const isObject = tape.kind(container) === Obj;
    pages.set(
      tape.offset(container),
      page.map((token, index) => memberAt(tape, token, from + index, isObject)),
    );
    const holder = members[at];
    if (holder !== undefined && holds(tape, holder, wanted)) addPages(tape, holder);
  };
  /** The member of a streamed container, if it is near enough to be on the page. */
  const add = (tape: Tape, token: number, isStreamed: boolean): Member | undefined => {
    const parent = open.at(-1);
    const index = parent ? parent.member.size++ : 0;
    const isBefore = tape.offset(token) <= wanted;
    const isNear = isBefore ? tape.base + tape.finish(token) > wanted - nearBytes : (parent?.after ?? 0) < halfPage;
    if (parent && !isNear && !isStreamed) return undefined;
    const member = memberAt(tape, token, index, parent?.member.kind === 'object', isStreamed);
    top ??= member;
    if (!parent || !(isBefore || isNear)) return member;
    parent.page.push(member);
    if (!isBefore) parent.after++;
    else if (parent.page.length > halfPage + 1) parent.page.shift();
    return member;
  };

  await readFrom(corpus.files[sample.file] as CorpusFile, sample.offset, options, {
    ...ignoring,
    pause: pacer(() => {}),
    value(tape, token) {
      if (add(tape, token, false) && holds(tape, token, wanted)) addPages(tape, token);
    },
    open(tape, token) {
      const member = add(tape, token, true) as Member;
      // A container that starts after the wanted value needs no page, and is read only for its size.
      open.push({ member, page: [], after: member.offset > wanted ? halfPage : 0 });
    },
    close() {
      const closed = open.pop();
      if (closed && closed.page.length > 0) pages.set(closed.member.offset, closed.page);
    },
    commit() {
      isGood = true;
    },
  });
  return isGood && top ? { top, pages } : undefined;
}

function holds(tape: Tape, token: number, offset: number): boolean {
  return tape.kind(token) >= Arr && tape.offset(token) <= offset && offset < tape.base + tape.finish(token);
}

function memberAt(tape: Tape, token: number, index: number, hasKey: boolean, isStreamed = false): Member {
  const kind = tape.kind(token);
  const common = { offset: tape.offset(token), index, ...(hasKey && { key: tape.text(token - 4).toString() }) };
  if (kind < Arr) {
    const preview = previewOf(tape, token, longestString);
    return { ...common, kind: preview.startsWith('"') ? 'string' : 'scalar', size: 0, preview };
  }
  const preview = isStreamed ? (kind === Obj ? '{…}' : '[…]') : previewOf(tape, token, previewLength);
  return { ...common, kind: kind === Obj ? 'object' : 'array', size: isStreamed ? 0 : tape.size(token), preview };
}

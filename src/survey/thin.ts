import { Arr, Float, Int, Null, Obj, Str, type Tape, True } from '../json/tape/tape.js';
import { decodeStart, finishHash } from '../json/tape/text.js';
import { TextTable } from '../json/tape/text-table.js';
import { shareOf } from '../model/collections.js';
import { arraySpecimen, objectSpecimen, type Specimen } from './specimen.js';

// Budgets are in tokens, of which a member of an object takes two.

/** What must be in a specimen whatever its budget. */
type Wanted = {
  /** Sorted offsets of values. Each gets `budget`, and the containers above it become path-only. */
  offsets: number[];
  budget: number;
  /** Tags and markers. */
  keys: TextTable<string>;
  /** The keys of the objects that hold nested tags. */
  holders: TextTable<string>;
};

export const nothingWanted: Wanted = { offsets: [], budget: 0, keys: new TextTable(), holders: new TextTable() };

export const fewItems = 16;
export const manyKeys = 128;
const longestString = 128;
/** Enough for a small record to stay whole. */
const smallShare = 48;
const tinyContainer = 12;

/** Makes specimens of values on a tape. */
export class Thinner {
  /** How many tokens its specimens have taken so far. */
  spent = 0;
  readonly wanted: Wanted;
  private readonly keys: TextTable<string>;

  /** Thinners can share their `keys`. */
  constructor(wanted: Wanted, keys = new TextTable<string>()) {
    this.wanted = wanted;
    this.keys = keys;
  }

  /** With no budget, a container is elided, or is path-only if something wanted is in it. */
  thin(tape: Tape, token: number, given: number): Specimen {
    const offset = tape.offset(token);
    const firstWanted = this.firstWanted(offset);
    const budget = firstWanted === offset ? Math.max(given, this.wanted.budget) : given;
    if (tape.kind(token) < Arr || weight(tape, token) <= budget) {
      this.spent += weight(tape, token);
      return this.whole(tape, token);
    }
    this.spent++;
    const isObject = tape.kind(token) === Obj;
    const leadsOn = firstWanted < tape.base + tape.finish(token);
    if (budget === 0 && !leadsOn) return { kind: 'elided', was: isObject ? 'object' : 'array' };
    const children = tape.children(token);
    const kept = this.choose(tape, token, children, budget);
    const shares = budget === 0 ? undefined : share(tape, token, kept, budget);
    const shown = shares && !isObject && children.length > fewItems ? this.withoutElided(tape, kept, shares) : kept;
    const values: Specimen[] = new Array(shown.length);
    for (let index = 0; index < shown.length; index++) {
      const child = shown[index] as number;
      values[index] = this.thin(
        tape,
        child,
        Math.max(shares?.get(child) ?? 0, isObject ? this.forTag(tape, child) : 0),
      );
    }
    const size = children.length;
    if (isObject) this.spent += shown.length;
    const pathOnly = budget === 0 || undefined;
    if (!isObject) return arraySpecimen(offset, size, values, pathOnly);
    const leftOut = pathOnly || shown.length === size ? undefined : this.keysLeftOut(tape, children, shown);
    const keys = shown.map((child) => this.keyOf(tape, child));
    return objectSpecimen(offset, size, keys, values, pathOnly, leftOut);
  }

  /** Nothing if the keys that are kept are new, as a dict's are: it may have millions. */
  private keysLeftOut(tape: Tape, members: number[], kept: number[]): string[] | undefined {
    if (shareOf(kept, (member) => this.keys.get(tape.text(member - 4)) !== undefined) < 0.8) return undefined;
    const isKept = new Set(kept);
    return members.filter((member) => !isKept.has(member)).map((member) => this.keyOf(tape, member));
  }

  /** Enough for a member that may hold a tag to keep it. */
  forTag(tape: Tape, member: number): number {
    const { holders } = this.wanted;
    return holders.entries.length > 0 && holders.get(tape.text(member - 4)) !== undefined ? 2 * smallShare : 0;
  }

  /** Most values are small enough to keep all of, which needs no choices. */
  private whole(tape: Tape, token: number): Specimen {
    const kind = tape.kind(token);
    if (kind < Arr) return scalar(tape, token);
    const size = tape.size(token);
    const keys: string[] = new Array(kind === Obj ? size : 0);
    const values: Specimen[] = new Array(size);
    for (let index = 0, child = token + 4; index < size; index++, child = tape.next(child)) {
      if (kind === Obj) {
        child += 4;
        keys[index] = this.keyOf(tape, child);
      }
      values[index] = this.whole(tape, child);
    }
    const offset = tape.offset(token);
    return kind === Obj ? objectSpecimen(offset, size, keys, values) : arraySpecimen(offset, size, values);
  }

  /** One string for each distinct key: it is decoded once, and the planner's comparisons find it identical. */
  private keyOf(tape: Tape, value: number): string {
    const text = tape.text(value - 4);
    return this.keys.get(text) ?? this.keys.add(text, text.toString());
  }

  /** The least wanted offset from this one on. */
  firstWanted(from: number): number {
    const { offsets } = this.wanted;
    let low = 0;
    for (let high = offsets.length; low < high; ) {
      const middle = (low + high) >> 1;
      if ((offsets[middle] as number) < from) low = middle + 1;
      else high = middle;
    }
    return low < offsets.length ? (offsets[low] as number) : Number.POSITIVE_INFINITY;
  }

  holdsWanted(tape: Tape, token: number): boolean {
    return this.firstWanted(tape.offset(token)) < tape.base + tape.finish(token);
  }

  /** Keys are chosen by their hash, so that every sample keeps the same ones. */
  private choose(tape: Tape, container: number, children: number[], budget: number): number[] {
    const isObject = tape.kind(container) === Obj;
    if (children.length <= fewItems) return children;
    const forItems = budget === 0 ? 0 : Math.max(fewItems, Math.min(budget >> 1, Math.max(manyKeys, budget >> 4)));
    const forKeys = budget === 0 ? fewItems : Math.max(manyKeys, budget >> 5);
    const rank = (child: number): number =>
      isObject ? (tape.tokens[child - 2] as number) : scatter(tape, container, child);
    const chosen = new Set(smallest(children, isObject ? forKeys : forItems, rank));
    const looksForKeys = isObject && this.wanted.keys.entries.length > 0;
    return children.filter(
      (child) =>
        chosen.has(child) ||
        this.holdsWanted(tape, child) ||
        (looksForKeys && this.wanted.keys.get(tape.text(child - 4)) !== undefined),
    );
  }

  private withoutElided(tape: Tape, items: number[], shares: Map<number, number>): number[] {
    return items.filter((item) => tape.kind(item) < Arr || shares.has(item) || this.holdsWanted(tape, item));
  }
}

export function weight(tape: Tape, token: number): number {
  return (tape.next(token) - token) >> 2;
}

/** Splits a budget among the containers in `kept`: all of a few, or a scattered choice of many. */
function share(tape: Tape, container: number, kept: number[], budget: number): Map<number, number> {
  const containers = kept.filter((child) => tape.kind(child) >= Arr);
  let left = Math.max(budget - 2 * kept.length, budget >> 1);
  const mean = containers.reduce((total, child) => total + weight(tape, child), 0) / containers.length;
  const each =
    containers.length <= fewItems ? smallShare : Math.min(mean, Math.max(3 * smallShare, 8 * Math.sqrt(left)));
  const count = left < tinyContainer ? 0 : Math.ceil(left / each);
  const chosen = smallest(containers, count, (child) => scatter(tape, container, child));
  const shares = new Map<number, number>();
  if (containers.length <= fewItems) {
    for (const child of containers) if (weight(tape, child) <= tinyContainer) shares.set(child, tinyContainer);
  }
  // The small ones first, so that what they leave goes to the large ones.
  for (const [index, child] of chosen.toSorted((a, b) => weight(tape, a) - weight(tape, b)).entries()) {
    const needed = weight(tape, child);
    const given =
      needed <= smallShare ? needed : Math.min(needed, Math.max(1, Math.floor(left / (chosen.length - index))));
    shares.set(child, given);
    left -= given;
  }
  return shares;
}

function scatter(tape: Tape, container: number, child: number): number {
  return finishHash(tape.offset(container) | 0, child - container, 3);
}

function smallest(tokens: number[], count: number, rank: (token: number) => number): number[] {
  if (tokens.length <= count) return tokens;
  const ranks = new Int32Array(tokens.map(rank));
  const threshold = ranks.toSorted()[count - 1] ?? -1;
  return tokens.filter((_, index) => (ranks[index] as number) <= threshold).slice(0, count);
}

function scalar(tape: Tape, token: number): Specimen {
  const kind = tape.kind(token);
  if (kind === Null) return { kind: 'null', value: null, clipped: undefined };
  if (kind === Int || kind === Float)
    return { kind: kind === Int ? 'int' : 'float', value: tape.number(token), clipped: undefined };
  if (kind !== Str) return { kind: 'bool', value: kind === True, clipped: undefined };
  const text = tape.text(token);
  if (text.length <= longestString) return { kind: 'string', value: text.toString(), clipped: undefined };
  return { kind: 'string', value: decodeStart(text.bytes, text.start, longestString), clipped: true };
}

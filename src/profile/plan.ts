import type { CorpusFile } from '../corpus/corpus.js';
import type { Tape } from '../json/tape/tape.js';

/**
 * Tells the scanner where to count. A slot is a place where values land; a layout says where the
 * members of an object go. Slots and layouts may be reached from several places, and in circles.
 * Samples land in slot 0.
 */
export type Plan = { slots: SlotPlan[]; layouts: LayoutPlan[] };

export type SlotPlan = {
  /** Left out where the survey met no object. */
  objects?: ObjectPlan;
  /** Left out where the survey met no array. */
  arrays?: ArrayPlan;
  /** Count each value's kind, and nothing inside it. */
  opaque?: true;
  /** The survey met few containers here, so the scan brings back some as witnesses. */
  wantsWitnesses?: true;
  /** Keep many more distinct strings than usual, and long ones whole: guidance asks for an enum. */
  exact?: true;
  /** Check every string for these spellings, and fill in `strings.spellings`. */
  spellings?: true;
  /** The limits of its tables, in place of the usual ones. The table of numbers then has floats too, as written. */
  limits?: TableLimits;
  /** Nothing is counted here: each value goes on to another slot. */
  splitter?: Splitter;
};

export type TableLimits = {
  /** A table with more distinct values than this overflows. */
  cap: number;
  /** How many hashes it keeps from then on. */
  kept: number;
  /** Values longer than this many bytes are clipped. */
  longest: number;
};

/** Picks a slot for each value by looking at it, and may add that slot to the plan. It is code, so it needs `jobs: 1`. */
export type Splitter = {
  /** Calls `count` with the value, and may do so again with the JSON that a string holds, on a tape of its own. */
  split(tape: Tape, token: number, count: (slot: number, tape: Tape, token: number) => void): void;
  slotOfStreamed(file: CorpusFile, offset: number): Promise<number>;
};

/** Each object takes one branch, and each branch has a layout. */
export type ObjectPlan = { routing: Routing; branches: Map<string, number> };

export type Routing =
  /** The only branch is `''`. */
  | { kind: 'single' }
  /** The branch is `tagBranch` of the values under these keys. The layout gets the other members. */
  | { kind: 'tagged'; keys: string[] }
  /** The branch is the first of these keys that the object has, or `''` if it has none. */
  | { kind: 'marked'; markers: string[] };

export type ArrayPlan =
  | { kind: 'list'; item: number }
  | { kind: 'tuple'; positions: number[] }
  /** `[tag]` or `[tag, payload]`: from `tagBranch` of the first item to the slot of the second. */
  | { kind: 'pair'; branches: Map<string, number> };

export type LayoutPlan = {
  fields: Map<string, number>;
  /** The slot of the values under all other keys. A dict has only this. */
  rest?: number;
  /** With no `rest`: all other keys become fields as they are met, and share this slot. */
  others?: number;
  /** The keys of `fields` are in lower case, and match in any case. */
  ignoreCase?: true;
  /** The limits of the table of the rest's keys, in place of the usual ones. */
  limits?: TableLimits;
};

export function fieldsBesideRest(plan: LayoutPlan | undefined): { besides?: string[] } {
  return plan?.rest !== undefined && plan.fields.size > 0 ? { besides: [...plan.fields.keys()] } : {};
}

import type { Location } from '../corpus/corpus.js';
import type { IntRange } from '../model/model.js';
import type { Routing, TableLimits } from './plan.js';

/**
 * What a scan counted, as a graph that can be read without its plan. Where the plan was silent the
 * graph has grown, objects as records and arrays as lists, so it covers every value.
 * Only slots and layouts that a value reached are present.
 */
export type Profile = {
  slots: Map<Id, SlotProfile>;
  layouts: Map<Id, LayoutProfile>;
  samples: number;
  values: number;
};

/**
 * A planned slot or layout has its index in the plan as its id, so samples land in slot `'0'`.
 * A grown one has an id made from its parent's, the same in every thread.
 */
export type Id = string;

export type Kind = 'null' | 'bool' | 'int' | 'float' | 'string' | 'array' | 'object';

export type Tally = { count: number; first: Location };

export type SlotProfile = {
  kinds: Partial<Record<Kind, Tally>>;
  /** How many of the booleans were true. */
  trues: number;
  numbers?: NumberProfile;
  strings?: StringProfile;
  arrays?: ArrayProfile;
  objects?: ObjectProfile;
  /** Containers here were not looked into: the plan said so, or growth reached its cap. */
  opaque?: true;
  /** The slots that the plan's splitter sent the values on to. */
  parts?: Id[];
};

export type NumberProfile = {
  min: number;
  max: number;
  /** The narrowest range that holds every integer. */
  range: IntRange;
  /** Counts by magnitude: 0 is for |x| < 1, ±n for 2^(n−1) ≤ |x| < 2^n. */
  histogram: Map<number, number>;
  /** By their digits. Integers only, unless the table has `limits`. */
  values: ValueTable;
};

export type StringProfile = {
  /** In bytes. */
  lengths: Extent;
  values: ValueTable;
  /** Where the plan asked: for each spelling, the strings that do not have it. No entry means that all do. */
  spellings?: Partial<Record<'int' | 'float' | 'iso8601' | 'dotnet', Tally>>;
};

export type Extent = { min: number; max: number; total: number };

/**
 * Exact while it is under its cap. Past that it keeps the values with the smallest hashes, each
 * with its exact count: a fair sample of the distinct values, whatever the order of merging.
 */
export type ValueTable = {
  entries: Map<string, ValueTally>;
  overflowed: boolean;
  /** It has the larger limits of an `exact` slot. */
  exact?: true;
  /** It has these limits, which its plan gave it. */
  limits?: TableLimits;
};

export type ValueTally = Tally & {
  /** How many samples have the value. Where places were counted apart and then folded into one, at most this many. */
  samples: number;
  /** The entry's text is only the start of a long value, and a hash. `entryText` gives the start alone. */
  clipped?: true;
};

export type ArrayProfile = {
  lengths: Extent;
  /** Counts by length, with all of 17 or more under 17. */
  byLength: Map<number, number>;
  /** Arrays that did not fit their tuple or pair. Nothing inside them is counted. */
  unrouted?: Tally;
} & (
  | { kind: 'list'; item?: Id }
  | { kind: 'tuple'; positions: Id[] }
  /** A branch's `count` less the values in its slot is how often the tag stood alone. */
  | { kind: 'pair'; branches: Map<string, Tally & { slot?: Id }> }
);

export type ObjectProfile = {
  routing: Routing;
  branches: Map<string, Tally & { layout: Id }>;
  /** Objects whose tag is a container, or past the cap on branches. Nothing inside them is counted. */
  unrouted?: Tally;
};

export type LayoutProfile = Tally & {
  /** Members per object, tags aside. */
  sizes: Extent;
  /** With `ignoreCase`, keyed in lower case. */
  fields: Map<string, FieldProfile>;
  /** Planned, or grown because the keys passed the cap on fields. `besides` are the fields planned beside it, seen or not. */
  rest?: { slot: Id; keys: ValueTable; besides?: string[] };
  ignoreCase?: true;
};

/** `count` is of objects that have the key, so a duplicate key counts once. `first` is its first value. */
export type FieldProfile = Tally & {
  slot: Id;
  /** The key before this one in the object where it was first seen. */
  after?: string;
  /** With `ignoreCase`: the key as it was first written. */
  spelling?: string;
  /** How many more times the key stood in objects that had it already. */
  duplicates?: number;
};

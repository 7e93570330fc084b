import type { Location } from '../corpus/corpus.js';
import { splitNested } from '../json/tag-values.js';

/** Samples, thinned to a bounded size, from which the plan is decided. */
export type Survey = {
  /** In corpus order. */
  samples: { at: Location; value: Specimen }[];
  /** True when it holds every value of the corpus. */
  whole: boolean;
  /** Set when it is of the first few small files only. */
  isQuick?: true;
};

export type Specimen = ScalarSpecimen | ArraySpecimen | ObjectSpecimen | ElidedSpecimen;

type ScalarSpecimen = {
  /** A long string is cut short, and so can be no tag. */
  clipped?: true;
} & (
  | { kind: 'null'; value: null }
  | { kind: 'bool'; value: boolean }
  | { kind: 'int' | 'float'; value: number }
  | { kind: 'string'; value: string }
);

type Container = {
  offset: number;
  /** How many items or members the real value has, kept or not. */
  size: number;
  /** Kept only as the way down to a witness, so it is no evidence of what is usual at its place. */
  pathOnly?: true;
};

/** An array of up to 16 items keeps them all in position, if only as elided. */
export type ArraySpecimen = Container & { kind: 'array'; items: Specimen[] };

/** `keys` and `values` run in step, in source order. A wide object keeps the keys with the smallest hashes. */
export type ObjectSpecimen = Container & {
  kind: 'object';
  keys: string[];
  values: Specimen[];
  /** The other keys, where those kept were met before. They are no evidence, but a wide record needs a slot for each. */
  leftOut?: string[];
};

/** A container whose inside was left out. */
type ElidedSpecimen = { kind: 'elided'; was: 'array' | 'object' };

// Specimens are made with every field present and in one order. With more than four hidden classes among them, the engine
// compiles the planner again and again.

export function objectSpecimen(
  offset: number,
  size: number,
  keys: string[],
  values: Specimen[],
  pathOnly?: true,
  leftOut?: string[],
): ObjectSpecimen {
  return { kind: 'object', offset, size, pathOnly, keys, values, leftOut };
}

export function arraySpecimen(offset: number, size: number, items: Specimen[], pathOnly?: true): ArraySpecimen {
  return { kind: 'array', offset, size, pathOnly, items };
}

/** The value under a key, which may be nested as a tag's is. An inner object that was left out stands for its members. */
export function memberOf(object: ObjectSpecimen, key: string): Specimen | undefined {
  // The last of a repeated key counts. `lastIndexOf` is several times slower than this loop.
  for (let index = object.keys.length - 1; index >= 0; index--)
    if (object.keys[index] === key) return object.values[index];
  const halves = splitNested(key);
  const holder = halves && object.values[object.keys.lastIndexOf(halves[0])];
  if (holder?.kind === 'elided') return holder;
  return halves && holder?.kind === 'object' ? memberOf(holder, halves[1]) : undefined;
}

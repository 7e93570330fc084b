// What `paths` prints, `diff` compares and `check --against` reports from: a profile's counts by unified path.
import type { Location } from '../../corpus/corpus.js';
import type { Scalar } from '../../model/model.js';
import type { Kind } from '../../profile/profile.js';
import { compareLocations } from '../../profile/tally.js';
import type { Counts } from '../paths/counts.js';
import type { Member } from '../paths/expected.js';
import type { PathNode } from '../paths/path-node.js';

/** Where the example of a finding is. */
export type ExampleLocation = Location & {
  /** The example is the container of the value here. */
  isOuter?: true;
  /** The profile does not say where the example is, and this is only a value from the same place. */
  isUnknown?: true;
};

/** A slot or a layout of a saved profile, and the unified paths that have its counts. */
export type Origin = {
  nodes: Set<PathNode>;
  /** It also has values of a place that no path follows. */
  hasOthers: boolean;
};

export type Occurrences = { count: number; first: ExampleLocation; origins?: Origin[] };

export type PathStats = {
  all?: Occurrences;
  kinds: Map<Kind, Occurrences>;
  /** An enum's values as they are shown, or the steps to the variants that a union lacks. */
  cases: Map<string, Occurrences>;
  /** The cases that the enum declares, with their values. */
  declaredCases: Map<string, Scalar>;
  /** Values of a kind that the model does not have here, by how they differ. */
  misfits: Map<string, Occurrences>;
  /** The objects that lack a required field. */
  missing: Map<Member, Occurrences>;
  /** The values that the profile says too little of, by the reason. */
  unsure: Map<string, Occurrences>;
  /** Some of what lies here or below was not counted, so what is not listed may still be there. */
  isIncomplete: boolean;
  /** Scalars, or the free keys of a dict, if they were asked for. There may be more than are listed. */
  distinct: { listed: Set<string | number | boolean>; atLeast: number; hasMore: boolean };
};

export type CorpusStats = { samples: number; counts: Counts; byPath: Map<PathNode, PathStats> };

/** How many distinct values of a path are counted, and how many new values or variants are listed. */
export const mostDistinct = 1000;

export const whyUnsure = {
  opaque: 'the profile has not counted what is inside',
  unlisted: 'the profile has only some of the values',
  fraction: 'floats, which may all be whole, as 3.0 is',
  asDict: 'the profile has counted the keys as those of a dict',
  anyCase: 'the profile has counted keys whatever their letter case',
  variants: 'the profile has not counted these variants apart',
  guessed: 'the profile does not tell which variant each of these is',
  lengths: 'the profile has not counted these lengths apart',
  inString: 'the profile has not counted the JSON inside these strings',
  together: 'the profile has counted this place together with others',
};

export function joined(a: Occurrences | undefined, b: Occurrences): Occurrences {
  if (!a) return b;
  const order = Number(a.first.isUnknown ?? 0) - Number(b.first.isUnknown ?? 0) || compareLocations(a.first, b.first);
  const origins = a.origins && b.origins && [...new Set([...a.origins, ...b.origins])];
  return { count: a.count + b.count, first: (order <= 0 ? a : b).first, origins };
}

/** The entries of a table, in the order that the corpus first has them. */
export function inOrder<Label>(table: Map<Label, Occurrences>): [Label, Occurrences][] {
  return [...table].sort(([, a], [, b]) => compareLocations(a.first, b.first));
}

/** At most how many paths have these same counts. It is 1, unless a saved profile counted some places together. */
export function placesOf({ origins = [] }: Occurrences): number {
  return origins.reduce((most, origin) => Math.max(most, placesOfOrigin(origin)), 1);
}

export function placesOfOrigin({ nodes, hasOthers }: Origin): number {
  return hasOthers ? Number.POSITIVE_INFINITY : nodes.size;
}

/** The nodes at and below `node` that one of these corpora reaches, each before its children. */
export function nodesSeen(node: PathNode, corpora: CorpusStats[]): PathNode[] {
  if (!corpora.some(({ counts }) => counts.values(node) + counts.withRecursion(node) > 0)) return [];
  return [node, ...node.reached().flatMap((child) => nodesSeen(child, corpora))];
}

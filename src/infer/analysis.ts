import type { Location } from '../corpus/corpus.js';
import type { Annotation } from '../guidance/guidance.js';
import type { Model, Type } from '../model/model.js';
import type { Problem } from '../problem/problem.js';
import type { LayoutProfile, SlotProfile } from '../profile/profile.js';
import type { Basis } from './clues.js';
import type { KeyCounts } from './key-counts.js';

/** Everything inferred from a corpus and its guidance. Plain data, so it can cross threads. */
export type Analysis = {
  model: Model;
  /** By path, from `$`, in the order a reader meets them. */
  places: Map<string, Place>;
  samples: number;
  values: number;
  /** Left out unless it is asked for, and while the counts are partial. */
  unseen?: Unseen;
  /** Guidance that a sample contradicts. Batch commands refuse to go on. */
  contradictions: Contradiction[];
  /** Samples that are all empty, and guidance that matches nothing or cannot apply where it points. */
  warnings: Problem[];
};

/** The estimated chance that the next sample has something that the types lack, and where that is likeliest. */
export type Unseen = { chance: number; growing: Growing[] };

/** A place where this many samples each show something that no other does. */
export type Growing = {
  path: string;
  what: 'root' | 'field' | 'variant' | 'value' | 'kind' | 'absence';
  samples: number;
};

/** A problem whose file and line are those of the sample at `at`. */
export type Contradiction = { problem: Problem; at: Location };

/**
 * One node of the shape. Places that have one type have the same children, so the places form
 * a graph, which unfolds into the tree that users see.
 */
export type Place = {
  /** The first path that leads here, breadth first. */
  path: string;
  type: Type;
  /** The declaration that `type` names, looking through nullable. */
  declaration?: string;
  /** What the values here are taken to be. For `mixed`, each JSON kind is a variant. */
  form: 'record' | 'dict' | 'union' | 'mixed' | 'list' | 'tuple' | 'enum' | 'scalar' | 'any';
  /** For a union on fields. */
  tagKeys?: string[];
  /** A variant that is its tag and nothing more. Its `type` is null. */
  isBare?: true;
  /** The values are written inside strings. All else that is said here is of what those hold. */
  inString?: true;
  /** How many values were seen here. */
  count: number;
  /** For a variant, only of the values that are that variant. */
  slot: SlotProfile;
  /** For a record or dict: of the objects at every place that shares the type. */
  layout?: LayoutProfile;
  children: Child[];
  /** The main one first. */
  decisions: Decision[];
  /** Keys that could be a tag, best first. */
  tagCandidates: TagCandidate[];
  /** What guidance says here, all matching paths combined. */
  annotation: Annotation;
  /** The guidance paths, as written, that make up `annotation`, the most specific first. */
  annotatedBy: string[];
};

export type Child = {
  role: 'root' | 'field' | 'values' | 'items' | 'position' | 'variant';
  /** The key, `*`, `[*]`, `[0]`, or the variant's tag or name. */
  label: string;
  /** What to add to the parent's path: `.key`, `<type=list>`. */
  step: string;
  /** The key of the child in `Analysis.places`. */
  place: string;
  /** For a field or variant, it is in `count` of `of` parent values. For the others both are the number of values. */
  count: number;
  of: number;
  optional: boolean;
  omitted: boolean;
};

export type Decision = {
  about: 'dict' | 'union' | 'enum' | 'tuple' | 'sharing' | 'optional' | 'encoding' | 'evidence';
  /** What was decided, as in `a dict` or `a union on "type"`. */
  choice: string;
  source: 'inferred' | 'guidance';
  /** From 0.5, a toss-up, to 1. */
  confidence: number;
  /** One sentence, with its numbers. */
  reason: string;
  /** The annotation that pins this decision. */
  accept: Annotation;
  /** Best first. */
  alternatives: Alternative[];
  basis?: Basis;
  /** Only in a plan's notes. Once the counts are known, the reason is reworded by it. */
  surveyed?: Surveyed;
};

/** The part of a reason that rests on the survey, and how many objects or arrays that was. */
export type Surveyed = { reason: string; count: number; keys?: KeyCounts };

export type Alternative = { choice: string; annotation: Annotation };

export type TagCandidate = {
  keys: string[];
  /** How many distinct values it has in the survey. */
  values: number;
  /** From 0 to 1: how much of the variation in the other fields it explains. */
  explains: number;
  /** The commonest values, each with the fields that only some variants have. */
  variants: { label: string; count: number; fields: string[] }[];
};

export type MergeCandidate = {
  /** The path of the other place, for `sameAs`. */
  path: string;
  declaration: string;
  /** From 0 to 1. */
  fit: number;
  onlyHere: string[];
  onlyThere: string[];
};

/** Decisions below this confidence are offered for review. */
const doubtfulBelow = 0.8;

/** A few files that come first are no fair sample, and a wrong union changes the whole tree below it. */
const fewestForQuickUnion = 24;

/** Whether a union that was guessed from this many values of a quick survey had better wait for the real one. */
export function isHastyUnion(decision: Decision | undefined, count: number): boolean {
  if (decision?.source !== 'inferred' || decision.accept.as !== 'union') return false;
  return count < fewestForQuickUnion || isDoubtful(decision);
}

export function isDoubtful(decision: Decision): boolean {
  return decision.source === 'inferred' && decision.confidence < doubtfulBelow;
}

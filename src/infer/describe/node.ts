// The shape with every decision made, but no names yet.
import type { Root } from '../../corpus/corpus.js';
import type { Annotation, Step } from '../../guidance/guidance.js';
import type { Matchers } from '../../guidance/matchers.js';
import type { Scalar, Tagging, TagValue, Type } from '../../model/model.js';
import type { Id, LayoutProfile, Profile, SlotProfile } from '../../profile/profile.js';
import type { Child, Contradiction, Decision, TagCandidate } from '../analysis.js';
import type { Planned } from '../plan/emit-plan.js';
import type { JudgedStrings } from './guesses/enums.js';
import type { SharedUnion } from './guesses/shared-unions.js';
import type { GuidanceMatches } from './match-guidance.js';

/** Nodes whose shapes have one `id` have one declaration. */
type Shape =
  | { kind: 'leaf'; type: Type }
  | { kind: 'list' }
  | { kind: 'tuple' }
  | { kind: 'dict'; emptyAsList?: true }
  | { kind: 'enum'; id: string; values: Scalar[] }
  | { kind: 'record'; id: string; constants?: { key: string; value: Scalar }[] }
  | { kind: 'union'; id: string; tagging: Tagging; markers?: string[]; isMixed?: true }
  /** A variant that is its tag and nothing more. */
  | { kind: 'bare' };

export type Draft = {
  shape: Shape;
  slot: SlotProfile;
  layout?: LayoutProfile;
  matchers: Matchers;
  edges: Edge[];
  decisions: Decision[];
  tagCandidates?: TagCandidate[];
  /** The values are JSON that is written inside strings. */
  inString?: true;
  /** What guidance says here that the samples deny; the path is filled in later. */
  violations?: Violation[];
};

export type Violation = { message: string; hint?: string; at: Contradiction['at'] };

export type Edge = Pick<Child, 'label' | 'count' | 'of'> & {
  role: Exclude<Child['role'], 'root'>;
  step: Step;
  /** Names the child, so that it is drafted once however many edges lead to it. */
  to: string;
  /** Left out where `to` is the id of a slot, which is then drafted whole. */
  draft?: () => Draft;
  /** For a field that every object has, and that is guessed to be optional. */
  mayBeAbsent?: true;
  /** For a variant. */
  tag?: TagValue[];
};

export type Node = Draft & {
  path: string;
  annotation: Annotation;
  /** Set for each of several roots. */
  root?: Root;
  /** How it was first reached. */
  from?: { parent: Node; edge: Edge };
  children: { edge: Edge; node: Node }[];
};

/** What is worked out for the whole profile before any node is drafted. */
export type DraftContext = {
  profile: Profile;
  planned: Planned;
  matches: GuidanceMatches;
  unions: Map<Id, SharedUnion>;
  /** The layouts of their variants. */
  payloads: Set<Id>;
  strings: Map<Id, JudgedStrings>;
  /** The slots whose strings stay out of code. */
  secrets: Set<Id>;
  /** By slot: the fields that are guessed to be optional. */
  optional: Map<Id, Decision>;
  /** Filled as layouts are drafted, so that the places that share one share its edges. */
  layoutEdges: Map<Id, Edge[]>;
};

export const emptySlot: SlotProfile = { kinds: {}, trues: 0 };

export function declarationIdOf({ shape }: Draft): string | undefined {
  return 'id' in shape ? shape.id : undefined;
}

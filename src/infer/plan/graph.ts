// The planner's working graph.

import type { Step } from '../../guidance/guidance.js';
import { type Matchers, withSameAs } from '../../guidance/matchers.js';
import { tagBranch } from '../../profile/branch-key.js';
import type { ArraySpecimen, ObjectSpecimen } from '../../survey/specimen.js';
import type { Decision, TagCandidate } from '../analysis.js';
import type { Verdict } from '../clues.js';
import { lastNoun } from '../priors.js';
import { isAboveRoots } from '../roots.js';
import { type Evidence, gatherEvidence } from './evidence/evidence.js';

/** A place where values land. It becomes a slot, unless it is a variant. */
export type Site = {
  parent: Group | ArrayGroup | undefined;
  step: Step | undefined;
  /** The nearest key above, which names what stands here. */
  key: string | undefined;
  matchers: Matchers;
  objects: ObjectSpecimen[];
  arrays: ArraySpecimen[];
  hasScalars: boolean;
  group?: Group;
  arrayGroup?: ArrayGroup;
  /** Why the site has the type of another. */
  sharing?: Decision;
  /** Set when nothing inside the values is to be typed. */
  opaque?: Decision;
};

export type ObjectForm =
  /** `alike` is for a record too wide to decide field by field. Fields that guidance does not name have one type. */
  | { kind: 'record'; ignoreCase: boolean; alike?: true }
  | { kind: 'dict'; fixed: string[]; freeForm: boolean }
  | { kind: 'tagged'; keys: string[] }
  | { kind: 'marked'; markers: string[] };

export type ArrayForm = { kind: 'list' } | { kind: 'tuple'; length: number } | { kind: 'pair' };

export type Choice<Form> = {
  form: Form;
  decisions: Decision[];
  tagCandidates: TagCandidate[];
  /** The guess, where guidance says just the same. */
  confirmed?: Decision;
};

/** Accepting a guess should change no other, so those are made as if it were still one. */
export function guessOf({ decisions: [decision], confirmed }: Choice<ObjectForm>): Decision | undefined {
  return decision?.source === 'inferred' ? decision : confirmed;
}

type GroupOf<Form> = {
  /** The first is where it was found. */
  sites: Site[];
  matchers: Matchers;
  choice: Choice<Form>;
  /** By key, branch or position, or under `restName` or `itemName`. */
  children: Map<ChildName, Site>;
  /** How many containers there were when the choice was made. */
  decidedAt: number;
};

/** The objects of one type, from every site that has it. */
export type Group = GroupOf<ObjectForm> & {
  kind: 'group';
  objects: Set<ObjectSpecimen>;
  /** Objects that showed a tag to be none, as their value under its key is a container. */
  counterexamples: ObjectSpecimen[];
  /** Set for the payload of a tagged variant. The tag's keys are not among its fields. */
  tag: { keys: string[]; branch: string } | undefined;
  evidence?: { of: number; evidence: Evidence };
  /** The keys that its sites stand under, and their last nouns. */
  under: { keys: Set<string>; nouns: Set<string> };
  /** For a record of which a few objects have free keys too: the first such key. */
  freeKey?: string;
  mergedInto?: Group;
  /** The type that this one came closest to being. */
  rival?: { group: Group } & Omit<Verdict, 'score'>;
};

/** The arrays of one site, or of several that guidance makes one. */
export type ArrayGroup = GroupOf<ArrayForm> & { kind: 'arrayGroup'; arrays: ArraySpecimen[] };

export type ChildName = string | typeof restName;

export const restName = Symbol('rest');
export const itemName = '[]';

export function newSite(parent: Site['parent'], step: Site['step'], matchers: Matchers): Site {
  const isRoot = parent !== undefined && isAboveRoots(parent.matchers);
  const key = isRoot ? undefined : step?.kind === 'key' ? step.key : parent?.sites[0]?.key;
  return { parent, step, key, matchers: withSameAs(matchers), objects: [], arrays: [], hasScalars: false };
}

/** Whether a site is a field. The name of a root is no key, and says nothing of its samples. */
export const isField = ({ step, key }: Site): boolean => step?.kind === 'key' && key !== undefined;

export function tagOfSite({ parent, step }: Site): Group['tag'] {
  if (step?.kind !== 'tag' || parent?.kind !== 'group') return undefined;
  return { keys: step.tag.map(({ key }) => key), branch: tagBranch(step.tag.map(({ value }) => value)) };
}

export function isVariant(site: Site): boolean {
  return site.parent?.kind === 'group' && (site.step?.kind === 'tag' || site.step?.kind === 'variant');
}

export function addUnder({ under }: Group, { key }: Site): void {
  if (key === undefined) return;
  under.keys.add(key);
  under.nouns.add(lastNoun(key));
}

/** The group that stands for this one, after any merges. */
export const survivor = (group: Group): Group => (group.mergedInto ? survivor(group.mergedInto) : group);

/** Gathered anew only when the group has grown by a quarter, unless it must be `fresh`. */
export function evidenceOf(group: Group, fresh = false): Evidence {
  const { size } = group.objects;
  if (!group.evidence || size > group.evidence.of * (fresh ? 1 : 1.25)) {
    group.evidence = { of: size, evidence: gatherEvidence([...group.objects], group.tag?.keys, group.counterexamples) };
  }
  return group.evidence.evidence;
}

export const isDict = (node: Group | ArrayGroup): boolean => node.choice.form.kind === 'dict';

export const isGuessedDict = (group: Group): boolean =>
  isDict(group) && group.choice.decisions[0]?.source === 'inferred';

/** The sites that samples can still reach, breadth first. Deciding again leaves others behind. */
export function reachableSites(root: Site): Site[] {
  const sites = new Set([root]);
  const opened = new Set<Group | ArrayGroup>();
  for (const site of sites) {
    for (const node of site.opaque ? [] : [site.group, site.arrayGroup]) {
      if (!node || opened.has(node)) continue;
      opened.add(node);
      for (const child of node.children.values()) sites.add(child);
    }
  }
  return [...sites];
}

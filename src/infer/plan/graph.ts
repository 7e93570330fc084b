// The planner's working graph. Specimens are poured in at the root and run down through whatever is decided.
import type { Step } from '../../guidance/guidance.js';
import { entry } from '../../model/collections.js';
import { tagBranch } from '../../profile/branch.js';
import type { ArraySpecimen, ObjectSpecimen, Specimen } from '../../profile/specimen.js';
import type { Decision, TagCandidate } from '../analysis.js';
import { advance, annotationAt, type Cursors, namesKey, noCursors, partCursors, withTwins } from '../cursors.js';
import { branchStep, pairStep } from '../steps.js';
import { branchOf, type Evidence, gatherEvidence } from './evidence.js';
import { fitsPair } from './tuples.js';
import { markerOf } from './untagged.js';

/** A place where values land. It becomes a slot, unless it is a variant. */
export type Site = {
  parent: Group | Run | undefined;
  step: Step | undefined;
  /** The nearest key above, which names what stands here. */
  key: string | undefined;
  cursors: Cursors;
  objects: ObjectSpecimen[];
  arrays: ArraySpecimen[];
  hasScalars: boolean;
  group?: Group;
  run?: Run;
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

type Node<Form> = {
  /** The first is where it was found. */
  sites: Site[];
  cursors: Cursors;
  choice: Choice<Form>;
  /** By key, branch or position, or under `restName` or `itemName`. */
  children: Map<ChildName, Site>;
  /** How many containers there were when the choice was made. */
  decidedAt: number;
};

/** The objects of one type, from every site that has it. */
export type Group = Node<ObjectForm> & {
  kind: 'group';
  objects: Set<ObjectSpecimen>;
  /** Objects that showed a tag to be none, as their value under its key is a container. */
  misfits: ObjectSpecimen[];
  /** Set for the payload of a tagged variant. The tag's keys are not among its fields. */
  tag: { keys: string[]; branch: string } | undefined;
  evidence?: { of: number; evidence: Evidence };
  mergedInto?: Group;
};

/** The arrays of one site, or of several that guidance makes one. */
export type Run = Node<ArrayForm> & { kind: 'run'; arrays: ArraySpecimen[] };

/** The sites that hold containers and have not been decided, or must be again. */
export type Pending = Set<Site>;

type ChildName = string | typeof restName;

export const restName = Symbol('rest');
export const itemName = '[]';

export function newSite(parent: Site['parent'], step: Site['step'], cursors: Cursors): Site {
  const key = step?.kind === 'key' ? step.key : parent?.sites[0]?.key;
  return { parent, step, key, cursors: withTwins(cursors), objects: [], arrays: [], hasScalars: false };
}

export function tagOfSite({ parent, step }: Site): Group['tag'] {
  if (step?.kind !== 'tag' || parent?.kind !== 'group') return undefined;
  return { keys: step.tag.map(({ key }) => key), branch: tagBranch(step.tag.map(({ value }) => value)) };
}

export function isVariant(site: Site): boolean {
  return site.parent?.kind === 'group' && (site.step?.kind === 'tag' || site.step?.kind === 'variant');
}

/** The group that stands for this one, after any merges. */
export const survivor = (group: Group): Group => (group.mergedInto ? survivor(group.mergedInto) : group);

/** Gathered anew only when the group has grown by a quarter, unless it must be `fresh`. */
export function evidenceOf(group: Group, fresh = false): Evidence {
  const { size } = group.objects;
  if (!group.evidence || size > group.evidence.of * (fresh ? 1 : 1.25)) {
    group.evidence = { of: size, evidence: gatherEvidence([...group.objects], group.tag?.keys, group.misfits) };
  }
  return group.evidence.evidence;
}

export function pour(site: Site, value: Specimen, pending: Pending): void {
  if (value.kind === 'object') {
    site.objects.push(value);
    if (site.group) addObject(site.group, value, pending);
    else if (!site.opaque) pending.add(site);
  } else if (value.kind === 'array') {
    site.arrays.push(value);
    if (site.run) addArray(site.run, value, pending);
    else if (!site.opaque) pending.add(site);
  } else if (value.kind !== 'elided' && value.kind !== 'null') site.hasScalars = true;
}

const isDict = (node: Group | Run): boolean => node.choice.form.kind === 'dict';

function childOf(node: Group | Run, name: ChildName, step: () => Step): Site {
  return entry(node.children, name, () => newSite(node, step(), advance(node.cursors, step(), isDict(node))));
}

export function addObject(group: Group, object: ObjectSpecimen, pending: Pending): void {
  if (group.objects.has(object)) return;
  group.objects.add(object);
  routeObject(group, object, pending);
}

export function routeObject(group: Group, object: ObjectSpecimen, pending: Pending): void {
  const { form } = group.choice;
  if (form.kind === 'tagged' || form.kind === 'marked') {
    routeVariant(group, form, object, pending);
    return;
  }
  const { keys, values } = object;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    const value = values[index];
    if (key === undefined || !value || group.tag?.keys.includes(key)) continue;
    const isRest = form.kind === 'dict' ? !form.fixed.includes(key) : form.alike && !namesKey(group.cursors, key);
    const name = isRest ? restName : form.kind === 'record' && form.ignoreCase ? key.toLowerCase() : key;
    pour(group.children.get(name) ?? memberSite(group, name, key), value, pending);
  }
}

function memberSite(group: Group, name: ChildName, key: string): Site {
  return childOf(group, name, () => (name === restName ? { kind: 'values' } : { kind: 'key', key }));
}

function routeVariant(
  group: Group,
  form: Extract<ObjectForm, { kind: 'tagged' | 'marked' }>,
  object: ObjectSpecimen,
  pending: Pending,
): void {
  const branch = form.kind === 'tagged' ? branchOf(object, form.keys) : markerOf(object, form.markers);
  if (branch === undefined) noteMisfit(group, object, form);
  else pour(group.children.get(branch) ?? childOf(group, branch, () => branchStep(form, branch)), object, pending);
}

/** The evidence is a sample, and missed this object. The choice is made again with it. */
function noteMisfit(group: Group, object: ObjectSpecimen, form: ObjectForm): void {
  if (form.kind !== 'tagged' || group.misfits.some((known) => branchOf(known, form.keys) === undefined)) return;
  group.misfits.push(object);
  group.decidedAt = 0;
  group.evidence = undefined;
}

export function addArray(run: Run, array: ArraySpecimen, pending: Pending): void {
  run.arrays.push(array);
  routeArray(run, array, pending);
}

export function routeArray(run: Run, array: ArraySpecimen, pending: Pending): void {
  const { form } = run.choice;
  const [first, second] = array.items;
  if (form.kind === 'list') {
    const site = childOf(run, itemName, () => ({ kind: 'items' }));
    for (const item of array.items) pour(site, item, pending);
  } else if (form.kind === 'tuple') {
    if (array.size !== form.length) return;
    for (const [index, item] of array.items.entries()) {
      pour(
        childOf(run, String(index), () => ({ kind: 'index', index })),
        item,
        pending,
      );
    }
  } else if (fitsPair(array) && first?.kind === 'string') {
    const branch = tagBranch([first.value]);
    const site = childOf(run, branch, () => pairStep(branch));
    if (second) pour(site, second, pending);
  }
}

/** The part of the guidance at some cursors that bears on the plan. */
function structureAt(cursors: Cursors): string {
  const { as, fields, tag, tagging, markers, apart, ignoreCase } = annotationAt(cursors);
  const marks = [...cursors].filter((cursor) => cursor.isTarget || cursor.carriesTag).length;
  return JSON.stringify([as, fields, tag, tagging, markers, apart, ignoreCase, marks]);
}

/** Guidance that reaches a type from one site holds for it everywhere, so it is passed on to the children. */
export function addNodeCursors(node: Group | Run, cursors: Cursors, pending: Pending): void {
  const added = [...cursors].filter((cursor) => !node.cursors.has(cursor));
  if (added.length === 0) return;
  const before = structureAt(node.cursors);
  node.cursors = new Set([...node.cursors, ...added]);
  if (structureAt(node.cursors) !== before) node.decidedAt = 0;
  for (const child of node.children.values()) {
    if (child.step) addSiteCursors(child, withTwins(advance(new Set(added), child.step, isDict(node))), pending);
  }
}

function addSiteCursors(site: Site, cursors: Cursors, pending: Pending): void {
  if ([...cursors].every((cursor) => site.cursors.has(cursor))) return;
  const structure = (): string => structureAt(objectCursors(site)) + structureAt(arrayCursors(site));
  const before = structure();
  site.cursors = new Set([...site.cursors, ...cursors]);
  if (structure() !== before) {
    for (const node of [site.group, site.run]) if (node) node.sites = node.sites.filter((other) => other !== site);
    site.group = site.run = site.sharing = site.opaque = undefined;
    if (site.objects.length + site.arrays.length > 0) pending.add(site);
  }
  if (site.group) addNodeCursors(site.group, objectCursors(site), pending);
  if (site.run) addNodeCursors(site.run, arrayCursors(site), pending);
}

export function objectCursors({ cursors }: Site): Cursors {
  return cursors.size === 0 ? noCursors : withTwins(partCursors(cursors, 'Object'));
}

export function arrayCursors({ cursors }: Site): Cursors {
  return cursors.size === 0 ? noCursors : withTwins(partCursors(cursors, 'List'));
}

/** The sites that samples can still reach, breadth first. Deciding again leaves others behind. */
export function reachableSites(root: Site): Site[] {
  const sites = new Set([root]);
  const opened = new Set<Group | Run>();
  for (const site of sites) {
    for (const node of site.opaque ? [] : [site.group, site.run]) {
      if (!node || opened.has(node)) continue;
      opened.add(node);
      for (const child of node.children.values()) sites.add(child);
    }
  }
  return [...sites];
}

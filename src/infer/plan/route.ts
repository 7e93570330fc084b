// Sends each specimen from the root down to its site, through the choices made so far.
import type { Step } from '../../guidance/guidance.js';
import { advance, namesKey } from '../../guidance/matchers.js';
import { entry } from '../../model/collections.js';
import { tagBranch } from '../../profile/branch-key.js';
import type { ArraySpecimen, ObjectSpecimen, Specimen } from '../../survey/specimen.js';
import { branchStep, pairStep } from '../variant-steps.js';
import { fewestFreeKeys, freeKeysOf, oversized } from './evidence/free-keys.js';
import { branchTaken } from './evidence/read-specimens.js';
import { fitsPair } from './forms/tuples.js';
import {
  type ArrayGroup,
  type ChildName,
  type Group,
  isDict,
  itemName,
  newSite,
  type ObjectForm,
  restName,
  type Site,
} from './graph.js';
import type { GroupIndex } from './group-index.js';
import type { PendingSites } from './pending-sites.js';
import { markerOf } from './unions/untagged.js';

/** What routing keeps up to date. */
export type Lists = { pending: PendingSites; groups: GroupIndex };

export function route(site: Site, value: Specimen, planner: Lists): void {
  if (value.kind === 'object') {
    site.objects.push(value);
    if (site.group) addObject(site.group, value, planner);
    else if (!site.opaque) planner.pending.add(site);
  } else if (value.kind === 'array') {
    site.arrays.push(value);
    if (site.arrayGroup) addArray(site.arrayGroup, value, planner);
    else if (!site.opaque) planner.pending.add(site);
  } else if (value.kind !== 'elided' && value.kind !== 'null') site.hasScalars = true;
}

function childOf(node: Group | ArrayGroup, name: ChildName, step: () => Step): Site {
  return entry(node.children, name, () => newSite(node, step(), advance(node.matchers, step(), isDict(node))));
}

export function addObject(group: Group, object: ObjectSpecimen, planner: Lists): void {
  if (group.objects.has(object)) return;
  group.objects.add(object);
  routeObject(group, object, planner);
}

export function routeObject(group: Group, object: ObjectSpecimen, planner: Lists): void {
  const { form } = group.choice;
  if (form.kind === 'tagged' || form.kind === 'marked') {
    routeVariant(group, form, object, planner);
    return;
  }
  const { keys, values } = object;
  const { children, tag } = group;
  const fixed = form.kind === 'dict' ? form.fixed : undefined;
  const { alike, ignoreCase } = form.kind === 'record' ? form : { alike: false, ignoreCase: false };
  const free = object.size >= fewestFreeKeys ? noteFreeKeys(group, object) : undefined;
  for (let index = 0, { length } = keys; index < length; index++) {
    const key = keys[index];
    const value = values[index];
    if (key === undefined || !value || tag?.keys.includes(key)) continue;
    const isRest = fixed
      ? !children.has(key) && !fixed.includes(key)
      : (alike || free?.has(key)) && !children.has(key) && !namesKey(group.matchers, key);
    const name = isRest ? restName : ignoreCase ? key.toLowerCase() : key;
    route(children.get(name) ?? memberSite(group, name, key, planner), value, planner);
  }
  for (const key of fixed || alike || free ? [] : (object.leftOut ?? [])) {
    const name = ignoreCase ? key.toLowerCase() : key;
    if (!children.has(name) && !tag?.keys.includes(key)) memberSite(group, name, key, planner);
  }
}

/** Only a record that is a guess takes free keys. */
function noteFreeKeys(group: Group, object: ObjectSpecimen): Set<string> | undefined {
  const { form, decisions } = group.choice;
  if (form.kind !== 'record' || form.ignoreCase || decisions[0]?.source !== 'inferred') return undefined;
  const usual = group.evidence?.evidence;
  if (!usual || object.size < usual.members / usual.objects.length + fewestFreeKeys) return undefined;
  const free = object.size >= oversized(usual.objects) ? freeKeysOf(object, usual.keys) : undefined;
  group.freeKey ??= free?.values().next().value;
  return free;
}

function memberSite(group: Group, name: ChildName, key: string, { groups }: Lists): Site {
  if (name !== restName) groups.addField(group, key);
  return childOf(group, name, () => (name === restName ? { kind: 'values' } : { kind: 'key', key }));
}

function routeVariant(
  group: Group,
  form: Extract<ObjectForm, { kind: 'tagged' | 'marked' }>,
  object: ObjectSpecimen,
  planner: Lists,
): void {
  const branch = form.kind === 'tagged' ? branchTaken(object, form.keys) : markerOf(object, form.markers);
  if (branch === undefined) addCounterexample(group, object, form);
  else route(group.children.get(branch) ?? childOf(group, branch, () => branchStep(form, branch)), object, planner);
}

/** The evidence is a sample, and missed this object. The choice is made again with it. */
function addCounterexample(group: Group, object: ObjectSpecimen, form: ObjectForm): void {
  if (form.kind !== 'tagged' || group.counterexamples.some((known) => branchTaken(known, form.keys) === undefined))
    return;
  group.counterexamples.push(object);
  group.decidedAt = 0;
  group.evidence = undefined;
}

export function addArray(arrayGroup: ArrayGroup, array: ArraySpecimen, planner: Lists): void {
  arrayGroup.arrays.push(array);
  routeArray(arrayGroup, array, planner);
}

export function routeArray(arrayGroup: ArrayGroup, array: ArraySpecimen, planner: Lists): void {
  const { form } = arrayGroup.choice;
  const [first, second] = array.items;
  if (form.kind === 'list') {
    const site = childOf(arrayGroup, itemName, () => ({ kind: 'items' }));
    for (const item of array.items) route(site, item, planner);
  } else if (form.kind === 'tuple') {
    if (array.size !== form.length) return;
    for (const [index, item] of array.items.entries()) {
      route(
        childOf(arrayGroup, String(index), () => ({ kind: 'index', index })),
        item,
        planner,
      );
    }
  } else if (fitsPair(array) && first?.kind === 'string') {
    const branch = tagBranch([first.value]);
    const site = childOf(arrayGroup, branch, () => pairStep(branch));
    if (second) route(site, second, planner);
  }
}

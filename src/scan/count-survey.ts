import type { Tags } from '../json/tag-values.js';
import { asTag } from '../json/tag-values.js';
import { textOf } from '../json/tape/text.js';
import type { Scalar } from '../model/model.js';
import { tagBranch } from '../profile/branch-key.js';
import type { Plan, Routing } from '../profile/plan.js';
import type { Profile } from '../profile/profile.js';
import { branchOf, routingKeys } from '../profile/routing.js';
import { type ArraySpecimen, memberOf, type ObjectSpecimen, type Specimen, type Survey } from '../survey/specimen.js';
import type { Member } from './counters/layout-counter.js';
import { ProfileCounter } from './counters/profile-counter.js';
import type { SlotCounter } from './counters/slot-counter.js';

type Counting = { plan: Plan; counter: ProfileCounter };

/**
 * What a scan of the survey's samples would count. An elided container counts only as its kind.
 * A scalar has no offset of its own, so it is located at the container that holds it.
 */
export function countSurvey(survey: Survey, plan: Plan): Profile {
  const counting = { plan, counter: new ProfileCounter(plan) };
  for (const { at, value } of survey.samples) {
    counting.counter.locator.file = at.file;
    const slot = counting.counter.sample(at.offset);
    if (isPathOnly(value)) follow(counting, value, 0);
    else count(counting, value, slot, at.offset);
  }
  const samples = survey.samples.filter(({ value }) => !isPathOnly(value)).length;
  return { ...counting.counter.toProfile(), samples };
}

function isPathOnly(value: Specimen): boolean {
  return 'pathOnly' in value && value.pathOnly === true;
}

function startOf(value: Specimen, parentStart: number): number {
  return 'offset' in value ? value.offset : parentStart;
}

function count(counting: Counting, value: Specimen, slot: SlotCounter, parentStart: number): void {
  const start = startOf(value, parentStart);
  counting.counter.values++;
  if (value.kind === 'null') slot.addNull(start);
  else if (value.kind === 'bool') slot.addBool(value.value, start);
  else if (value.kind === 'string') slot.addString(textOf(value.clipped ? `${value.value}…` : value.value), start);
  else if (value.kind === 'elided') slot.kinds[value.was].add(slot.locator, start);
  else if (value.kind === 'array' || value.kind === 'object') {
    if (value.pathOnly) {
      slot.kinds[value.kind].add(slot.locator, start);
      follow(counting, value, Number(slot.id));
    } else if (value.kind === 'array') countArray(counting, value, slot);
    else countObject(counting, value, slot);
  } else if (value.kind === 'float') slot.addNumber(slot.kinds.float, start).add(value.value);
  else {
    const digits = textOf(BigInt(value.value).toString());
    slot.addNumber(slot.kinds.int, start).addInteger(value.value, digits, slot.locator, start);
  }
}

function countArray(counting: Counting, array: ArraySpecimen, slot: SlotCounter): void {
  const arrays = slot.addArray(array.offset);
  arrays?.addLength(array.size);
  const slots = arrays?.route(array.size, tagOf(array.items[0]), array.offset);
  const inPosition = array.items.length === array.size;
  for (const [index, item] of array.items.entries()) {
    const target = slots?.all ?? (inPosition ? slots?.each[index] : undefined);
    if (target) count(counting, item, target, array.offset);
    else counting.counter.values++;
  }
}

function countObject(counting: Counting, object: ObjectSpecimen, slot: SlotCounter): void {
  const objects = slot.addObject(object.offset);
  const layout = objects?.route(tagsOf(object, objects.routing), object.offset);
  if (!objects || !layout) return;
  const tagKeys = objects.routing.kind === 'tagged' ? objects.routing.keys : [];
  const seen = new Set<Member<SlotCounter>>();
  let size = object.size;
  for (const [index, key] of object.keys.entries()) {
    const value = object.values[index] as Specimen;
    if (tagKeys.includes(key)) {
      size--;
      counting.counter.values++;
      continue;
    }
    const member = layout.addOnce(textOf(key), seen, object.offset, startOf(value, object.offset));
    if (member.isNew) member.follow(object.keys[index - 1]);
    count(counting, value, member.slot, object.offset);
  }
  layout.sizes.add(size);
}

/** Goes down through path-only containers by the plan alone, and counts the witnesses at their ends. */
function follow(counting: Counting, value: Specimen, slotIndex: number | undefined): void {
  if (slotIndex === undefined || (value.kind !== 'array' && value.kind !== 'object')) return;
  const { plan, counter } = counting;
  const slot = plan.slots[slotIndex];
  if (!slot || slot.opaque) return;
  if (!value.pathOnly) count(counting, value, counter.plannedSlot(slotIndex), value.offset);
  else if (value.kind === 'array' && slot.arrays) {
    const { arrays } = slot;
    const tag = tagOf(value.items[0]);
    for (const [index, item] of value.items.entries()) {
      if (arrays.kind === 'list') follow(counting, item, arrays.item);
      else if (arrays.kind === 'pair')
        follow(counting, item, tag === undefined ? tag : arrays.branches.get(tagBranch([tag])));
      else if (value.items.length === arrays.positions.length) follow(counting, item, arrays.positions[index]);
    }
  } else if (value.kind === 'object' && slot.objects) {
    const { routing, branches } = slot.objects;
    const branch = branchOf(routing, tagsOf(value, routing));
    const layout = branch === undefined ? undefined : plan.layouts[branches.get(branch) ?? -1];
    for (const [index, key] of value.keys.entries()) {
      const field = layout?.fields.get(layout.ignoreCase ? key.toLowerCase() : key);
      follow(counting, value.values[index] as Specimen, field ?? layout?.rest);
    }
  }
}

function tagsOf(object: ObjectSpecimen, routing: Routing): Tags {
  const tags: Tags = new Map();
  for (const key of routingKeys(routing)) {
    const member = routing.kind === 'tagged' || object.keys.includes(key) ? memberOf(object, key) : undefined;
    if (member) tags.set(key, tagOf(member));
  }
  return tags;
}

function tagOf(value: Specimen | undefined): Scalar | undefined {
  return value && 'value' in value && !value.clipped ? asTag(value.value) : undefined;
}

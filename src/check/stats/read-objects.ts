import { splitNested } from '../../json/tag-values.js';
import { sum } from '../../model/collections.js';
import { isAbsent, type TagValue } from '../../model/model.js';
import { tagOfBranch } from '../../profile/branch-key.js';
import type { Routing } from '../../profile/plan.js';
import type { LayoutProfile, Tally } from '../../profile/profile.js';
import { entryText, isComplete } from '../../profile/value-table.js';
import { type ExpectedObject, type Member, memberKey } from '../paths/expected.js';
import { type Collector, someOf, type Visit } from './collector.js';
import { whyUnsure } from './corpus-stats.js';
import { noteDistinctKeys, slotOfValue, totalOf } from './slot-views.js';

/** The objects at a node that expects a record or a dict. */
export function readObjects(collector: Collector, visit: Visit, expected: ExpectedObject, all: Tally): void {
  const { node, slot, origin } = visit;
  const { objects } = slot;
  const holder = node.canonical;
  const uncounted = objects ? objects.unrouted : all;
  if (uncounted) collector.doubt(visit, whyUnsure.opaque, uncounted);
  for (const [name, branch] of objects?.branches ?? []) {
    const layout = collector.profile.layouts.get(branch.layout);
    if (!objects || !layout) continue;
    const present = new Set([...layout.fields].map(([key, { spelling }]) => memberKey(expected, spelling ?? key)));
    for (const [key, value] of tagsOf(objects.routing, name, layout)) {
      if (isAbsent(value)) continue;
      present.add(memberKey(expected, key));
      collector.queue.push({ node: holder.at(key), slot: slotOfValue(value, branch), origin });
    }
    for (const [key, member] of expected.members) {
      if (member.required && !present.has(String(key)) && !mayBeInRest(layout, expected, String(key)))
        collector.note(holder, 'missing', member, branch, origin);
    }
    const layoutOrigin = collector.enterLayout(holder, branch.layout);
    if (layoutOrigin) readLayout(collector, { ...visit, origin: layoutOrigin }, expected, layout);
  }
}

/** The keys that a branch's name stands for. One that leads into an inner object is counted there. */
export function tagsOf(routing: Routing, branch: string, { fields }: LayoutProfile): Map<string, TagValue> {
  if (routing.kind !== 'tagged') return new Map();
  const values = tagOfBranch(branch);
  const tags = routing.keys.map((key, index): [string, TagValue] => [key, values[index] ?? null]);
  return new Map(tags.filter(([key]) => !splitNested(key) || !fields.has(splitNested(key)?.[0] ?? '')));
}

/** Whether a key that is no field of a layout may have been counted with its free keys. */
export function mayBeInRest(
  { fields, rest }: LayoutProfile,
  { ignoreCase }: { ignoreCase?: true },
  key: string,
): boolean {
  if (!rest || fields.has(key) || rest.besides?.includes(key)) return false;
  return !isComplete(rest.keys) || ignoreCase === true || rest.keys.entries.has(key);
}

function readLayout(collector: Collector, visit: Visit, expected: ExpectedObject, layout: LayoutProfile): void {
  const { node, origin } = visit;
  const holder = node.canonical;
  if (layout.ignoreCase && !expected.ignoreCase) collector.doubt(visit, whyUnsure.anyCase, layout);
  const having = new Map<Member, number>();
  for (const [counted, field] of layout.fields) {
    const key = field.spelling ?? counted;
    const child = holder.at(key);
    having.set(child.member, (having.get(child.member) ?? 0) + field.count);
    if (child.member === expected.rest && collector.wantsDistinct) collector.at(node).distinct.listed.add(key);
    if (child.undeclared) {
      collector.count(child, field, origin);
      collector.leaveSlot(field.slot);
    } else {
      collector.visit(child, field.slot);
      // A key that an object has twice has all its values checked, and is present once.
      collector.stats.counts.add(child, -(field.duplicates ?? 0), 0);
    }
  }
  for (const [member, count] of having) {
    if (member.required && count < layout.count)
      collector.note(holder, 'missing', member, someOf(layout, layout.count - count), origin);
  }
  if (layout.rest) readRest(collector, visit, expected, layout, layout.rest);
}

function readRest(
  collector: Collector,
  visit: Visit,
  expected: ExpectedObject,
  layout: LayoutProfile,
  { slot, keys }: NonNullable<LayoutProfile['rest']>,
): void {
  const { origin } = visit;
  const holder = visit.node.canonical;
  const hasFields = [...expected.members.keys()].some((key) => mayBeInRest(layout, expected, String(key)));
  if (hasFields) collector.doubt(visit, whyUnsure.asDict, layout);
  if (expected.rest && !hasFields) {
    collector.visit(holder.child(expected.rest), slot);
    if (collector.wantsDistinct) noteDistinctKeys(collector.at(visit.node).distinct, keys);
    return;
  }
  collector.leaveSlot(slot);
  if (expected.rest) return;
  for (const [key, tally] of keys.entries) {
    const child = holder.at(entryText(key, tally));
    if (child.undeclared) collector.count(child, tally, origin);
  }
  const total = totalOf(collector.profile.slots.get(slot) ?? { kinds: {}, trues: 0 });
  const unlisted = (total?.count ?? 0) - sum([...keys.entries.values()].map(({ count }) => count));
  if (total && unlisted > 0 && !hasFields) collector.count(holder.otherKeys(), someOf(total, unlisted), origin);
}

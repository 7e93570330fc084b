// The values at a union whose variants have tags.
import { splitNested } from '../../json/tag-values.js';
import { sum } from '../../model/collections.js';
import { isAbsent, type Tagging, type TagValue } from '../../model/model.js';
import { tagOfBranch } from '../../profile/branch-key.js';
import type { Kind, LayoutProfile, SlotProfile, Tally } from '../../profile/profile.js';
import { noVariantMisfit } from '../paths/mismatches.js';
import { stepOfTag, variantWithTag } from '../paths/variants.js';
import { scalarOf } from '../values/value.js';
import type { Collector, Visit } from './collector.js';
import { type Occurrences, whyUnsure } from './corpus-stats.js';
import { mayBeInRest, tagsOf } from './read-objects.js';
import { kindsIn, listValues, slotOfValue, totalOf } from './slot-views.js';

/** `visit` has values of one kind. */
export function readTagged(collector: Collector, visit: Visit, tagging: Tagging, kind: Kind, all: Tally): void {
  if (tagging.kind === 'field' && kind === 'object') readTagFields(collector, visit, tagging.keys, all);
  else if (tagging.kind === 'wrapper' && kind === 'object') readWrappers(collector, visit, all);
  else if (tagging.kind === 'wrapper' && kind === 'string') readBareNames(collector, visit);
  else if (tagging.kind === 'pair' && kind === 'array') readPairs(collector, visit, all);
  else noteNoVariant(collector, visit, kind, all);
}

export function noteNoVariant(
  collector: Collector,
  { node, slot, origin }: Visit,
  kind: Kind,
  tally: Occurrences,
): void {
  if (kind !== 'null' || !node.expected.nullable) collector.note(node, 'misfits', noVariantMisfit(kind), tally, origin);
  collector.leaveInside(slot);
}

/** Hands values to the variant with their tag, or notes that the union has none. */
function route(collector: Collector, visit: Visit, tag: TagValue[], slot: SlotProfile): void {
  const holder = visit.node.canonical;
  const variant = variantWithTag(holder, tag);
  const tally = totalOf(slot);
  if (variant) collector.queue.push({ ...visit, node: variant, slot });
  else if (tally) {
    collector.note(holder, 'cases', stepOfTag(holder, tag), tally, visit.origin);
    collector.leaveInside(slot);
  }
}

/** The objects of each branch, as a slot of their own. */
export function branchesOf(collector: Collector, { objects }: SlotProfile): Branch[] {
  return [...(objects?.branches ?? [])].flatMap(([name, branch]) => {
    const layout = collector.profile.layouts.get(branch.layout);
    if (!objects || !layout) return [];
    const { routing } = objects;
    const tally = { count: branch.count, first: branch.first };
    const slot = { kinds: { object: tally }, trues: 0, objects: { routing, branches: new Map([[name, branch]]) } };
    return { slot, tally, id: branch.layout, layout, tags: tagsOf(routing, name, layout) };
  });
}

export type Branch = {
  slot: SlotProfile;
  tally: Tally;
  id: string;
  layout: LayoutProfile;
  tags: Map<string, TagValue>;
};

function readTagFields(collector: Collector, visit: Visit, keys: string[], all: Tally): void {
  const uncounted = visit.slot.objects ? visit.slot.objects.unrouted : all;
  if (uncounted) collector.doubt(visit, whyUnsure.opaque, uncounted);
  for (const { slot, tally, layout, tags } of branchesOf(collector, visit.slot)) {
    // The scanner looks for a key with a dot in an inner object too, and a model does not.
    const tag = keys.map((key) =>
      splitNested(key) && !collector.isSaved
        ? undefined
        : tags.has(key)
          ? tags.get(key)
          : soleValue(collector, layout, key),
    );
    if (tag.every((value) => value !== undefined)) route(collector, visit, tag, slot);
    else giveUp(collector, { ...visit, slot }, tally);
  }
}

/** What all the objects of a layout have under a key, if they agree. */
export function soleValue({ profile }: Collector, layout: LayoutProfile, key: string): TagValue | undefined {
  const field = layout.fields.get(key);
  if (!field) return mayBeInRest(layout, {}, key) || layout.ignoreCase ? undefined : { absent: true };
  const slot = field.count === layout.count ? profile.slots.get(field.slot) : undefined;
  const [[kind] = [], ...otherKinds] = slot ? kindsIn(slot) : [];
  if (!slot || !kind || kind === 'array' || kind === 'object' || otherKinds.length > 0) return undefined;
  const { listed, unlisted } = listValues(slot, kind);
  return listed[0] && listed.length === 1 && !unlisted ? scalarOf(listed[0][0]) : undefined;
}

export function giveUp(collector: Collector, visit: Visit, tally: Occurrences): void {
  collector.doubt(visit, whyUnsure.variants, tally);
  collector.leaveInside(visit.slot);
}

function readBareNames(collector: Collector, visit: Visit): void {
  const { expected } = visit.node;
  const names = expected.kind === 'union' ? expected.union.variants.map(({ tag }) => String(tag[0])) : [];
  const { listed, unlisted } = listValues(visit.slot, 'string', names);
  for (const [name, tally] of listed) route(collector, visit, [String(name)], slotOfValue(name, tally));
  if (unlisted) collector.doubt(visit, whyUnsure.unlisted, unlisted);
}

function readWrappers(collector: Collector, visit: Visit, all: Tally): void {
  const { objects } = visit.slot;
  const [only, ...others] = objects?.routing.kind === 'tagged' ? [] : branchesOf(collector, visit.slot);
  if (!only || others.length > 0) return void giveUp(collector, visit, all);
  const { sizes, rest, ignoreCase, fields } = only.layout;
  if (sizes.min !== 1 || sizes.max !== 1 || rest || ignoreCase) return void giveUp(collector, visit, all);
  const holder = visit.node.canonical;
  const origin = collector.enterLayout(holder, only.id);
  if (!origin) return;
  for (const [key, field] of fields) {
    const tally = { count: field.count, first: { ...field.first, isOuter: true as const } };
    const variant = variantWithTag(holder, [key]);
    if (variant?.expected.kind === 'object' && !variant.omitted) {
      collector.count(variant, tally, origin, tally.count);
      collector.note(variant, 'kinds', 'object', tally, origin);
      collector.visit(variant.at(key), field.slot);
    } else {
      route(collector, { ...visit, origin }, [key], { kinds: { object: tally }, trues: 0 });
      collector.leaveSlot(field.slot);
    }
  }
}

function readPairs(collector: Collector, visit: Visit, all: Tally): void {
  const { arrays } = visit.slot;
  if (arrays?.kind !== 'pair' || arrays.unrouted) return void giveUp(collector, visit, all);
  const branches = [...arrays.branches].map(([name, branch]) => ({ name, branch }));
  // A payload's slot may serve other places too, so the lengths tell whether each tag has one always or never.
  const alone = sum(branches.map(({ branch }) => (branch.slot === undefined ? branch.count : 0)));
  if (alone !== (arrays.byLength.get(1) ?? 0)) return void giveUp(collector, visit, all);
  for (const { name, branch } of branches) {
    const length = branch.slot === undefined ? 1 : 2;
    const tag = tagOfBranch(name).filter((value) => !isAbsent(value));
    route(collector, visit, tag, {
      kinds: { array: { count: branch.count, first: branch.first } },
      trues: 0,
      arrays: {
        kind: 'pair',
        lengths: { min: length, max: length, total: length * branch.count },
        byLength: new Map([[length, branch.count]]),
        branches: new Map([[name, branch]]),
      },
    });
  }
}

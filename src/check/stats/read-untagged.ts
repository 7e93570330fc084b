// The values at a union with no tags. Most are told apart by their kind. For the others a scan looks at each value, and
// of a saved profile there are only the counts to go by.
import { best } from '../../model/collections.js';
import { isAbsent } from '../../model/model.js';
import type { Kind, Tally } from '../../profile/profile.js';
import { dependsOnValue } from '../paths/mismatches.js';
import type { PathNode } from '../paths/path-node.js';
import { variantsOfKind } from '../paths/variants.js';
import { variantOf } from '../paths/walk.js';
import type { Collector, Visit } from './collector.js';
import { whyUnsure } from './corpus-stats.js';
import { mayBeInRest } from './read-objects.js';
import { type Branch, branchesOf, giveUp, noteNoVariant, soleValue } from './read-tagged.js';
import { listValues, slotOfValue } from './slot-views.js';

/** `visit` has values of one kind. */
export function readUntagged(collector: Collector, visit: Visit, kind: Kind, all: Tally): void {
  const candidates = variantsOfKind(visit.node.canonical, kind);
  const [first] = candidates;
  if (!first) noteNoVariant(collector, visit, kind, all);
  else if (kind !== 'object' && kind !== 'array') readScalarVariants(collector, visit, kind, candidates);
  else if (candidates.length === 1 && (collector.isSaved || takesAny(first, kind)))
    collector.queue.push({ ...visit, node: first });
  else if (!collector.isSaved) giveUp(collector, visit, all);
  else if (kind === 'object') readObjectVariants(collector, visit, candidates, all);
  else guess(collector, visit, first, all);
}

/** Whether a variant is the one for a container of its kind whatever that holds, as a tagged union is not. */
export function takesAny({ expected }: PathNode, kind: Kind): boolean {
  return expected.kind === 'any' || expected.kind === kind;
}

function readScalarVariants(collector: Collector, visit: Visit, kind: Kind, candidates: PathNode[]): void {
  const takesAll = ({ expected }: PathNode): boolean => expected.kind !== 'union' && !dependsOnValue(expected, kind);
  const [first, ...others] = candidates;
  if (first && (takesAll(first) || (others.length === 0 && kind !== 'float')))
    return void collector.queue.push({ ...visit, node: first });
  const known = candidates.flatMap(({ expected }) => (expected.kind === 'enum' ? [...expected.values] : []));
  const { listed, unlisted } = listValues(visit.slot, kind, known);
  const fallback = candidates.find(takesAll);
  if (unlisted && fallback) {
    collector.doubt(visit, whyUnsure.guessed, unlisted);
    return void collector.queue.push({ ...visit, node: fallback });
  }
  for (const [value, tally] of listed) {
    const variant = variantOf(visit.node.canonical, value);
    if (tally.first.isUnknown) collector.unsettled.add(visit.node);
    if (variant) collector.queue.push({ ...visit, node: variant, slot: slotOfValue(value, tally) });
    else noteNoVariant(collector, visit, kind, tally);
  }
  if (unlisted) collector.doubt(visit, whyUnsure.unlisted, unlisted);
}

function readObjectVariants(collector: Collector, visit: Visit, candidates: PathNode[], all: Tally): void {
  const uncounted = visit.slot.objects ? visit.slot.objects.unrouted : all;
  if (uncounted) collector.doubt(visit, whyUnsure.opaque, uncounted);
  for (const branch of branchesOf(collector, visit.slot)) {
    const faults = new Map(candidates.map((variant) => [variant, certainFaults(collector, variant, branch, 1)]));
    const possible = candidates.filter((variant) => faults.get(variant) === 0);
    const unknownKeys = (variant: PathNode): number =>
      [...branch.layout.fields.keys()].filter((key) => !variant.declares(key)).length;
    const nearest = best(candidates, (variant) => -1000 * (faults.get(variant) ?? 0) - unknownKeys(variant));
    if (!nearest) continue;
    if (possible.length > 1) guess(collector, { ...visit, slot: branch.slot }, nearest, branch.tally);
    else collector.queue.push({ ...visit, node: nearest, slot: branch.slot });
  }
}

/** If all the values fit this variant, nothing is wrong. What does not fit it may fit another, and so is no finding. */
function guess(collector: Collector, visit: Visit, variant: PathNode, tally: Tally): void {
  collector.doubt(visit, whyUnsure.guessed, tally);
  collector.leaveInside(visit.slot);
  collector.queue.push({ ...visit, node: variant, origin: { nodes: new Set([variant]), hasOthers: true } });
}

/** How many faults every object of a branch has as this variant. A wrong constant counts for more than any key. */
function certainFaults(collector: Collector, variant: PathNode, { layout, tags }: Branch, depth: number): number {
  const { expected } = variant;
  if (expected.kind !== 'object' || expected.ignoreCase || layout.ignoreCase) return 0;
  let faults = 0;
  for (const [given, member] of expected.members) {
    const key = String(given);
    const value = tags.has(key) ? tags.get(key) : soleValue(collector, layout, key);
    const field = layout.fields.get(key);
    if (value !== undefined && isAbsent(value)) faults += Number(member.required === true);
    else if (value !== undefined && member.constant) faults += value === member.constant.value ? 0 : 100;
    else if (depth > 0 && field?.count === layout.count && !mayBeInRest(layout, {}, key)) {
      const slot = collector.profile.slots.get(field.slot);
      const isAllObjects = slot && Object.keys(slot.kinds).join() === 'object' && !slot.objects?.unrouted;
      const inner = (isAllObjects ? branchesOf(collector, slot) : []).map((each) =>
        certainFaults(collector, variant.at(key), each, depth - 1),
      );
      faults += inner.length > 0 ? Math.min(...inner) : 0;
    }
  }
  const always = [...layout.fields].flatMap(([key, { count }]) => (count === layout.count ? key : []));
  const tagKeys = [...tags].flatMap(([key, value]) => (isAbsent(value) ? [] : key));
  return faults + [...always, ...tagKeys].filter((key) => !variant.declares(key)).length;
}

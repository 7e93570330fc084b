// Reads a profile along the unified paths of a model. The profile may have been counted under any plan, so what its
// counts cannot tell is noted as unsure, and never passed over.
import type { Id, Kind, Profile, SlotProfile, Tally } from '../../profile/profile.js';
import type { Member } from '../paths/expected.js';
import { kindMisfit, noVariantMisfit } from '../paths/mismatches.js';
import type { PathNode } from '../paths/path-node.js';
import type { ScalarValue } from '../values/value.js';
import { Collector, type Visit } from './collector.js';
import { type CorpusStats, joined, whyUnsure } from './corpus-stats.js';
import { readArrays, readEmptyAsList } from './read-arrays.js';
import { readObjects } from './read-objects.js';
import { readScalar, readScalars } from './read-scalars.js';
import { readTagged } from './read-tagged.js';
import { readUntagged } from './read-untagged.js';
import { kindsIn, noteDistinctScalars, onlyKind, totalOf } from './slot-views.js';

/** What all the values have in common that a splitter sent to one slot. */
export type Part =
  | { is: 'plain'; lacking?: Member[] }
  | { is: 'variant'; node: PathNode }
  /** They are the JSON inside the strings of another part. */
  | { is: 'inner'; node: PathNode }
  | { is: 'like'; value: ScalarValue }
  | { is: 'case'; label: string }
  | { is: 'misfit'; detail: string }
  | { is: 'no-variant' };

type Options = {
  isSaved?: boolean;
  wantsDistinct?: boolean;
  parts?: Map<Id, Part>;
  /** Of several roots, the one whose samples are read. */
  rootName?: string;
};

/** `unsettled` are the nodes where a scan that splits the values would tell more. */
export function readProfile(
  root: PathNode,
  profile: Profile,
  { isSaved = false, wantsDistinct = false, parts = new Map(), rootName }: Options,
): { stats: CorpusStats; unsettled: Set<PathNode> } {
  const collector = new Collector(profile, isSaved, wantsDistinct);
  if (rootName === undefined) collector.visit(root, '0');
  else enterRoot(collector, root, rootName);
  for (const given of collector.queue) {
    const visit = isSaved && given.node.holdsJson ? asStrings(collector, given) : given;
    const { node, slot } = visit;
    for (const own of ownSlots(profile, parts, slot)) count(collector, { ...visit, slot: own });
    if (node.isOpaque) collector.leaveInside(slot);
    else if (!slot.parts) for (const [kind, all] of kindsIn(slot)) readKind(collector, visit, kind, all);
    else for (const id of slot.parts) readPart(collector, visit, id, parts.get(id));
  }
  return collector;
}

function enterRoot(collector: Collector, root: PathNode, name: string): void {
  const { slots, layouts } = collector.profile;
  const fields = layouts.get(slots.get('0')?.objects?.branches.get('')?.layout ?? '')?.fields;
  collector.stats.samples = fields?.get(name)?.count ?? 0;
  for (const [key, { slot }] of fields ?? []) {
    if (key === name) collector.visit(root, slot);
    else collector.leaveSlot(slot);
  }
}

/** The slots that have the values of one that was split. */
function ownSlots(profile: Profile, parts: Map<Id, Part>, slot: SlotProfile | undefined): SlotProfile[] {
  if (!slot?.parts) return slot ? [slot] : [];
  return slot.parts.flatMap((id) =>
    parts.get(id)?.is === 'inner' ? [] : ownSlots(profile, parts, profile.slots.get(id)),
  );
}

function count(collector: Collector, { node, slot, origin }: Visit): void {
  const container = node.expected.kind === 'array' ? 'array' : 'object';
  for (const [kind, tally] of kindsIn(slot)) {
    collector.count(node, tally, origin, kind === container ? tally.count : 0);
    collector.note(node, 'kinds', kind, tally, origin);
  }
  if (collector.wantsDistinct) noteDistinctScalars(collector.at(node).distinct, slot);
}

/** Where guidance says that strings hold JSON, a saved profile has counted what they hold. */
function asStrings(collector: Collector, visit: Visit): Visit {
  const { node, slot } = visit;
  const { array, object, ...scalars } = slot.kinds;
  const { arrays, objects, ...outer } = slot;
  const inner = { kinds: { ...(array && { array }), ...(object && { object }) }, trues: 0, arrays, objects };
  const total = totalOf(inner);
  if (!total) return visit;
  const [inside] = node.expected.kind === 'string' && !node.omitted ? node.canonical.declared() : [];
  if (inside) collector.queue.push({ ...visit, node: inside, slot: inner });
  else collector.leaveInside(inner);
  collector.at(node).distinct.hasMore = true;
  return { ...visit, slot: { ...outer, kinds: { ...scalars, string: joined(scalars.string, total) } } };
}

function readKind(collector: Collector, visit: Visit, kind: Kind, all: Tally): void {
  const { node, slot, origin } = visit;
  // The members of a container must be those that the canonical node has children for.
  const { expected } = kind === 'object' ? node.canonical : node;
  if (expected.kind === 'union') {
    const { tagging } = expected.union;
    const ofKind = { ...visit, slot: onlyKind(slot, kind) };
    if (tagging.kind === 'untagged') readUntagged(collector, ofKind, kind, all);
    else readTagged(collector, ofKind, tagging, kind, all);
  } else if (kind === 'string' && expected.kind === 'string') {
    if (!(collector.isSaved && node.holdsJson)) collector.doubt(visit, whyUnsure.inString, all);
  } else if (kind !== 'object' && kind !== 'array') readScalars(collector, visit, kind, all);
  else if (kind === 'object' && expected.kind === 'object') readObjects(collector, visit, expected, all);
  else if (kind === 'array' && expected.kind === 'array') readArrays(collector, visit, expected, all);
  else if (expected.kind === 'object' && expected.emptyAsList) readEmptyAsList(collector, visit, all);
  else {
    collector.note(node, 'misfits', kindMisfit(expected, kind), all, origin);
    collector.leaveInside(onlyKind(slot, kind));
  }
}

function readPart(collector: Collector, whole: Visit, id: Id, part: Part | undefined): void {
  const slot = collector.profile.slots.get(id);
  if (!slot || !part) return;
  if (part.is === 'variant' || part.is === 'inner') return void collector.visit(part.node, id);
  const { node, origin } = whole;
  const visit = { ...whole, slot };
  for (const [kind, all] of kindsIn(slot)) {
    if (part.is === 'like') readScalar(collector, visit, part.value, all);
    else if (part.is === 'misfit') collector.note(node, 'misfits', part.detail, all, origin);
    else if (part.is === 'no-variant') collector.note(node, 'misfits', noVariantMisfit(kind), all, origin);
    else if (part.is === 'case')
      collector.note(node.expected.kind === 'union' ? node.canonical : node, 'cases', part.label, all, origin);
    else {
      // The layout has the count, and this has the example.
      for (const member of part.lacking ?? [])
        collector.note(node.canonical, 'missing', member, { ...all, count: 0 }, origin);
      if (kind === 'object' || kind === 'array') readKind(collector, visit, kind, all);
    }
  }
}

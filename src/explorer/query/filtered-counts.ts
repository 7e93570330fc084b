// The same places and types, with the numbers of only some samples.
import type { Corpus } from '../../corpus/corpus.js';
import type { Analysis, Child, Place } from '../../infer/analysis.js';
import { slotOfKinds, valueCount } from '../../infer/describe/draft/common.js';
import { emptySlot } from '../../infer/describe/node.js';
import type { ReadOptions } from '../../json/options.js';
import type { Plan } from '../../profile/plan.js';
import type { Id, Kind, LayoutProfile, Profile, SlotProfile, Tally } from '../../profile/profile.js';
import { mergeTallies } from '../../profile/tally.js';
import { CountSink } from '../../scan/counting-sink.js';
import type { Condition } from './condition.js';
import { type Guard, type Link, linkTo } from './links.js';
import { sift } from './sieve.js';

/** Counts under the plan of the whole corpus, so that each slot is the same place in both profiles. */
export async function countFiltered(
  corpus: Corpus,
  plan: Plan,
  options: ReadOptions,
  sifting: { filters: Condition[]; signal: AbortSignal; onPause: (bytes: number) => void },
): Promise<Profile> {
  const sink = new CountSink(plan, options);
  await sift(corpus, options, sifting, sink);
  return sink.partial().profile;
}

/** `whole` with the numbers of `part`. Nothing is guessed again, so the tree keeps its rows. */
export function withCounts(whole: Analysis, part: Profile): Analysis {
  const links = new Map([...whole.places.values()].map((place) => [place, linksOf(whole, place)]));
  const slots = new Map<string, SlotProfile>();
  const layoutIds = new Map<string, Id>();

  /** A variant that stays on its parent's value has no slot in the profile, and takes its share of the parent's. */
  const fill = (place: Place, slot: SlotProfile): void => {
    slots.set(place.path, slot);
    for (const { child, guard, move } of links.get(place) ?? []) {
      const inner = whole.places.get(child.place);
      if (!guard || move || !inner) continue;
      if (guard.kind === 'kinds') {
        fill(inner, slotOfKinds(slot, guard.kinds));
        continue;
      }
      const layout = guard.kind === 'branch' ? place.slot.objects?.branches.get(guard.branch)?.layout : undefined;
      if (layout !== undefined && !layoutIds.has(inner.path)) layoutIds.set(inner.path, layout);
      const [kind = 'object'] = Object.keys(inner.slot.kinds) as Kind[];
      const [tally, known] = [tallyOf(guard, slot), slots.get(inner.path)?.kinds[kind]];
      if (tally) slots.set(inner.path, { kinds: { [kind]: known ? mergeTallies(known, tally) : tally }, trues: 0 });
    }
  };
  const slotIds = new Map<string, Id | undefined>([['$', '0']]);
  for (const [place, own] of links) {
    for (const link of own) if (link.move) slotIds.set(link.child.place, slotBehind(place, link));
  }
  for (const [path, id] of slotIds) {
    const place = whole.places.get(path);
    if (place) fill(place, part.slots.get(id ?? '') ?? emptySlot);
  }

  const slotAt = (path: string): SlotProfile => slots.get(path) ?? emptySlot;
  const recounted = (place: Place): Place => {
    const slot = slotAt(place.path);
    const [branch] = place.slot.objects?.branches.values() ?? [];
    const layout = place.layout && part.layouts.get(layoutIds.get(place.path) ?? branch?.layout ?? '');
    const children = (links.get(place) ?? []).map(
      (link): Child => ({ ...link.child, ...presence(place, link, slot, layout, slotAt(link.child.place)) }),
    );
    return { ...place, slot, layout, children, count: valueCount(slot) };
  };
  const places = new Map(Array.from(whole.places, ([path, place]) => [path, recounted(place)]));
  return { ...whole, places, samples: part.samples, values: part.values, unseen: undefined };
}

type ChildLink = Link & { child: Child };

function linksOf(analysis: Analysis, place: Place): ChildLink[] {
  return place.children.map((child) => ({ ...linkTo(analysis, place, child), child }));
}

function slotBehind({ layout, slot: { arrays } }: Place, { guard, move }: Link): Id | undefined {
  if (move?.kind === 'key') return layout?.fields.get(move.key)?.slot;
  if (move?.kind === 'rest') return layout?.rest?.slot;
  if (arrays?.kind === 'list') return arrays.item;
  if (arrays?.kind === 'tuple') return move?.kind === 'index' ? arrays.positions[move.index] : undefined;
  return guard?.kind === 'pair' ? arrays?.branches.get(guard.branch)?.slot : undefined;
}

function tallyOf(guard: Guard, { objects, arrays, strings }: SlotProfile): Tally | undefined {
  const found =
    guard.kind === 'branch'
      ? objects?.branches.get(guard.branch)
      : guard.kind === 'pair' && arrays?.kind === 'pair'
        ? arrays.branches.get(guard.branch)
        : guard.kind === 'string'
          ? strings?.values.entries.get(guard.key)
          : undefined;
  return found && { count: found.count, first: found.first };
}

function presence(
  { form }: Place,
  { child, guard, move }: ChildLink,
  slot: SlotProfile,
  layout: LayoutProfile | undefined,
  inner: SlotProfile,
): Pick<Child, 'count' | 'of'> {
  const isVariant = child.role === 'variant';
  const objects = layout?.count ?? 0;
  // Beside the objects of a wrapper union, strings are its bare variants.
  const wrapped = objects + (isVariant ? (slot.kinds.string?.count ?? 0) : 0);
  if (move?.kind === 'key') return { count: layout?.fields.get(move.key)?.count ?? 0, of: wrapped };
  if (!guard) return { count: valueCount(inner), of: valueCount(inner) };
  const count = guard.kind === 'kinds' ? valueCount(inner) : (tallyOf(guard, slot)?.count ?? 0);
  if (form === 'mixed') return { count, of: valueCount(slot) };
  return {
    count,
    of: guard.kind === 'string' ? wrapped : (slot.kinds[guard.kind === 'pair' ? 'array' : 'object']?.count ?? 0),
  };
}

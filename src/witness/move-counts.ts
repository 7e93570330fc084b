import { entry } from '../model/collections.js';
import { itemSlots, memberSlots } from '../profile/child-slots.js';
import { grownId, growthCaps, isGrown } from '../profile/growth.js';
import { mergeLayouts, mergeSlots, withoutUndefined } from '../profile/merge-slots.js';
import { keyTable, normalizeProfile } from '../profile/normalize.js';
import type { ArrayPlan, LayoutPlan, ObjectPlan, Plan, SlotPlan } from '../profile/plan.js';
import { fieldsBesideRest } from '../profile/plan.js';
import type {
  ArrayProfile,
  FieldProfile,
  Id,
  LayoutProfile,
  ObjectProfile,
  Profile,
  SlotProfile,
} from '../profile/profile.js';
import { routingKeys } from '../profile/routing.js';
import { inCorpusOrder, mergeInto, mergeOptional, mergeTallies } from '../profile/tally.js';
import { isComplete, mergeValueTables } from '../profile/value-table.js';
import { withinSamples } from '../profile/within-samples.js';
import { moveScalars, rerouted } from './move-rules.js';

/**
 * The profile that a scan with another plan would give, worked out without that scan. Counts can be
 * added together but never split, so it gives nothing if the plan parts what was counted as one.
 */
export function moveCounts(profile: Profile, plan: Plan): Profile | undefined {
  const moved = moveCountsExcept(profile, plan, () => false);
  return moved && withinSamples(normalizeProfile(moved.profile));
}

/** The containers of one kind in a slot, left out of a moved profile so that they can be counted again. */
export type Recount = { from: Id; to: Id; kind: 'array' | 'object'; count: number };

/** Leaves containers out, where `mayRecount` allows it, rather than give up. The profile is not normalized yet. */
export function moveCountsExcept(
  profile: Profile,
  plan: Plan,
  mayRecount: (recount: Recount) => boolean,
): { profile: Profile; recounts: Recount[] } | undefined {
  const mover = new CountMover(profile, plan, mayRecount);
  const moved = mover.run();
  return moved && { profile: moved, recounts: mover.recounts };
}

/** Where the counts of values go that the new plan does not look at. */
const dropped = '';

class CountMover {
  readonly recounts: Recount[] = [];
  private readonly mayRecount: (recount: Recount) => boolean;
  private readonly old: Profile;
  private readonly plan: Plan;
  private readonly slots = new Map<Id, SlotProfile[]>();
  private readonly layouts = new Map<Id, LayoutProfile[]>();
  /** From old ids to new. It is also the list of work, since a map can be walked as it grows. */
  private readonly slotMoves = new Map<Id, Id>();
  private readonly layoutMoves = new Map<Id, string>();
  private isPossible = true;

  constructor(old: Profile, plan: Plan, mayRecount: (recount: Recount) => boolean) {
    this.mayRecount = mayRecount;
    this.old = old;
    this.plan = plan;
  }

  run(): Profile | undefined {
    this.moveSlot('0', '0');
    for (const [from, to] of this.slotMoves) {
      const slot = this.old.slots.get(from);
      if (slot && to === dropped) this.dropInside(slot);
      else if (slot) this.addSlot(this.withoutRecounts(slot, from, to), to);
      if (!this.isPossible) return undefined;
    }
    const { samples, values } = this.old;
    const moved: Profile = { slots: new Map(), layouts: new Map(), samples, values };
    mergeInto(moved.slots, this.slots, mergeSlots);
    mergeInto(moved.layouts, this.layouts, mergeLayouts);
    return moved;
  }

  private require(condition: boolean): void {
    this.isPossible &&= condition;
  }

  private moveSlot(from: Id, to: Id): Id {
    this.require((this.slotMoves.get(from) ?? to) === to);
    this.slotMoves.set(from, to);
    return to;
  }

  /** True the first time. */
  private moveLayout(from: Id, to: string): boolean {
    const known = this.layoutMoves.get(from);
    this.require((known ?? to) === to);
    this.layoutMoves.set(from, to);
    return known === undefined;
  }

  /** What grew is a record or a list, so only a plan for something else can need a recount. */
  private withoutRecounts(slot: SlotProfile, from: Id, to: Id): SlotProfile {
    const plan = this.plan.slots[Number(to)];
    if (!plan || plan.opaque) return slot;
    const kept = { ...slot, kinds: { ...slot.kinds } };
    const isPlain = {
      array: (plan.arrays?.kind ?? 'list') === 'list',
      object: (plan.objects?.routing.kind ?? 'single') === 'single',
    };
    for (const kind of ['array', 'object'] as const) {
      const recount = { from, to, kind, count: slot.kinds[kind]?.count ?? 0 };
      if (recount.count === 0 || isPlain[kind] || !this.mayRecount(recount)) continue;
      this.recounts.push(recount);
      this.dropInside({ [`${kind}s`]: slot[`${kind}s`] });
      delete kept.kinds[kind];
      delete kept[`${kind}s`];
    }
    return kept;
  }

  private dropInside({ arrays, objects }: Partial<SlotProfile>): void {
    for (const item of itemSlots(arrays)) this.moveSlot(item, dropped);
    for (const { layout } of objects?.branches.values() ?? []) {
      if (!this.moveLayout(layout, dropped)) continue;
      for (const member of memberSlots(this.old.layouts.get(layout) as LayoutProfile)) this.moveSlot(member, dropped);
    }
  }

  private addSlot(slot: SlotProfile, id: Id): void {
    const plan: SlotPlan = this.plan.slots[Number(id)] ?? {};
    const scalars = moveScalars(slot, plan);
    this.require(scalars !== undefined);
    const moved: SlotProfile = { kinds: slot.kinds, trues: slot.trues, ...scalars };
    if (plan.opaque) {
      moved.opaque = true;
      this.dropInside(slot);
    } else {
      this.require(!slot.opaque || !(slot.kinds.array || slot.kinds.object));
      if (slot.arrays) moved.arrays = this.moveArrays(slot.arrays, id, plan.arrays);
      if (slot.objects) moved.objects = this.moveObjects(slot.objects, id, plan.objects);
    }
    entry(this.slots, id, () => []).push(moved);
  }

  private moveArrays(arrays: ArrayProfile, id: Id, plan: ArrayPlan | undefined): ArrayProfile {
    const { lengths, byLength } = arrays;
    if (plan?.kind === 'tuple') {
      const { length } = plan.positions;
      const allFit = lengths.min === length && lengths.max === length;
      const isSameTuple = arrays.kind === 'tuple' && arrays.positions.length === length;
      this.require(isSameTuple || (arrays.kind === 'list' && allFit && length <= 1));
      for (const [index, item] of itemSlots(arrays).entries()) this.moveSlot(item, String(plan.positions[index]));
      return withoutUndefined({
        lengths,
        byLength,
        unrouted: arrays.unrouted,
        kind: 'tuple',
        positions: plan.positions.map(String),
      });
    }
    if (plan?.kind === 'pair') {
      this.require(arrays.kind === 'pair' && (!arrays.unrouted || arrays.branches.size < growthCaps.branches));
      if (arrays.kind !== 'pair') return arrays;
      const branches = [...arrays.branches].map(([name, branch]) => {
        const target = String(plan.branches.get(name) ?? grownId.payload(id, name));
        if (branch.slot !== undefined) this.moveSlot(branch.slot, target);
        return [name, { ...branch, slot: target }] as const;
      });
      return { ...arrays, branches: new Map(branches) };
    }
    this.require(arrays.kind !== 'pair' && !arrays.unrouted);
    const item = String(plan?.item ?? grownId.item(id));
    for (const old of itemSlots(arrays)) this.moveSlot(old, item);
    return { lengths, byLength, kind: 'list', item };
  }

  private moveObjects(objects: ObjectProfile, id: Id, plan: ObjectPlan | undefined): ObjectProfile {
    const routing = plan?.routing ?? { kind: 'single' };
    this.require(
      !objects.unrouted || (isSame(objects.routing, routing) && objects.branches.size < growthCaps.branches),
    );
    const branches: ObjectProfile['branches'] = new Map();
    for (const [oldName, branch] of objects.branches) {
      const layout = this.old.layouts.get(branch.layout) as LayoutProfile;
      const route = isSame(objects.routing, routing)
        ? { name: oldName, tagKeys: [] }
        : rerouted(this.old, layout, objects.routing, routing);
      this.require(route !== undefined);
      if (!route) break;
      const target = String(plan?.branches.get(route.name) ?? grownId.layout(id, route.name));
      if (this.moveLayout(branch.layout, JSON.stringify([target, route.tagKeys])))
        this.addLayout(layout, target, route.tagKeys);
      const moved = { ...branch, layout: target };
      branches.set(route.name, mergeOptional(branches.get(route.name), moved, mergeTallies) ?? moved);
    }
    return { ...objects, routing, branches: inCorpusOrder(branches) };
  }

  /** `tagKeys` are fields that every object has once, and that become tags. */
  private addLayout(layout: LayoutProfile, id: Id, tagKeys: string[]): void {
    const plan: LayoutPlan = this.plan.layouts[Number(id)] ?? { fields: new Map() };
    const restSlot = String(plan.rest ?? grownId.rest(id));
    const fields = new Map<string, FieldProfile>();
    const folded: [string, FieldProfile][] = [];
    this.require(layout.ignoreCase === plan.ignoreCase);
    for (const [key, field] of layout.fields) {
      const planned = plan.fields.get(key);
      if (tagKeys.includes(key)) this.moveSlot(field.slot, dropped);
      else if (planned !== undefined || plan.rest === undefined) {
        fields.set(key, {
          ...field,
          slot: this.moveSlot(field.slot, String(planned ?? plan.others ?? grownId.field(id, key))),
        });
      } else {
        this.require(!layout.ignoreCase);
        this.moveSlot(field.slot, restSlot);
        folded.push([key, field]);
      }
    }
    let keys = folded.length > 0 ? keyTable(folded, this.old.samples) : undefined;
    if (layout.rest) {
      const { rest } = layout;
      const isNotInRest = (key: string): boolean =>
        layout.fields.has(key) ||
        rest.besides?.includes(key) ||
        (isComplete(rest.keys) && !layout.ignoreCase && !rest.keys.entries.has(key));
      this.require(
        (plan.rest !== undefined || (isGrown(rest.slot) && rest.keys.overflowed)) &&
          [...plan.fields.keys()].every(isNotInRest),
      );
      this.moveSlot(rest.slot, restSlot);
      keys = mergeOptional(keys, rest.keys, mergeValueTables);
    }
    const { min, max, total } = layout.sizes;
    const tags = tagKeys.length;
    const sizes = { min: min - tags, max: max - tags, total: total - tags * layout.count };
    const moved = withoutUndefined({
      ...layout,
      sizes,
      fields,
      rest: keys && { slot: restSlot, keys, ...fieldsBesideRest(plan) },
    });
    entry(this.layouts, id, () => []).push(moved);
  }
}

function isSame(a: ObjectPlan['routing'], b: ObjectPlan['routing']): boolean {
  return a.kind === b.kind && JSON.stringify(routingKeys(a)) === JSON.stringify(routingKeys(b));
}

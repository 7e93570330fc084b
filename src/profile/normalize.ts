import { entry } from '../model/collections.js';
import { itemSlots, memberSlots } from './child-slots.js';
import { grownId, growthCaps, isGrown } from './growth.js';
import { mergeLayouts, mergeSlots } from './merge-slots.js';
import type { ArrayProfile, FieldProfile, Id, LayoutProfile, Profile, SlotProfile, ValueTable } from './profile.js';
import { inKeyOrder, mergeInto } from './tally.js';
import { mergeValueTables, tableOf } from './value-table.js';

/**
 * Puts a profile in its one form, whatever order it was counted in: a layout that grew too wide has
 * only a rest for its unplanned keys, an opaque slot has nothing below it, and the kinds, slots and
 * layouts stand in a fixed order.
 */
export function normalizeProfile(profile: Profile): Profile {
  const work: Profile = { ...profile, slots: new Map(profile.slots), layouts: new Map(profile.layouts) };
  const slots = new Map<Id, SlotProfile>();
  const layouts = new Map<Id, LayoutProfile>();
  const reached = new Set<Id>(['0']);
  for (const id of reached) {
    const counted = work.slots.get(id);
    if (counted === undefined) continue;
    const slot = normalizeSlot(counted, work);
    slots.set(id, slot);
    for (const item of itemSlots(slot.arrays)) reached.add(item);
    for (const part of slot.parts ?? []) reached.add(part);
    for (const branch of slot.objects?.branches.values() ?? []) {
      if (layouts.has(branch.layout)) continue;
      const layout = normalizeLayout(branch.layout, work);
      layouts.set(branch.layout, layout);
      for (const member of memberSlots(layout)) reached.add(member);
    }
  }
  return { ...profile, slots: inKeyOrder(slots), layouts: inKeyOrder(layouts) };
}

function normalizeSlot(counted: SlotProfile, work: Profile): SlotProfile {
  const { arrays, objects, ...slot } = counted;
  slot.kinds = Object.fromEntries(kindOrder.flatMap((kind) => (slot.kinds[kind] ? [[kind, slot.kinds[kind]]] : [])));
  if (slot.opaque) return slot;
  return { ...slot, ...(arrays && { arrays: withReachedItems(arrays, work) }), ...(objects && { objects }) };
}

const kindOrder = ['null', 'bool', 'int', 'float', 'string', 'array', 'object'] as const;

function withReachedItems(arrays: ArrayProfile, work: Profile): ArrayProfile {
  if (arrays.kind === 'tuple') return arrays;
  if (arrays.kind === 'list') {
    const { item, ...list } = arrays;
    return item !== undefined && arrays.lengths.max > 0 && work.slots.has(item) ? arrays : list;
  }
  const branches = [...arrays.branches].map(([name, { slot, ...tally }]) => {
    return [name, slot !== undefined && work.slots.has(slot) ? { ...tally, slot } : tally] as const;
  });
  return { ...arrays, branches: new Map(branches) };
}

function normalizeLayout(id: Id, work: Profile): LayoutProfile {
  const layout = work.layouts.get(id) as LayoutProfile;
  const grown = [...layout.fields].filter(([, field]) => isGrown(field.slot));
  if (grown.length <= (layout.rest ? 0 : growthCaps.fields)) return layout;
  const slot = grownId.rest(id);
  foldSlots(
    work,
    grown.map(([, field]) => field.slot),
    slot,
  );
  const keys = keyTable(grown, work.samples);
  return {
    ...layout,
    fields: new Map([...layout.fields].filter(([, field]) => !isGrown(field.slot))),
    rest: { slot, keys: layout.rest ? mergeValueTables(layout.rest.keys, keys) : keys },
  };
}

/** The keys of fields, as a rest would have counted them. */
export function keyTable(fields: [string, FieldProfile][], samples: number): ValueTable {
  return tableOf(
    fields.map(([key, { count, first, duplicates = 0 }]) => [
      key,
      { count: count + duplicates, first, samples: Math.min(count, samples) },
    ]),
  );
}

/** Adds grown slots, and the lists and records that grew below them, to another. */
function foldSlots(work: Profile, from: Id[], into: Id): void {
  const pending = from.map((source): [Id, Id] => [source, into]);
  const [slots, layouts] = [new Map<Id, SlotProfile[]>(), new Map<Id, LayoutProfile[]>()];
  const move = (child: Id, target: Id): Id => {
    pending.push([child, target]);
    return target;
  };
  for (const [source, target] of pending) {
    const counted = work.slots.get(source);
    if (counted === undefined) continue;
    const slot = { ...counted };
    if (slot.arrays?.kind === 'list' && slot.arrays.item !== undefined) {
      slot.arrays = { ...slot.arrays, item: move(slot.arrays.item, grownId.item(target)) };
    }
    const branch = slot.objects?.branches.get('');
    if (slot.objects && branch) {
      const id = grownId.layout(target, '');
      const layout = { ...(work.layouts.get(branch.layout) as LayoutProfile) };
      layout.fields = new Map(
        [...layout.fields].map(([key, field]) => [key, { ...field, slot: move(field.slot, grownId.field(id, key)) }]),
      );
      if (layout.rest) layout.rest = { ...layout.rest, slot: move(layout.rest.slot, grownId.rest(id)) };
      entry(layouts, id, () => []).push(layout);
      slot.objects = { ...slot.objects, branches: new Map([['', { ...branch, layout: id }]]) };
    }
    entry(slots, target, () => []).push(slot);
  }
  mergeInto(work.slots, slots, mergeSlots);
  mergeInto(work.layouts, layouts, mergeLayouts);
}

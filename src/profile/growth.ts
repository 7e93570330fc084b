import type { Id, Profile } from './profile.js';

/** How far a profile may grow where its plan is silent. */
export const growthCaps = {
  /** Unplanned fields in one layout. Past it they all count as the layout's rest. */
  fields: 1000,
  /** The same, for fields that share a planned slot. */
  alikeFields: 100_000,
  /** Unplanned branches in one slot. Past it objects are unrouted. */
  branches: 5000,
  /** Unplanned slots and layouts in all. Past it new keys go to a rest, and slots that would grow are opaque. */
  inAll: 20_000,
};

export function isGrown(id: Id): boolean {
  return id.startsWith('+');
}

/** At least as many slots and layouts as a counter grew to count this profile. It is infinite if a cap was met. */
export function growthOf({ slots, layouts }: Profile): number {
  let grown = [...slots.keys(), ...layouts.keys()].filter(isGrown).length;
  for (const { objects, arrays } of slots.values()) {
    const pairs = arrays?.kind === 'pair' ? arrays.branches.size : 0;
    const branches = [...(objects?.branches.values() ?? [])].filter((branch) => isGrown(branch.layout)).length;
    if (Math.max(pairs, branches) > growthCaps.branches) return Number.POSITIVE_INFINITY;
    // A counter also grows slots for items that never come.
    grown += arrays ? 1 + pairs : 0;
  }
  return [...layouts.values()].some(({ rest }) => rest && isGrown(rest.slot)) ? Number.POSITIVE_INFINITY : grown;
}

export const grownId = {
  layout: (slot: Id, branch: string): Id => childId(slot, `{${branch}`),
  item: (slot: Id): Id => childId(slot, '['),
  payload: (slot: Id, branch: string): Id => childId(slot, `(${branch}`),
  field: (layout: Id, key: string): Id => childId(layout, `.${key}`),
  rest: (layout: Id): Id => childId(layout, '*'),
};

/** A 64-bit hash rather than the path itself, which can be a thousand long keys. */
function childId(parent: Id, step: string): Id {
  const path = parent + step;
  let low = 0x243f6a88;
  let high = 0x13198a2e;
  for (let index = 0; index < path.length; index++) {
    low = Math.imul(low ^ path.charCodeAt(index), 0x9e3779b1);
    high = Math.imul(high ^ (low >>> 13) ^ path.charCodeAt(index), 0x85ebca6b);
    low ^= high >>> 15;
  }
  return `+${(high >>> 0).toString(36)}-${(low >>> 0).toString(36)}`;
}

// Which guidance reaches each slot and layout of a profile.
import type { Step } from '../../guidance/guidance.js';
import { entry } from '../../model/collections.js';
import type { ArrayProfile, Id, Kind, LayoutProfile, Profile, SlotProfile } from '../../profile/profile.js';
import { advance, type Cursor, type Cursors, noCursors, type Part, partCursors } from '../cursors.js';
import { branchStep, pairStep } from '../steps.js';

export type Reach = { slots: Map<Id, Cursors>; layouts: Map<Id, Cursors> };

/** The order in which an untagged union tries the kinds. */
const kindsByPart: [Part, Kind[]][] = [
  ['Object', ['object']],
  ['List', ['array']],
  ['String', ['string']],
  ['Number', ['int', 'float']],
  ['Bool', ['bool']],
];

export const allParts = kindsByPart.map(([part]) => part);

export function kindsOfPart(part: Part): Kind[] {
  return kindsByPart.find(([each]) => each === part)?.[1] ?? [];
}

export function partsOf(slot: SlotProfile): Part[] {
  return kindsByPart.filter(([, kinds]) => kinds.some((kind) => slot.kinds[kind])).map(([part]) => part);
}

export function cursorsAt(reach: Reach, slot: Id, part?: Part): Cursors {
  const cursors = reach.slots.get(slot) ?? noCursors;
  return part ? partCursors(cursors, part) : cursors;
}

function arraySteps(arrays: ArrayProfile): [Step, Id | undefined][] {
  switch (arrays.kind) {
    case 'list':
      return [[{ kind: 'items' }, arrays.item]];
    case 'tuple':
      return arrays.positions.map((slot, index) => [{ kind: 'index', index }, slot]);
    case 'pair':
      return [...arrays.branches].map(([branch, { slot }]) => [pairStep(branch), slot]);
  }
}

function layoutSteps({ fields, rest }: LayoutProfile): [Step, Id | undefined][] {
  const keyed = [...fields].flatMap(([key, { slot, spelling = key }]) =>
    [...new Set([key, spelling])].map((each): [Step, Id] => [{ kind: 'key', key: each }, slot]),
  );
  return [...keyed, [{ kind: 'values' }, rest?.slot]];
}

/** `branchesOf` gives the layouts of a slot's variants, where its union has more than the slot has met. */
export function followGuidance(
  profile: Profile,
  root: Cursors,
  branchesOf: (slot: Id) => Map<string, { layout: Id }> | undefined = () => undefined,
): Reach {
  const slots = new Map<Id, Set<Cursor>>();
  const layouts = new Map<Id, Set<Cursor>>();
  const arrivals: [Id | undefined, Cursors][] = [['0', root]];

  const arrive = (seen: Map<Id, Set<Cursor>>, id: Id, cursors: Cursors): Cursors => {
    const known = entry(seen, id, () => new Set());
    const fresh = new Set([...cursors].filter((cursor) => !known.has(cursor)));
    for (const cursor of fresh) known.add(cursor);
    return fresh;
  };
  const leave = (cursors: Cursors, steps: [Step, Id | undefined][], inDict = false): void => {
    for (const [step, slot] of steps) arrivals.push([slot, advance(cursors, step, inDict)]);
  };

  for (const [id, cursors] of arrivals) {
    const slot = id === undefined ? undefined : profile.slots.get(id);
    if (id === undefined || cursors.size === 0) continue;
    const fresh = arrive(slots, id, cursors);
    if (!slot || fresh.size === 0) continue;
    if (slot.arrays) leave(partCursors(fresh, 'List'), arraySteps(slot.arrays));
    if (!slot.objects) continue;
    const { routing, branches } = slot.objects;
    const here = partCursors(fresh, 'Object');
    for (const [branch, { layout: layoutId }] of branchesOf(id) ?? branches) {
      const layout = profile.layouts.get(layoutId);
      const inner = arrive(
        layouts,
        layoutId,
        routing.kind === 'single' ? here : advance(here, branchStep(routing, branch)),
      );
      if (layout && inner.size > 0) leave(inner, layoutSteps(layout), layout.rest !== undefined);
    }
  }
  return { slots, layouts };
}

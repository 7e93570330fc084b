// Which guidance matches each slot and layout of a profile.
import type { Step } from '../../guidance/guidance.js';
import {
  advance,
  type KindName,
  kindMatchers,
  type Matcher,
  type Matchers,
  noMatchers,
} from '../../guidance/matchers.js';
import { entry } from '../../model/collections.js';
import type { ArrayProfile, Id, Kind, LayoutProfile, Profile, SlotProfile } from '../../profile/profile.js';
import { branchStep, pairStep } from '../variant-steps.js';

export type GuidanceMatches = { slots: Map<Id, Matchers>; layouts: Map<Id, Matchers> };

/** The order in which an untagged union tries the kinds. */
const kindsByName: [KindName, Kind[]][] = [
  ['Object', ['object']],
  ['List', ['array']],
  ['String', ['string']],
  ['Number', ['int', 'float']],
  ['Bool', ['bool']],
];

export const kindNames = kindsByName.map(([kindName]) => kindName);

export function kindsNamed(kindName: KindName): Kind[] {
  return kindsByName.find(([each]) => each === kindName)?.[1] ?? [];
}

export function kindNamesOf(slot: SlotProfile): KindName[] {
  return kindsByName.filter(([, kinds]) => kinds.some((kind) => slot.kinds[kind])).map(([kindName]) => kindName);
}

export function matchersAt(matches: GuidanceMatches, slot: Id, kindName?: KindName): Matchers {
  const matchers = matches.slots.get(slot) ?? noMatchers;
  return kindName ? kindMatchers(matchers, kindName) : matchers;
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
  root: Matchers,
  branchesOf: (slot: Id) => Map<string, { layout: Id }> | undefined = () => undefined,
): GuidanceMatches {
  const slots = new Map<Id, Set<Matcher>>();
  const layouts = new Map<Id, Set<Matcher>>();
  const arrivals: [Id | undefined, Matchers][] = [['0', root]];

  const arrive = (seen: Map<Id, Set<Matcher>>, id: Id, matchers: Matchers): Matchers => {
    const known = entry(seen, id, () => new Set());
    const fresh = new Set([...matchers].filter((matcher) => !known.has(matcher)));
    for (const matcher of fresh) known.add(matcher);
    return fresh;
  };
  const leave = (matchers: Matchers, steps: [Step, Id | undefined][], inDict = false): void => {
    for (const [step, slot] of steps) arrivals.push([slot, advance(matchers, step, inDict)]);
  };

  for (const [id, matchers] of arrivals) {
    const slot = id === undefined ? undefined : profile.slots.get(id);
    if (id === undefined || matchers.size === 0) continue;
    const fresh = arrive(slots, id, matchers);
    if (!slot || fresh.size === 0) continue;
    if (slot.arrays) leave(kindMatchers(fresh, 'List'), arraySteps(slot.arrays));
    if (!slot.objects) continue;
    const { routing, branches } = slot.objects;
    const here = kindMatchers(fresh, 'Object');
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

// Which places have one union. The planner has shared the variants already, and this finds the sets of them that go together.

import { annotationAt } from '../../../guidance/matchers.js';
import { best, groupBy, sum } from '../../../model/collections.js';
import { lacksTag, tagOfBranch } from '../../../profile/branch-key.js';
import type { Routing } from '../../../profile/plan.js';
import type { Id, ObjectProfile, Profile, Tally } from '../../../profile/profile.js';
import { mergeTallies } from '../../../profile/tally.js';
import type { Planned } from '../../plan/emit-plan.js';
import { type GuidanceMatches, matchersAt } from '../match-guidance.js';

type Branches = Map<string, Tally & { layout: Id }>;

export type SharedUnion = {
  slots: Id[];
  routing: Exclude<Routing, { kind: 'single' }>;
  branches: Branches;
  isPinned: boolean;
  isApart: boolean;
};

/** By slot. A slot with no union has met one variant only, and has that variant's type. */
export function findSharedUnions(profile: Profile, planned: Planned, matches: GuidanceMatches): Map<Id, SharedUnion> {
  const unionSlots = [...profile.slots].filter(([, slot]) => slot.objects && slot.objects.routing.kind !== 'single');
  const seeds = [...groupBy(unionSlots, ([id]) => planned.slots[Number(id)]?.group ?? id).values()]
    .flatMap((members) =>
      seedUnion(
        members.map(([id, slot]) => [id, slot.objects]),
        matches,
      ),
    )
    .sort((a, b) => b.branches.size - a.branches.size || size(b) - size(a) || Number(a.slots[0]) - Number(b.slots[0]));
  const keys = fieldKeys(profile);
  const unions: SharedUnion[] = [];
  for (const seed of seeds) {
    const isNarrow = seed.branches.size === 1 && !seed.isPinned;
    const open = seed.isApart ? [] : unions.filter((union) => !union.isApart && canJoin(seed, union, unions));
    const candidates = isNarrow ? open.filter((union) => continues(seed, union, keys)) : open;
    const union = best(candidates, (each) => sharedShare(seed, each) + Math.log1p(size(each)) / 1e3);
    if (union) {
      union.slots.push(...seed.slots);
      addBranches(union.branches, seed.branches);
    } else if (!isNarrow) unions.push(seed);
  }
  return new Map(unions.flatMap((union) => union.slots.map((slot) => [slot, union])));
}

function seedUnion(members: [Id, ObjectProfile | undefined][], matches: GuidanceMatches): SharedUnion[] {
  const routing = members[0]?.[1]?.routing;
  if (!routing || routing.kind === 'single') return [];
  const branches: Branches = new Map();
  for (const [, objects] of members) addBranches(branches, objects?.branches ?? new Map());
  const annotations = members.map(([id]) => annotationAt(matchersAt(matches, id, 'Object')));
  const isPinned = annotations.some(({ as, tag, markers }) => as === 'union' || (tag ?? markers) !== undefined);
  return [
    { slots: members.map(([id]) => id), routing, branches, isPinned, isApart: annotations.some(({ apart }) => apart) },
  ];
}

function addBranches(into: Branches, branches: Branches): void {
  for (const [branch, tally] of branches) {
    const known = into.get(branch);
    into.set(branch, known ? { ...mergeTallies(known, tally), layout: known.layout } : tally);
  }
}

const size = ({ branches }: SharedUnion): number => sum([...branches.values()].map(({ count }) => count));

const has = (union: SharedUnion, branch: string, layout: Id): boolean => union.branches.get(branch)?.layout === layout;

function sharedShare(seed: SharedUnion, union: SharedUnion): number {
  return (
    sum([...seed.branches].map(([branch, { layout, count }]) => (has(union, branch, layout) ? count : 0))) / size(seed)
  );
}

/** Mostly the union's variants, and none that means something else there or belongs to another union. */
function canJoin(seed: SharedUnion, union: SharedUnion, unions: SharedUnion[]): boolean {
  if (seed.routing.kind !== 'tagged' || JSON.stringify(seed.routing) !== JSON.stringify(union.routing)) return false;
  const foreign = [...seed.branches].filter(([branch, { layout }]) => !has(union, branch, layout));
  const isFree = ([branch, { layout }]: (typeof foreign)[number]): boolean =>
    !union.branches.has(branch) && !unions.some((other) => has(other, branch, layout));
  const isMostly = sharedShare(seed, union) >= 0.5 || 3 * foreign.length <= 2 * seed.branches.size;
  return isMostly && foreign.every(isFree);
}

/** The key that each slot stands under, with `[]` for each list between. */
function fieldKeys({ slots, layouts }: Profile): Map<Id, string> {
  const keys = new Map<Id, string>([['0', '$']]);
  for (const { fields } of layouts.values()) for (const [key, { slot }] of fields) keys.set(slot, `.${key}`);
  for (const [id, key] of keys) {
    const arrays = slots.get(id)?.arrays;
    if (arrays?.kind === 'list' && arrays.item && !keys.has(arrays.item)) keys.set(arrays.item, `${key}[]`);
  }
  return keys;
}

/**
 * A place that has met one variant only keeps to that variant, unless it could be chance: it is seldom
 * seen, or its tag is absent, or it is the top of a tree that goes on under the same key.
 */
function continues(seed: SharedUnion, union: SharedUnion, keys: Map<Id, string>): boolean {
  const key = keys.get(seed.slots[0] ?? '');
  const sameKey = union.slots.some((slot) => keys.get(slot) === key);
  const [branch = '[]'] = seed.branches.keys();
  const isDefault = lacksTag(tagOfBranch(branch));
  return isDefault || size(seed) < 8 || (sameKey && (size(seed) < 20 || key === undefined || key.endsWith('[]')));
}

// Counts can be added but never split. So where today's plan splits what saved profiles counted together, the profiles
// are opened under the plan that their own counts show: two places are one if any of the profiles has them as one.

import { entry, groupBy } from '../../model/collections.js';
import { itemSlots } from '../../profile/child-slots.js';
import { withoutUndefined } from '../../profile/merge-slots.js';
import type { ArrayPlan, LayoutPlan, ObjectPlan, Plan, Routing, SlotPlan } from '../../profile/plan.js';
import type { ArrayProfile, Id, LayoutProfile, Profile, SlotProfile } from '../../profile/profile.js';
import { rerouted } from '../../witness/move-rules.js';

/** A slot or layout of one of the profiles. Those that must be one lead, by `parent`, to the same. */
type Member<Counts> = { profile: Profile; counts: Counts; parent?: Member<Counts>; all: Member<Counts>[] };
type Slots = Member<SlotProfile>;
type Layouts = Member<LayoutProfile>;

const leaderOf = <Counts>(member: Member<Counts>): Member<Counts> => (member.parent ? leaderOf(member.parent) : member);

/** Slot 0 is the root of each profile. `moveCounts` tells whether they all fit, which two different unions do not. */
export function planOfCounts(profiles: Profile[]): Plan {
  const members = new Map<object, Slots | Layouts>();
  let joins = 0;

  function join<Counts extends SlotProfile | LayoutProfile>(
    found: [Profile, Counts | undefined][],
  ): Member<Counts> | undefined {
    const leaders = found.flatMap(([profile, counts]) => {
      if (!counts) return [];
      const member = entry(members, counts, () => ({ profile, counts, all: [] }) as Slots | Layouts) as Member<Counts>;
      if (member.all.length === 0) member.all.push(member);
      return [leaderOf(member)];
    });
    const [leader, ...others] = new Set(leaders);
    for (const other of others) {
      other.parent = leader;
      leader?.all.push(...other.all);
      joins++;
    }
    return leader;
  }

  function attempt(): Plan {
    const [slotIds, layoutIds] = [new Map<Slots | undefined, number>(), new Map<Layouts, number>()];
    const plan: Plan = { slots: [], layouts: [] };
    const slotOf: SlotOf = (found) =>
      entry(slotIds, join(found.map(([profile, id]) => [profile, profile.slots.get(id ?? '')])), () => slotIds.size);
    const layoutOf: SlotOf = (found) => {
      const layouts = join(found.map(([profile, id]) => [profile, profile.layouts.get(id ?? '')]));
      return layouts ? entry(layoutIds, layouts, () => plan.layouts.push(layoutPlan(layouts.all, slotOf)) - 1) : -1;
    };
    slotOf(profiles.map((profile) => [profile, '0']));
    for (const slots of slotIds.keys()) plan.slots.push(slots ? slotPlan(slots.all, slotOf, layoutOf) : {});
    return plan;
  }

  // Making two slots one makes their children one in turn, and some of those have been planned already.
  for (;;) {
    const before = joins;
    const plan = attempt();
    if (joins === before) return plan;
  }
}

/** Makes some slots, or layouts, one, and gives its index in the plan. */
type SlotOf = (found: [Profile, Id | undefined][]) => number;

function slotPlan(all: Slots[], slotOf: SlotOf, layoutOf: SlotOf): SlotPlan {
  const some = (test: (slot: SlotProfile) => unknown): true | undefined =>
    all.some(({ counts }) => test(counts)) || undefined;
  const flags = withoutUndefined({
    opaque: some(({ opaque }) => opaque),
    exact: some(({ strings, numbers }) => (strings ?? numbers)?.values.exact),
    spellings: some(({ strings }) => strings?.spellings),
  });
  return flags.opaque
    ? flags
    : withoutUndefined({ ...flags, arrays: arrayPlan(all, slotOf), objects: objectPlan(all, layoutOf) });
}

function arrayPlan(all: Slots[], slotOf: SlotOf): ArrayPlan | undefined {
  const found = all.flatMap(({ profile, counts: { arrays } }) => (arrays ? [{ profile, arrays }] : []));
  const first = found[0]?.arrays;
  if (!first) return undefined;
  const isAlike = (arrays: ArrayProfile): boolean =>
    arrays.kind === first.kind && (first.kind !== 'tuple' || itemSlots(arrays).length === first.positions.length);
  if (first.kind === 'list' || !found.every(({ arrays }) => isAlike(arrays))) {
    const items = found.flatMap(({ profile, arrays }) => itemSlots(arrays).map((id): [Profile, Id] => [profile, id]));
    return items.length > 0 ? { kind: 'list', item: slotOf(items) } : undefined;
  }
  if (first.kind === 'tuple') {
    const at = (index: number): number =>
      slotOf(found.map(({ profile, arrays }) => [profile, itemSlots(arrays)[index]]));
    return { kind: 'tuple', positions: first.positions.map((_, index) => at(index)) };
  }
  const branches = found.flatMap(({ profile, arrays }) =>
    arrays.kind === 'pair' ? [...arrays.branches].map(([name, { slot }]) => ({ name, profile, id: slot })) : [],
  );
  return { kind: 'pair', branches: byName(branches, slotOf) };
}

function objectPlan(all: Slots[], layoutOf: SlotOf): ObjectPlan | undefined {
  const found = all.flatMap(({ profile, counts: { objects } }) => (objects ? [{ profile, objects }] : []));
  const routings = [...new Map(found.map(({ objects: { routing } }) => [JSON.stringify(routing), routing])).values()];
  const [first] = routings;
  if (!first) return undefined;
  const routing: Routing =
    routings.find(({ kind }) => kind === 'tagged') ?? (routings.length === 1 ? first : { kind: 'single' });
  const branches = found.flatMap(({ profile, objects }) =>
    [...objects.branches].map(([name, { layout: id }]) => {
      const layout = profile.layouts.get(id);
      const isSame = JSON.stringify(objects.routing) === JSON.stringify(routing);
      return {
        name: isSame || !layout ? name : (rerouted(profile, layout, objects.routing, routing)?.name ?? name),
        profile,
        id,
      };
    }),
  );
  return { routing, branches: byName(branches, layoutOf) };
}

function layoutPlan(all: Layouts[], slotOf: SlotOf): LayoutPlan {
  const rests = all.flatMap(({ profile, counts: { rest } }) => (rest ? [{ profile, rest }] : []));
  // A rest that a scan grew has no `besides`: the keys beside it are the fields that it has.
  const isFixed = (key: string): boolean =>
    all.every(({ counts: { rest, fields } }) => !rest || fields.has(key) || rest.besides?.includes(key));
  const fields = all.flatMap(({ profile, counts }) =>
    [...counts.fields].map(([name, { slot: id }]) => ({ name, profile, id })),
  );
  const free = [
    ...rests.map(({ profile, rest }) => ({ profile, id: rest.slot })),
    ...fields.filter(({ name }) => !isFixed(name)),
  ];
  return withoutUndefined({
    fields: byName(
      fields.filter(({ name }) => isFixed(name)),
      slotOf,
    ),
    rest: rests.length > 0 ? slotOf(free.map(({ profile, id }) => [profile, id])) : undefined,
    ignoreCase: all.some(({ counts }) => counts.ignoreCase) || undefined,
  });
}

function byName(found: { name: string; profile: Profile; id: Id | undefined }[], indexOf: SlotOf): Map<string, number> {
  const groups = groupBy(found, ({ name }) => name);
  return new Map([...groups].map(([name, group]) => [name, indexOf(group.map(({ profile, id }) => [profile, id]))]));
}

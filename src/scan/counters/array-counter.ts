import type { TagValue } from '../../model/model.js';
import { tagBranch } from '../../profile/branch-key.js';
import { grownId, growthCaps } from '../../profile/growth.js';
import type { ArrayPlan } from '../../profile/plan.js';
import type { ArrayProfile } from '../../profile/profile.js';
import { type Gap, noteWitness, witnessesWanted } from '../gaps.js';
import type { Identified, Owner, SlotSource } from './counter-interfaces.js';
import { ExtentCounter, TallyCounter } from './tally-counters.js';

/** Where an array's items go: all to one slot, or each to the slot at its position, if there is one. */
export type ItemSlots<Slot> = { all: Slot | undefined; each: (Slot | undefined)[] };

type PairBranch<Slot> = { tally: TallyCounter; items: ItemSlots<Slot>; gap: Gap | undefined };

/** Arrays of this length or more are counted together. */
export const longArray = 17;

export class ArrayCounter<Slot extends Identified> {
  readonly kind: ArrayPlan['kind'];
  private readonly slot: Owner<SlotSource<Slot>>;
  private readonly lengths = new ExtentCounter();
  private readonly byLength: number[] = new Array(longArray + 1).fill(0);
  private readonly unrouted = new TallyCounter();
  private readonly items: ItemSlots<Slot> = { all: undefined, each: [] };
  private readonly branches = new Map<string, PairBranch<Slot>>();
  private grownBranches = 0;
  private readonly gap: Gap | undefined;
  private emptyGap: Gap | undefined = undefined;
  private unroutedGap: Gap | undefined = undefined;

  constructor(slot: Owner<SlotSource<Slot>>) {
    const { counter, id, depth, plan } = slot;
    this.slot = slot;
    this.kind = plan.arrays?.kind ?? 'list';
    const little = plan.wantsWitnesses || !plan.arrays;
    this.gap = little ? counter.gap(`${id} arrays`, witnessesWanted.container, depth) : undefined;
    if (!plan.arrays) {
      this.items.all = counter.growSlot(grownId.item(id), depth);
      this.emptyGap = counter.gap(`${id} empty arrays`, witnessesWanted.key, depth);
    } else if (plan.arrays.kind === 'list') this.items.all = counter.plannedSlot(plan.arrays.item);
    else if (plan.arrays.kind === 'tuple')
      this.items.each = plan.arrays.positions.map((index) => counter.plannedSlot(index));
  }

  addLength(length: number): void {
    this.lengths.add(length);
    (this.byLength[Math.min(length, longArray)] as number)++;
  }

  /** `tag` is the first item, if the plan is a pair and that item can be a tag. Gives nothing if no branch takes it. */
  route(length: number, tag: TagValue | undefined, start: number): ItemSlots<Slot> | undefined {
    const gap = length > 0 ? this.gap : this.emptyGap;
    if (gap !== undefined) noteWitness(gap, this.slot.locator, start);
    if (this.kind === 'list' || (this.kind === 'tuple' && length === this.items.each.length)) return this.items;
    const branch = this.kind === 'pair' && length <= 2 && tag !== undefined ? this.branch(tagBranch([tag])) : undefined;
    if (branch === undefined) return this.addUnrouted(start);
    branch.tally.add(this.slot.locator, start);
    if (branch.gap) noteWitness(branch.gap, this.slot.locator, start);
    return branch.items;
  }

  private branch(name: string): PairBranch<Slot> | undefined {
    const known = this.branches.get(name);
    if (known) return known;
    const { counter, id, depth, plan } = this.slot;
    const planned = plan.arrays?.kind === 'pair' ? plan.arrays.branches.get(name) : undefined;
    const isNew = planned === undefined;
    if (isNew && !counter.mayGrow(this.grownBranches++, growthCaps.branches)) return undefined;
    const payload = isNew ? counter.growSlot(grownId.payload(id, name), depth) : counter.plannedSlot(planned);
    const branch: PairBranch<Slot> = {
      tally: new TallyCounter(),
      items: { all: undefined, each: [undefined, payload] },
      gap: isNew ? counter.gap(`${id} pair ${name}`, witnessesWanted.container, depth) : undefined,
    };
    this.branches.set(name, branch);
    return branch;
  }

  private addUnrouted(start: number): undefined {
    const { counter, locator, id, depth } = this.slot;
    this.unrouted.add(locator, start);
    this.unroutedGap ??= counter.gap(`${id} unrouted arrays`, witnessesWanted.container, depth);
    noteWitness(this.unroutedGap, locator, start);
    return undefined;
  }

  /** Slots that no value reached are taken out later, by `normalizeProfile`. */
  toProfile(): ArrayProfile {
    const common = {
      lengths: this.lengths.toExtent(),
      byLength: new Map([...this.byLength.entries()].filter(([, count]) => count > 0)),
      ...(this.unrouted.count > 0 && { unrouted: this.unrouted.toTally() }),
    };
    switch (this.kind) {
      case 'list':
        return { ...common, kind: 'list', item: this.items.all?.id };
      case 'tuple':
        return { ...common, kind: 'tuple', positions: this.items.each.flatMap((slot) => slot?.id ?? []) };
      case 'pair': {
        const branches = [...this.branches].map(
          ([name, { tally, items }]) => [name, { ...tally.toTally(), slot: items.each[1]?.id }] as const,
        );
        return { ...common, kind: 'pair', branches: new Map(branches) };
      }
    }
  }
}

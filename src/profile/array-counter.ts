import type { TagValue } from '../model/model.js';
import { tagBranch } from './branch.js';
import { grownId, growthCaps } from './growth.js';
import type { ArrayPlan } from './plan.js';
import type { ArrayProfile } from './profile.js';
import type { SlotCounter } from './slot-counter.js';
import { type Surprise, sight, witnessesWanted } from './surprises.js';
import { ExtentCounter, TallyCounter } from './tally-counters.js';

/** Where an array's items go: all to one slot, or each to the slot at its position, if there is one. */
export type ItemSlots = { all: SlotCounter | undefined; each: (SlotCounter | undefined)[] };

type PairBranch = { tally: TallyCounter; items: ItemSlots; surprise: Surprise | undefined };

/** Arrays of this length or more are counted together. */
export const longArray = 17;

export class ArrayCounter {
  readonly kind: ArrayPlan['kind'];
  private readonly slot: SlotCounter;
  private readonly lengths = new ExtentCounter();
  private readonly byLength: number[] = new Array(longArray + 1).fill(0);
  private readonly misfits = new TallyCounter();
  private readonly items: ItemSlots = { all: undefined, each: [] };
  private readonly branches = new Map<string, PairBranch>();
  private grownBranches = 0;
  private readonly surprise: Surprise | undefined;
  private emptySurprise: Surprise | undefined = undefined;
  private misfitSurprise: Surprise | undefined = undefined;

  constructor(slot: SlotCounter) {
    const { counter, id, depth, plan } = slot;
    this.slot = slot;
    this.kind = plan.arrays?.kind ?? 'list';
    const little = plan.thin || !plan.arrays;
    this.surprise = little ? counter.surprise(`${id} arrays`, witnessesWanted.container, depth) : undefined;
    if (!plan.arrays) {
      this.items.all = counter.growSlot(grownId.item(id), depth);
      this.emptySurprise = counter.surprise(`${id} empty arrays`, witnessesWanted.key, depth);
    } else if (plan.arrays.kind === 'list') this.items.all = counter.plannedSlot(plan.arrays.item);
    else if (plan.arrays.kind === 'tuple')
      this.items.each = plan.arrays.positions.map((index) => counter.plannedSlot(index));
  }

  addLength(length: number): void {
    this.lengths.add(length);
    (this.byLength[Math.min(length, longArray)] as number)++;
  }

  /** `tag` is the first item, if the plan is a pair and that item can be a tag. Gives nothing for a misfit. */
  route(length: number, tag: TagValue | undefined, start: number): ItemSlots | undefined {
    const surprise = length > 0 ? this.surprise : this.emptySurprise;
    if (surprise !== undefined) sight(surprise, this.slot.cursor, start);
    if (this.kind === 'list' || (this.kind === 'tuple' && length === this.items.each.length)) return this.items;
    const branch = this.kind === 'pair' && length <= 2 && tag !== undefined ? this.branch(tagBranch([tag])) : undefined;
    if (branch === undefined) return this.misfit(start);
    branch.tally.add(this.slot.cursor, start);
    if (branch.surprise) sight(branch.surprise, this.slot.cursor, start);
    return branch.items;
  }

  private branch(name: string): PairBranch | undefined {
    const known = this.branches.get(name);
    if (known) return known;
    const { counter, id, depth, plan } = this.slot;
    const planned = plan.arrays?.kind === 'pair' ? plan.arrays.branches.get(name) : undefined;
    const isNew = planned === undefined;
    if (isNew && !counter.mayGrow(this.grownBranches++, growthCaps.branches)) return undefined;
    const payload = isNew ? counter.growSlot(grownId.payload(id, name), depth) : counter.plannedSlot(planned);
    const branch: PairBranch = {
      tally: new TallyCounter(),
      items: { all: undefined, each: [undefined, payload] },
      surprise: isNew ? counter.surprise(`${id} pair ${name}`, witnessesWanted.container, depth) : undefined,
    };
    this.branches.set(name, branch);
    return branch;
  }

  private misfit(start: number): undefined {
    const { counter, cursor, id, depth } = this.slot;
    this.misfits.add(cursor, start);
    this.misfitSurprise ??= counter.surprise(`${id} misfit arrays`, witnessesWanted.container, depth);
    sight(this.misfitSurprise, cursor, start);
    return undefined;
  }

  /** Slots that no value reached are taken out later, by `settleGrowth`. */
  toProfile(): ArrayProfile {
    const common = {
      lengths: this.lengths.toExtent(),
      byLength: new Map([...this.byLength.entries()].filter(([, count]) => count > 0)),
      ...(this.misfits.count > 0 && { misfits: this.misfits.toTally() }),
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

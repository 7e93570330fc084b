import { tagBranch } from './branch.js';
import { grownId, growthCaps } from './growth.js';
import type { LayoutCounter } from './layout-counter.js';
import type { Routing } from './plan.js';
import type { ObjectProfile } from './profile.js';
import { asTag, branchOf, routingKeys, type Tags } from './routing.js';
import type { SlotCounter } from './slot-counter.js';
import { type Surprise, sight, witnessesWanted } from './surprises.js';
import { TallyCounter } from './tally-counters.js';
import type { Text } from './text.js';
import { TextTable, tableOfTexts } from './text-table.js';

type Branch = { tally: TallyCounter; layout: LayoutCounter; surprise: Surprise | undefined };

export class ObjectCounter {
  readonly routing: Routing;
  readonly isSingle: boolean;
  readonly hasTags: boolean;
  readonly hasOneTag: boolean;
  /** The routing's keys, by their bytes. */
  readonly keys: TextTable<string>;
  /** The one branch, once it has been entered, if no object of it is a surprise. */
  usual: Branch | undefined = undefined;
  private readonly slot: SlotCounter;
  private readonly branches = new Map<string, Branch>();
  private readonly byTagText = new TextTable<Branch>();
  private only: Branch | undefined = undefined;
  private grownBranches = 0;
  private readonly misfits = new TallyCounter();
  private readonly surprise: Surprise | undefined;
  private misfitSurprise: Surprise | undefined = undefined;

  constructor(slot: SlotCounter) {
    const { counter, id, depth, plan } = slot;
    this.slot = slot;
    this.routing = plan.objects?.routing ?? { kind: 'single' };
    this.isSingle = this.routing.kind === 'single';
    this.hasTags = this.routing.kind === 'tagged';
    this.hasOneTag = this.hasTags && routingKeys(this.routing).length === 1;
    const little = plan.thin || !plan.objects;
    this.surprise = little ? counter.surprise(`${id} objects`, witnessesWanted.container, depth) : undefined;
    this.keys = tableOfTexts(routingKeys(this.routing));
  }

  /** Each way of routing counts the object in its branch, and gives nothing for a misfit. */
  route(tags: Tags, start: number): LayoutCounter | undefined {
    const name = branchOf(this.routing, tags);
    return this.enter(name === undefined ? undefined : this.branch(name), start);
  }

  routeSingle(start: number): LayoutCounter | undefined {
    this.only ??= this.branch('');
    if (this.surprise === undefined && this.only?.surprise === undefined) this.usual = this.only;
    return this.enter(this.only, start);
  }

  /** The short way for the usual union, which has one key and a string under it. */
  routeByString(tag: Text, start: number): LayoutCounter | undefined {
    let branch = this.byTagText.get(tag);
    if (branch === undefined) {
      const value = asTag(tag.toString());
      branch = value === undefined ? undefined : this.branch(tagBranch([value]));
      if (branch) this.byTagText.add(tag, branch);
    }
    return this.enter(branch, start);
  }

  private enter(branch: Branch | undefined, start: number): LayoutCounter | undefined {
    const { cursor } = this.slot;
    if (this.surprise !== undefined) sight(this.surprise, cursor, start);
    if (branch === undefined) return this.misfit(start);
    if (branch.surprise !== undefined) sight(branch.surprise, cursor, start);
    branch.tally.add(cursor, start);
    branch.layout.tally.add(cursor, start);
    return branch.layout;
  }

  private branch(name: string): Branch | undefined {
    const known = this.branches.get(name);
    if (known) return known;
    const { counter, id, depth, plan } = this.slot;
    const planned = plan.objects?.branches.get(name);
    const isNew = planned === undefined;
    if (isNew && this.hasTags && !counter.mayGrow(this.grownBranches++, growthCaps.branches)) return undefined;
    const branch: Branch = {
      tally: new TallyCounter(),
      layout: isNew ? counter.growLayout(grownId.layout(id, name), depth) : counter.plannedLayout(planned),
      surprise:
        isNew && plan.objects ? counter.surprise(`${id} branch ${name}`, witnessesWanted.container, depth) : undefined,
    };
    this.branches.set(name, branch);
    return branch;
  }

  private misfit(start: number): undefined {
    const { counter, cursor, id, depth } = this.slot;
    this.misfits.add(cursor, start);
    this.misfitSurprise ??= counter.surprise(`${id} misfit objects`, witnessesWanted.container, depth);
    sight(this.misfitSurprise, cursor, start);
    return undefined;
  }

  toProfile(): ObjectProfile {
    const branches = [...this.branches].map(
      ([name, { tally, layout }]) => [name, { ...tally.toTally(), layout: layout.id }] as const,
    );
    return {
      routing: this.routing,
      branches: new Map(branches),
      ...(this.misfits.count > 0 && { misfits: this.misfits.toTally() }),
    };
  }
}

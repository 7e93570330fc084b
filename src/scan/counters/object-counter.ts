import type { Tags } from '../../json/tag-values.js';
import { asTag, splitNested } from '../../json/tag-values.js';
import type { Text } from '../../json/tape/text.js';
import { TextTable, tableOfTexts } from '../../json/tape/text-table.js';
import { tagBranch } from '../../profile/branch-key.js';
import { grownId, growthCaps } from '../../profile/growth.js';
import type { Routing } from '../../profile/plan.js';
import type { Id, ObjectProfile } from '../../profile/profile.js';
import { branchOf, routingKeys } from '../../profile/routing.js';
import { type Gap, noteWitness, witnessesWanted } from '../gaps.js';
import type { Identified, Owner, SlotSource } from './counter-interfaces.js';
import type { LayoutCounter } from './layout-counter.js';
import { TallyCounter } from './tally-counters.js';

export type LayoutSource<Slot extends Identified> = SlotSource<Slot> & {
  plannedLayout(index: number): LayoutCounter<Slot>;
  growLayout(id: Id, parentDepth: number): LayoutCounter<Slot>;
};

type Branch<Slot extends Identified> = {
  tally: TallyCounter;
  layout: LayoutCounter<Slot>;
  gap: Gap | undefined;
};

export class ObjectCounter<Slot extends Identified> {
  readonly routing: Routing;
  readonly isSingle: boolean;
  readonly hasTags: boolean;
  readonly hasOneTag: boolean;
  /** The routing's keys, by their bytes. */
  readonly keys: TextTable<string>;
  /** The tag keys that may lead into an inner object. */
  readonly nestedKeys: string[];
  /** The one branch, once it has been entered, if no witness of it is wanted. */
  usual: Branch<Slot> | undefined = undefined;
  private readonly slot: Owner<LayoutSource<Slot>>;
  private readonly branches = new Map<string, Branch<Slot>>();
  private readonly byTagText = new TextTable<Branch<Slot>>();
  private only: Branch<Slot> | undefined = undefined;
  private grownBranches = 0;
  private readonly unrouted = new TallyCounter();
  private readonly gap: Gap | undefined;
  private unroutedGap: Gap | undefined = undefined;

  constructor(slot: Owner<LayoutSource<Slot>>) {
    const { counter, id, depth, plan } = slot;
    this.slot = slot;
    this.routing = plan.objects?.routing ?? { kind: 'single' };
    this.isSingle = this.routing.kind === 'single';
    this.hasTags = this.routing.kind === 'tagged';
    this.hasOneTag = this.hasTags && routingKeys(this.routing).length === 1;
    const little = plan.wantsWitnesses || !plan.objects;
    this.gap = little ? counter.gap(`${id} objects`, witnessesWanted.container, depth) : undefined;
    if (this.gap && plan.objects) this.gap.isForeseen = true;
    this.keys = tableOfTexts(routingKeys(this.routing));
    this.nestedKeys = this.hasTags ? routingKeys(this.routing).filter(splitNested) : [];
  }

  /** Each way of routing counts the object in its branch, and gives nothing if no branch takes it. */
  route(tags: Tags, start: number): LayoutCounter<Slot> | undefined {
    const name = branchOf(this.routing, tags);
    return this.enter(name === undefined ? undefined : this.branch(name), start);
  }

  routeSingle(start: number): LayoutCounter<Slot> | undefined {
    this.only ??= this.branch('');
    if (this.gap === undefined && this.only?.gap === undefined) this.usual = this.only;
    return this.enter(this.only, start);
  }

  /** The short way for the usual union, which has one key and a string under it. */
  routeByString(tag: Text, start: number): LayoutCounter<Slot> | undefined {
    let branch = this.byTagText.get(tag);
    if (branch === undefined) {
      const value = asTag(tag.toString());
      branch = value === undefined ? undefined : this.branch(tagBranch([value]));
      if (branch) this.byTagText.add(tag, branch);
    }
    return this.enter(branch, start);
  }

  private enter(branch: Branch<Slot> | undefined, start: number): LayoutCounter<Slot> | undefined {
    const { locator } = this.slot;
    if (this.gap !== undefined) noteWitness(this.gap, locator, start);
    if (branch === undefined) return this.addUnrouted(start);
    if (branch.gap !== undefined) noteWitness(branch.gap, locator, start);
    branch.tally.add(locator, start);
    branch.layout.tally.add(locator, start);
    return branch.layout;
  }

  private branch(name: string): Branch<Slot> | undefined {
    const known = this.branches.get(name);
    if (known) return known;
    const { counter, id, depth, plan } = this.slot;
    const planned = plan.objects?.branches.get(name);
    const isNew = planned === undefined;
    if (isNew && this.hasTags && !counter.mayGrow(this.grownBranches++, growthCaps.branches)) return undefined;
    const branch: Branch<Slot> = {
      tally: new TallyCounter(),
      layout: isNew ? counter.growLayout(grownId.layout(id, name), depth) : counter.plannedLayout(planned),
      gap: isNew && plan.objects ? counter.gap(`${id} branch ${name}`, witnessesWanted.container, depth) : undefined,
    };
    this.branches.set(name, branch);
    return branch;
  }

  private addUnrouted(start: number): undefined {
    const { counter, locator, id, depth } = this.slot;
    this.unrouted.add(locator, start);
    this.unroutedGap ??= counter.gap(`${id} unrouted objects`, witnessesWanted.container, depth);
    noteWitness(this.unroutedGap, locator, start);
    return undefined;
  }

  toProfile(): ObjectProfile {
    const branches = [...this.branches].map(
      ([name, { tally, layout }]) => [name, { ...tally.toTally(), layout: layout.id }] as const,
    );
    return {
      routing: this.routing,
      branches: new Map(branches),
      ...(this.unrouted.count > 0 && { unrouted: this.unrouted.toTally() }),
    };
  }
}

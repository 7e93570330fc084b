// A plan that counts each unified path of a model in a slot of its own.
import { entry } from '../../model/collections.js';
import { tagBranch } from '../../profile/branch-key.js';
import type { ArrayPlan, LayoutPlan, ObjectPlan, Plan, SlotPlan, Splitter, TableLimits } from '../../profile/plan.js';
import type { ExpectedObject } from '../paths/expected.js';
import type { PathNode } from '../paths/path-node.js';
import { variantsOfKind } from '../paths/variants.js';
import { mostDistinct } from '../stats/corpus-stats.js';
import { takesAny } from '../stats/read-untagged.js';

export type PlanOptions = {
  wantsDistinct: boolean;
  /** Gives nothing for a node whose values are counted as they come. */
  splitterFor?: (node: PathNode) => Splitter | undefined;
  /** A type has a node for each path to it, which can be too many to plan. Past this many, containers are opaque. */
  mostNodes?: number;
};

const noTable: TableLimits = { cap: 1, kept: 1, longest: 4 };
const distinctTable: TableLimits = { cap: mostDistinct, kept: 1, longest: 128 };

export class PathPlanner {
  readonly plan: Plan = { slots: [], layouts: [] };
  private readonly options: PlanOptions;
  private readonly slots = new Map<PathNode, number>();
  private readonly layouts = new Map<PathNode, number>();
  private readonly pending: (() => void)[] = [];
  /** The slot of the values that no path has. */
  private readonly uncounted: number;
  /** For the containers that the model has no place for, which the scan would otherwise follow. */
  private readonly unexpected: { objects: ObjectPlan; arrays: ArrayPlan };

  constructor(root: PathNode, options: PlanOptions) {
    this.options = options;
    this.slotOf(root);
    const item = this.plan.slots.push({ opaque: true, limits: noTable }) - 1;
    this.uncounted = item;
    const layout = this.plan.layouts.push({ fields: new Map(), rest: item, limits: noTable }) - 1;
    this.unexpected = { objects: single(layout), arrays: { kind: 'list', item } };
  }

  /** Plans the slots that have been asked for, and those below them, breadth first. */
  finish(): void {
    for (const work of this.pending) work();
    this.pending.length = 0;
  }

  /** A further slot for values of a node. */
  addSlot(node: PathNode): number {
    return this.later(() => {
      const splitter = this.options.splitterFor?.(node);
      return splitter ? { splitter } : this.slotPlan(node);
    });
  }

  /** A slot for values that have been split already. With `length`, they are arrays of that many items. */
  addPart(node: PathNode, looksInside: boolean, length?: number): number {
    return this.later(() => {
      if (!looksInside) return { opaque: true, limits: this.options.wantsDistinct ? distinctTable : noTable };
      return length === undefined ? this.slotPlan(node) : { arrays: this.tuple(node, length) };
    });
  }

  private later(make: () => SlotPlan): number {
    const index = this.plan.slots.push({}) - 1;
    this.pending.push(() => {
      this.plan.slots[index] = make();
    });
    return index;
  }

  private slotOf(node: PathNode): number {
    return entry(this.slots, node, () => this.addSlot(node));
  }

  private slotPlan(node: PathNode): SlotPlan {
    const { expected } = node;
    const limits = this.limitsFor(node);
    const isContainer = expected.kind === 'object' || expected.kind === 'array' || expected.kind === 'union';
    if (!isContainer || node.isOpaque || node.treeSize > (this.options.mostNodes ?? Number.POSITIVE_INFINITY))
      return { opaque: true, limits };
    const { objects, arrays } = this.unexpected;
    return { limits, objects: this.objectPlan(node) ?? objects, arrays: this.arrayPlan(node) ?? arrays };
  }

  private limitsFor({ expected }: PathNode): TableLimits {
    const cases = expected.kind === 'enum' ? expected.values : expected.kind === 'union' ? expected.members : undefined;
    if (cases) return { cap: cases.size + mostDistinct, kept: 1, longest: 4096 };
    return this.options.wantsDistinct ? distinctTable : noTable;
  }

  private objectPlan(node: PathNode): ObjectPlan | undefined {
    const { canonical } = node;
    const { expected } = canonical;
    if (node.isOpaque) return undefined;
    if (expected.kind === 'object') return single(this.layoutOf(node, expected));
    if (expected.kind !== 'union') return undefined;
    const { tagging } = expected.union;
    if (tagging.kind === 'untagged') return this.ofSoleVariant(canonical, 'object', (each) => this.objectPlan(each));
    if (tagging.kind === 'wrapper') return single(entry(this.layouts, canonical, () => this.wrapperLayout(canonical)));
    if (tagging.kind !== 'field') return undefined;
    const layoutOf = (variant: PathNode): number =>
      (this.objectPlan(variant) ?? this.unexpected.objects).branches.get('') ?? 0;
    const branches = new Map(canonical.declared().map((variant) => [branchOf(variant), layoutOf(variant)]));
    return { routing: { kind: 'tagged', keys: tagging.keys }, branches };
  }

  private arrayPlan(node: PathNode): ArrayPlan | undefined {
    const { expected, canonical } = node;
    if (node.isOpaque) return undefined;
    if (expected.kind === 'array')
      return expected.rest
        ? { kind: 'list', item: this.slotOf(canonical.at(0)) }
        : this.tuple(node, expected.members.size);
    if (expected.kind !== 'union') return undefined;
    const { tagging } = expected.union;
    if (tagging.kind === 'untagged') return this.ofSoleVariant(canonical, 'array', (each) => this.arrayPlan(each));
    if (tagging.kind !== 'pair') return undefined;
    return {
      kind: 'pair',
      branches: new Map(canonical.declared().map((each) => [branchOf(each), this.slotOf(each.at(1))])),
    };
  }

  private tuple({ canonical }: PathNode, length: number): ArrayPlan {
    return { kind: 'tuple', positions: Array.from({ length }, (_, index) => this.slotOf(canonical.at(index))) };
  }

  private ofSoleVariant<Result>(
    union: PathNode,
    kind: 'object' | 'array',
    plan: (variant: PathNode) => Result,
  ): Result | undefined {
    const [only, ...others] = variantsOfKind(union, kind);
    return only && others.length === 0 && takesAny(only, kind) ? plan(only) : undefined;
  }

  /** Each place of a dict has its own table of keys. */
  private layoutOf(node: PathNode, { members, rest, ignoreCase }: ExpectedObject): number {
    const holder = node.canonical;
    return entry(this.layouts, rest ? node : holder, () => {
      const fields = new Map([...members].map(([key, member]) => [String(key), this.slotOf(holder.child(member))]));
      const limits = this.options.wantsDistinct ? distinctTable : noTable;
      const others = rest ? { rest: this.slotOf(holder.child(rest)), limits } : { others: this.uncounted };
      return this.addLayout({ fields, ...others, ...(ignoreCase && { ignoreCase }) });
    });
  }

  private wrapperLayout(union: PathNode): number {
    const fields = union.declared().flatMap((variant): [string, number][] => {
      const key = String(variant.member.variant?.is.tag[0]);
      return variant.expected.kind === 'object' ? [[key, this.slotOf(variant.at(key))]] : [];
    });
    return this.addLayout({ fields: new Map(fields), others: this.uncounted });
  }

  private addLayout(layout: LayoutPlan): number {
    return this.plan.layouts.push(layout) - 1;
  }
}

function single(layout: number): ObjectPlan {
  return { routing: { kind: 'single' }, branches: new Map([['', layout]]) };
}

function branchOf({ member }: PathNode): string {
  return tagBranch(member.variant?.is.tag ?? []);
}

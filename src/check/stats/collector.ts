import { entry } from '../../model/collections.js';
import { itemSlots, memberSlots } from '../../profile/child-slots.js';
import type { Id, Profile, SlotProfile, Tally } from '../../profile/profile.js';
import { Counts } from '../paths/counts.js';
import type { PathNode } from '../paths/path-node.js';
import { type CorpusStats, joined, type Occurrences, type Origin, type PathStats, whyUnsure } from './corpus-stats.js';

/** Some values at a node: those of a slot, or the share of them that is one kind or one variant. */
export type Visit = { node: PathNode; slot: SlotProfile; origin: Origin };

type Tables = Pick<PathStats, 'kinds' | 'cases' | 'misfits' | 'missing' | 'unsure'>;
type LabelOf<Table> = Table extends Map<infer Label, Occurrences> ? Label : never;

/** Gathers stats while a profile is read along the unified paths, breadth first. */
export class Collector {
  readonly profile: Profile;
  readonly isSaved: boolean;
  readonly wantsDistinct: boolean;
  readonly stats: CorpusStats;
  readonly queue: Visit[] = [];
  /** Where a closer look at the samples would tell more. */
  readonly unsettled = new Set<PathNode>();
  private readonly slotOrigins = new Map<Id, Origin>();
  private readonly layoutOrigins = new Map<Id, Origin>();

  constructor(profile: Profile, isSaved: boolean, wantsDistinct: boolean) {
    this.profile = profile;
    this.isSaved = isSaved;
    this.wantsDistinct = wantsDistinct;
    this.stats = { samples: profile.samples, counts: new Counts(), byPath: new Map() };
  }

  at(node: PathNode): PathStats {
    return entry(this.stats.byPath, node, () => ({
      kinds: new Map(),
      cases: new Map(),
      declaredCases: new Map(),
      misfits: new Map(),
      missing: new Map(),
      unsure: new Map(),
      isIncomplete: false,
      distinct: { listed: new Set(), atLeast: 0, hasMore: false },
    }));
  }

  /** Has a slot read at a node, once however many ways lead there. */
  visit(node: PathNode, id: Id): void {
    const slot = this.profile.slots.get(id);
    const origin = originIn(this.slotOrigins, id);
    if (!slot || origin.nodes.has(node)) return;
    origin.nodes.add(node);
    this.queue.push({ node, slot, origin });
  }

  /** The origin of a layout's counts, the first time that it is read at a node. */
  enterLayout(holder: PathNode, id: Id): Origin | undefined {
    const origin = originIn(this.layoutOrigins, id);
    if (origin.nodes.has(holder)) return undefined;
    origin.nodes.add(holder);
    return origin;
  }

  /** Counts values at a node. `containers` of them are the objects or arrays that it expects. */
  count(node: PathNode, tally: Tally, origin: Origin, containers = 0): void {
    const here = this.at(node);
    here.all = joined(here.all, this.from(tally, origin));
    this.stats.counts.add(node, tally.count, containers);
  }

  note<Name extends keyof Tables>(
    node: PathNode,
    name: Name,
    label: LabelOf<Tables[Name]>,
    tally: Occurrences,
    origin: Origin,
  ): void {
    const table = this.at(node)[name] as Map<typeof label, Occurrences>;
    table.set(label, joined(table.get(label), this.from(tally, origin)));
    if (tally.first.isUnknown) this.unsettled.add(node);
  }

  doubt({ node, origin }: Visit, why: string, tally: Occurrences): void {
    this.note(node, 'unsure', why, tally, origin);
    if (why !== whyUnsure.fraction) this.at(node).isIncomplete = this.at(node.canonical).isIncomplete = true;
    this.unsettled.add(node);
  }

  /** No path follows these containers, so a place that shares their counts cannot take them for its own. */
  leaveInside(slot: Pick<SlotProfile, 'arrays' | 'objects'>): void {
    const pending = this.isSaved ? [slot] : [];
    const isFirst = (origins: Map<Id, Origin>, id: Id): boolean => {
      const origin = originIn(origins, id);
      const was = origin.hasOthers;
      origin.hasOthers = true;
      return !was;
    };
    for (const { arrays, objects } of pending) {
      const members = [...(objects?.branches.values() ?? [])].flatMap(({ layout: id }) => {
        const layout = isFirst(this.layoutOrigins, id) && this.profile.layouts.get(id);
        return layout ? memberSlots(layout) : [];
      });
      for (const id of [...itemSlots(arrays), ...members]) {
        if (isFirst(this.slotOrigins, id)) pending.push(this.profile.slots.get(id) ?? {});
      }
    }
  }

  leaveSlot(id: Id): void {
    this.leaveInside(this.profile.slots.get(id) ?? {});
  }

  private from({ count, first }: Occurrences, origin: Origin): Occurrences {
    return { count, first, origins: this.isSaved ? [origin] : undefined };
  }
}

function originIn(origins: Map<Id, Origin>, id: Id): Origin {
  return entry(origins, id, () => ({ nodes: new Set(), hasOthers: false }));
}

/** Some of a tally's values, of which the profile does not say where the first is. */
export function someOf({ count: all, first }: Tally, count: number): Occurrences {
  return { count, first: count === all ? first : { ...first, isUnknown: true } };
}

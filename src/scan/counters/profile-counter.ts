import { textOf } from '../../json/tape/text.js';
import { growthCaps } from '../../profile/growth.js';
import { normalizeProfile } from '../../profile/normalize.js';
import type { Plan } from '../../profile/plan.js';
import type { Id, Profile } from '../../profile/profile.js';
import { type ContainerLog, logCaps, logKey } from '../container-log.js';
import type { Gap, Gaps } from '../gaps.js';
import { LayoutCounter } from './layout-counter.js';
import { SlotCounter } from './slot-counter.js';
import { Locator } from './tally-counters.js';

/** A profile in the making, in a form that is quick to add to. Values must come in corpus order. */
export class ProfileCounter {
  readonly locator = new Locator();
  readonly gaps: Gaps = new Map();
  readonly containerLog: ContainerLog = new Map();
  values = 0;
  /** Growth met a cap, so the counts depend on which values this counter happened to get. */
  capped = false;
  /** Of several roots, the one whose samples come now. */
  rootName: string | undefined = undefined;
  private grown = 0;
  private readonly plan: Plan;
  private readonly slots = new Map<Id, SlotCounter>();
  private readonly layouts = new Map<Id, LayoutCounter<SlotCounter>>();
  private readonly root: SlotCounter;

  constructor(plan: Plan) {
    this.plan = plan;
    this.root = this.plannedSlot(0);
  }

  /** Begins a sample, and gives the slot that it lands in. */
  sample(start: number): SlotCounter {
    this.locator.samples++;
    this.locator.sample = this.locator.base + start;
    return this.rootName === undefined ? this.root : this.underRoot(this.rootName, start);
  }

  /** Counts an object that has only this key, and gives the slot of its value. */
  private underRoot(name: string, start: number): SlotCounter {
    const layout = this.root.addObject(start)?.routeSingle(start);
    if (!layout) throw new Error('The plan has no record for the roots.');
    layout.sizes.add(1);
    const member = layout.add(textOf(name), false, start, start);
    if (member.isNew) member.follow(undefined);
    return member.slot;
  }

  plannedSlot(index: number): SlotCounter {
    const id = String(index);
    return this.slots.get(id) ?? keep(this.slots, new SlotCounter(this, id, this.plan.slots[index] ?? {}, 0));
  }

  plannedLayout(index: number): LayoutCounter<SlotCounter> {
    const id = String(index);
    return this.layouts.get(id) ?? keep(this.layouts, new LayoutCounter(this, id, this.plan.layouts[index], 0));
  }

  growSlot(id: Id, parentDepth: number): SlotCounter {
    this.grown++;
    return keep(this.slots, new SlotCounter(this, id, {}, parentDepth + 1));
  }

  growLayout(id: Id, parentDepth: number): LayoutCounter<SlotCounter> {
    this.grown++;
    return keep(this.layouts, new LayoutCounter(this, id, undefined, parentDepth + 1));
  }

  /** Whether there is room for one more of something that has this many already, under its own cap and the total. */
  mayGrow(count = 0, cap = 1): boolean {
    const room = count < cap && this.grown < growthCaps.inAll;
    if (!room) this.capped = true;
    return room;
  }

  gap(key: string, wanted: number, depth: number): Gap {
    const gap: Gap = { wanted, depth, earliest: [], spread: [] };
    this.gaps.set(key, gap);
    return gap;
  }

  logContainer(slot: Id, kind: 'array' | 'object', start: number): void {
    if (this.grown >= logCaps.grown) return;
    const { file, sample, base } = this.locator;
    const key = logKey(slot, kind);
    const logged = this.containerLog.get(key);
    if (logged === undefined) this.containerLog.set(key, [file, sample, base + start]);
    else logged.push(file, sample, base + start);
  }

  toProfile(): Profile {
    return normalizeProfile(this.toRawProfile());
  }

  /** With the slots that no way from the root leads to. */
  toRawProfile(): Profile {
    const profile: Profile = {
      slots: new Map(),
      layouts: new Map(),
      samples: this.locator.samples,
      values: this.values,
    };
    for (const [id, slot] of this.slots) if (slot.reached) profile.slots.set(id, slot.toProfile());
    for (const [id, layout] of this.layouts) profile.layouts.set(id, layout.toProfile());
    return profile;
  }
}

function keep<Node extends { id: Id }>(nodes: Map<Id, Node>, node: Node): Node {
  nodes.set(node.id, node);
  return node;
}

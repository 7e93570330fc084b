import type { Text } from '../../json/tape/text.js';
import { entry } from '../../model/collections.js';
import type { SlotPlan, Splitter } from '../../profile/plan.js';
import type { Id, Kind, SlotProfile } from '../../profile/profile.js';
import { logCaps } from '../container-log.js';
import { ArrayCounter } from './array-counter.js';
import type { LayoutCounter } from './layout-counter.js';
import type { LayoutSource } from './object-counter.js';
import { ObjectCounter } from './object-counter.js';
import { NumberCounter, StringCounter } from './scalar-counters.js';
import { type Locator, TallyCounter } from './tally-counters.js';

type Source = LayoutSource<SlotCounter> & { logContainer(slot: Id, kind: 'array' | 'object', start: number): void };

/** In each method, `start` is where the value starts, counted from the locator's base. */
export class SlotCounter {
  readonly counter: Source;
  readonly locator: Locator;
  readonly id: Id;
  readonly plan: SlotPlan;
  /** How many unplanned levels lie above it. */
  readonly depth: number;
  readonly kinds: Record<Kind, TallyCounter> = {
    null: new TallyCounter(),
    bool: new TallyCounter(),
    int: new TallyCounter(),
    float: new TallyCounter(),
    string: new TallyCounter(),
    array: new TallyCounter(),
    object: new TallyCounter(),
  };
  readonly splitter: Splitter | undefined;
  private parts: Map<number, SlotCounter> | undefined = undefined;
  private trues = 0;
  private opaque: boolean;
  private readonly growsArrays: boolean;
  private readonly growsObjects: boolean;
  private numbers: NumberCounter | undefined = undefined;
  private strings: StringCounter | undefined = undefined;
  private arrays: ArrayCounter<SlotCounter> | undefined = undefined;
  private objects: ObjectCounter<SlotCounter> | undefined = undefined;

  constructor(counter: Source, id: Id, plan: SlotPlan, depth: number) {
    this.counter = counter;
    this.locator = counter.locator;
    this.id = id;
    this.plan = plan;
    this.depth = depth;
    this.splitter = plan.splitter;
    this.opaque = plan.opaque === true;
    this.growsArrays = !plan.opaque && !plan.arrays;
    this.growsObjects = !plan.opaque && !plan.objects;
  }

  get reached(): boolean {
    return this.parts !== undefined || Object.values(this.kinds).some((tally) => tally.count > 0);
  }

  /** A slot that the splitter has picked. */
  part(index: number): SlotCounter {
    this.parts ??= new Map();
    return entry(this.parts, index, () => this.counter.plannedSlot(index));
  }

  addNull(start: number): void {
    this.kinds.null.add(this.locator, start);
  }

  addBool(value: boolean, start: number): void {
    this.kinds.bool.add(this.locator, start);
    if (value) this.trues++;
  }

  addNumber(kind: TallyCounter, start: number): NumberCounter {
    kind.add(this.locator, start);
    this.numbers ??= new NumberCounter(this.plan);
    return this.numbers;
  }

  /** The short way for most strings of a place that has very many. False if `addString` is needed. */
  addUnreadString(length: number, hash: number): boolean {
    if (!this.strings?.addUnread(length, hash)) return false;
    this.kinds.string.count++;
    return true;
  }

  addString(text: Text, start: number): void {
    this.kinds.string.add(this.locator, start);
    this.strings ??= new StringCounter(this.plan);
    this.strings.add(text, this.locator, start);
  }

  /** Gives nothing if the inside is not to be counted. */
  addArray(start: number): ArrayCounter<SlotCounter> | undefined {
    this.kinds.array.add(this.locator, start);
    if (this.growsArrays) this.log('array', start);
    if (this.arrays === undefined && this.mayLookInside()) this.arrays = new ArrayCounter(this);
    return this.arrays;
  }

  /** Gives nothing if the inside is not to be counted. */
  addObject(start: number): ObjectCounter<SlotCounter> | undefined {
    this.kinds.object.add(this.locator, start);
    if (this.growsObjects) this.log('object', start);
    if (this.objects === undefined && this.mayLookInside()) this.objects = new ObjectCounter(this);
    return this.objects;
  }

  /** The short way for a planned record that has been met. It gives nothing if `addObject` is needed. */
  addUsualObject(): LayoutCounter<SlotCounter> | undefined {
    const branch = this.objects?.usual;
    if (branch === undefined) return undefined;
    this.kinds.object.count++;
    branch.tally.count++;
    branch.layout.tally.count++;
    return branch.layout;
  }

  private log(kind: 'array' | 'object', start: number): void {
    if (this.kinds[kind].count <= logCaps.containers) this.counter.logContainer(this.id, kind, start);
  }

  private mayLookInside(): boolean {
    this.opaque ||= this.depth > 0 && !this.counter.mayGrow();
    return !this.opaque;
  }

  toProfile(): SlotProfile {
    const seen = Object.entries(this.kinds).filter(([, tally]) => tally.count > 0);
    const profile: SlotProfile = {
      kinds: Object.fromEntries(seen.map(([kind, tally]) => [kind, tally.toTally()])),
      trues: this.trues,
    };
    if (this.numbers) profile.numbers = this.numbers.toProfile();
    if (this.strings) profile.strings = this.strings.toProfile();
    if (this.arrays) profile.arrays = this.arrays.toProfile();
    if (this.objects) profile.objects = this.objects.toProfile();
    if (this.opaque) profile.opaque = true;
    if (this.parts) profile.parts = Array.from(this.parts.keys(), String);
    return profile;
  }
}

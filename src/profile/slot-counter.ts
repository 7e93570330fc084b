import { ArrayCounter } from './array-counter.js';
import type { Counter } from './counter.js';
import type { LayoutCounter } from './layout-counter.js';
import { ObjectCounter } from './object-counter.js';
import type { SlotPlan } from './plan.js';
import type { Id, Kind, SlotProfile } from './profile.js';
import { NumberCounter, StringCounter } from './scalar-counters.js';
import { type Cursor, TallyCounter } from './tally-counters.js';
import type { Text } from './text.js';
import { trailCaps } from './trails.js';

/** In each method, `start` is where the value starts, counted from the cursor's base. */
export class SlotCounter {
  readonly counter: Counter;
  readonly cursor: Cursor;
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
  private trues = 0;
  private opaque: boolean;
  private readonly growsArrays: boolean;
  private readonly growsObjects: boolean;
  private numbers: NumberCounter | undefined = undefined;
  private strings: StringCounter | undefined = undefined;
  private arrays: ArrayCounter | undefined = undefined;
  private objects: ObjectCounter | undefined = undefined;

  constructor(counter: Counter, id: Id, plan: SlotPlan, depth: number) {
    this.counter = counter;
    this.cursor = counter.cursor;
    this.id = id;
    this.plan = plan;
    this.depth = depth;
    this.opaque = plan.opaque === true;
    this.growsArrays = !plan.opaque && !plan.arrays;
    this.growsObjects = !plan.opaque && !plan.objects;
  }

  get reached(): boolean {
    return Object.values(this.kinds).some((tally) => tally.count > 0);
  }

  addNull(start: number): void {
    this.kinds.null.add(this.cursor, start);
  }

  addBool(value: boolean, start: number): void {
    this.kinds.bool.add(this.cursor, start);
    if (value) this.trues++;
  }

  addNumber(kind: TallyCounter, start: number): NumberCounter {
    kind.add(this.cursor, start);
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
    this.kinds.string.add(this.cursor, start);
    this.strings ??= new StringCounter(this.plan);
    this.strings.add(text, this.cursor, start);
  }

  /** Gives nothing if the inside is not to be counted. */
  addArray(start: number): ArrayCounter | undefined {
    this.kinds.array.add(this.cursor, start);
    if (this.growsArrays) this.trace('array', start);
    if (this.arrays === undefined && this.mayLookInside()) this.arrays = new ArrayCounter(this);
    return this.arrays;
  }

  /** Gives nothing if the inside is not to be counted. */
  addObject(start: number): ObjectCounter | undefined {
    this.kinds.object.add(this.cursor, start);
    if (this.growsObjects) this.trace('object', start);
    if (this.objects === undefined && this.mayLookInside()) this.objects = new ObjectCounter(this);
    return this.objects;
  }

  /** The short way for a planned record that has been met. It gives nothing if `addObject` is needed. */
  addUsualObject(): LayoutCounter | undefined {
    const branch = this.objects?.usual;
    if (branch === undefined) return undefined;
    this.kinds.object.count++;
    branch.tally.count++;
    branch.layout.tally.count++;
    return branch.layout;
  }

  private trace(kind: 'array' | 'object', start: number): void {
    if (this.kinds[kind].count <= trailCaps.containers) this.counter.extendTrail(this.id, kind, start);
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
    return profile;
  }
}

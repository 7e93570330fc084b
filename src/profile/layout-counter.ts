import type { Counter } from './counter.js';
import { grownId, growthCaps } from './growth.js';
import type { LayoutPlan } from './plan.js';
import type { FieldProfile, Id, LayoutProfile } from './profile.js';
import type { SlotCounter } from './slot-counter.js';
import { type Surprise, sight, witnessesWanted } from './surprises.js';
import { inCorpusOrder } from './tally.js';
import { ExtentCounter, TallyCounter } from './tally-counters.js';
import { Text } from './text.js';
import { TextTable } from './text-table.js';
import { ValueCounter } from './value-counter.js';

/** A field, or the rest. */
export class Member {
  readonly key: string | undefined;
  readonly slot: SlotCounter;
  readonly tally = new TallyCounter();
  repeats = 0;
  /** It has just been seen for the first time, and waits to be told by `follow` which key it came after. */
  isNew = false;
  after: string | undefined = undefined;
  spelling: string | undefined = undefined;
  surprise: Surprise | undefined = undefined;

  constructor(key: string | undefined, slot: SlotCounter) {
    this.key = key;
    this.slot = slot;
  }

  /** Counts a key that is no repeat, if nothing else need be noted of it. */
  addUsual(): boolean {
    const { tally } = this;
    if (tally.count === 0 || this.surprise !== undefined) return false;
    tally.count++;
    return true;
  }

  follow(key: string | undefined): void {
    this.isNew = false;
    this.after = key;
  }
}

export function fieldsBesideRest(plan: LayoutPlan | undefined): { besides?: string[] } {
  return plan?.rest !== undefined && plan.fields.size > 0 ? { besides: [...plan.fields.keys()] } : {};
}

const ownText = new Text(Buffer.alloc(0));

export class LayoutCounter {
  readonly id: Id;
  readonly ignoreCase: boolean;
  readonly tally = new TallyCounter();
  readonly sizes = new ExtentCounter();
  private readonly counter: Counter;
  private readonly depth: number;
  readonly fields = new TextTable<Member>();
  private readonly restKeys = new ValueCounter();
  private rest: Member | undefined;
  private readonly besides: { besides?: string[] };
  private readonly others: SlotCounter | undefined;
  private grownFields = 0;

  constructor(counter: Counter, id: Id, plan: LayoutPlan | undefined, depth: number) {
    this.counter = counter;
    this.id = id;
    this.depth = depth;
    this.besides = fieldsBesideRest(plan);
    this.others = plan?.others === undefined ? undefined : counter.plannedSlot(plan.others);
    this.ignoreCase = plan?.ignoreCase === true;
    this.rest = plan?.rest === undefined ? undefined : new Member(undefined, counter.plannedSlot(plan.rest));
    for (const [key, slot] of plan?.fields ?? [])
      this.fields.add(ownText.set(key), new Member(key, counter.plannedSlot(slot)));
  }

  get hasOnlyRest(): boolean {
    return this.rest !== undefined && this.fields.entries.length === 0;
  }

  /** Counts a key whose value starts at `start`, where the caller knows whether the object had it already. */
  add(key: Text, isRepeat: boolean, objectStart: number, start: number): Member {
    const field = this.fields.get(key) ?? this.growField(key);
    return field === undefined ? this.addToRest(key, start) : this.addToField(field, isRepeat, objectStart, start);
  }

  /** The slower way, which also ignores case. `seen` starts empty for each object. */
  addOnce(key: Text, seen: Set<Member>, objectStart: number, start: number): Member {
    const spelling = this.ignoreCase ? key.toString() : undefined;
    const folded = spelling === undefined ? key : ownText.set(spelling.toLowerCase());
    const field = this.fields.get(folded) ?? this.growField(folded);
    if (field === undefined) return this.addToRest(key, start);
    field.spelling ??= spelling;
    const isRepeat = seen.has(field);
    seen.add(field);
    return this.addToField(field, isRepeat, objectStart, start);
  }

  private addToField(field: Member, isRepeat: boolean, objectStart: number, start: number): Member {
    if (isRepeat) field.repeats++;
    else {
      if (field.tally.count === 0) field.isNew = true;
      field.tally.add(this.counter.cursor, start);
      if (field.surprise !== undefined) sight(field.surprise, this.counter.cursor, objectStart, start);
    }
    return field;
  }

  private addToRest(key: Text, start: number): Member {
    const rest = this.rest as Member;
    rest.tally.add(this.counter.cursor, start);
    this.restKeys.add(key, this.counter.cursor, start);
    return rest;
  }

  /** Gives nothing when the key belongs to the rest, which then exists. */
  private growField(text: Text): Member | undefined {
    if (this.rest !== undefined) return undefined;
    const { counter, id, depth } = this;
    if (!counter.mayGrow(this.grownFields++, this.others ? growthCaps.alikeFields : growthCaps.fields)) {
      this.rest = new Member(undefined, counter.growSlot(grownId.rest(id), depth));
      return undefined;
    }
    const key = text.toString();
    if (this.others) return this.fields.add(text, new Member(key, this.others));
    const field = new Member(key, counter.growSlot(grownId.field(id, key), depth));
    field.surprise = counter.surprise(`${field.slot.id} key`, witnessesWanted.key, depth);
    return this.fields.add(text, field);
  }

  toProfile(): LayoutProfile {
    const fields: [string, FieldProfile][] = [];
    for (const { value } of this.fields.entries) {
      const { key, tally, slot, after, spelling, repeats } = value;
      if (key === undefined || tally.count === 0) continue;
      const field: FieldProfile = { ...tally.toTally(), slot: slot.id };
      if (after !== undefined) field.after = this.ignoreCase ? after.toLowerCase() : after;
      if (spelling !== undefined) field.spelling = spelling;
      if (repeats > 0) field.repeats = repeats;
      fields.push([key, field]);
    }
    const profile: LayoutProfile = {
      ...this.tally.toTally(),
      sizes: this.sizes.toExtent(),
      fields: inCorpusOrder(fields),
    };
    if (this.rest?.tally.count)
      profile.rest = { slot: this.rest.slot.id, keys: this.restKeys.toTable(), ...this.besides };
    if (this.ignoreCase) profile.ignoreCase = true;
    return profile;
  }
}

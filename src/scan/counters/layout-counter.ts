import { Text } from '../../json/tape/text.js';
import { TextTable } from '../../json/tape/text-table.js';
import { grownId, growthCaps } from '../../profile/growth.js';
import type { LayoutPlan } from '../../profile/plan.js';
import { fieldsBesideRest } from '../../profile/plan.js';
import type { FieldProfile, Id, LayoutProfile } from '../../profile/profile.js';
import { inCorpusOrder } from '../../profile/tally.js';
import { type Gap, noteWitness, witnessesWanted } from '../gaps.js';
import type { Identified, SlotSource } from './counter-interfaces.js';
import { ExtentCounter, TallyCounter } from './tally-counters.js';
import { ValueCounter } from './value-counter.js';

/** A field, or the rest. */
export class Member<Slot> {
  readonly key: string | undefined;
  readonly slot: Slot;
  readonly tally = new TallyCounter();
  duplicates = 0;
  /** It has just been seen for the first time, and waits to be told by `follow` which key it came after. */
  isNew = false;
  after: string | undefined = undefined;
  spelling: string | undefined = undefined;
  gap: Gap | undefined = undefined;

  constructor(key: string | undefined, slot: Slot) {
    this.key = key;
    this.slot = slot;
  }

  /** Counts a key that is no duplicate, if nothing else need be noted of it. */
  addUsual(): boolean {
    const { tally } = this;
    if (tally.count === 0 || this.gap !== undefined) return false;
    tally.count++;
    return true;
  }

  follow(key: string | undefined): void {
    this.isNew = false;
    this.after = key;
  }
}

const ownText = new Text(Buffer.alloc(0));

export class LayoutCounter<Slot extends Identified> {
  readonly id: Id;
  readonly ignoreCase: boolean;
  readonly tally = new TallyCounter();
  readonly sizes = new ExtentCounter();
  private readonly counter: SlotSource<Slot>;
  private readonly depth: number;
  readonly fields = new TextTable<Member<Slot>>();
  private readonly restKeys: ValueCounter;
  private rest: Member<Slot> | undefined;
  private readonly besides: { besides?: string[] };
  private readonly others: Slot | undefined;
  private grownFields = 0;

  constructor(counter: SlotSource<Slot>, id: Id, plan: LayoutPlan | undefined, depth: number) {
    this.counter = counter;
    this.id = id;
    this.depth = depth;
    this.restKeys = new ValueCounter(undefined, plan?.limits);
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
  add(key: Text, isDuplicate: boolean, objectStart: number, start: number): Member<Slot> {
    const field = this.fields.get(key) ?? this.growField(key);
    return field === undefined ? this.addToRest(key, start) : this.addToField(field, isDuplicate, objectStart, start);
  }

  /** The slower way, which also ignores case. `seen` starts empty for each object. */
  addOnce(key: Text, seen: Set<Member<Slot>>, objectStart: number, start: number): Member<Slot> {
    const spelling = this.ignoreCase ? key.toString() : undefined;
    const folded = spelling === undefined ? key : ownText.set(spelling.toLowerCase());
    const field = this.fields.get(folded) ?? this.growField(folded);
    if (field === undefined) return this.addToRest(key, start);
    field.spelling ??= spelling;
    const isDuplicate = seen.has(field);
    seen.add(field);
    return this.addToField(field, isDuplicate, objectStart, start);
  }

  private addToField(field: Member<Slot>, isDuplicate: boolean, objectStart: number, start: number): Member<Slot> {
    if (isDuplicate) field.duplicates++;
    else {
      if (field.tally.count === 0) field.isNew = true;
      field.tally.add(this.counter.locator, start);
      if (field.gap !== undefined) noteWitness(field.gap, this.counter.locator, objectStart, start);
    }
    return field;
  }

  private addToRest(key: Text, start: number): Member<Slot> {
    const rest = this.rest as Member<Slot>;
    rest.tally.add(this.counter.locator, start);
    this.restKeys.add(key, this.counter.locator, start);
    return rest;
  }

  /** Gives nothing when the key belongs to the rest, which then exists. */
  private growField(text: Text): Member<Slot> | undefined {
    if (this.rest !== undefined) return undefined;
    const { counter, id, depth } = this;
    if (!counter.mayGrow(this.grownFields++, this.others ? growthCaps.alikeFields : growthCaps.fields)) {
      this.rest = new Member(undefined, counter.growSlot(grownId.rest(id), depth));
      return undefined;
    }
    const key = text.toString();
    if (this.others) return this.fields.add(text, new Member(key, this.others));
    const field = new Member(key, counter.growSlot(grownId.field(id, key), depth));
    field.gap = counter.gap(`${field.slot.id} key`, witnessesWanted.key, depth);
    return this.fields.add(text, field);
  }

  toProfile(): LayoutProfile {
    const fields: [string, FieldProfile][] = [];
    for (const { value } of this.fields.entries) {
      const { key, tally, slot, after, spelling, duplicates } = value;
      if (key === undefined || tally.count === 0) continue;
      const field: FieldProfile = { ...tally.toTally(), slot: slot.id };
      if (after !== undefined) field.after = this.ignoreCase ? after.toLowerCase() : after;
      if (spelling !== undefined) field.spelling = spelling;
      if (duplicates > 0) field.duplicates = duplicates;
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

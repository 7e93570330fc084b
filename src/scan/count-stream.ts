import type { Lookahead } from '../json/documents/lookahead.js';
import { Obj, type Tape } from '../json/tape/tape.js';
import { isGrown } from '../profile/growth.js';
import { countValue, valueCount } from './count-tape.js';
import type { ArrayCounter, ItemSlots } from './counters/array-counter.js';
import type { LayoutCounter, Member } from './counters/layout-counter.js';
import type { ObjectCounter } from './counters/object-counter.js';
import type { ProfileCounter } from './counters/profile-counter.js';
import type { SlotCounter } from './counters/slot-counter.js';

type OpenArray = {
  kind: 'array';
  size: number;
  arrays: ArrayCounter<SlotCounter> | undefined;
  slots: ItemSlots<SlotCounter> | undefined;
};

type OpenObject = {
  kind: 'object';
  size: number;
  offset: number;
  objects: ObjectCounter<SlotCounter> | undefined;
  layout: LayoutCounter<SlotCounter> | undefined;
  seen: Set<Member<SlotCounter>>;
  previousKey: string | undefined;
};

/** The planned slot of an array's items, unless they are not looked into, and the offset of their sample. */
export type ItemPlace = { slot: number | undefined; sample: number };

/** Counts samples that come whole or in pieces. The counts are the same either way. */
export class StreamCounter {
  readonly counter: ProfileCounter;
  private readonly stack: (OpenArray | OpenObject)[] = [];

  constructor(counter: ProfileCounter) {
    this.counter = counter;
  }

  value(tape: Tape, token: number): void {
    this.counter.values += valueCount(tape, token);
    const slot = this.slotFor(tape, token);
    if (slot !== undefined) countValue(tape, token, slot);
  }

  async open(tape: Tape, token: number, lookahead: Lookahead): Promise<void> {
    this.counter.values++;
    let slot = this.slotFor(tape, token);
    const start = tape.start(token);
    const offset = tape.offset(token);
    while (slot?.splitter) slot = slot.part(await slot.splitter.slotOfStreamed(lookahead.file, offset));
    if (tape.kind(token) === Obj) {
      const objects = slot?.addObject(start);
      const layout =
        objects &&
        (objects.isSingle ? objects.routeSingle(start) : objects.route((await lookahead.at(offset)).tags, start));
      this.stack.push({ kind: 'object', size: 0, offset, objects, layout, seen: new Set(), previousKey: undefined });
    } else {
      const arrays = slot?.addArray(start);
      // A list's route asks only whether it is empty.
      const { size, first } =
        arrays && arrays.kind !== 'list' ? await lookahead.at(offset) : { size: 1, first: undefined };
      this.stack.push({ kind: 'array', size: 0, arrays, slots: arrays?.route(size, first, start) });
    }
  }

  /** Where the items of the innermost container go, if they all go alike and the plan says where. */
  get itemPlace(): ItemPlace | undefined {
    const open = this.stack.at(-1);
    if (open?.kind !== 'array' || open.slots?.each.length) return undefined;
    const id = open.slots?.all?.id;
    if (id !== undefined && isGrown(id)) return undefined;
    return { slot: id === undefined ? undefined : Number(id), sample: this.counter.locator.sample };
  }

  /** Takes the values that follow as items of an array that another counter has open. */
  enterItems({ slot, sample }: ItemPlace): void {
    const all = slot === undefined ? undefined : this.counter.plannedSlot(slot);
    this.counter.locator.sample = sample;
    this.stack.push({ kind: 'array', size: 0, arrays: undefined, slots: { all, each: [] } });
  }

  /** How many members the innermost container has so far. */
  get size(): number {
    return this.stack.at(-1)?.size ?? 0;
  }

  /** Adds items that were counted elsewhere to the length of the innermost array. */
  skipItems(count: number): void {
    (this.stack.at(-1) as OpenArray).size += count;
  }

  close(): void {
    const open = this.stack.pop();
    if (open?.kind === 'array') open.arrays?.addLength(open.size);
    else open?.layout?.sizes.add(open.size);
  }

  private slotFor(tape: Tape, token: number): SlotCounter | undefined {
    const { counter, stack } = this;
    counter.locator.base = tape.base;
    if (stack.length === 0) return counter.sample(tape.start(token));
    const open = stack[stack.length - 1] as OpenArray | OpenObject;
    if (open.kind === 'array') {
      const index = open.size++;
      return open.slots?.all ?? open.slots?.each[index];
    }
    const { objects, layout, previousKey } = open;
    if (objects === undefined || layout === undefined) return undefined;
    const key = tape.text(0);
    open.previousKey = layout.hasOnlyRest ? undefined : key.toString();
    if (objects.hasTags && objects.keys.get(key) !== undefined) return undefined;
    open.size++;
    const member = layout.addOnce(key, open.seen, open.offset - tape.base, tape.start(token));
    if (member.isNew) member.follow(previousKey);
    return member.slot;
  }
}

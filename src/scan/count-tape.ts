import type { Tags } from '../json/tag-values.js';
import {
  Arr,
  Coded,
  Duplicate,
  Float,
  flaggedKindBits,
  Int,
  kindBits,
  lengthShift,
  Null,
  Obj,
  Str,
  Tag,
  type Tape,
  True,
} from '../json/tape/tape.js';
import type { ArrayCounter } from './counters/array-counter.js';
import type { LayoutCounter, Member } from './counters/layout-counter.js';
import type { ObjectCounter } from './counters/object-counter.js';
import type { SlotCounter } from './counters/slot-counter.js';
import { countFloat, countInteger } from './tape-numbers.js';

/** Counts an indexed value in a slot, and all that is in it where the plan says. Gives the token after it. */
export function countValue(tape: Tape, token: number, slot: SlotCounter): number {
  if (slot.splitter !== undefined) return countSplit(tape, token, slot);
  const { tokens } = tape;
  const kind = (tokens[token] as number) & kindBits;
  const start = tokens[token + 1] as number;
  if (kind === Str) slot.addString(tape.text(token), start);
  else if (kind === Obj) {
    countObject(tape, token, slot);
    return tokens[token + 2] as number;
  } else if (kind === Arr) {
    const arrays = slot.addArray(start);
    if (arrays !== undefined) countArray(tape, token, arrays);
    return tokens[token + 2] as number;
  } else if (kind === Int) countInteger(tape, token, slot);
  else if (kind === Float) countFloat(tape, token, slot);
  else if (kind === Null) slot.addNull(start);
  else slot.addBool(kind === True, start);
  return token + 4;
}

function countSplit(tape: Tape, token: number, slot: SlotCounter): number {
  slot.splitter?.split(tape, token, (part, partTape, partToken) => {
    slot.locator.base = partTape.base;
    countValue(partTape, partToken, slot.part(part));
  });
  slot.locator.base = tape.base;
  return tape.next(token);
}

function countArray(tape: Tape, array: number, arrays: ArrayCounter<SlotCounter>): void {
  const length = tape.size(array);
  arrays.addLength(length);
  const tag = arrays.kind === 'pair' && length > 0 ? tape.tag(array + 4) : undefined;
  const slots = arrays.route(length, tag, tape.start(array));
  if (slots?.all !== undefined) countList(tape, array, slots.all);
  else if (slots !== undefined) countPositions(tape, array, slots.each);
}

// These loops are kept apart from the work before them. When Node 20 has compiled a running loop and then drops the
// rest of its function's code, it never compiles that rest again, which made some runs on lists of points half as long again.
function countList(tape: Tape, array: number, slot: SlotCounter): void {
  for (let item = array + 4, end = tape.tokens[array + 2] as number; item < end; ) item = countValue(tape, item, slot);
}

function countPositions(tape: Tape, array: number, slots: (SlotCounter | undefined)[]): void {
  for (let index = 0, item = array + 4, end = tape.tokens[array + 2] as number; item < end; index++) {
    const slot = slots[index];
    item = slot === undefined ? tape.next(item) : countValue(tape, item, slot);
  }
}

/** Most of a scan is spent here, so the usual keys, strings and records take short ways, and all else is a call. */
function countObject(tape: Tape, object: number, slot: SlotCounter): void {
  const layout = slot.addUsualObject() ?? enter(tape, object, slot);
  if (layout === undefined) return;
  const { tokens, view } = tape;
  const seen = layout.ignoreCase ? new Set<Member<SlotCounter>>() : undefined;
  const end = tokens[object + 2] as number;
  let size = (tokens[object] as number) >> lengthShift;
  for (let key = object + 4, previous = 0; key < end; ) {
    const head = tokens[key] as number;
    const value = key + 4;
    if ((head & Tag) !== 0) {
      size--;
      previous = key;
      key = tape.next(value);
      continue;
    }
    const field =
      (head & flaggedKindBits) === Str && seen === undefined
        ? layout.fields.find(view, (tokens[key + 1] as number) + 1, head >> lengthShift, tokens[key + 2] as number)
        : undefined;
    const inner = (field?.addUsual() ? field : countKey(tape, object, key, previous, layout, seen)).slot;
    const valueHead = tokens[value] as number;
    const kind = valueHead & flaggedKindBits;
    previous = key;
    if (kind === Str && inner.addUnreadString(valueHead >> lengthShift, tokens[value + 2] as number)) key = value + 4;
    else if (kind === Obj && inner.splitter === undefined) {
      countObject(tape, value, inner);
      key = tokens[value + 2] as number;
    } else key = countValue(tape, value, inner);
  }
  layout.sizes.add(size);
}

function enter(tape: Tape, object: number, slot: SlotCounter): LayoutCounter<SlotCounter> | undefined {
  const start = tape.start(object);
  const objects = slot.addObject(start);
  return objects?.isSingle ? objects.routeSingle(start) : objects && route(tape, object, objects);
}

/** `previous` is the key before this one, or 0. */
function countKey(
  tape: Tape,
  object: number,
  key: number,
  previous: number,
  layout: LayoutCounter<SlotCounter>,
  seen: Set<Member<SlotCounter>> | undefined,
): Member<SlotCounter> {
  const start = tape.start(object);
  const valueStart = tape.start(key + 4);
  const member =
    seen === undefined
      ? layout.add(tape.text(key), ((tape.tokens[key] as number) & Duplicate) !== 0, start, valueStart)
      : layout.addOnce(tape.text(key), seen, start, valueStart);
  if (member.isNew) member.follow(previous === 0 ? undefined : tape.text(previous).toString());
  return member;
}

/** Finds the tags or markers, wherever in the object they stand, and flags the tags. */
function route(
  tape: Tape,
  object: number,
  objects: ObjectCounter<SlotCounter>,
): LayoutCounter<SlotCounter> | undefined {
  const { tokens } = tape;
  const { hasOneTag, hasTags } = objects;
  const end = tokens[object + 2] as number;
  let tags: Tags | undefined;
  let stringTag = 0;
  for (let key = object + 4; key < end; key = tape.next(key + 4)) {
    if (((tokens[key] as number) & Coded) === 0 && !objects.keys.mayHave(tokens[key + 2] as number)) continue;
    const name = objects.keys.get(tape.text(key));
    if (name === undefined) continue;
    if (hasTags) (tokens[key] as number) |= Tag;
    stringTag = hasOneTag && tape.kind(key + 4) === Str ? key + 4 : 0;
    if (stringTag !== 0) continue;
    tags ??= new Map();
    tags.set(name, hasTags ? tape.tag(key + 4) : undefined);
  }
  for (const key of stringTag === 0 ? objects.nestedKeys : noKeys) {
    const member = tape.member(object, key);
    if (member !== undefined) tags = (tags ?? new Map()).set(key, tape.tag(member));
  }
  const start = tape.start(object);
  return stringTag === 0 ? objects.route(tags ?? noTags, start) : objects.routeByString(tape.text(stringTag), start);
}

const noTags: Tags = new Map();
const noKeys: string[] = [];

/** How many values there are in an indexed one, itself included. */
export function valueCount(tape: Tape, token: number): number {
  const end = tape.next(token);
  let count = (end - token) >> 2;
  if (token === 0) return count - tape.keys;
  for (let inner = token; inner < end; inner += 4) if (tape.kind(inner) === Obj) count -= tape.size(inner);
  return count;
}

// A copy of a decoder's result that can be compared with another, whatever objects the result is made of.
import { type Decoder, isObject } from '../decoder.js';
import { Occurrence, occurrenceKey } from './occurrence.js';

/** An object: the name of its class, and its members. A list, a Map or a Set has no keys. */
export class Branch {
  readonly label: string;
  readonly keys: string[] | undefined;
  readonly members: Snapshot[];

  constructor(label: string, keys: string[] | undefined, members: Snapshot[]) {
    this.label = label;
    this.keys = keys;
    this.members = members;
  }
}

/** A Branch, a primitive, a function, or `hidden`. */
export type Snapshot = unknown;

/** Stands for what an object holds but does not show, such as private fields. */
const hidden = Symbol('hidden');

/** What lies deeper is hidden, or it would overflow the stack. */
const deepest = 600;

export function snapshotOf(result: unknown, { simplify }: Decoder): Snapshot {
  // Elm's values have no cycles and no identity.
  const numbered = simplify ? undefined : new Map<object, number>();
  let depth = 0;
  const keysByLength: string[][] = [];
  let isInGetter = false;

  function copy(value: unknown): Snapshot {
    if (!isObject(value)) return value;
    const watched = (value as { [occurrenceKey]?: unknown })[occurrenceKey];
    if (watched instanceof Occurrence) watched.markHeld();
    const object = simplify && !watched ? simplify(value) : value;
    if (!isObject(object)) return object;
    const number = numbered?.get(value);
    if (number !== undefined) return new Branch(`as object ${number}`, undefined, []);
    if (depth >= deepest) return hidden;
    numbered?.set(value, numbered.size);
    depth++;
    const snapshot = Array.isArray(object) ? new Branch('', undefined, Array.from(object, copy)) : copyObject(object);
    depth--;
    return snapshot;
  }

  function copyObject(object: Record<string, unknown>): Snapshot {
    const prototype: object | null = Object.getPrototypeOf(object);
    if (prototype !== null && prototype !== Object.prototype) return copyInstance(object, prototype);
    const keys = Object.keys(object);
    // Elm keeps the name of a constructor under `$`. It is no data, and must not be mistaken for a sample's string.
    const label = simplify && keys[0] === '$' && typeof object.$ === 'string' ? String(object[keys.shift() ?? '']) : '';
    return record(label, shared(keys), (key) => object[key]);
  }

  /** Most objects have the keys of an earlier one, and a large result has millions. */
  function shared(keys: string[]): string[] {
    const earlier = keysByLength[keys.length];
    if (earlier?.every((key, index) => key === keys[index])) return earlier;
    keysByLength[keys.length] = keys;
    return keys;
  }

  /** A member that is undefined is the same as none. */
  function record(label: string, keys: string[], memberAt: (key: string) => unknown): Branch {
    const members = keys.map((key) => copy(attempt(memberAt, key)));
    if (!members.includes(undefined)) return new Branch(label, keys, members);
    const isThere = (_: unknown, index: number): boolean => members[index] !== undefined;
    return new Branch(label, keys.filter(isThere), members.filter(isThere));
  }

  function copyInstance(object: object, prototype: object): Snapshot {
    if (object instanceof Date) return object.getTime();
    if (object instanceof String || object instanceof Number) return object.valueOf();
    if (object instanceof RegExp || object instanceof URL) return String(object);
    if (object instanceof ArrayBuffer) return Buffer.from(object).toString('base64');
    if (ArrayBuffer.isView(object))
      return Buffer.from(object.buffer, object.byteOffset, object.byteLength).toString('base64');
    if (object instanceof Map || object instanceof Set) {
      const items = object instanceof Map ? [...object].flat(1) : [...object];
      return new Branch(object.constructor.name, undefined, items.map(copy));
    }
    const { name, getters, hasPrivateFields } = classOf(prototype);
    const own = record(name, Object.getOwnPropertyNames(object), (key) => Reflect.get(object, key));
    // A getter may make another instance, whose getter makes another.
    if (isInGetter) return own;
    isInGetter = true;
    const computed = record('', ['toJSON', 'items', ...getters], (key) => {
      if (key === 'toJSON') return Reflect.get(object, key)?.call(object);
      return key === 'items' && !getters.includes(key) ? itemsOf(object) : Reflect.get(object, key);
    });
    isInGetter = false;
    const showsAll = !hasPrivateFields && own.members.length + computed.members.length > 0;
    return new Branch(name, undefined, showsAll ? [own, computed] : [own, computed, hidden]);
  }

  return copy(result);
}

/** A getter may throw. */
function attempt(memberAt: (key: string) => unknown, key: string): unknown {
  try {
    return memberAt(key);
  } catch {
    return undefined;
  }
}

/** The items of a collection. An iterator would be used up, and may have no end. */
function itemsOf(object: object): unknown[] | undefined {
  return Symbol.iterator in object && !('next' in object) ? [...(object as Iterable<unknown>)] : undefined;
}

type Class = { name: string; getters: string[]; hasPrivateFields: boolean };

const classes = new WeakMap<object, Class>();

function classOf(prototype: object | null): Class {
  if (prototype === null || prototype === Object.prototype) return { name: '', getters: [], hasPrivateFields: false };
  let known = classes.get(prototype);
  if (!known) {
    const inherited = classOf(Object.getPrototypeOf(prototype));
    const descriptors = Object.entries(Object.getOwnPropertyDescriptors(prototype));
    known = {
      name: prototype.constructor?.name ?? '',
      getters: [...inherited.getters, ...descriptors.filter(([, { get }]) => get).map(([key]) => key)],
      hasPrivateFields: inherited.hasPrivateFields || /\bthis\.#/.test(String(prototype.constructor)),
    };
    classes.set(prototype, known);
  }
  return known;
}

/** `hidden` means the same as far as can be seen: the results have a part that cannot be compared. */
export type Likeness = 'same' | 'hidden' | 'different';

/**
 * Compares a result with that of a changed sample. `again` is a second result of the unchanged one. Where those two
 * differ, as a random id or the time would, a difference says nothing.
 */
export function compare(before: Snapshot, after: Snapshot, again: Snapshot = before): Likeness {
  if (!isAlike(before, again)) return typeof before === 'function' ? 'hidden' : 'same';
  if (!isAlike(before, after)) return 'different';
  if (!(before instanceof Branch && after instanceof Branch && again instanceof Branch))
    return before === hidden ? 'hidden' : 'same';
  let likeness: Likeness = 'same';
  for (let index = 0; index < before.members.length; index++) {
    const inner = compare(before.members[index], after.members[index], again.members[index]);
    if (inner === 'different') return inner;
    if (inner === 'hidden') likeness = inner;
  }
  return likeness;
}

/** The same at the top, whatever their members hold. */
function isAlike(a: Snapshot, b: Snapshot): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a === 'symbol' && typeof b === 'symbol') return a.description === b.description;
  if (!(a instanceof Branch && b instanceof Branch)) return false;
  if (a.label !== b.label || a.members.length !== b.members.length) return false;
  return !a.keys?.some((key, index) => key !== b.keys?.[index]);
}

/** Whether a constructor or a class is named after a string, as `SortDesc` is after `"desc"`. */
export function hasNameLike(snapshot: Snapshot, text: string): boolean {
  const letters = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  const wanted = letters(text);
  const has = (part: Snapshot): boolean =>
    part instanceof Branch && (letters(part.label).includes(wanted) || part.members.some(has));
  return wanted.length >= 3 && has(snapshot);
}

/** How many values a result has. Null, undefined, NaN and `Nothing` are none. */
export function sizeOf(snapshot: Snapshot): number {
  if (snapshot instanceof Branch) return snapshot.members.reduce<number>((size, member) => size + sizeOf(member), 1);
  return snapshot === null || snapshot === undefined || Number.isNaN(snapshot) ? 0 : 1;
}

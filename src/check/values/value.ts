import type { Scalar } from '../../model/model.js';
import { printable } from '../../problem/printable.js';
import type { Kind } from '../../profile/profile.js';

/** A number as it was spelled, since a double would lose the digits that a check must compare. */
export class Numeral {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  get isInteger(): boolean {
    return !/[.eE]/.test(this.text);
  }
}

/** JSON that keeps the spelling of its numbers and the order of its keys. */
export type Value = null | boolean | string | Numeral | Value[] | Map<string, Value>;

export type ScalarValue = Exclude<Value, Value[] | Map<string, Value>>;

/** Stands for a container that was not looked into. */
export const unread: Map<string, Value> = new Map();

/** A key of an object, or a position in an array. */
export type Key = string | number;

export function kindOf(value: Value): Kind {
  if (typeof value === 'string') return 'string';
  if (typeof value === 'boolean') return 'bool';
  if (value instanceof Numeral) return value.isInteger ? 'int' : 'float';
  return value === null ? 'null' : Array.isArray(value) ? 'array' : 'object';
}

export function isContainer(value: Value | undefined): value is Value[] | Map<string, Value> {
  return value instanceof Map || Array.isArray(value);
}

export function entriesOf(value: Value): Iterable<[Key, Value]> {
  return isContainer(value) ? value.entries() : [];
}

export function memberAt(value: Value, key: Key): Value | undefined {
  if (value instanceof Map) return value.get(String(key));
  return Array.isArray(value) && typeof key === 'number' ? value[key] : undefined;
}

/** The value that some keys lead to. */
export function valueAt(value: Value, keys: Key[]): Value | undefined {
  return keys.reduce<Value | undefined>((outer, key) => (outer === undefined ? outer : memberAt(outer, key)), value);
}

/** A copy with another value where the keys lead, or with none there. */
export function withValueAt(value: Value, [key, ...deeper]: Key[], replacement: Value | undefined): Value {
  if (key === undefined || !isContainer(value)) return replacement ?? null;
  const member = deeper.length > 0 ? withValueAt(memberAt(value, key) ?? null, deeper, replacement) : replacement;
  if (Array.isArray(value)) return value.toSpliced(Number(key), 1, ...(member === undefined ? [] : [member]));
  const members = new Map(value);
  if (member === undefined) members.delete(String(key));
  else members.set(String(key), member);
  return members;
}

/** What `JSON.parse` would give. */
export function plainJson(value: Value): unknown {
  if (Array.isArray(value)) return value.map(plainJson);
  if (!(value instanceof Map)) return value instanceof Numeral ? Number(value.text) : value;
  const object = {};
  for (const [key, member] of value) setMember(object, key, plainJson(member));
  return object;
}

/** Assigning to `__proto__` would change the object's prototype. */
export function setMember(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

/** Undefined for a container. */
export function scalarOf(value: Value): Scalar | undefined {
  return isContainer(value) ? undefined : value instanceof Numeral ? Number(value.text) : value;
}

/** JSON on one line that is safe to print. */
export function formatValue(value: Value): string {
  if (value instanceof Numeral) return value.text;
  if (Array.isArray(value)) return `[${value.map(formatValue).join(',')}]`;
  if (value instanceof Map)
    return `{${Array.from(value, ([key, each]) => `${formatValue(key)}:${formatValue(each)}`).join(',')}}`;
  return printable(JSON.stringify(value));
}

/** `3.0` is `3`, and `0.10000000000000001` is `0.1`, but an integer must keep every digit. */
export function sameNumber(a: Numeral, b: Numeral): boolean {
  if (a.text === b.text) return true;
  if (Number(a.text) !== Number(b.text)) return false;
  const isExact = (a.isInteger || b.isInteger) && Math.abs(Number(a.text)) > Number.MAX_SAFE_INTEGER;
  // Being equal as doubles, they have one magnitude, so only their digits can differ.
  const digits = ({ text }: Numeral): string => text.replace(/[eE].*|[-.]/g, '').replace(/^0+|0+$/g, '');
  return !isExact || digits(a) === digits(b);
}

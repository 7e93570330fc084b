// The ways in which a value, or a kind of value, is not what a model expects.
import { entry } from '../../model/collections.js';
import type { Scalar, Type } from '../../model/model.js';
import type { Kind } from '../../profile/profile.js';
import { longestCase, preview } from '../values/preview.js';
import { type Key, kindOf, Numeral, type ScalarValue, scalarOf, type Value } from '../values/value.js';
import { type Expected, type ExpectedObject, type Member, memberKey } from './expected.js';

/** Looks at the value itself, not at its members. A union is judged through its variants. */
export function isMisfit(expected: Expected, value: Value): boolean {
  if (value === null && expected.nullable) return false;
  if (!hasKind(expected, value)) return true;
  if (expected.kind === 'enum') return !expected.open && !expected.values.has(scalarOf(value) ?? null);
  return expected.kind === 'array' && Array.isArray(value) && !expected.rest && value.length !== expected.members.size;
}

export function kindMisfit(expected: Expected, kind: Kind): string {
  return `${kind}, not ${kindsOf(expected).join(' or ')}`;
}

export function lengthMisfit(length: number, expected: number): string {
  return `an array of ${length}, not of ${expected}`;
}

export function noVariantMisfit(kind: Kind): string {
  return `${kind}, which fits no variant`;
}

/** A value at an enum, as a report shows it. One that is declared is whole, so that no new one can pass for it. */
export function caseLabel(declared: Set<Scalar>, value: ScalarValue): string {
  return preview(value, declared.has(scalarOf(value) ?? null) ? Number.POSITIVE_INFINITY : longestCase);
}

/** The required members that an object lacks. */
export function missingMembers(expected: ExpectedObject, object: Map<string, Value>): [Key, Member][] {
  const keys = expected.ignoreCase ? new Set([...object.keys()].map((key) => memberKey(expected, key))) : object;
  const missing: [Key, Member][] = [];
  for (const [key, member] of expected.members)
    if (member.required && !keys.has(String(key))) missing.push([key, member]);
  return missing;
}

/** As in JSON Schema, an integer is also a float, and `3.0` is also an integer. */
export function hasKind(expected: Expected, value: Value): boolean {
  if (expected.kind === 'object' && expected.emptyAsList && Array.isArray(value)) return value.length === 0;
  if (takesKind(expected, kindOf(value))) return true;
  return value instanceof Numeral && takesKind(expected, 'int') && Number.isInteger(Number(value.text));
}

/** Whether every value of a kind has the right kind. */
export function takesKind(expected: Expected, kind: Kind): boolean {
  if (expected.kind === 'any' || expected.kind === 'union' || (kind === 'null' && expected.nullable)) return true;
  const kinds = kindsOf(expected);
  return kinds.includes(kind) || (kind === 'int' && kinds.includes('float'));
}

/** Whether some scalars of a kind may fit where others do not. */
export function dependsOnValue(expected: Expected, kind: Kind): boolean {
  if (takesKind(expected, kind)) return expected.kind === 'enum';
  return kind === 'float' && takesKind(expected, 'int');
}

const enumKinds = new Map<Set<Scalar>, Kind[]>();

function kindsOf(expected: Expected): Kind[] {
  if (expected.kind === 'any' || expected.kind === 'union') return [];
  if (expected.kind !== 'enum') return [expected.kind === 'scalar' ? scalarKind(expected.type) : expected.kind];
  const kindOfCase = (value: Scalar): Kind => kindOf(typeof value === 'number' ? new Numeral(String(value)) : value);
  return entry(enumKinds, expected.values, () => [...new Set([...expected.values].map(kindOfCase))]);
}

function scalarKind(type: Type): Kind {
  if (type.kind === 'timestamp') return type.spelling.startsWith('epoch') ? 'float' : 'string';
  return type.kind === 'null' || type.kind === 'bool' || type.kind === 'int' || type.kind === 'float'
    ? type.kind
    : 'string';
}

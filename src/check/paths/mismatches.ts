import { formatStep } from '../../guidance/path.js';
import { entry } from '../../model/collections.js';
import type { Scalar, Type } from '../../model/model.js';
import { longestCase, preview } from '../values/preview.js';
import { type Key, kindOf, Numeral, scalarOf, type Value, type ValueKind } from '../values/value.js';
import { type Expected, type ExpectedObject, type Member, memberKey } from './expected.js';

/** One way in which a value is not what the model expects. `step` leads from the value to the place to report. */
type Mismatch = { kind: 'changed-kind' | 'new-value' | 'missing-field'; detail?: string; step?: string };

const none: Mismatch[] = [];

/** Looks at the value itself, not inside its members. A union is judged through its variants. */
export function mismatchesOf(expected: Expected, value: Value): Mismatch[] {
  if (expected.kind === 'any' || expected.kind === 'union' || (value === null && expected.nullable)) return none;
  if (!hasKind(expected, value)) {
    return [{ kind: 'changed-kind', detail: `${kindOf(value)}, not ${[...new Set(kindsOf(expected))].join(' or ')}` }];
  }
  if (expected.kind === 'enum') {
    return expected.open || expected.values.has(scalarOf(value) ?? null)
      ? none
      : [{ kind: 'new-value', detail: preview(value, longestCase) }];
  }
  if (expected.kind === 'array' && Array.isArray(value) && !expected.rest && value.length !== expected.members.size) {
    return [{ kind: 'changed-kind', detail: `an array of ${value.length}, not of ${expected.members.size}` }];
  }
  if (expected.kind !== 'object' || !(value instanceof Map)) return none;
  const steps = missingMembers(expected, value).map(([, { step }]) => step && formatStep(step));
  return steps.map((step) => ({ kind: 'missing-field', step }));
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
  if (expected.kind === 'any' || expected.kind === 'union' || (value === null && expected.nullable)) return true;
  if (expected.kind === 'object' && expected.emptyAsList && Array.isArray(value)) return value.length === 0;
  const kinds = kindsOf(expected);
  if (!(value instanceof Numeral)) return kinds.includes(kindOf(value));
  return (
    kinds.includes('float') || (kinds.includes('int') && (value.isInteger || Number.isInteger(Number(value.text))))
  );
}

const enumKinds = new Map<Expected, ValueKind[]>();

function kindsOf(expected: Exclude<Expected, { kind: 'any' | 'union' }>): ValueKind[] {
  if (expected.kind !== 'enum') return [expected.kind === 'scalar' ? scalarKind(expected.type) : expected.kind];
  const kindOfCase = (value: Scalar): ValueKind =>
    kindOf(typeof value === 'number' ? new Numeral(String(value)) : value);
  return entry(enumKinds, expected, () => [...new Set([...expected.values].map(kindOfCase))]);
}

function scalarKind(type: Type): ValueKind {
  if (type.kind === 'timestamp') return type.spelling.startsWith('epoch') ? 'float' : 'string';
  return type.kind === 'null' || type.kind === 'bool' || type.kind === 'int' || type.kind === 'float'
    ? type.kind
    : 'string';
}

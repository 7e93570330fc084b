import { formatStep } from '../guidance/path.js';
import type { Type } from '../model/model.js';
import { type Form, type Member, memberKey, type ObjectForm } from './form.js';
import { glimpse, type Key, kindOf, longestChoice, Numeral, scalarOf, type Value, type ValueKind } from './value.js';

/** One way in which a value does not fit its form. `step` leads from the value to the place to report. */
type Misfit = { kind: 'changed-kind' | 'new-value' | 'missing-field'; detail?: string; step?: string };

const none: Misfit[] = [];

/** Looks at the value itself, not inside its members. A union is judged through its variants. */
export function misfitsOf(form: Form, value: Value): Misfit[] {
  if (form.kind === 'any' || form.kind === 'union' || (value === null && form.nullable)) return none;
  if (!hasKind(form, value)) {
    return [{ kind: 'changed-kind', detail: `${kindOf(value)}, not ${[...new Set(kindsOf(form))].join(' or ')}` }];
  }
  if (form.kind === 'enum') {
    return form.open || form.values.has(scalarOf(value) ?? null)
      ? none
      : [{ kind: 'new-value', detail: glimpse(value, longestChoice) }];
  }
  if (form.kind === 'array' && Array.isArray(value) && !form.rest && value.length !== form.members.size) {
    return [{ kind: 'changed-kind', detail: `an array of ${value.length}, not of ${form.members.size}` }];
  }
  if (form.kind !== 'object' || !(value instanceof Map)) return none;
  return missingMembers(form, value).map(([, { step }]) => ({ kind: 'missing-field', step: step && formatStep(step) }));
}

/** The required members that an object lacks. */
export function missingMembers(form: ObjectForm, object: Map<string, Value>): [Key, Member][] {
  const keys = form.ignoreCase ? new Set([...object.keys()].map((key) => memberKey(form, key))) : object;
  const missing: [Key, Member][] = [];
  for (const [key, member] of form.members) if (member.required && !keys.has(String(key))) missing.push([key, member]);
  return missing;
}

/** As in JSON Schema, an integer is also a float, and `3.0` is also an integer. */
export function hasKind(form: Form, value: Value): boolean {
  if (form.kind === 'any' || form.kind === 'union' || (value === null && form.nullable)) return true;
  const kinds = kindsOf(form);
  if (!(value instanceof Numeral)) return kinds.includes(kindOf(value));
  return (
    kinds.includes('float') || (kinds.includes('int') && (value.isInteger || Number.isInteger(Number(value.text))))
  );
}

const enumKinds = new WeakMap<Form, ValueKind[]>();

function kindsOf(form: Exclude<Form, { kind: 'any' | 'union' }>): ValueKind[] {
  if (form.kind !== 'enum') return [form.kind === 'scalar' ? scalarKind(form.type) : form.kind];
  const kinds = enumKinds.get(form) ?? [
    ...new Set([...form.values].map((value) => kindOf(typeof value === 'number' ? new Numeral(String(value)) : value))),
  ];
  enumKinds.set(form, kinds);
  return kinds;
}

function scalarKind(type: Type): ValueKind {
  if (type.kind === 'timestamp') return type.spelling.startsWith('epoch') ? 'float' : 'string';
  return type.kind === 'null' || type.kind === 'bool' || type.kind === 'int' || type.kind === 'float'
    ? type.kind
    : 'string';
}

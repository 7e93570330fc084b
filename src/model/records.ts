import type { Field, Json, RecordDeclaration, Type } from './model.js';

/** What a field's absence and null mean. `type` is the type of a value that is there. */
export type Presence =
  /** The key must be there. `type` may be nullable. */
  | { kind: 'required'; type: Type }
  /** Absent or a value. Null is an error unless `nullIsAbsent`, or `type` itself takes it, as `any` does. */
  | { kind: 'optional'; type: Type; nullIsAbsent: boolean }
  /** Absent, null or a value. `type` is not nullable. */
  | { kind: 'three-state'; type: Type }
  /** `value` stands in for an absent key, and for null if `nullIsAbsent`. `type` may be nullable. */
  | { kind: 'default'; type: Type; value: Json; nullIsAbsent: boolean };

export function presenceOf(field: Field): Presence {
  const { type } = field;
  const nullIsAbsent = field.nullIsAbsent === true;
  if (field.default !== undefined) return { kind: 'default', type, value: field.default, nullIsAbsent };
  if (!field.optional) return { kind: 'required', type };
  if (type.kind !== 'nullable') return { kind: 'optional', type, nullIsAbsent };
  return nullIsAbsent ? { kind: 'optional', type: type.type, nullIsAbsent } : { kind: 'three-state', type: type.type };
}

/** Whether the field is optional in code too, as it has no default. */
export function mayBeAbsent(field: Field): boolean {
  return field.optional && field.default === undefined;
}

/** Whether its decoder rejects unknown keys. */
export function isClosed(record: RecordDeclaration, strict = false): boolean {
  return !record.rest && (strict || record.closed === true);
}

/** Every key that a record accounts for by name. Any other goes to `rest`, or is unknown. */
export function knownKeys(record: RecordDeclaration): string[] {
  const named = [...(record.constants ?? []), ...record.fields].map((each) => each.key);
  return [...new Set([...named, ...(record.omitted ?? [])])];
}

import type { Field, Json, Type } from '../../model/model.js';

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

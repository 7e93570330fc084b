import {
  isAbsent,
  type Model,
  type RecordDeclaration,
  type Scalar,
  type TagValue,
  type UnionDeclaration,
  type Variant,
} from '../../model/model.js';
import { isClosed } from '../../model/records.js';
import { inlineRecord } from '../../model/resolve.js';
import { soleTag, tagOf } from '../../model/variants.js';

/** The keys of the tag that the union itself must strip and write, as the variant's payload does not hold them. */
export function keysBesidePayload(model: Model, union: UnionDeclaration, variant: Variant): [string, Scalar][] {
  const record = inlineRecord(model, union, variant);
  const held = new Set([...(record?.constants ?? []), ...(record?.fields ?? [])].map(({ key }) => key));
  return tagOf(union, variant).flatMap(([key, value]): [string, Scalar][] =>
    isAbsent(value) || held.has(key) ? [] : [[key, value]],
  );
}

/** Whether a record's decoder looks at every key, and so would refuse a tag beside its fields or put it in `rest`. */
export function seesAllKeys(record: RecordDeclaration, strict?: boolean): boolean {
  return record.rest !== undefined || isClosed(record, strict);
}

export function allStrings(values: TagValue[]): values is string[] {
  return values.every((value) => typeof value === 'string');
}

/** The tag of a wrapper or pair. A wrapper has it as the key of its payload, and so as text. */
export function tagAsWritten({ tagging }: UnionDeclaration, variant: Variant, hasPayload: boolean): Scalar {
  return tagging.kind === 'wrapper' && hasPayload ? String(soleTag(variant)) : soleTag(variant);
}

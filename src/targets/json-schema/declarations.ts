import type {
  Declaration,
  EnumDeclaration,
  RecordDeclaration,
  TagValue,
  UnionDeclaration,
  Variant,
} from '../../model/model.js';
import { openEnumType, scalarsOf, tagOf } from '../../model/variants.js';
import { objectSchema, type Property } from './objects.js';
import { nothing, type Schema, withRemarks } from './schema.js';
import { orNull, type Scope, tupleSchema, typeSchema, valuesSchema } from './types.js';
import type { VariantObject, VariantObjects } from './variants.js';

export function declarationSchema(declaration: Declaration, variantObjects: VariantObjects, scope: Scope): Schema {
  switch (declaration.kind) {
    case 'record':
      return withRemarks(recordSchema(declaration, [], scope), declaration);
    case 'enum':
      return withRemarks(enumSchema(declaration), declaration);
    case 'union':
      return withRemarks(unionSchema(declaration, variantObjects, scope), declaration);
    case 'alias':
      return withRemarks(typeSchema(declaration.type, scope), declaration);
  }
}

export function variantObjectSchema({ variant, tags, record }: VariantObject, scope: Scope): Schema {
  const tag = [...tags].map(([key, values]) => tagProperty(key, values));
  if (record) return withRemarks(recordSchema(record, tag, scope), record);
  const { contents, payload } = variant;
  const held =
    contents !== undefined && payload ? [{ key: contents, schema: typeSchema(payload, scope), required: true }] : [];
  return objectSchema([...tag.filter((property) => property.required), ...held], false);
}

function tagProperty(key: string, values: TagValue[]): Property {
  const scalars = scalarsOf(values);
  return { key, schema: scalars.length > 0 && valuesSchema(scalars), required: scalars.length > 0 };
}

function recordSchema(record: RecordDeclaration, tag: Property[], scope: Scope): Schema {
  const constants = (record.constants ?? []).map(({ key, value }) => tagProperty(key, [value]));
  const fields = record.fields.map((field): Property => {
    const schema = typeSchema(field.type, scope);
    return {
      key: field.key,
      schema: { ...withRemarks(field.nullIsAbsent ? orNull(schema) : schema, field), default: field.default },
      required: !field.optional && field.default === undefined,
    };
  });
  const omitted = (record.omitted ?? []).map((key) => ({ key, schema: true, required: false }));
  const own = [...constants, ...fields, ...omitted]
    .filter(({ key }) => !tag.some((property) => property.key === key))
    .map((property) => ({ ...property, ignoreCase: record.ignoreCase === true }));
  // A closed object already refuses a tag that must be absent.
  const stated = tag.filter((property) => property.required || record.rest);
  return objectSchema([...stated, ...own], record.rest ? typeSchema(record.rest, scope) : false);
}

function enumSchema(declaration: EnumDeclaration): Schema {
  const { cases, open } = declaration;
  const values = cases.map(({ value }) => value);
  const type = openEnumType(declaration);
  const remarked = cases.some((each) => each.doc || each.deprecated);
  const known = remarked ? cases.map((each) => withRemarks({ const: each.value }, each)) : [{ enum: values }];
  if (open) return { anyOf: [...(cases.length > 0 ? known : []), { type }] };
  if (cases.length === 0) return nothing;
  return remarked ? { type, oneOf: known } : { type, enum: values };
}

function unionSchema(union: UnionDeclaration, variantObjects: VariantObjects, scope: Scope): Schema {
  const seen = new Set<VariantObject>();
  const choices = union.variants.flatMap((variant) => {
    const object = variantObjects.byUnion.get(union)?.get(variant);
    if (!object) return [withRemarks(wrappedSchema(union, variant, scope), variant)];
    if (seen.has(object)) return [];
    seen.add(object);
    const schema = object.name === undefined ? variantObjectSchema(object, scope) : scope.refTo(object.name);
    return [withRemarks(schema, variant)];
  });
  if (union.open) choices.push({ description: 'Any other value.', ...otherValues(union) });
  if (choices.length === 0) return nothing;
  return union.tagging.kind === 'untagged' ? { anyOf: choices } : { oneOf: choices };
}

/** A variant of a wrapper, pair or untagged union. */
function wrappedSchema({ tagging }: UnionDeclaration, { tag, payload }: Variant, scope: Scope): Schema {
  const schema = payload && typeSchema(payload, scope);
  if (tagging.kind === 'untagged') return schema ?? { type: 'null' };
  const label = valuesSchema(scalarsOf(tag));
  if (tagging.kind === 'pair') return tupleSchema(schema ? [label, schema] : [label]);
  return schema ? objectSchema([{ key: String(tag[0]), schema, required: true }], false) : label;
}

/** What an open union keeps whole. A known tag with a wrong payload is not among it. */
function otherValues(union: UnionDeclaration): Schema {
  const { tagging, variants } = union;
  if (tagging.kind === 'untagged' || variants.length === 0) return {};
  const tagged = variants.flatMap((variant): Schema[] => {
    const label = valuesSchema(scalarsOf(variant.tag));
    if (tagging.kind === 'field') {
      const tag = tagOf(union, variant).map(([key, value]) => tagProperty(key, [value]));
      return [{ ...objectSchema(tag, true), additionalProperties: undefined }];
    }
    if (tagging.kind === 'pair') return [tupleSchema([label]), tupleSchema([label, {}])];
    return [label, objectSchema([{ key: String(variant.tag[0]), schema: true, required: true }], false)];
  });
  return { not: { anyOf: tagged } };
}

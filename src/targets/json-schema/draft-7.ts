import type { Schema, SchemaValue } from './schema.js';

const holdingOne = ['items', 'additionalProperties', 'propertyNames', 'not', 'contains', 'if', 'then', 'else'];
const holdingList = ['prefixItems', 'allOf', 'anyOf', 'oneOf'];
const holdingNamed = ['$defs', 'properties', 'patternProperties'];

/** A schema of draft 2020-12, in the words of draft 7. */
export function inDraft7(schema: Schema): Schema {
  const inner = Object.entries(schema).map(([keyword, value]) => [keyword, value && within(keyword, value)]);
  const {
    $defs,
    $ref,
    allOf,
    prefixItems,
    items,
    deprecated,
    contentSchema: _,
    ...others
  }: Schema = Object.fromEntries(inner);
  const { description } = others;
  const own: Schema = {
    ...others,
    ...(deprecated &&
      !String(description).includes('Deprecated: ') && {
        description: [description, 'Deprecated.'].filter(Boolean).join('\n\n'),
      }),
    ...(prefixItems ? { items: prefixItems, additionalItems: items } : { items }),
  };
  const ref = typeof $ref === 'string' ? { $ref: $ref.replace('#/$defs/', '#/definitions/') } : undefined;
  // This draft ignores whatever stands beside a `$ref`.
  if (ref && [$defs, allOf, ...Object.values(own)].every((value) => value === undefined)) return ref;
  return { ...own, allOf: ref ? [ref, ...(Array.isArray(allOf) ? allOf : [])] : allOf, definitions: $defs };
}

function within(keyword: string, value: SchemaValue): SchemaValue {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return holdingList.includes(keyword) ? value.map(converted) : value;
  if (!holdingNamed.includes(keyword)) return holdingOne.includes(keyword) ? converted(value) : value;
  const named = value instanceof Map ? [...value] : Object.entries(value);
  return new Map(named.map(([name, each = true]) => [name, converted(each)]));
}

function converted(value: SchemaValue): SchemaValue {
  const isSchema = typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Map);
  return isSchema ? inDraft7(value) : value;
}

import type { Field, Remarks, Scalar, Type } from '../../model/model.js';
import { type Body, type Context, type Draft, declare, inOwnFile, inside, type Naming } from './context.js';
import { elementWord, titleWord, wordFor } from './name-words.js';
import { type ObjectShape, objectShape, type Property } from './schema/members.js';
import { jsonOf, member, remarksOf } from './schema/node.js';
import type { Term } from './schema/term.js';
import { orOtherKinds, underKey } from './typeless.js';

/** Gives the type of the values under the keys that are not fields, which may be a union. */
type OtherKeys = (context: Context, shape: ObjectShape, naming: Naming) => Type;

/** `without` are the keys of a tag, when the union holds them in place of the record. */
export function recordType(
  context: Context,
  term: Term,
  naming: Naming,
  restOf: OtherKeys,
  without: string[] = [],
): Type {
  return declare(context, JSON.stringify([term.key, ...without]), inOwnFile(term, naming), (draft): Body => {
    const shape = objectShape(context.registry, term);
    const constants: { key: string; value: Scalar }[] = [];
    const fields: Field[] = [];
    for (const [key, property] of shape.properties) {
      if (without.includes(key) || (!property.required && property.term.kinds.length === 0)) continue;
      const value = constantOf(context, property);
      if (value === undefined) fields.push(fieldOf(context, key, property, draft));
      else constants.push({ key, value });
    }
    const restNaming = inside(draft, elementWord(naming.word, 'Value'));
    return {
      kind: 'record',
      fields,
      ...(constants.length > 0 && { constants }),
      ...(shape.others.length > 0 && { rest: restOf(context, shape, restNaming) }),
      ...(shape.ignoreCase && { ignoreCase: true }),
      ...(shape.closed && { closed: true }),
    };
  });
}

/** The one value of a required property. A named type with one value is still a field. */
export function constantOf(context: Context, { term, required }: Property): Scalar | undefined {
  const fixed = required && term.choices.length === 0 && term.values?.length === 1;
  return fixed && !context.definitions.has(term.key) ? term.values?.[0] : undefined;
}

/** The type of the value under a key. */
export function valueType(context: Context, term: Term, naming: Naming): Type {
  return underKey(context, [term], orOtherKinds(context, [term], context.typeOf(term, naming), naming));
}

function fieldOf(context: Context, key: string, property: Property, parent: Draft): Field {
  const naming = inside(parent, titleWord(property.schemas[0]) ?? wordFor(key));
  return {
    key,
    type: valueType(context, property.term, naming),
    optional: !property.required,
    ...fieldRemarks(property),
  };
}

/** A `default` only describes: filling it in would make the encoder write a key that the sample never had. */
function fieldRemarks({ schemas, required }: Property): Remarks {
  const remarks = remarksOf(schemas);
  const [fallback] = required ? [] : schemas.flatMap((schema) => member(schema, 'default') ?? []);
  if (!fallback) return remarks;
  return { ...remarks, doc: [remarks.doc ?? [], `Default: ${JSON.stringify(jsonOf(fallback))}.`].flat().join('\n\n') };
}

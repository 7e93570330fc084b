// Reads what the owner of a format says of a place. A place is the list of all the subschemas that may apply there.

export const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

export const fieldsOf = (schema) => (isObject(schema.properties) ? schema.properties : {});

export const restOf = (schema) =>
  [schema.additionalProperties, ...Object.values(schema.patternProperties ?? {})].filter(isObject);

export const constantsOf = (schema) =>
  'const' in schema ? [schema.const] : Array.isArray(schema.enum) ? schema.enum : undefined;

const takes = (schema, type) => [schema.type].flat().includes(type);

/** Ways to step through the schemas of one document. References to other documents lead nowhere. */
export function stepsIn(document) {
  function target(reference) {
    if (typeof reference !== 'string' || !reference.startsWith('#')) return undefined;
    const keys = reference.split('/').slice(1);
    const unescaped = (key) =>
      key
        .replace(/%[\dA-F]{2}/gi, unescape)
        .replaceAll('~1', '/')
        .replaceAll('~0', '~');
    return keys.reduce((inside, key) => inside?.[unescaped(key)], document);
  }
  function placeOf(...schemas) {
    const found = new Set(schemas.filter(isObject));
    for (const { $ref, allOf, anyOf, oneOf, then, else: otherwise } of found) {
      for (const inner of [target($ref), allOf, anyOf, oneOf, then, otherwise].flat())
        if (isObject(inner)) found.add(inner);
    }
    return [...found];
  }
  const under = (schema, key) => (Object.hasOwn(fieldsOf(schema), key) ? [fieldsOf(schema)[key]] : restOf(schema));
  const known = new WeakMap();
  const remembered = (place, name, find) => {
    const found = known.get(place) ?? known.set(place, new Map()).get(place);
    return found.get(name) ?? found.set(name, find()).get(name);
  };
  return {
    placeOf,
    member: (place, key) => remembered(place, key, () => placeOf(...place.flatMap((schema) => under(schema, key)))),
    items: (place) =>
      remembered(place, 0, () => placeOf(...place.flatMap(({ prefixItems, items }) => [prefixItems, items].flat()))),
  };
}

/** True for a dict and false for a record. Undefined where the owner allows both, or says nothing. */
export function isDict(place) {
  const hasFields = place.some((schema) => Object.keys(fieldsOf(schema)).length > 0);
  const hasRest = place.some((schema) => restOf(schema).length > 0);
  return hasFields === hasRest ? undefined : hasRest;
}

/** True for a closed set of strings and false for any string. Undefined where the owner allows both, or neither. */
export function isEnum(place) {
  const isClosed = place.some((schema) => constantsOf(schema)?.some((value) => typeof value === 'string'));
  const isOpen = place.some((schema) => takes(schema, 'string') && !constantsOf(schema));
  return isClosed === isOpen ? undefined : isClosed;
}

export const casesOf = (place) => new Set(place.flatMap((schema) => constantsOf(schema) ?? []));

/** The keys whose values choose among the alternatives of one schema. */
export function tagsOf(schema, { placeOf, member }) {
  const declared = schema.discriminator?.propertyName ?? schema.discriminator;
  if (typeof declared === 'string') return [declared];
  const conditions = [schema.allOf ?? []].flat().flatMap((each) => each?.if ?? []);
  const alternatives = [schema.oneOf ?? schema.anyOf ?? conditions].flat().map((each) => placeOf(each));
  const keys = new Set(alternatives.flatMap((place) => place.flatMap((each) => Object.keys(fieldsOf(each)))));
  const chooses = (key) => {
    const sets = alternatives.map((place) => [...casesOf(member(place, key))]).filter(({ length }) => length > 0);
    return sets.length > 1 && 2 * sets.length > alternatives.length && new Set(sets.flat()).size === sets.flat().length;
  };
  return alternatives.length > 1 ? [...keys].filter(chooses) : [];
}

import type { Schema, SchemaValue } from './schema.js';

export type Property = { key: string; schema: SchemaValue; required: boolean; ignoreCase?: boolean };

/** An object with these properties, and `rest` under all other keys. */
export function objectSchema(properties: Property[], rest: SchemaValue): Schema {
  const named = properties.filter((property) => !needsPattern(property));
  const matched = properties.filter(needsPattern);
  const required = named.filter((property) => property.required).map(({ key }) => key);
  // `required` takes no patterns, so this says that it is untrue that no key matches.
  // Inside `oneOf`, Ajv also overlooks the empty key in `required`.
  const present = properties
    .filter((property) => property.required && (needsPattern(property) || property.key === ''))
    .map((property) => ({ not: { propertyNames: { not: { pattern: patternOf(property) } } } }));
  return {
    type: 'object',
    properties: named.length > 0 ? new Map(named.map(({ key, schema }) => [key, schema])) : undefined,
    patternProperties: matched.length > 0 ? new Map(matched.map((each) => [patternOf(each), each.schema])) : undefined,
    required: required.length > 0 ? required : undefined,
    // Ajv lets an empty object through the test below.
    minProperties: present.length > 0 ? 1 : undefined,
    allOf: present.length > 0 ? present : undefined,
    additionalProperties: rest,
  };
}

/** Validators in JavaScript skip `__proto__` among `properties`, and find a `constructor` in every object. */
function needsPattern({ key, ignoreCase }: Property): boolean {
  return key in Object.prototype || (ignoreCase === true && key.toLowerCase() !== key.toUpperCase());
}

function patternOf({ key, ignoreCase }: Property): string {
  const parts = [...key].map((character) => {
    const spellings = ignoreCase ? [character, character.toLowerCase(), character.toUpperCase()] : [];
    const letters = new Set(spellings.filter((each) => [...each].length === 1));
    return letters.size > 1 ? `[${[...letters].join('')}]` : character.replace(/[\\^$.*+?()[\]{}|]/, '\\$&');
  });
  return `^${parts.join('')}$`;
}

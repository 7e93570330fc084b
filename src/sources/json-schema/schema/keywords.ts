import { didYouMean, suggest } from '../../../problem/nearest-word.js';
import type { Problem } from '../../../problem/problem.js';
import { problemAt } from '../../../problem/source-text.js';
import { itemsOf, member, membersOf, type Node, textOf } from './node.js';

const setOf = (text: string): Set<string> => new Set(text.split(/\s+/));

export const objectKeywords = setOf('properties required additionalProperties patternProperties unevaluatedProperties');
export const arrayKeywords = setOf('items prefixItems additionalItems unevaluatedItems');
export const referenceKeywords = setOf('$ref $dynamicRef $recursiveRef');
export const choiceKeywords = setOf('oneOf anyOf');
export const valueKeywords = setOf('type enum const nullable');
export const typeKeywords = new Set([
  ...objectKeywords,
  ...arrayKeywords,
  ...valueKeywords,
  ...choiceKeywords,
  'allOf',
]);
/** These can admit keys that `properties` does not list. */
export const conditionalKeywords = setOf('if then else dependentSchemas dependencies');

/** `number` stands for the numbers that are not integers. */
export const allKinds = ['null', 'boolean', 'integer', 'number', 'string', 'array', 'object'] as const;

export type Kind = (typeof allKinds)[number];

const schemaMaps = setOf('properties patternProperties');
const schemaLists = setOf('allOf oneOf anyOf prefixItems');
const schemaValues = setOf('items additionalItems unevaluatedItems additionalProperties unevaluatedProperties');

const metadata = setOf(`$schema $id id $anchor $dynamicAnchor $recursiveAnchor $comment $vocabulary title description
  default deprecated examples example readOnly writeOnly format contentEncoding contentMediaType discriminator
  externalDocs xml $defs definitions components`);

const assertions = setOf(`minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength pattern
  minItems maxItems uniqueItems contains minContains maxContains minProperties maxProperties propertyNames
  dependentRequired dependentSchemas dependencies not if then else contentSchema`);

const understood = new Set([typeKeywords, referenceKeywords, metadata].flatMap((group) => [...group]));

export function hasKeyword(schema: Node, keywords: Set<string>): boolean {
  for (const key of membersOf(schema).keys()) if (keywords.has(key)) return true;
  return false;
}

/** The named schemas that a schema holds, including those of an OpenAPI document. */
export function definitionsIn(schema: Node): [string, Node][] {
  const holders = [
    member(schema, '$defs'),
    member(schema, 'definitions'),
    member(member(schema, 'components'), 'schemas'),
  ];
  return holders.flatMap((holder) => [...membersOf(holder)]);
}

/** The schemas directly inside one that make up its type. */
export function subschemas(schema: Node): Node[] {
  return [...membersOf(schema)].flatMap(([keyword, node]) => {
    if (schemaMaps.has(keyword)) return [...membersOf(node).values()];
    if (schemaLists.has(keyword) || (keyword === 'items' && Array.isArray(node.value))) return itemsOf(node);
    return schemaValues.has(keyword) ? [node] : [];
  });
}

/** The schemas that apply to the same value as this one, if the value meets some condition. */
export function conditionalSchemas(schema: Node): Node[] {
  return [...membersOf(schema)].flatMap(([keyword, node]) => {
    if (!conditionalKeywords.has(keyword)) return [];
    return keyword.startsWith('dependen') ? [...membersOf(node).values()].filter(isSchema) : [node];
  });
}

/** Every schema directly inside one. Any of them may have an `$id` or an anchor. */
export function nestedSchemas(schema: Node): Node[] {
  return [
    ...subschemas(schema),
    ...definitionsIn(schema).map(([, each]) => each),
    ...conditionalSchemas(schema),
    ...['not', 'contains', 'propertyNames', 'contentSchema'].flatMap((keyword) => member(schema, keyword) ?? []),
  ];
}

export function isSchema({ value }: Node): boolean {
  return value instanceof Map || typeof value === 'boolean';
}

export function typeNamesOf(schema: Node): Node[] {
  const type = member(schema, 'type');
  return !type ? [] : Array.isArray(type.value) ? type.value : [type];
}

/** Nothing, if this is not the name of a type. */
export function kindsNamed({ value }: Node): Kind[] {
  if (value === 'number') return ['integer', 'number'];
  // Swagger 2 has files, and YAML reads an unquoted `null` as the value.
  const name = value === 'file' ? 'string' : String(value);
  return allKinds.filter((kind) => kind === name);
}

/** What is wrong with a schema's own keywords. */
export function malformation(schema: Node): Problem | undefined {
  const invalid = (at: Node, wanted: string): Problem => {
    const hint = 'Check the file against its draft of JSON Schema. Drafts 4 to 2020-12 are read.';
    return problemAt(at, { title: 'Invalid schema', message: `The value here must be ${wanted}.`, hint });
  };
  if (!isSchema(schema)) return invalid(schema, 'a schema: an object, true or false');
  for (const [keyword, node] of membersOf(schema)) {
    const isList = Array.isArray(node.value);
    if (schemaMaps.has(keyword) && !(node.value instanceof Map)) return invalid(node, 'an object');
    if (schemaLists.has(keyword) && !isList) return invalid(node, 'an array of schemas');
    if (keyword === 'enum' && !isList) return invalid(node, 'an array');
    if (keyword === 'required' && !isList && typeof node.value !== 'boolean') return invalid(node, 'an array');
    if (referenceKeywords.has(keyword) && typeof node.value !== 'string') return invalid(node, 'a string');
  }
  const unknown = typeNamesOf(schema).find((name) => kindsNamed(name).length === 0);
  if (!unknown) return undefined;
  const hint = suggest(textOf(unknown) ?? '', allKinds);
  return problemAt(unknown, { title: 'Invalid schema', message: 'This is not a type of JSON Schema.', hint });
}

/** One warning for each keyword that the types ignore, at its first use. `honoured` are the uses that they honour. */
export function ignoredKeywords(schemas: Iterable<Node>, honoured: Set<Node>): Problem[] {
  const uses = new Map<string, { first: Node; count: number }>();
  for (const schema of schemas) {
    for (const [keyword, node] of membersOf(schema)) {
      const isDraft3 = keyword === 'required' && node.value === true;
      if ((understood.has(keyword) && !isDraft3) || keyword.startsWith('x-') || honoured.has(node)) continue;
      const { first, count } = uses.get(keyword) ?? { first: node, count: 0 };
      uses.set(keyword, { first, count: count + 1 });
    }
  }
  return [...uses].map(([keyword, { first, count }]) => {
    const subject = `"${keyword}"${count > 1 ? ` (${count} uses)` : ''}`;
    if (keyword === 'required') {
      const message = `${subject} is true, as in draft 3, and is ignored.`;
      return problemAt(first, { title: 'Unchecked keyword', message, hint: 'List the required keys in the object.' });
    }
    if (assertions.has(keyword)) {
      const message = `Types cannot express ${subject}, so it is not checked.`;
      return problemAt(first, { title: 'Unchecked keyword', message });
    }
    const message = `${subject} is not a keyword of JSON Schema, and is ignored.`;
    const hint = didYouMean(keyword, [...understood, ...assertions]);
    return problemAt(first, { title: 'Unknown keyword', message, ...(hint && { hint }) });
  });
}

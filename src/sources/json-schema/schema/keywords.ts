import { didYouMean } from '../../../problem/nearest-word.js';
import type { Problem } from '../../../problem/problem.js';
import { failAt, problemAt } from '../../../problem/source-text.js';
import { itemsOf, member, membersOf, type Node } from './node.js';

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
export const conditionalKeywords = setOf('then else dependentSchemas dependencies');

const schemaMaps = setOf('properties patternProperties $defs definitions');
const schemaLists = setOf('allOf oneOf anyOf prefixItems');
const schemaValues = setOf('items additionalItems unevaluatedItems additionalProperties unevaluatedProperties');

const metadata = setOf(`$schema $id id $anchor $dynamicAnchor $recursiveAnchor $comment $vocabulary title description
  default deprecated examples example readOnly writeOnly format contentEncoding contentMediaType discriminator
  openapi swagger info paths components servers tags security externalDocs`);

const assertions = setOf(`minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength pattern
  minItems maxItems uniqueItems contains minContains maxContains minProperties maxProperties propertyNames
  dependentRequired dependentSchemas dependencies not if then else contentSchema`);

const understood = new Set(
  [objectKeywords, arrayKeywords, ['$ref'], valueKeywords, schemaMaps, schemaLists, metadata].flatMap((group) => [
    ...group,
  ]),
);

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

/** The schemas directly inside one that bear on its type. */
export function subschemas(schema: Node): Node[] {
  const inside = [...membersOf(schema)].flatMap(([keyword, node]) => {
    if (keyword === 'components') return [...membersOf(member(node, 'schemas')).values()];
    if (schemaMaps.has(keyword)) return [...membersOf(expect(node, node.value instanceof Map, 'an object')).values()];
    if (schemaLists.has(keyword)) return itemsOf(expect(node, Array.isArray(node.value), 'an array of schemas'));
    if (keyword === 'items' && Array.isArray(node.value)) return node.value;
    if (keyword === 'enum' || keyword === 'required') expect(node, Array.isArray(node.value), 'an array');
    if (referenceKeywords.has(keyword)) expect(node, typeof node.value === 'string', 'a string');
    return schemaValues.has(keyword) ? [node] : [];
  });
  return inside.map(expectSchema);
}

export function expectSchema(node: Node): Node {
  return expect(
    node,
    node.value instanceof Map || typeof node.value === 'boolean',
    'a schema: an object, true or false',
  );
}

function expect(node: Node, fits: boolean, wanted: string): Node {
  if (fits) return node;
  const hint = 'Check the file against its draft of JSON Schema. Drafts 4 to 2020-12 are read.';
  return failAt(node, { title: 'Invalid schema', message: `The value here must be ${wanted}.`, hint });
}

/** One warning for each keyword that the types ignore, at its first use. `honoured` are the uses that they honour. */
export function ignoredKeywords(schemas: Iterable<Node>, honoured: Set<Node>): Problem[] {
  const uses = new Map<string, { first: Node; count: number }>();
  for (const schema of schemas) {
    for (const [keyword, node] of membersOf(schema)) {
      if (understood.has(keyword) || keyword.startsWith('x-') || honoured.has(node)) continue;
      const { first, count } = uses.get(keyword) ?? { first: node, count: 0 };
      uses.set(keyword, { first, count: count + 1 });
    }
  }
  return [...uses].map(([keyword, { first, count }]) => {
    const subject = `"${keyword}"${count > 1 ? ` (${count} uses)` : ''}`;
    if (referenceKeywords.has(keyword)) {
      return problemAt(first, { title: 'Inexact type', message: `${subject} is read as a plain "$ref".` });
    }
    if (assertions.has(keyword)) {
      const message = `Types cannot express ${subject}, so the decoders do not check it.`;
      return problemAt(first, { title: 'Unchecked keyword', message });
    }
    const message = `${subject} is not a keyword of JSON Schema, and is ignored.`;
    const hint = didYouMean(keyword, [...understood, ...assertions]);
    return problemAt(first, { title: 'Unknown keyword', message, ...(hint && { hint }) });
  });
}

// The entries of a `oneOf` or an `anyOf`, as its discriminator sees them.
import { hasKeyword, objectKeywords, typeKeywords } from '../schema/keywords.js';
import { itemsOf, member, membersOf, type Node } from '../schema/node.js';
import { referenceTo } from '../schema/references.js';
import type { Registry } from '../schema/registry.js';
import { choicesIn } from '../schema/term.js';
import { type Discriminator, ownParts, parentsOf, targetOf } from './inheritance.js';

/**
 * The variants of a `oneOf` under a discriminator's mapping. An entry that only groups mapped schemas is replaced by those
 * schemas, and a mapped schema that the `oneOf` leaves out is added.
 */
export function mappedEntries(registry: Registry, choice: Node, { mapping }: Discriminator): Node[] {
  const mapped = new Set(mapping.values());
  const targetsIn = (schema: Node): Node[] =>
    [...ownParts(schema).flatMap(choicesIn), registry.heirs.get(schema) ?? []]
      .flat()
      .flatMap(itemsOf)
      .map((each) => wrappedBy(registry, each));
  const entries = itemsOf(choice).flatMap((each) => {
    const target = targetOf(registry, each);
    const isGroup = !mapped.has(target) && !saysMore(target) && targetsIn(target).some((inner) => mapped.has(inner));
    return isGroup ? targetsIn(target).map((inner) => referenceTo(registry, inner, each)) : [each];
  });
  const covered = new Set(entries.map((each) => wrappedBy(registry, each)));
  for (const schema of covered) for (const inner of targetsIn(schema)) covered.add(inner);
  return [
    ...entries,
    ...[...mapped].flatMap((schema) => (covered.has(schema) ? [] : referenceTo(registry, schema, choice))),
  ];
}

function saysMore(union: Node): boolean {
  return hasKeyword(union, objectKeywords) || ['allOf', 'discriminator', 'nullable'].some((key) => member(union, key));
}

/** The schema that an entry refers to, also as `{"allOf": [{"$ref": …}], "description": …}`. */
export function wrappedBy(registry: Registry, entry: Node): Node {
  const [parent, ...others] = parentsOf(registry, entry);
  const isPlain = (part: Node): boolean =>
    [...membersOf(part).keys()].every((key) => key === 'allOf' || !typeKeywords.has(key));
  return parent && others.length === 0 && ownParts(entry).every(isPlain) ? parent : targetOf(registry, entry);
}

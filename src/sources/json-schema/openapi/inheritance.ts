// What a `discriminator` says, and which schemas inherit it through `allOf`.
import type { Problem } from '../../../problem/problem.js';
import { problemAt } from '../../../problem/source-text.js';
import { definitionsIn } from '../schema/keywords.js';
import { itemsOf, member, membersOf, type Node, textOf } from '../schema/node.js';
import { attempt, referentOf, resolve } from '../schema/references.js';
import { index, type Registry } from '../schema/registry.js';
import { aliasReferent } from '../schema/term.js';

export type Discriminator = {
  at: Node;
  key: string;
  /** From a tag to the schema that it selects. */
  mapping: Map<string, Node>;
  problems: Problem[];
};

export function readDiscriminator(registry: Registry, schema: Node): Discriminator | undefined {
  const at = member(schema, 'discriminator');
  const scope = registry.scopes.get(schema);
  // In Swagger 2 it is only the key.
  const key = textOf(at) ?? textOf(member(at, 'propertyName'));
  if (!at || !scope || key === undefined) return undefined;
  const mapping = new Map<string, Node>();
  const problems: Problem[] = [];
  for (const [tag, reference] of membersOf(member(at, 'mapping'))) {
    const outcome = attempt(() => {
      const named = definitionNamed(registry, reference);
      return named ? { node: named, scope } : resolve(registry, reference, scope);
    });
    if ('fault' in outcome || textOf(reference) === undefined) {
      const message = 'This entry of a mapping names no schema, and is ignored.';
      problems.push(problemAt(reference, { title: 'Unresolved reference', message }));
      continue;
    }
    index(registry, outcome.found.node, outcome.found.scope);
    mapping.set(tag, targetOf(registry, outcome.found.node));
  }
  return { at, key, mapping, problems };
}

/** A mapping may give the name of a schema in place of a reference. */
function definitionNamed({ documents }: Registry, { source, value }: Node): Node | undefined {
  if (typeof value !== 'string' || /[#/]/.test(value)) return undefined;
  const ownFirst = [...documents.filter((document) => document.source === source), ...documents];
  return ownFirst.flatMap(definitionsIn).find(([key]) => key === value)?.[1];
}

/** The schema at the end of a chain of plain references. */
export function targetOf(registry: Registry, start: Node): Node {
  const chain = new Set([start]);
  for (const schema of chain) chain.add(aliasReferent(registry, schema) ?? schema);
  return [...chain].at(-1) ?? start;
}

/** A schema, and the parts of its `allOf` at any depth, without following references. */
export function ownParts(schema: Node): Node[] {
  return [schema, ...itemsOf(member(schema, 'allOf')).flatMap(ownParts)];
}

/** The schemas that one extends. A plain reference extends nothing: it is another name. */
export function parentsOf(registry: Registry, schema: Node): Node[] {
  if (aliasReferent(registry, schema)) return [];
  return ownParts(schema).flatMap((part) => {
    const referent = referentOf(registry, part);
    return referent ? [targetOf(registry, referent)] : [];
  });
}

/** Nearest first. */
export function ancestorsOf(registry: Registry, start: Node): Node[] {
  const line = new Set([start]);
  for (const schema of line) for (const parent of parentsOf(registry, schema)) line.add(parent);
  return [...line].slice(1);
}

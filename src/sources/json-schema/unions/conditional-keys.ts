// Keys that only a `then`, an `else` or the like declares have no field, as their types depend on the condition.
import type { Declaration, Type } from '../../../model/model.js';
import { conditionalSchemas } from '../schema/keywords.js';
import { itemsOf, member, membersOf, type Node } from '../schema/node.js';
import { referentOf } from '../schema/references.js';
import type { Registry } from '../schema/registry.js';
import { choicesIn } from '../schema/term.js';
import { type KeyHolder, outerShapesOf, type ShapeField } from './outer-shape.js';

/** The records, at any depth of these types, that would drop a key which the schemas beside the type declare. */
export function lackingKeys(
  registry: Registry,
  declarations: Declaration[],
  uses: { type: Type; schemas: Node[] }[],
): Set<KeyHolder> {
  const byName = new Map(declarations.map((each) => [each.name, each]));
  const lacking = new Set<KeyHolder>();
  const visited = new Set<string>();
  const queue = uses.flatMap(({ type, schemas }) =>
    schemas.map((schema): [ShapeField['type'], Node] => [type, schema]),
  );
  for (const [type, schema] of queue) {
    const pair = JSON.stringify([type, schema.id]);
    if (visited.has(pair)) continue;
    visited.add(pair);
    const inPlace = [member(schema, 'allOf') ?? [], choicesIn(schema)].flat().flatMap(itemsOf);
    for (const next of [referentOf(registry, schema) ?? [], inPlace, conditionalSchemas(schema)].flat())
      queue.push([type, next]);

    const properties = membersOf(member(schema, 'properties'));
    const others = [
      ...membersOf(member(schema, 'patternProperties')).values(),
      member(schema, 'additionalProperties') ?? [],
    ]
      .flat()
      .filter(({ value }) => value !== false);
    const items = member(schema, 'items');
    if (properties.size + others.length === 0 && !items) continue;
    for (const shape of outerShapesOf(type, byName)) {
      if (shape.kind === 'array' && items) for (const item of shape.items ?? [shape.item]) queue.push([item, items]);
      if (shape.kind !== 'object') continue;
      const hasMore = others.length > 0 || [...properties.keys()].some((key) => !shape.fields.has(key));
      if (hasMore && shape.keyHolder && !shape.closed && !shape.rest) lacking.add(shape.keyHolder);
      for (const [key, property] of properties) {
        const inner = shape.fields.get(key)?.type ?? shape.rest;
        if (inner) queue.push([inner, property]);
      }
      for (const other of others) if (shape.rest) queue.push([shape.rest, other]);
    }
  }
  return lacking;
}

import { subschemas } from '../schema/keywords.js';
import { itemsOf, member, membersOf, type Node } from '../schema/node.js';
import { referentOf } from '../schema/references.js';
import type { Registry } from '../schema/registry.js';
import { termOf } from '../schema/term.js';
import type { OperationBody } from './operations.js';

const absentFrom = { Request: 'readOnly', Response: 'writeOnly' };

/** A `readOnly` property is not required in a request, nor a `writeOnly` one in a response. */
export function markOneWayProperties(registry: Registry, bodies: OperationBody[]): void {
  for (const [direction, keyword] of Object.entries(absentFrom)) {
    const reached = new Set(bodies.filter((body) => body.direction === direction).map(({ schema }) => schema));
    const isOneWay = (schema: Node): boolean => member(schema, keyword)?.value === true;
    for (const schema of reached) {
      const next = [referentOf(registry, schema) ?? [], subschemas(schema), itemsOf(registry.heirs.get(schema))].flat();
      const skipped = [...membersOf(member(schema, 'properties')).values()].filter((property) => {
        const { schemas, besideRef } = termOf(registry, [property]);
        return schemas.some(isOneWay) || besideRef.some(isOneWay);
      });
      for (const each of skipped) registry.oneWay.add(each);
      for (const each of next) if (!skipped.includes(each)) reached.add(each);
    }
  }
}

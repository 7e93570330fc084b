import type { Declaration, Model, Type } from '../../model/model.js';
import { findRecursion } from '../../model/recursion.js';
import { innerTypes, memberTypes, referencesOf } from '../../model/walk.js';
import { customOf, hasOwnCoding } from './custom-types.js';

/** Tells the aliases that must be types of their own: distinct ones, and those that expand for ever or have the user's own coding. */
export function findWrappers(model: Model, target: string): (declaration: Declaration) => boolean {
  const { isRecursive } = findRecursion(model, (each) => (each.kind === 'alias' ? referencesOf(each) : []));
  return (declaration) =>
    declaration.kind === 'alias' &&
    (declaration.distinct || isRecursive(declaration.name) || hasOwnCoding(customOf(declaration.type, target)));
}

/**
 * Where a language that stores values in place needs a pointer, lest a type contain itself. `rounds` say which
 * declarations may hold one, best first: each round only breaks the cycles that the earlier ones left.
 */
export function findPointers(
  model: Model,
  rounds: ((declaration: Declaration) => boolean)[],
): (owner: Declaration, type: Type) => boolean {
  const cycles = rounds.map((_, round) =>
    findRecursion(model, (declaration) => {
      const isBroken = rounds.slice(0, round).some((holds) => holds(declaration));
      const members = declaration.kind === 'record' ? declaration.fields.map(({ type }) => type) : undefined;
      return isBroken ? [] : (members ?? memberTypes(declaration)).flatMap(heldInPlace);
    }),
  );
  return (owner, type) => {
    const left = cycles[rounds.findIndex((holds) => holds(owner))];
    return left !== undefined && heldInPlace(type).some((name) => left.isCyclic(owner.name, name));
  };
}

function heldInPlace(type: Type): string[] {
  if (type.kind === 'list' || type.kind === 'dict') return [];
  return [...(type.kind === 'ref' ? [type.name] : []), ...innerTypes(type).flatMap(heldInPlace)];
}

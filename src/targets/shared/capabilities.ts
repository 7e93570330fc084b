import { entry } from '../../model/collections.js';
import type { Declaration, Model, Type } from '../../model/model.js';
import { typesIn } from '../../model/walk.js';

/** What keeps a compiler from deriving something, such as a hash. */
export type Obstacles = {
  type: (type: Type) => boolean;
  declaration?: (declaration: Declaration) => boolean;
  /** The types of a declaration that must have it too. By default all. */
  within?: (declaration: Declaration) => Type[];
};

/** The names of the declarations that have an obstacle, or hold one that has. */
export function findLacking(model: Model, obstacles: Obstacles): Set<string> {
  const lacking = new Set<string>();
  const holders = new Map<string, string[]>();
  for (const declaration of model.declarations) {
    const types = (obstacles.within ?? typesIn)(declaration);
    if (obstacles.declaration?.(declaration) || types.some(obstacles.type)) lacking.add(declaration.name);
    for (const type of types) if (type.kind === 'ref') entry(holders, type.name, () => []).push(declaration.name);
  }
  for (const name of lacking) for (const holder of holders.get(name) ?? []) lacking.add(holder);
  return lacking;
}

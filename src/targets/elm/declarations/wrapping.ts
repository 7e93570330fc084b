import { sum } from '../../../model/collections.js';
import type { Declaration, Model } from '../../../model/model.js';
import { findRecursion } from '../../../model/recursion.js';
import { declarationNamed } from '../../../model/resolve.js';
import { rootsOf } from '../../../model/roots.js';
import { referencesOf, typesIn, usedParameters } from '../../../model/walk.js';

/** The compiler needs a few seconds to write out this many types. */
const expansionBudget = 250_000;

/**
 * The records and aliases that need a custom type around them. An alias cannot be distinct, be recursive or have a
 * spare parameter. And the compiler writes an alias out in full at each use, which takes exponential time where large
 * ones are shared level after level.
 */
export function findWrapped(model: Model): Set<string> {
  const hasSpareParameter = (each: Declaration): boolean =>
    usedParameters(each).length < (each.parameters?.length ?? 0);
  // The compiler does not see that `type alias Id a = a` is `a`.
  const isParameter = (each: Declaration): boolean => each.kind === 'alias' && each.type.kind === 'parameter';
  const needed = model.declarations.filter(
    (each) => isAlias(each) && ('distinct' in each || hasSpareParameter(each) || isParameter(each)),
  );
  return withBulkyAliases(model, withCyclesBroken(model, new Set(needed.map(({ name }) => name))));
}

function isAlias({ kind }: Declaration): boolean {
  return kind === 'record' || kind === 'alias';
}

/** Wraps one declaration of each cycle that passes through no custom type, until there is no such cycle. */
function withCyclesBroken(model: Model, given: Set<string>): Set<string> {
  const wrapped = new Set(given);
  const references = new Map(model.declarations.filter(isAlias).map((each) => [each.name, referencesOf(each)]));
  const expanded = ({ name }: Declaration): string[] => (wrapped.has(name) ? [] : (references.get(name) ?? []));
  for (;;) {
    const { groups, isRecursive } = findRecursion(model, expanded);
    const cycles = groups.filter((group) => group.some(isRecursive));
    if (cycles.length === 0) return wrapped;
    for (const cycle of cycles) {
      const selfReferring = cycle.filter((name) => references.get(name)?.includes(name));
      const record = cycle.find((name) => declarationNamed(model, name).kind === 'record');
      for (const name of selfReferring.length > 0 ? selfReferring : [record ?? cycle[0] ?? '']) wrapped.add(name);
    }
  }
}

/** Wraps the aliases that expand past a limit, which falls until all the expansions together fit the budget. */
function withBulkyAliases(model: Model, given: Set<string>): Set<string> {
  const isOpaque = (declaration: Declaration): boolean => !isAlias(declaration) || given.has(declaration.name);
  const innermostFirst = findRecursion(model, (each) => (isOpaque(each) ? [] : referencesOf(each)))
    .groups.flat()
    .map((name) => declarationNamed(model, name));
  const types = new Map(model.declarations.map((each) => [each, typesIn(each)]));

  for (let limit = expansionBudget; ; limit /= 2) {
    const wrapped = new Set(given);
    const sizes = new Map<string, number>();
    const added = (declaration: Declaration): number =>
      sum((types.get(declaration) ?? []).map((type) => (type.kind === 'ref' ? (sizes.get(type.name) ?? 0) : 0)));
    for (const declaration of innermostFirst.filter((each) => !isOpaque(each))) {
      const size = (types.get(declaration)?.length ?? 0) + added(declaration);
      if (size > limit && !rootsOf(model).includes(declaration.name)) wrapped.add(declaration.name);
      else sizes.set(declaration.name, size);
    }
    if (sum(model.declarations.map(added)) <= expansionBudget || limit < 50) return wrapped;
  }
}

import type { Remarks } from '../../../model/model.js';
import type { Context } from '../context.js';
import type { Kind } from '../schema/keywords.js';
import { objectShape } from '../schema/members.js';
import { itemsOf, type Node, remarksOf } from '../schema/node.js';
import { isOnly, restrict, type Term, withSchemas } from '../schema/term.js';

/** One branch of a union. `label` is its entry in the `oneOf` or `anyOf`, with its title and description. */
export type Branch = { term: Term; label?: Node };

const kindGroups: Kind[][] = [['null'], ['boolean'], ['integer', 'number'], ['string'], ['array'], ['object']];
const notNull = kindGroups.slice(1).flat();

/** The branches one step down, or nothing if the term is of one JSON kind already. */
function split({ registry }: Context, { term, label }: Branch): Branch[] | undefined {
  const [choice] = term.choices;
  if (choice) {
    return itemsOf(choice).map((entry) => ({
      term: withSchemas(registry, term, [entry]),
      label: entry,
    }));
  }
  if (term.takesAny || term.fault) return undefined;
  const groups = (term.values ? [['null' as const], notNull] : kindGroups).filter((group) =>
    group.some((kind) => term.kinds.includes(kind)),
  );
  return groups.length > 1 ? groups.map((group) => ({ term: restrict(registry, term, group), label })) : undefined;
}

/** Each step multiplies the branches, so an `allOf` of many choices has too many to list. One long choice has not. */
const mostBranches = 5000;

/**
 * The branches that some value fits, once each, or nothing if there are too many.
 * A named union among them stays whole, unless `throughNames` is set.
 */
export function branchesOf(context: Context, given: Branch[], throughNames: boolean): Branch[] | undefined {
  const found = new Map<string, Branch>();
  const stack = given.toReversed();
  for (let steps = 0, branch = stack.pop(); branch; branch = stack.pop()) {
    if (++steps > mostBranches + 2 * given.length) return undefined;
    const whole = !throughNames && context.definitions.has(branch.term.key);
    const parts = whole ? undefined : split(context, branch);
    if (parts) stack.push(...parts.reverse());
    else if (!found.has(branch.term.key) && isInhabited(context, branch.term)) found.set(branch.term.key, branch);
  }
  return [...found.values()];
}

/** The branches of a term, even if it has a name. */
export function ownBranches(context: Context, term: Term): Branch[] | undefined {
  const parts = split(context, { term });
  return parts ? branchesOf(context, parts, false) : term.kinds.length > 0 ? [{ term }] : [];
}

function isInhabited({ registry }: Context, term: Term): boolean {
  if (!isOnly(term, 'object')) return term.kinds.length > 0;
  return [...objectShape(registry, term).properties.values()].every(
    (each) => !each.required || each.term.kinds.length > 0,
  );
}

export function branchRemarks({ label }: Branch): Remarks {
  return remarksOf(label ? [label] : []);
}

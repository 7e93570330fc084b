import type { Remarks } from '../../../model/model.js';
import type { Context } from '../context.js';
import { objectShape } from '../schema/members.js';
import { itemsOf, type Node, remarksOf } from '../schema/node.js';
import { isOnly, type Kind, restrict, type Term, termOf } from '../schema/term.js';

/** One alternative of a union. `label` is its entry in the `oneOf` or `anyOf`, with its title and description. */
export type Option = { term: Term; label?: Node };

const kindGroups: Kind[][] = [['null'], ['boolean'], ['integer', 'number'], ['string'], ['array'], ['object']];
const notNull = kindGroups.slice(1).flat();

/** The alternatives one step down, or nothing if the term is of one sort already. */
function split({ library }: Context, { term, label }: Option): Option[] | undefined {
  const [choice] = term.choices;
  if (choice) {
    return itemsOf(choice).map((entry) => ({
      term: termOf(library, [...term.schemas, entry], term.only),
      label: entry,
    }));
  }
  if (term.free) return undefined;
  const groups = (term.values ? [['null' as const], notNull] : kindGroups).filter((group) =>
    group.some((kind) => term.kinds.includes(kind)),
  );
  return groups.length > 1 ? groups.map((group) => ({ term: restrict(library, term, group), label })) : undefined;
}

/** Each step multiplies the alternatives, so an `allOf` of many choices has too many to list. */
const mostOptions = 5000;

/**
 * The alternatives that some value fits, once each, or nothing if there are too many.
 * A named union among them stays whole, unless `throughNames` is set.
 */
export function optionsOf(context: Context, given: Option[], throughNames: boolean): Option[] | undefined {
  const found = new Map<string, Option>();
  const stack = given.toReversed();
  for (let steps = 0, option = stack.pop(); option; option = stack.pop()) {
    if (++steps > mostOptions) return undefined;
    const whole = !throughNames && context.definitions.has(option.term.key);
    const parts = whole ? undefined : split(context, option);
    if (parts) stack.push(...parts.reverse());
    else if (!found.has(option.term.key) && isInhabited(context, option.term)) found.set(option.term.key, option);
  }
  return [...found.values()];
}

/** The alternatives of a term, even if it has a name. */
export function ownOptions(context: Context, term: Term): Option[] | undefined {
  const parts = split(context, { term });
  return parts ? optionsOf(context, parts, false) : term.kinds.length > 0 ? [{ term }] : [];
}

function isInhabited({ library }: Context, term: Term): boolean {
  if (!isOnly(term, 'object')) return term.kinds.length > 0;
  return [...objectShape(library, term).properties.values()].every(
    (each) => !each.required || each.term.kinds.length > 0,
  );
}

export function optionRemarks({ label }: Option): Remarks {
  return remarksOf(label ? [label] : []);
}

// A schema with `properties` or `items` and no `type` is meant for an object or an array, but allows any other value.
import { entry } from '../../model/collections.js';
import type { Type } from '../../model/model.js';
import { orNull } from '../declarations.js';
import { type Context, declare, type Naming } from './context.js';
import { itemsOf, numberOf } from './schema/node.js';
import { isOnly, keywordsOf, type Term } from './schema/term.js';
import { type Branch, branchesOf } from './unions/branches.js';
import { findTags } from './unions/tags.js';

/** Adds the other kinds of value to the type of some terms, if the reading is open. */
export function orOtherKinds(context: Context, terms: Term[], type: Type, naming: Naming): Type {
  if (type.kind === 'any' || !needsOtherKinds(context, terms)) return type;
  const word = (terms.length === 1 && context.definitions.get(terms[0]?.key ?? '')?.naming.word) || naming.word;
  const own = { ...naming, word: `${word}OrOther`, remarks: undefined };
  const name = leavesOf(context, terms).some(({ term }) => term.kinds.includes('object')) ? 'Object' : 'List';
  return declare(context, `or other ${JSON.stringify(type)}`, own, () => ({
    kind: 'union',
    tagging: { kind: 'untagged' },
    variants: [{ name, tag: [], payload: type }],
    open: true,
  }));
}

/** An untagged union has no need: once it is open, it takes any value. */
export function needsOtherKinds(context: Context, terms: Term[]): boolean {
  if (!context.open) return false;
  const leaves = leavesOf(context, terms).filter(({ term }) => !isOnly(term, 'null'));
  return leaves.some(({ term }) => term.typeless) && (leaves.length === 1 || findTags(context, leaves) !== undefined);
}

/** The type under an object's key. In YAML, a key with nothing after it is null, and is how people write "empty". */
export function underKey(context: Context, terms: Term[], type: Type): Type {
  if (context.open) return type;
  const leaves = leavesOf(context, terms).map(({ term }) => term);
  const isNew = !leaves.some((term) => term.kinds.includes('null'));
  return isNew && leaves.some((term) => term.typeless && mayBeBare(context, term)) ? orNull(type) : type;
}

function mayBeBare({ registry }: Context, term: Term): boolean {
  const demands = [
    ...keywordsOf(term, 'required').flatMap(itemsOf),
    ...[...keywordsOf(term, 'minProperties'), ...keywordsOf(term, 'minItems')].filter(numberOf),
  ];
  return demands.length === 0 && !term.schemas.some((schema) => registry.scopes.get(schema)?.hasNullable);
}

function leavesOf(context: Context, terms: Term[]): Branch[] {
  return terms.flatMap((term) => {
    const find = (): Branch[] => branchesOf(context, [{ term }], true) ?? [];
    return term.choices.length === 0 ? find() : entry(context.leaves, term.key, find);
  });
}

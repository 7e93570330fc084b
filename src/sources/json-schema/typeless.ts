// A schema with `properties` or `items` and no `type` is meant for an object or an array, but allows any other value.
import { entry } from '../../model/collections.js';
import type { Type } from '../../model/model.js';
import { orNull } from '../declarations.js';
import { type Body, type Context, declare, type Naming } from './context.js';
import { isDict, objectShape } from './schema/members.js';
import { itemsOf, numberOf } from './schema/node.js';
import { isOnly, keywordsOf, type Term } from './schema/term.js';
import { type Branch, branchesOf } from './unions/branches.js';

const anything: Type = { kind: 'any' };

const plainTypes = {
  Bool: { kind: 'bool' },
  Float: { kind: 'float' },
  String: { kind: 'string' },
  List: { kind: 'list', item: anything },
  Object: { kind: 'dict', value: anything },
  Null: undefined,
} satisfies Record<string, Type | undefined>;

/**
 * Adds the other kinds of value to the type of some terms, if the reading is open. They are spelled out, as a case for
 * any value would also take an object with a wrong field, and so hide that error.
 */
export function orOtherKinds(context: Context, terms: Term[], type: Type, naming: Naming): Type {
  if (type.kind === 'any' || !needsOtherKinds(context, terms)) return type;
  const leaves = leavesOf(context, terms).map(({ term }) => term);
  const meant = leaves.filter(({ typeless }) => typeless).flatMap(({ kinds }) => kinds);
  const name = meant.includes('object') ? 'Object' : 'List';
  const excluded = meant.includes('array') && meant.includes('object') ? [] : [name];
  const word = excluded.length > 0 ? `Non${name}` : 'OtherValue';
  const variants = Object.entries(plainTypes).filter(([each]) => !excluded.includes(each));
  const other = declare(context, word, { word, file: naming.file }, () => untagged(variants));
  const own = (terms.length === 1 && context.definitions.get(terms[0]?.key ?? '')?.naming.word) || naming.word;
  const outer = { ...naming, word: `${own}OrOther`, remarks: undefined };
  return declare(context, `${word} ${JSON.stringify(type)}`, outer, () =>
    untagged([
      [leaves.length > 1 ? 'Known' : name, type],
      ['Other', other],
    ]),
  );
}

function untagged(payloads: [string, Type | undefined][]): Body {
  const variants = payloads.map(([name, payload]) => ({ name, tag: [], ...(payload && { payload }) }));
  return { kind: 'union', tagging: { kind: 'untagged' }, variants };
}

/** A union of several records has no need: once it is open, it keeps any value that none of them takes. */
export function needsOtherKinds(context: Context, terms: Term[]): boolean {
  if (!context.open) return false;
  const leaves = leavesOf(context, terms).map(({ term }) => term);
  const isRecord = (term: Term): boolean => isOnly(term, 'object') && !isDict(objectShape(context.registry, term));
  return leaves.some(({ typeless }) => typeless) && new Set(leaves.filter(isRecord).map(({ key }) => key)).size < 2;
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

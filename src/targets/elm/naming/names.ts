import { tally } from '../../../model/collections.js';
import type { Declaration, EnumCase, Model, Variant } from '../../../model/model.js';
import { plural } from '../../../model/plurals.js';
import { alternativesOf } from '../../../model/variants.js';
import { inCasing, joinWords, wordsOf } from '../../../model/words.js';
import { legalName, type NameRequest, nameEach, uniqueNames } from '../../shared/identifiers.js';
import { oneOrMany } from '../../shared/names.js';
import { constructorRules, typeRules, valueRules } from './rules.js';

export type Role = 'decoder' | 'encoder' | 'codec' | 'fuzzer';

export type EnumRole = 'all' | 'toString' | 'fromString' | 'toInt' | 'fromInt';

/** Names within a declaration's own module. Declarations are given by their names in the model. */
export type Names = {
  type: (declaration: string) => string;
  /** The record inside a wrapped one: `type Tree = Tree TreeFields`. */
  fields: (declaration: string) => string;
  /** Of a case or variant, or with none, of the extra case of an open enum or union. */
  constructor: (declaration: string, member?: string) => string;
  function: (declaration: string, role: Role) => string;
  enumFunction: (declaration: string, role: EnumRole) => string;
  isFunction: (name: string) => boolean;
};

type Needs = {
  wrapped: ReadonlySet<string>;
  /** The names of helper types, and of the user's custom types. */
  taken: string[];
  /** The types are the user's own, and have their names already. */
  exact: boolean;
};

export function nameModel(model: Model, { wrapped, taken, exact }: Needs): Names {
  const { declarations } = model;
  const all = declarations.map(({ name }) => name);
  const type = exact ? (name: string) => name : nameEach(all, (text) => ({ text, chosen: true }), typeRules, taken);
  const records = declarations.filter(({ kind }) => kind === 'record').map(({ name }) => name);
  const wrappedRecords = records.filter((name) => wrapped.has(name));
  const fields = nameEach(wrappedRecords, (name) => ({ text: `${type(name)}Fields` }), typeRules, all.map(type));
  const implied = [...taken, ...[...records, ...wrapped].map(type), ...wrappedRecords.map(fields)];
  const constructors = nameConstructors(declarations, type, implied);

  const roles: Role[] = ['decoder', 'encoder', 'codec', 'fuzzer'];
  const keys = all.flatMap((name) => roles.map((role) => ({ name, role })));
  const functionNames = uniqueNames(
    keys.map(({ name, role }) => functionRequest(type(name), role)),
    valueRules,
  );
  const functions = new Map(keys.map(({ name, role }, index) => [`${role} ${name}`, functionNames[index]]));

  // These give way to the functions above.
  const enumRoles: EnumRole[] = ['all', 'toString', 'fromString', 'toInt', 'fromInt'];
  const enumKeys = declarations.flatMap(({ kind, name }) =>
    kind === 'enum' ? enumRoles.map((role) => ({ name, role })) : [],
  );
  const enumNames = uniqueNames(
    enumKeys.map(({ name, role }) => enumRequest(type(name), role)),
    valueRules,
    functionNames,
  );
  for (const [index, { name, role }] of enumKeys.entries()) functions.set(`${role} ${name}`, enumNames[index]);
  const functionSet = new Set(functions.values());
  const nameOf = (declaration: string, role: Role | EnumRole): string => functions.get(`${role} ${declaration}`) ?? '';

  return {
    type,
    fields,
    constructor: (declaration, member) =>
      (exact ? member : undefined) ?? constructors.get(declaration)?.get(member) ?? '',
    function: nameOf,
    enumFunction: nameOf,
    isFunction: (name) => functionSet.has(name),
  };
}

function functionRequest(type: string, role: Role): NameRequest {
  const spelled = (words: string): string => (role === 'encoder' ? `encode ${words}` : `${words} ${role}`);
  const text = role === 'encoder' ? `encode${type}` : inCasing(spelled(type), 'camel');
  // `Url` and `URL`, or `SnakeCase` and `Snake_case`, have the same words.
  const isPlain = inCasing(type, 'pascal') === type;
  return { text, chosen: isPlain, alternatives: isPlain ? [] : [spelled(`${type} type`)] };
}

function enumRequest(type: string, role: EnumRole): NameRequest {
  return { text: role === 'all' ? `all ${type.replace(/\p{Lu}\p{Ll}+$/u, plural)}` : `${type} ${role}` };
}

/**
 * Constructors share one namespace with record aliases and the default imports. A type keeps its members' bare names
 * if all are free; if not, all start with its own name, so that it reads evenly: `DoorOpen | DoorShut`.
 */
function nameConstructors(
  declarations: Declaration[],
  typeName: (declaration: string) => string,
  taken: string[],
): Map<string, Map<string | undefined, string>> {
  const sums = declarations.filter((each) => each.kind === 'enum' || each.kind === 'union');
  const bare = (name: string): string => legalName(name, { ...constructorRules, escape: (word) => word });
  const claims = tally([...taken, ...sums.flatMap(alternativesOf).map((member) => bare(member.name))]);
  const prefixOf = prefixesOf(declarations.map(({ name }) => typeName(name)));
  const isFree = ({ name }: EnumCase | Variant): boolean =>
    claims.get(bare(name)) === 1 && !constructorRules.reserved.has(bare(name)) && !/^\d/.test(name);

  const requests = sums.flatMap((declaration) => {
    const type = typeName(declaration.name);
    const members = alternativesOf(declaration);
    const isBare = members.every(isFree);
    const own = members.map(({ name }): [string | undefined, NameRequest] => {
      if (isBare) return [name, { text: name, chosen: true }];
      const text = oneOrMany(declaration, name) ?? prefixed(prefixOf(type), name);
      return [name, { text, alternatives: [`${type} ${name}`] }];
    });
    const extra = members.length === 0 && !declaration.open ? type : `Other${type}`;
    const hasExtra = declaration.open || members.length === 0;
    if (hasExtra) own.push([undefined, { text: extra, alternatives: [`Unknown${type}`, `Unlisted${type}`] }]);
    return own.map(([member, request]) => ({ declaration: declaration.name, member, request }));
  });

  const names = uniqueNames(
    requests.map(({ request }) => request),
    constructorRules,
    taken,
  );
  const result = new Map(sums.map(({ name }) => [name, new Map<string | undefined, string>()]));
  for (const [index, { declaration, member }] of requests.entries()) {
    result.get(declaration)?.set(member, names[index] ?? '');
  }
  return result;
}

/** A long name gives way to its first and last words, where those point to no other type: `BinaryOperator`. */
function prefixesOf(types: string[]): (type: string) => string {
  const shortened = (type: string): string => {
    const words = wordsOf(type);
    return words.length < 3 || words.includes('or') ? type : joinWords(words.toSpliced(1, words.length - 2), 'pascal');
  };
  const claims = tally(types.map(shortened));
  return (type) => (claims.get(shortened(type)) === 1 ? shortened(type) : type);
}

/** With `Shape`, each of `List`, `ListShape` and `ShapeList` gives `ShapeList`. */
function prefixed(prefix: string, member: string): string {
  const name = /^[\p{Lu}\d][\p{L}\d_]*$/u.test(member) ? member : inCasing(member, 'pascal');
  if (name.startsWith(prefix) && /^\P{Ll}/u.test(name.slice(prefix.length))) return name;
  return prefix + (name !== prefix && name.endsWith(prefix) ? name.slice(0, -prefix.length) : name);
}

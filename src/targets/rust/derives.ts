// The `derives` option. The standard traits go only on the types that can have them.
import type { Declaration, Model, Type } from '../../model/model.js';
import { mayBeAbsent } from '../../model/records.js';
import { openEnumType } from '../../model/variants.js';
import { innerTypes, memberTypes } from '../../model/walk.js';
import { findLacking, type Obstacles } from '../shared/capabilities.js';
import { longestTuple } from './helper-types.js';

const isFloat = (type: Type): boolean =>
  type.kind === 'float' || (type.kind === 'numeric-string' && type.number === 'float');

/** The user's own types, and the helper types that derive no more than `PartialEq`. */
const isOpaque = (type: Type): boolean =>
  type.kind === 'custom' ||
  type.kind === 'json-string' ||
  (type.kind === 'dict' && type.emptyAsList === true) ||
  (type.kind === 'tuple' && type.items.length > longestTuple);

/** serde_json's `Value` and `Number` have no order, and in older versions no hash. */
const isUnordered = (type: Type): boolean =>
  isOpaque(type) || type.kind === 'any' || (type.kind === 'int' && type.range === 'big');

const keepsValues = (each: Declaration): boolean =>
  each.kind === 'enum' ? each.open === true && openEnumType(each) !== 'string' : each.kind === 'union' && !!each.open;

const isCollection = ({ kind }: Type): boolean => kind === 'list' || kind === 'dict';

/** `None` and an empty collection need no item. */
const filledIn = (type: Type): Type[] =>
  type.kind === 'nullable' || isCollection(type) ? [type] : [type, ...innerTypes(type).flatMap(filledIn)];

const ordered: Obstacles = { type: (type) => isFloat(type) || isUnordered(type), declaration: keepsValues };

const standard: Record<string, Obstacles> = {
  Eq: { type: (type) => isFloat(type) || isOpaque(type) },
  PartialOrd: { type: isUnordered, declaration: keepsValues },
  Ord: ordered,
  Hash: ordered,
  Default: {
    type: (type) => (isUnordered(type) && type.kind !== 'any') || ['timestamp', 'numeric-string'].includes(type.kind),
    // A derived default would differ from the one that guidance gives.
    declaration: (each) =>
      each.kind === 'record'
        ? each.fields.some((field) => ![undefined, 'false', '[]', '{}'].includes(JSON.stringify(field.default)))
        : each.kind !== 'alias',
    within: (each) =>
      (each.kind === 'record'
        ? each.fields.flatMap((field) => (mayBeAbsent(field) ? [] : [field.type]))
        : memberTypes(each)
      ).flatMap(filledIn),
  },
};

/** Those that every type has already, or that serde's attributes belong to. */
const ownDerives = ['Debug', 'Clone', 'PartialEq', 'Serialize', 'Deserialize'];

/** The derives that are no standard trait. The helper types get them too. */
export const foreignDerives = (derives: string[]): string[] =>
  derives.filter((name) => !Object.hasOwn(standard, name) && !ownDerives.includes(name.replace(/^serde::/, '')));

export function extraDerives(model: Model, derives: string[]): (declaration: Declaration) => string[] {
  const wanted = derives.includes('Ord') ? [...derives, 'Eq', 'PartialOrd'] : derives;
  const traits = Object.entries(standard)
    .filter(([name]) => wanted.includes(name))
    .map(([name, obstacles]) => ({ name, lacking: findLacking(model, obstacles) }));
  return (declaration) => [
    ...traits.filter(({ lacking }) => !lacking.has(declaration.name)).map(({ name }) => name),
    ...foreignDerives(derives),
  ];
}

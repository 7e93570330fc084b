import { freeName } from '../../model/free-names.js';
import type { Declaration, Field, Model, RecordDeclaration, Type, Variant } from '../../model/model.js';
import { knownKeys, type Presence, presenceOf } from '../../model/records.js';
import { declarationNamed } from '../../model/resolve.js';
import { innerTypes, typesIn, typesWithin } from '../../model/walk.js';
import { upperFirst } from '../../model/words.js';
import { type Code, use } from '../shared/code.js';
import { legalName } from '../shared/identifiers.js';
import { type FieldNames, nameFields } from '../shared/names.js';
import { type Context, isPickedByCase } from './context.js';
import type { Role } from './naming/names.js';
import { fieldRules, valueRules } from './naming/rules.js';
import { call, lambda } from './syntax.js';

/** Where a piece of code is being written. */
export type Scope = Context & {
  module: string;
  declaration: Declaration;
  /** Inside a function, where a reference to a value is not followed until it is called. */
  delayed?: boolean;
  /** In the codec style, declarations and parameters have codecs, and a decoder or an encoder is taken from those. */
  codecOf?: (type: Type, scope: Scope) => Code;
};

type Reference = Extract<Type, { kind: 'ref' }>;

/** Generated code calls these unqualified, or binds them itself. */
const reservedVariables = new Set('always identity never depth other payload spelled tag'.split(' '));

export function hasOwnTypes(scope: Scope): boolean {
  return scope.options.typesFrom === undefined;
}

/** The name of a declaration's type, or of something that is declared with it. */
export function fromTypeModule(scope: Scope, declaration: string, name = scope.names.type(declaration)): Code {
  return qualified(scope, scope.homes.get(declaration)?.type, name);
}

/** Without `member`, the extra case of an open enum or union. */
export function constructorOf(scope: Scope, declaration: string, member?: { name: string }): Code {
  return fromTypeModule(scope, declaration, scope.names.constructor(declaration, member?.name));
}

export function functionOf(scope: Scope, declaration: string, role: Role): Code {
  return qualified(scope, scope.homes.get(declaration)?.functions, scope.names.function(declaration, role));
}

/** Elm forbids shadowing, so a variable avoids every top-level name. */
export function variable(scope: Scope, name: string, others: string[] = []): string {
  const isTaken = (each: string): boolean =>
    scope.names.isFunction(each) || scope.helpers.has(each) || reservedVariables.has(each) || others.includes(each);
  return freeName(name, { has: isTaken });
}

/** The variable for a value of the declaration's own type. */
export function subjectOf(scope: Scope, others: string[] = []): string {
  const name = legalName(scope.names.type(scope.declaration.name), valueRules);
  const isFree = !name.endsWith('_') && !/^encode\P{Ll}/u.test(name) && variable(scope, name, others) === name;
  return isFree ? name : 'value';
}

/** A name that starts with `number` or `comparable` would constrain the type. */
export function typeVariable(scope: Scope, parameter: string): string {
  if (!hasOwnTypes(scope)) {
    const needsOrder =
      !parameter.startsWith('comparable') && isKey(scope.model, scope.declaration, parameter, new Set());
    return needsOrder ? `comparable${upperFirst(parameter)}` : parameter;
  }
  const rules = { ...valueRules, start: /^(?!number|comparable|appendable|compappend)\p{Ll}/u };
  const all = scope.declaration.parameters ?? [];
  const name = legalName(parameter, rules);
  const isShared = all.some((other) => other !== parameter && legalName(other, rules) === name);
  return isShared ? `${name}_${all.indexOf(parameter) + 1}` : name;
}

/** Whether a parameter ends up in a `Set`, or in the keys of a `Dict`. */
function isKey(model: Model, declaration: Declaration, parameter: string, seen: Set<string>): boolean {
  const visit = `${parameter} ${declaration.name}`;
  if (seen.has(visit)) return false;
  seen.add(visit);
  const holds = (type?: Type): boolean =>
    type !== undefined && typesWithin(type).some((each) => each.kind === 'parameter' && each.name === parameter);
  return typesIn(declaration).some((type) => {
    if (type.kind === 'list' && type.collection === 'set') return holds(type.item);
    if (type.kind === 'list' && type.collection === 'map') return holds(innerTypes(type.item)[0]);
    if (type.kind !== 'ref') return false;
    const target = declarationNamed(model, type.name);
    return (target.parameters ?? []).some(
      (each, index) => holds(type.args?.[index]) && isKey(model, target, each, seen),
    );
  });
}

/** The argument that decodes, encodes or fuzzes a type parameter. */
export function parameterOf(scope: Scope, parameter: string, role: Role): string {
  const name = typeVariable(scope, parameter);
  return variable(scope, role === 'encoder' ? `encode${upperFirst(name)}` : name + upperFirst(role));
}

/** A declaration's decoder or codec, made lazy where building it would otherwise lead back to here. */
export function referTo(
  scope: Scope,
  type: Reference,
  role: 'decoder' | 'codec',
  inner: (type: Type, scope: Scope) => Code,
): Code {
  const target = declarationNamed(scope.model, type.name);
  // A union that is picked by `case` mentions its variants only inside a function, which breaks the cycle already.
  const breaksCycle = scope.delayed || (target.kind === 'union' && isPickedByCase(target));
  const isLazy = !breaksCycle && scope.recursion.isCyclic(scope.declaration.name, type.name);
  const args = (type.args ?? []).map((arg) => inner(arg, isLazy ? { ...scope, delayed: true } : scope));
  const direct = call(functionOf(scope, type.name, role), ...args);
  return isLazy ? call(role === 'codec' ? 'Codec.lazy' : 'Decode.lazy', lambda('_', direct)) : direct;
}

/** elm-codec, and the user's own types, spell three states `Maybe (Maybe a)`. */
export function presenceIn(scope: Scope, field: Field): Presence {
  const presence = presenceOf(field);
  const isNested = presence.kind === 'three-state' && (scope.options.style === 'codec' || !hasOwnTypes(scope));
  return isNested ? { kind: 'optional', type: field.type, nullIsAbsent: false } : presence;
}

export function fieldNamesIn(scope: Scope, record: RecordDeclaration): FieldNames {
  const names = nameFields(record, fieldRules);
  return hasOwnTypes(scope) ? names : { ...names, of: (field) => field.name ?? field.key };
}

/** The keys that are neither unknown nor part of `rest`. */
export function expectedKeys(scope: Scope, record: RecordDeclaration, tagKeys: string[] = []): string[] {
  return [...new Set([...tagKeys, ...(scope.tagKeys.get(record.name) ?? []), ...knownKeys(record)])];
}

/** The types of a constructor's arguments. A null or an empty tuple carries nothing, so it needs none. */
export function argumentsOf(scope: Scope, { payload, spread }: Variant): Type[] {
  if (!payload) return [];
  if (spread && payload.kind === 'tuple') return payload.items;
  const isEmpty = payload.kind === 'null' || (payload.kind === 'tuple' && payload.items.length === 0);
  return isEmpty && hasOwnTypes(scope) ? [] : [payload];
}

function qualified(scope: Scope, module: string | undefined, name: string): Code {
  const qualifier = module === undefined || module === scope.module ? undefined : scope.qualifiers.get(module);
  return qualifier === undefined ? name : use(`${qualifier}.${name}`);
}

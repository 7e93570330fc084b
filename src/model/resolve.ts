import type { Declaration, Model, RecordDeclaration, Type, UnionDeclaration, Variant } from './model.js';
import { mapMemberTypes } from './walk.js';

const indexes = new WeakMap<Declaration[], Map<string, Declaration>>();

export function declarationNamed(model: Model, name: string): Declaration {
  const index = indexes.get(model.declarations) ?? new Map(model.declarations.map((each) => [each.name, each]));
  indexes.set(model.declarations, index);
  const declaration = index.get(name);
  if (!declaration) throw new Error(`The model has no declaration named ${name}.`);
  return declaration;
}

/** The declaration that a reference names, with the reference's arguments in place of its parameters. */
export function instantiate(model: Model, ref: { name: string; args?: Type[] }): Declaration {
  const declaration = declarationNamed(model, ref.name);
  const { parameters } = declaration;
  if (!parameters?.length) return declaration;
  return mapMemberTypes(declaration, (type) =>
    type.kind === 'parameter' ? (ref.args?.[parameters.indexOf(type.name)] ?? type) : type,
  );
}

/** The type behind any aliases. A reference in the result names a record, an enum or a union. */
export function resolveAliases(model: Model, type: Type): Type {
  let resolved = type;
  // The bound only stops aliases that name each other and nothing else.
  for (let steps = 0; resolved.kind === 'ref' && steps < 1000; steps++) {
    const declaration = instantiate(model, resolved);
    if (declaration.kind !== 'alias') break;
    resolved = declaration.type;
  }
  return resolved;
}

/** The record that a type stands for, if it does. */
export function recordOf(model: Model, type: Type): RecordDeclaration | undefined {
  const resolved = resolveAliases(model, type);
  const declaration = resolved.kind === 'ref' ? instantiate(model, resolved) : undefined;
  return declaration?.kind === 'record' ? declaration : undefined;
}

/** The record whose fields stand beside a variant's tag, if the variant is of that form. */
export function inlineRecord(model: Model, union: UnionDeclaration, variant: Variant): RecordDeclaration | undefined {
  if (union.tagging.kind !== 'field' || variant.contents !== undefined || !variant.payload) return undefined;
  return recordOf(model, variant.payload);
}

/** A declaration as a type, with its own parameters for arguments. */
export function selfOf({ name, parameters = [] }: Declaration): Type {
  return { kind: 'ref', name, args: parameters.map((each) => ({ kind: 'parameter', name: each })) };
}

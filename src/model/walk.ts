import type { Declaration, Type } from './model.js';

/** The types directly inside a type. */
export function innerTypes(type: Type): Type[] {
  switch (type.kind) {
    case 'custom':
      return [type.wire];
    case 'nullable':
    case 'json-string':
      return [type.type];
    case 'list':
      return [type.item];
    case 'tuple':
      return type.items;
    case 'dict':
      return [type.value];
    case 'ref':
      return type.args ?? [];
    default:
      return [];
  }
}

/** The types that a declaration names directly. */
export function memberTypes(declaration: Declaration): Type[] {
  switch (declaration.kind) {
    case 'record':
      return [...declaration.fields.map((field) => field.type), ...(declaration.rest ? [declaration.rest] : [])];
    case 'union':
      return declaration.variants.flatMap((variant) => variant.payload ?? []);
    case 'alias':
      return [declaration.type];
    case 'enum':
      return [];
  }
}

/** A type and every type inside it, outermost first. */
export function typesWithin(type: Type): Type[] {
  return [type, ...innerTypes(type).flatMap(typesWithin)];
}

/** Every type that a declaration mentions, at any depth. */
export function typesIn(declaration: Declaration): Type[] {
  return memberTypes(declaration).flatMap(typesWithin);
}

/** Those of a declaration's parameters that its types mention. */
export function usedParameters(declaration: Declaration): string[] {
  const mentioned = typesIn(declaration).flatMap((type) => (type.kind === 'parameter' ? [type.name] : []));
  return (declaration.parameters ?? []).filter((name) => mentioned.includes(name));
}

/** The names that a declaration refers to, once each, in order. */
export function referencesOf(declaration: Declaration): string[] {
  return [...new Set(typesIn(declaration).flatMap((type) => (type.kind === 'ref' ? [type.name] : [])))];
}

/** Rebuilds a type from the inside out. */
export function mapType(type: Type, change: (type: Type) => Type): Type {
  const inner = (each: Type): Type => mapType(each, change);
  switch (type.kind) {
    case 'custom':
      return change({ ...type, wire: inner(type.wire) });
    case 'nullable':
    case 'json-string':
      return change({ ...type, type: inner(type.type) });
    case 'list':
      return change({ ...type, item: inner(type.item) });
    case 'tuple':
      return change({ ...type, items: type.items.map(inner) });
    case 'dict':
      return change({ ...type, value: inner(type.value) });
    case 'ref':
      return change(type.args ? { ...type, args: type.args.map(inner) } : type);
    default:
      return change(type);
  }
}

/** Applies `mapType` to each type that a declaration names. */
export function mapMemberTypes(declaration: Declaration, change: (type: Type) => Type): Declaration {
  switch (declaration.kind) {
    case 'record': {
      const fields = declaration.fields.map((field) => ({ ...field, type: mapType(field.type, change) }));
      return { ...declaration, fields, ...(declaration.rest && { rest: mapType(declaration.rest, change) }) };
    }
    case 'union':
      return {
        ...declaration,
        variants: declaration.variants.map((variant) =>
          variant.payload ? { ...variant, payload: mapType(variant.payload, change) } : variant,
        ),
      };
    case 'alias':
      return { ...declaration, type: mapType(declaration.type, change) };
    case 'enum':
      return declaration;
  }
}

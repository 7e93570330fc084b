import { takeName } from '../../model/free-names.js';
import type { AliasDeclaration, CustomType, Declaration, Model, Type } from '../../model/model.js';
import { mapMemberTypes, typesIn } from '../../model/walk.js';
import { inCasing } from '../../model/words.js';

/**
 * The model for a language that finds a decoder by its type. A custom type with no entry for the target becomes
 * its wire type. One with its own decoder or encoder moves into an alias, to be written as a wrapper that calls them.
 */
export function wrapCustomTypes(model: Model, target: string): Model {
  const names = new Set(model.declarations.map(({ name }) => name));
  const wrappers = new Map<string, AliasDeclaration>();

  const wrapperFor = (type: Type, custom: CustomType, module: string | undefined): AliasDeclaration => {
    const key = JSON.stringify([custom, module]);
    const known = wrappers.get(key);
    if (known) return known;
    const base = `${inCasing(custom.type.replace(/\w+(?:\.|::)/g, '').replace(/\W+/g, ' '), 'pascal')}Json`;
    const name = takeName([base], names);
    const wrapper: AliasDeclaration = { kind: 'alias', name, type, ...(module !== undefined && { module }) };
    wrappers.set(key, wrapper);
    return wrapper;
  };

  const declarations = model.declarations.map((declaration) =>
    mapMemberTypes(declaration, (type) => {
      if (type.kind !== 'custom') return type;
      const custom = customOf(type, target);
      if (!custom) return type.wire;
      // Only the user's decoder knows what it takes.
      const opaque: Type = { ...type, wire: { kind: 'any' } };
      const isWholeAlias = declaration.kind === 'alias' && customOf(declaration.type, target) === custom;
      if (isWholeAlias || !hasOwnCoding(custom)) return opaque;
      return { kind: 'ref', name: wrapperFor(opaque, custom, declaration.module).name };
    }),
  );
  return { ...model, declarations: [...declarations, ...wrappers.values()] };
}

export function customOf(type: Type, target: string): CustomType | undefined {
  return type.kind === 'custom' && Object.hasOwn(type.types, target) ? type.types[target] : undefined;
}

export function hasOwnCoding(custom: CustomType | undefined): boolean {
  return custom?.decoder !== undefined || custom?.encoder !== undefined;
}

export function customTypesIn(declarations: Declaration[], target: string): CustomType[] {
  return declarations.flatMap(typesIn).flatMap((type) => customOf(type, target) ?? []);
}

/** The words in the user's types, which no generated type may take for its name. */
export function customTypeWords(model: Model, target: string): string[] {
  return customTypesIn(model.declarations, target).flatMap(({ type }) => type.match(/(?<![\w.:])\w+(?![\w.:])/g) ?? []);
}

/** The user's imports as whole lines. They may write the language's `keyword` or leave it out. */
export function customImports(declarations: Declaration[], target: string, keyword: string): string[] {
  const lines = customTypesIn(declarations, target).flatMap(({ imports = [] }) => imports);
  return [...new Set(lines.map((line) => (line.split(/\s+/).includes(keyword) ? line : `${keyword} ${line}`)))];
}

/** The user's decoder or encoder, in parentheses unless it is a name. */
export function callable(code: string): string {
  return /^[\w$]+(?:\.[\w$]+)*$/.test(code) ? code : `(${code})`;
}

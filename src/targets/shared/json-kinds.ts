// The kinds of JSON value that a type's decoder may take.
import type { Model, Scalar, Type, UnionDeclaration, Variant } from '../../model/model.js';
import { instantiate } from '../../model/resolve.js';
import { openEnumType, soleTag, untaggedType } from '../../model/variants.js';

export type JsonKind = 'null' | 'bool' | 'number' | 'string' | 'array' | 'object';

export const jsonKinds: JsonKind[] = ['null', 'bool', 'number', 'string', 'array', 'object'];

/** For each kind of JSON, the variants of an untagged union that may take it. Trying no others keeps errors exact. */
export function variantsByKind(model: Model, union: UnionDeclaration): [JsonKind, Variant[]][] {
  const kinds = union.variants.map((variant) => kindsOf(model, untaggedType(variant), [union.name]));
  return jsonKinds
    .map((kind): [JsonKind, Variant[]] => [kind, union.variants.filter((_, index) => kinds[index]?.includes(kind))])
    .filter(([, variants]) => variants.length > 0);
}

/** Whether a type may take null, so that a library could mistake a missing key for it. */
export function takesNull(model: Model, type: Type): boolean {
  return kindsOf(model, type, []).includes('null');
}

/** Whether it is a float that may be NaN or infinite, which JSON has no numbers for. */
export function isNonFinite(type: Type): boolean {
  return type.kind === 'float' && type.nonFinite === true;
}

export function kindsOf(model: Model, type: Type, within: string[] = []): JsonKind[] {
  switch (type.kind) {
    case 'any':
    case 'parameter':
    case 'custom':
      return jsonKinds;
    case 'null':
    case 'bool':
    case 'string':
      return [type.kind];
    case 'int':
    case 'float':
      return isNonFinite(type) ? ['null', 'number', 'string'] : ['number'];
    case 'numeric-string':
    case 'json-string':
      return ['string'];
    case 'timestamp':
      return [type.spelling.startsWith('epoch') ? 'number' : 'string'];
    case 'nullable':
      return ['null', ...kindsOf(model, type.type, within)];
    case 'list':
    case 'tuple':
      return ['array'];
    case 'dict':
      return type.emptyAsList ? ['object', 'array'] : ['object'];
    case 'ref':
      return within.includes(type.name) ? jsonKinds : kindsOfDeclared(model, type, [...within, type.name]);
  }
}

function kindsOfDeclared(model: Model, ref: { name: string; args?: Type[] }, within: string[]): JsonKind[] {
  const declaration = instantiate(model, ref);
  if (declaration.kind === 'record') return ['object'];
  if (declaration.kind === 'alias') return kindsOf(model, declaration.type, within);
  if (declaration.kind === 'enum') {
    if (!declaration.open) return declaration.cases.map(({ value }) => kindOfScalar(value));
    const others = openEnumType(declaration);
    return others ? [others] : jsonKinds;
  }
  if (declaration.open) return jsonKinds;
  switch (declaration.tagging.kind) {
    case 'field':
      return ['object'];
    case 'pair':
      return ['array'];
    case 'wrapper':
      return declaration.variants.map((variant) => (variant.payload ? 'object' : kindOfScalar(soleTag(variant))));
    case 'untagged':
      return declaration.variants.flatMap((variant) => kindsOf(model, untaggedType(variant), within));
  }
}

function kindOfScalar(value: Scalar): JsonKind {
  if (value === null) return 'null';
  if (typeof value === 'boolean') return 'bool';
  return typeof value === 'number' ? 'number' : 'string';
}

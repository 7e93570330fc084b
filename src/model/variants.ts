import {
  type Declaration,
  type EnumCase,
  type EnumDeclaration,
  isAbsent,
  type Model,
  type Scalar,
  type TagValue,
  type Type,
  type UnionDeclaration,
  type Variant,
} from './model.js';
import { rootsOf } from './roots.js';
import { referencesOf } from './walk.js';

/** The keys of a variant's tag with their values. It is empty unless the union has its tag in fields. */
export function tagOf({ tagging }: UnionDeclaration, { tag }: Variant): [string, TagValue][] {
  return tagging.kind === 'field' ? tag.map((value, at) => [tagging.keys[at] ?? '', value]) : [];
}

export function scalarsOf(values: TagValue[]): Scalar[] {
  return values.flatMap((value) => (isAbsent(value) ? [] : [value]));
}

/** The declarations that are used somewhere with no tag beside their fields. */
export function namesUsedAlone(model: Model): Set<string> {
  return new Set([...rootsOf(model), ...model.declarations.map(withoutInlinePayloads).flatMap(referencesOf)]);
}

function withoutInlinePayloads(declaration: Declaration): Declaration {
  if (declaration.kind !== 'union' || declaration.tagging.kind !== 'field') return declaration;
  const variants = declaration.variants.map((variant): Variant => {
    const { payload, contents } = variant;
    const isInline = contents === undefined && payload?.kind === 'ref';
    return isInline ? { ...variant, payload: { kind: 'tuple', items: payload.args ?? [] } } : variant;
  });
  return { ...declaration, variants };
}

/** What the unknown values of an open enum are: strings or numbers if all its cases are, and else anything. */
export function openEnumType({ cases }: Pick<EnumDeclaration, 'cases'>): 'string' | 'number' | undefined {
  return (['string', 'number'] as const).find((type) => cases.every(({ value }) => typeof value === type));
}

/** The tag of a variant that is a wrapper or a pair. */
export function soleTag({ tag }: Variant): Scalar {
  return scalarsOf(tag)[0] ?? null;
}

/** What a variant of an untagged union decodes. One with no payload is null. */
export function untaggedType({ payload }: Variant): Type {
  return payload ?? { kind: 'null' };
}

/** An enum's cases, or a union's variants. */
export function alternativesOf(declaration: Declaration): (EnumCase | Variant)[] {
  if (declaration.kind === 'enum') return declaration.cases;
  return declaration.kind === 'union' ? declaration.variants : [];
}

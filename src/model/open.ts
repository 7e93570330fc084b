// `--open`: the same types, with room for what a later document may add.
import { takeName } from './free-names.js';
import type { Declaration, Model, RecordDeclaration, Type, UnionDeclaration, Variant } from './model.js';
import { instantiate, recordOf, resolveAliases, selfOf } from './resolve.js';
import { openEnumType, untaggedType } from './variants.js';
import { usedParameters } from './walk.js';

/** Records keep unknown keys in `rest`, and enums and unions keep unknown cases in an extra one. */
export function openModel(model: Model): { model: Model; warnings: string[] } {
  const taken = new Set(model.declarations.map(({ name }) => name));
  const untagged = model.declarations.flatMap((each) =>
    each.kind === 'union' && each.tagging.kind === 'untagged' ? [each] : [],
  );
  // An untagged union may tell two records apart only by one refusing the other's keys. Such a record stays closed,
  // and an object with an unknown key goes to the union's extra case.
  const staysClosed = new Set(
    untagged.flatMap((union) => rivalRecords(model, union).flatMap(({ name, closed }) => (closed ? [name] : []))),
  );

  const declarations = model.declarations.flatMap((declaration): Declaration[] => {
    if (declaration.kind === 'alias' || staysClosed.has(declaration.name)) return [declaration];
    if (declaration.kind === 'record') return [openRecord(declaration)];
    if (declaration.kind === 'enum') return [{ ...declaration, open: true }];
    if (declaration.tagging.kind === 'untagged') return [openUntagged(model, declaration)];
    const union: UnionDeclaration = { ...declaration, open: true };
    return union.tagging.kind === 'field' ? withRoomBesideTag(union, taken) : [union];
  });
  return { model: { ...model, declarations }, warnings: untagged.flatMap((union) => shadowWarning(model, union)) };
}

function openRecord({ closed: _, ...record }: RecordDeclaration): RecordDeclaration {
  return { ...record, rest: record.rest ?? { kind: 'any' } };
}

/** The records among the variants of an untagged union, if there are several. */
function rivalRecords(model: Model, union: UnionDeclaration): RecordDeclaration[] {
  const records = union.variants.flatMap((variant) => recordOf(model, untaggedType(variant)) ?? []);
  return records.length > 1 ? records : [];
}

/** A union of kinds, such as `string | Step[]`, stays closed: an extra case would hide every error inside it. */
function openUntagged(model: Model, union: UnionDeclaration): UnionDeclaration {
  const last = catchAlls(model, union, [union.name]);
  const variants = [...union.variants.filter((variant) => !last.includes(variant)), ...last];
  return { ...union, variants, ...(rivalRecords(model, union).length > 0 && { open: true }) };
}

/** The variants that take any value once they are open, and so have to be tried last. */
function catchAlls(model: Model, union: UnionDeclaration, within: string[]): Variant[] {
  const takesAll = (type: Type): boolean => {
    const resolved = resolveAliases(model, type);
    if (resolved.kind === 'nullable') return takesAll(resolved.type);
    if (resolved.kind !== 'ref' || within.includes(resolved.name)) return false;
    const inner = instantiate(model, resolved);
    if (inner.kind === 'enum') return openEnumType(inner) === undefined;
    if (inner.kind !== 'union') return false;
    if (inner.tagging.kind !== 'untagged' || rivalRecords(model, inner).length > 0) return true;
    return catchAlls(model, inner, [...within, inner.name]).length > 0;
  };
  return union.variants.filter((variant) => takesAll(untaggedType(variant)));
}

function shadowWarning(model: Model, union: UnionDeclaration): string[] {
  const [first, ...others] = catchAlls(model, union, [union.name]);
  if (!first || others.length === 0) return [];
  const names = others.map(({ name }) => name).join(', ');
  return [`In ${union.name}, the open ${first.name} keeps any value as unknown, so none is read as ${names}.`];
}

/** A variant with no payload, or with one under `contents`, gets a record that can hold other keys. */
function withRoomBesideTag(union: UnionDeclaration, taken: Set<string>): Declaration[] {
  const added: RecordDeclaration[] = [];
  const add = (wish: string, fields: RecordDeclaration['fields']): Type => {
    const { module, parameters: all } = union;
    const record = openRecord({ kind: 'record', name: takeName([wish], taken), fields, ...(module && { module }) });
    const parameters = usedParameters({ ...record, parameters: all });
    const declared = parameters.length > 0 ? { ...record, parameters } : record;
    added.push(declared);
    return parameters.length > 0 ? selfOf(declared) : { kind: 'ref', name: record.name };
  };

  let empty: Type | undefined;
  const variants = union.variants.map(({ contents, spread: _, ...variant }): Variant => {
    const { payload } = variant;
    if (payload && contents === undefined) return variant;
    if (payload && contents !== undefined) {
      return {
        ...variant,
        payload: add(variant.name + union.name, [{ key: contents, type: payload, optional: false }]),
      };
    }
    empty ??= add(`Empty${union.name}`, []);
    return { ...variant, payload: empty };
  });
  return [{ ...union, variants }, ...added];
}

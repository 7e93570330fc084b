import {
  type Field,
  isAbsent,
  type Remarks,
  type Type,
  type UnionDeclaration,
  type Variant,
} from '../../model/model.js';
import { inlineRecord, instantiate, resolveAliases } from '../../model/resolve.js';
import { soleTag, tagOf, untaggedType } from '../../model/variants.js';
import { type Code, code, use } from '../shared/code.js';
import { jsonKinds, kindsOf } from '../shared/json-kinds.js';
import { textOf } from '../shared/printer.js';
import { tagAsWritten } from '../shared/tagging.js';
import type { Tags } from '../shared/tags-in-records.js';
import { array, call, comment, literal, quoted } from '../typescript/syntax.js';
import { type Scope, type Typed, unrecognized } from './context.js';
import { extended, needsKeyRules, recordTyped, safeName } from './records.js';
import { hugged, literals, tupleOf, typed } from './types.js';

/** A schema, and the members of its type. */
export type Choice = { schema: Code; members: (Remarks & { code: Code })[] };

type Option = Typed & { variant: Variant };

/** `bare` writes a type that is a whole member of the union. */
export function unionChoice(union: UnionDeclaration, scope: Scope, bare: (type: Type) => Typed): Choice {
  const isLabelled = union.tagging.kind === 'untagged' && looksAlike(union, scope);
  const options = union.variants.map((variant): Option => {
    if (union.tagging.kind !== 'untagged') return { variant, ...taggedVariant(union, variant, scope) };
    if (!isLabelled) return { variant, ...bare(untaggedType(variant)) };
    const { schema, type } = typed(untaggedType(variant), scope);
    const name = quoted(variant.name);
    return { variant, schema: call(use('labelled'), name, schema), type: code`{ kind: ${name}; value: ${type} }` };
  });
  // Variants that share a record, which holds all their tags, are one option.
  const distinct = [...new Map(options.map((option) => [textOf(option.schema), option])).values()];
  const known = knownSchema(union, options, distinct, scope);
  const members = distinct.map(({ variant, type }) => ({ ...variant, code: type }));
  if (!union.open) return { schema: known, members };
  return {
    schema: call(use('orUnrecognized'), known, ...knownTagTest(union)),
    members: [...members, { code: unrecognized }],
  };
}

function knownSchema(union: UnionDeclaration, options: Option[], distinct: Option[], scope: Scope): Code {
  if (options.length === 0) return 'z.never()';
  const { tagging } = union;
  const listed = array(distinct.map(({ variant, schema }) => [comment(variant), schema]));
  if (tagging.kind === 'untagged' || tagging.kind === 'wrapper') return hugged('z.union', listed);

  const isPlain = (variant: Variant): boolean => {
    const record = inlineRecord(scope.model, union, variant);
    const keys = [...tagOf(union, variant).map(([key]) => key), variant.contents ?? ''];
    const isInherited = keys.some((key) => key in Object.prototype);
    return !variant.tag.some(isAbsent) && !isInherited && !(record && needsKeyRules(record, scope));
  };
  const keys = tagging.kind === 'field' ? tagging.keys : [];
  if (keys.length === 1 && union.variants.every(isPlain)) {
    return hugged('z.discriminatedUnion', quoted(keys[0] ?? ''), listed);
  }
  // `z.union` would decode every variant in full, at each level of a tree.
  const rows = options.map(({ variant, schema }) => [comment(variant), array([tagLiteral(variant), schema])]);
  const names = keys.includes('__proto__') ? [literal(keys.map(safeName))] : [];
  return hugged(use('byTag'), tagPlaces(union), array(rows), ...names);
}

const tagPlaces = ({ tagging }: UnionDeclaration): Code => literal(tagging.kind === 'field' ? tagging.keys : [0]);

const tagLiteral = ({ tag }: Variant): Code => array(tag.map((value) => literal(isAbsent(value) ? undefined : value)));

function knownTagTest(union: UnionDeclaration): Code[] {
  if (union.tagging.kind === 'untagged') return [];
  if (union.tagging.kind !== 'wrapper') {
    return [hugged(use('hasTag'), tagPlaces(union), array(union.variants.map(tagLiteral)))];
  }
  const tags = union.variants.map((variant) => tagAsWritten(union, variant, variant.payload !== undefined));
  return [hugged(use('hasWrapperTag'), literal(tags))];
}

function taggedVariant(union: UnionDeclaration, variant: Variant, scope: Scope): Typed {
  const { payload, contents } = variant;
  const holding = (key: string | undefined): Field[] =>
    payload && key !== undefined ? [{ key, type: payload, optional: false }] : [];
  if (union.tagging.kind === 'pair') {
    return tupleOf([literals([soleTag(variant)]), ...(payload ? [typed(payload, scope)] : [])]);
  }
  if (union.tagging.kind === 'wrapper') {
    if (!payload) return literals([soleTag(variant)]);
    return recordTyped({ kind: 'record', name: '', fields: holding(String(soleTag(variant))), closed: true }, scope);
  }

  const tags = tagOf(union, variant).map(([key, value]): Tags => [key, [value]]);
  const record = inlineRecord(scope.model, union, variant);
  if (!record || !payload) return recordTyped({ kind: 'record', name: '', fields: holding(contents) }, scope, tags);
  const held = new Map(scope.fixedKeys(record));
  const more = tags.filter(([key]) => !held.has(key));
  const base = typed(resolveAliases(scope.model, payload), scope);
  if (more.length === 0) return base;
  // The type of an empty object allows no key beside it.
  const isEmpty = record.fields.length === 0;
  return isEmpty || needsKeyRules(record, scope, more) ? recordTyped(record, scope, more) : extended(base, more);
}

/** Whether an encoder could take one variant's value for another's, as with a `Date` from a string or a number. */
function looksAlike(union: UnionDeclaration, scope: Scope): boolean {
  const types = union.variants.map(untaggedType);
  const kinds = types.map((type) => valueKinds(type, scope));
  const overlaps = (at: number): boolean =>
    kinds.some((other, index) => index !== at && other.some((kind) => kinds[at]?.includes(kind)));
  return types.some((type, at) => scope.converts(type) && overlaps(at));
}

function valueKinds(given: Type, scope: Scope): string[] {
  const type = resolveAliases(scope.model, given);
  if (!scope.converts(type) || type.kind === 'list' || type.kind === 'tuple') return kindsOf(scope.model, type);
  if (type.kind === 'numeric-string') return [type.number === 'int' ? 'bigint' : 'number'];
  const declaration = type.kind === 'ref' ? instantiate(scope.model, type) : undefined;
  const isTagged = declaration?.kind === 'union' && declaration.tagging.kind === 'field';
  const isObject = type.kind === 'timestamp' || type.kind === 'dict' || declaration?.kind === 'record' || isTagged;
  return isObject ? ['object'] : [...jsonKinds, 'bigint'];
}

import { freeName } from '../../model/free-names.js';
import {
  isAbsent,
  type RecordDeclaration,
  type TagValue,
  type Type,
  type UnionDeclaration,
  type Variant,
} from '../../model/model.js';
import { declarationNamed, inlineRecord, instantiate, resolveAliases } from '../../model/resolve.js';
import { soleTag, tagOf, untaggedType } from '../../model/variants.js';
import { innerTypes, memberTypes, usedParameters } from '../../model/walk.js';
import { bracketed, type Code, code, lines, use } from '../shared/code.js';
import { customOf } from '../shared/custom-types.js';
import { textOf } from '../shared/printer.js';
import { allStrings, tagAsWritten } from '../shared/tagging.js';
import type { Tags } from '../shared/tags-in-records.js';
import type { Scope } from './context.js';
import { attributesOf, classCode, recordClass, tagAttributes } from './records.js';
import {
  alternatives,
  annotated,
  call,
  docstring,
  list,
  literal,
  looseAlternatives,
  quoted,
  subscript,
} from './syntax.js';
import { literalType, tupleOf, typeCode } from './types.js';

type Member = {
  variant: Variant;
  type: Code;
  /** The name of its class, if it is one. */
  name?: string;
  /** A class that only this variant needs. */
  definition?: Code;
  /** The attribute that holds the first key of its tag. */
  tagAttribute?: string;
};

/** The classes that a union's variants need, and its type. */
export function unionCode(union: UnionDeclaration, scope: Scope): { classes: Code[]; type: Code } {
  const members = union.variants.map((variant) => memberOf(union, variant, scope));
  return {
    classes: members.flatMap(({ definition }) => (definition ? [definition] : [])),
    type: typeOf(union, members),
  };
}

function typeOf(union: UnionDeclaration, members: Member[]): Code {
  const distinct = [...new Map(members.map((member) => [textOf(member.type), member])).values()];
  const other = union.open ? [use('Unrecognized')] : [];
  const types = [...distinct.map(({ type }) => type), ...other];
  if (members.length === 0) return other[0] ?? literalType([]);
  if (union.tagging.kind === 'untagged') {
    // Ruff wants None last. Only a variant that takes any JSON could then take null from it.
    const ordered = types.toSorted((a, b) => Number(a === 'None') - Number(b === 'None'));
    if (types.filter((type) => type !== 'None').length < 2) return looseAlternatives(ordered);
    return annotated(alternatives(ordered), [code`${use('Field')}(union_mode="left_to_right")`]);
  }

  const [attribute, ...others] = new Set(members.map(({ tagAttribute }) => tagAttribute));
  const hasPlainTags = members.every(({ variant: { tag } }) => tag.length === 1 && allStrings(tag));
  if (types.length === 1 && !members.some(({ variant }) => variant.tag.some(isAbsent))) return types;
  if (attribute !== undefined && others.length === 0 && hasPlainTags && !union.open) {
    return annotated(alternatives(types), [call(use('Field'), `discriminator=${quoted(attribute)}`)]);
  }
  return dispatched(union, members, distinct);
}

/** A union with a function for its discriminator. That knows a class by its name. */
function dispatched(union: UnionDeclaration, members: Member[], distinct: Member[]): Code {
  const classNames = new Set([...members.flatMap(({ name }) => name ?? []), 'Unrecognized']);
  const labelOf = ({ name, variant }: Member): string => quoted(name ?? freeName(variant.name, classNames));
  const labelled = (type: Code, label: string): Code => annotated(type, [code`${use('Tag')}(${label})`]);
  const types = distinct.map((member) => labelled(member.type, labelOf(member)));
  if (union.open) types.push(labelled(use('Unrecognized'), '"Unrecognized"'));

  const { tagging } = union;
  const reader =
    tagging.kind === 'field'
      ? call(use('_keys'), ...tagging.keys.map(quoted))
      : use(tagging.kind === 'pair' ? '_first_item' : '_only_key');
  const tagValues = (variant: Variant): TagValue[] =>
    tagging.kind === 'field' ? variant.tag : [tagAsWritten(union, variant, variant.payload !== undefined)];
  const rows = members.map((member) => {
    const tag = tagValues(member.variant).map((value) => (isAbsent(value) ? '...' : literal(value)));
    return bracketed('()', [labelOf(member), list(tag)]);
  });
  const other = union.open ? ['other="Unrecognized"'] : [];
  return annotated(alternatives(types), [call(use('_by_tag'), reader, ...rows, ...other)]);
}

function memberOf(union: UnionDeclaration, variant: Variant, scope: Scope): Member {
  const { payload, contents, doc, deprecated } = variant;
  const name = scope.className(union, variant);
  const parameters = usedParameters({ ...union, variants: [variant] }).map(scope.parameter);
  const head = subscript(name, parameters);
  const own = (definition: Code): Member => ({ variant, name, type: head, definition });
  const holder = (key: string | undefined): RecordDeclaration => {
    const fields = payload && key !== undefined ? [{ key, type: payload, optional: false }] : [];
    return { kind: 'record', name: '', fields, doc, deprecated };
  };
  const tag = literalType([{ value: soleTag(variant) }]);

  switch (union.tagging.kind) {
    case 'pair':
      return { variant, type: tupleOf([tag, ...(payload ? [typeCode(payload, scope)] : [])]) };
    case 'wrapper':
      if (!payload) return { variant, type: tag };
      return own(recordClass(head, { ...holder(String(soleTag(variant))), closed: true }, scope));
    case 'untagged': {
      const type = typeCode(untaggedType(variant), scope);
      const hasRivals = union.variants.filter((each) => untaggedType(each).kind !== 'null').length > 1;
      if (!hasRivals || !hasOwnEncoder(untaggedType(variant), scope, [])) return { variant, type };
      return own(classCode(head, use('_Variant'), [docstring(variant), ['root: ', type]]));
    }
    case 'field':
      break;
  }

  const tags = tagOf(union, variant).map(([key, value]): Tags => [key, [value]]);
  const inline = inlineRecord(scope.model, union, variant);
  const record = inline ?? holder(contents);
  const more = tags.filter(([key]) => !scope.fixedKeys(record).some(([fixed]) => fixed === key));
  const nameOf = attributesOf(record, scope, more);
  const tagAttribute = nameOf(union.tagging.keys[0] ?? '');
  if (inline && payload && more.length === 0) {
    const type = typeCode(resolveAliases(scope.model, payload), scope);
    return { variant, name: scope.typeName(inline.name), type, tagAttribute };
  }
  // A base class is evaluated at once, so a generic one could name a type that comes later.
  const isBase =
    inline && !inline.parameters?.length && !inline.fields.some(({ key }) => tags.some(([at]) => at === key));
  const definition = isBase
    ? classCode(head, use(scope.typeName(inline.name)), [docstring(variant), lines(tagAttributes(more, nameOf))])
    : recordClass(head, record, scope, more);
  return { ...own(definition), tagAttribute };
}

/** Whether a value needs its type to be encoded, as a `datetime` does. An instance of a class knows its own. */
function hasOwnEncoder(type: Type, scope: Scope, within: string[]): boolean {
  if (['timestamp', 'numeric-string', 'json-string', 'parameter'].includes(type.kind)) return true;
  if ((type.kind === 'dict' && type.emptyAsList) || customOf(type, 'python')?.encoder) return true;
  if (type.kind !== 'ref') return innerTypes(type).some((each) => hasOwnEncoder(each, scope, within));
  if (within.includes(type.name) || declarationNamed(scope.model, type.name).kind === 'record') return false;
  const declaration = instantiate(scope.model, type);
  if (declaration.kind === 'union' && ['field', 'wrapper'].includes(declaration.tagging.kind)) return false;
  return memberTypes(declaration).some((each) => hasOwnEncoder(each, scope, [...within, type.name]));
}

import {
  type EnumCase,
  type EnumDeclaration,
  isAbsent,
  type Scalar,
  type TagValue,
  type UnionDeclaration,
  type Variant,
} from '../../model/model.js';
import { openEnumType } from '../../model/variants.js';
import { type CaseNames, nameCases } from '../shared/names.js';
import { allStrings } from '../shared/tagging.js';
import { arm, block, serdeAttributes } from './layout.js';
import { bestRenaming, variantRules } from './names.js';
import {
  attributes,
  type Context,
  floatLiteral,
  fromValue,
  headOf,
  implementation,
  quote,
  remarks,
  serializeImpl,
  tryFromValue,
} from './syntax.js';

type Member = { member: EnumCase | Variant; payload?: string | undefined; key?: string | undefined };

/** The `enum` itself. Members have a `key` where a derive must know their name in JSON. */
export function enumItem(
  declaration: EnumDeclaration | UnionDeclaration,
  context: Context,
  parts: { members: Member[]; names: CaseNames; derives: string[]; options: (string | false)[]; other?: string },
): string {
  const { members, names } = parts;
  const renaming = bestRenaming(
    'variant',
    members.flatMap(({ member, key }): [string, string][] => (key === undefined ? [] : [[names.of(member), key]])),
  );
  const lines = members.flatMap(({ member, payload, key }) => [
    ...remarks(member),
    ...serdeAttributes([key !== undefined && !renaming.fits(names.of(member), key) && `rename = ${quote(key)}`]),
    `${names.of(member)}${payload ? `(${payload})` : ''},`,
  ]);
  if (declaration.open) lines.push('/// Any other value.', `${names.other}(${parts.other ?? 'Value'}),`);
  const options = [...parts.options, renaming.style && `rename_all = "${renaming.style}"`];
  return [...attributes(context, parts.derives, options), block(`pub enum ${headOf(context)}`, lines)].join('\n');
}

export function enumCode(enumeration: EnumDeclaration, context: Context): string[] {
  const { cases, open } = enumeration;
  const names = nameCases(cases, variantRules);
  const isText = allStrings(cases.map(({ value }) => value));
  const derives = [
    'Debug',
    'Clone',
    ...(open ? [] : ['Copy']),
    'PartialEq',
    'Eq',
    ...(open && !isText ? [] : ['Hash']),
  ];
  if (isText && !open) {
    const members = cases.map((member) => ({ member, key: String(member.value) }));
    const options = ['remote = "Self"'];
    return [
      enumItem(enumeration, context, { members, names, derives: [...derives, 'Serialize', 'Deserialize'], options }),
      `${context.helper('impl_string')}!(${headOf(context)});`,
    ];
  }

  const item = enumItem(enumeration, context, {
    members: cases.map((member) => ({ member })),
    names,
    derives: [...derives, 'Deserialize'],
    options: [isText ? 'from = "String"' : fromValue],
    other: { string: 'String', number: 'serde_json::Number', any: 'Value' }[openEnumType(enumeration) ?? 'any'],
  });
  const arms = cases.map((each) => arm(`Self::${names.of(each)}`, serializeScalar(each.value)));
  const writer = serializeImpl(context, [block('match self', [...arms, ...otherWriter(enumeration, names)])]);
  return [item, isText ? fromString(cases, names, context) : fromScalar(enumeration, names, context), writer];
}

function fromString(cases: EnumCase[], names: CaseNames, context: Context): string {
  const arms = cases.map((each) => arm(quote(String(each.value)), `Self::${names.of(each)}`));
  return implementation('From<String>', context, [
    block('fn from(value: String) -> Self', [
      block('match value.as_str()', [...arms, arm('_', `Self::${names.other}(value)`)]),
    ]),
  ]);
}

function fromScalar(enumeration: EnumDeclaration, names: CaseNames, context: Context): string {
  const arms = enumeration.cases.map((each) => arm(tagPattern(each.value), `Ok(Self::${names.of(each)})`));
  const isNumber = enumeration.open && openEnumType(enumeration) === 'number';
  const otherwise = isNumber
    ? `serde_json::from_value(value).map(Self::${names.other})`
    : noMatch(enumeration, names, context);
  return tryFromValue(context, [
    `use ${context.helper('Tag')};`,
    block('match Tag::of(Some(&value))', [...arms, arm('_', otherwise)]),
  ]);
}

/** What becomes of a `value` that matches no variant. */
export function noMatch(declaration: EnumDeclaration | UnionDeclaration, names: CaseNames, context: Context): string {
  return declaration.open ? `Ok(Self::${names.other}(value))` : refusal(declaration, context);
}

export function refusal({ name }: EnumDeclaration | UnionDeclaration, context: Context): string {
  return `Err(${context.helper('mismatch')}(${quote(context.typeName(name))}, &value))`;
}

export function otherWriter({ open }: EnumDeclaration | UnionDeclaration, names: CaseNames): string[] {
  return open ? [arm(`Self::${names.other}(value)`, 'value.serialize(serializer)')] : [];
}

export function tagPattern(value: TagValue): string {
  if (isAbsent(value)) return 'Tag::Absent';
  if (value === null) return 'Tag::Null';
  if (typeof value === 'string') return `Tag::Text(${quote(value)})`;
  return typeof value === 'number' ? `Tag::Number(${floatLiteral(value)})` : `Tag::Bool(${value})`;
}

export function serializeScalar(value: Scalar): string {
  if (value === null) return 'serializer.serialize_unit()';
  if (typeof value === 'string') return `serializer.serialize_str(${quote(value)})`;
  if (typeof value === 'boolean') return `serializer.serialize_bool(${value})`;
  return `serializer.serialize_${Number.isSafeInteger(value) ? `i64(${value})` : `f64(${floatLiteral(value)})`}`;
}

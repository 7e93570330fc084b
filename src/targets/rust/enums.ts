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
import { block, type Code, code, lines, need, use } from '../shared/code.js';
import { type CaseNames, nameCases } from '../shared/names.js';
import { allStrings } from '../shared/tagging.js';
import { bestRenaming, variantRules } from './names.js';
import { arm, call, serdeAttributes } from './rustfmt.js';
import {
  attributes,
  floatLiteral,
  fromValue,
  headOf,
  helperRef,
  implementation,
  quote,
  remarks,
  type Scope,
  serializeImpl,
  tryFromValue,
} from './syntax.js';

type Member = { member: EnumCase | Variant; payload?: Code | undefined; key?: string | undefined };

/** The `enum` itself. Members have a `key` where a derive must know their name in JSON. */
export function enumItem(
  declaration: EnumDeclaration | UnionDeclaration,
  scope: Scope,
  parts: { members: Member[]; names: CaseNames; derives: string[]; options: (string | false)[]; other?: string },
): Code {
  const { members, names } = parts;
  const renaming = bestRenaming(
    'variant',
    members.flatMap(({ member, key }): [string, string][] => (key === undefined ? [] : [[names.of(member), key]])),
  );
  const body = members.flatMap(({ member, payload, key }) => [
    ...remarks(member),
    ...serdeAttributes([
      !scope.typesOnly && key !== undefined && !renaming.fits(names.of(member), key) && `rename = ${quote(key)}`,
    ]),
    [payload ? withPayload(names.of(member), payload) : names.of(member), ','],
  ]);
  if (declaration.open) body.push('/// Any other value.', [withPayload(names.other, use(parts.other ?? 'Value')), ',']);
  const options = [...parts.options, renaming.style && `rename_all = "${renaming.style}"`];
  return lines([...attributes(scope, parts.derives, options), block(code`pub enum ${headOf(scope)}`, body)]);
}

const withPayload = (name: string, type: Code): Code => [call(name, type), need('allow(clippy::large_enum_variant)')];

export function enumCode(enumeration: EnumDeclaration, scope: Scope): Code[] {
  const { cases, open } = enumeration;
  const names = nameCases(cases, variantRules);
  const isText = allStrings(cases.map(({ value }) => value));
  const derives = ['Debug', 'Clone', ...(open ? [] : ['Copy']), 'PartialEq', 'Eq'];
  if (isText || !open) derives.push('Hash');
  if (isText && !open) {
    const members = cases.map((member) => ({ member, key: String(member.value) }));
    const options = ['remote = "Self"'];
    return [
      enumItem(enumeration, scope, { members, names, derives: [...derives, 'Serialize', 'Deserialize'], options }),
      code`${helperRef('impl_string')}!(${headOf(scope)});`,
    ];
  }

  const item = enumItem(enumeration, scope, {
    members: cases.map((member) => ({ member })),
    names,
    derives: [...derives, 'Deserialize'],
    options: [isText ? 'from = "String"' : fromValue],
    other: { string: 'String', number: 'serde_json::Number', any: 'Value' }[openEnumType(enumeration) ?? 'any'],
  });
  const arms = cases.map((each) => arm(`Self::${names.of(each)}`, serializeScalar(each.value)));
  const writer = serializeImpl(scope, [block('match self', [...arms, ...otherWriter(enumeration, names)])]);
  return [item, isText ? fromString(cases, names, scope) : fromScalar(enumeration, names, scope), writer];
}

function fromString(cases: EnumCase[], names: CaseNames, scope: Scope): Code {
  const arms = cases.map((each) => arm(quote(String(each.value)), `Self::${names.of(each)}`));
  return implementation('From<String>', scope, [
    block('fn from(value: String) -> Self', [
      block('match value.as_str()', [...arms, arm('_', `Self::${names.other}(value)`)]),
    ]),
  ]);
}

function fromScalar(enumeration: EnumDeclaration, names: CaseNames, scope: Scope): Code {
  const arms = enumeration.cases.map((each) => arm(tagPattern(each.value), `Ok(Self::${names.of(each)})`));
  const isNumber = enumeration.open && openEnumType(enumeration) === 'number';
  const otherwise = isNumber
    ? `serde_json::from_value(value).map(Self::${names.other})`
    : noMatch(enumeration, names, scope);
  return tryFromValue(scope, [
    code`use ${helperRef('Tag')};`,
    block('match Tag::of(Some(&value))', [...arms, arm('_', otherwise)]),
  ]);
}

/** What becomes of a `value` that matches no variant. */
export function noMatch(declaration: EnumDeclaration | UnionDeclaration, names: CaseNames, scope: Scope): Code {
  return declaration.open ? call('Ok', `Self::${names.other}(value)`) : refusal(declaration, scope);
}

export function refusal({ name }: EnumDeclaration | UnionDeclaration, scope: Scope): Code {
  return call('Err', call(helperRef('mismatch'), quote(scope.typeName(name)), '&value'));
}

export function otherWriter({ open }: EnumDeclaration | UnionDeclaration, names: CaseNames): Code[] {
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

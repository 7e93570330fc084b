import type { EnumCase, EnumDeclaration, UnionDeclaration, Variant } from '../../model/model.js';
import { alternativesOf, openEnumType } from '../../model/variants.js';
import { type CaseNames, nameCases } from '../shared/names.js';
import { allStrings } from '../shared/tagging.js';
import { tripleSlashed } from '../shared/text.js';
import { bare, caseRules } from './names.js';
import {
  type Arm,
  block,
  type Context,
  codable,
  deprecation,
  encodeMethod,
  headOf,
  initializer,
  quote,
  scalarLiteral,
  switchOn,
  valuePattern,
} from './syntax.js';

export function caseLines(member: EnumCase | Variant, text: string): string[] {
  return [...tripleSlashed(member.doc), ...deprecation(member, 'hard'), `case ${text}`];
}

export function otherCase({ open }: EnumDeclaration | UnionDeclaration, names: CaseNames, type: string): string[] {
  return open ? ['/// Any other value.', `case ${names.other}(${type})`] : [];
}

/** The statement for a value that matches no case. */
export function noMatch(declaration: EnumDeclaration | UnionDeclaration, names: CaseNames, context: Context): string {
  return declaration.open ? `self = .${names.other}(try JSONValue(from: decoder))` : refusal(declaration, context);
}

export function refusal({ name }: EnumDeclaration | UnionDeclaration, context: Context): string {
  return `throw decoder.mismatch(${quote(`a case of ${context.typeName(name)}`)})`;
}

/** An enum's `Codable`, given the body of its initializer and an arm to encode each of its members. */
export function enumCoding(
  declaration: EnumDeclaration | UnionDeclaration,
  names: CaseNames,
  context: Context,
  coding: { decode: string[]; encode: Arm[] },
): string {
  const other: Arm[] = declaration.open ? [[`.${names.other}(let value)`, 'try encoder.encodeValue(value)']] : [];
  // Only deprecated code may name a deprecated case with no warning. Its callers go through the protocol.
  const excuse = alternativesOf(declaration).some(({ deprecated }) => deprecated) ? '@available(*, deprecated)\n' : '';
  return codable(context, [
    excuse + initializer(coding.decode),
    excuse + encodeMethod([switchOn('self', [...coding.encode, ...other])]),
  ]);
}

export function enumCode(enumeration: EnumDeclaration, context: Context): string[] {
  const { cases, open } = enumeration;
  const names = nameCases(cases, caseRules, context.caselessTypes);
  const values = cases.map(({ value }) => value);
  const isText = allStrings(values);

  if (!open && cases.length > 0 && (isText || values.every(Number.isSafeInteger))) {
    const lines = cases.flatMap((each) =>
      caseLines(each, names.of(each) + (bare(names.of(each)) === each.value ? '' : ` = ${scalarLiteral(each.value)}`)),
    );
    // Swift lists the cases only if all of them are always available.
    const iterable = cases.some(({ deprecated }) => deprecated) ? '' : ', CaseIterable';
    return [block(`enum ${headOf(context)}: ${isText ? 'String' : 'Int'}, Codable${iterable}`, lines)];
  }

  const held = { string: 'String', number: 'Double', any: 'JSONValue' }[openEnumType(enumeration) ?? 'any'];
  const pattern = held === 'JSONValue' ? valuePattern : scalarLiteral;
  const arms = cases.map((each): Arm => [pattern(each.value), `self = .${bare(names.of(each))}`]);
  const otherwise: Arm = open
    ? ['let value', `self = .${names.other}(value)`]
    : ['default', noMatch(enumeration, names, context)];
  const lines = [...cases.flatMap((each) => caseLines(each, names.of(each))), ...otherCase(enumeration, names, held)];
  return [
    block(`enum ${headOf(context)}: Hashable`, lines),
    enumCoding(enumeration, names, context, {
      decode: [switchOn(`try decoder.decodeValue(${held}.self)`, [...arms, otherwise])],
      encode: cases.map((each) => [
        `.${bare(names.of(each))}`,
        `try encoder.encodeValue(${scalarLiteral(each.value)})`,
      ]),
    }),
  ];
}

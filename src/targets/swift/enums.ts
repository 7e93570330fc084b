import type { EnumCase, EnumDeclaration, UnionDeclaration, Variant } from '../../model/model.js';
import { alternativesOf, openEnumType } from '../../model/variants.js';
import { block, type Code, code, use } from '../shared/code.js';
import { type CaseNames, nameCases } from '../shared/names.js';
import { allStrings } from '../shared/tagging.js';
import { tripleSlashed } from '../shared/text.js';
import { bare, caseRules } from './names.js';
import {
  type Arm,
  codable,
  decodeValue,
  deprecation,
  encodeMethod,
  encodeValue,
  headOf,
  initializer,
  quote,
  type Scope,
  scalarLiteral,
  switchOn,
  valuePattern,
} from './syntax.js';

export function caseLines(member: EnumCase | Variant, text: Code): Code[] {
  return [...tripleSlashed(member.doc), ...deprecation(member, 'hard'), ['case ', text]];
}

export function otherCase({ open }: EnumDeclaration | UnionDeclaration, names: CaseNames, type: string): Code[] {
  return open ? ['/// Any other value.', code`case ${names.other}(${use(type)})`] : [];
}

/** The statement for a value that matches no case. */
export function noMatch(declaration: EnumDeclaration | UnionDeclaration, names: CaseNames, scope: Scope): Code {
  return declaration.open
    ? code`self = .${names.other}(try ${use('JSONValue')}(from: decoder))`
    : refusal(declaration, scope);
}

export function refusal({ name }: EnumDeclaration | UnionDeclaration, scope: Scope): Code {
  return code`throw decoder.${use('mismatch')}(${quote(`a case of ${scope.typeName(name)}`)})`;
}

/** An enum's `Codable`, given the body of its initializer and an arm to encode each of its members. */
export function enumCoding(
  declaration: EnumDeclaration | UnionDeclaration,
  names: CaseNames,
  scope: Scope,
  coding: { decode: Code[]; encode: Arm[] },
): Code {
  const other: Arm[] = declaration.open ? [[`.${names.other}(let value)`, encodeValue('value')]] : [];
  // Only deprecated code may name a deprecated case with no warning. Its callers go through the protocol.
  const attribute = alternativesOf(declaration).some(({ deprecated }) => deprecated)
    ? '@available(*, deprecated)\n'
    : '';
  return codable(scope, [
    [attribute, initializer(coding.decode)],
    [attribute, encodeMethod([switchOn('self', [...coding.encode, ...other])])],
  ]);
}

export function enumCode(enumeration: EnumDeclaration, scope: Scope): Code[] {
  const { cases, open } = enumeration;
  const names = nameCases(cases, caseRules, scope.caselessTypes);
  const values = cases.map(({ value }) => value);
  const isText = allStrings(values);

  if (!open && cases.length > 0 && (isText || values.every(Number.isSafeInteger))) {
    const members = cases.flatMap((each) =>
      caseLines(each, [names.of(each), bare(names.of(each)) === each.value ? '' : [' = ', scalarLiteral(each.value)]]),
    );
    // Swift lists the cases only if all of them are always available.
    const iterable = cases.some(({ deprecated }) => deprecated) ? '' : ', CaseIterable';
    return [block(code`enum ${headOf(scope)}: ${isText ? 'String' : 'Int'}, Codable${iterable}, Sendable`, members)];
  }

  const held = { string: 'String', number: 'Double', any: 'JSONValue' }[openEnumType(enumeration) ?? 'any'];
  const pattern = held === 'JSONValue' ? valuePattern : scalarLiteral;
  const arms = cases.map((each): Arm => [pattern(each.value), `self = .${bare(names.of(each))}`]);
  const otherwise: Arm = open
    ? ['let value', `self = .${names.other}(value)`]
    : ['default', noMatch(enumeration, names, scope)];
  const members = [...cases.flatMap((each) => caseLines(each, names.of(each))), ...otherCase(enumeration, names, held)];
  return [
    block(code`enum ${headOf(scope)}: Hashable, Sendable`, members),
    enumCoding(enumeration, names, scope, {
      decode: [switchOn(['try ', decodeValue(use(held))], [...arms, otherwise])],
      encode: cases.map((each) => [`.${bare(names.of(each))}`, encodeValue(scalarLiteral(each.value))]),
    }),
  ];
}

import type { Declaration, EnumDeclaration } from '../../model/model.js';
import { openEnumType } from '../../model/variants.js';
import { type Code, code, indented, lines, use } from '../shared/code.js';
import { type Context, scopeOf } from './context.js';
import { recordClass } from './records.js';
import { call, docstring, literal, looseAlternatives, statements, subscript } from './syntax.js';
import { literalType, typeCode } from './types.js';
import { unionCode } from './unions.js';

export function declarationCode(context: Context, declaration: Declaration): Code {
  const scope = scopeOf(context, declaration);
  const head = subscript(scope.typeName(declaration.name), (declaration.parameters ?? []).map(scope.parameter));
  const alias = (type: Code, doc = declaration.doc): Code =>
    lines([code`type ${head} = ${type}`, ...docstring({ ...declaration, doc })]);
  switch (declaration.kind) {
    case 'record':
      return recordClass(head, declaration, scope);
    case 'alias': {
      const type = typeCode(declaration.type, scope);
      if (!declaration.distinct) return alias(type);
      return lines([[head, ' = ', call(use('NewType'), code`"${head}"`, type)], ...docstring(declaration)]);
    }
    case 'enum':
      return alias(...enumType(declaration));
    case 'union': {
      const { classes, type } = unionCode(declaration, scope);
      return statements([...classes, alias(type)]);
    }
  }
}

function enumType(declaration: EnumDeclaration): [type: Code, doc?: string] {
  const { cases, open, doc = '' } = declaration;
  if (!open) return [literalType(cases)];
  const others = openEnumType(declaration);
  if (others === 'string') return [looseAlternatives([...(cases.length > 0 ? [literalType(cases)] : []), 'str'])];
  const known = `${doc}\n\nKnown values: ${cases.map(({ value }) => literal(value)).join(', ')}.`;
  return [others ? 'int | float' : use('Any'), known];
}

/** `decode_service` and `encode_service`. */
export function entryPoints(context: Context, { name }: Declaration): Code {
  const [type, suffix] = [context.typeName(name), context.functionName(name)];
  const decoder = [
    [call(`def decode_${suffix}`, 'json: str | bytes'), ` -> ${type}:`],
    indented([
      '"""Raises ValueError, with the path, if the text does not fit."""',
      ['return ', call(use('cast'), type, call(use('_decode'), type, 'json'))],
    ]),
  ];
  const encoder = [
    [call(`def encode_${suffix}`, `value: ${type}`), ' -> str:'],
    indented([['return ', call(use('_encode'), type, 'value')]]),
  ];
  return statements([decoder, encoder]);
}

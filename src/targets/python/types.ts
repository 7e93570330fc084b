import type { Remarks, Scalar, Type } from '../../model/model.js';
import { type Code, code, use } from '../shared/code.js';
import { customOf } from '../shared/custom-types.js';
import { timeTypes } from '../shared/helpers.js';
import type { Scope } from './context.js';
import { alternatives, annotated, call, comment, literal, subscript } from './syntax.js';

export function typeCode(type: Type, scope: Scope): Code {
  const inner = (each: Type): Code => typeCode(each, scope);
  switch (type.kind) {
    case 'any':
      return use('Any');
    case 'null':
      return 'None';
    case 'bool':
    case 'int':
    case 'float':
      return type.kind;
    case 'string':
      return 'str';
    case 'numeric-string':
      return use(type.number === 'int' ? 'IntString' : 'DecimalString');
    case 'timestamp':
      return use(timeTypes[type.spelling]);
    case 'json-string':
      return subscript(use('JsonString'), [inner(type.type)]);
    case 'custom': {
      const custom = customOf(type, 'python');
      if (!custom) return inner(type.wire);
      return annotated(custom.type, [
        ...(custom.decoder ? [call(use('PlainValidator'), custom.decoder)] : []),
        ...(custom.encoder ? [call(use('PlainSerializer'), custom.encoder, 'when_used="json"')] : []),
      ]);
    }
    case 'nullable':
      return ['null', 'nullable'].includes(type.type.kind) ? inner(type.type) : [inner(type.type), ' | None'];
    case 'list':
      return subscript('list', [inner(type.item)]);
    case 'tuple':
      return tupleOf(type.items.map(inner));
    case 'dict': {
      const dict = subscript('dict', [type.keys ? use('IntKey') : 'str', inner(type.value)]);
      return type.emptyAsList ? subscript(use('EmptyAsList'), [dict]) : dict;
    }
    case 'parameter':
      return scope.parameter(type.name);
    case 'ref':
      return subscript(use(scope.typeName(type.name)), (type.args ?? []).map(inner));
  }
}

/** A strict tuple refuses a list. Its items stay strict. */
export function tupleOf(items: Code[]): Code {
  return annotated(subscript('tuple', items.length > 0 ? items : ['()']), [code`${use('Strict')}(False)`]);
}

/** The type of some scalars. `Literal` cannot hold a fraction, and by itself would take `true` for `1`. */
export function literalType(cases: (Remarks & { value: Scalar })[]): Code {
  const isFraction = (value: Scalar): boolean => typeof value === 'number' && !Number.isSafeInteger(value);
  const values = cases.map(({ value }) => value);
  const listed = cases.filter(({ value }) => value !== null && !isFraction(value));
  const items = listed.map((each) => comment(each) + literal(each.value));
  const members = [
    ...(items.length > 0 ? [subscript(use('Literal'), items)] : []),
    ...(values.some(isFraction) ? ['float'] : []),
    ...(values.includes(null) || values.length === 0 ? ['None'] : []),
  ];
  const isExact = values.length > 0 && values.every((value) => typeof value === 'string');
  if (isExact || (values.length === 1 && values[0] === null)) return members;
  return annotated(alternatives(members), [call(use('_one_of'), ...values.map(literal))]);
}

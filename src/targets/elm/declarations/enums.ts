import type { EnumDeclaration, Scalar } from '../../../model/model.js';
import type { Code } from '../../shared/code.js';
import { constructorOf, type Scope } from '../scope.js';
import {
  applied,
  type Branch,
  call,
  caseOf,
  column,
  compound,
  jsonValue,
  lambda,
  list,
  pipeline,
  string,
  tuple,
} from '../syntax.js';
import { decoderOf, encoderOf } from './converters.js';
import { otherValueType } from './types.js';

export function enumDecoder(enumeration: EnumDeclaration, scope: Scope): Code {
  const { name, cases, open } = enumeration;
  const wire = otherValueType(enumeration);
  const results = cases.map((each) => [each.value, call('Decode.succeed', constructorOf(scope, name, each))] as const);
  const unknown = `Unknown ${scope.names.type(name)}`;

  // Elm has patterns for strings and for whole numbers that are not negative.
  const hasPattern = (value: Scalar): boolean => typeof value !== 'number' || value >= 0;
  if (wire.kind === 'any' || cases.length === 0 || !cases.every(({ value }) => hasPattern(value))) {
    const otherwise = open
      ? call('Decode.map', constructorOf(scope, name), decoderOf(wire, scope))
      : call('Decode.fail', string(unknown));
    const rows = results.map(([value, result]) => tuple(list([call('exactly', jsonValue(value))]), result));
    return call('firstMatch', column(rows), otherwise);
  }

  const text = wire.kind === 'string' ? 'value' : 'String.fromInt value';
  const otherwise = open
    ? call('Decode.succeed', call(constructorOf(scope, name), 'value'))
    : call('Decode.fail', compound(`${string(`${unknown}: `)} ++ ${text}`));
  const branches = results.map(
    ([value, result]): Branch => [typeof value === 'string' ? string(value) : String(value), result],
  );
  return pipeline(decoderOf(wire, scope), [
    call('Decode.andThen', lambda('value', caseOf('value', [...branches, ['_', otherwise]]))),
  ]);
}

/** The branches of the encoder's `case`. */
export function enumBranches(enumeration: EnumDeclaration, scope: Scope): Branch[] {
  const { name, cases, open } = enumeration;
  const branches = cases.map((each): Branch => [constructorOf(scope, name, each), jsonValue(each.value)]);
  if (!open) return branches;
  const other = call(encoderOf(otherValueType(enumeration), scope), 'other');
  return [...branches, [applied(constructorOf(scope, name), ['other']), other]];
}

import type { Declaration, Json, Model, Remarks, Type } from '../../model/model.js';
import { type Code, code, commas, indented, join, need, tupled, use } from '../shared/code.js';
import { timeTypes, userCode } from '../shared/helpers.js';
import { textOf } from '../shared/printer.js';
import { commentLines, scalarValue, stringLiteral, wrapLine } from '../shared/text.js';
import { isBuiltInTuple } from './helpers.js';
import type { Names } from './names.js';

/** What the code of one declaration is written in. */
export type Scope = {
  model: Model;
  names: Names;
  strict: boolean;
  hidesGeneric: boolean;
  parameter: (name: string) => string;
};

export const pageSize = { tabWidth: 2 };

// aeson would read null as a `Double` that is not a number, so a float is a `Scientific`.
const scalarTypes = { any: 'Value', null: 'JsonNull', bool: 'Bool', float: 'Scientific', string: 'Text' };
const integers = { safe: 'Int', int64: 'Int64', uint64: 'Word64', big: 'Integer' };

export function typeOf(type: Type, scope: Scope): Code {
  const inner = (each: Type): Code => typeOf(each, scope);
  const applied = (name: Code, args: Type[]): Code => join(' ', [name, ...args.map(inner).map(argument)]);
  switch (type.kind) {
    case 'int':
      return use(integers[type.range]);
    case 'numeric-string':
      return [use('NumericString'), ' ', use(type.number === 'int' ? 'Integer' : 'Scientific')];
    case 'timestamp':
      return use(type.spelling === 'date' ? 'Time.Day' : timeTypes[type.spelling]);
    case 'json-string':
      return applied(use('JsonString'), [type.type]);
    case 'custom':
      return type.types.haskell ? verbatim(type.types.haskell.type) : inner(type.wire);
    case 'nullable':
      return applied('Maybe', [type.type]);
    case 'list':
      return code`[${inner(type.item)}]`;
    case 'tuple':
      if (isBuiltInTuple(type.items.length)) return tupled(type.items.map(inner));
      return applied(use(`Tuple${type.items.length}`), type.items);
    case 'dict':
      if (type.emptyAsList) return applied(use('MapOrEmptyList'), [type.value]);
      if (type.keys) return applied([use('Map'), ' ', use('IntKey')], [type.value]);
      return applied(use('Map'), [{ kind: 'string' }, type.value]);
    case 'ref':
      return applied(scope.names.type(type.name), type.args ?? []);
    case 'parameter':
      return scope.parameter(type.name);
    default:
      return use(scalarTypes[type.kind]);
  }
}

/** The user's own type or function. */
export const verbatim = (text: string): Code => userCode(text, /\p{Lu}\w*\.\w+|[\p{L}\p{M}\p{N}_]+|[.:!?=<>|]+/gu);

/** A function or a constructor from a library or the helpers, and its arguments. */
export const call = (name: string, ...args: Code[]): Code => join(' ', [use(name), ...args]);

export const pair = (key: string, value: Code): Code => code`${quote(key)} ${use('.=')} ${value}`;
export const list = (items: Code[]): Code => code`[${commas(items)}]`;

/** A type or an expression, in parentheses if it needs them to be an argument. */
export function argument(each: Code): Code {
  return /^[[("]|^[^\s-]+$/.test(textOf(each)) ? each : code`(${each})`;
}

/** The declared type with its parameters: `Page a`. */
export function headOf({ name, parameters = [] }: Declaration, scope: Scope): string {
  return [scope.names.type(name), ...parameters.map(scope.parameter)].join(' ');
}

/** A type may be called `Generic` itself, and the class is then qualified. */
export function deriving(classes: string, { hidesGeneric }: Scope): Code {
  return code`deriving (${classes}, ${use(hidesGeneric ? 'Generics.Generic' : 'Generic')})${need('DeriveGeneric')}`;
}

export function instance(kind: string, declaration: Declaration, scope: Scope, body: Code[]): Code {
  const constraints = (declaration.parameters ?? []).map((name) => `${kind} ${scope.parameter(name)}`);
  const given = constraints.length > 0 ? [tupled(constraints), ' => '] : '';
  return code`instance ${given}${use(kind)} ${argument(headOf(declaration, scope))} where${indented(body)}`;
}

/** Items one to a line, with `open` before the first and `separator` before each other. */
export function leading(open: Code, separator: Code, items: Code[]): Code[] {
  return items.map((item, index) => [index === 0 ? open : separator, ' ', item]);
}

export function quote(text: string): string {
  // `\&` ends a numeric escape, so that a digit may follow.
  return stringLiteral(text, (codePoint) => `\\${scalarValue(codePoint)}\\&`);
}

export const keyList = (keys: string[]): Code => list(keys.map(quote));

/** A `Value`. For a scalar it is a pattern too. */
export function jsonValue(json: Json): Code {
  if (json === null) return use('Aeson.Null');
  if (typeof json === 'boolean') return call('Aeson.Bool', json ? 'True' : 'False');
  if (typeof json === 'number') return call('Aeson.Number', argument(String(json)));
  if (typeof json === 'string') return call('Aeson.String', quote(json));
  if (Array.isArray(json))
    return json.length > 0 ? call('toJSON', list(json.map(jsonValue))) : call('Aeson.Array', 'mempty');
  return call('object', list(Object.entries(json).map(([key, value]) => pair(key, jsonValue(value)))));
}

/** A `Value` where the type is known, so that a string can stand bare. */
export function knownValue(json: Json): Code {
  return typeof json === 'string' ? quote(json) : jsonValue(json);
}

/** A Haddock comment about what follows (`|`) or what went before (`^`). */
export function haddock({ doc = '' }: Remarks, marker: '|' | '^'): string[] {
  const lines = commentLines(doc).flatMap((line) => wrapLine(line, 90));
  return lines.map((line, index) => (index === 0 ? `-- ${marker} ${line}` : `-- ${line}`.trimEnd()));
}

export function deprecation(name: string, { deprecated }: Remarks): Code[] {
  if (!deprecated) return [];
  const reason = quote(deprecated === true ? 'Avoid it in new code.' : deprecated);
  return [code`{-# ${use('DEPRECATED')} ${name} ${reason} #-}`];
}

import type { Declaration, Json, Model, Remarks, Type } from '../../model/model.js';
import { customOf } from '../shared/custom-types.js';
import { commentLines, scalarValue, stringLiteral, wrapLine } from '../shared/text.js';
import type { Names } from './names.js';
import { isBuiltInTuple } from './support.js';

/** What the code of one declaration is written in. */
export type Context = { model: Model; names: Names; strict: boolean; parameter: (name: string) => string };

const integers = { safe: 'Int', int64: 'Int64', uint64: 'Word64', big: 'Integer' };
const timestamps = {
  iso8601: 'IsoTime',
  'epoch-seconds': 'EpochSeconds',
  'epoch-millis': 'EpochMillis',
  dotnet: 'DotNetDate',
};

export function typeOf(type: Type, context: Context): string {
  const applied = (name: string, args: Type[]): string =>
    [name, ...args.map((each) => argument(typeOf(each, context)))].join(' ');
  switch (type.kind) {
    case 'any':
      return 'Value';
    case 'null':
      return 'JsonNull';
    case 'bool':
      return 'Bool';
    case 'int':
      return integers[type.range];
    case 'float':
      // aeson would read null as a `Double` that is not a number.
      return 'Scientific';
    case 'string':
      return 'Text';
    case 'numeric-string':
      return `NumericString ${type.number === 'int' ? 'Integer' : 'Scientific'}`;
    case 'timestamp':
      return timestamps[type.spelling];
    case 'custom':
      return customOf(type, 'haskell')?.type ?? typeOf(type.wire, context);
    case 'nullable':
      return applied('Maybe', [type.type]);
    case 'list':
      return `[${typeOf(type.item, context)}]`;
    case 'tuple':
      if (!isBuiltInTuple(type.items.length)) return applied(`Tuple${type.items.length}`, type.items);
      return `(${type.items.map((item) => typeOf(item, context)).join(', ')})`;
    case 'dict':
      return applied('Map Text', [type.value]);
    case 'ref':
      return applied(context.names.type(type.name), type.args ?? []);
    case 'parameter':
      return context.parameter(type.name);
  }
}

/** A type or an expression, in parentheses if it needs them to be an argument. */
export function argument(code: string): string {
  return /^[[("]|^[^\s-]+$/.test(code) ? code : `(${code})`;
}

/** The declared type with its parameters: `Page a`. */
export function headOf({ name, parameters = [] }: Declaration, context: Context): string {
  return [context.names.type(name), ...parameters.map(context.parameter)].join(' ');
}

export function instance(kind: string, declaration: Declaration, context: Context, body: string[]): string {
  const constraints = (declaration.parameters ?? []).map((name) => `${kind} ${context.parameter(name)}`);
  const given = constraints.length > 1 ? `(${constraints.join(', ')}) => ` : constraints.map((only) => `${only} => `);
  return [`instance ${given}${kind} ${argument(headOf(declaration, context))} where`, ...indented(body)].join('\n');
}

export function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** Items one to a line, with `open` before the first and a comma before each other. */
export function leadingCommas(open: string, items: string[]): string[] {
  return items.map((item, index) => `${index === 0 ? open : ','} ${item}`);
}

export function quote(text: string): string {
  // `\&` ends a numeric escape, so that a digit may follow.
  return stringLiteral(text, (codePoint) => `\\${scalarValue(codePoint)}\\&`);
}

export function keyList(keys: string[]): string {
  return `[${keys.map(quote).join(', ')}]`;
}

/** A `Value`. For a scalar it is a pattern too. */
export function jsonValue(json: Json): string {
  if (json === null) return 'Aeson.Null';
  if (typeof json === 'boolean') return `Aeson.Bool ${json ? 'True' : 'False'}`;
  if (typeof json === 'number') return `Aeson.Number ${argument(String(json))}`;
  if (typeof json === 'string') return `Aeson.String ${quote(json)}`;
  if (Array.isArray(json)) return json.length > 0 ? `toJSON [${json.map(jsonValue).join(', ')}]` : 'Aeson.Array mempty';
  const pairs = Object.entries(json).map(([key, value]) => `${quote(key)} .= ${jsonValue(value)}`);
  return `object [${pairs.join(', ')}]`;
}

/** A `Value` where the type is known, so that a string can stand bare. */
export function knownValue(json: Json): string {
  return typeof json === 'string' ? quote(json) : jsonValue(json);
}

/** A Haddock comment about what follows (`|`) or what went before (`^`). */
export function haddock({ doc = '' }: Remarks, marker: '|' | '^'): string[] {
  const lines = commentLines(doc).flatMap((line) => wrapLine(line, 90));
  return lines.map((line, index) => (index === 0 ? `-- ${marker} ${line}` : `-- ${line}`.trimEnd()));
}

export function deprecation(name: string, { deprecated }: Remarks): string[] {
  if (!deprecated) return [];
  return [`{-# DEPRECATED ${name} ${quote(deprecated === true ? 'Avoid it in new code.' : deprecated)} #-}`];
}

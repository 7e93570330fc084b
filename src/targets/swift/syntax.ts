import type { Declaration, EnumCase, EnumDeclaration, Model, Remarks, Scalar, Type } from '../../model/model.js';
import { customOf } from '../shared/custom-types.js';
import { angled, indent, scalarValue, stringLiteral } from '../shared/text.js';

/** What the code of one declaration is written in. */
export type Context = {
  model: Model;
  declaration: Declaration;
  strict: boolean;
  typeName: (name: string) => string;
  /** The names of types that a property or a case could hide, as they start with no capital. */
  caselessTypes: string[];
  caseName: (enumeration: EnumDeclaration, match: EnumCase) => string;
  parameter: (name: string) => string;
  needsPointer: (type: Type) => boolean;
  /** Whether a record looks at all of an object's keys, and so must be told which of them are a union's tag. */
  minds: (record: string) => boolean;
};

const integers = { safe: 'Int', int64: 'Int64', uint64: 'UInt64', big: 'BigInteger' };
const timestamps = {
  iso8601: 'ISOTime',
  'epoch-seconds': 'EpochSeconds',
  'epoch-millis': 'EpochMillis',
  dotnet: 'DotNetDate',
};

export function typeOf(type: Type, context: Context): string {
  const applied = (name: string, args: Type[]): string => name + angled(args.map((each) => typeOf(each, context)));
  switch (type.kind) {
    case 'any':
      return 'JSONValue';
    case 'null':
      return 'JSONNull';
    case 'bool':
      return 'Bool';
    case 'int':
      return integers[type.range];
    case 'float':
      return 'Double';
    case 'string':
      return 'String';
    case 'numeric-string':
      return `NumericString<${type.number === 'int' ? 'Int64' : 'Double'}>`;
    case 'timestamp':
      return timestamps[type.spelling];
    case 'custom':
      return customOf(type, 'swift')?.type ?? typeOf(type.wire, context);
    case 'nullable':
      return `${typeOf(type.type, context)}?`;
    case 'list':
      return `[${typeOf(type.item, context)}]`;
    case 'tuple':
      return applied(`Tuple${type.items.length}`, type.items);
    case 'dict':
      return `[String: ${typeOf(type.value, context)}]`;
    case 'ref':
      return applied(context.typeName(type.name), type.args ?? []);
    case 'parameter':
      return context.parameter(type.name);
  }
}

/** The declared type with its parameters: `Page<A: Codable & Equatable>`. */
export function headOf({ declaration, typeName, parameter }: Context): string {
  const parameters = (declaration.parameters ?? []).map((name) => `${parameter(name)}: Codable & Equatable`);
  return typeName(declaration.name) + angled(parameters);
}

export function block(opening: string, lines: string[]): string {
  return lines.length === 0 ? `${opening} {}` : `${opening} {\n${indent(lines.join('\n'), 4)}\n}`;
}

export type Arm = [pattern: string, ...statements: string[]];

/** The pattern `default` stands for itself. */
export function switchOn(subject: string, arms: Arm[]): string {
  const cases = arms.map(([pattern, ...statements]) => {
    const label = pattern === 'default' ? 'default:' : `case ${pattern}:`;
    return `${label}\n${indent(statements.join('\n'), 4)}`;
  });
  return [`switch ${subject} {`, ...cases, '}'].join('\n');
}

export function initializer(body: string[]): string {
  return block('init(from decoder: any Decoder) throws', body);
}

export function encodeMethod(body: string[]): string {
  return block('func encode(to encoder: any Encoder) throws', body);
}

/** In an extension, which lets a struct keep its memberwise initializer. */
export function codable({ declaration, typeName }: Context, members: string[]): string {
  return block(`extension ${typeName(declaration.name)}: Codable`, [members.join('\n\n')]);
}

export function quote(text: string): string {
  return stringLiteral(text, (codePoint) => `\\u{${scalarValue(codePoint).toString(16)}}`);
}

export function keyList(keys: string[]): string {
  const items = keys.map(quote);
  if (items.join(', ').length <= 60) return `[${items.join(', ')}]`;
  return `[\n${items.map((item) => `    ${item},`).join('\n')}\n]`;
}

/** A literal that is encoded as this value. */
export function scalarLiteral(value: Scalar): string {
  if (value === null) return 'JSONNull()';
  if (typeof value === 'string') return quote(value);
  return typeof value === 'number' && Math.abs(value) >= 2 ** 63 ? value.toExponential() : String(value);
}

/** A pattern for a `JSONValue`. */
export function valuePattern(value: Scalar): string {
  if (value === null) return '.null';
  if (typeof value === 'number')
    return `.${/[.e]/.test(scalarLiteral(value)) ? 'double' : 'int'}(${scalarLiteral(value)})`;
  return `.${typeof value === 'string' ? 'string' : 'bool'}(${scalarLiteral(value)})`;
}

/** A `soft` deprecation shows in editors but draws no warning, for a name that the generated code cannot avoid. */
export function deprecation({ deprecated }: Remarks, strength: 'hard' | 'soft'): string[] {
  const message = typeof deprecated === 'string' ? `, message: ${quote(deprecated)}` : '';
  return deprecated
    ? [`@available(${strength === 'hard' ? '*, deprecated' : 'swift, deprecated: 100000'}${message})`]
    : [];
}

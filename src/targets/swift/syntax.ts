import type { Declaration, EnumCase, EnumDeclaration, Model, Remarks, Scalar, Type } from '../../model/model.js';
import { angled, block, bracketed, type Code, code, commas, indented, lines, paragraphs, use } from '../shared/code.js';
import { timeTypes, userCode } from '../shared/helpers.js';
import { fits, textOf } from '../shared/printer.js';
import { unicodeLiteral } from '../shared/text.js';

/** What the code of one declaration is written in. */
export type Scope = {
  model: Model;
  declaration: Declaration;
  strict: boolean;
  /** What the type's head says that it conforms to, beside `Codable`. */
  protocols: string;
  typeName: (name: string) => string;
  /** The names of types that a property or a case could hide, as they start with no capital. */
  caselessTypes: string[];
  caseName: (enumeration: EnumDeclaration, match: EnumCase) => string;
  parameter: (name: string) => string;
  needsPointer: (type: Type) => boolean;
  /** Whether a record looks at all of an object's keys, and so must be told which of them are a union's tag. */
  isToldOfTags: (record: string) => boolean;
};

const scalarTypes = { any: 'JSONValue', null: 'JSONNull', bool: 'Bool', float: 'Double', string: 'String' };
const integers = { safe: 'Int', int64: 'Int64', uint64: 'UInt64', big: 'BigInteger' };
const timestamps = { ...timeTypes, iso8601: 'ISOTime', date: 'ISODate' };

export function typeOf(type: Type, scope: Scope): Code {
  const applied = (name: string, args: Type[]): Code => [use(name), angled(args.map((each) => typeOf(each, scope)))];
  switch (type.kind) {
    case 'int':
      return use(integers[type.range]);
    case 'numeric-string':
      return code`${use('NumericString')}<${type.number === 'int' ? 'Int64' : 'Double'}>`;
    case 'timestamp':
      return use(timestamps[type.spelling]);
    case 'json-string':
      return applied('JSONString', [type.type]);
    case 'custom':
      return type.types.swift ? verbatim(type.types.swift.type) : typeOf(type.wire, scope);
    case 'nullable':
      return code`${typeOf(type.type, scope)}?`;
    case 'list':
      return code`[${typeOf(type.item, scope)}]`;
    case 'tuple':
      return applied(`Tuple${type.items.length}`, type.items);
    case 'dict':
      if (type.emptyAsList) return applied('DictionaryOrEmptyList', [type.value]);
      return code`[${type.keys ? use('IntKey') : 'String'}: ${typeOf(type.value, scope)}]`;
    case 'ref':
      return applied(scope.typeName(type.name), type.args ?? []);
    case 'parameter':
      return scope.parameter(type.name);
    default:
      return use(scalarTypes[type.kind]);
  }
}

/** The user's own type or function. */
export const verbatim = (text: string): Code => userCode(text, /[\p{L}\p{M}\p{N}_]+/gu);

/** `owner.name(args)`, where the method may be a helper. */
export const method = (owner: string, name: string, ...args: Code[]): Code =>
  code`${owner}.${use(name)}(${commas(args)})`;

export const decodeValue = (type: Code, owner = 'decoder'): Code => method(owner, 'decodeValue', [type, '.self']);
export const encodeValue = (value: Code): Code => ['try ', method('encoder', 'encodeValue', value)];
export const container = (owner: string): Code => code`${owner}.container(keyedBy: ${use('JSONKey')}.self)`;

/** The declared type with its parameters: `Page<A: Codable & Equatable>`. */
export function headOf({ declaration, typeName, parameter }: Scope): Code {
  const parameters = (declaration.parameters ?? []).map((name) => `${parameter(name)}: Codable & Equatable`);
  return [typeName(declaration.name), angled(parameters)];
}

export type Arm = [pattern: Code, ...statements: Code[]];

/** The pattern `default` stands for itself. */
export function switchOn(subject: Code, arms: Arm[]): Code {
  const cases = arms.map(([pattern, ...body]) => [pattern === 'default' ? '' : 'case ', pattern, ':', indented(body)]);
  return lines([code`switch ${subject} {`, ...cases, '}']);
}

export function initializer(body: Code[]): Code {
  return block('init(from decoder: any Decoder) throws', body);
}

export function encodeMethod(body: Code[]): Code {
  return block('func encode(to encoder: any Encoder) throws', body);
}

/** In an extension, which lets a struct keep its memberwise initializer. */
export function codable({ declaration, typeName }: Scope, members: Code[]): Code {
  return block(`extension ${typeName(declaration.name)}: Codable`, [paragraphs(members)]);
}

export const quote = unicodeLiteral;

export function keyList(keys: string[]): Code {
  const items = keys.map(quote);
  return bracketed('[]', items, { shouldBreak: !fits(commas(items), 60) });
}

/** A literal that is encoded as this value. */
export function scalarLiteral(value: Scalar): Code {
  if (value === null) return [use('JSONNull'), '()'];
  if (typeof value === 'string') return quote(value);
  return typeof value === 'number' && Math.abs(value) >= 2 ** 63 ? value.toExponential() : String(value);
}

/** A pattern for a `JSONValue`. */
export function valuePattern(value: Scalar): Code {
  if (value === null) return '.null';
  if (typeof value === 'number')
    return code`.${/[.e]/.test(textOf(scalarLiteral(value))) ? 'double' : 'int'}(${scalarLiteral(value)})`;
  return code`.${typeof value === 'string' ? 'string' : 'bool'}(${scalarLiteral(value)})`;
}

/** A `soft` deprecation shows in editors but draws no warning, for a name that the generated code cannot avoid. */
export function deprecation({ deprecated }: Remarks, strength: 'hard' | 'soft'): string[] {
  const message = typeof deprecated === 'string' ? `, message: ${quote(deprecated)}` : '';
  return deprecated
    ? [`@available(${strength === 'hard' ? '*, deprecated' : 'swift, deprecated: 100000'}${message})`]
    : [];
}

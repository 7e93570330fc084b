import type { TimestampSpelling, Type } from '../../model/model.js';
import { selfOf } from '../../model/resolve.js';
import { angled, type Code, code } from '../shared/code.js';
import { callable } from '../shared/custom-types.js';
import { isNonFinite } from '../shared/json-kinds.js';
import { textOf } from '../shared/printer.js';
import { usersType } from './context.js';
import { type Helper, helperRef } from './helpers/helpers.js';
import type { Role, Scope } from './scope.js';
import { array, call, returning } from './syntax.js';

const plainTypes = {
  null: 'null',
  bool: 'boolean',
  int: 'number',
  float: 'number',
  string: 'string',
  timestamp: 'Date',
};

export function typeCode(type: Type, scope: Scope): Code {
  switch (type.kind) {
    case 'any':
      return scope.options.typesOnly ? 'unknown' : helperRef('Json');
    case 'numeric-string':
      return type.number === 'int' ? 'bigint' : 'number';
    case 'custom':
      return usersType(type)?.type ?? typeCode(type.wire, scope);
    case 'json-string':
      return typeCode(type.type, scope);
    case 'nullable':
      return [typeCode(type.type, scope), ' | null'];
    case 'list': {
      const item = typeCode(type.item, scope);
      return hasOperator(textOf(item)) ? ['(', item, ')[]'] : [item, '[]'];
    }
    case 'tuple':
      return array(type.items.map((item) => typeCode(item, scope)));
    case 'dict': {
      // An alias cannot lead back to itself through `Record`.
      const { kind, name } = scope.declaration;
      const value = typeCode(type.value, scope);
      const isCircular = kind !== 'record' && scope.recursion.isRecursive(name);
      const key = type.keys ? 'number' : 'string';
      const object = isCircular ? [`{ [key: ${key}]: `, value, ' }'] : [`Record<${key}, `, value, '>'];
      return type.emptyAsList && scope.options.typesOnly ? [object, ' | []'] : object;
    }
    case 'ref':
      return applied('type', type, scope);
    case 'parameter':
      return scope.parameter('type', type.name);
    default:
      return plainTypes[type.kind];
  }
}

/** Whether a type has an operator outside all brackets, which `[]` would bind more tightly than. */
function hasOperator(type: string): boolean {
  let depth = 0;
  for (const [token] of type.matchAll(/(["'])(?:\\.|[^\\])*?\1|=>|./gs)) {
    depth += Number('<[{('.includes(token)) - Number('>]})'.includes(token));
    if (depth === 0 && /^(?:[|&\s]|=>)$/.test(token)) return true;
  }
  return false;
}

/** A declaration's type or function, with its type arguments. The compiler cannot always infer them. */
function applied(role: Role, { name, args = [] }: Type & { kind: 'ref' }, scope: Scope): Code {
  return [scope.refer(role, name), angled(args.map((arg) => typeCode(arg, scope)))];
}

const plainDecoders = {
  any: 'asJson',
  null: 'asNull',
  bool: 'asBoolean',
  int: 'asInteger',
  float: 'asNumber',
  string: 'asString',
} as const;

const timestamps: Record<TimestampSpelling, { decoder: Helper; encode: (date: string) => Code }> = {
  iso8601: { decoder: 'asIsoDate', encode: (date) => call(helperRef('fromIsoDate'), date) },
  date: { decoder: 'asDay', encode: (date) => `${date}.toISOString().slice(0, 10)` },
  'epoch-seconds': { decoder: 'asEpochSeconds', encode: (date) => `${date}.getTime() / 1000` },
  'epoch-millis': { decoder: 'asEpochMillis', encode: (date) => `${date}.getTime()` },
  dotnet: { decoder: 'asDotnetDate', encode: (date) => `\`/Date(\${${date}.getTime()})/\`` },
};

/** A function from JSON to the type. */
export function decoderOf(type: Type, scope: Scope): Code {
  const around = (helper: Helper, ...types: Type[]): Code =>
    call(helperRef(helper), ...types.map((each) => decoderOf(each, scope)));
  switch (type.kind) {
    case 'numeric-string':
      return helperRef(type.number === 'int' ? 'asIntegerString' : 'asNumberString');
    case 'timestamp':
      return helperRef(timestamps[type.spelling].decoder);
    case 'custom': {
      const own = usersType(type);
      if (!own) return decoderOf(type.wire, scope);
      const checker = helperRef(own.decoder ? 'custom' : 'branded');
      return call([checker, '<', typeCode(type, scope), '>'], own.decoder ?? decoderOf(type.wire, scope));
    }
    case 'json-string':
      return around('inString', type.type);
    case 'nullable':
      return around('orNull', type.type);
    case 'list':
      return around('listOf', type.item);
    case 'tuple':
      return around('tupleOf', ...type.items);
    case 'dict':
      if (type.keys) return around('intDictOf', type.value);
      return around(type.emptyAsList ? 'dictOrEmptyListOf' : 'dictOf', type.value);
    case 'ref':
      return type.args?.length ? ['(json) => ', decoded(type, 'json', scope)] : scope.refer('decode', type.name);
    case 'parameter':
      return scope.parameter('decode', type.name);
    default:
      return helperRef(isNonFinite(type) ? 'asDouble' : plainDecoders[type.kind]);
  }
}

/** An expression that decodes `json`. */
export function decoded(type: Type, json: Code, scope: Scope): Code {
  if (type.kind === 'custom' && !usersType(type)) return decoded(type.wire, json, scope);
  if (type.kind !== 'ref') return [decoderOf(type, scope), '(', json, ')'];
  return call(applied('decode', type, scope), json, ...(type.args ?? []).map((arg) => decoderOf(arg, scope)));
}

const argumentNames: Partial<Record<Type['kind'], string>> = {
  timestamp: 'date',
  list: 'list',
  dict: 'dict',
  tuple: 'tuple',
};

/** A function from the type to JSON. */
export function encoderOf(type: Type, scope: Scope): Code {
  if (type.kind === 'numeric-string') return 'String';
  if (isNonFinite(type)) return helperRef('fromDouble');
  if (type.kind === 'timestamp' && type.spelling === 'iso8601') return helperRef('fromIsoDate');
  if (type.kind === 'parameter') return scope.parameter('encode', type.name);
  if (type.kind === 'ref' && !type.args?.length) return scope.refer('encode', type.name);
  const name = argumentNames[type.kind] ?? 'item';
  return [`(${name}) => `, encoded(type, name, scope)];
}

/** A value that is its own JSON. */
function unchanged(type: Type, value: string, scope: Scope): Code {
  return scope.holdsInterface(type) ? call(helperRef('asIs'), value) : value;
}

/** The end of an encoder, for the values of its declaration that need no work. */
export const returningValue = (scope: Scope): Code => returning(unchanged(selfOf(scope.declaration), 'value', scope));

/** An expression that encodes `value`, which is a name or a path of properties. */
export function encoded(type: Type, value: string, scope: Scope): Code {
  if (!scope.converts(type)) return unchanged(type, value, scope);
  switch (type.kind) {
    case 'numeric-string':
      return `String(${value})`;
    case 'timestamp':
      return timestamps[type.spelling].encode(value);
    case 'custom': {
      const own = usersType(type);
      if (!own) return encoded(type.wire, value, scope);
      return code`${own.encoder ? callable(own.encoder) : helperRef('toJson')}(${value})`;
    }
    case 'json-string':
      return call('JSON.stringify', encoded(type.type, value, scope));
    case 'nullable':
      return [`${value} === null ? null : `, encoded(type.type, value, scope)];
    case 'list':
      return call(`${value}.map`, encoderOf(type.item, scope));
    case 'tuple':
      return array(type.items.map((item, index) => encoded(item, `${value}[${index}]`, scope)));
    case 'dict': {
      const object = scope.converts(type.value)
        ? call(helperRef('mapValues'), value, encoderOf(type.value, scope))
        : unchanged(type, value, scope);
      return type.emptyAsList ? call(helperRef('emptyAsList'), object) : object;
    }
    case 'ref':
      return call(applied('encode', type, scope), value, ...(type.args ?? []).map((arg) => encoderOf(arg, scope)));
    default:
      return call(encoderOf(type, scope), value);
  }
}

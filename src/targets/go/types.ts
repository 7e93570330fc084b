import type { Model, TimestampSpelling, Type } from '../../model/model.js';
import { resolveAliases } from '../../model/resolve.js';
import { type Code, code, use } from '../shared/code.js';
import { customOf } from '../shared/custom-types.js';
import type { Names } from './names.js';
import { squared } from './syntax.js';

/** The names that one declaration's code can use. */
export type Scope = { model: Model; names: Names; parameter: (name: string) => string };

const integers = { safe: 'int64', int64: 'int64', uint64: 'uint64', big: use('json.Number') };

const times: Record<TimestampSpelling, string> = {
  iso8601: 'time.Time',
  date: 'ISODate',
  'epoch-seconds': 'EpochSeconds',
  'epoch-millis': 'EpochMillis',
  dotnet: 'DotNetDate',
};

export function typeCode(type: Type, scope: Scope): Code {
  const inner = (each: Type): Code => typeCode(each, scope);
  switch (type.kind) {
    case 'any':
    case 'bool':
    case 'string':
      return type.kind;
    case 'null':
      return use('Null');
    case 'int':
      return integers[type.range];
    case 'float':
      return 'float64';
    case 'numeric-string':
      return use(type.number === 'int' ? 'IntString' : 'FloatString');
    case 'timestamp':
      return use(times[type.spelling]);
    case 'json-string':
      return code`${use('JSONString')}[${inner(type.type)}]`;
    case 'custom':
      return customOf(type, 'go')?.type ?? inner(type.wire);
    case 'nullable':
      return ['*', inner(type.type)];
    case 'list':
      return ['[]', inner(type.item)];
    case 'tuple': {
      const [first = { kind: 'any' }] = type.items;
      const isUniform = type.items.every((item) => JSON.stringify(item) === JSON.stringify(first));
      if (isUniform) return [`[${type.items.length}]`, inner(first)];
      return [use(`Tuple${type.items.length}`), squared(type.items.map(inner))];
    }
    case 'dict': {
      const [key, value] = [type.keys ? 'int64' : 'string', inner(type.value)];
      return type.emptyAsList ? [use('MapOrEmptyList'), squared([key, value])] : code`map[${key}]${value}`;
    }
    case 'parameter':
      return scope.parameter(type.name);
    case 'ref':
      return [scope.names.type(type.name), squared((type.args ?? []).map(inner))];
  }
}

export const isSliceOrMap = (type: Type): boolean =>
  type.kind === 'list' || (type.kind === 'dict' && !type.emptyAsList);

/** A type whose zero value says that there is none: for a key that may be absent, or for a variant. */
export function holderCode(type: Type, scope: Scope): Code {
  const plain = typeCode(type, scope);
  const resolved = resolveAliases(scope.model, type);
  if (type.kind === 'nullable' || resolved.kind === 'any') return code`${use('Optional')}[${plain}]`;
  return isSliceOrMap(type) ? plain : ['*', plain];
}

// The decoder, the encoder and the codec of a type, as expressions.

import type { TimestampSpelling, Type } from '../../../model/model.js';
import { upperFirst } from '../../../model/words.js';
import { type Code, use } from '../../shared/code.js';
import { isNonFinite } from '../../shared/json-kinds.js';
import { functionOf, parameterOf, referTo, type Scope } from '../scope.js';
import { call, parenthesized, verbatim } from '../syntax.js';

const timeHelpers: Record<TimestampSpelling, string> = {
  iso8601: 'isoTime',
  date: 'isoDate',
  'epoch-seconds': 'epochSeconds',
  'epoch-millis': 'epochMillis',
  dotnet: 'dotNetDate',
};

export function decoderOf(type: Type, scope: Scope): Code {
  const inner = (each: Type): Code => decoderOf(each, scope);
  switch (type.kind) {
    case 'any':
      return use('Decode.value');
    case 'null':
      return call('Decode.null', '()');
    case 'numeric-string':
      return use(`${type.number}String`);
    case 'timestamp':
      return use(timeHelpers[type.spelling]);
    case 'custom':
      return type.types.elm?.decoder ? verbatim(type.types.elm.decoder, type.types.elm.imports) : inner(type.wire);
    case 'json-string':
      return call('jsonString', inner(type.type));
    case 'nullable':
      return call('Decode.nullable', inner(type.type));
    case 'list': {
      if (type.collection === 'array') return call('Decode.array', inner(type.item));
      const items = call('Decode.list', inner(type.item));
      if (!type.collection) return items;
      return call('Decode.map', use(type.collection === 'set' ? 'Set.fromList' : 'Dict.fromList'), items);
    }
    case 'tuple':
      return call(`tuple${type.items.length}`, ...type.items.map(inner));
    case 'dict':
      if (type.keys) return call('intDict', inner(type.value));
      return call(type.emptyAsList ? 'dictOrEmptyList' : 'Decode.dict', inner(type.value));
    case 'ref':
    case 'parameter':
      if (scope.codecOf) return call('Codec.decoder', scope.codecOf(type, scope));
      return type.kind === 'ref'
        ? referTo(scope, type, 'decoder', decoderOf)
        : use(parameterOf(scope, type.name, 'decoder'));
    default:
      return use(isNonFinite(type) ? 'aesonDouble' : `Decode.${type.kind}`);
  }
}

/** A function to `Value`, in a form that `call` can give one more argument. */
export function encoderOf(type: Type, scope: Scope): Code {
  const inner = (each: Type): Code => encoderOf(each, scope);
  switch (type.kind) {
    case 'any':
      return 'identity';
    case 'null':
      return call('always', use('Encode.null'));
    case 'numeric-string':
      return use(`from${upperFirst(type.number)}String`);
    case 'timestamp':
      return use(`from${upperFirst(timeHelpers[type.spelling])}`);
    case 'custom':
      return type.types.elm?.encoder
        ? parenthesized(verbatim(type.types.elm.encoder, type.types.elm.imports))
        : inner(type.wire);
    case 'json-string':
      return call('fromJsonString', inner(type.type));
    case 'nullable':
      return call('fromNullable', inner(type.type));
    case 'list':
      if (type.collection === 'map') return call('fromMap', inner(type.item));
      return call(`Encode.${type.collection ?? 'list'}`, inner(type.item));
    case 'tuple':
      return call(`fromTuple${type.items.length}`, ...type.items.map(inner));
    case 'dict':
      if (type.keys) return call('fromIntDict', inner(type.value));
      return call(type.emptyAsList ? 'fromDictOrEmptyList' : 'fromDict', inner(type.value));
    case 'ref':
    case 'parameter':
      if (scope.codecOf) return call('Codec.encoder', scope.codecOf(type, scope));
      if (type.kind === 'parameter') return use(parameterOf(scope, type.name, 'encoder'));
      return call(functionOf(scope, type.name, 'encoder'), ...(type.args ?? []).map(inner));
    default:
      return use(isNonFinite(type) ? 'fromAesonDouble' : `Encode.${type.kind}`);
  }
}

export function codecOf(type: Type, scope: Scope): Code {
  const inner = (each: Type): Code => codecOf(each, scope);
  switch (type.kind) {
    case 'any':
      return use('Codec.value');
    case 'bool':
    case 'int':
    case 'float':
    case 'string':
      return isNonFinite(type)
        ? call('Codec.build', use('fromAesonDouble'), use('aesonDouble'))
        : use(`Codec.${type.kind}`);
    case 'nullable':
      return call('Codec.nullable', inner(type.type));
    case 'ref':
      return referTo(scope, type, 'codec', codecOf);
    case 'parameter':
      return use(parameterOf(scope, type.name, 'codec'));
    default:
      if (type.kind === 'dict' && !type.emptyAsList && !type.keys) return call('dictOf', inner(type.value));
      if (type.kind === 'list' && type.collection !== 'map') {
        return call(`Codec.${type.collection ?? 'list'}`, inner(type.item));
      }
      return call('Codec.build', encoderOf(type, scope), decoderOf(type, scope));
  }
}

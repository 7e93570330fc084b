import type { UnionDeclaration, Variant } from '../../model/model.js';
import { soleTag } from '../../model/variants.js';
import { keysBesidePayload } from '../shared/tagging.js';
import { encoderOf } from './converters.js';
import { itemNames } from './helpers/tuples.js';
import { objectFunction } from './records.js';
import { argumentsOf, constructorOf, type Scope } from './scope.js';
import { atom, type Code, call, jsonValue, list, string, tuple } from './syntax.js';

/** The branches of the encoder's `case`. */
export function unionBranches(union: UnionDeclaration, scope: Scope): [string, Code][] {
  const branches = union.variants.map((variant): [string, Code] => {
    const pattern = [constructorOf(scope, union.name, variant), ...variablesOf(variant, scope)].join(' ');
    return [pattern, variantEncoder(union, variant, scope)];
  });
  return union.open ? [...branches, [`${constructorOf(scope, union.name)} other`, atom('other')]] : branches;
}

export function variablesOf(variant: Variant, scope: Scope): string[] {
  const args = argumentsOf(scope, variant);
  return variant.payload && args[0] === variant.payload ? ['payload'] : itemNames(args.length);
}

function variantEncoder(union: UnionDeclaration, variant: Variant, scope: Scope): Code {
  const { tagging } = union;
  const payload = payloadEncoder(variant, scope);
  const tag = soleTag(variant);
  switch (tagging.kind) {
    case 'untagged':
      return payload ?? jsonValue(null);
    case 'wrapper':
      return payload ? objectOf([[String(tag), payload]]) : jsonValue(String(tag));
    case 'pair':
      return arrayOf([jsonValue(tag), ...(payload ? [payload] : [])]);
    case 'field': {
      const pairs = keysBesidePayload(scope.model, union, variant).map(([key, value]): [string, Code] => [
        key,
        jsonValue(value),
      ]);
      if (!payload) return objectOf(pairs);
      if (variant.contents !== undefined) return objectOf([...pairs, [variant.contents, payload]]);
      return pairs.length === 0 ? payload : call('withTag', pairList(pairs), payload);
    }
  }
}

function payloadEncoder(variant: Variant, scope: Scope): Code | undefined {
  const { payload } = variant;
  if (!payload) return undefined;
  const args = argumentsOf(scope, variant);
  const variables = variablesOf(variant, scope);
  const values = args.map((arg, index) => call(encoderOf(arg, scope), atom(variables[index] ?? '')));
  if (args[0] === payload) return values[0];
  return payload.kind === 'null' ? jsonValue(null) : arrayOf(values);
}

function objectOf(pairs: [string, Code][]): Code {
  return call(objectFunction(pairs.map(([key]) => key)), pairList(pairs));
}

function pairList(pairs: [string, Code][]): Code {
  return list(pairs.map(([key, value]) => tuple(string(key), value)));
}

function arrayOf(items: Code[]): Code {
  return call('Encode.list', atom('identity'), list(items));
}

import type { UnionDeclaration, Variant } from '../../../model/model.js';
import { soleTag } from '../../../model/variants.js';
import type { Code } from '../../shared/code.js';
import { keysBesidePayload } from '../../shared/tagging.js';
import { itemNames } from '../helpers/tuples.js';
import { argumentsOf, constructorOf, type Scope } from '../scope.js';
import { applied, type Branch, call, jsonValue, list, string, tuple } from '../syntax.js';
import { encoderOf } from './coder-expressions.js';
import { objectFunction } from './records.js';

/** The branches of the encoder's `case`. */
export function unionBranches(union: UnionDeclaration, scope: Scope): Branch[] {
  const branches = union.variants.map((variant): Branch => {
    const pattern = applied(constructorOf(scope, union.name, variant), variablesOf(variant, scope));
    return [pattern, variantEncoder(union, variant, scope)];
  });
  return union.open ? [...branches, [applied(constructorOf(scope, union.name), ['other']), 'other']] : branches;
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
      const tagKeys = keysBesidePayload(scope.model, union, variant);
      const pairs = tagKeys.map(([key, value]): [string, Code] => [key, jsonValue(value)]);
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
  const values = args.map((arg, index) => call(encoderOf(arg, scope), variables[index] ?? ''));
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
  return call('Encode.list', 'identity', list(items));
}

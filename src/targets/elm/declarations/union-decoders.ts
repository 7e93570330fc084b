import { isAbsent, type TagValue, type UnionDeclaration, type Variant } from '../../../model/model.js';
import { inlineRecord } from '../../../model/resolve.js';
import { type Code, use } from '../../shared/code.js';
import { seesAllKeys } from '../../shared/tagging.js';
import { isPickedByCase } from '../context.js';
import { argumentsOf, constructorOf, expectedKeys, type Scope } from '../scope.js';
import {
  type Branch,
  call,
  caseOf,
  column,
  compound,
  jsonValue,
  lambda,
  list,
  number,
  pipeline,
  string,
  tuple,
} from '../syntax.js';
import { decoderOf } from './coder-expressions.js';
import { fieldDecoder, recordDecoder } from './records.js';

export function unionDecoder(union: UnionDeclaration, scope: Scope): Code {
  const { tagging, variants } = union;
  const other = union.open ? call('Decode.map', constructorOf(scope, union.name), use('Decode.value')) : undefined;
  const unknown = `Unknown ${scope.names.type(union.name)}`;
  const otherwise = other ?? call('Decode.fail', string(unknown));
  if (variants.length === 0) return otherwise;

  if (tagging.kind === 'untagged') {
    const attempts = [...variants.map((variant) => variantDecoder(union, variant, scope)), ...(other ? [other] : [])];
    return attempts.length === 1 && attempts[0] ? attempts[0] : call('Decode.oneOf', column(attempts));
  }

  const keys = tagging.kind === 'field' ? tagging.keys : [];
  if (!isPickedByCase(union)) {
    const check = (value: TagValue, index: number): Code => {
      const key = string(keys[index] ?? '');
      if (isAbsent(value)) return call('lacks', key);
      const exactly = call('exactly', jsonValue(value));
      return tagging.kind === 'pair' ? call('Decode.index', number(0), exactly) : call('Decode.field', key, exactly);
    };
    const rows = variants.map((variant) => tuple(list(variant.tag.map(check)), variantDecoder(union, variant, scope)));
    return call('firstMatch', column(rows), otherwise);
  }

  const hasAbsent = variants.some(({ tag }) => tag.some(isAbsent));
  const patternOf = ([value = null]: TagValue[]): string => {
    if (isAbsent(value)) return 'Nothing';
    return `${hasAbsent || other ? 'Just ' : ''}${string(String(value))}`;
  };
  const branches = variants.map(
    (variant): Branch => [patternOf(variant.tag), variantDecoder(union, variant, { ...scope, delayed: true })],
  );
  const failure = call('Decode.fail', compound(`${string(`${unknown}: `)} ++ ${hasAbsent ? 'other' : 'tag'}`));
  branches.push([hasAbsent ? 'Just other' : '_', other ?? failure]);

  const key = string(keys[0] ?? '');
  const tags = {
    field: hasAbsent ? call('optionalTag', key) : call('Decode.field', key, use('Decode.string')),
    wrapper: use('wrapperTag'),
    pair: call('Decode.index', number(0), use('Decode.string')),
  };
  const tag = other ? call('tagIfAny', tags[tagging.kind]) : tags[tagging.kind];
  return pipeline(tag, [call('Decode.andThen', lambda('tag', caseOf('tag', branches)))]);
}

/** Decodes the whole value, once its tag has picked the variant. */
function variantDecoder(union: UnionDeclaration, variant: Variant, scope: Scope): Code {
  const { tagging } = union;
  const build = constructorOf(scope, union.name, variant);
  const payload = payloadDecoder(variant, build, scope);
  switch (tagging.kind) {
    case 'untagged':
      return payload ?? call('Decode.null', build);
    case 'wrapper':
      if (!payload) return call('Decode.map', call('always', build), use('Decode.string'));
      return call('Decode.field', string(String(variant.tag[0])), payload);
    case 'pair':
      if (!payload) return call('array', number(1), build);
      return pipeline(call('array', number(2), 'identity'), [call('element', number(1), payload)]);
    case 'field': {
      const { contents } = variant;
      if (payload && contents === undefined) return besideTag(union, variant, tagging.keys, scope) ?? payload;
      const start = variant.tag.every(isAbsent) ? 'object' : 'Decode.succeed';
      const decoder = payload && contents !== undefined ? fieldDecoder(contents, payload) : call(start, build);
      if (!scope.options.strict) return decoder;
      const known = [...tagging.keys, ...(contents === undefined ? [] : [contents])];
      return call('onlyKeys', list(known.map(string)), decoder);
    }
  }
}

function payloadDecoder(variant: Variant, build: Code, scope: Scope): Code | undefined {
  const { payload } = variant;
  if (!payload) return undefined;
  const args = argumentsOf(scope, variant);
  if (args[0] === payload) return call('Decode.map', build, decoderOf(payload, scope));
  if (payload.kind === 'null') return call('Decode.null', build);
  const elements = args.map((arg, index) => call('element', number(index), decoderOf(arg, scope)));
  return pipeline(call('array', number(args.length), build), elements);
}

/**
 * A record that is also used without this tag has a decoder that would refuse the tag, or put it in `rest`. Here it
 * is decoded in place.
 */
function besideTag(union: UnionDeclaration, variant: Variant, keys: string[], scope: Scope): Code | undefined {
  const record = inlineRecord(scope.model, union, variant);
  if (!record || !seesAllKeys(record, scope.options.strict)) return undefined;
  const expected = expectedKeys(scope, record);
  const present = keys.filter((_, index) => !isAbsent(variant.tag[index] ?? null));
  if (present.every((key) => expected.includes(key))) return undefined;
  return recordDecoder(record, scope, present, [call('Decode.map', constructorOf(scope, union.name, variant))]);
}

import type { Field, RecordDeclaration } from '../../../model/model.js';
import { isClosed } from '../../../model/records.js';
import { resolveAliases } from '../../../model/resolve.js';
import { type Code, need, use } from '../../shared/code.js';
import { inheritedKeys } from '../helpers/objects.js';
import { expectedKeys, fieldNamesIn, fromTypeModule, presenceIn, type Scope } from '../scope.js';
import { call, column, jsonValue, lambda, list, pipeline, string, tuple } from '../syntax.js';
import { codecOf, decoderOf, encoderOf } from './coder-expressions.js';
import { construction, isTooWide, recordConstructor } from './construction.js';
import { defaultLiteral } from './literals.js';

/** `tagKeys` stand beside the record's own keys. `last` are further steps for the pipeline. */
export function recordDecoder(
  record: RecordDeclaration,
  scope: Scope,
  tagKeys: string[] = [],
  last: Code[] = [],
): Code {
  const keyOf = (key: string): Code => (record.ignoreCase ? call('spelled', string(key)) : string(key));
  const keys = list(expectedKeys(scope, record, tagKeys).map(string));
  const known = record.ignoreCase ? call('List.map', 'spelled', keys) : keys;
  const fieldSteps = [
    ...record.fields.map((field) => fieldStep(field, keyOf(field.key), scope)),
    ...(record.rest ? [call('otherFields', known, decoderOf(record.rest, scope))] : []),
  ];
  const { build, steps } = construction(record, fieldSteps, scope, {
    start: 'Decode.succeed',
    andMap: andMapIn(scope),
  });
  const decoder = pipeline(call('object', build), [
    ...(record.constants ?? []).map(({ key, value }) => call('constant', keyOf(key), jsonValue(value))),
    ...steps,
    ...(isClosed(record, scope.options.strict) ? [call('onlyKeys', known)] : []),
    ...(scope.wrapped.has(record.name) ? [call('Decode.map', fromTypeModule(scope, record.name))] : []),
    ...last,
  ]);
  return record.ignoreCase ? call('ignoringCase', lambda('spelled', decoder)) : decoder;
}

/** `Decode.field`, but one that is not fooled by a key that objects inherit. */
export function fieldDecoder(key: string, decoder: Code, spelling: Code = string(key)): Code {
  if (!inheritedKeys.has(key)) return call('Decode.field', spelling, decoder);
  return call('fieldOr', call('Decode.fail', string(`Expecting a field named ${key}`)), spelling, decoder);
}

function andMapIn(scope: Scope): string {
  return scope.options.style === 'pipeline' ? 'Pipeline.custom' : 'andMap';
}

function fieldStep(field: Field, key: Code, scope: Scope): Code {
  const presence = presenceIn(scope, field);
  const decoder = decoderOf(presence.type, scope);
  const useLibrary = scope.options.style === 'pipeline' && !inheritedKeys.has(field.key);
  const andMap = andMapIn(scope);
  // The library's `optional` reads null as absent, so it serves only where that is meant, or where null is a value.
  const nullTolerant = useLibrary ? 'Pipeline.optional' : 'defaulted';
  const nullIsValue = ['any', 'null', 'nullable'].includes(resolveAliases(scope.model, presence.type).kind);
  switch (presence.kind) {
    case 'required':
      if (inheritedKeys.has(field.key)) return call(andMap, fieldDecoder(field.key, decoder, key));
      return call(useLibrary ? 'Pipeline.required' : 'required', key, decoder);
    case 'optional':
      if (presence.nullIsAbsent) return call(nullTolerant, key, call('Decode.nullable', decoder), 'Nothing');
      if (useLibrary && nullIsValue) return call(nullTolerant, key, call('Decode.map', 'Just', decoder), 'Nothing');
      return call('optional', key, decoder);
    case 'three-state':
      if (useLibrary) return call(nullTolerant, key, call('nullOrPresent', decoder), ['Absent', need('Tristate')]);
      return call('tristate', key, decoder);
    case 'default': {
      const literal = defaultLiteral(presence.value, presence.type, scope);
      const orNull = (whenNull: Code): Code =>
        presence.nullIsAbsent ? call('Decode.oneOf', list([whenNull, decoder])) : decoder;
      if (literal) {
        const step = presence.nullIsAbsent || nullIsValue ? nullTolerant : 'defaulted';
        return call(step, key, orNull(call('Decode.null', literal)), literal);
      }
      const json = string(JSON.stringify(presence.value));
      const fallback = call('Decode.lazy', lambda('_', call('parsed', decoder, json)));
      const whenNull = call('Decode.map2', 'always', fallback, call('Decode.null', '()'));
      return call(andMap, call('fieldOr', fallback, key, orNull(whenNull)));
    }
  }
}

/** Encodes the record in the variable `subject`. */
export function recordEncoder(record: RecordDeclaration, subject: string, scope: Scope): Code {
  const names = fieldNamesIn(scope, record);
  const constants = (record.constants ?? []).map(({ key, value }) => tuple(string(key), jsonValue(value)));
  const fields = record.fields.map((field) => {
    const { kind, type } = presenceIn(scope, field);
    const helper = kind === 'optional' ? 'optionalEntry' : kind === 'three-state' ? 'tristateEntry' : 'entry';
    return { helper, key: string(field.key), encoder: encoderOf(type, scope), value: `${subject}.${names.of(field)}` };
  });
  const keys = [...(record.constants ?? []), ...record.fields].map(({ key }) => key);
  if (!record.rest && fields.every(({ helper }) => helper === 'entry')) {
    const pairs = fields.map(({ key, encoder, value }) => tuple(key, call(encoder, value)));
    return call(objectFunction(keys), column([...constants, ...pairs]));
  }
  const entries = column([
    ...constants.map((pair) => list([pair])),
    ...fields.map(({ helper, key, encoder, value }) => call(helper, key, encoder, value)),
    ...(record.rest ? [call('dictEntries', encoderOf(record.rest, scope), `${subject}.${names.rest}`)] : []),
  ]);
  if (!record.rest && !keys.includes('__proto__')) return call('fromEntries', entries);
  return pipeline(entries, ['List.concat', use('safeObject')]);
}

export function objectFunction(keys: string[]): string {
  return keys.includes('__proto__') ? 'safeObject' : 'Encode.object';
}

/** The record in elm-codec's own terms, where they say all of it. */
export function recordCodec(record: RecordDeclaration, scope: Scope): Code | undefined {
  // `Codec.field` does not ask for an object, and an array has a `length` and numbered keys.
  const needsObject = record.fields.every(({ key }) => /^(?:length|\d+)$/.test(key));
  if (needsObject || isTooWide(record) || record.rest || record.ignoreCase || record.constants?.length)
    return undefined;
  const names = fieldNamesIn(scope, record);
  const steps: Code[] = [];
  for (const field of record.fields) {
    const presence = presenceIn(scope, field);
    if (presence.kind === 'default' || inheritedKeys.has(field.key)) return undefined;
    const optional = presence.kind === 'optional' && presence.nullIsAbsent ? 'optionalNullableField' : 'optionalField';
    const step = `Codec.${presence.kind === 'required' ? 'field' : optional}`;
    steps.push(call(step, string(field.key), `.${names.of(field)}`, codecOf(presence.type, scope)));
  }
  return pipeline(call('Codec.object', recordConstructor(record, scope)), [
    ...steps,
    use('Codec.buildObject'),
    ...(isClosed(record, scope.options.strict)
      ? [call('closedTo', list(expectedKeys(scope, record).map(string)))]
      : []),
    ...wrappingCodec(scope),
  ]);
}

/** The step that puts a wrapped declaration's constructor on and takes it off. */
export function wrappingCodec(scope: Scope): Code[] {
  if (!scope.wrapped.has(scope.declaration.name)) return [];
  const wrapper = scope.names.type(scope.declaration.name);
  return [call('Codec.map', wrapper, lambda(`(${wrapper} inner)`, 'inner'))];
}

import type { Field, RecordDeclaration } from '../../model/model.js';
import { isClosed, knownKeys, mayBeAbsent, presenceOf } from '../../model/records.js';
import { type Code, code, indented, lines, use } from '../shared/code.js';
import { type Literals, literalOf } from '../shared/defaults.js';
import { textOf } from '../shared/printer.js';
import {
  argument,
  call,
  deprecation,
  deriving,
  haddock,
  headOf,
  instance,
  jsonValue,
  keyList,
  knownValue,
  leading,
  list,
  pair,
  quote,
  type Scope,
  typeOf,
} from './syntax.js';

export function recordCode(record: RecordDeclaration, scope: Scope): Code[] {
  return [
    dataType(record, scope),
    lines(record.fields.flatMap((field) => deprecation(scope.names.field(record, field), field))),
    instance('FromJSON', record, scope, [parser(record, scope)]),
    instance('ToJSON', record, scope, [encoder(record, scope)]),
  ];
}

function dataType(record: RecordDeclaration, scope: Scope): Code {
  const { names } = scope;
  const members = record.fields.map((field) => [
    code`${names.field(record, field)} :: ${fieldType(field, scope)}`,
    ...haddock(field, '^'),
  ]);
  if (record.rest) {
    const type = typeOf({ kind: 'dict', value: record.rest }, scope);
    members.push([code`${names.field(record)} :: ${type}`, '-- ^ The values under all other keys.']);
  }
  const fields = members.length > 0 ? [...leading('{', ',', members.map(lines)), '}'] : [];
  const head = `${members.length === 1 ? 'newtype' : 'data'} ${headOf(record, scope)} = ${names.type(record.name)}`;
  return [head, indented([...fields, deriving('Eq, Show', scope)])];
}

function fieldType(field: Field, scope: Scope): Code {
  const { kind, type } = presenceOf(field);
  if (kind === 'required' || kind === 'default') return typeOf(type, scope);
  return typeOf({ kind: 'nullable', type: kind === 'optional' ? type : { kind: 'nullable', type } }, scope);
}

function parser(record: RecordDeclaration, scope: Scope): Code {
  const name = scope.names.type(record.name);
  const keys = keyList(knownKeys(record));
  const checks = [
    ...(record.constants ?? []).map(({ key, value }) =>
      call('expectValue', 'o', quote(key), argument(knownValue(value))),
    ),
    ...(isClosed(record, scope.strict) ? [call('onlyKeys', keys, 'o')] : []),
  ];
  const parsers = [
    ...record.fields.map((field) => fieldParser(field, scope)),
    ...(record.rest ? [code`parseJSON (${call('withoutKeys', keys, 'o')})`] : []),
  ];
  const steps = [...checks, parsers.length === 0 ? `pure ${name}` : [name, indented(leading('<$>', '<*>', parsers))]];
  const start = code`parseJSON = ${call('withObject', quote(name))} $`;
  if (checks.length + parsers.length === 0) return [start, ` \\_ -> pure ${name}`];
  if (!record.ignoreCase) return [start, ` \\o ->${checks.length > 0 ? ' do' : ''}`, indented(steps)];
  return [start, ' \\raw -> do', indented([code`let o = ${call('respellKeys', keys, 'raw')}`, ...steps])];
}

function fieldParser(field: Field, scope: Scope): Code {
  const presence = presenceOf(field);
  if (presence.kind === 'required') return code`o ${use('.:')} ${quote(field.key)}`;
  // `.:?` takes null for absent, and `.:!` hands it to the field's own type.
  const optional = code`o ${use(presence.kind !== 'three-state' && presence.nullIsAbsent ? '.:?' : '.:!')} ${quote(field.key)}`;
  if (presence.kind !== 'default') return optional;
  const literal = literalOf(scope.model, presence.type, presence.value, literals(scope));
  if (literal === undefined) return code`${use('orDecoded')} (${optional}) ${argument(knownValue(presence.value))}`;
  return code`${optional} ${use('.!=')} ${textOf(literal).startsWith('-') ? argument(literal) : literal}`;
}

function literals({ names }: Scope): Literals {
  return {
    none: 'Nothing',
    some: (value) => code`Just ${argument(value)}`,
    bool: (value) => (value ? 'True' : 'False'),
    number: String,
    string: quote,
    list,
    emptyDict: 'mempty',
    enumCase: names.alternative,
  };
}

function encoder(record: RecordDeclaration, { names }: Scope): Code {
  const parts = [
    ...(record.constants ?? []).map(({ key, value }) => pair(key, jsonValue(value))),
    ...record.fields.map((field) =>
      mayBeAbsent(field)
        ? call('optionalPair', quote(field.key), `(${names.field(record, field)} x)`)
        : pair(field.key, `${names.field(record, field)} x`),
    ),
    ...(record.rest ? [call('fieldsOf', `(${names.field(record)} x)`)] : []),
  ];
  const start = `toJSON ${record.fields.length > 0 || record.rest ? 'x' : '_'} =`;
  const isPlain = !record.rest && !record.fields.some(mayBeAbsent);
  if (parts.length < 2)
    return [start, ' ', isPlain ? call('object', list(parts)) : call('Aeson.Object', code`(${parts})`)];
  const combine = isPlain ? use('object') : call('Aeson.Object', '. mconcat $');
  return [start, indented([[combine, indented([...leading('[', ',', parts), ']'])]])];
}

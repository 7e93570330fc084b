import type { Field, RecordDeclaration } from '../../model/model.js';
import { isClosed, knownKeys, mayBeAbsent, presenceOf } from '../../model/records.js';
import { type Literals, literalOf } from '../shared/defaults.js';
import {
  argument,
  type Context,
  deprecation,
  haddock,
  headOf,
  indented,
  instance,
  jsonValue,
  keyList,
  knownValue,
  leadingCommas,
  quote,
  typeOf,
} from './syntax.js';

export function recordCode(record: RecordDeclaration, context: Context): string[] {
  return [
    dataType(record, context),
    record.fields.flatMap((field) => deprecation(context.names.field(record, field), field)).join('\n'),
    instance('FromJSON', record, context, parser(record, context)),
    instance('ToJSON', record, context, encoder(record, context)),
  ];
}

function dataType(record: RecordDeclaration, context: Context): string {
  const { names } = context;
  const members = record.fields.map((field) => [
    `${names.field(record, field)} :: ${fieldType(field, context)}`,
    ...haddock(field, '^'),
  ]);
  if (record.rest) {
    const type = typeOf({ kind: 'dict', value: record.rest }, context);
    members.push([`${names.field(record)} :: ${type}`, '-- ^ The values under all other keys.']);
  }
  const lines = members.flatMap(([first, ...comments], index) => [`${index === 0 ? '{' : ','} ${first}`, ...comments]);
  return [
    `${members.length === 1 ? 'newtype' : 'data'} ${headOf(record, context)} = ${names.type(record.name)}`,
    ...indented([...(lines.length > 0 ? [...lines, '}'] : []), 'deriving (Eq, Show)']),
  ].join('\n');
}

function fieldType(field: Field, context: Context): string {
  const { kind, type } = presenceOf(field);
  if (kind === 'required' || kind === 'default') return typeOf(type, context);
  return typeOf({ kind: 'nullable', type: kind === 'optional' ? type : { kind: 'nullable', type } }, context);
}

function parser(record: RecordDeclaration, context: Context): string[] {
  const name = context.names.type(record.name);
  const keys = keyList(knownKeys(record));
  const checks = [
    ...(record.constants ?? []).map(({ key, value }) => `expectValue o ${quote(key)} ${argument(knownValue(value))}`),
    ...(isClosed(record, context.strict) ? [`onlyKeys ${keys} o`] : []),
  ];
  const parsers = [
    ...record.fields.map((field) => fieldParser(field, context)),
    ...(record.rest ? [`parseJSON (withoutKeys ${keys} o)`] : []),
  ];
  const build =
    parsers.length === 0
      ? [`pure ${name}`]
      : [name, ...indented(parsers.map((each, index) => `${index === 0 ? '<$>' : '<*>'} ${each}`))];

  const start = `parseJSON = withObject ${quote(name)} $`;
  if (checks.length + parsers.length === 0) return [`${start} \\_ -> pure ${name}`];
  if (record.ignoreCase) {
    return [`${start} \\raw -> do`, ...indented([`let o = respellKeys ${keys} raw`, ...checks, ...build])];
  }
  return [`${start} \\o ->${checks.length > 0 ? ' do' : ''}`, ...indented([...checks, ...build])];
}

function fieldParser(field: Field, context: Context): string {
  const presence = presenceOf(field);
  if (presence.kind === 'required') return `o .: ${quote(field.key)}`;
  // `.:?` takes null for absent, and `.:!` hands it to the field's own type.
  const optional = `o ${presence.kind !== 'three-state' && presence.nullIsAbsent ? '.:?' : '.:!'} ${quote(field.key)}`;
  if (presence.kind !== 'default') return optional;
  const literal = literalOf(context.model, presence.type, presence.value, literals(context));
  if (literal === undefined) return `orDecoded (${optional}) ${argument(knownValue(presence.value))}`;
  return `${optional} .!= ${literal.startsWith('-') ? `(${literal})` : literal}`;
}

function literals({ names }: Context): Literals {
  return {
    none: 'Nothing',
    some: (value) => `Just ${argument(value)}`,
    bool: (value) => (value ? 'True' : 'False'),
    number: String,
    string: quote,
    list: (items) => `[${items.join(', ')}]`,
    emptyDict: () => 'mempty',
    enumCase: names.alternative,
  };
}

function encoder(record: RecordDeclaration, { names }: Context): string[] {
  const parts = [
    ...(record.constants ?? []).map(({ key, value }) => `${quote(key)} .= ${jsonValue(value)}`),
    ...record.fields.map((field) =>
      mayBeAbsent(field)
        ? `optionalPair ${quote(field.key)} (${names.field(record, field)} x)`
        : `${quote(field.key)} .= ${names.field(record, field)} x`,
    ),
    ...(record.rest ? [`fieldsOf (${names.field(record)} x)`] : []),
  ];
  const start = `toJSON ${record.fields.length > 0 || record.rest ? 'x' : '_'} =`;
  const isPlain = !record.rest && !record.fields.some(mayBeAbsent);
  if (parts.length < 2) return [`${start} ${isPlain ? `object [${parts}]` : `Aeson.Object (${parts})`}`];
  const combine = isPlain ? 'object' : 'Aeson.Object . mconcat $';
  return [start, ...indented([combine, ...indented([...leadingCommas('[', parts), ']'])])];
}

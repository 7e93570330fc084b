import type { Field, RecordDeclaration } from '../../model/model.js';
import { isClosed, knownKeys, mayBeAbsent, presenceOf } from '../../model/records.js';
import { resolveAliases } from '../../model/resolve.js';
import { block, type Code, code, lines, need, use } from '../shared/code.js';
import { type Literals, literalOf } from '../shared/defaults.js';
import { takesNull } from '../shared/json-kinds.js';
import { type FieldNames, nameFields } from '../shared/names.js';
import { print, textOf } from '../shared/printer.js';
import type { Helper } from './helpers.js';
import { bestRenaming, fieldRules } from './names.js';
import { call, enclosed, serdeAttributes, structField } from './rustfmt.js';
import {
  attributes,
  floatLiteral,
  fromValue,
  headOf,
  helperRef,
  keyList,
  quote,
  remarks,
  type Scope,
  scalarLiteral,
  serializeImpl,
  tryFromValue,
  typeOf,
} from './syntax.js';

export function recordCode(record: RecordDeclaration, scope: Scope): Code[] {
  const { fields, rest, constants = [], omitted = [] } = record;
  const names = nameFields(record, fieldRules);
  const { of } = names;

  const closed = isClosed(record, scope.strict);
  const derivesWriting = !scope.typesOnly && constants.length === 0;
  const derivesReading =
    derivesWriting &&
    !record.ignoreCase &&
    fields.every((field) => field.default === undefined) &&
    (omitted.length === 0 || !closed) &&
    !rest;

  const renaming = bestRenaming(
    'field',
    fields.map((field) => [of(field), field.key]),
  );
  const members = fields.flatMap((field) => {
    const rename = !renaming.fits(of(field), field.key) && `rename = ${quote(field.key)}`;
    const options = [...(derivesReading ? readingOptions(field, scope) : []), ...writingOptions(field)];
    const serde = serdeAttributes([rename, options.map(textOf).join(', ') || undefined]);
    return [
      ...remarks(field),
      ...(derivesWriting ? serde : []),
      [structField(of(field), fieldType(field, scope)), need(...print(options).needs)],
    ];
  });
  if (rest) {
    members.push('/// The values under all other keys.', ...serdeAttributes([derivesWriting && 'flatten']));
    members.push(structField(names.rest, typeOf({ kind: 'dict', value: rest }, scope)));
  }

  const derives = ['Debug', 'Clone', 'PartialEq', ...(derivesWriting ? ['Serialize'] : []), 'Deserialize'];
  const head = attributes(scope, derives, [
    derivesReading && 'remote = "Self"',
    !derivesReading && fromValue,
    derivesWriting && renaming.style && `rename_all = "${renaming.style}"`,
    derivesReading && closed && 'deny_unknown_fields',
  ]);
  return [
    lines([...head, block(code`pub struct ${headOf(scope)}`, members)]),
    ...(derivesReading ? [code`${helperRef('impl_object')}!(${headOf(scope)});`] : []),
    ...(derivesReading ? [] : [tryFromValue(scope, reader(record, names, scope))]),
    ...(derivesWriting ? [] : [serializeImpl(scope, writer(record, names))]),
  ];
}

function fieldType(field: Field, scope: Scope): Code {
  const { kind, type } = presenceOf(field);
  const inner = typeOf(type, scope);
  if (kind === 'required' || kind === 'default') return inner;
  return kind === 'optional' ? code`Option<${inner}>` : code`Option<Option<${inner}>>`;
}

function readingOptions(field: Field, { model }: Scope): Code[] {
  const presence = presenceOf(field);
  if (presence.kind !== 'required')
    return [field.nullIsAbsent ? 'default' : code`default, with = "${helperRef('some')}"`];
  // Left alone, a derive reads a missing key as `None`.
  const mayBeOption = takesNull(model, presence.type) && resolveAliases(model, presence.type).kind !== 'any';
  return mayBeOption ? ['deserialize_with = "Deserialize::deserialize"'] : [];
}

function writingOptions(field: Field): Code[] {
  return mayBeAbsent(field) ? ['skip_serializing_if = "Option::is_none"'] : [];
}

const onObject = (name: Helper, ...args: Code[]): Code => call(helperRef(name), 'object', ...args);

function reader(record: RecordDeclaration, names: FieldNames, scope: Scope): Code[] {
  const { fields, constants = [], omitted = [] } = record;
  const nullable = fields.filter((field) => field.optional && field.nullIsAbsent);
  const steps = [
    ...(record.ignoreCase ? [[onObject('respell', keyList(knownKeys(record))), ';']] : []),
    ...constants.map(({ key, value }) => [onObject('constant', quote(key), scalarLiteral(value)), '?;']),
    ...omitted.map((key) => `object.remove(${quote(key)});`),
    ...nullable.map(({ key }) => [onObject('drop_null', quote(key)), ';']),
  ];
  const values = [
    ...fields.map((field) => code`${names.of(field)}: ${fieldReader(field, scope)}?,`),
    ...(record.rest ? [code`${names.rest}: ${helperRef('remaining')}(object)?,`] : []),
  ];
  const ending = isClosed(record, scope.strict)
    ? [[block('let record = Self', values), ';'], code`${helperRef('nothing_left')}(object)?;`, 'Ok(record)']
    : [[block('Ok(Self', values), ')']];
  return [code`let object = &mut ${helperRef('into_object')}(value)?;`, ...steps, ...ending];
}

function fieldReader(field: Field, scope: Scope): Code {
  const presence = presenceOf(field);
  const key = quote(field.key);
  if (presence.kind === 'required') return onObject('required', key);
  if (presence.kind !== 'default') return onObject('optional', key);
  const literal = literalOf(scope.model, presence.type, presence.value, literals(scope));
  if (literal !== undefined) return onObject('or_value', key, literal);
  return onObject('or_json', key, quote(JSON.stringify(presence.value)));
}

function literals({ typeName, caseName }: Scope): Literals {
  return {
    none: 'None',
    some: (value) => call('Some', value),
    bool: String,
    number: (value, kind) => (kind === 'int' ? String(value) : floatLiteral(value)),
    string: (value) => `String::from(${quote(value)})`,
    list: (items) => ['vec!', enclosed('[]', ...items)],
    emptyDict: code`${use('BTreeMap')}::new()`,
    enumCase: (enumeration, match) => `${typeName(enumeration.name)}::${caseName(enumeration, match)}`,
  };
}

function writer({ fields, rest, constants = [] }: RecordDeclaration, names: FieldNames): Code[] {
  const entry = (key: string, value: string): Code => [call('map.serialize_entry', key, value), '?;'];
  return [
    'let mut map = serializer.serialize_map(None)?;',
    ...constants.map(({ key, value }) =>
      entry(quote(key), `${typeof value === 'string' ? '' : '&'}${scalarLiteral(value)}`),
    ),
    ...fields.map((field) =>
      mayBeAbsent(field)
        ? block(`if let Some(value) = &self.${names.of(field)}`, [entry(quote(field.key), 'value')])
        : entry(quote(field.key), `&self.${names.of(field)}`),
    ),
    ...(rest ? [block(`for (key, value) in &self.${names.rest}`, [entry('key', 'value')])] : []),
    ['map.end()', need('SerializeMap')],
  ];
}

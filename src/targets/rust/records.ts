import type { Field, RecordDeclaration } from '../../model/model.js';
import { isClosed, knownKeys, mayBeAbsent, presenceOf } from '../../model/records.js';
import { resolveAliases } from '../../model/resolve.js';
import { type Literals, literalOf } from '../shared/defaults.js';
import { takesNull } from '../shared/json-kinds.js';
import { type FieldNames, nameFields } from '../shared/names.js';
import { block, serdeAttributes, structField } from './layout.js';
import { bestRenaming, fieldRules } from './names.js';
import {
  attributes,
  type Context,
  floatLiteral,
  fromValue,
  headOf,
  keyList,
  quote,
  remarks,
  scalarLiteral,
  serializeImpl,
  tryFromValue,
  typeOf,
} from './syntax.js';

export function recordCode(record: RecordDeclaration, context: Context): string[] {
  const { fields, rest, constants = [], omitted = [] } = record;
  const names = nameFields(record, fieldRules);
  const { of } = names;

  const closed = isClosed(record, context.strict);
  const derivesWriting = constants.length === 0;
  const derivesReading =
    derivesWriting &&
    !record.ignoreCase &&
    fields.every((field) => field.default === undefined) &&
    (omitted.length === 0 || !(closed || rest)) &&
    (!rest || context.mayBuffer);
  // A derive that flattens takes nothing but objects already.
  const isGuarded = derivesReading && !rest;

  const renaming = bestRenaming(
    'field',
    fields.map((field) => [of(field), field.key]),
  );
  const members = fields.flatMap((field) => {
    const rename = !renaming.fits(of(field), field.key) && `rename = ${quote(field.key)}`;
    const options = [derivesReading ? readingOptions(field, context) : undefined, writingOption(field)];
    return [
      ...remarks(field),
      ...(derivesWriting ? serdeAttributes([rename, options.filter(Boolean).join(', ') || undefined]) : []),
      structField(of(field), fieldType(field, context)),
    ];
  });
  if (rest) {
    members.push('/// The values under all other keys.', ...serdeAttributes([derivesWriting && 'flatten']));
    members.push(structField(names.rest, typeOf({ kind: 'dict', value: rest }, context)));
  }

  const derives = ['Debug', 'Clone', 'PartialEq', ...(derivesWriting ? ['Serialize'] : []), 'Deserialize'];
  const head = attributes(context, derives, [
    isGuarded && 'remote = "Self"',
    !derivesReading && fromValue,
    derivesWriting && renaming.style && `rename_all = "${renaming.style}"`,
    derivesReading && closed && 'deny_unknown_fields',
  ]);
  return [
    [...head, block(`pub struct ${headOf(context)}`, members)].join('\n'),
    ...(isGuarded ? [`${context.helper('impl_object')}!(${headOf(context)});`] : []),
    ...(derivesReading ? [] : [tryFromValue(context, reader(record, names, context))]),
    ...(derivesWriting ? [] : [serializeImpl(context, writer(record, names, context))]),
  ];
}

function fieldType(field: Field, context: Context): string {
  const { kind, type } = presenceOf(field);
  const inner = typeOf(type, context);
  if (kind === 'required' || kind === 'default') return inner;
  return kind === 'optional' ? `Option<${inner}>` : `Option<Option<${inner}>>`;
}

function readingOptions(field: Field, { model, helper }: Context): string | undefined {
  const presence = presenceOf(field);
  if (presence.kind !== 'required') return field.nullIsAbsent ? 'default' : `default, with = "${helper('some')}"`;
  // Left alone, a derive reads a missing key as `None`.
  const mayBeOption = takesNull(model, presence.type) && resolveAliases(model, presence.type).kind !== 'any';
  return mayBeOption ? 'deserialize_with = "Deserialize::deserialize"' : undefined;
}

function writingOption(field: Field): string | undefined {
  return mayBeAbsent(field) ? 'skip_serializing_if = "Option::is_none"' : undefined;
}

function reader(record: RecordDeclaration, names: FieldNames, context: Context): string[] {
  const { helper } = context;
  const { fields, constants = [], omitted = [] } = record;
  const nullable = fields.filter((field) => field.optional && field.nullIsAbsent);
  const steps = [
    ...(record.ignoreCase ? [`${helper('respell')}(object, ${keyList(knownKeys(record))});`] : []),
    ...constants.map(({ key, value }) => `${helper('constant')}(object, ${quote(key)}, ${scalarLiteral(value)})?;`),
    ...omitted.map((key) => `object.remove(${quote(key)});`),
    ...nullable.map(({ key }) => `${helper('drop_null')}(object, ${quote(key)});`),
  ];
  const values = [
    ...fields.map((field) => `${names.of(field)}: ${fieldReader(field, context)}?,`),
    ...(record.rest ? [`${names.rest}: ${helper('remaining')}(object)?,`] : []),
  ];
  const ending = isClosed(record, context.strict)
    ? [block('let record = Self', values, '};'), `${helper('nothing_left')}(object)?;`, 'Ok(record)']
    : [block('Ok(Self', values, '})')];
  return [`let object = &mut ${helper('into_object')}(value)?;`, ...steps, ...ending];
}

function fieldReader(field: Field, context: Context): string {
  const { helper } = context;
  const presence = presenceOf(field);
  const key = quote(field.key);
  if (presence.kind === 'required') return `${helper('required')}(object, ${key})`;
  if (presence.kind !== 'default') return `${helper('optional')}(object, ${key})`;
  const literal = literalOf(context.model, presence.type, presence.value, literals(context));
  if (literal !== undefined) return `${helper('or_value')}(object, ${key}, ${literal})`;
  return `${helper('or_json')}(object, ${key}, ${quote(JSON.stringify(presence.value))})`;
}

function literals({ typeName, caseName, use }: Context): Literals {
  return {
    none: 'None',
    some: (value) => `Some(${value})`,
    bool: String,
    number: (value, kind) => (kind === 'int' ? String(value) : floatLiteral(value)),
    string: (value) => `String::from(${quote(value)})`,
    list: (items) => `vec![${items.join(', ')}]`,
    emptyDict: () => `${use('BTreeMap')}::new()`,
    enumCase: (enumeration, match) => `${typeName(enumeration.name)}::${caseName(enumeration, match)}`,
  };
}

function writer({ fields, rest, constants = [] }: RecordDeclaration, names: FieldNames, { use }: Context): string[] {
  use('SerializeMap');
  const entry = (key: string, value: string): string => `map.serialize_entry(${key}, ${value})?;`;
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
    'map.end()',
  ];
}

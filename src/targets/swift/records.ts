import type { Field, Json, RecordDeclaration, Type } from '../../model/model.js';
import { isClosed, knownKeys, mayBeAbsent, presenceOf } from '../../model/records.js';
import { resolveAliases } from '../../model/resolve.js';
import { type Literals, literalOf } from '../shared/defaults.js';
import { nameFields } from '../shared/names.js';
import { seesAllKeys } from '../shared/tagging.js';
import { tripleSlashed } from '../shared/text.js';
import { bare, propertyRules } from './names.js';
import {
  block,
  type Context,
  codable,
  deprecation,
  encodeMethod,
  headOf,
  initializer,
  keyList,
  quote,
  scalarLiteral,
  typeOf,
} from './syntax.js';

type Properties = { stored: (field: Field) => string; rest: string };

export function recordCode(record: RecordDeclaration, context: Context): string[] {
  const { fields, rest } = record;
  const { of: nameOf, rest: restName } = nameFields(record, propertyRules, context.caselessTypes);
  // A deprecated property stands in front of a stored one, which the coding can use with no warning.
  const stored = (field: Field): string => (field.deprecated ? `_${bare(nameOf(field))}` : nameOf(field));

  const members = fields.flatMap((field) => {
    const type = propertyType(field, context);
    const storage = `${context.needsPointer(field.type) ? '@Indirect ' : ''}var ${stored(field)}: ${type}`;
    if (!field.deprecated) return [...tripleSlashed(field.doc), storage];
    const accessors = [`get { ${stored(field)} }`, `set { ${stored(field)} = newValue }`];
    return [
      ...tripleSlashed(field.doc),
      ...deprecation(field, 'hard'),
      block(`var ${nameOf(field)}: ${type}`, accessors),
      storage,
    ];
  });
  if (rest) members.push('/// The values under all other keys.', `var ${restName}: [String: ${typeOf(rest, context)}]`);

  if (isSynthesized(record, context)) {
    const isRenamed = (field: Field): boolean => bare(stored(field)) !== field.key;
    const cases = fields.map((field) => `case ${stored(field)}${isRenamed(field) ? ` = ${quote(field.key)}` : ''}`);
    const keys = fields.some(isRenamed) ? ['', block('private enum CodingKeys: String, CodingKey', cases)] : [];
    return [block(`struct ${headOf(context)}: Codable, Equatable`, [...members, ...keys])];
  }
  const properties = { stored: (field: Field) => bare(stored(field)), rest: restName };
  return [
    block(`struct ${headOf(context)}: Equatable`, members),
    codable(context, [...initializers(record, properties, context), encodeMethod(encoding(record, properties))]),
  ];
}

/** Synthesis takes null for absent in any optional, and lets a struct with no properties be any JSON. */
function isSynthesized(record: RecordDeclaration, context: Context): boolean {
  const { fields, constants = [] } = record;
  const isPlain = (field: Field): boolean => {
    const presence = presenceOf(field);
    if (context.needsPointer(field.type) || resolveAliases(context.model, presence.type).kind === 'nullable')
      return false;
    return presence.kind === 'required' || (presence.kind === 'optional' && presence.nullIsAbsent);
  };
  const hasExtras = constants.length > 0 || record.ignoreCase || seesAllKeys(record, context.strict);
  return !hasExtras && fields.length > 0 && fields.every(isPlain);
}

function propertyType(field: Field, context: Context): string {
  const { kind, type } = presenceOf(field);
  return typeOf(type, context) + { required: '', default: '', optional: '?', 'three-state': '??' }[kind];
}

function initializers(record: RecordDeclaration, properties: Properties, context: Context): string[] {
  const { fields, constants = [], rest, ignoreCase } = record;
  const key = (name: string): string => (ignoreCase ? `object.keyInAnyCase(${quote(name)})` : quote(name));
  const mindsTag = context.minds(record.name);
  const outside = `outside: ${mindsTag ? 'tagKeys + ' : ''}${keyList(knownKeys(record))}${ignoreCase ? ', ignoringCase: true' : ''}`;
  const statements = [
    ...constants.map((each) => `try object.expectConstant(${scalarLiteral(each.value)}, forKey: ${key(each.key)})`),
    ...(isClosed(record, context.strict) ? [`try object.rejectKeys(${outside})`] : []),
    ...fields.map((field) => `self.${properties.stored(field)} = try ${decoding(field, key(field.key), context)}`),
    ...(rest ? [`self.${properties.rest} = try object.decodeRest(${typeOf(rest, context)}.self, ${outside})`] : []),
  ];
  const body = [
    `${statements.length > 0 ? 'let object' : '_'} = try decoder.container(keyedBy: JSONKey.self)`,
    ...statements,
  ];
  if (!mindsTag) return [initializer(body)];
  return [
    initializer(['try self.init(from: decoder, beside: [])']),
    block('init(from decoder: any Decoder, beside tagKeys: [String]) throws', body),
  ];
}

function decoding(field: Field, key: string, context: Context): string {
  const presence = presenceOf(field);
  const call = (method: string, suffix = ''): string =>
    `object.${method}(${typeOf(presence.type, context)}${suffix}.self, forKey: ${key})`;
  if (presence.kind === 'required') return call('decode');
  if (presence.kind === 'three-state') return call('decodeUnlessAbsent', '?');
  const optional = call(presence.nullIsAbsent ? 'decodeIfPresent' : 'decodeUnlessAbsent');
  if (presence.kind === 'optional') return optional;
  return `${optional} ?? ${defaultValue(presence.type, presence.value, context)}`;
}

function defaultValue(type: Type, value: Json, context: Context): string {
  const literals: Literals = {
    none: 'nil',
    some: (inner) => inner,
    bool: String,
    number: scalarLiteral,
    string: quote,
    list: (items) => `[${items.join(', ')}]`,
    emptyDict: () => '[:]',
    enumCase: (enumeration, match) =>
      `${context.typeName(enumeration.name)}.${bare(context.caseName(enumeration, match))}`,
  };
  const decoded = (): string =>
    `JSONDecoder().decode(${typeOf(type, context)}.self, from: Data(${quote(JSON.stringify(value))}.utf8))`;
  return literalOf(context.model, type, value, literals) ?? decoded();
}

function encoding({ fields, constants = [], rest }: RecordDeclaration, properties: Properties): string[] {
  const statements = [
    ...constants.map(({ key, value }) => `try object.encode(${scalarLiteral(value)}, forKey: ${quote(key)})`),
    ...fields.map((field) => {
      const method = mayBeAbsent(field) ? 'encodeIfPresent' : 'encode';
      return `try object.${method}(self.${properties.stored(field)}, forKey: ${quote(field.key)})`;
    }),
    ...(rest
      ? [
          block(`for (key, value) in self.${properties.rest}`, [
            'try object.encode(value, forKey: JSONKey(stringValue: key))',
          ]),
        ]
      : []),
  ];
  return [`${statements.length > 0 ? 'var object' : '_'} = encoder.container(keyedBy: JSONKey.self)`, ...statements];
}

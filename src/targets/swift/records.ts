import type { Field, Json, RecordDeclaration, Type } from '../../model/model.js';
import { isClosed, knownKeys, mayBeAbsent, presenceOf } from '../../model/records.js';
import { resolveAliases } from '../../model/resolve.js';
import { block, type Code, code, commas, use } from '../shared/code.js';
import { type Literals, literalOf } from '../shared/defaults.js';
import { nameFields } from '../shared/names.js';
import { seesAllKeys } from '../shared/tagging.js';
import { tripleSlashed } from '../shared/text.js';
import { bare, propertyRules } from './names.js';
import {
  codable,
  container,
  deprecation,
  encodeMethod,
  headOf,
  initializer,
  keyList,
  method,
  quote,
  type Scope,
  scalarLiteral,
  typeOf,
} from './syntax.js';

type Properties = { stored: (field: Field) => string; rest: string };

export function recordCode(record: RecordDeclaration, scope: Scope): Code[] {
  const { fields, rest } = record;
  const { of: nameOf, rest: restName } = nameFields(record, propertyRules, scope.caselessTypes);
  // A deprecated property stands in front of a stored one, which the coding can use with no warning.
  const stored = (field: Field): string => (field.deprecated ? `_${bare(nameOf(field))}` : nameOf(field));

  const members = fields.flatMap((field) => {
    const type = propertyType(field, scope);
    const variable = [storage(field.type, scope), stored(field), ': ', type];
    if (!field.deprecated) return [...tripleSlashed(field.doc), variable];
    const accessors = [`get { ${stored(field)} }`, `set { ${stored(field)} = newValue }`];
    return [
      ...tripleSlashed(field.doc),
      ...deprecation(field, 'hard'),
      block(code`var ${nameOf(field)}: ${type}`, accessors),
      variable,
    ];
  });
  if (rest)
    members.push('/// The values under all other keys.', code`var ${restName}: [String: ${typeOf(rest, scope)}]`);

  if (isSynthesized(record, scope)) {
    const isRenamed = (field: Field): boolean => bare(stored(field)) !== field.key;
    const cases = fields.map((field) => `case ${stored(field)}${isRenamed(field) ? ` = ${quote(field.key)}` : ''}`);
    const keys = fields.some(isRenamed) ? ['', block('private enum CodingKeys: String, CodingKey', cases)] : [];
    return [block(code`struct ${headOf(scope)}: Codable, ${scope.protocols}`, [...members, ...keys])];
  }
  const properties = { stored: (field: Field) => bare(stored(field)), rest: restName };
  return [
    block(code`struct ${headOf(scope)}: ${scope.protocols}`, members),
    codable(scope, [...initializers(record, properties, scope), encodeMethod(encoding(record, properties))]),
  ];
}

/** Synthesis takes null for absent in any optional, and lets a struct with no properties be any JSON. */
function isSynthesized(record: RecordDeclaration, scope: Scope): boolean {
  const { fields, constants = [] } = record;
  const isPlain = (field: Field): boolean => {
    const presence = presenceOf(field);
    if (scope.needsPointer(field.type) || resolveAliases(scope.model, presence.type).kind === 'nullable') return false;
    return presence.kind === 'required' || (presence.kind === 'optional' && presence.nullIsAbsent);
  };
  const hasExtras = constants.length > 0 || record.ignoreCase || seesAllKeys(record, scope.strict);
  return !hasExtras && fields.length > 0 && fields.every(isPlain);
}

/** `var `, behind the attribute that puts a value on the heap where a struct would contain itself. */
export const storage = (type: Type, scope: Scope): Code =>
  scope.needsPointer(type) ? code`@${use('Indirect')} var ` : 'var ';

function propertyType(field: Field, scope: Scope): Code {
  const { kind, type } = presenceOf(field);
  return [typeOf(type, scope), { required: '', default: '', optional: '?', 'three-state': '??' }[kind]];
}

function initializers(record: RecordDeclaration, properties: Properties, scope: Scope): Code[] {
  const { fields, constants = [], rest, ignoreCase } = record;
  const key = (name: string): Code => (ignoreCase ? method('object', 'keyInAnyCase', quote(name)) : quote(name));
  const isTold = scope.isToldOfTags(record.name);
  const outside = code`outside: ${isTold ? 'tagKeys + ' : ''}${keyList(knownKeys(record))}${ignoreCase ? ', ignoringCase: true' : ''}`;
  const statements = [
    ...constants.map(
      (each) => code`try object.${use('expectConstant')}(${scalarLiteral(each.value)}, forKey: ${key(each.key)})`,
    ),
    ...(isClosed(record, scope.strict) ? [code`try object.${use('rejectKeys')}(${outside})`] : []),
    ...fields.map((field) => code`self.${properties.stored(field)} = try ${decoding(field, key(field.key), scope)}`),
    ...(rest
      ? [code`self.${properties.rest} = try object.${use('decodeRest')}(${typeOf(rest, scope)}.self, ${outside})`]
      : []),
  ];
  const body = [[statements.length > 0 ? 'let object' : '_', ' = try ', container('decoder')], ...statements];
  if (!isTold) return [initializer(body)];
  return [
    initializer(['try self.init(from: decoder, beside: [])']),
    block('init(from decoder: any Decoder, beside tagKeys: [String]) throws', body),
  ];
}

function decoding(field: Field, key: Code, scope: Scope): Code {
  const presence = presenceOf(field);
  const call = (name: string, suffix = ''): Code =>
    code`object.${use(name)}(${typeOf(presence.type, scope)}${suffix}.self, forKey: ${key})`;
  if (presence.kind === 'required') return call('decode');
  if (presence.kind === 'three-state') return call('decodeUnlessAbsent', '?');
  const optional = call(presence.nullIsAbsent ? 'decodeIfPresent' : 'decodeUnlessAbsent');
  if (presence.kind === 'optional') return optional;
  return code`${optional} ?? ${defaultValue(presence.type, presence.value, scope)}`;
}

function defaultValue(type: Type, value: Json, scope: Scope): Code {
  const literals: Literals = {
    none: 'nil',
    some: (inner) => inner,
    bool: String,
    number: scalarLiteral,
    string: quote,
    list: (items) => code`[${commas(items)}]`,
    emptyDict: '[:]',
    enumCase: (enumeration, match) => `${scope.typeName(enumeration.name)}.${bare(scope.caseName(enumeration, match))}`,
  };
  const decoded = code`JSONDecoder().decode(${typeOf(type, scope)}.self, from: Data(${quote(JSON.stringify(value))}.utf8))`;
  return literalOf(scope.model, type, value, literals) ?? decoded;
}

function encoding({ fields, constants = [], rest }: RecordDeclaration, properties: Properties): Code[] {
  const restEntry = code`try object.encode(value, forKey: ${use('JSONKey')}(stringValue: key))`;
  const statements = [
    ...constants.map(({ key, value }) => code`try object.encode(${scalarLiteral(value)}, forKey: ${quote(key)})`),
    ...fields.map((field) => {
      const name = mayBeAbsent(field) ? 'encodeIfPresent' : 'encode';
      return `try object.${name}(self.${properties.stored(field)}, forKey: ${quote(field.key)})`;
    }),
    ...(rest ? [block(`for (key, value) in self.${properties.rest}`, [restEntry])] : []),
  ];
  return [[statements.length > 0 ? 'var object' : '_', ' = ', container('encoder')], ...statements];
}

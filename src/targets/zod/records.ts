import { freeName } from '../../model/free-names.js';
import { type Field, isAbsent, type RecordDeclaration, type TagValue } from '../../model/model.js';
import { isClosed, presenceOf } from '../../model/records.js';
import { scalarsOf } from '../../model/variants.js';
import { type Code, code, use } from '../shared/code.js';
import { type Literals, literalOf } from '../shared/defaults.js';
import type { Tags } from '../shared/tags-in-records.js';
import {
  array,
  braces,
  call,
  comment,
  entry,
  literal,
  object,
  objectType,
  propertyName,
  quoted,
} from '../typescript/syntax.js';
import type { Scope, Typed } from './context.js';
import { either, hugged, literals, typed } from './types.js';

type Property = Typed & { key: string; name: string; isOptional?: boolean; comment?: string };

const simpleValues: Literals = {
  none: 'null',
  some: (value) => value,
  bool: String,
  number: (value) => String(value),
  string: quoted,
  list: array,
  emptyDict: '{}',
  enumCase: (_, { value }) => literal(value),
};

/** Zod drops a property called `__proto__`, so that key gets another name. */
export const safeName = (name: string): string => (name === '__proto__' ? '$__proto__' : name);

/** Whether `z.object` alone cannot read the record, or the `more` keys beside it. */
export function needsKeyRules(record: RecordDeclaration, scope: Scope, more: Tags[] = []): boolean {
  const keys = [...[...scope.fixedKeys(record), ...more].map(([key]) => key), ...record.fields.map(({ key }) => key)];
  return (
    record.ignoreCase === true ||
    record.fields.some(({ key, name = key }) => name !== key) ||
    [...keys, ...(record.omitted ?? [])].some((key) => key in Object.prototype)
  );
}

/** A record with `more` fixed keys. One that is `named` has a line for each key, however few they are. */
export function recordTyped(record: RecordDeclaration, scope: Scope, more: Tags[] = [], named = false): Typed {
  const properties = propertiesOf(record, scope, more);
  const renamed = properties.filter(({ key, name }) => key !== name);
  const rest = record.rest && typed(record.rest, scope);
  // A free key could be spelled like the name of a renamed field, so then they are kept apart.
  const restName = rest && renamed.length > 0 && freeName('rest', new Set(properties.map(({ name }) => name)));
  if (restName && record.rest) {
    properties.push({ key: restName, name: restName, ...typed({ kind: 'dict', value: record.rest }, scope) });
  }

  const isLong = named && properties.length > 0;
  const shape = isLong ? braces(shapeOf(properties), ',') : object(shapeOf(properties));
  const members = isLong ? braces(membersOf(properties), ';') : objectType(membersOf(properties));
  const free = restName ? undefined : rest;
  const isLoose = free && record.rest?.kind === 'any';
  const maker = isLoose ? 'z.looseObject' : isClosed(record, scope.strict) ? 'z.strictObject' : 'z.object';
  const schema = [hugged(maker, shape), free && !isLoose ? call('.catchall', free.schema) : ''];
  const index = free && code`{ [key: string]: ${free.type} }`;
  const type = properties.length === 0 ? (index ?? 'object') : index ? code`${members} & ${index}` : members;
  if (!needsKeyRules(record, scope, more)) return { schema, type };

  const keys = renamed.map(({ name, key }) => entry(name, quoted(key)));
  const rules = [
    ...(keys.length > 0 ? [entry('keys', object(keys))] : []),
    ...(record.ignoreCase ? ['ignoreCase: true'] : []),
    ...(restName ? [entry('rest', quoted(restName))] : []),
  ];
  return { schema: call(use('withKeys'), schema, ...(rules.length > 0 ? [object(rules)] : [])), type };
}

/** A record's own schema, with more fixed keys. */
export function extended(base: Typed, more: Tags[]): Typed {
  const properties = more.map(([key, values]) => fixedProperty(key, values));
  return {
    schema: hugged([base.schema, '.extend'], object(shapeOf(properties))),
    type: code`${objectType(membersOf(properties))} & ${base.type}`,
  };
}

const shapeOf = (properties: Property[]): Code[] =>
  properties.map((each) => [each.comment ?? '', entry(each.name, each.schema)]);

const membersOf = (properties: Property[]): Code[] =>
  properties.map((each) => [each.comment ?? '', propertyName(each.name), each.isOptional ? '?: ' : ': ', each.type]);

function propertiesOf(record: RecordDeclaration, scope: Scope, more: Tags[]): Property[] {
  const fixed = new Map([...scope.fixedKeys(record), ...more]);
  const fields = record.fields.filter(({ key }) => !fixed.has(key));
  const seesAll = record.rest !== undefined || isClosed(record, scope.strict);
  const omitted = seesAll ? (record.omitted ?? []).filter((key) => !fixed.has(key)) : [];
  const unnamed = fields.filter(({ key, name = key }) => name === key).map(({ key }) => key);
  const taken = new Set([...fixed.keys(), ...scope.tagKeys(record), ...omitted, ...unnamed].map(safeName));
  const nameOf = ({ key, name = key }: Field): string => {
    const free = name === key ? safeName(key) : freeName(safeName(name), taken);
    taken.add(free);
    return free;
  };
  const dropped = { schema: [use('omitted'), '()'], type: 'undefined', isOptional: true };
  return [
    ...[...fixed].map(([key, values]) => fixedProperty(key, values)),
    ...fields.map((field) => ({
      key: field.key,
      name: nameOf(field),
      comment: comment(field),
      ...fieldOf(field, scope),
    })),
    ...omitted.map((key) => ({ key, name: safeName(key), ...dropped })),
  ];
}

function fixedProperty(key: string, values: TagValue[]): Property {
  const absent = { schema: 'z.never().optional()', type: 'undefined', isOptional: true };
  return { key, name: safeName(key), ...(values.some(isAbsent) ? absent : literals(scalarsOf(values))) };
}

function fieldOf(field: Field, scope: Scope): Typed & { isOptional?: boolean } {
  const presence = presenceOf(field);
  const { schema, type } = typed(presence.type, scope);
  const lenient = (inner: Code): Code => (field.nullIsAbsent ? call(use('nullAsAbsent'), inner) : inner);
  switch (presence.kind) {
    case 'required':
      return { schema, type };
    case 'optional':
      return { schema: lenient([schema, '.optional()']), type: either([type, 'undefined']), isOptional: true };
    case 'three-state':
      return { schema: [schema, '.nullish()'], type: either([type, 'null', 'undefined']), isOptional: true };
    case 'default': {
      // `prefault` takes JSON, and decodes it.
      const simple = literalOf(scope.model, presence.type, presence.value, simpleValues);
      const fallback = simple === undefined ? hugged('.prefault', literal(presence.value)) : hugged('.default', simple);
      return { schema: lenient([schema, fallback]), type };
    }
  }
}

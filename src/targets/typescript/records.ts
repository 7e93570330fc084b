import { freeName } from '../../model/free-names.js';
import type { Field, RecordDeclaration, TagValue } from '../../model/model.js';
import { isClosed, knownKeys, mayBeAbsent, presenceOf } from '../../model/records.js';
import { selfOf } from '../../model/resolve.js';
import { scalarsOf } from '../../model/variants.js';
import { type Code, code, join } from '../shared/code.js';
import { print, textOf } from '../shared/printer.js';
import type { Context } from './context.js';
import { helperRef } from './helpers/helpers.js';
import type { Scope, Writer } from './scope.js';
import {
  access,
  braces,
  call,
  choice,
  comment,
  entry,
  literal,
  object,
  propertyName,
  quoted,
  returning,
} from './syntax.js';
import { decoderOf, encoded, encoderOf, returningValue, typeCode } from './types.js';

/** A field under its name in code. */
type Property = { name: string; field: Field; optional: boolean };

/** A property is named as its key, quoted if need be, unless the user chose a name. */
export function propertiesOf(
  record: RecordDeclaration,
  context: Context,
): { properties: Property[]; restName: string } {
  const taken = new Set([...context.fixedKeys(record).keys(), ...context.tagKeys(record)]);
  const claim = (wish: string): string => {
    const name = freeName(wish, taken);
    taken.add(name);
    return name;
  };
  const chosen = new Map(
    record.fields.flatMap((field) => (field.name === undefined ? [] : [[field, claim(field.name)]])),
  );
  const properties = record.fields.map((field) => ({
    name: chosen.get(field) ?? claim(field.key),
    field,
    optional: mayBeAbsent(field),
  }));
  return { properties, restName: claim('rest') };
}

/** `type: "a" | "b"`. A key that must be absent is declared too, so that it narrows a union. */
export function fixedMember(key: string, values: TagValue[]): Code {
  const scalars = scalarsOf(values);
  return [
    propertyName(key),
    scalars.length > 0 ? [':', choice(scalars.map((each) => ({ code: literal(each) })))] : '?: never',
  ];
}

/** A statement that fails on any other key of `object`. */
export function rejectUnknown(keys: string[]): Code {
  return [helperRef('rejectUnknown'), '(object, ', literal(keys), ');'];
}

/** An object that lacks `constructor` or `toString` inherits one, unless it has no prototype. */
export function withoutInherited(value: Code, mayLack: string[], scope: Scope): Code {
  if (!mayLack.some((name) => name in Object.prototype)) return value;
  return [helperRef('withoutPrototype'), '<', typeCode(selfOf(scope.declaration), scope), '>(', value, ')'];
}

/** The properties that a record's values may lack. */
export function optionalNames(record: RecordDeclaration, context: Context): string[] {
  const absent = [...context.fixedKeys(record)].filter(([, values]) => scalarsOf(values).length === 0);
  const optional = propertiesOf(record, context).properties.filter((property) => property.optional);
  return [...absent.map(([key]) => key), ...optional.map(({ name }) => name)];
}

export function recordWriter(record: RecordDeclaration, scope: Scope): Writer {
  const { properties, restName } = propertiesOf(record, scope);
  const fixed = [...scope.fixedKeys(record)];
  const present = fixed.filter(([, values]) => scalarsOf(values).length > 0);
  const known = [...new Set([...present.map(([key]) => key), ...knownKeys(record)])];
  const hasOptional = properties.some(({ optional }) => optional);
  const { rest } = record;

  function restMember(): Code[] {
    if (!rest) return [];
    const doc = comment({ doc: 'The values under all other keys.' });
    if (!scope.options.typesOnly)
      return [[doc, `${propertyName(restName)}: `, typeCode({ kind: 'dict', value: rest }, scope)]];
    // An index signature has to allow for the named properties too.
    const types = [
      ...[rest, ...record.fields.map(({ type }) => type)].map((type) => typeCode(type, scope)),
      ...present.flatMap(([, values]) => scalarsOf(values).map(literal)),
      ...(hasOptional || present.length < fixed.length ? ['undefined'] : []),
    ];
    const distinct = new Map(types.map((type) => [textOf(type), print(type)]));
    return [['[key: string]: ', distinct.has('unknown') ? 'unknown' : join(' | ', [...distinct.values()])]];
  }

  function fieldDecoder({ field }: Property): Code {
    const { kind } = presenceOf(field);
    const args = ['object', quoted(field.key), decoderOf(field.type, scope)];
    if (kind === 'default') return call(helperRef('withDefault'), ...args, literal(field.default));
    return call(helperRef(kind === 'required' ? 'required' : 'optional'), ...args);
  }

  function fieldEncoder({ name, field, optional }: Property): Code {
    const value = access('value', name);
    if (!optional || !scope.converts(field.type)) return encoded(field.type, value, scope);
    return call(helperRef('ifPresent'), value, encoderOf(field.type, scope));
  }

  function members(): Code | undefined {
    const all = [
      ...fixed.map(([key, values]) => fixedMember(key, values)),
      ...properties.map(({ name, field, optional }) => [
        comment(field),
        `${propertyName(name)}${optional ? '?' : ''}: `,
        typeCode(field.type, scope),
      ]),
      ...restMember(),
    ];
    return all.length > 0 ? braces(all, ';') : undefined;
  }

  return {
    members,
    alternatives: () => [{ code: members() ?? 'Record<string, never>' }],

    decoder() {
      const nulls = record.fields.filter((field) => field.nullIsAbsent).map(({ key }) => key);
      let source: Code = code`${helperRef('asObject')}(json)`;
      if (record.ignoreCase) source = [helperRef('respell'), '(', source, ', ', literal(known), ')'];
      if (nulls.length > 0) source = call(helperRef('withoutNulls'), source, literal(nulls));

      const checks = fixed
        .filter((each) => !present.includes(each))
        .map(([key]): Code => code`${helperRef('rejectField')}(object, ${quoted(key)});`);
      if (isClosed(record, scope.options.strict)) checks.push(rejectUnknown(known));

      const entries = [
        ...present.map(([key, values]) => {
          const decoder = [helperRef('oneOf'), '(', literal(scalarsOf(values)), ')'];
          return entry(key, call(helperRef('required'), 'object', quoted(key), decoder));
        }),
        ...properties.map((property) => entry(property.name, fieldDecoder(property))),
      ];
      if (rest) {
        const others = known.length > 0 ? [helperRef('without'), '(object, ', literal(known), ')'] : 'object';
        entries.push(entry(restName, call(decoderOf({ kind: 'dict', value: rest }, scope), others)));
      }

      let result = braces(entries, ',');
      if (hasOptional) result = [helperRef('dropAbsent'), '<', typeCode(selfOf(record), scope), '>(', result, ')'];
      const isRead = entries.length + checks.length > 0;
      return [
        [isRead ? 'const object = ' : '', source, ';'],
        ...checks,
        returning(withoutInherited(result, optionalNames(record, scope), scope)),
      ];
    },

    encoder() {
      const entries = [
        ...present.map(([key]) => entry(key, access('value', key))),
        ...properties.map((property) => entry(property.field.key, fieldEncoder(property))),
        ...(rest ? [['...', encoded({ kind: 'dict', value: rest }, access('value', restName), scope)]] : []),
      ];
      if (entries.length === 0) return [returningValue(scope)];
      const result = entries.length > 1 ? braces(entries, ',') : object(entries);
      return [
        returning(hasOptional ? [helperRef('dropAbsent'), code`<${helperRef('JsonObject')}>(`, result, ')'] : result),
      ];
    },
  };
}

import { isoDate, isoTime } from '../../model/calendar.js';
import { intKey } from '../../model/int-keys.js';
import type { Scalar, TimestampSpelling, Type } from '../../model/model.js';
import type { TargetOptions } from '../target.js';
import { nothing, type Schema, type SchemaValue } from './schema.js';

export type Scope = {
  options: TargetOptions;
  /** The model is of samples, and says what they have. */
  hasSeen: boolean;
  refTo: (name: string) => Schema;
  warn: (warning: string) => void;
};

const numericPatterns = {
  int: '^-?[0-9]+$',
  float: '^-?[0-9]+(\\.[0-9]+)?([eE][+-]?[0-9]+)?$',
};

/** Bounds this wide would be rounded by most validators, so the width is a hint, which shapescope reads back. */
const intHints = { safe: undefined, int64: 'Format: int64.', uint64: 'Format: uint64.', big: 'Format: bigint.' };

const timestamps: Record<TimestampSpelling, Schema> = {
  iso8601: { description: 'A time in ISO 8601.', type: 'string', pattern: isoTime },
  date: { description: 'A day in ISO 8601.', type: 'string', pattern: isoDate },
  'epoch-seconds': { description: 'Seconds since 1970-01-01 UTC.', type: 'number' },
  'epoch-millis': { description: 'Milliseconds since 1970-01-01 UTC.', type: 'number' },
  dotnet: { description: 'A .NET date.', type: 'string', pattern: '^/Date\\(-?[0-9]+([+-][0-9]{4})?\\)/$' },
};

export function typeSchema(type: Type, scope: Scope): Schema {
  switch (type.kind) {
    case 'any':
      return type.unknown ? { description: 'No sample had a value here.' } : {};
    case 'parameter':
      return {};
    case 'null':
      return { type: 'null' };
    case 'bool':
      return { type: 'boolean' };
    case 'int':
      return {
        description: intHints[type.range],
        type: 'integer',
        minimum: type.range === 'uint64' ? 0 : undefined,
        ...seenKeywords(type, scope),
      };
    case 'float':
      if (type.nonFinite) return { anyOf: [{ type: 'number' }, { enum: [null, '+inf', '-inf'] }] };
      return { type: 'number', ...seenKeywords(type, scope) };
    case 'string':
      return { ...stringSchema(type, scope), ...seenKeywords(type, scope) };
    case 'numeric-string':
      return { type: 'string', pattern: numericPatterns[type.number] };
    case 'timestamp':
      return timestamps[type.spelling];
    case 'json-string':
      return { type: 'string', contentMediaType: 'application/json', contentSchema: typeSchema(type.type, scope) };
    case 'custom':
      return customSchema(type.types['json-schema']?.type, scope) ?? typeSchema(type.wire, scope);
    case 'nullable':
      return orNull(typeSchema(type.type, scope));
    case 'list':
      return { type: 'array', items: typeSchema(type.item, scope) };
    case 'tuple':
      return tupleSchema(type.items.map((item) => typeSchema(item, scope)));
    case 'dict': {
      const propertyNames = type.keys && { pattern: intKey };
      const object = { type: 'object', propertyNames, additionalProperties: typeSchema(type.value, scope) };
      return type.emptyAsList ? { anyOf: [object, tupleSchema([])] } : object;
    }
    case 'ref':
      return scope.refTo(type.name);
  }
}

/** Some validators enforce the keyword `format` and others refuse it, so it is a description unless it is asked for. */
function stringSchema({ format, seen }: Type & { kind: 'string' }, { options, hasSeen, warn }: Scope): Schema {
  if (!options.formats || !format || (hasSeen && !seen?.format)) {
    return { description: format && `Format: ${format}.`, type: 'string' };
  }
  if (seen?.format === 'some')
    warn(`Some places have too many values, or too long, to check each against "${format}".`);
  return { type: 'string', format };
}

function seenKeywords({ seen }: Type & { kind: 'int' | 'float' | 'string' }, { options }: Scope): Schema {
  return {
    ...(options.bounds && seen && 'min' in seen && { minimum: seen.min, maximum: seen.max }),
    ...(options.examples && seen && seen.examples.length > 0 && { examples: seen.examples }),
  };
}

function customSchema(text: string | undefined, scope: Scope): Schema | undefined {
  if (text === undefined) return undefined;
  try {
    const schema: SchemaValue = JSON.parse(text);
    if (typeof schema === 'object' && schema !== null && !Array.isArray(schema)) return schema as Schema;
  } catch {
    // Text that is no JSON gets the same warning as JSON that is no schema.
  }
  scope.warn(`The custom type ${text} is not a JSON object, so the schema describes the samples in its place.`);
  return undefined;
}

/** These keywords test null too, so beside them it is not enough to add it to `type`. */
const ofEveryKind = ['enum', 'const', 'allOf', 'anyOf', 'oneOf', 'not', 'if', '$ref', '$dynamicRef'];

export function orNull(schema: Schema): Schema {
  const { description, ...keywords } = schema;
  if (Object.keys(keywords).length === 0 || schema.type === 'null') return schema;
  const plain = typeof schema.type === 'string' && !ofEveryKind.some((keyword) => keyword in schema);
  return plain
    ? { ...schema, type: [schema.type ?? null, 'null'] }
    : { description, anyOf: [keywords, { type: 'null' }] };
}

export function tupleSchema(items: Schema[]): Schema {
  if (items.length === 0) return { type: 'array', maxItems: 0 };
  return { type: 'array', prefixItems: items, minItems: items.length, items: false };
}

export function valuesSchema(values: Scalar[]): Schema {
  const [first, ...others] = values;
  if (first === undefined) return nothing;
  return others.length === 0 ? { const: first } : { enum: values };
}

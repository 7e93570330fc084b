import type { Scalar, TimestampSpelling, Type } from '../../model/model.js';
import { angled, type Code, code, commas, join, label, use } from '../shared/code.js';
import { customOf } from '../shared/custom-types.js';
import { array, call, literal } from '../typescript/syntax.js';
import type { Scope, Typed } from './context.js';

const timeHelpers: Record<TimestampSpelling, string> = {
  iso8601: 'isoTime',
  date: 'isoDate',
  'epoch-seconds': 'epochSeconds',
  'epoch-millis': 'epochMillis',
  dotnet: 'dotnetDate',
};

/** A call whose last argument is an array or an object, which keeps its bracket on the first line. */
export const hugged = (callee: Code, ...items: Code[]): Code => [callee, '(', commas(items), ')'];

export const either = (types: Code[]): Code => (types.length > 0 ? label('union', join(' | ', types)) : 'never');

const helped = (name: string, type: Code): Typed => ({ schema: [use(name), '()'], type });

export function typed(type: Type, scope: Scope): Typed {
  switch (type.kind) {
    case 'any':
      return { schema: 'z.unknown()', type: 'unknown' };
    case 'null':
      return { schema: 'z.null()', type: 'null' };
    case 'bool':
      return { schema: 'z.boolean()', type: 'boolean' };
    case 'int':
      return type.range === 'safe' ? { schema: 'z.int()', type: 'number' } : helped('wideInt', 'number');
    case 'float':
      return { schema: 'z.number()', type: 'number' };
    case 'string':
      return { schema: 'z.string()', type: 'string' };
    case 'numeric-string':
      return type.number === 'int' ? helped('integerString', 'bigint') : helped('numberString', 'number');
    case 'timestamp':
      return helped(timeHelpers[type.spelling], 'Date');
    case 'json-string': {
      const inner = typed(type.type, scope);
      return { ...inner, schema: call(use('jsonString'), inner.schema) };
    }
    case 'custom':
      return customTyped(type, scope);
    case 'nullable': {
      const inner = typed(type.type, scope);
      return { schema: [inner.schema, '.nullable()'], type: either([inner.type, 'null']) };
    }
    case 'list': {
      const item = typed(type.item, scope);
      const isUnion = typeof item.type === 'object' && 'label' in item.type;
      return { schema: call('z.array', item.schema), type: isUnion ? code`(${item.type})[]` : [item.type, '[]'] };
    }
    case 'tuple':
      return tupleOf(type.items.map((item) => typed(item, scope)));
    case 'dict':
      return dictTyped(type, scope);
    case 'parameter':
      return scope.parameter(type.name);
    case 'ref':
      return referenceTyped(type, scope);
  }
}

export function tupleOf(items: Typed[]): Typed {
  return {
    schema: hugged('z.tuple', array(items.map(({ schema }) => schema))),
    type: array(items.map(({ type }) => type)),
  };
}

export function literals(values: Scalar[]): Typed {
  const written = values.map((value) => literal(value));
  return { schema: hugged('z.literal', written.length === 1 ? written : array(written)), type: either(written) };
}

function dictTyped(type: Type & { kind: 'dict' }, scope: Scope): Typed {
  const value = typed(type.value, scope);
  const schema = call('z.record', type.keys ? [use('integerKey'), '()'] : 'z.string()', value.schema);
  // `Record` would make a recursive alias circular.
  return {
    schema: type.emptyAsList ? call(use('emptyAsList'), schema) : schema,
    type: code`{ [key: ${type.keys ? 'number' : 'string'}]: ${value.type} }`,
  };
}

function customTyped(type: Type & { kind: 'custom' }, scope: Scope): Typed {
  const custom = customOf(type, 'zod');
  if (!custom) return typed(type.wire, scope);
  const schema = custom.decoder ?? call(code`${use('branded')}<${custom.type}>`, typed(type.wire, scope).schema);
  return {
    schema: custom.encoder === undefined ? schema : call(use('encodedBy'), schema, custom.encoder),
    type: /^[\w$.]+$/.test(custom.type) ? custom.type : label('union', custom.type),
  };
}

function referenceTyped({ name, args = [] }: Type & { kind: 'ref' }, scope: Scope): Typed {
  const given = args.map((arg) => typed(arg, scope));
  const type = [use(scope.typeName(name)), angled(given.map((arg) => arg.type))];
  const named = use(scope.schemaName(name));
  const schema = given.length > 0 ? call(named, ...given.map((arg) => arg.schema)) : named;
  if (scope.position(name) < scope.position(scope.declaration.name)) return { schema, type };
  // The return type ends the compiler's inference here, which would otherwise run in a circle.
  return { schema: code`z.lazy((): z.ZodType<${type}> => ${schema})`, type };
}

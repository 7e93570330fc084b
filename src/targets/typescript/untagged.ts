import { freeName } from '../../model/free-names.js';
import type { Declaration, Type, UnionDeclaration, Variant } from '../../model/model.js';
import { inlineRecord, instantiate, recordOf } from '../../model/resolve.js';
import { openEnumType, untaggedType } from '../../model/variants.js';
import { type Code, code, indented, join } from '../shared/code.js';
import { print } from '../shared/printer.js';
import { byKind } from './by-kind.js';
import { usersType } from './context.js';
import { helperRef } from './helpers/helpers.js';
import { propertiesOf } from './records.js';
import type { Scope, Writer } from './scope.js';
import { braces, object, objectType, quoted, returning, when } from './syntax.js';
import { decoded, decoderOf, encoded, returningValue, typeCode } from './types.js';

/**
 * `string | Step[]`. An encoder has to find out which variant it holds, and where no test of the value can tell it,
 * each variant is labelled: `{ kind: "Steps"; value: Step[] }`.
 */
export function untaggedWriter(union: UnionDeclaration, scope: Scope, bareType: typeof typeCode): Writer {
  const tests = scope.options.typesOnly ? [] : testsFor(union, scope, [union.name]);
  if (!tests) return labelledWriter(union, scope);
  const payloads = union.variants.map(untaggedType);
  return {
    alternatives: () => [
      ...union.variants.map((variant) => ({ ...variant, code: bareType(untaggedType(variant), scope) })),
      ...(union.open ? [{ code: 'unknown' }] : []),
    ],
    decoder: () =>
      byKind(union, scope, {
        decoded: (variant) => decoded(untaggedType(variant), 'json', scope),
        decoder: (variant) => decoderOf(untaggedType(variant), scope),
      }),
    encoder() {
      const left = payloads.filter((payload) => !tests.some((test) => test.payload === payload));
      const last = left.find(scope.converts);
      return [
        ...tests.map(({ payload, test }) => when(test, [returning(encoded(payload, 'value', scope))])),
        last ? returning(encoded(last, 'value', scope)) : returningValue(scope),
      ];
    },
  };
}

function labelledWriter(union: UnionDeclaration, scope: Scope): Writer {
  const name = freeName('Unknown', new Set(union.variants.map((variant) => variant.name)));
  const other: Variant = { name, tag: [], payload: { kind: 'any' }, doc: 'Any other value, kept whole.' };
  const variants = union.open ? [...union.variants, other] : union.variants;
  const members = (variant: Variant, value: Code): Code[] => [`kind: ${quoted(variant.name)}`, ['value: ', value]];
  return {
    alternatives: () =>
      variants.map((each) => ({ ...each, code: objectType(members(each, typeCode(untaggedType(each), scope))) })),
    decoder() {
      const labelled = (each: Variant): Code => object(members(each, decoded(untaggedType(each), 'json', scope)));
      return byKind({ ...union, variants }, scope, {
        decoded: labelled,
        decoder: (each) => code`(json) => (${labelled(each)})`,
      });
    },
    encoder() {
      const clauses = variants.map((each) => [
        `case ${quoted(each.name)}:`,
        indented([returning(encoded(untaggedType(each), 'value.value', scope))]),
      ]);
      return [['switch (value.kind) ', braces(clauses)]];
    },
  };
}

/** What a value can be at run time. An object's `keys` are left out when it may have any. */
type RuntimeType = { is: keyof typeof kindTests | 'anything'; keys?: string[] };

const kindTests = {
  null: 'value === null',
  boolean: 'typeof value === "boolean"',
  number: 'typeof value === "number"',
  string: 'typeof value === "string"',
  bigint: 'typeof value === "bigint"',
  date: 'value instanceof Date',
  array: 'Array.isArray(value)',
  object: code`${helperRef('isObject')}(value)`,
};

/** `isObject` does not narrow to an interface. */
const objectTest = '(typeof value === "object" && value !== null && !Array.isArray(value))';

type Test = { payload: Type; test: Code };

/** Tests that set variants apart one by one, until those left are one, or are all their own JSON. */
function testsFor(union: UnionDeclaration, scope: Scope, within: string[]): Test[] | undefined {
  if (union.open) return undefined;
  const tests: Test[] = [];
  let left = union.variants.map(untaggedType);
  while (left.length > 1 && left.some(scope.converts)) {
    const candidates = [...left.filter(scope.converts), ...left.filter((payload) => !scope.converts(payload))];
    const [found] = candidates.flatMap((payload): Test[] => {
      const others = left.toSpliced(left.indexOf(payload), 1).flatMap((other) => runtimeTypesOf(other, scope, within));
      const test = testFor(payload, others, scope, within);
      return test ? [{ payload, test }] : [];
    });
    if (!found) return undefined;
    tests.push(found);
    left = left.filter((payload) => payload !== found.payload);
  }
  return tests;
}

function testFor(payload: Type, others: RuntimeType[], scope: Scope, within: string[]): Code | undefined {
  const kinds = [...new Set(runtimeTypesOf(payload, scope, within).map(({ is }) => is))];
  const testable = kinds.filter((kind) => kind !== 'anything');
  // To `typeof`, a date is an object too.
  const rivals = others.filter(
    ({ is }) => is === 'anything' || kinds.includes(is) || (is === 'date' && kinds.includes('object')),
  );
  if (rivals.length === 0 && testable.length === kinds.length && kinds.length > 0) {
    const checks = testable.map((kind) =>
      kind === 'object' && scope.options.interfaces ? objectTest : kindTests[kind],
    );
    return join(' || ', checks);
  }
  const record = recordOf(scope.model, payload);
  const marker = (record ? propertiesOf(record, scope).properties : []).find(
    ({ name, optional }) => !optional && rivals.every(({ keys }) => keys?.includes(name) === false),
  );
  return marker && code`${helperRef('hasKey')}<${print(typeCode(payload, scope))}>(value, ${quoted(marker.name)})`;
}

const scalarTypes = { null: 'null', bool: 'boolean', int: 'number', float: 'number', string: 'string' } as const;
const plainTypes = { ...scalarTypes, timestamp: 'date', list: 'array', tuple: 'array', dict: 'object' } as const;

function runtimeTypesOf(type: Type, scope: Scope, within: string[]): RuntimeType[] {
  switch (type.kind) {
    case 'any':
    case 'parameter':
      return [{ is: 'anything' }];
    case 'custom':
      return usersType(type) ? [{ is: 'anything' }] : runtimeTypesOf(type.wire, scope, within);
    case 'numeric-string':
      return [{ is: type.number === 'int' ? 'bigint' : 'number' }];
    case 'json-string':
      return runtimeTypesOf(type.type, scope, within);
    case 'nullable':
      return [{ is: 'null' }, ...runtimeTypesOf(type.type, scope, within)];
    case 'ref':
      if (within.includes(type.name)) return [{ is: 'anything' }];
      return declaredRuntimeTypes(instantiate(scope.model, type), scope, [...within, type.name]);
    default:
      return [{ is: plainTypes[type.kind] }];
  }
}

function declaredRuntimeTypes(declaration: Declaration, scope: Scope, within: string[]): RuntimeType[] {
  const ofScalar = (value: unknown): RuntimeType => ({
    is: value === null ? 'null' : (typeof value as RuntimeType['is']),
  });
  if (declaration.kind === 'alias') return runtimeTypesOf(declaration.type, scope, within);
  if (declaration.kind === 'enum') {
    const types = declaration.cases.map(({ value }) => ofScalar(value));
    return declaration.open && !openEnumType(declaration) ? [{ is: 'anything' }] : types;
  }
  if (declaration.kind === 'record') {
    const { properties, restName } = propertiesOf(declaration, scope);
    const keys = [...scope.fixedKeys(declaration).keys(), ...properties.map(({ name }) => name), restName];
    return [{ is: 'object', keys }];
  }
  const { tagging, variants, open } = declaration;
  switch (tagging.kind) {
    case 'pair':
      return [{ is: 'array' }];
    case 'wrapper':
      return [{ is: 'object' }, ...variants.flatMap(({ tag, payload }) => (payload ? [] : tag.map(ofScalar)))];
    case 'untagged':
      if (!testsFor(declaration, scope, within)) return [{ is: 'object', keys: ['kind', 'value'] }];
      return variants.flatMap((variant) => runtimeTypesOf(untaggedType(variant), scope, within));
    case 'field': {
      const keys = variants.flatMap((variant) => {
        const record = inlineRecord(scope.model, declaration, variant);
        return record
          ? declaredRuntimeTypes(record, scope, within).flatMap((each) => each.keys ?? [])
          : (variant.contents ?? []);
      });
      return [open ? { is: 'object' } : { is: 'object', keys: [...tagging.keys, ...keys] }];
    }
  }
}

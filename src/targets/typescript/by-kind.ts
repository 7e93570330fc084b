// The decoder of an untagged union. It looks at the kind of the JSON first, since a decoder that fails is slow.
import { best, groupBy } from '../../model/collections.js';
import type { UnionDeclaration, Variant } from '../../model/model.js';
import { presenceOf } from '../../model/records.js';
import { recordOf, selfOf } from '../../model/resolve.js';
import { untaggedType } from '../../model/variants.js';
import { type Code, code, join } from '../shared/code.js';
import { type JsonKind, jsonKinds, variantsByKind } from '../shared/json-kinds.js';
import { listInWords } from '../shared/text.js';
import { helperRef } from './helpers/helpers.js';
import type { Scope } from './scope.js';
import { array, call, literal, quoted, returning, when } from './syntax.js';
import { typeCode } from './types.js';

const kinds: Record<JsonKind, { test: Code; inWords: string }> = {
  null: { test: 'json === null', inWords: 'null' },
  bool: { test: 'typeof json === "boolean"', inWords: 'a boolean' },
  number: { test: 'typeof json === "number"', inWords: 'a number' },
  string: { test: 'typeof json === "string"', inWords: 'a string' },
  array: { test: 'Array.isArray(json)', inWords: 'an array' },
  object: { test: code`${helperRef('isObject')}(json)`, inWords: 'an object' },
};

/** A variant's decoding of `json`, as an expression and as a function. */
type Decoding = { decoded: (variant: Variant) => Code; decoder: (variant: Variant) => Code };

export function byKind(union: UnionDeclaration, scope: Scope, { decoded, decoder }: Decoding): Code[] {
  const taken = variantsByKind(scope.model, union);
  const groups = [...groupBy(taken, ([, variants]) => JSON.stringify(variants.map(({ name }) => name))).values()];
  const attempt = (variants: Variant[]): Code => {
    const [only] = variants;
    if (only && variants.length === 1) return decoded(only);
    const keys = markersOf(variants, scope);
    const args = [array(variants.map(decoder)), ...(keys.some((key) => key !== null) ? [literal(keys)] : [])];
    return call(code`${helperRef('firstOf')}<${typeCode(selfOf(union), scope)}>`, 'json', ...args);
  };
  const arms = groups
    .toSorted((a, b) => a.length - b.length)
    .map((group) => ({
      tests: group.map(([kind]) => kinds[kind].test),
      body: returning(attempt(group[0]?.[1] ?? [])),
    }));
  const expectation = quoted(
    listInWords(
      taken.map(([kind]) => kinds[kind].inWords),
      'or',
    ) || 'nothing',
  );
  const last = taken.length === jsonKinds.length ? arms.pop()?.body : undefined;
  return [
    ...arms.map(({ tests, body }) => when(join(' || ', tests), [body])),
    last ?? ['throw ', call(helperRef('expected'), expectation, 'json'), ';'],
  ];
}

/** For each variant that is a record, the key that it requires and the fewest others have. */
function markersOf(variants: Variant[], { model }: Scope): (string | null)[] {
  const records = variants.map((variant) => recordOf(model, untaggedType(variant)));
  const holders = (key: string): number => records.filter((each) => each?.fields.some((f) => f.key === key)).length;
  return records.map((record) => {
    const required = record?.ignoreCase ? [] : record?.fields.filter((field) => presenceOf(field).kind === 'required');
    return best(required ?? [], ({ key }) => -holders(key))?.key ?? null;
  });
}

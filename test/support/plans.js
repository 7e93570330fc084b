import fc from 'fast-check';
import { tagBranch } from '../../src/profile/branch-key.js';

export const noPlan = { slots: [{}], layouts: [] };

export const single = (layout) => ({ routing: { kind: 'single' }, branches: new Map([['', layout]]) });

export const tagged = (key, branches) => ({
  routing: { kind: 'tagged', keys: [key] },
  branches: new Map(Object.entries(branches).map(([tag, layout]) => [tagBranch([tag]), layout])),
});

export const layout = (fields, rest) => ({
  fields: new Map(Object.entries(fields)),
  ...(rest !== undefined && { rest }),
});

/** Every value lands in the one slot. */
export const allInOne = {
  slots: [{ objects: single(0), arrays: { kind: 'list', item: 0 } }],
  layouts: [layout({}, 0)],
};

const keys = ['t', 'a', 'b', 'A', 'é'];
const scalars = ['"x"', '"y"', '"\\u0078"', '"12"', `"${'long '.repeat(30)}"`, '1', '-7', '2.5', '1.0', 'true', 'null'];

/** Text from few keys and values, so that random plans match it, with duplicate keys now and then. */
export const documentText = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, fc.constantFrom(...scalars), tie('object'), tie('array')),
  array: fc.array(tie('value'), { maxLength: 3 }).map((items) => `[${items.join(',')}]`),
  object: fc
    .array(fc.tuple(fc.constantFrom(...keys), tie('value')), { maxLength: 4 })
    .map((members) => `{${members.map(([key, value]) => `"${key}":${value}`).join(', ')}}`),
})).value;

const size = 6;
const index = fc.nat(size - 1);
const mapOf = (names) =>
  fc.array(fc.tuple(fc.constantFrom(...names), index), { maxLength: 3 }).map((pairs) => new Map(pairs));
const rarely = fc.constantFrom(undefined, undefined, undefined, undefined, undefined, true);
const tags = ['x', 'y', 1, null, { absent: true }].map((tag) => tagBranch([tag]));

const objects = fc.oneof(
  fc.constant(undefined),
  index.map(single),
  mapOf(tags).map((branches) => ({ routing: { kind: 'tagged', keys: ['t'] }, branches })),
  fc.constant({ routing: { kind: 'tagged', keys: ['t', 'a'] }, branches: new Map() }),
  mapOf(['a', 'b', '']).map((branches) => ({ routing: { kind: 'marked', markers: ['a', 'b'] }, branches })),
);

const arrays = fc.oneof(
  fc.constant(undefined),
  index.map((item) => ({ kind: 'list', item })),
  fc.array(index, { minLength: 1, maxLength: 2 }).map((positions) => ({ kind: 'tuple', positions })),
  mapOf(tags).map((branches) => ({ kind: 'pair', branches })),
);

const exactly = { minLength: size, maxLength: size };

export const randomPlan = fc.record({
  slots: fc.array(
    fc.record({ objects, arrays, opaque: rarely, thin: rarely, exact: rarely, spellings: rarely }),
    exactly,
  ),
  layouts: fc.array(
    fc.record({
      fields: mapOf(['t', 'a', 'b', 'é']),
      rest: fc.option(index, { nil: undefined, freq: 2 }),
      ignoreCase: rarely,
    }),
    exactly,
  ),
});

/** A copy with maps as lists, so that their order is compared too, and without the named properties. */
export function comparable(value, ...without) {
  if (value instanceof Map) return [...value].map(([key, inner]) => [key, comparable(inner, ...without)]);
  if (Array.isArray(value)) return value.map((inner) => comparable(inner, ...without));
  if (value === null || typeof value !== 'object') return value;
  const kept = Object.entries(value).filter(([key, inner]) => inner !== undefined && !without.includes(key));
  return Object.fromEntries(kept.map(([key, inner]) => [key, comparable(inner, ...without)]));
}

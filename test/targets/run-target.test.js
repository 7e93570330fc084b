import { expect, test } from 'vitest';
import { runTarget } from '../../src/targets/run-target.js';
import { any, bool, int, list, model, optional, record, ref, union, variant } from '../support/model-builders.js';

/** What a target of a user's own is handed. */
function handed(source, options) {
  const target = { name: 'mine', generate: (given) => ({ files: given.declarations, warnings: [] }) };
  const { files: declarations, warnings } = runTarget(target, source, options);
  return { declarations, warnings };
}

const untagged = (name, payloads) =>
  union(
    name,
    'untagged',
    Object.entries(payloads).map(([each, payload]) => variant(each, [], payload)),
  );

test('any target gets the model opened, and with empty defaults', () => {
  const source = model(record('Task', [optional('done', bool)]));
  expect(handed(source, {}).declarations).toEqual(source.declarations);
  expect(handed(source, { open: true, absentIsEmpty: true }).declarations).toEqual([
    record('Task', [optional('done', bool, { default: false })], { rest: any }),
  ]);
});

test('records that only being closed tells apart stay closed, and their union opens', () => {
  const closed = (name, key) => record(name, [optional(key, int)], { closed: true });
  const source = model(untagged('Either', { A: ref('A'), B: ref('B') }), closed('A', 'a'), closed('B', 'b'));
  const [either, ...records] = handed(source, { open: true }).declarations;
  expect(either.open).toBe(true);
  expect(records).toEqual(source.declarations.slice(1));
});

test('an open variant of a union of kinds is tried last, and one that hides another is named', () => {
  const tagged = (name, tagging) => union(name, tagging, [variant('Go', ['go'], int)]);
  const mixed = untagged('Mixed', { Object: ref('Wrapped'), Pair: ref('Paired'), List: list(int) });
  const source = model(mixed, tagged('Wrapped', 'wrapper'), tagged('Paired', 'pair'));
  const { declarations, warnings } = handed(source, { open: true });
  expect(declarations[0].variants.map(({ name }) => name)).toEqual(['List', 'Object', 'Pair']);
  expect(declarations[0].open).toBeUndefined();
  expect(warnings).toEqual(['In Mixed, the open Object keeps any value as unknown, so none is read as Pair.']);
});

test.each([
  [{ open: true, strict: true }, 'An open decoder keeps unknown keys, and a strict one rejects them.'],
  [{ open: true, typesFrom: 'Api' }, '--open changes types, and this code imports yours from Api.'],
])('refuses %o', (options, message) => {
  expect(() => handed(model(record('Task', [])), options)).toThrow(message);
});

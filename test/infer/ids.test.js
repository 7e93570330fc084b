import { expect, test } from 'vitest';
import { times } from '../support/lists.js';
import { analysisOf, cycle, shapeOf } from './support.js';

const orders = times(60, (i) => ({
  id: i,
  userId: cycle(['ann', 'bob'], i),
  payer: { userId: cycle(['c3a1f5e2-0b7d-4c1e-9a55-0d6f2b8e7c41', null], i) },
  price: i + 0.5,
}));

test('distinct ids with one name are one type, and are never taken for an enum', async () => {
  const nodes = { '$.id': { distinct: true }, '$..userId': { distinct: true, name: 'UserId' } };
  const analysis = await analysisOf(orders, nodes);
  expect(shapeOf(analysis)).toEqual([
    'Root = {id: Id, userId: UserId, payer: Payer, price: float}',
    'Id = int',
    'UserId = string',
    'Payer = {userId: UserId | null}',
  ]);
  expect(analysis.model.declarations.filter(({ distinct }) => distinct).map(({ name }) => name)).toEqual([
    'Id',
    'UserId',
  ]);
  expect(analysis.warnings).toEqual([]);
});

test.each([
  [{ '$.price': { distinct: true } }, 'Only a string or an integer can be distinct.'],
  [{ '$.payer': { keys: 'int' } }, 'Only a dict with no fixed keys can have integer keys.'],
])('%j has no effect, and says so', async (nodes, message) => {
  expect((await analysisOf(orders, nodes)).warnings).toMatchObject([{ message }]);
});

const intKeys = { $: { as: 'dict', keys: 'int' } };

test('a dict can have integer keys', async () => {
  const { model, contradictions, warnings } = await analysisOf([{ 0: 'a', '-7': 'b' }], intKeys);
  expect(model.declarations[0].type).toMatchObject({ kind: 'dict', keys: 'int' });
  expect([...contradictions, ...warnings]).toEqual([]);
});

test.each(['a', '07', '-0', '+1', '1.0', '', '1234567890123456'])('the key "%s" is no integer key', async (key) => {
  const { contradictions } = await analysisOf([{ 1: 1, [key]: 2 }], intKeys);
  expect(contradictions[0].problem.message).toMatch(/"keys": "int", but the key .* is no plain integer/);
});

test('says so when there are too many keys to check them all', async () => {
  const { warnings } = await analysisOf([Object.fromEntries(times(2000, (i) => [i, i]))], intKeys);
  expect(warnings).toMatchObject([{ message: expect.stringMatching(/^Only 256 of about [\d,]+ keys here were/) }]);
});

test('a dict that is [] when empty keeps string keys, and says so', async () => {
  const nodes = { '$..stock': { emptyAsList: true }, '$.stock': { keys: 'int' } };
  const samples = times(40, (i) => ({ stock: i % 4 ? { [1000 + i]: 1, [2000 + i]: 2 } : [] }));
  const { model, warnings } = await analysisOf(samples, nodes);
  expect(model.declarations[0].fields[0].type).toEqual({ kind: 'dict', value: expect.anything(), emptyAsList: true });
  expect(warnings).toMatchObject([{ message: 'A dict that is [] when empty keeps its keys as strings.' }]);
});

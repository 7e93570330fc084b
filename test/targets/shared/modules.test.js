import { expect, test } from 'vitest';
import { loadTarget } from '../../../src/targets/registry.js';
import { alias, int, list, model, ref } from '../../support/model-builders.js';

const shop = model(alias('Ids', list(ref('Id')), { module: 'Order' }), alias('Id', int, { module: 'Customer' }));

const split = async (target, module) => (await loadTarget(target)).generate(shop, { module, splitModules: true });

test.each([
  ['typescript', ['api-shop.ts', 'customer.ts', 'decoding.ts']],
  ['json-schema', ['api-shop.schema.json', 'customer.schema.json']],
  ['haskell', ['Api/Shop.hs', 'Customer.hs']],
  ['zod', ['api-shop.ts', 'customer.ts']],
  ['python', ['api_shop.py', 'customer.py', '_support.py']],
  ['go', ['apishop.go', 'customer.go', 'support.go']],
  ['swift', ['ApiShop.swift', 'Customer.swift']],
])("%s gives the name that is asked for to the root's module", async (target, paths) => {
  const { files, warnings } = await split(target, 'Api.Shop');
  expect(files.map(({ path }) => path)).toEqual(paths);
  expect(warnings).toEqual([]);
});

test("the root's module joins another whose name it is given", async () => {
  const { files } = await split('haskell', 'Customer');
  expect(files).toEqual([{ path: 'Customer.hs', text: expect.stringContaining('( Ids\n  , Id\n') }]);
});

test('Haskell modules that would have one name are numbered', async () => {
  const { files } = await split('haskell', 'customer');
  expect(files.map(({ path }) => path)).toEqual(['Customer.hs', 'Customer2.hs']);
  expect(files[0].text).toContain('import Customer2\n');
});

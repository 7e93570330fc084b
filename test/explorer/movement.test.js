import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { areasOf } from '../../src/explorer/state/areas.js';
import { commands } from '../../src/explorer/state/commands/commands.js';
import { Driver } from './support/drive.js';
import { analysisOf, field, record, shop, shopPlaces, strings } from './support/shop.js';

describe('the row that keys end on', () => {
  test.each([
    ['j', '$.owner'],
    ['down down up', '$.owner'],
    ['k', '$'],
    ['G', '$.name'],
    ['end j', '$.name'],
    ['G g', '$'],
    ['G home', '$'],
    ['page-down', '$.name'],
    ['ctrl-d ctrl-u', '$'],
    ['j l', '$.owner'],
    ['j l l', '$.owner.home'],
    ['j right right left', '$.owner'],
    ['j l h j', '$.items'],
    ['j space j', '$.owner.home'],
    ['j space space j', '$.items'],
    ['G l', '$.name'],
    ['3 j J', '$.items'],
    ['3 j J K', '$.owner'],
    ['3 jj JJ', '$.items'],
    ['3 jj K', '$.owner'],
    ['G J', '$.name'],
    ['3 jjj 1', '$.owner'],
    ['9 jjjj l l', '$.owner.work.city'],
    ['jjj ll j ll j ll j', '$.category.parent.parent.parent'],
    ['/city enter', '$.owner.home.city'],
    ['/name enter', '$.name'],
    ['/name enter n', '$.category.name'],
    ['/name enter n n', '$.name'],
    ['/name enter N', '$.category.name'],
    ['/ink enter', '$.items.*<kind=pen>.ink'],
    ['/pen enter', '$.items.*<kind=pen>'],
    ['/pen enter n', '$.status'],
    ['/address enter n', '$.owner.work'],
    ['/lisb enter', '$.owner.home.city'],
    ['/東京 enter', '$.owner.home.city'],
    ['/sku-2 enter', '$.items'],
    ['/$.items.* enter', '$.items.*'],
    ['/$.owner.work.city enter', '$.owner.work.city'],
    ['/$.category.parent.parent.name enter', '$.category.parent.parent.name'],
    ['j /$.owner.work.cit enter', '$.owner'],
    ['/city enter g / enter', '$.owner.home.city'],
    ['j /nowhere enter', '$.owner'],
    ['j /city escape', '$.owner'],
    ['/citx backspace y enter', '$.owner.home.city'],
    [']', '$.items'],
    [']]', '$.status'],
    [']]]', '$.items'],
    ['[', '$.status'],
    ['R j right', '$.status'],
    ['R j escape', '$'],
    ['T jj enter', '$.owner.home'],
    ['? jjj escape', '$'],
    ['z jjj z j', '$.owner'],
    ['R j z jj escape right', '$.status'],
    ['R j ? escape right', '$.status'],
    ['? ] j', '$.category'],
  ])('%s: %s', (keys, path) => {
    expect(new Driver().press(keys).path).toBe(path);
  });
});

test('a key that acts on the row closes help first', () => {
  expect(new Driver().press('j ? x').state.fullScreen).toBeUndefined();
});

test('the first tree opens as many whole levels as fit', () => {
  const deepest = (rows) => Math.max(...new Driver({ rows, depth: 0 }).state.tree.rows.map(({ depth }) => depth));
  expect([deepest(12), deepest(16), deepest(40)]).toEqual([1, 2, 4]);
});

test('a later analysis opens as many levels as fit, until the user has moved or folded', () => {
  const glimpse = analysisOf({ $: record('Shop', 1, []) });
  const rowsAfter = (keys, first) =>
    new Driver({ analysis: first, depth: 0 }).press(keys).receive(shop).state.tree.rows;
  expect(rowsAfter('', glimpse)).toHaveLength(shop.places.size);
  expect(rowsAfter('space', shop)).toHaveLength(1);
  expect(rowsAfter('j', analysisOf({ $: shopPlaces.$, '$.name': shopPlaces['$.name'] }))).toHaveLength(6);
});

test('unfolding to a depth opens a shared or recursive type once', () => {
  expect(new Driver().press('9').state.tree.rows).toHaveLength(shop.places.size);
});

test('the cursor stays on its node as the tree changes, and returns to one that comes back', () => {
  const driver = new Driver().press('/city enter');
  const reordered = record('Shop', 1000, shopPlaces.$.children.toReversed());
  expect(driver.receive(analysisOf({ ...shopPlaces, $: reordered })).path).toBe('$.owner.home.city');
  expect(driver.receive(analysisOf({ ...shopPlaces, '$.owner.home': undefined })).path).toBe('$.owner');
  expect(driver.receive(shop).path).toBe('$.owner.home.city');
});

test('keys pressed before the first tree act on it', () => {
  const driver = new Driver({ analysis: null }).press('/owner enter r Boss enter q');
  expect(driver.effects).toEqual([]);
  driver.receive(shop, null);
  expect(driver.nodes).toEqual({ '$.owner': { name: 'Boss' } });
  expect(driver.effects.slice(0, 2).map(({ kind }) => kind)).toEqual(['edit', 'quit']);
});

test.each(['q', 'jj ctrl-c'])('%s quits before the first tree', (keys) => {
  expect(new Driver({ analysis: null }).press(keys).effects).toEqual([{ kind: 'quit' }]);
});

test('pasted text goes into a prompt, and is never taken for commands', () => {
  const paste = { kind: 'paste', text: 'city' };
  expect(new Driver().press('j').send({ kind: 'paste', text: 'dxq' }).effects).toEqual([]);
  expect(new Driver().press('/').send(paste).press('enter').path).toBe('$.owner.home.city');
});

test('moving among 50,000 fields that lead to one place reuses the rows', () => {
  const fields = Array.from({ length: 50_000 }, (_, index) => field(`k${index}`, '$.k0', 1));
  const driver = new Driver({ analysis: analysisOf({ $: record('Wide', 1, fields), '$.k0': strings({ a: 1 }) }) });
  const { rows } = driver.state.tree;
  expect(driver.press('G k page-up page-down').path).toBe('$.k49998');
  expect(driver.state.tree.rows).toBe(rows);
  expect(driver.press('/k777 enter').path).toBe('$.k777');
});

test('no key has two usual meanings, and a meaning for one screen comes before the usual one', () => {
  const keys = commands.flatMap((command) => (command.when ? [] : command.keys));
  expect(keys).toEqual([...new Set(keys)]);
  expect(commands.findLastIndex(({ when }) => when)).toBeLessThan(commands.findIndex(({ when }) => !when));
});

test('whatever is pressed, the cursor is on the screen', () => {
  const keys = commands.flatMap((command) => command.keys).filter((key) => key !== 'q');
  const property = fc.property(fc.array(fc.constantFrom(...keys), { minLength: 30, maxLength: 60 }), (pressed) => {
    const driver = new Driver({ columns: 60, rows: 14 });
    for (const key of pressed) {
      const { tree, size } = driver.send({ kind: 'key', key }).state;
      expect(tree.rows[tree.cursor]).toBeDefined();
      expect(tree.cursor - tree.top).toBeGreaterThanOrEqual(0);
      expect(tree.cursor - tree.top).toBeLessThan(areasOf(size).list.height);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

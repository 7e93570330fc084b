// A check's findings on the tree, the honesty of lists that are not complete, and the mouse.
import { stripVTControlCharacters } from 'node:util';
import { cleanup, render } from 'ink-testing-library';
import { afterEach, describe, expect, test } from 'vitest';
import { editorArguments } from '../../src/explorer/editor.js';
import { rowsOfFinding } from '../../src/explorer/state/findings/finding-rows.js';
import { Explorer } from '../../src/explorer/views/explorer.js';
import { pointedAt } from '../../src/explorer/views/screen/pointer.js';
import { Driver } from './support/drive.js';
import { shop } from './support/shop.js';

afterEach(cleanup);

const screenOf = ({ state }) => stripVTControlCharacters(render(<Explorer state={state} />).lastFrame());
const example = { file: 'a.json', line: 3, path: '$', value: '1' };
const finding = (kind, path, detail) => ({ kind, path, detail, count: 5, of: 5, example });
const checking = () => new Driver({ check: { subject: 'api.js', isRunning: true } });
const checked = (driver, ...findings) => driver.send({ kind: 'checked', result: { findings, output: '' } });

test.each([
  ['$.owner.work.city', undefined, ['$.owner.work.city'], false],
  ['$.category.parent.parent.name', undefined, ['$.category.parent.parent.name'], false],
  // The schema has a record where the tree has a union or a dict, or the reverse.
  ['$.items.*.ink', undefined, ['$.items.*<kind=pen>.ink'], false],
  ["$.items['sku-1']<kind=book>.pages", undefined, ['$.items.*<kind=book>.pages'], false],
  ['$.owner.*', undefined, ['$.owner.home', '$.owner.work'], false],
  ['$.owner<type=person>.home', undefined, ['$.owner.home'], false],
  ['$.items.*<Pen>.ink', undefined, ['$.items.*<kind=pen>.ink'], false],
  ['$.items.*', '<kind=pen>', ['$.items.*<kind=pen>'], false],
  ['$.items.*', '<kind=map>', ['$.items.*'], true],
  ['$.items.*', 'and others', ['$.items.*'], true],
  ['$.owner.home.street', undefined, ['$.owner.home'], true],
])('a finding at %s %s is on %j', (path, detail, paths, isInside) => {
  const found = rowsOfFinding(shop, finding(detail ? 'new-variant' : 'unread', path, detail));
  expect([found.rows.map((row) => row.path), found.isInside]).toEqual([paths, isInside]);
});

test('a row says its finding in a word, a folded row counts those under it, and } steps through them', () => {
  const driver = checked(
    checking(),
    finding('unread', '$.owner.work'),
    finding('lost', '$.owner.home.city'),
    finding('rejected', '$.status'),
    finding('removed', '$.coupon'),
  );
  expect(screenOf(driver)).toMatch(/Shop \(1 gone\)[\s\S]*Owner \(2 lost\)[\s\S]*status +String +rejected/);
  expect(['}', '}', '}', '{'].map((key) => driver.press(key).path)).toEqual([
    '$.status',
    '$.owner.work',
    '$.owner.home.city',
    '$.owner.work',
  ]);
  expect(screenOf(driver.press('l'))).toMatch(
    /Never read[\s\S]*owner +Owner {3}[\s\S]*work +Address ×2 +lost.*\n +city +String +lost/,
  );
});

test('the nulls that an encoder adds are one finding, and mark no field as new', () => {
  const driver = checked(checking(), finding('added', '$.status', 'null'), finding('added', '$.name', 'null'));
  expect(screenOf(driver)).toMatch(/1 changed[\s\S]*Shop +changed.*10 of 10[\s\S]*as null, at 2/);
  expect(screenOf(driver)).not.toContain('new');
});

test('"nothing found" shows only after a check that has ended well', () => {
  const driver = checking().press('F');
  const says = () => /checking…|check failed|nothing found/.exec(screenOf(driver))?.[0];
  expect(says()).toBe('checking…');
  checked(driver);
  expect(says()).toBe('nothing found');
  driver.send({ kind: 'checking' });
  expect([says(), /nothing found/i.test(screenOf(driver))]).toEqual(['checking…', false]);
  driver.send({ kind: 'checked', result: { output: 'TYPE MISMATCH\n\u001b[2J' } });
  expect(says()).toBe('check failed');
  expect(screenOf(driver)).toMatch(/TYPE MISMATCH\s*\n.*\\u001b\[2J/);
});

test('"nothing found" does not stand alone when the check has warned', () => {
  const result = { findings: [], output: 'Warning: pattern is not checked' };
  expect(screenOf(checking().send({ kind: 'checked', result })).split('\n')[0]).toContain(
    'nothing found, with warnings',
  );
});

test.each([
  [finding('missing-field', '$.name'), 'Somewhere lack Shop.name', false],
  [finding('new-value', '$.status', '"closed"'), 'Have Shop.status = closed', false],
  [finding('changed-kind', '$.status'), 'Have Shop.status as an integer', false],
  [{ ...finding('lost', '$.status'), count: 1 }, 'Have Shop.status ─', true],
])('v on the finding %j lists its samples, or says that it lists more', (found, title, hasCaveat) => {
  const screen = screenOf(checked(new Driver({ check: { subject: 's' }, columns: 160 }), found).press('F v'));
  expect([screen.includes(title), screen.includes('need not all')]).toEqual([true, hasCaveat]);
});

test('a search that the tree cannot answer goes on in the samples', () => {
  expect(screenOf(new Driver({ columns: 160 }).press('/nowhere enter n'))).toContain(
    'Have "nowhere" in a key or value',
  );
});

describe('a list of samples', () => {
  const progress = { from: 0, added: [], found: 0, searched: 40, hits: 0, unread: 2, done: 0.25, isComplete: false };
  const requests = (driver) => driver.effects.flatMap(({ request }) => request?.kind ?? []);

  test('that is stopped says so, and takes no more', () => {
    const driver = new Driver().press('/status enter v').send({ kind: 'samples', id: 1, progress }).press('escape');
    driver.send({ kind: 'samples', id: 1, progress: { ...progress, isComplete: true } });
    expect(screenOf(driver)).toMatch(/0 so far, stopped at 25%[\s\S]*the first 40[\s\S]*2 documents could not/);
    expect([requests(driver), driver.press('escape').state.screen]).toEqual([['list', 'stop'], 'tree']);
  });

  test('ends its search when the user goes elsewhere, and starts it again when the files change', () => {
    expect(requests(new Driver().press('j v T'))).toEqual(['list', 'stop']);
    const driver = new Driver().press('j v');
    expect(requests(driver.send({ kind: 'corpus', corpus: driver.state.corpus }))).toEqual(['list', 'list']);
  });
});

test('under a filter no number of the whole corpus passes for a filtered one, and no guidance changes', () => {
  const driver = new Driver().press('/status enter f').choose('= closed');
  expect(screenOf(driver)).toMatch(/filter: Shop.status = closed +counting…[\s\S]*status +String +… +100%/);
  expect(driver.press('escape').state.filters).toEqual([]);
  expect(driver.effects).toEqual([]);
});

describe.each([80, 120])('the mouse, at a width of %d', (columns) => {
  const use = (driver, mouse) => driver.send({ kind: 'mouse', mouse, pointed: pointedAt(driver.state, mouse) });
  const clickOn = (driver, text) => {
    const lines = screenOf(driver).split('\n');
    const row = lines.findIndex((line) => line.includes(text));
    return use(driver, { kind: 'click', row, column: lines[row].indexOf(text) });
  };

  test('selects a row, folds at its mark, and chooses a pane and an entry', () => {
    const driver = new Driver({ columns });
    expect(clickOn(driver, 'status').path).toBe('$.status');
    expect(screenOf(clickOn(driver, '▸ owner'))).toContain('home');
    expect(clickOn(driver, 'Examples').state.pane).toBe('examples');
    expect(clickOn(driver.press('T'), 'Category').state.entry).toBeGreaterThan(0);
  });

  test('scrolls the tree, and keeps the cursor in sight', () => {
    const driver = use(new Driver({ columns, rows: 14, depth: 9 }), { kind: 'wheel', rows: 3, row: 3, column: 5 });
    expect([driver.state.tree.top, driver.state.tree.cursor]).toEqual([3, 5]);
  });
});

test.each([
  ['/usr/bin/vi', ['+7', '/a b.json']],
  ['nvim -R', ['+call setcursorcharpos(7, 3)', '/a b.json']],
  ['"C:\\Program Files\\code.cmd" --wait', ['--goto', '/a b.json:7:3']],
  ['emacsclient -t', ['+7:3', '/a b.json']],
  ['barcode', ['+7', '/a b.json']],
])('%s is given %j', (editor, args) => {
  expect(editorArguments(editor, { file: '/a b.json', line: 7, column: 3 })).toEqual(args);
});

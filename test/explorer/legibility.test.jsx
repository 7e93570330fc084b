// What keeps the screen readable when the data is deep, long or lopsided.
import { stripVTControlCharacters } from 'node:util';
import { cleanup, render } from 'ink-testing-library';
import { afterEach, describe, expect, test } from 'vitest';
import { exitMessage } from '../../src/explorer/exit-message.js';
import { paneRequest } from '../../src/explorer/state/panes/requests.js';
import { Explorer } from '../../src/explorer/views/explorer.js';
import { Driver } from './support/drive.js';
import { analysisOf, field, record, shop, shopPlaces, strings } from './support/shop.js';

afterEach(cleanup);

const screenOf = ({ state }) => stripVTControlCharacters(render(<Explorer state={state} />).lastFrame());
const small = { columns: 80, rows: 24 };
const items = shopPlaces['$.items.*'];
const shopWith = (path, changes) => analysisOf({ ...shopPlaces, [path]: { ...shopPlaces[path], ...changes } });

describe('the tree', () => {
  test('keeps types in one column, and narrows the bars before it cuts a word', () => {
    const key = 'a_key_that_takes_up_half_of_the_screen';
    const analysis = analysisOf({
      $: record('Root', 2, [field('id', '$.id', 2), field(key, '$.long', 2), field('b', '$.b', 2)]),
      '$.id': strings({ a: 1, b: 1 }),
      '$.long': strings({ a: 1, b: 1 }),
      '$.b': record('ATypeWithARatherLongName', 2, []),
    });
    const rows = screenOf(new Driver({ analysis, ...small }))
      .split('\n')
      .slice(2, 6);
    expect(new Set(rows.map((row) => row.search(/[A-Z]/))).size).toBe(1);
    expect(rows.join('\n')).toMatch(new RegExp(`${key} +String[\\s\\S]*ATypeWithARatherLongName ███ 100%`));
  });

  test.each([40, 80, 100, 160])(
    'keeps that column at a width of %d, where keys and types cannot both fit',
    (columns) => {
      const [key, type] = [`start_${'long_'.repeat(16)}end`, `Start${'Long'.repeat(16)}End`];
      const analysis = analysisOf({
        $: record('Root', 2, [field('id', '$.id', 2), field(key, '$.long', 1, 2), field('b', '$.b', 2)]),
        '$.id': strings({ a: 1, b: 1 }),
        '$.long': strings({ a: 1 }),
        '$.b': record(type, 2, []),
      });
      const rows = screenOf(new Driver({ analysis, columns })).split('\n').slice(2, 6);
      expect(new Set(rows.map((row) => row.search(/[A-Z]/))).size).toBe(1);
      expect(rows[2]).toMatch(/ start\w*…\w*end\? String/);
      expect(rows[3]).toMatch(/ Sta\w*…\w*nd /);
    },
  );

  test('indents each level further, however deep it is unfolded', () => {
    const driver = new Driver({ columns: 100, rows: 40 }).press(`/parent enter ${'ll j '.repeat(18)}`);
    const indents = screenOf(driver)
      .split('\n')
      .map((row) => row.split('│')[0].indexOf('parent?'))
      .filter((indent) => indent >= 0);
    expect(indents.length).toBeGreaterThan(12);
    expect(indents.every((indent, index) => index === 0 || indent > indents[index - 1])).toBe(true);
  });

  test('shows the name given to a variant that has no fields', () => {
    const driver = new Driver({ analysis: shopWith('$.items.*<kind=pen>', { isBare: true, children: [] }) });
    expect(screenOf(driver.press('/pen enter'))).toMatch(/<pen> +no fields/);
    expect(screenOf(driver.press('r Empty enter'))).toMatch(/<pen> +Empty ✎/);
  });

  test('lists the commonest variant first, and marks one that only other uses have', () => {
    const [book, pen] = items.children;
    const analysis = shopWith('$.items.*', { children: [{ ...book, count: 0 }, pen] });
    expect(screenOf(new Driver({ analysis, depth: 3 }))).toMatch(/<pen> .*25%.*\n.*<book> .*not here/);
  });
});

test('an annotation is told from the nearest type, and a variant by the use of its union', () => {
  const told = (keys) => new Driver().press(keys).state.message.text;
  expect(told('/city enter x')).toBe('✎ Address.city  { "omit": true }');
  expect(told('/pen enter x')).toBe('✎ Shop.items.*<kind=pen>  { "omit": true }');
});

test('the table of fields says when its shares are of all the uses of a variant', () => {
  const [book, pen] = items.children;
  const analysis = shopWith('$.items.*', { children: [{ ...book, count: 5 }, pen] });
  expect(screenOf(new Driver({ analysis }).press('/* enter'))).toContain('Fields by variant (all uses)');
});

describe('the tag picker', () => {
  test('does not call the fields of a single object usual', () => {
    const variants = [
      { label: 'book', count: 30, fields: ['pages'] },
      { label: 'pen', count: 1, fields: ['ink', 'cap'] },
    ];
    const analysis = shopWith('$.items.*', { tagCandidates: [{ keys: ['kind'], values: 2, explains: 1, variants }] });
    expect(screenOf(new Driver({ analysis }).press('/* enter t'))).toMatch(
      /book +30 +pages *\n.*pen +1 +this one has ink, cap/,
    );
  });

  test('lists the present tag though it is no candidate', () => {
    const analysis = shopWith('$.items.*', { tagCandidates: items.tagCandidates.slice(1) });
    expect(screenOf(new Driver({ analysis }).press('/* enter t'))).toMatch(/❯ kind \(now\) +2 values.*\n.*shelf/);
  });

  test.each([
    [{ tagKeys: ['shelf'] }, {}, 'shelf (now)'],
    [{ tagKeys: undefined }, { '$.items.*': { as: 'union', tagging: 'wrapper' } }, 'The only key of each object (now)'],
  ])('opens on what tells the variants apart now: %j', (changes, nodes, label) => {
    const { dialog } = new Driver({ analysis: shopWith('$.items.*', changes), nodes }).press('/* enter t').state;
    expect(dialog.items[dialog.index].label).toBe(label);
  });
});

describe('problems', () => {
  const message = `${'word '.repeat(300)}end`;
  const invalid = [{ title: 'Invalid JSON', message, file: 'b.json' }];
  const warnings = [{ title: 'Duplicate keys', message: 'A key is there twice.' }];
  const open = () => new Driver(small).receive(shop, { invalid, invalidCount: 3, warnings }).press('!');

  test('a long one can be read to its end, and Esc returns to the list', () => {
    const driver = open();
    expect(screenOf(driver)).toContain('press z for');
    expect(screenOf(driver.press('z G'))).toMatch(/\bend *\n/);
    expect(screenOf(driver.press('escape'))).toContain('❯ Invalid JSON');
  });

  test('unlisted samples are counted apart from warnings, right under a short list', () => {
    expect(screenOf(open().press('j'))).toMatch(/Duplicate keys *\n─ Details[\s\S]*leaves out 2 invalid samples/);
  });
});

test('a long line of an example is cut beside the tree, and whole under z', () => {
  const driver = new Driver().press('/owner enter tab');
  const lines = ['{', `  "a": "${'long '.repeat(40)}end",`, '  "b": 1', '}'];
  const examples = paneRequest(driver.state).locations.map(({ offset }) => [`0:${offset}`, { file: 'a.json', lines }]);
  expect(screenOf(driver.send({ kind: 'examples', examples }))).toMatch(/"a": "long.*… *\n.*"b": 1/);
  expect(screenOf(driver.press('z'))).toContain('end",');
});

test('long values that start alike keep their ends in a chart', () => {
  const start = 'https://example.com/'.repeat(5);
  const analysis = shopWith('$.name', strings({ [`${start}one`]: 2, [`${start}two`]: 1 }));
  expect(screenOf(new Driver({ analysis }).press('G'))).toMatch(/https:.*….*\/one +█+ +2 .*\n.*https:.*\/two /);
});

test('d makes a record of a dict that has fixed keys too', () => {
  const children = [...shopPlaces['$.owner'].children, ...shopPlaces['$.items'].children];
  const driver = new Driver({ analysis: shopWith('$.owner', { children }) });
  expect(driver.press('j d').nodes).toEqual({ '$.owner': { as: 'record' } });
});

test('a match in a long value is quoted where it matches', () => {
  const analysis = shopWith('$.name', strings({ [`${'x'.repeat(90)} needle`]: 1 }));
  expect(new Driver({ analysis }).press('/needle enter').state.message.text).toMatch(/value …x+ needle$/);
});

test('a match in a key of a usual length is quoted whole', () => {
  const key = 'linear_history_requirement_enforcement_level';
  const analysis = analysisOf({ $: record('Root', 1, [field(key, '$.a', 1)]), '$.a': strings({ a: 1 }) });
  expect(new Driver({ analysis }).press('/linear_history enter').state.message.text).toBe(`Match 1 of 1: key ${key}`);
});

test('an export quotes its first warning, and counts the others', () => {
  const driver = new Driver().press('w enter enter');
  const result = { kind: 'written', warnings: ['First.', 'Second.', 'Third.'] };
  driver.send({ kind: 'exported', request: driver.effects.at(-1).request, result });
  expect(driver.state.message.text).toMatch(/^Wrote Shop\.elm\. Note: First\. .* 2 more warnings\.$/);
  expect(exitMessage(driver.status, { source: { samples: ['shop'] }, flags: [], target: 'elm' })).toContain(
    'holds 1 output.',
  );
});

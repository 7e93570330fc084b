import os from 'node:os';
import { describe, expect, test } from 'vitest';
import { annotationKeys } from '../../src/guidance/keys.js';
import { analysisOf as inferred } from '../infer/support.js';
import { times } from '../support/lists.js';
import { Driver } from './support/drive.js';
import { analysisOf, shop, shopPlaces, strings } from './support/shop.js';

const items = '$.items.*';
const pages = '$.items.*<kind=book>.pages';

/** Each row: the path, the keys and menu items (in capitals) pressed there, and the annotation that results. */
const table = [
  ['$.owner', ['d'], { as: 'dict' }],
  ['$.items', ['d'], { as: 'record' }],
  ['$.items', ['a'], { as: 'dict' }],
  ['$.status', ['e'], { as: 'enum' }],
  ['$.status', ['enter', 'Instead: an enum'], { as: 'enum' }],
  ['$.status', ['enter e'], { as: 'enum' }],
  ['$.status', ['x'], { omit: true }],
  ['$.owner', ['r Boss enter'], { name: 'Boss' }],
  ['$.owner', ['r tab s enter'], { name: 'Owners' }],
  [items, ['t j enter'], { as: 'union', tag: 'shelf' }],
  [items, ['t', 'Another field', 'a,b enter'], { as: 'union', tag: ['a', 'b'] }],
  [items, ['t', 'The only key'], { as: 'union', tagging: 'wrapper' }],
  [items, ['t', 'No tag: keys', 'a,b enter'], { as: 'union', tagging: 'untagged', markers: ['a', 'b'] }],
  [items, ['t', 'Not a union'], { as: 'record' }],
  [items, ['enter', 'Allow unknown'], { as: 'union', tag: 'kind', open: true }],
  [items, ['enter', 'Name the field of', 'data enter'], { as: 'union', tag: 'kind', contents: 'data' }],
  ['$.owner.work', ['m', 'Split'], { apart: true }],
  ['$.owner', ['m', 'With the type at', '$.category enter'], { sameAs: '$.category' }],
  ['$.items', ['enter', 'Make it a dict with', 'meta enter'], { as: 'dict', fields: ['meta'] }],
  [pages, ['enter', 'Make it a float'], { as: 'float' }],
  ['$.category.name', ['enter', 'Read it as a timestamp'], { as: 'timestamp' }],
  ['$.owner.home.city', ['enter', 'Read it as a number'], { as: 'numeric-string' }],
  ['$.status', ['enter', 'Make it a distinct'], { distinct: true }],
  ['$.items', ['enter', 'Read the keys as'], { as: 'dict', keys: 'int' }],
  ['$.items', ['enter', 'Read an empty array'], { emptyAsList: true }],
  ['$.owner', ['enter', 'Make it any'], { as: 'any' }],
  [
    '$.status',
    ['enter', 'Use my own elm', 'Url enter url enter enter A;B enter'],
    { as: 'custom', types: { elm: { type: 'Url', decoder: 'url', imports: ['A', 'B'] } } },
  ],
  ['$.status', ['enter', 'Rename the field', 'state enter'], { field: 'state' }],
  ['$.status', ['enter', 'Let it be absent'], { optional: true }],
  ['$.status', ['enter', 'Let it be null'], { nullable: true }],
  ['$.name', ['enter', 'Give it a default', 'null enter'], { default: null }],
  ['$.name', ['enter', 'Treat null as absent'], { nullIsAbsent: true }],
  ['$.owner', ['enter', 'Ignore the case'], { ignoreCase: true }],
  ['$.owner', ['enter', 'Write a comment', 'who space quits enter'], { doc: 'who quits' }],
  ['$.owner', ['enter', 'Deprecate', 'enter'], { deprecated: true }],
];

test('merging a shared type moves all its uses, and one undo moves them back', () => {
  const driver = new Driver().press('/work enter m').choose('With the type at').press('$.category enter');
  expect(driver.nodes).toEqual({ '$.owner.work': { sameAs: '$.category' }, '$.owner.home': { sameAs: '$.category' } });
  expect(driver.press('u').nodes).toEqual({});
});

test('a recursive union that is made a record is one at all its uses, with nothing stale', async () => {
  const leaf = (i) => ({ type: 'leaf', size: i });
  const fork = (i) => ({ type: 'fork', parts: [leaf(i), { type: 'fork', parts: [leaf(i + 1)] }] });
  const samples = times(20, (i) => ({ inputs: [fork(i), leaf(i)], outputs: [leaf(i), fork(i)] }));
  const driver = new Driver({ analysis: await inferred(samples) });
  driver.keepsUp = false;
  const { nodes } = driver.press('/$.inputs[*] enter t').choose('Not a union');
  const { model, warnings } = await inferred(samples, nodes);
  expect(Object.keys(nodes).sort()).toEqual(['$.inputs[*]', '$.inputs[*].parts[*]', '$.outputs[*]']);
  expect([warnings, model.declarations.map(({ kind }) => kind)]).toEqual([[], ['record', 'record', 'enum']]);
});

test('the menu does not offer to read words as a number or a time', () => {
  const labels = new Driver().press('/status enter enter').state.dialog.items.map(({ label }) => label);
  expect(labels.filter((label) => label.startsWith('Read it as'))).toEqual([]);
});

test('a new problem is told, wherever it stands among the old', () => {
  const warning = (path) => ({ title: 'Stale guidance', message: 'Nothing is there.', path });
  const driver = new Driver({ analysis: { ...shop, warnings: [warning('$.z')] } }).press('j x');
  driver.receive({ ...shop, warnings: [warning('$.a'), warning('$.z')] });
  expect(driver.state.message.text).toContain('Stale guidance at $.a.');
});

const withNullableName = analysisOf({
  ...shopPlaces,
  '$.category.name': strings({ '2024-03-01T10:00:00Z': 1500 }),
  '$.owner.home.city': strings({ 1100: 1500, 163: 500 }),
  '$.items': { ...shopPlaces['$.items'], layout: { rest: { keys: strings({ 7: 900, 12: 3 }).slot.strings.values } } },
  '$.name': { ...shopPlaces['$.name'], type: { kind: 'nullable', type: { kind: 'string' } } },
});

function at(path, options) {
  return new Driver(options).press(`/${path} enter`);
}

describe('annotations', () => {
  test.each(table)('at %s, %j writes %j, which u takes back and ^r restores', (path, steps, annotation) => {
    const driver = at(path, { analysis: withNullableName });
    for (const step of steps)
      /^[A-Z][a-z]+( [a-z]|:|$)(?!.*enter)/.test(step) ? driver.choose(step) : driver.press(step);
    expect(driver.nodes).toEqual({ [path]: annotation });
    expect(driver.press('g u').nodes).toEqual({});
    expect(driver.path).toBe(path);
    expect(driver.press('ctrl-r').nodes).toEqual({ [path]: annotation });
  });

  test('a tag for a variant is added to that of its union', () => {
    expect(at(`${items}<kind=book>`).press('t shelf enter').nodes).toEqual({
      [items]: { as: 'union', tag: ['kind', 'shelf'] },
    });
  });

  test('reach every key of the guidance file', () => {
    const reached = new Set(table.flatMap(([, , annotation]) => Object.keys(annotation)));
    expect(reached).toEqual(new Set(Object.keys(annotationKeys)));
  });

  test.each([
    ['$.status', 'd', 'Only objects'],
    ['$.owner', 'e', 'Only strings'],
    ['$', 'x', 'Only a field'],
    ['$.owner', 'a', 'no guess'],
    ['$.owner', 'backspace', 'Nothing is annotated'],
    ['$.owner', 'u', 'Nothing to undo'],
  ])('at %s, %s says why it does nothing', (path, keys, words) => {
    const driver = at(path).press(keys);
    expect(driver.state.message.text).toContain(words);
    expect(driver.effects).toEqual([]);
  });
});

test.each(['r enter', 'r X escape', 't escape', 'enter escape', 'tab tab L z escape T ! R ? escape 9 G'])(
  '%s writes nothing',
  (keys) => expect(at(items).press(keys).effects).toEqual([]),
);

test('an annotation that is not valid guidance is refused, and leaves nothing to undo', () => {
  const { state, nodes } = at('$.owner').press('m').choose('With the type at').press('owner enter');
  expect([state.message.text, state.undo, state.stale, nodes]).toEqual(['A path starts with $.', [], false, {}]);
});

test('renaming a dict renames the type inside it', () => {
  expect(at('$.items').press('r Good enter').nodes).toEqual({ [items]: { name: 'Good' } });
});

test('a new "as" drops the keys of the former one, and undo brings them back', () => {
  const nodes = { [items]: { as: 'union', tagging: 'untagged', markers: ['a'], open: true, name: 'Item' } };
  const driver = at(items, { nodes });
  expect(driver.press('t enter').nodes).toEqual({ [items]: { as: 'union', tag: 'kind', open: true, name: 'Item' } });
  expect(driver.press('d').nodes).toEqual({ [items]: { as: 'dict', name: 'Item' } });
  expect(driver.press('uu').nodes).toEqual(nodes);
});

describe('with paths that reach several places', () => {
  const reachedBy = (written, ...paths) =>
    analysisOf({
      ...shopPlaces,
      ...Object.fromEntries(paths.map((path) => [path, { ...shopPlaces[path], annotatedBy: [written] }])),
    });
  const names = { analysis: reachedBy('$..name', '$.name', '$.category.name'), nodes: { '$..name': { omit: true } } };

  test('clearing leaves the broad path, and then offers to clear that', () => {
    const driver = at('$.name', { ...names, nodes: { ...names.nodes, '$.name': { doc: 'x' } } });
    expect(driver.press('backspace').nodes).toEqual(names.nodes);
    expect(driver.press('backspace').state.dialog.items).toMatchObject([
      { label: 'Clear $..name', figures: ['2 places'] },
    ]);
    expect(driver.press('enter').nodes).toEqual({});
  });

  test('a flag is overridden at the one place', () => {
    expect(at('$.name', names).press('x').nodes).toEqual({ ...names.nodes, '$.name': { omit: false } });
  });

  test.each([
    ['at another use', shop],
    ['at a path that reaches this use too', reachedBy('$.owner.home', '$.owner.work')],
  ])('a name replaces the one given %s, and each use keeps what is its own', (_, analysis) => {
    const nodes = { '$.owner.home': { name: 'Place', optional: true } };
    const driver = at('$.owner.work', { analysis, nodes }).press('r Site enter');
    expect(driver.nodes).toEqual({ '$.owner.home': { optional: true }, '$.owner.work': { name: 'Site' } });
    expect(driver.press('backspace').nodes).toEqual({ '$.owner.home': { optional: true } });
  });
});

test('an annotation waits for the analysis of the one before, and movement does not', () => {
  const driver = at('$.status');
  driver.keepsUp = false;
  expect(driver.press('x k').path).toBe('$.category');
  expect(driver.press('j x').nodes).toEqual({ '$.status': { omit: true } });
  expect(driver.receive().nodes).toEqual({});
});

test('the review list empties as doubts are accepted', () => {
  const driver = new Driver().press('R a');
  driver.receive(analysisOf({ ...shopPlaces, '$.items': { ...shopPlaces['$.items'], decisions: [] } }));
  expect(driver.press('a').nodes).toEqual({ '$.items': { as: 'dict' }, '$.status': { as: 'string' } });
});

test('a stale path is removed from the list of problems', () => {
  const warnings = [{ title: 'Stale guidance', message: 'It matches nothing.', path: '$.gone' }];
  const driver = new Driver({ analysis: { ...shop, warnings }, nodes: { '$.gone': { omit: true } } });
  expect(driver.press('! backspace').nodes).toEqual({});
});

describe('export', () => {
  const written = { kind: 'written', warnings: [] };
  const answer = (driver, result) => driver.send({ kind: 'exported', request: driver.effects.at(-1).request, result });

  test('is remembered once it is written, and q waits for it', () => {
    const driver = new Driver().press('w j enter enter q');
    const request = { output: { to: 'rust' }, file: 'Shop.rs', overwrite: false };
    expect(driver.effects).toEqual([{ kind: 'export', request }]);
    expect(answer(driver, written).status.current.outputs).toEqual([{ to: 'rust', out: 'Shop.rs' }]);
    expect(driver.effects.at(-1)).toEqual({ kind: 'quit' });
  });

  test('asks before it writes over a file', () => {
    const driver = answer(new Driver().press('w enter enter'), { kind: 'exists' });
    expect(driver.press('y').effects.at(-1).request).toMatchObject({ file: 'Shop.elm', overwrite: true });
  });

  test('does not take a letter of what is being typed for leave to write over a file', () => {
    const driver = answer(new Driver().press('w enter enter /cit'), { kind: 'exists' }).press('y enter');
    expect([driver.effects.length, driver.path]).toEqual([1, '$.owner.home.city']);
    expect(driver.state.dialog.intro).toBe('Shop.elm exists already.');
  });

  test('offers a remembered output first, with its options', () => {
    const driver = new Driver({ outputs: [{ to: 'elm', out: 'A.elm', strict: true }] }).press('w enter');
    expect(driver.effects[0].request).toEqual({ output: { to: 'elm', strict: true }, file: 'A.elm', overwrite: true });
  });

  test.each([
    ['a folder', [{ to: 'elm', out: 'client/' }]],
    ['an absolute path', [{ to: 'elm', out: `${os.tmpdir()}/A.elm` }]],
    [
      'a folder that has another',
      [
        { to: 'rust', out: 'client' },
        { to: 'elm', out: 'client' },
      ],
    ],
  ])('writing an output to %s again leaves the guidance as it is', (_, outputs) => {
    const driver = new Driver({ outputs });
    const { text } = driver;
    expect(answer(driver.press(`w ${'j'.repeat(outputs.length - 1)} enter`), written).text).toBe(text);
  });

  test('a remembered output keeps its options when its name is typed', () => {
    const outputs = [{ to: 'elm', out: 'A.elm', strict: true }];
    const driver = new Driver({ outputs }).press('w').choose('elm…').press('./A.elm enter');
    expect(driver.effects[0].request).toEqual({ output: { to: 'elm', strict: true }, file: 'A.elm', overwrite: true });
    expect(answer(driver, written).status.current.outputs).toEqual(outputs);
  });

  test('a folder with a dot in its name stays a folder, and takes a second language', () => {
    const driver = answer(new Driver().press('w enter api.v2/ enter'), written);
    answer(driver.press('w').choose('rust…').press('api.v2/ enter'), written);
    expect(driver.status.current.outputs).toEqual([
      { to: 'elm', out: 'api.v2/' },
      { to: 'rust', out: 'api.v2/' },
    ]);
  });

  test('~ is the home folder, as in a shell', () => {
    const file = `${os.homedir()}/a.json`;
    expect(new Driver().press('w enter ~/a.json enter').effects[0].request.file).toBe(file);
    expect(new Driver().press('S ~/a.json enter').effects).toEqual([{ kind: 'save', file }]);
  });

  test.each(['w', 'S'])('%s is refused with --read-only', (key) => {
    expect(new Driver({ readOnly: true }).press(key).state.message.text).toContain('--read-only');
  });
});

import { describe, expect, test } from 'vitest';
import { elm } from '../../../src/targets/elm/target.js';
import { elm as runCompiler } from '../../support/elm.js';
import { runBuilds } from '../../support/elm-builds.js';
import { writeFiles } from '../../support/files.js';
import {
  alias,
  any,
  bool,
  dict,
  enumeration,
  field,
  float,
  int,
  list,
  model,
  nullable,
  optional,
  parameter,
  record,
  ref,
  string,
  tuple,
  union,
  variant,
} from '../../support/model-builders.js';
import { scratch } from '../../support/program.js';

const styles = ['plain', 'pipeline', 'codec'];

/** The outcomes of the inputs, which must be the same in every style. Generated tests run too. */
async function outcomesOf(given, inputs, options = {}, ownFiles = []) {
  const builds = styles.map((style, index) => {
    const { files } = elm.generate(given, { ...options, style, tests: true, module: `Style${index}` });
    return { files: [...files, ...ownFiles], inputs };
  });
  const results = await runBuilds(builds);
  const summaries = results.map(({ outcomes, failure }) => failure ?? outcomes.map(({ text }) => text ?? 'rejected'));
  expect(summaries).toEqual(styles.map(() => summaries[0]));
  return summaries[0];
}

test('`__proto__` is kept as a key of a dict, of the other fields, of a payload and of a wrapper', async () => {
  const given = model(
    alias('All', tuple(dict(any), ref('Open'), ref('Tagged'), ref('Wrapped'))),
    record('Open', [], { rest: int }),
    union('Tagged', ['type'], [variant('One', ['one'], ref('Open'))]),
    union('Wrapped', 'wrapper', [variant('Proto', ['__proto__'], bool)]),
  );
  const text =
    '[{"__proto__":{"a":1},"hasOwnProperty":2},{"__proto__":1},{"type":"one","__proto__":2},{"__proto__":true}]';
  expect(await outcomesOf(given, [text])).toEqual([text]);
});

test('a record can have 20,000 other keys', async () => {
  const keys = Array.from({ length: 20_000 }, (_, index) => `k${index}`).sort();
  const text = JSON.stringify(Object.fromEntries(keys.map((key) => [key, 1])));
  expect(await outcomesOf(model(record('Open', [], { rest: int })), [text])).toEqual([text]);
});

test('a record can have 700 fields', async () => {
  const keys = Array.from({ length: 700 }, (_, index) => `k${index}`);
  const given = model(
    record(
      'Wide',
      keys.map((key) => optional(key, int)),
      { rest: bool },
    ),
  );
  const text = JSON.stringify({ ...Object.fromEntries(keys.map((key, index) => [key, index])), other: true });
  expect(await outcomesOf(given, [text])).toEqual([text]);
});

test('records that would expand to billions of fields compile', async () => {
  const level = (index) =>
    record(
      `Level${index}`,
      ['a', 'b', 'c'].map((key) => optional(key, index < 24 ? ref(`Level${index + 1}`) : int)),
    );
  const given = model(...Array.from({ length: 25 }, (_, index) => level(index)));
  const [result] = await runBuilds([{ files: elm.generate(given, {}).files, inputs: ['{"a":{"c":{}}}'] }]);
  expect(result).toEqual({ outcomes: [{ text: '{"a":{"c":{}}}' }] });
});

test('a numeric string that would be rounded is refused', async () => {
  const given = model(alias('Id', { kind: 'numeric-string', number: 'int' }));
  expect(await outcomesOf(given, ['"9007199254740991"', '"9007199254740993"'])).toEqual([
    '"9007199254740991"',
    'rejected',
  ]);
});

test('an alias can be no more than its parameter', async () => {
  const given = model(alias('Count', ref('Same', int)), alias('Same', parameter('a'), { parameters: ['a'] }));
  expect(await outcomesOf(given, ['1'])).toEqual(['1']);
});

test('an enum or a union with nothing left in it compiles, and takes nothing unless it is open', async () => {
  const given = model(
    record('Husk', [optional('a', ref('None')), optional('b', ref('Gone')), optional('c', ref('Anything'))]),
    enumeration('None', {}),
    union('Gone', ['type'], []),
    union('Anything', ['type'], [], { open: true }),
  );
  expect(await outcomesOf(given, ['{"a":"x"}', '{"b":{}}', '{"c":1}'])).toEqual(['rejected', 'rejected', '{"c":1}']);
});

test('no variable shadows a function, whatever the types and parameters are called', async () => {
  const names = 'Payload Tag First Entry Identity Type EncodeA A Other Inner EncodeItem Item Suite Depth'.split(' ');
  const given = model(
    record('Root', [optional('box', ref('Box', int, string))]),
    record('Box', [field('a', parameter('a')), field('n', parameter('number'))], { parameters: ['a', 'number'] }),
    ...names.map((name) =>
      union(name, 'pair', [
        variant('One', ['one'], ref(name)),
        variant('Two', ['two'], tuple(int, any), { spread: true }),
      ]),
    ),
  );
  expect(await outcomesOf(given, ['{"box":{"a":1,"n":"x"}}'])).toEqual(['{"box":{"a":1,"n":"x"}}']);
});

test("a module can have the name that one of elm/json's is imported as", async () => {
  const { files } = elm.generate(model(record('Point', [field('x', int)])), { module: 'Decode', tests: true });
  expect(files[0].path).toBe('src/Decode.elm');
  expect(await runBuilds([{ files, inputs: ['{"x":1}'] }])).toEqual([{ outcomes: [{ text: '{"x":1}' }] }]);
});

describe('a custom type', () => {
  const own = { type: 'Code', decoder: 'Code.decoder', encoder: '\\(Code.Code text) -> Encode.string text' };
  const code = { kind: 'custom', wire: string, types: { elm: { ...own, imports: ['Code exposing (Code)'] } } };
  const given = model(
    record('Box', [optional('label', ref('Label'))]),
    record('Label', [field('code', code)]),
    record('Code', []),
  );
  const text = `module Code exposing (Code(..), decoder)
import Json.Decode
type Code = Code String
decoder = Json.Decode.map (String.toUpper >> Code) Json.Decode.string`;

  test("goes through the user's functions, and no generated type hides it", async () => {
    const outcomes = await outcomesOf(given, ['{"label":{"code":"a"}}'], {}, [{ path: 'Code.elm', text }]);
    expect(outcomes).toEqual(['{"label":{"code":"A"}}']);
  });

  test('cannot be fuzzed, and the user is told', () => {
    expect(elm.generate(given, { tests: true }).warnings).toEqual([expect.stringContaining('no Elm test for Label')]);
  });
});

test("`typesFrom` writes functions for the user's own types", async () => {
  const text = `module Shop.Types exposing (..)
import Array exposing (Array)
import Dict exposing (Dict)
import Set exposing (Set)
type alias Order =
    { line_items : Array Value, tags : Set String, byId : Dict Int Bool
    , note : Maybe (Maybe String), at : { object : Float, orderDecoder : Float }, page : Page Int }
type Value = Null | Present Int Bool | Nested Order
type Page a = Page { items : Set a }
type alias Reply a = Result String (Page a)`;
  const given = model(
    record('Order', [
      field('items', { ...list(ref('Value')), collection: 'array' }, { name: 'line_items' }),
      field('tags', { ...list(string), collection: 'set' }),
      field('byId', { ...list(tuple(int, bool)), collection: 'map' }),
      optional('note', nullable(string)),
      field('at', ref('OrderAt')),
      field('page', ref('Page', int)),
    ]),
    record('OrderAt', [field('object', float), field('orderDecoder', float)], { anonymous: true }),
    union('Value', 'wrapper', [
      variant('Null', ['null']),
      variant('Present', ['present'], tuple(int, bool), { spread: true }),
      variant('Nested', ['nested'], ref('Order')),
    ]),
    union('Page', 'untagged', [variant('Page', [], ref('PageItems', parameter('a')))], { parameters: ['a'] }),
    record('PageItems', [field('items', { ...list(parameter('a')), collection: 'set' })], {
      parameters: ['a'],
      anonymous: true,
    }),
    alias('Reply', ref('Result', string, ref('Page', parameter('a'))), { parameters: ['a'] }),
    union('Result', 'wrapper', [variant('Err', ['Err'], parameter('x')), variant('Ok', ['Ok'], parameter('a'))], {
      parameters: ['x', 'a'],
      module: 'Result',
    }),
  );
  const input =
    '{"items":["null",{"present":[1,true]}],"tags":["a"],"byId":[[1,false]],"note":null,"at":{"object":1,"orderDecoder":2},"page":{"items":[3]}}';
  const options = { typesFrom: 'Shop.Types' };
  expect(await outcomesOf(given, [input], options, [{ path: 'Shop/Types.elm', text }])).toEqual([input]);
  const [file] = elm.generate(given, options).files;
  expect(file.path).toBe('Shop/Types/Json.elm');
  expect(file.text).not.toMatch(/^type /m);
  const split = elm.generate(given, { ...options, splitModules: true }).files;
  expect(split.map((each) => each.path)).toContain('Shop/Types/Json/Result.elm');
  const [result] = await runBuilds([{ files: [...split, { path: 'Shop/Types.elm', text }], inputs: [input] }]);
  expect(result).toEqual({ outcomes: [{ text: input }] });
});

test.each(styles)('the compiler accepts the elm.json of a %s project', async (style) => {
  const folder = scratch();
  const at = style === 'plain' ? int : { kind: 'timestamp', spelling: 'iso8601' };
  const { files } = elm.generate(model(record('Visit', [field('at', at)])), { style, project: true, tests: true });
  expect(files.map((file) => file.path)).toEqual(['src/Visit.elm', 'tests/VisitTest.elm', 'elm.json']);
  writeFiles(folder, files);
  expect(await runCompiler(['make', 'src/Visit.elm'], folder)).toMatchObject({ status: 0, stderr: '' });
});

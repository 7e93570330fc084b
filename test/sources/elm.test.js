import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { parseElm } from '../../src/sources/elm/read.js';
import { readDeclarations, readSourceText } from '../../src/sources/read.js';
import { elm } from '../../src/targets/elm/target.js';
import { runElm, unformatted } from '../support/elm.js';
import * as m from '../support/model-builders.js';
import { failureOf, runModels } from './support.js';

const read = (body, options, exposing = '..') =>
  parseElm([{ file: 'Api.elm', text: `module Api exposing (${exposing})\n\n${body}\n` }], options);

describe('an ordinary module', () => {
  const names = ['Shop.elm', 'People.elm'];
  const files = names.map((name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url)));
  const item = { sku: 'a', size: 'ExtraLarge', box: { width_cm: 1.5 } };
  const order = {
    order_id: 7,
    customer: { full_name: 'Ada', role: 'Member' },
    line_items: { items: [item, { ...item, size: null }], cursor: { after: item } },
    payments: [
      { tag: 'Split', contents: [{ tag: 'Cash' }, { tag: 'Voucher', contents: 'X' }] },
      { tag: 'Card', last_digits: '42' },
      { tag: 'Gift', contents: [{ from: 'Bo' }, 2.5] },
    ],
    tags: ['a', 'b'],
    history: [[1700000000000, true, []]],
    stock: { a: 1 },
    by_shelf: [[[1, 'λ'], 'top']],
    checked: { Ok: [] },
    extra: { any: [1] },
    thread: { text: 'a', replies: [{ text: 'b', replies: [] }] },
  };

  test.each([[{}], [{ style: 'pipeline', strict: true }], [{ style: 'codec' }], [{ splitModules: true, tests: true }]])(
    "gets codecs for the user's own types: %j",
    async (options) => {
      const { model, typesFrom, warnings } = await readDeclarations(files, 'elm', {
        keys: 'snake_case',
        importing: true,
      });
      expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining('Private is left out')]);
      const generated = elm
        .generate(model, { ...options, typesFrom })
        .files.filter(({ path }) => !path.startsWith('tests/'));
      const modules = generated.map((file) => ({ ...file, path: file.path.replace(/^src\//, '') }));
      expect(modules.map(({ text }) => text).join('')).not.toMatch(/^type /m);
      expect(await unformatted(modules)).toEqual([]);

      const [decoder, encoder] =
        options.style === 'codec'
          ? ['(Codec.decoder orderCodec)', 'Codec.encoder orderCodec']
          : ['orderDecoder', 'encodeOrder'];
      const program = `import Codec
import Json.Decode as Decode
import Json.Encode as Encode
import Shop
import Shop.Json exposing (..)

write : Shop.Order -> String
write = ${encoder} >> Encode.encode 0

run text =
    case Decode.decodeString ${decoder} text of
        Ok order -> write order
        Err error -> Encode.encode 0 (Encode.string (Decode.errorToString error))
`;
      const own = files.map((file, index) => ({ path: names[index], text: readSourceText(file).text }));
      const inputs = [order, { ...order, extra: undefined }, { ...order, by_shelf: [[[1, 'ab'], 'top']] }];
      const outputs = await runElm(
        [...own, ...modules],
        program,
        inputs.map((input) => JSON.stringify(input)),
      );
      expect(outputs.map((text) => JSON.parse(text))).toEqual([
        order,
        { ...order, extra: null },
        expect.stringContaining('one character'),
      ]);
    },
  );

  test('gives the same JSON in another language', async () => {
    const { model } = await readDeclarations(files, 'elm', { keys: 'snake_case', name: 'Order' });
    const [{ failure, outcomes }] = await runModels('typescript', [{ model, inputs: [JSON.stringify(order)] }]);
    expect(failure).toBeUndefined();
    expect(JSON.parse(outcomes[0].text)).toEqual(order);
  });
});

test("a doc comment goes to its type, and the module's own to none", () => {
  const { model } = read(
    '{-| The module. -}\n\ntype alias A = Int\n\n{-| Two\n\n    lines\nhere.\n-}\ntype alias B = Int',
  );
  expect(model.declarations).toEqual([m.alias('A', m.int), m.alias('B', m.int, { doc: 'Two\n\n    lines\nhere.' })]);
});

test('the root is the first type that no other uses, or the one named', () => {
  const body = 'type alias Id = Int\ntype alias Page a = List a\ntype alias User = { id : Id }';
  expect(read(body).model.root).toBe('User');
  expect(read(body, { name: 'Id' }).model.declarations.map(({ name }) => name)).toEqual(['Id', 'Page', 'User']);
  expect(failureOf(() => read(body, { name: 'Usr' }))).toContain('Did you mean "User"?');
});

describe('problems', () => {
  const body =
    'type alias User = { name : String }\ntype Msg\n    = Got (Result Http.Error User)\ntype alias Model = List Msg';

  test('an unresolved reference has a title, an excerpt and a hint', () => {
    expect(failureOf(() => read(body, { name: 'Model' }))).toBe(
      [
        'Unresolved reference: Api.elm:5:19',
        '  Http.Error is not declared in the files given, nor is it a library type with a known JSON form.',
        '    = Got (Result Http.Error User)',
        '                  ^',
        '  Name the file that declares it too, or give its JSON in guidance: "declarations": { "Http.Error": { "as": "string" } }',
      ].join('\n'),
    );
  });

  test('a type that cannot be read costs only those that need it, with one warning', () => {
    const { model, warnings } = read(body);
    expect(model.declarations.map(({ name }) => name)).toEqual(['User']);
    expect(warnings.map(({ message }) => message.split('.')[0])).toEqual(['Msg and Model are left out']);
  });

  test.each([
    ['type alias A = { f : Int -> Int }', 'A function has no JSON form'],
    ['type alias A r = { r | x : Int }', 'An extensible record'],
    ['type alias A = Maybe (Maybe Int)', 'Nothing from Just Nothing'],
    ['type alias A = List', 'List takes 1 argument, but has 0'],
    ['type alias A = List b', 'b is not a parameter of A'],
    ['type alias A = Strng', 'Did you mean "String"?'],
    ['import Css exposing (Value)\ntype alias A = Value', 'Value is not declared'],
    ['type alias A = { x : Int', 'Expected "}", but found nothing more'],
    ['type alias A = A', 'Circular alias'],
    ['type A = B { tag : Int } | C', 'gets the key "tag"'],
    ['type A = A\ntype A = B', 'declared twice'],
    ['{- open', 'never ends'],
    ['one = 1', 'declare no types'],
  ])('%s', (text, words) => {
    expect(failureOf(() => read(text))).toContain(words);
  });

  test('a type must be exposed only if it is to be imported', () => {
    const opaque = 'type Id = Id Int\ntype alias User = { id : Id }';
    expect(failureOf(() => read(opaque, { importing: true }, 'Id, User'))).toContain('Add Id(..) to');
    expect(read(opaque, {}, 'Id, User').model.declarations).toHaveLength(2);
  });
});

test('an open import brings in only what its module exposes', () => {
  const { model } = parseElm([
    {
      file: 'M.elm',
      text: 'module M exposing (..)\nimport A exposing (..)\nimport B exposing (..)\ntype alias Root = List Id',
    },
    { file: 'A.elm', text: 'module A exposing (Key)\ntype alias Key = Id\ntype alias Id = Int' },
    { file: 'B.elm', text: 'module B exposing (Id)\ntype alias Id = String' },
  ]);
  expect(model.declarations[0].type).toEqual(m.list(m.ref('BId')));
});

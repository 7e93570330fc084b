import { describe, expect, test } from 'vitest';
import { parseHaskell } from '../../src/sources/haskell/read.js';
import * as m from '../support/model-builders.js';
import { failureOf } from './support.js';

const read = (text, options) => parseHaskell([{ file: 'Api.hs', text }], options);
const rootOf = (text, options) => read(text, options).model.declarations[0];
const keysOf = (text, options) => rootOf(text, options).fields.map(({ key }) => key);
const user = 'data User = User { userFirstName :: Text, userID :: Int }\n';

test('Haddock comments go to their types, constructors and fields', () => {
  const { declarations } = read(`-- | The module.
module Api (Shape (..)) where

-- | A figure,
--   on two lines.
data Shape
  = Dot -- ^ No size.
  -- | Round.
  | Circle Double
  | {- | Square. -} Box
      { width :: Double, -- ^ Across.
        -- | Up.
        height :: Double -- not a doc
      , depth :: Double
      -- ^ Back.
      }
`).model;
  const [shape, box] = declarations;
  expect([shape, ...shape.variants, ...box.fields].map(({ doc }) => doc)).toEqual([
    'A figure,\non two lines.',
    'No size.',
    'Round.',
    'Square.',
    'Across.',
    'Up.',
    'Back.',
  ]);
});

test('a Maybe field reads an absent key, and omitNothingFields says what it writes', () => {
  const text = 'data A = A { x :: Maybe Int }';
  expect(rootOf(text).fields).toEqual([m.optional('x', m.nullable(m.int), { default: null })]);
  expect(rootOf(text, { aeson: 'omitNothingFields = True' }).fields).toEqual([
    m.optional('x', m.int, { nullIsAbsent: true }),
  ]);
});

test("a record's commas and closing brace can stand at the margin", () => {
  expect(keysOf('data A = A\n  { x :: Int\n, y :: Int\n} deriving ToJSON')).toEqual(['x', 'y']);
});

test('a constructor can be infix or an operator', () => {
  const { variants } = rootOf('data Op = Int `Plus` Int | (:*) Int Int | Maybe Int :? !Int');
  expect(variants.map(({ tag, payload }) => [...tag, payload.items.length])).toEqual([
    ['Plus', 2],
    [':*', 2],
    [':?', 2],
  ]);
});

test('types are found in the modules that are imported', () => {
  const { model } = parseHaskell([
    { file: 'A.hs', text: 'module A where\nimport qualified B.C as X\nimport D (Other)\ndata Id = Id X.Id Other' },
    { file: 'C.hs', text: 'module B.C where\ntype Id = Int\ntype Other = Int' },
    { file: 'D.hs', text: 'module D where\ntype Other = Bool' },
  ]);
  expect(model.declarations[0]).toEqual(m.alias('Id', m.tuple(m.ref('BCId'), m.ref('DOther')), { module: 'A' }));
});

test.each([
  ['import A hiding (Id)', 'module A where'],
  ['import A (Key (Id))', 'module A where'],
  ['import A', 'module A (Key (Id)) where'],
  ['import A (Key (..))', 'module A (module A) where'],
])('after `%s` of `%s`, Id is that of another module', (line, header) => {
  const { model } = parseHaskell([
    { file: 'M.hs', text: `module M where\n${line}\nimport B\ntype Root = [Id]` },
    { file: 'A.hs', text: `${header}\ndata Key = Id\ntype Id = Int` },
    { file: 'B.hs', text: 'module B (module B) where\ntype Id = Text' },
  ]);
  expect(model.declarations[0].type).toEqual(m.list(m.ref('BId')));
});

describe('options', () => {
  test.each([
    ['instance ToJSON User where\n  toJSON = genericToJSON defaultOptions { fieldLabelModifier = drop 4 }'],
    [
      'instance A.FromJSON User where\n  parseJSON =\n    A.genericParseJSON $ A.defaultOptions\n      { A.fieldLabelModifier = drop 4 }',
    ],
    [
      'instance ToJSON User where\n  toJSON :: User -> Value\n  toJSON = genericToJSON defaultOptions { fieldLabelModifier = drop 4 }',
    ],
    ["concat <$> mapM (deriveJSON defaultOptions{fieldLabelModifier = drop 4}) [''Other, ''User]"],
    ["$(fmap concat $ forM [''User,''Other] $ deriveJSON defaultOptions{fieldLabelModifier = drop 4})"],
    ["(++) <$> deriveJSON defaultOptions ''Other <*> deriveJSON defaultOptions{fieldLabelModifier = drop 4} ''User"],
    ["$(deriveJSON defaultOptions{fieldLabelModifier = drop 4} ''User)"],
    [
      'deriveJSON (prefixed "user") \'\'User\nprefixed :: String -> Options\nprefixed p = defaultOptions {fieldLabelModifier = drop $ length p}',
    ],
  ])('are read from %s', (instance) => {
    expect(keysOf(user + instance)).toEqual(['FirstName', 'ID']);
  });

  test('can drop a prefix and change case', () => {
    expect(keysOf(user, { aeson: 'fieldLabelModifier = lowerFirst . dropPrefix "user"' })).toEqual(['firstName', 'iD']);
    expect(keysOf(user, { aeson: 'fieldLabelModifier = drop 4', keys: 'kebab-case' })).toEqual(['first-name', 'id']);
  });

  test('from the flag replace one that cannot be read, and leave the others', () => {
    const text = `${user}deriveJSON defaultOptions {fieldLabelModifier = elsewhere, rejectUnknownFields = True} ''User`;
    expect(failureOf(() => read(text))).toContain('give this option with --aeson');
    expect(rootOf(text, { aeson: 'fieldLabelModifier = drop 4' })).toMatchObject({
      closed: true,
      fields: [{ key: 'FirstName' }, {}],
    });
  });

  test("a newtype can inherit its contents' instance", () => {
    const text = 'newtype Id = Id { unId :: Int } deriving (Generic, ToJSON)';
    expect(read(text).warnings).toMatchObject([{ message: expect.stringContaining('depends on extensions') }]);
    expect(rootOf(text.replace('Generic, ', ''))).toEqual(m.alias('Id', m.int));
    expect(rootOf(`{-# LANGUAGE GeneralizedNewtypeDeriving #-}\n${text}`)).toEqual(m.alias('Id', m.int));
  });

  const inheriting = '{-# LANGUAGE GeneralizedNewtypeDeriving #-}';
  test.each([
    ['{-# LANGUAGE GHC2021 #-}', 'deriving (Generic, ToJSON)', 'alias'],
    [inheriting, '\nderiving instance ToJSON Id', 'alias'],
    [inheriting, '\nderiving anyclass instance ToJSON Id', 'record'],
    [`-- {-# LANGUAGE DeriveAnyClass #-}\n${inheriting}`, 'deriving (Generic, ToJSON)', 'alias'],
    [`{- {-# LANGUAGE CPP #-} ${inheriting} -}`, 'deriving (Generic, ToJSON)', 'record'],
    ['{-# LANGUAGE CPP, -- DeriveAnyClass,\n GeneralisedNewtypeDeriving #-}', 'deriving (Generic, ToJSON)', 'alias'],
  ])('under %j, a newtype with %j gives the kind %s', (pragmas, deriving, kind) => {
    expect(rootOf(`${pragmas}\nnewtype Id = Id { unId :: Int } ${deriving}`).kind).toBe(kind);
  });

  test('a data type never inherits an instance', () => {
    expect(rootOf(`${inheriting}\ndata Id = Id { unId :: Int }\nderiving instance ToJSON Id`).kind).toBe('record');
  });

  test.each([
    'instance ToJSON User where\n  toJSON = elsewhere',
    "concat <$> mapM (\\name -> reify name >>= instancesFor) [''User]",
  ])('%j is reported as not read', (instance) => {
    const { warnings } = read(user + instance);
    expect(warnings).toMatchObject([{ title: 'Instance not read', line: 2 }]);
  });

  test.each([
    ['omitNothingField = True', 'Did you mean "omitNothingFields"?'],
    ['omitNothingFields = 1', 'Set it to True or False.'],
    ['omitNothingFields', 'Expected "="'],
    ['sumEncoding = TwoElemArry', 'Did you mean "TwoElemArray"?'],
    ['sumEncoding = True', 'not a sum encoding'],
    ['fieldLabelModifier = drop', 'This needs a string.'],
    ['fieldLabelModifier = drop 40', 'Duplicate key'],
  ])('--aeson %j is refused', (aeson, words) => {
    expect(failureOf(() => read(user, { aeson }))).toContain(words);
  });
});

describe('problems', () => {
  test('an unsupported construct has a title, an excerpt and a hint', () => {
    expect(failureOf(() => read('data A = A\n  { run :: Int -> Int }'))).toBe(
      [
        'Unsupported construct: Api.hs:2:16',
        '  A function has no JSON form.',
        '    { run :: Int -> Int }',
        '                 ^',
        '  Keep the data in a type of its own.',
      ].join('\n'),
    );
  });

  test.each([
    ['data A where\n  B :: A', 'GADT syntax'],
    ['data A = forall x. A x', 'forall'],
    ['data A x = Show x => A x', 'a constraint'],
    ['data A f = A (f Int)', 'A type variable with arguments'],
    ['type A = "users" :> Int', 'type-level values'],
    ['type A = Int :+: Int', 'Type operators'],
    ['data A', 'has no constructors'],
    ['data A = A ByteString', 'ByteString is not declared'],
    ['module A where { data A = A }', 'A module in braces'],
    ["data A = A { x :: Int }\no = o\nderiveJSON o ''A", 'Unreadable aeson option'],
  ])('%s', (text, words) => {
    expect(failureOf(() => read(text))).toContain(words);
  });
});

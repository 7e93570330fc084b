import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseHaskell } from '../../src/sources/haskell/read.js';
import { readDeclarations } from '../../src/sources/read.js';
import { scratch } from '../support/program.js';
import { outlineOf } from './outline.js';
import { failureOf } from './support.js';

const read = (texts, options) =>
  parseHaskell(
    [texts].flat().map((text, at) => ({ file: `M${at}.hs`, text })),
    options,
  );

/** The declarations of modules that need no warning. */
function outline(texts, options) {
  const { model, warnings } = read(texts, options);
  expect(warnings).toEqual([]);
  return outlineOf(model);
}

const pet = 'data Pet = Pet { petNickName :: String } deriving Generic\n';
const dropping = 'defaultOptions { fieldLabelModifier = drop 3 }';
const generic = (options) => `instance ToJSON Pet where toJSON = genericToJSON (${options})`;
const modifier = (code) => `deriveJSON defaultOptions { fieldLabelModifier = ${code} } ''Pet\n`;

describe('the key', () => {
  test.each([
    [`$(deriveJSONAndTypeScript (${dropping}) ''Pet)`, 'NickName'],
    [`$(deriveJSONAndTypeScript' (${dropping}) ''Pet defaultExtraTypeScriptOptions)`, 'NickName'],
    [`$(deriveTypeScript (${dropping}) ''Pet)`, 'NickName'],
    [`$(deriveTypeScript defaultOptions ''Pet)\n${modifier('drop 3')}`, 'NickName'],
    [`$(let o = ${dropping} in deriveJSON o ''Pet)`, 'NickName'],
    [
      `instance HasJSONOptions Pet where getJSONOptions _ = ${dropping}\n$(deriveJSON (getJSONOptions (Proxy :: Proxy Pet)) ''Pet)`,
      'NickName',
    ],
    [
      `instance HasJSONOptions Pet where getJSONOptions _ = ${dropping}\nderiveJSON (getJSONOptions (Proxy @Pet)) ''Pet`,
      'NickName',
    ],
    [
      `instance ToJSON Pet where\n  toJSON = genericToJSON o\n    where\n      o = defaultOptions { fieldLabelModifier = drop n }\n      n = 3`,
      'NickName',
    ],
    [`instance ToJSON Pet where\n  toJSON x = genericToJSON ${dropping} x`, 'NickName'],
    [
      "api name = deriveJSON defaultOptions { fieldLabelModifier = drop (length (nameBase name)) } name\napi ''Pet",
      'NickName',
    ],
    [`${modifier('low . drop 3')}low [] = []\nlow (c : cs) = toLower c : cs`, 'nickName'],
    [modifier('\\case\n  "petNickName" -> "nick"\n  other -> other'), 'nick'],
    [modifier('\\s -> if "pet" `isPrefixOf` s then drop 3 s else s'), 'NickName'],
    [modifier('fromMaybe <*> stripPrefix "pet"'), 'NickName'],
    [
      `${modifier('dash')}dash s\n  | null rest = start\n  | otherwise = start ++ '-' : dash (toLower (head rest) : tail rest)\n  where (start, rest) = break isUpper s`,
      'pet-nick-name',
    ],
    [`${modifier('T.unpack . T.toUpper . T.pack')}`, 'PETNICKNAME'],
    [`makeLenses ''Pet\n$(deriveFromJSON (${dropping}) ''Pet)`, 'NickName'],
  ])('after %j is %s', (code, key) => {
    expect(outline(pet + code)).toEqual([`Pet = {${key}: string}`]);
  });

  test.each([
    ['aesonPrefix snakeCase', 'owner_i_d'],
    ['aesonPrefix trainCase', 'owner-i-d'],
    ['aesonPrefix camelCase', 'ownerID'],
    ['aesonDrop 1 pascalCase', 'EtOwnerID'],
    ['(aesonPrefix snakeCase) { omitNothingFields = True }', 'owner_i_d'],
  ])("under aeson-casing's %s is %s", (options, key) => {
    const text = `import Data.Aeson.Casing\ndata Pet = Pet { petOwnerID :: Int }\n${generic(options)}`;
    expect(outline(text)).toEqual([`Pet = {${key}: int}`]);
  });

  test.each([
    [`CustomJSON '[FieldLabelModifier (StripPrefix "pet")] Pet`, 'NickName'],
    [`CustomJSON '[OmitNothingFields, FieldLabelModifier '[StripPrefix "pet", CamelToKebab]] Pet`, 'nick-name'],
    [`CustomJSON '[FieldLabelModifier (StripSuffix "Name", CamelTo ".")] Pet`, 'pet.nick'],
    [`CustomJSON '[FieldLabelModifier CamelToSnake, FieldLabelModifier (Rename "pet_nick_name" "n")] Pet`, 'n'],
    ['PrefixedSnake "pet" Pet', 'nick_name'],
    ['Generically Pet', 'petNickName'],
    [`Ours "pet" Pet\ntype Ours p = CustomJSON '[FieldLabelModifier (StripPrefix p)]`, 'NickName'],
  ])('via %s is %s', (via, key) => {
    expect(outline(`${pet}  deriving (ToJSON, FromJSON) via ${via}`)).toEqual([`Pet = {${key}: string}`]);
  });

  test('via a newtype of the project, as haskell-to-elm has it, is what that gives', () => {
    const wrapper = `module Via where
newtype ElmType (name :: Symbol) a = ElmType a
instance (Generic a, A.GToJSON A.Zero (Rep a)) => A.ToJSON (ElmType name a) where
  toJSON (ElmType a) = A.genericToJSON ${dropping} a
instance Generic a => A.FromJSON (ElmType name a) where
  parseJSON = fmap ElmType . A.genericParseJSON ${dropping}`;
    for (const classes of ['A.ToJSON, A.FromJSON, HasElmType', 'A.FromJSON']) {
      const { model, warnings } = read([
        `import Via\n${pet}  deriving (${classes}) via ElmType "Api.Pet" Pet`,
        wrapper,
      ]);
      expect([outlineOf(model), warnings]).toEqual([['Pet = {NickName: string}'], []]);
    }
  });

  test('comes from the module that is imported, through one that passes it on', () => {
    const others = [
      'module Wrong where\nopts _ = defaultOptions',
      'module Common (module X) where\nimport Right as X',
      'module Right (opts) where\nopts n = defaultOptions { fieldLabelModifier = drop n }',
    ];
    expect(outline([`import Common\n${pet}deriveJSON (opts 3) ''Pet`, ...others])).toEqual([
      'Pet = {NickName: string}',
    ]);
  });
});

describe('an encoding that is unknown', () => {
  test.each([
    ["deriveApi ''Pet", 'The splice deriveApi'],
    ['instance ToJSON Pet where toJSON = dropping 3', 'dropping is not defined'],
    ['  deriving ToJSON via Autodocodec Pet', 'via Autodocodec'],
  ])('after %j gets a warning, which --aeson settles', (code, words) => {
    expect(read(pet + code).warnings).toMatchObject([
      { title: 'Instance not read', line: 2, message: expect.stringContaining(words) },
    ]);
    expect(outline(pet + code, { aeson: 'fieldLabelModifier = drop 3' })).toEqual(['Pet = {NickName: string}']);
  });

  test.each([
    [`${pet}instance ToJSON Pet where toJSON pet = merge (toJSON pet) extra`, 'Instance not read'],
    [`${pet}${generic(dropping)}\ninstance FromJSON Pet`, 'Instances differ'],
    [
      `${pet}instance ToJSON Pet where\n  toJSON = genericToJSON ${dropping}\n  toEncoding = genericToEncoding defaultOptions`,
      'Instances differ',
    ],
    ['data Pet = Pet\n  { a :: Int\n#if X\n  , b :: Int\n#endif\n  } deriving ToJSON', 'Conditional type'],
  ])('in %j is not settled by other options', (text, title) => {
    expect(read(text, { aeson: 'omitNothingFields = True' }).warnings).toMatchObject([{ title }]);
  });

  test('is assumed for a type with no instance, and that is said once', () => {
    expect(read('data A = A Int\ndata B = B Int').warnings).toMatchObject([
      { message: expect.stringMatching(/^A and B: no instance/) },
    ]);
  });

  test('in the options is one error, which the module or --aeson mends', () => {
    const text = `import Elsewhere (opts)\n${pet}deriveJSON opts ''Pet\ndata Toy = Toy { toyAge :: Maybe Int }\nderiveJSON opts { omitNothingFields = True } ''Toy`;
    expect(
      failureOf(() => read(text)).match(/Name the module that defines it too, or give this option with --aeson/g),
    ).toHaveLength(1);
    const mended = ['Pet = {NickName: string}', 'Toy = {Age?: int}'];
    expect(outline(text, { aeson: 'fieldLabelModifier = drop 3' })).toEqual(mended);
    expect(outline([text, `module Elsewhere where\nopts = ${dropping}`])).toEqual(mended);
  });

  test.each([
    ['import Mine (defaultOptions)\n', modifier('id'), 'defaultOptions is not defined'],
    ['import Mine\n', modifier('snakeCase'), 'snakeCase is not defined'],
    ['import Mine\n', modifier('dropPrefix "pet"'), 'dropPrefix is not defined'],
    ['', `${modifier('f')}#if X\nf = id\n#else\nf = drop 1\n#endif`, 'preprocessor condition'],
    ['', `${modifier('f')}f s = f (s ++ s)`, 'Unreadable aeson option'],
    ['', `${modifier('f')}f s = f s ++ f s`, 'does not come to an end'],
  ])('is never taken for a known one: %j %j', (imports, code, words) => {
    expect(failureOf(() => read(imports + pet + code))).toContain(words);
  });
});

describe('a hand-written decoder', () => {
  const account =
    'data A = A { name :: Text, age :: Maybe Int, admin :: Bool }\ninstance FromJSON A where\n  parseJSON';
  test.each([
    ' = withObject "A" $ \\o -> A <$> o .: "n" <*> o .:? "a" <*> o .:? "root" .!= False',
    ' (Object o) = do\n    name <- o .: "n"\n    age <- o J..:? "a"\n    admin <- fromMaybe False <$> o .:? "root"\n    pure A {..}\n  parseJSON other = typeMismatch "A" other',
  ])('is followed: %j', (code) => {
    expect(outline(account + code)).toEqual(['A = {n: string, a?: int | null, root?: bool = false}']);
  });

  test('can choose by a tag, by text or by trying', () => {
    const text = `data Size = Small | Large
instance FromJSON Size where
  parseJSON = withText "Size" \\case
    "s" -> pure Small
    "l" -> pure Large
    _ -> fail "no size"
data Job = Rest | Feed Int
instance FromJSON Job where
  parseJSON = withObject "Job" $ \\o -> o .: "kind" >>= \\kind -> case kind :: Text of
    "rest" -> return Rest
    "feed" -> Feed <$> o .: "grams"
    _ -> mzero
data Id = Numbered Int | Named Text
instance FromJSON Id where parseJSON v = Numbered <$> parseJSON v <|> Named <$> parseJSON v
newtype Host = Host Foreign
instance FromJSON Host where parseJSON = withText "Host" parseHost`;
    expect(outline(text)).toEqual([
      'Size = s | l',
      'Job = by kind: rest | feed grams: int',
      'Id = by untagged: Numbered int | Named string',
      'Host = string',
    ]);
  });

  test.each([
    'A <$> (o .: "n" <|> o .: "name") <*> o .:? "a" <*> o .: "root"',
    'A <$> o .: "n" <*> (fmap (* 2) <$> o .:? "a") <*> o .: "root"',
    'o .: "version" >> (A <$> o .: "n" <*> o .:? "a" <*> o .: "root")',
  ])('gets a warning if it does more than keep what it reads: %s', (code) => {
    expect(read(`${account} = withObject "A" $ \\o -> ${code}`).warnings).toMatchObject([
      { title: 'Instance not read' },
    ]);
  });
});

test('type-level declarations are passed over, and so is a phantom argument', () => {
  const text = `data Pet = Pet { key :: Id "pet", owner :: Id Foreign } deriving ToJSON
newtype Id a = Id Int deriving newtype ToJSON
type Api = "pets" :> Get '[JSON] [Pet] :<|> Raw
data Routes mode = Routes { pets :: mode :- Api }
data Env = Env { log :: Text -> IO () }`;
  expect(outline(text)).toEqual(['Pet = {key: Id<any>, owner: Id<any>}', 'Id = int']);
});

test("a type of the user's is not taken for the library's of the same name", () => {
  expect(failureOf(() => read('import Mine\ndata A = A Version'))).toContain('Version is not declared');
  expect(failureOf(() => read('import Mine (Day)\ndata A = A Day'))).toContain('Day is not declared');
});

test("aeson 2.2's rules for omitted fields", () => {
  const text = 'data A = A { x :: Maybe Int, y :: (), z :: N }\nnewtype N = N (Maybe Int) deriving newtype ToJSON';
  expect(outline(text, { aeson: 'allowOmittedFields = False' })[0]).toBe('A = {x: int | null, y: (), z: N}');
  expect(outline(text, { aeson: 'omitNothingFields = True' })[0]).toBe('A = {x?: int, y?: () = [], z?: N}');
});

test('@no-emit-typescript leaves a field or a type out of TypeScript alone', () => {
  const text = `data A = A { x :: Int, y :: Int -- ^ @no-emit-typescript
  } deriving ToJSON
-- | @no-emit-typescript
data B = B Int deriving ToJSON`;
  expect(outline(text, { target: 'typescript' })).toEqual(['A = {x: int}']);
  expect(outline(text, { target: 'rust' })).toEqual(['A = {x: int, y: int}', 'B = int']);
  expect(JSON.stringify(read(text, { target: 'rust' }).model)).not.toContain('no-emit');
});

test.each([
  [
    'a.cabal',
    'library\n  default-extensions:\n    DeriveAnyClass\n    GeneralizedNewtypeDeriving\n',
    'Id = {unId: int}',
  ],
  ['a.cabal', 'library\n  default-language: GHC2021\ntest-suite t\n  default-extensions: DeriveAnyClass\n', 'Id = int'],
  [
    'package.yaml',
    'default-extensions:\n- GeneralizedNewtypeDeriving\n# - DeriveAnyClass\nghc-options: -Wall\n',
    'Id = int',
  ],
])('the extensions in %s count: %j', async (name, text, wanted) => {
  const folder = scratch({ [name]: text, 'src/Id.hs': 'newtype Id = Id { unId :: Int } deriving (Generic, ToJSON)' });
  const { model, warnings } = await readDeclarations([path.join(folder, 'src/Id.hs')], 'haskell');
  expect([outlineOf(model), warnings]).toEqual([[wanted], []]);
});

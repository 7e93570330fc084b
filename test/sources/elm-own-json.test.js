// Modules that already have decoders and encoders, opaque types, and types from packages.
import { expect, test } from 'vitest';
import { parseElm } from '../../src/sources/elm/read.js';
import { elm } from '../../src/targets/elm/target.js';
import { runElm } from '../support/elm.js';
import { outlineOf } from './outline.js';
import { failureOf } from './support.js';

const header = (name, exposing) =>
  `module ${name} exposing (${exposing})\n\nimport Json.Decode as D exposing (Decoder)\nimport Json.Encode as E\n`;
const read = (body, options, exposing = '..') =>
  parseElm(
    [
      {
        file: 'Api.elm',
        text: `${header('Api', exposing)}import Json.Decode.Pipeline exposing (..)\nimport Iso8601\nimport Time\n${body}`,
      },
    ],
    options,
  );

const modules = {
  Post: `${header('Post', 'Post, State(..), Author')}import Id exposing (Id)
import Link exposing (Link)
import Data.Slug exposing (Slug)

type alias Post = { id : Id, slug : Slug, type_ : String, meta : Meta, tags : Tags Int, link : Link, state : State, author : Author }

type alias Meta = { views : Int }

type alias Tags a = List a

type State = Draft | Due Int

encodeState : State -> E.Value
encodeState state =
    case state of
        Draft -> E.object [ ( "is", E.string "draft" ) ]
        Due day -> E.object [ ( "is", E.string "due" ), ( "day", E.int day ) ]

type alias Author = { fullName : String, karma : Int }

authorDecoder : Decoder Author
authorDecoder =
    D.map2 (\\karma name -> { fullName = name, karma = karma })
        (D.maybe (D.field "karma" D.int) |> D.map (Maybe.withDefault -1))
        (D.field "full_name" D.string)
`,
  Id: `${header('Id', 'Id, decoder, encode')}
type Id = Id Int

decoder : Decoder Id
decoder = D.map (\\n -> Id (n * 2)) D.int

encode : Id -> E.Value
encode (Id n) = E.int (n // 2)
`,
  'Data/Slug': `${header('Data.Slug', 'Slug, decoder, shout, toString')}
type Slug = Slug String

decoder : Decoder Slug
decoder = D.map Slug D.string

shout : Slug -> String
shout (Slug text) = String.toUpper text

toString : Slug -> String
toString (Slug text) = text
`,
};

const link = `${header('Link', 'Link, read, write')}
type Link = Link String
read = D.map Link D.string
write (Link text) = E.string text
`;

test('generated code compiles against them, and has their JSON', async () => {
  const types = { elm: { type: 'Link.Link', decoder: 'Link.read', encoder: 'Link.write', imports: ['Link'] } };
  const declarations = [
    { name: 'Link', annotation: { as: 'custom', types } },
    { name: 'Post.type_', annotation: { key: 'type' } },
  ];
  const sources = Object.entries(modules).map(([name, text]) => ({ file: `${name}.elm`, text }));
  const { model, warnings, typesFrom } = parseElm(sources, {
    importing: true,
    target: 'elm',
    guidance: { nodes: [], declarations },
  });
  expect(warnings).toEqual([]);
  const generated = elm.generate(model, { typesFrom }).files;
  const program = `import Json.Decode as Decode
import Json.Encode as Encode
import Post.Json exposing (..)

run text =
    case Decode.decodeString postDecoder text of
        Ok post -> Encode.encode 0 (encodePost post)
        Err error -> Encode.encode 0 (Encode.string (Decode.errorToString error))
`;
  const post = {
    id: 7,
    slug: 'a',
    type: 'note',
    meta: { views: 1 },
    tags: [1],
    link: 'b',
    state: { is: 'due', day: 3 },
    author: { full_name: 'Ada' },
  };
  const own = [...sources, { file: 'Link.elm', text: link }].map(({ file, text }) => ({ path: file, text }));
  const [output] = await runElm([...own, ...generated], program, [JSON.stringify(post)]);
  expect(JSON.parse(output)).toEqual({ ...post, author: { full_name: 'Ada', karma: -1 } });
});

const user = 'type alias User = { name : String, seen : Time.Posix, bio : Maybe String }\n';
const pipeline = (seen) => `${user}decoder : Decoder User
decoder =
    D.succeed User
        |> required "user_name" D.string
        |> required "seen_at" ${seen}
        |> optional "bio" (D.map Just D.string) Nothing
`;

test.each([
  [pipeline('Iso8601.decoder'), 'User = {user_name: string, seen_at: iso8601, bio?: string | null}'],
  [
    pipeline('(D.map Time.millisToPosix D.int)'),
    'User = {user_name: string, seen_at: epoch-millis, bio?: string | null}',
  ],
  [
    `${user}encode : User -> E.Value
encode it =
    [ ( "n", E.string it.name ), ( "bio", it.bio |> Maybe.map E.string |> Maybe.withDefault E.null ) ]
        |> List.filter (\\( _, value ) -> value /= E.null)
        |> E.object`,
    'User = {n: string, bio?: string}',
  ],
  [
    `type Size = Small | Large
decoder : Decoder Size
decoder =
    D.string |> D.andThen (\\text ->
        case text of
            "s" -> D.succeed Small
            "l" -> D.succeed Large
            _ -> D.fail ("Not a size: " ++ text))`,
    'Size = s | l',
  ],
])('%#: the JSON is that of the function', (body, wanted) => {
  const { model, warnings } = read(body);
  expect([outlineOf(model), warnings]).toEqual([[wanted], []]);
});

test('a function that cannot be followed gets a warning, unless --keys asks for other JSON', () => {
  const body = pipeline('(D.map (\\seconds -> Time.millisToPosix (seconds * 1000)) D.int)');
  expect(read(body).warnings).toMatchObject([
    { title: 'Own JSON not followed', message: expect.stringContaining('decoder is not read') },
  ]);
  expect(read(body, { keys: 'snake_case' }).warnings).toEqual([]);
});

test('a member that is written as another type would be gets a warning', () => {
  const body = 'type alias A = { at : Time.Posix }\ndecoder : Decoder A\ndecoder = D.map A (D.field "at" D.int)';
  expect(read(body).warnings).toMatchObject([
    { message: expect.stringContaining('at is not written as its type would be') },
  ]);
});

test('an opaque type with no way back to JSON says what it lacks', () => {
  const body = 'type Id = Id Int\ndecoder : Decoder Id\ndecoder = D.map Id D.int';
  expect(failureOf(() => read(body, { importing: true }, 'Id, decoder'))).toContain('both one decoder and one encoder');
});

import { describe, expect, test } from 'vitest';
import { elm } from '../../../src/targets/elm/target.js';
import {
  alias,
  bool,
  enumeration,
  field,
  int,
  list,
  model,
  nullable,
  optional,
  record,
  ref,
  string,
  tuple,
  union,
  variant,
} from '../../support/model-builders.js';
import { allJobs } from '../harness/jobs.js';

/** The names that code mentions, qualified as they are written. Comments, strings and field labels do not count. */
function namesIn(code) {
  const tokens = /"(?:[^"\\\n]|\\.)*"|\{-[\s\S]*?-\}|--.*|[\p{L}\p{N}_.]+ [:=](?=\s)|([\p{L}\p{N}_.]+)/gu;
  return new Set(Array.from(code.matchAll(tokens), (match) => match[1] ?? ''));
}

const textOf = (given, options = {}) => elm.generate(given, options).files[0].text;
const typeOf = (given, name) => elm.preview(given, name, {}).split('\n\n\n')[0].replace('{-| -}\n', '');
const pathsOf = (given, options) => elm.generate(given, options).files.map(({ path }) => path);

const user = model(record('User', [field('user_name', string), optional('age', int)]));

test('a record, in full', () => {
  expect(elm.preview(user, 'User', {})).toBe(`{-| -}
type alias User =
    { userName : String
    , age : Maybe Int
    }


{-| Decodes \`User\` from JSON.
-}
userDecoder : Decoder User
userDecoder =
    object User
        |> required "user_name" Decode.string
        |> optional "age" Decode.int


{-| Encodes \`User\` as JSON.
-}
encodeUser : User -> Value
encodeUser user =
    fromEntries
        [ entry "user_name" Encode.string user.userName
        , optionalEntry "age" Encode.int user.age
        ]
`);
});

test("the other styles use their libraries' own steps, and name the libraries", () => {
  expect(textOf(user, { style: 'pipeline' })).toContain('|> Pipeline.required "user_name" Decode.string');
  expect(textOf(user, { style: 'pipeline' })).toContain('and NoRedInk/elm-json-decode-pipeline.');
  expect(textOf(user, { style: 'codec' })).toContain('|> Codec.optionalField "age" .age Codec.int');
  expect(textOf(user, { style: 'codec' })).toContain('and miniBill/elm-codec (2.1 or later).');
});

test('only a field seen both absent and null has three states', () => {
  const fields = [optional('opt', int), field('nul', nullable(int)), optional('both', nullable(int))];
  expect(typeOf(model(record('Row', fields)), 'Row')).toContain(
    'opt : Maybe Int\n    , nul : Maybe Int\n    , both : Tristate Int',
  );
});

describe('names', () => {
  test('constructors are bare where all are free, and otherwise all start with the name of their type', () => {
    const given = model(
      enumeration('Door', { Open: 'open', Shut: 'shut' }),
      enumeration('Ticket', { Open: 'open', Done: 'done' }),
      enumeration('Size', { Small: 'small', Large: 'large' }, { open: true }),
      enumeration('Answer', { Nothing: 'nothing', Yes: 'yes' }),
    );
    expect(given.declarations.map(({ name }) => typeOf(given, name).split(/\s+/).join(' '))).toEqual([
      'type Door = DoorOpen | DoorShut',
      'type Ticket = TicketOpen | TicketDone',
      'type Size = Small | Large | OtherSize String',
      'type Answer = AnswerNothing | AnswerYes',
    ]);
  });

  test('a prefix is neither repeated nor longer than it needs to be', () => {
    const given = model(
      union('Statement', ['type'], [variant('ForStatement', ['for'], ref('ForStatement'))]),
      record('ForStatement', []),
      enumeration('BinaryExpressionOperator', { Plus: '+' }),
      enumeration('UnaryExpressionOperator', { Plus: '+' }),
    );
    expect(typeOf(given, 'Statement')).toContain('= StatementFor ForStatement');
    expect(typeOf(given, 'UnaryExpressionOperator')).toContain('= UnaryOperatorPlus');
  });

  test("a type does not hide one of Elm's, nor a module one of elm/core's", () => {
    expect(typeOf(model(alias('List', list(int))), 'List')).toBe('type alias ListData =\n    List Int');
    expect(pathsOf(model(alias('Task', int)), {})).toEqual(['TaskData.elm']);
  });

  test.each(['Json.Decode', 'Json.Encode', 'Platform.Cmd'])('a module does not take the place of %s', (module) => {
    expect(elm.generate(user, { module }).warnings).toEqual([
      `An Elm module cannot be called ${module}, so it is called ${module}Data.`,
    ]);
  });

  test('a module name that is not legal is mended, with a warning', () => {
    expect(elm.generate(user, { module: 'my-api.v2' })).toMatchObject({
      files: [{ path: 'MyApi/V2.elm' }],
      warnings: ['An Elm module cannot be called my-api.v2, so it is called MyApi.V2.'],
    });
  });
});

test('only a cycle that passes through no custom type is wrapped', () => {
  const given = model(
    union('Term', ['type'], [variant('Not', ['not'], ref('Negation'))]),
    record('Negation', [field('term', ref('Term'))]),
    record('Tree', [field('children', ref('Forest'))]),
    alias('Forest', list(ref('Tree'))),
  );
  expect(['Negation', 'Tree', 'Forest'].map((name) => typeOf(given, name).split('\n')[0])).toEqual([
    'type alias Negation =',
    'type Tree',
    'type alias Forest =',
  ]);
});

test('a constructor takes the items of a spread tuple as arguments', () => {
  const given = model(union('Figure', 'wrapper', [variant('Box', ['box'], tuple(int, bool), { spread: true })]));
  expect(typeOf(given, 'Figure')).toBe('type Figure\n    = Box Int Bool');
});

test('split modules stand beside the main one, and those in a cycle become one', () => {
  const given = model(
    record('Shop', [optional('author', ref('Author'))], { module: 'shop' }),
    record('Author', [field('books', list(ref('Book')))], { module: 'authors' }),
    record('Book', [optional('editor', ref('Author'))], { module: 'books' }),
  );
  expect(pathsOf(given, { splitModules: true, module: 'Api.Shop' })).toEqual([
    'Api/Shop.elm',
    'Api/Authors.elm',
    'Api/Shop/Support.elm',
  ]);
});

const jobs = await allJobs();

describe.each(['plain', 'pipeline', 'codec'])('every job, in the %s style', (style) => {
  const outputs = jobs.map((job) => {
    const options = { ...job.options, style, tests: true };
    return { ...job, options, texts: elm.generate(job.model, options).files.map(({ text }) => text) };
  });

  test('has each preview in its output', () => {
    for (const { model, options, texts } of outputs) {
      const { name } = model.declarations.at(-1);
      expect(texts.join('')).toContain(elm.preview(model, name, options));
    }
  });

  test('uses all that it defines or imports', () => {
    for (const text of outputs.flatMap(({ texts }) => texts)) {
      const [head, ...definitions] = text.split('\n\n\n');
      const used = [
        ...namesIn(
          definitions.map((code) => code.replace(/^\p{Ll}.*$/gmu, (line) => line.replace(/^\S+/, ''))).join('\n'),
        ),
      ];
      const exposed = namesIn(head.slice(0, head.indexOf('{-|')));
      const defined = [...text.matchAll(/^(\S+) : /gm)].map(([, name]) => name);
      expect(defined.filter((name) => !used.includes(name) && !exposed.has(name))).toEqual([]);
      const plainImports = [...head.matchAll(/^import (?:\S+ as )?(\S+)$/gm)].map(([, name]) => name);
      expect(plainImports.filter((name) => !used.some((each) => each.startsWith(`${name}.`)))).toEqual([]);
    }
  });
});

describe('an enum', () => {
  const colors = model(enumeration('Color', { Red: 'red', Blue: 'blue' }));
  const signatures = (given) =>
    textOf(given)
      .split('-- HELPERS')[0]
      .match(/^\w+ : .*/gm);

  test('has a list of its cases, and converts to and from its spelling', () => {
    expect(signatures(colors).slice(0, 3)).toEqual([
      'allColors : List Color',
      'colorToString : Color -> String',
      'colorFromString : String -> Maybe Color',
    ]);
    expect(signatures(model(enumeration('Level', { Low: 1 }, { open: true })))).toContain(
      'levelFromInt : Int -> Level',
    );
  });

  test('takes no name from a decoder or an encoder', () => {
    const given = model(alias('XToString', int), enumeration('EncodeX', { A: 'a' }));
    expect(signatures(given)).toContain('encodeXToString : XToString -> Value');
  });

  test("is elm-codec's own", () => expect(textOf(colors, { style: 'codec' })).toContain('Codec.enum Codec.string'));
});

test("the pipeline style has the library's optional wherever null is a value", () => {
  const fields = [optional('a', nullable(int)), optional('b', { kind: 'any' }), optional('c', int)];
  expect(textOf(model(record('Row', fields)), { style: 'pipeline' }).match(/\|> \S*optional "."/g)).toEqual([
    '|> Pipeline.optional "a"',
    '|> Pipeline.optional "b"',
    '|> optional "c"',
  ]);
});

test('all that a module exposes has a doc comment, as a package needs', async () => {
  for (const { name, model: given, options } of jobs) {
    for (const { text } of ['plain', 'codec'].flatMap((style) => elm.generate(given, { ...options, style }).files)) {
      const exposed = text.match(/^@docs .*/gm).flatMap((line) => line.slice(6).split(', '));
      const documented = new Set(Array.from(text.matchAll(/-\}\n(?:type (?:alias )?)?(\S+)/g), (match) => match[1]));
      expect(
        exposed.filter((each) => !documented.has(each)),
        name,
      ).toEqual([]);
    }
  }
});

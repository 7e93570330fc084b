import { describe, expect, test } from 'vitest';
import { formatGuidance } from '../../src/guidance/file/format.js';
import { parseGuidance } from '../../src/guidance/file/read.js';
import { parseElm } from '../../src/sources/elm/read.js';
import { parseHaskell } from '../../src/sources/haskell/read.js';
import { parseJsonSchema } from '../../src/sources/json-schema/read.js';
import { scratch, shapescope } from '../support/program.js';
import { outlineOf } from './outline.js';
import { failureOf } from './support.js';

const guidanceOf = (declarations) => parseGuidance(JSON.stringify({ declarations }, null, 1), 'g.json');
const haskell = (text, declarations, options) =>
  parseHaskell([{ file: 'Api.hs', text }], { aeson: '', guidance: guidanceOf(declarations), ...options });

const files = {
  'Api.hs':
    'data Pet = Pet { nick :: Text, age :: Int, size :: Size } deriving ToJSON\ndata Size = Small | Large | Huge deriving ToJSON',
  'Api.elm':
    'module Api exposing (..)\ntype alias Pet = { nick : String, age : Int, size : Size }\ntype Size = Small | Large | Huge',
  'pet.json': {
    title: 'Pet',
    properties: { nick: { type: 'string' }, age: { type: 'integer' }, size: { $ref: '#/$defs/Size' } },
    required: ['nick', 'age', 'size'],
    $defs: { Size: { enum: ['Small', 'Large', 'Huge'] } },
  },
};

describe.each([
  ['Api.hs', parseHaskell],
  ['Api.elm', parseElm],
  ['pet.json', parseJsonSchema],
])('%s', (file, parse) => {
  const read = (declarations) =>
    parse([{ file, text: typeof files[file] === 'string' ? files[file] : JSON.stringify(files[file]) }], {
      guidance: guidanceOf(declarations),
    });

  test('names, keys and omissions apply', () => {
    const { model, warnings } = read({
      Pet: { name: 'Animal' },
      'Pet.nick': { key: 'nick_name', field: 'called' },
      'Pet.age': { omit: true },
      Size: { name: 'Build' },
      'Size.Small': { key: 's', name: 'Tiny' },
      'Size.Huge': { omit: true },
    });
    expect([model.root, outlineOf(model), warnings]).toEqual([
      'Animal',
      ['Animal = {nick_name: string, size: Build}', 'Build = s | Large'],
      [],
    ]);
    expect(model.declarations).toMatchObject([
      { fields: [{ name: 'called' }, {}], omitted: ['age'] },
      { cases: [{ name: 'Tiny' }, {}] },
    ]);
  });

  test('a type or a field can have other JSON', () => {
    const { model } = read({ Size: { as: 'int' }, 'Pet.age': { as: 'custom', types: { elm: { type: 'Age' } } } });
    expect(outlineOf(model)).toEqual(['Pet = {nick: string, age: custom, size: Size}', 'Size = int']);
    expect(model.declarations[0].fields[1].type.wire.kind).toBe('int');
  });

  test('what matches nothing or has no effect is reported', () => {
    expect(read({ 'Pet.nik': { key: 'a' }, Pet: { key: 'a' } }).warnings).toMatchObject([
      { title: 'Stale guidance', file: 'g.json', line: 3, path: 'Pet.nik', hint: 'Did you mean "Pet.nick"?' },
      { title: 'Idle guidance', message: '"key" has no effect here.' },
    ]);
  });

  test.each([
    [{ 'Pet.nick': { key: 'age' } }, 'The key "age" is already in use'],
    [{ 'Size.Small': { key: 'Large' } }, 'The key "Large" is already in use'],
    [{ Pet: { name: 'Size' } }, 'The name "Size" is already in use'],
    [{ Size: { omit: true } }, 'Guidance omits Size'],
  ])('%j is refused', (declarations, words) => {
    expect(failureOf(() => read(declarations))).toContain(words);
  });
});

test('a type that cannot be read can be replaced or omitted, wherever it is', () => {
  const text = `import qualified Net.Uri as U
data A = A { link :: Maybe U.Uri, run :: Int -> Int, byLink :: Map U.Uri Int, at :: UTCTime, b :: B }
data B where { B :: B }`;
  const guidance = {
    'Net.Uri.Uri': { as: 'string' },
    'A.run': { omit: true },
    UTCTime: { as: 'float' },
    B: { as: 'any' },
  };
  const { model, warnings } = haskell(text, guidance);
  expect([outlineOf(model), warnings]).toEqual([
    ['A = {link?: string | null, byLink: {*: int}, at: float, b: B}', 'B = any'],
    [],
  ]);
});

test("a constructor's fields and tag are named after its type", () => {
  const { model } = haskell('data Job = Rest | Feed { grams :: Int }', {
    'Job.Feed': { key: 'feed' },
    'Job.grams': { key: 'g' },
  });
  expect(outlineOf(model)).toEqual(['Job = by tag: Rest | feed FeedFields', 'FeedFields = {g: int}']);
});

test('one type can be given aeson options, which settle its warning', () => {
  const text =
    "data Pet = Pet { petName :: Text }\nderiveApi ''Pet\ndata Toy = Toy { toyName :: Text } deriving ToJSON";
  const { model, warnings } = haskell(text, { Pet: { aeson: 'fieldLabelModifier = drop 3' } }, { aeson: undefined });
  expect([outlineOf(model), warnings]).toEqual([['Pet = {Name: string}', 'Toy = {toyName: string}'], []]);
});

test('Elm types that are imported keep their names and members', () => {
  const guidance = guidanceOf({ 'Pet.nick': { key: 'n', omit: true } });
  const { model, warnings } = parseElm([{ file: 'Api.elm', text: files['Api.elm'] }], { guidance, importing: true });
  expect(model.declarations[0].fields[0]).toMatchObject({ name: 'nick', key: 'n' });
  expect(warnings).toMatchObject([{ message: '"omit" has no effect here.', hint: expect.stringContaining('imports') }]);
});

test('the file keeps its declarations when it is written again, and checks them', () => {
  const guidance = guidanceOf({ Pet: { name: 'Animal' }, 'Pet.nick': { omit: true } });
  expect(parseGuidance(formatGuidance(guidance), 'g.json').declarations).toMatchObject(
    guidance.declarations.map(({ name, annotation }) => ({ name, annotation })),
  );
  expect(failureOf(() => guidanceOf({ A: { as: 'custom' } }))).toContain('needs "types"');
  expect(failureOf(() => guidanceOf({ A: { types: {} } }))).toContain('goes with "as": "custom"');
});

test('the program finds the file by the name of the first input', async () => {
  const cwd = scratch({ ...files, 'Api.shapescope.json': { declarations: { 'Pet.nick': { key: 'called' } } } });
  const run = (...flags) => shapescope(['generate', 'Api.elm', '--to', 'elm', ...flags], { cwd });
  expect(await run()).toEqual({ status: 0, stderr: '', stdout: expect.stringContaining('"called"') });
  expect((await run('--no-guidance')).stdout).not.toContain('"called"');
});

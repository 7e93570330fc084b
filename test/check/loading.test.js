// What --decoder and --encoder take.
import fs from 'node:fs';
import nodeModule from 'node:module';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { exposeExpressions } from '../../src/check/decoder/elm/expose.js';
import { elmOnPath } from '../support/elm.js';
import { everyPackage } from '../support/elm-home.js';
import { jsonLines, projectRoot, scratch, shapescope } from '../support/program.js';
import { findingsOf } from './support.js';

const users = jsonLines([
  { name: 'Ada', age: 3, admin: true },
  { name: 'Bo', admin: false },
]);
const onlyAdmin = ['unread $.admin 2/2'];
const check = (decoder, ...more) => ['check', 'users.jsonl', '--decoder', decoder, ...more];

describe('in Elm', () => {
  const user = `module User exposing (User, codec)

{-| import Nothing, for this is a comment.
-}

import Codec
import Json.Decode as D

type alias User = { name : String, age : Maybe Int }

codec =
    Codec.object User
        |> Codec.field "name" .name Codec.string
        |> Codec.optionalField "age" .age Codec.int
        |> Codec.buildObject

swallowing key =
    D.map2 Tuple.pair (Codec.decoder codec) (D.maybe (D.field key D.string))

greeter =
    D.map2 (\\( person, _ ) admin -> \\greeting -> ( greeting ++ person.name, admin )) (swallowing "") (D.field "admin" D.bool)
`;
  const writer = `module Writer exposing (encode)

import Json.Encode as E
import User exposing (User)

encode : User -> E.Value
encode user =
    E.object [ ( "name", E.string (String.toUpper user.name) ), ( "age", Maybe.withDefault E.null (Maybe.map E.int user.age) ) ]
`;
  const project = () => ({
    cwd: scratch({ 'users.jsonl': users, 'elm.json': everyPackage, 'src/User.elm': user, 'src/Writer.elm': writer }),
    env: elmOnPath,
  });

  test('a Codec runs with its round trip, and a field that it only lists is never read', async () => {
    const { lines, report } = await findingsOf(check('src/User.elm#codec'), project());
    expect([lines, report.roundTrip]).toEqual([onlyAdmin, true]);
  });

  test('an expression may use a name that is not exposed, and a module that is not imported', async () => {
    const { lines } = await findingsOf(
      check('src/User.elm#Decode.map List.singleton (User.swallowing "admin")'),
      project(),
    );
    expect(lines).toEqual(['lost $.admin a bool, but the decoder takes a string 2/2']);
  });

  test('an encoder of another module adds its round trip, and the nulls that it adds come last', async () => {
    const { stdout, status } = await shapescope(
      check('src/User.elm#Codec.decoder codec', '--encoder', 'src/Writer.elm#encode'),
      project(),
    );
    expect(status).toBe(1);
    expect(stdout).toBe(`Never read
  2  100%  $.admin  users.jsonl:1  true

Changed
  2  100%  $.name  users.jsonl:1  "Ada" → "ADA"

Absent, and null after the round trip
  1 null at $.age

3 findings in 2 samples, with a round trip.
`);
  });

  test('a result that holds a function is no all-clear, and no failure', async () => {
    const { stdout, status } = await shapescope(check('src/User.elm#greeter'), project());
    expect(status).toBe(0);
    expect(stdout).toContain('$.name: may be kept in a function or a private field');
    expect(stdout).toContain('No certain loss in 2 samples. 3 paths could not be judged');
  });

  test('an encoder of another type is a clear error', async () => {
    expect(await shapescope(check('src/User.elm#codec', '--encoder', '#Encode.int'), project())).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Encode.int is no function from what the decoder gives to a JSON Value.'),
    });
  });

  test('a module is edited only outside its comments and strings', () => {
    const source =
      '{- module No exposing (a) {- -} -}\nport module A exposing\n    ( -- (\n      b )\n\nb = "import Decode"\n';
    const { text, originalLine } = exposeExpressions(
      source,
      'A',
      new Map([['added', 'Decode.succeed ( A.b, "A.b" )']]),
    );
    expect(text).toContain('exposing\n    (added,  -- (\n      b )\n\nimport Json.Decode as Decode\nb = ');
    expect(text).toContain('added =\n    Decode.succeed ( b, "A.b" )');
    expect([2, 6, 7, 11].map(originalLine)).toEqual([2, undefined, 6, undefined]);
  });
});

describe('in JavaScript', () => {
  /** A project that has these of our own packages installed. */
  function project(files, ...packages) {
    const cwd = scratch({ 'users.jsonl': users, ...files });
    fs.mkdirSync(path.join(cwd, 'node_modules'));
    for (const name of packages)
      fs.symlinkSync(path.join(projectRoot, 'node_modules', name), path.join(cwd, 'node_modules', name), 'junction');
    return { cwd };
  }
  const schemas = {
    'api.mjs': `import * as v from 'valibot';
      import { z } from 'zod';
      export const withZod = z.object({ name: z.string(), age: z.number().optional() });
      const withValibot = v.objectAsync({ name: v.string(), age: v.optional(v.number()) });
      export const adult = v.object({ age: v.optional(v.pipe(v.number(), v.minValue(18, 'Too young'))) });
      export const write = async ({ name }) => JSON.stringify({ name, age: null, nick: null });`,
  };
  const withSchemas = () => project(schemas, 'zod', 'valibot');

  test.each([
    ['withZod', onlyAdmin],
    ['withValibot', onlyAdmin],
    ['withZod.extend({ admin: z.boolean() })', []],
    ['adult', ['unread $.admin 1/1', 'rejected $.age Too young 1/2', 'unread $.name 1/1']],
    [
      '(json) => withZod.required().safeParse(json)',
      [expect.stringMatching(/^rejected \$ .* 1\/2$/), 'unread $.admin 1/1'],
    ],
  ])('#%s', async (expression, lines) => {
    expect((await findingsOf(check(`api.mjs#${expression}`), withSchemas())).lines).toEqual(lines);
  });

  test('added nulls share one line, and are still listed one by one in JSON', async () => {
    const args = check('api.mjs#withZod', '--encoder', '#write');
    const { stdout } = await shapescope(args, withSchemas());
    expect(stdout).toContain('3 nulls at 2 paths, such as $.nick\n\n3 findings in 2 samples, with a round trip.');
    expect((await findingsOf(args, withSchemas())).lines).toEqual([
      ...onlyAdmin,
      'added $.nick null 2/2',
      'changed $.age 1/1',
      'added $.age null 1/2',
    ]);
  });

  test('an encoder that throws is a finding', async () => {
    const args = check('api.cjs#parse', '--encoder', '#(user) => user.age.toFixed() && user');
    const { lines } = await findingsOf(
      args,
      project({ 'api.cjs': 'module.exports = { ...{ parse: (json) => json } };' }),
    );
    expect(lines).toEqual([expect.stringMatching(/^not-encoded \$ .*toFixed.* 1\/2$/)]);
  });

  test.each([
    ['a promise that never settles', '() => new Promise(() => {})'],
    ['a loop that never ends', '() => { for (;;); }'],
  ])('%s is an error that names the sample', async (_, decoder) => {
    const options = project({ 'api.mjs': `export default ${decoder};` });
    expect(await shapescope(check('api.mjs', '--timeout', '0.2'), options)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^No answer: \S+:1\n +Decoding this sample did not end in 0.2 s.\n.*\n$/),
    });
  });

  test.each([
    ['export default () => {\n', 2, 'api.mjs:2\n  It could not be loaded: Unexpected end of input'],
    ['process.exit(0);', 2, 'It could not be loaded: It called process.exit.'],
    ['export default () => process.exit(0);', 1, '$: It called process.exit.'],
    ['export default () => new Promise(() => void Promise.reject(new Error("Stray")));', 2, 'promise unhandled: Stray'],
  ])('%s does not pass for an all-clear', async (source, status, message) => {
    const result = await shapescope(check('api.mjs'), project({ 'api.mjs': source }));
    expect([result.status, result.stdout + result.stderr]).toEqual([status, expect.stringContaining(message)]);
  });

  const typescript = {
    'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
    'src/user.ts': `import { Fields, pick } from '@/lib';
      import { name } from './keys.js';
      enum Key { Age = 'age' }
      const parse = (json: Fields): unknown => pick(json, [name, Key.Age]);`,
    'src/keys.ts': 'export const name: string = "name";',
    'src/lib/index.ts': `export type Fields = Record<string, unknown>;
      export const pick = (json: Fields, keys: string[]) => keys.map((key) => json[key]);`,
  };

  test.each(['esbuild', 'typescript'])("TypeScript is read with the project's %s", async (compiler) => {
    expect((await findingsOf(check('src/user.ts#parse'), project(typescript, compiler))).lines).toEqual(onlyAdmin);
  });

  test("with no compiler, TypeScript needs Node's own", async () => {
    const options = project({ 'api.ts': 'export default (json: object): object => json;' });
    expect(await shapescope(check('api.ts'), { ...options, env: { NODE_PATH: '' } })).toMatchObject(
      nodeModule.stripTypeScriptTypes
        ? { status: 0, stdout: 'Nothing found in 2 samples.\n' }
        : { status: 2, stderr: expect.stringContaining('has neither typescript nor esbuild') },
    );
  });
});

import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { elmOnPath, runElm, unformatted } from '../../support/elm.js';
import { everyPackage } from '../../support/elm-home.js';
import { writeFiles } from '../../support/files.js';
import { scratch } from '../../support/program.js';

test("programs run on the real elm/json, with that package's own errors", async () => {
  const source = `import Json.Decode as Decode
run text = Debug.toString (Result.mapError Decode.errorToString (Decode.decodeString (Decode.dict Decode.int) text))`;
  expect(await runElm([], source, ['{"b":1,"a":2}', '{"a":true}'])).toEqual([
    'Ok (Dict.fromList [("a",2),("b",1)])',
    'Err "Problem with the value at json.a:\\n\\n    true\\n\\nExpecting an INT"',
  ]);
});

test('a type error is thrown', async () => {
  await expect(runElm([], 'run text = text + 1', [])).rejects.toThrow('TYPE MISMATCH');
});

test('unformatted code is found', async () => {
  const files = ['a =\n    1\n', 'a = 1\n'].map((code, index) => ({
    path: `M${index}.elm`,
    text: `module M${index} exposing (a)\n\n\n${code}`,
  }));
  expect(await unformatted(files)).toEqual([{ path: 'M1.elm', line: 4, written: 'a = 1', formatted: 'a =' }]);
});

test('the stand-in executable compiles and links a project', () => {
  const cwd = scratch();
  const main = `module Main exposing (main)
main : Program () () ()
main = Platform.worker { init = \\_ -> ( (), Cmd.none ), update = \\_ _ -> ( (), Cmd.none ), subscriptions = \\_ -> Sub.none }`;
  writeFiles(cwd, [
    { path: 'elm.json', text: everyPackage },
    { path: 'src/Main.elm', text: main },
  ]);
  expect(spawnSync('elm', ['make', 'src/Main.elm', '--output', 'main.js'], { cwd, env: elmOnPath }).status).toBe(0);
  const started = spawnSync(process.execPath, ['-p', 'require("./main.js").Elm.Main.init()'], { cwd });
  expect(String(started.stdout)).toBe('{}\n');
});

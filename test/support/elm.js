// Compiles Elm with the real compiler and runs it, with nothing but Node and npm.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { everyPackage, standInHome } from './elm-home.js';
import { link } from './elm-link.js';
import { writeFiles } from './files.js';

const fromHere = (file) => fileURLToPath(new URL(file, import.meta.url));

/** An ELM_HOME with the published packages, to use in place of the stand-ins. */
export const realHome = process.env.SHAPESCOPE_TEST_ELM_HOME && path.resolve(process.env.SHAPESCOPE_TEST_ELM_HOME);

/** An executable that stands in for `elm` in a project of elm/core, elm/json and the other stand-ins. */
export const elmExecutable = fromHere('elm-bin/elm');

/** The environment in which plain `elm` is `elmExecutable`. */
export const elmOnPath = { ...process.env, PATH: `${path.dirname(elmExecutable)}${path.delimiter}${process.env.PATH}` };

/** Runs `elm` with these arguments, and links any JavaScript that it writes. Gives `{ status, stdout, stderr }`. */
export async function elm(args, cwd, { standIns = !realHome } = {}) {
  // The compiler asks the package site for news before it goes on offline. This proxy hangs up on it at once.
  const proxy = net.createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  const address = `http://127.0.0.1:${proxy.address().port}`;
  const inherited = Object.entries(process.env).filter(([name]) => !/_proxy$/i.test(name));
  const home = standIns ? await standInHome() : realHome;
  const env = { ...Object.fromEntries(inherited), https_proxy: address, ELM_HOME: home };
  // The linked packages are a development build, so the program must be one too.
  const plainArgs = args.filter((arg) => !standIns || arg !== '--optimize');
  const compiler = (words) => execute(fromHere('../../node_modules/elm/bin/elm'), words, { cwd, env });
  // A first run that compiles races with itself for its cache: see `compileElm` in src/check/decoder/elm-project.ts.
  if (!fs.existsSync(path.join(cwd, 'elm-stuff'))) await compiler(['make', 'Absent.elm']);
  const result = await compiler(plainArgs);
  proxy.close();

  const words = args.flatMap((arg) => arg.split(/(?<=^--output)=/));
  const output = words.includes('--output') ? words[words.indexOf('--output') + 1] : '';
  if (standIns && result.status === 0 && output.endsWith('.js')) {
    const file = path.resolve(cwd, output);
    fs.writeFileSync(file, await link(fs.readFileSync(file, 'utf8')));
  }
  return result;
}

/**
 * Compiles `files` (`{ path, text }`, relative to the source folder), and calls an Elm function of type
 * `String -> String` on each input. `source` is the imports and definitions of a module that names it `run`.
 * A compile error is thrown.
 */
export function runElm(files, source, inputs, options) {
  return inFolder(files, async (folder) => {
    const [imports, definitions] = [/^import .*\n/gm, /^(?!import ).*\n?/gm].map((line) => source.match(line) ?? []);
    writeFiles(folder, [
      { path: 'elm.json', text: everyPackage },
      { path: 'src/TestMain.elm', text: testMain(imports.join(''), definitions.join('')) },
      { path: 'inputs.json', text: JSON.stringify(inputs) },
      { path: 'run.cjs', text: driver },
    ]);
    const compiled = await elm(['make', 'src/TestMain.elm', '--output=main.cjs.js'], folder, options);
    if (compiled.status !== 0) throw new Error(`Elm did not compile:\n${compiled.stderr}`);
    fs.renameSync(path.join(folder, 'main.cjs.js'), path.join(folder, 'main.cjs'));
    const ran = await execute(process.execPath, ['run.cjs'], { cwd: folder });
    if (ran.status !== 0) throw new Error(`The Elm program failed:\n${ran.stderr.slice(-4000)}`);
    return JSON.parse(fs.readFileSync(path.join(folder, 'outputs.json'), 'utf8'));
  });
}

/** The files that `elm-format` would change, each with its first such line. */
export function unformatted(files) {
  return inFolder(files, async (folder) => {
    const result = await execute(
      fromHere('../../node_modules/elm-format/bin/elm-format'),
      ['--yes', '--elm-version=0.19', 'src'],
      { cwd: folder },
    );
    if (result.status !== 0) throw new Error(`elm-format failed:\n${result.stderr}`);
    return files.flatMap((file) => {
      const written = file.text.split('\n');
      const formatted = fs.readFileSync(path.join(folder, 'src', file.path), 'utf8').split('\n');
      const line = [...formatted, undefined].findIndex((text, index) => text !== written[index]);
      return line < 0 ? [] : [{ path: file.path, line: line + 1, written: written[line], formatted: formatted[line] }];
    });
  });
}

async function inFolder(files, use) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'shapescope-elm-'));
  try {
    writeFiles(path.join(folder, 'src'), files);
    return await use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

function execute(command, args, options) {
  return new Promise((resolve) => {
    execFile(command, args, { ...options, maxBuffer: 2 ** 28 }, (error, stdout, stderr) => {
      const status = error ? (Number.isInteger(error.code) ? error.code : 1) : 0;
      resolve({ status, stdout, stderr: stderr || (error?.message ?? '') });
    }).stdin.end();
  });
}

const testMain = (imports, definitions) => `port module TestMain exposing (main)

${imports}
${definitions}

port testInput : (String -> msg) -> Sub msg

port testOutput : String -> Cmd msg

main : Program () () String
main =
    Platform.worker
        { init = \\_ -> ( (), Cmd.none )
        , update = \\testText _ -> ( (), testOutput (run testText) )
        , subscriptions = \\_ -> testInput identity
        }
`;

const driver = `const fs = require('node:fs');
const { ports } = require('./main.cjs').Elm.TestMain.init();
const outputs = [];
ports.testOutput.subscribe((text) => outputs.push(text));
for (const text of JSON.parse(fs.readFileSync('inputs.json', 'utf8'))) ports.testInput.send(text);
process.on('exit', () => fs.writeFileSync('outputs.json', JSON.stringify(outputs)));
`;

import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { elmExecutable, elmOnPath } from '../support/elm.js';
import { scratch, services, shapescope } from '../support/program.js';
import { elmApplication as application, drawings, findingsOf } from './support.js';

const unread = ['unread $.layers.*<type=circle>.dashed 2/3', 'unread $.layers.*<type=group>.label 2/2'];
const filesIn = (folder) => fs.readdirSync(folder, { recursive: true }).sort();

describe('a JavaScript decoder', () => {
  const api = `
    const figure = (json) => [json.type, json.type === 'circle' ? json.radius : json.parts.map(figure)];
    setInterval(() => {}, 1000);
    export function parse(json) {
      console.log('decoding');
      Object.freeze(json);
      return ['note' in json, json.title, json.extra, Object.keys(json.layers), Object.values(json.layers).map(figure)];
    }
    export const schema = {
      async parse(json) {
        for (const [name, layer] of Object.entries(json.layers)) {
          if (layer.radius) throw new Error('Expected a string at $.layers.' + name + '.radius');
        }
        throw { issues: [{ path: ['title'], message: '$.title: Too short' }] };
      },
    };`;
  const project = () => ({ cwd: scratch({ ...drawings, 'api.mjs': api }) });

  test('unread fields are grouped by unified path, with the line of an example', async () => {
    const { stdout, stderr, status } = await shapescope(
      ['check', 'drawings', '--decoder', './api.mjs#parse'],
      project(),
    );
    expect(stdout).toBe(`Never read
  2   67%  $.layers.*<type=circle>.dashed  drawings/a.json:7   true
  2  100%  $.layers.*<type=group>.label    drawings/a.json:11  "g"

2 findings in 3 samples. Guidance omits 1 value, knowingly discarded.
`);
    expect([status, stderr]).toEqual([1, 'decoding\n'.repeat(3)]);
  });

  test('rejections are grouped by the place that their errors name', async () => {
    const { lines, report } = await findingsOf(['check', 'drawings', '--decoder', 'api.mjs#schema.parse'], project());
    expect(lines).toEqual([
      'rejected $.layers.*<type=circle>.radius Expected a string at … 2/3',
      'rejected $.title Too short 1/3',
    ]);
    expect(report.findings[0]).toMatchObject({
      share: 2 / 3,
      example: { file: 'drawings/a.json', line: 6, path: '$.layers.back.radius', value: '1' },
    });
  });

  test('a path in a message may have letters of any alphabet', async () => {
    const cwd = scratch({
      'a.json': { größe: 1 },
      'api.mjs': "export default () => { throw new Error('$.größe: Too small'); };",
    });
    const { lines } = await findingsOf(['check', 'a.json', '--decoder', 'api.mjs'], { cwd });
    expect(lines).toEqual(['rejected $.größe Too small 1/1']);
  });

  test.each([
    ['api.mjs#decode', 'It has no function or schema called decode.\n  It exports parse, schema.'],
    ['none.mjs#parse', 'There is no such file.'],
  ])('%s is a clear error', async (decoder, message) => {
    expect(await shapescope(['check', 'drawings', '--decoder', decoder], project())).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

describe('an Elm decoder', () => {
  const library = {
    type: 'package',
    name: 'example/drawings',
    summary: 'Drawings',
    license: 'MIT',
    version: '1.0.0',
    'exposed-modules': ['Api.Drawing'],
    'elm-version': '0.19.0 <= v < 0.20.0',
    dependencies: { 'elm/core': '1.0.0 <= v < 2.0.0', 'elm/json': '1.0.0 <= v < 2.0.0' },
    'test-dependencies': {},
  };
  const module = `module Api.Drawing exposing (decoder, picky)

import Json.Decode as D

type Figure = Circle Int | Group (List Figure)

decoder =
    D.map3 (\\title layers extra -> ( title, layers, extra ))
        (D.field "title" D.string)
        (D.field "layers" (D.dict figure))
        (D.maybe (D.field "extra" D.value))

figure =
    D.field "type" D.string
        |> D.andThen
            (\\tag ->
                if tag == "circle" then D.map Circle (D.field "radius" D.int)
                else D.map Group (D.field "parts" (D.list (D.lazy (\\_ -> figure))))
            )

picky =
    D.field "layers" (D.dict (D.oneOf [ D.field "parts" (D.succeed ""), D.field "radius" D.string ]))
`;
  const project = (manifest, source = module) => ({
    cwd: scratch({ ...drawings, 'client/elm.json': manifest, 'client/src/Api/Drawing.elm': source }),
    env: elmOnPath,
  });
  const check = (name) => ['check', 'drawings', '--decoder', `client/src/Api/Drawing.elm#${name}`];

  test.each([application, library])(
    'in a project of type $type, what it skips is found and nothing is left behind',
    async (manifest) => {
      const options = project(manifest);
      const before = filesIn(options.cwd);
      expect(await findingsOf(check('decoder'), options)).toMatchObject({ status: 1, stderr: '', lines: unread });
      expect(filesIn(options.cwd)).toEqual(before);
    },
  );

  test("the project's own compiler is never asked to fill its cache and compile in one run", async () => {
    const options = project(application);
    const alwaysLosesTheRace = `#!/bin/sh
if [ -e "$2" ] && [ ! -e elm-stuff/0.19.1/d.dat ]; then echo 'd.dat: file is locked' >&2; exit 1; fi
echo "$2" >> '${options.cwd}/asked'
exec '${elmExecutable}' "$@"
`;
    const tools = path.join(options.cwd, 'node_modules', '.bin');
    fs.mkdirSync(tools, { recursive: true });
    fs.writeFileSync(path.join(tools, 'elm'), alwaysLosesTheRace, { mode: 0o755 });
    expect(await findingsOf(check('decoder'), options)).toMatchObject({ status: 1, stderr: '', lines: unread });
    expect(fs.readFileSync(path.join(options.cwd, 'asked'), 'utf8')).toContain('src/ShapescopeCheck.elm');
  });

  test('a rejection is placed where the decoder got furthest', async () => {
    const { lines } = await findingsOf(check('picky'), project(application));
    expect(lines).toContain('rejected $.layers.*<type=circle>.radius Expecting a STRING 2/3');
  });

  test.each([
    ['a name that is not there', 'figures', module, 'What follows the # does not compile in Api.Drawing.'],
    ['a value of another type', 'Circle', module, 'Circle is neither a Decoder nor a Codec of elm-codec.'],
    [
      'a module that does not compile',
      'Decode.list figure',
      module.replace('D.int', 'D.integer'),
      `(naming error): ${path.join('client/src/Api/Drawing.elm')}:17:`,
    ],
  ])('%s is a clear error', async (_, name, source, message) => {
    expect(await shapescope(check(name), project(application, source))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });

  test('the example in samples/ is told of a rejection and of unread fields', async () => {
    const cwd = scratch();
    fs.cpSync(path.join(services, '..', 'decoders', 'elm'), cwd, { recursive: true });
    const { lines } = await findingsOf(['check', services, '--decoder', 'src/Api.elm#serviceDecoder'], {
      cwd,
      env: elmOnPath,
    });
    expect(lines).toEqual(
      expect.arrayContaining([
        'unread $.operations.*.name 26/26',
        'rejected $ Expecting an OBJECT with a field named `version` 1/8',
      ]),
    );
  });

  test('the generated decoder misses nothing', async () => {
    const options = project(application);
    await shapescope(['generate', services, '--name', 'Service', '-o', 'client/src/Service.elm'], options);
    const result = await shapescope(['check', services, '--decoder', 'client/src/Service.elm#serviceDecoder'], options);
    expect(result).toEqual({ stdout: 'Nothing found in 8 samples.\n', stderr: '', status: 0 });
  });
});

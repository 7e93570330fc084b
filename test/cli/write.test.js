import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { destinationOf } from '../../src/targets/destination.js';
import { isStale, refuseToReplace } from '../../src/targets/existing.js';
import { render } from '../../src/targets/render.js';
import { writeFiles } from '../../src/targets/write.js';
import { scratch } from '../support/program.js';

const model = { root: 'Root', declarations: [{ kind: 'alias', name: 'Root', type: { kind: 'bool' } }] };
const targetOf = (...names) => ({
  generate: () => ({ files: names.map((name) => ({ path: name, text: 'new\n' })), warnings: [] }),
});

test.each([
  ['src/Api/Service.elm', 'Api.Service'],
  ['./Api/Service.hs', 'Api.Service'],
  ['Client/src/Service.elm', 'Service'],
  ['/Users/Someone/Service.elm', 'Service'],
  ['../App/src/Api/Service.elm', 'Api.Service'],
  ['service.elm', undefined],
  ['src/Api/Service.ts', undefined],
])('the module of %s is %s', async (out, module) => {
  expect((await destinationOf({ to: 'json-schema', out })).options.module).toBe(module);
});

test('an output of a guidance file is relative to it, and its target follows from its extension', async () => {
  const destination = await destinationOf({ out: 'a.schema.json' }, path.join('api', 'g.json'));
  expect(render(model, destination).files.map((file) => file.path)).toEqual([path.join('api', 'a.schema.json')]);
  expect(destination.target.name).toBe('json-schema');
});

test("another target's option is refused", async () => {
  await expect(destinationOf({ to: 'json-schema', tests: true })).rejects.toThrow(
    '--tests is an option of the elm target, not of json-schema.',
  );
});

test('several files need a folder', () => {
  expect(() => render(model, { target: targetOf('a', 'b'), options: {} })).toThrow('This output has 2 files: a, b.');
});

test("the user's elm.json is kept", () => {
  const folder = scratch({ 'elm.json': 'mine' });
  const { files, warnings } = render(model, {
    target: targetOf('src/A.elm', 'elm.json'),
    options: {},
    out: { path: folder, isFolder: true },
  });
  writeFiles(files);
  expect(fs.readFileSync(path.join(folder, 'src', 'A.elm'), 'utf8')).toBe('new\n');
  expect(fs.readFileSync(path.join(folder, 'elm.json'), 'utf8')).toBe('mine');
  expect(warnings).toEqual([`${path.join(folder, 'elm.json')} exists, and is left as it is.`]);
});

test('a file is stale if it is missing or differs in more than its line ends', () => {
  const folder = scratch({ same: 'new\r\n', old: 'old\n' });
  const stale = (name) => isStale({ path: path.join(folder, name), text: 'new\n' });
  expect(['same', 'old', 'missing'].map(stale)).toEqual([false, true, true]);
});

test('an input is never replaced', () => {
  const sample = path.join(scratch({ 'a.json': '1' }), 'a.json');
  expect(() => refuseToReplace([{ path: path.relative('.', sample) }], [sample])).toThrow('one of the inputs');
});

test('an input is not replaced through a link either', () => {
  const folder = scratch({ 'real.json': '1' });
  const [real, link] = ['real.json', 'link.json'].map((name) => path.join(folder, name));
  fs.symlinkSync(real, link);
  for (const output of [real, link]) {
    for (const input of [real, link])
      expect(() => refuseToReplace([{ path: output }], [input])).toThrow('one of the inputs');
  }
});

test.each([
  ['internal/aws-api/service.go', 'aws-api'],
  ['client/', 'client'],
  ['service.go', undefined],
])('the Go package in %s is %s', async (out, module) => {
  expect((await destinationOf({ to: 'go', out })).options.module).toBe(module);
});

test('an unknown target in a guidance file names that file', async () => {
  await expect(destinationOf({ to: 'type.script', out: 'a.ts' }, 'api/g.json')).rejects.toMatchObject({
    problems: [{ file: 'api/g.json', message: expect.stringContaining('Did you mean "typescript"?') }],
  });
});

test.each([
  [['ts'], ['A custom type under "ts" is not used. Did you mean "typescript"?']],
  [['ts', 'typescript'], []],
  [['elm', 'python'], []],
])('custom types under %j give the warnings %j', async (keys, warnings) => {
  const types = Object.fromEntries(keys.map((key) => [key, { type: 'Id' }]));
  const root = { kind: 'alias', name: 'Root', type: { kind: 'custom', wire: { kind: 'string' }, types } };
  expect(render({ ...model, declarations: [root] }, await destinationOf({ to: 'typescript' })).warnings).toEqual(
    warnings,
  );
});

test.each([
  ['elm', 'src/Api/Root.elm', []],
  ['elm', 'root.txt', []],
  ['zod', 'root.ts', []],
  ['elm', 'my-root.elm', ['Elm looks for this module in Root.elm, so it will not find it in my-root.elm.']],
  ['elm', 'root.ts', ['root.ts is named like typescript, but holds elm.']],
])('%s in %s warns of %j', async (to, out, warnings) => {
  expect(render(model, await destinationOf({ to, out })).warnings).toEqual(warnings);
});

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import * as api from '../src/index.js';
import { projectRoot, scratch, services } from './support/program.js';

const example = path.join(projectRoot, 'docs', 'examples', 'use-api.js');
const runExample = (...args) => spawnSync(process.execPath, [example, ...args], { encoding: 'utf8' });

test('the API is no larger than its page says', () => {
  expect(Object.keys(api).sort()).toEqual(['Failure', 'generate', 'infer']);
});

test('the example is the one on the page, and runs', () => {
  expect(fs.readFileSync(path.join(projectRoot, 'docs', 'api.md'), 'utf8')).toContain(fs.readFileSync(example, 'utf8'));
  expect(runExample(services)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('export function decodeService('),
  });
  const folder = scratch({ 'bad.json': '{\n"a": NaN}' });
  expect(runExample(folder)).toMatchObject({ status: 2, stderr: expect.stringMatching(/bad\.json:2: .*NaN/) });
});

// A glob and each target load more of the package's modules.
const userScript = (load) => `${load}
infer([process.argv[2]]).then(async ({ model }) => {
  for (const to of ['elm', 'rust']) console.log((await generate(model, to)).files[0].text);
});`;
const importing = "import { generate, infer } from 'shapescope';";
const requiring = "const { generate, infer } = require('shapescope');";

test.each([
  ['imported and bundled as CommonJS', importing, { format: 'cjs', bundle: true }],
  ['required and bundled as CommonJS', requiring, { format: 'cjs', bundle: true }],
  ['bundled as an ES module', importing, { format: 'esm', bundle: true }],
  ['required', requiring, { format: 'cjs' }],
])('the API runs when it is %s', async (_, load, options) => {
  const cwd = scratch({ 'app.js': userScript(load), 'data/a.json': { id: 1 } });
  const installed = path.join(cwd, 'node_modules', 'shapescope');
  for (const name of ['dist', 'package.json'])
    fs.cpSync(path.join(projectRoot, name), path.join(installed, name), { recursive: true });
  const outfile = path.join(cwd, options.format === 'cjs' ? 'out.cjs' : 'out.mjs');
  const { warnings } = buildSync({ ...options, entryPoints: [path.join(cwd, 'app.js')], outfile, platform: 'node' });
  if (options.bundle) fs.rmSync(installed, { recursive: true });
  const { status, stdout, stderr } = spawnSync(process.execPath, [outfile, 'data/*.json'], { cwd, encoding: 'utf8' });
  expect({ status, warnings }, stderr).toEqual({ status: 0, warnings: [] });
  expect(stdout).toMatch(/id : Int.*pub id: i64/s);
});

test('the package exports its manifest and the schema of guidance', () => {
  const require = createRequire(import.meta.url);
  expect(require('shapescope/package.json').name).toBe('shapescope');
  expect(require('shapescope/guidance.schema.json').title).toBe('shapescope guidance');
});

test('infer takes guidance and a path, and can skip what is invalid', async () => {
  const folder = scratch({
    'all.jsonl': '{"rows": [{"n": 1}]}\n{"rows": oops}\n',
    'g.shapescope.json': { nodes: { '$.n': { as: 'float' } } },
  });
  const options = { guidance: path.join(folder, 'g.shapescope.json'), at: '$.rows[*]', name: 'Row', skipInvalid: true };
  const { model, warnings } = await api.infer([folder], options);
  expect(model.declarations).toEqual([
    { kind: 'record', name: 'Row', fields: [{ key: 'n', type: { kind: 'float' }, optional: false }] },
  ]);
  expect(warnings).toMatchObject([{ line: 2 }]);
});

test('infer gives no model of no samples', async () => {
  await expect(api.infer([])).rejects.toThrow('No samples are given.');
  await expect(api.infer([scratch({ 'a.json': '{oops' })], { skipInvalid: true })).rejects.toThrow('no valid sample');
  await expect(api.infer([services], { at: '$.nothing' })).rejects.toThrow('No document has a value at $.nothing.');
});

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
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

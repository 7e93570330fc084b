import path from 'node:path';
import { expect, test } from 'vitest';
import { loadTarget, targets } from '../../src/targets/registry.js';
import { alias, int, model } from '../support/model-builders.js';
import { scratch } from '../support/program.js';

const moduleOf = (text) => path.join(scratch({ 'my target.mjs': text }), 'my target.mjs');

const generating = (body) => `export default { name: 'mine', generate(model) { ${body} } };`;

test('finds each built-in target by its name', async () => {
  for (const { name } of targets) expect(await loadTarget(name)).toMatchObject({ name });
});

test.each([
  ...['jsonschema', 'json', 'schema'].map((word) => [word, 'Did you mean "json-schema"?']),
  ...['ts', '.ts', 'TypeScript'].map((word) => [word, 'Did you mean "typescript"?']),
  ['hs', 'There is no target called "hs". Did you mean "haskell"?'],
  ['rs', 'There is no target called "rs". Did you mean "rust"?'],
  ['cobol', /^There is no target called "cobol"\.$/],
  ['./missing.js', 'There is no such file.'],
])('refuses %s', async (name, message) => {
  await expect(loadTarget(name)).rejects.toThrow(message);
});

test('loads a target from a file, and keeps the model safe from it', async () => {
  const body = "return { files: [{ path: 'a.txt', text: model.declarations.pop().name }] };";
  const target = await loadTarget(moduleOf(generating(body)));
  const source = model(alias('Count', int));
  expect(target.generate(source, {})).toEqual({ files: [{ path: 'a.txt', text: 'Count' }], warnings: [] });
  expect(source.declarations).toHaveLength(1);
});

test.each([
  ["throw new Error('at the top');", 'It could not be loaded: at the top'],
  ['export const name = 1;', 'It has no default export.'],
  ['export default {};', 'Its `name` is not a word.'],
  ["export default { name: 'a' };", 'Its `generate` is not a function.'],
  [generating("throw new Error('no tuples');"), 'Its `generate` threw: no tuples'],
  [generating("return Promise.reject(new Error('late'));"), 'Its `generate` returned a promise.'],
  [generating("return 'text';"), 'Its `generate` returned no `files`.'],
  [generating("return { files: [{ path: 'a' }] };"), 'whose `path` or `text` is not a string'],
  [generating("return { files: [{ path: '../a', text: '' }] };"), 'the path ../a, which is outside the output folder'],
  [generating("return { files: [{ path: 'a', text: '' }], warnings: 'x' };"), 'not a list of strings'],
])('says what is wrong with %s', async (text, message) => {
  const file = moduleOf(text);
  const generated = loadTarget(file).then((target) => target.generate(model(alias('Count', int)), {}));
  await expect(generated).rejects.toMatchObject({ problems: [{ file, message: expect.stringContaining(message) }] });
});

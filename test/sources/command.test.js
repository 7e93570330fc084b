import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scratch, shapescope } from '../support/program.js';

const files = {
  'Api.elm': 'module Api exposing (..)\n\ntype alias User = { firstName : String }\n',
  'Api.hs': 'module Api where\ndata User = User { userName :: Maybe Text }\n',
  'schemas/order.json': { properties: { buyer: { $ref: 'people/customer.json' } }, minProperties: 1 },
  'schemas/people/customer.json': { properties: { name: { type: 'string' } } },
  'dangling.json': { $ref: 'schemas' },
  'api/api.yaml': 'openapi: 3.1.0\ncomponents: {schemas: {Order: {$ref: ../schemas/order.json}}}',
};
const generate = (args, options) => shapescope(['generate', ...args], { cwd: scratch(files), ...options });

test('an Elm module gets codecs that import its types', async () => {
  const { stdout, stderr, status } = await generate(['Api.elm', '--to', 'elm', '--keys', 'snake_case']);
  expect({ stderr, status }).toEqual({ stderr: '', status: 0 });
  for (const code of ['module Api.Json', 'Decoder Api.User', '"first_name"']) expect(stdout).toContain(code);
});

test('a Haskell module is read under the options given', async () => {
  const aeson = 'fieldLabelModifier = lowerFirst . drop 4, omitNothingFields = True';
  expect((await generate(['Api.hs', '--to', 'typescript', '--aeson', aeson])).stdout).toContain('name?: string');
});

test('a folder gets a module for each schema, and warnings go to standard error', async () => {
  const cwd = scratch(files);
  const args = ['schemas', '--from', 'json-schema', '--to', 'elm', '--out', 'src/'];
  expect(await generate(args, { cwd })).toEqual({
    stdout: '',
    stderr: expect.stringContaining('"minProperties"'),
    status: 0,
  });
  expect(fs.readFileSync(path.join(cwd, 'src/Order.elm'), 'utf8')).toContain('import Customer');
  expect(fs.readFileSync(path.join(cwd, 'src/Customer.elm'), 'utf8')).toContain('type alias Customer');
  expect((await generate([...args, '--check'], { cwd })).status).toBe(0);
});

test('--open reaches a schema with no type', async () => {
  const args = ['schemas/order.json', '--from', 'json-schema', '--to', 'typescript', '--open'];
  expect((await generate(args)).stdout).toContain('buyer?: CustomerOrOther');
});

test('guidance can stand in for a schema that cannot be read', async () => {
  const cwd = scratch({
    'bed.json': { type: 'object', properties: { soil: { $ref: 'https://example.com/soil' } } },
    'guide.json': { declarations: { 'Bed.soil': { as: 'any' } } },
  });
  const args = ['bed.json', '--from', 'json-schema', '--to', 'typescript'];
  expect((await generate(args, { cwd })).status).toBe(2);
  expect(await generate([...args, '--guidance', 'guide.json'], { cwd })).toEqual({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining('soil?: Json'),
  });
});

test('references are followed from file to file, and each file is named', async () => {
  const { stdout, stderr } = await generate(['api', '--from', 'json-schema', '--to', 'typescript']);
  expect(stdout).toContain('type Customer =');
  expect(stderr.replaceAll(path.sep, '/')).toContain(
    'Also read schemas/order.json\nAlso read schemas/people/customer.json\n',
  );
});

test.each([
  ['UTF-8 with a BOM', (text) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
])('declarations can be in %s', async (_, encode) => {
  const input = encode('{"enum": ["café"]}');
  expect((await generate(['-', '--from', 'json-schema', '--to', 'typescript'], { input })).stdout).toContain('"café"');
});

test('a schema can come from standard input', async () => {
  const args = ['-', '--from', 'json-schema', '--to', 'typescript', '--name', 'Id'];
  expect((await generate(args, { input: '{"type": "string"}' })).stdout).toContain('type Id = string');
});

test.each([
  [['Api.elm', '-o', 'Api.elm'], 'one of the inputs'],
  [['Api.elm', 'Api.hs', '--to', 'elm'], 'mix languages'],
  [['Api.elm', '--to', 'elm', '--at', '$.a'], '--at goes with samples'],
  [['Api.elm', '--to', 'elm', '--aeson', 'x = 1'], '--aeson goes with Haskell'],
  [['schemas', '--to', 'elm', '--keys', 'snake_case'], '--keys goes with'],
  [['Missing.hs', '--to', 'elm'], 'no such file'],
  [['schemas', '--from', 'haskell', '--to', 'elm'], 'no .hs file'],
  [['dangling.json', '--from', 'json-schema', '--to', 'elm'], 'Unresolved reference'],
  [['schemas/order.json', '--from', 'json-schema', '-o', 'schemas/people/customer.json'], 'one of the inputs'],
])('%j is refused', async (args, words) => {
  expect(await generate(args)).toEqual({ stdout: '', stderr: expect.stringContaining(words), status: 2 });
});

import path from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { findInputs } from '../../src/cli/input/find-inputs.js';
import { checkReport } from '../../src/cli/run/check.js';
import { diffReport } from '../../src/cli/run/diff.js';
import { scratch } from '../support/program.js';

const files = {
  'a.json': { id: 1 },
  'b.json': { id: 1, note: 'n' },
  'schema.json': { $ref: 'part.json' },
  'part.json': { type: 'object', properties: { id: { type: 'integer', minimum: 2 } } },
  'bad-schema.json': { $ref: 'bad-part.json' },
  'bad-part.json': '{"type" 1}',
};
let folder;
beforeEach(() => {
  folder = scratch(files);
});
const at = (name) => path.join(folder, name);
const inputsOf = (name) => findInputs({ samples: [at(name)] });

test('a check and a diff give their reports as data', async () => {
  const example = { file: at('b.json'), path: '$.note', value: '"n"' };
  const checked = await checkReport({ against: at('schema.json') }, () => inputsOf('b.json'));
  expect(checked.findings).toMatchObject([{ kind: 'new-field', path: '$.note', example }]);
  expect(checked.uncheckedKeywords).toBe(1);
  const compared = await diffReport(await inputsOf('a.json'), await inputsOf('b.json'));
  expect(compared.findings).toMatchObject([{ kind: 'added', corpus: 'new', example }]);
  expect(process.exitCode).toBeUndefined();
});

test('the files of a schema are told, even if one cannot be read', async () => {
  const read = [];
  const checked = checkReport(
    { against: at('bad-schema.json') },
    () => inputsOf('a.json'),
    (file) => read.push(file),
  );
  await expect(checked).rejects.toThrow();
  expect(read).toEqual([at('bad-schema.json'), at('bad-part.json')]);
});

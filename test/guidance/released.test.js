// Version 0.1.0 pinned samples/services in fixtures/pinned-version-1.json, and gave the model beside it. Neither changes.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { formatGuidance } from '../../src/guidance/file/format.js';
import { readGuidance } from '../../src/guidance/file/read.js';
import { infer } from '../../src/index.js';
import { services } from '../support/program.js';

const pinned = path.join(import.meta.dirname, 'fixtures', 'pinned-version-1.json');

test('pinned guidance is read whole', () => {
  expect(JSON.parse(formatGuidance(readGuidance(pinned)))).toEqual(JSON.parse(fs.readFileSync(pinned)));
});

test('pinned guidance gives the model that it gave when it was written, and every path still matches', async () => {
  const model = JSON.parse(fs.readFileSync(pinned.replace(/json$/, 'model.json')));
  expect(await infer([services], { guidance: pinned })).toMatchObject({ model, warnings: [] });
});

import fs from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv';
import { beforeAll, expect, test } from 'vitest';
import { corpusFolder, unpackPackage } from '../../bench/corpora.js';
import { readDeclarations } from '../../src/sources/read.js';
import { firstDifference } from '../targets/harness/compare.js';
import { runModels } from './support.js';

let model;
let inputs;
beforeAll(async () => {
  const file = path.join(await unpackPackage('npm:@octokit/webhooks-schemas@7.6.1'), 'schema.json');
  const isValid = new Ajv({ strict: false, validateFormats: false }).compile(JSON.parse(fs.readFileSync(file, 'utf8')));
  const folder = await corpusFolder('webhooks');
  const payloads = fs.readdirSync(folder).map((name) => JSON.parse(fs.readFileSync(path.join(folder, name), 'utf8')));
  inputs = payloads.filter((payload) => isValid(payload)).map((payload) => JSON.stringify(payload));
  ({ model } = await readDeclarations([file], 'json-schema', { name: 'WebhookEvent' }));
});

test.each(['typescript', 'elm'])(
  "%s from GitHub's schema round-trips every payload that Ajv accepts",
  async (target) => {
    expect(inputs.length).toBeGreaterThan(250);
    const [{ failure, outcomes }] = await runModels(target, [{ model, inputs }]);
    expect(failure).toBeUndefined();
    const faults = outcomes.flatMap(({ text, error }, index) => error ?? firstDifference(inputs[index], text) ?? []);
    expect(faults).toEqual([]);
  },
);

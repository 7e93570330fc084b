import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { corpusFolder, corpusNames } from '../../bench/corpora.js';
import { expectationsOf, score } from '../../bench/judge.js';
import { findCorpus } from '../../src/corpus/find.js';
import { infer } from '../../src/index.js';
import { scratch, shapescope } from '../support/program.js';
import { acceptDoubts, doubtsOf, validatorOf } from './support.js';

const filesOf = (folder) =>
  fs
    .readdirSync(folder)
    .sort()
    .map((file) => path.join(folder, file));
const isValid = (accepts) => (file) => accepts(JSON.parse(fs.readFileSync(file, 'utf8')));

/** The expected decisions that are missed. docs/inference.md counts them. */
const knownMisses = {
  'http-fixtures': ['string $.response.owner.login'],
  'json-schemas': ['dict $.definitions', 'same $.properties.* $.properties.*.oneOf[*]'],
  openapi: ['dict $.paths.*.post.callbacks'],
  'package-json': ['same $.author $.contributors[*]'],
};

describe.each(corpusNames)('%s', (name) => {
  test('gets the expected decisions', async () => {
    const { stdout } = await shapescope(['generate', await corpusFolder(name), '--to', 'json-schema', '--no-guidance']);
    expect(score(JSON.parse(stdout), expectationsOf(name)).missed).toEqual(knownMisses[name] ?? []);
  });

  test('has no doubt left, and the same model, once its doubts and any that those raise are accepted', async () => {
    const { before, after } = await acceptDoubts(await findCorpus([await corpusFolder(name)]), 2);
    expect(doubtsOf(after)).toEqual([]);
    expect([after.model, after.warnings, after.contradictions]).toEqual([before.model, [], []]);
  });

  test('gives the same Elm under its pinned guidance', async () => {
    const [folder, cwd] = [await corpusFolder(name), scratch()];
    const unguided = await shapescope(['generate', folder, '--to', 'elm'], { cwd });
    fs.writeFileSync(path.join(cwd, 'pinned.json'), (await shapescope(['guidance', folder], { cwd })).stdout);
    expect(unguided.status).toBe(0);
    expect(await shapescope(['generate', folder, '--to', 'elm', '-g', 'pinned.json'], { cwd })).toEqual(unguided);
  });
});

test.each([0, 1, 2, 3, 4])('with fifth %i of the AWS files held out, nine in ten of those validate', async (fifth) => {
  const files = filesOf(await corpusFolder('aws-services'));
  const heldOut = files.filter((_, index) => index % 5 === fifth);
  const { model } = await infer(
    files.filter((file) => !heldOut.includes(file)),
    { name: 'Service' },
  );
  const accepts = validatorOf(model);
  const valid = heldOut.filter(isValid(accepts));
  console.log(`${valid.length} of ${heldOut.length} held-out files validate`);
  expect(valid.length / heldOut.length).toBeGreaterThanOrEqual(0.9);
});

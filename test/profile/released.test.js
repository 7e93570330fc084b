// Version 0.1.0 wrote the profiles, pinned guidance and models in fixtures/version-1, so they never change.
// `drawings` has every kind of type and a duplicate key, and `more-drawings` adds a field and a variant to it.
// `large` is of 5.6 MB, so its survey is thinned and has a witness. `contradicted` has values that do not fit its guidance.
import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { infer } from '../../src/index.js';
import { scratch, shapescope } from '../support/program.js';

const cwd = path.join(import.meta.dirname, 'fixtures', 'version-1');
const fixture = (name) => path.join(cwd, name);

function linesOf(profile) {
  const bytes = fs.readFileSync(profile);
  const [survey, counts] = gunzipSync(bytes.subarray(bytes.indexOf('\n') + 1))
    .toString()
    .split('\n');
  return { survey: JSON.parse(survey), fieldNames: [...new Set(counts.match(/"\w+":/g))] };
}

test.each(['drawings', 'large'])('the profile %s gives the model that it gave when it was written', async (name) => {
  const found = await infer([fixture(`${name}.profile`)], { guidance: fixture(`${name}.shapescope.json`) });
  expect(found).toMatchObject({ model: JSON.parse(fs.readFileSync(fixture(`${name}.model.json`))), warnings: [] });
});

test.each(['profile', 'jsonl'])('a profile merges with one that is made from more-drawings.%s', async (end) => {
  const guidance = fixture('drawings.shapescope.json');
  const part = path.join(scratch(), 'part.profile');
  await shapescope(['profile', `more-drawings.${end}`, '-g', guidance, '-o', part], { cwd });
  const { model } = await infer([fixture('drawings.profile'), part], { guidance });
  expect(model).toMatchObject(JSON.parse(fs.readFileSync(fixture('merged.model.json'))));
});

test.each(['drawings', 'large', 'contradicted'])('the profile %s loses nothing when saved again', async (name) => {
  const again = path.join(scratch(), 'again.profile');
  expect(await shapescope(['profile', `${name}.profile`, '-o', again], { cwd })).toMatchObject({ status: 0 });
  const { survey, fieldNames } = linesOf(fixture(`${name}.profile`));
  expect(linesOf(again)).toMatchObject({ survey, fieldNames: expect.arrayContaining(fieldNames) });
});

test.each([
  ['statistics', 'drawings', 'stdout', '67%'],
  ['contradictions', 'contradicted', 'stderr', 'contradicted.jsonl:3:29 at $.shape'],
])('a profile shows the %s of its samples', async (_, name, stream, text) => {
  const [saved, direct] = await Promise.all(['profile', 'jsonl'].map((end) => shapescope([`${name}.${end}`], { cwd })));
  expect(direct[stream]).toContain(text);
  expect(saved[stream]).toBe(direct[stream]);
});

// Version 0.1.0 wrote the profiles, pinned guidance and models in fixtures/version-1, so they never change.
// `drawings` has every kind of type and a duplicate key, and `more-drawings` adds a field and a variant to it.
// `large` is of 5.6 MB, so its survey is thinned and has a witness. `contradicted` has values that do not fit its guidance.
import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { infer } from '../../src/index.js';
import { validatorOf } from '../infer/support.js';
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

// Version 0.1.0 counted these cases with no guidance, and took as one what today's rules keep apart.
test.each([
  ['union-missed', ['union-missed']],
  ['union-false', ['union-false']],
  ['merge-unlike', ['merge-unlike']],
  ['merge-lookalike', ['merge-lookalike-head', 'merge-lookalike-tail']],
])('a profile of %s opens under the plan of its own counts, and says so', async (name, parts) => {
  const { model, warnings } = await infer(parts.map((part) => fixture(`${part}.profile`)));
  const text = fs.readFileSync(new URL(`../cases/few-samples/${name}.jsonl`, import.meta.url), 'utf8');
  const accepts = validatorOf(model);
  expect(
    text
      .trim()
      .split('\n')
      .filter((line) => !accepts(JSON.parse(line))),
  ).toEqual([]);
  expect(warnings.map(({ title }) => title)).toEqual(['Counted under another plan']);
});

test('where its counts overrule a guess, that is put up for review', async () => {
  const { stdout } = await shapescope(['review', 'union-missed.profile'], { cwd });
  expect(stdout).toContain(
    'The saved profile was counted so. From the samples themselves the guess would be a union on "kind".',
  );
});

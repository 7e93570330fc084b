import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { essentialSamples } from '../../src/infer/saved/shrink-survey.js';
import { countSurvey } from '../../src/scan/count-survey.js';
import { surveyCorpus } from '../../src/survey/survey.js';
import { corpusOf } from '../support/corpora.js';
import { noPlan } from '../support/plans.js';
import { jsonLines, scratch, services, shapescope } from '../support/program.js';

const fixtures = path.join(import.meta.dirname, 'fixtures');

function runnerIn(cwd) {
  return async (line, ...more) => {
    const { status, stdout, stderr } = await shapescope([...line.split(' '), ...more], { cwd });
    return status === 0 ? stdout : `exit ${status}\n${stderr}`;
  };
}

test('merged shards give the bytes of one run with the same pinned guidance', async () => {
  const cwd = scratch();
  const run = runnerIn(cwd);
  fs.writeFileSync(path.join(cwd, 'g.json'), await run('guidance', services));
  const files = fs.readdirSync(services).map((name) => path.join(services, name));
  const shard = (index) => files.filter((_, order) => order % 3 === index);
  const made = await Promise.all(
    [0, 1, 2].map((index) => run(`profile -g g.json -o ${index}.profile`, ...shard(index))),
  );
  expect([...made, await run('profile -g g.json -o 20.profile 2.profile 0.profile')]).toEqual(['', '', '', '']);

  const direct = await run('generate -g g.json --to elm', services);
  expect(direct).toContain('type alias');
  expect(await run('generate -g g.json --to elm 1.profile 20.profile')).toBe(direct);
  expect(await run('generate -g g.json --to elm 0.profile 1.profile 2.profile')).toBe(direct);
});

test('profiles that do not belong together are refused', async () => {
  const guidance = { version: 1, nodes: { '$.m': { as: 'dict' } } };
  const cwd = scratch({ 'a.json': { m: { x: 1 } }, 'b.json': { m: { y: 1 } }, 'g.json': guidance });
  const run = runnerIn(cwd);
  await Promise.all(
    ['a.json -g g.json -o a', 'b.json -o plain', 'b.json -g g.json --at $.m -o inner'].map((line) =>
      run(`profile ${line}`),
    ),
  );
  const saved = fs.readFileSync(path.join(cwd, 'a'), 'latin1');
  fs.writeFileSync(path.join(cwd, 'copy'), saved, 'latin1');
  fs.writeFileSync(path.join(cwd, 'cut'), saved.slice(0, -9), 'latin1');
  fs.writeFileSync(path.join(cwd, 'newer'), saved.replace(':1,', ':2,'), 'latin1');
  const refusals = {
    'generate --to elm -g g.json a plain': 'made with no guidance, and g.json now',
    'generate --to elm -g g.json a inner': 'the values at $.m, but a has those at $.',
    'generate --to elm -g g.json a copy': 'Both a and copy count a file',
    'generate --to elm -g g.json a b.json': 'cannot be read together',
    'generate --to elm -g g.json cut': 'cut short',
    'generate --to elm -g g.json newer': 'version 2 of the format',
    'paths --values -g g.json a': 'holds only their statistics',
    'profile a.json -o a.json': 'one of the inputs',
  };
  for (const [line, words] of Object.entries(refusals)) {
    const outcome = await run(line);
    expect(outcome).toMatch(/^exit 2/);
    expect(outcome).toContain(words);
  }
});

test('a profile in version 1 of the format still gives what its samples give', async () => {
  const run = runnerIn(fixtures);
  const direct = await run('generate --to json-schema events.jsonl');
  expect(direct).toContain('"move"');
  expect(await run('generate --to json-schema version-1.profile')).toBe(direct);
});

test('a survey that is cut down keeps every field', async () => {
  const rows = Array.from({ length: 1000 }, (_, n) => (n === 777 ? { n, inner: { rare: true } } : { n, inner: {} }));
  const survey = essentialSamples(await surveyCorpus(await corpusOf({ 'a.jsonl': jsonLines(rows) }), {}), noPlan, 30);
  const keys = [...countSurvey(survey, noPlan).layouts.values()].flatMap(({ fields }) => [...fields.keys()]);
  expect(keys.sort()).toEqual(['inner', 'n', 'rare']);
  expect(survey.samples.length).toBeLessThan(15);
});

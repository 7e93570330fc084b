import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { corpusFolder } from '../../bench/corpora.js';
import { findCorpus } from '../../src/corpus/find.js';
import { noGuidance } from '../../src/guidance/guidance.js';
import { analyze } from '../../src/infer/analyze.js';
import { eachSample } from '../../src/json/samples/each-sample.js';
import { har } from '../support/har.js';
import { optional, record, ref } from '../support/model-builders.js';
import { scratch } from '../support/program.js';
import { findFaults } from './harness/prove.js';
import { loadRunners } from './harness/runners.js';

/** The calls of the http-fixtures corpus, as a browser would have recorded them. */
async function recorded() {
  const folder = await corpusFolder('http-fixtures');
  const calls = fs.readdirSync(folder).map((file) => JSON.parse(fs.readFileSync(path.join(folder, file), 'utf8')));
  const text = har(
    calls.map((call) => [`${call.method} ${call.scope}${call.path}`, call.status, call.response, call.body]),
  );
  const corpus = await findCorpus([path.join(scratch({ 'github.har': text }), 'github.har')], { each: true });
  return { corpus, model: (await analyze(corpus, noGuidance, {})).analysis.model };
}

test('a user has one type in all endpoints', async () => {
  const { declarations } = (await recorded()).model;
  const users = declarations.filter(({ fields }) => fields?.some(({ key }) => key === 'gravatar_id'));
  expect(users.map(({ name }) => name)).toEqual(['User']);
});

for (const runner of await loadRunners()) {
  test(`every root round-trips in ${runner.label ?? runner.target}`, async () => {
    const { corpus, model } = await recorded();
    // A runner decodes one type, so this one has a field for each root.
    const all = record(
      'All',
      model.roots.declarations.map((name) => optional(name, ref(name))),
    );
    const accepts = [];
    for await (const { root, text } of eachSample(corpus, {})) accepts.push(`{"${root}":${text}}`);
    const job = {
      name: 'HAR',
      model: { ...model, root: 'All', roots: undefined, declarations: [all, ...model.declarations] },
      accepts,
      rejects: [],
    };
    expect(await findFaults(runner, [job])).toEqual([[]]);
  });
}

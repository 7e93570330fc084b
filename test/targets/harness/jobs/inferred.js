import fs from 'node:fs';
import path from 'node:path';
import { findCorpus } from '../../../../src/corpus/find.js';
import { parseGuidance, readGuidance } from '../../../../src/guidance/file/read.js';
import { noGuidance } from '../../../../src/guidance/guidance.js';
import { analyze } from '../../../../src/infer/analyze.js';
import { eachSample } from '../../../../src/json/samples/each-sample.js';
import { projectRoot, services } from '../../../support/program.js';
import { spoil } from '../spoil.js';

const cases = path.join(projectRoot, 'test', 'cases');

/** A job of the model that the product infers. Every sample must come back, and spoiled ones must be rejected. */
export async function inferredJob(name, input, { guidance = noGuidance, rootName, rejects = [], ...more } = {}) {
  const corpus = await findCorpus([input], {});
  const { model } = (await analyze(corpus, guidance, { rootName, jobs: 1 }, {})).analysis;
  const accepts = [];
  for await (const sample of eachSample(corpus, {})) {
    if (!sample.ok) throw new Error(`${input}: ${sample.problem.message}`);
    accepts.push(sample.text);
  }
  // A spoiled sample is a whole copy, so only small ones are spoiled.
  const smallest = accepts.toSorted((a, b) => a.length - b.length).slice(0, 8);
  const spoiled = spoil(
    model,
    smallest.filter((text) => text.length < 500_000),
    16,
  );
  return { name, model, accepts, rejects: [...rejects, ...spoiled], ...more };
}

const guided = (nodes) => parseGuidance(JSON.stringify({ version: 1, nodes }), 'case.shapescope.json');

/** What some cases must reject, beside their spoiled samples. */
const rejectsOfCase = new Map([
  ['elm-maybe-swallows-errors.jsonl', ['{"box":{"w":"wide"}}', '{"box":9}', '"hi"']],
  ['tag-nested.jsonl', ['{"meta":{"id":1,"type":"watered"},"payload":{"crop":"leek","kg":1}}']],
  ['empty-object.jsonl', ['{"extra":5}']],
]);

const guidedCases = [
  ['elm-compile-blow-up.jsonl', 'as a record', { guidance: guided({ $: { as: 'record' } }) }],
  ...['X', 'Value', 'Decoder'].map((rootName) => ['elm-shadowing.jsonl', `named ${rootName}`, { rootName }]),
  ['guidance-per-path-override.jsonl', 'with a dict', { guidance: guided({ '$.limits': { as: 'dict' } }) }],
  ['enum-false-positive.jsonl', 'with an open enum', { guidance: guided({ '$.city': { as: 'enum', open: true } }) }],
  ['union-tagged.jsonl', 'strict', { options: { strict: true } }],
];

/** The worked guidance omits the documentation, and gives one flag a default. */
function asGuided(text) {
  const service = JSON.parse(text, (key, value) => (key === 'documentation' ? undefined : value));
  for (const operation of Object.values(service.operations)) operation.idempotent ??= false;
  return { text, becomes: JSON.stringify(service) };
}

export async function inferredJobs() {
  const jobs = [];
  for (const file of fs
    .readdirSync(cases)
    .filter((each) => /\.jsonl?$/.test(each))
    .sort()) {
    jobs.push(await inferredJob(`case ${file}`, path.join(cases, file), { rejects: rejectsOfCase.get(file) }));
  }
  for (const [file, how, settings] of guidedCases) {
    jobs.push(await inferredJob(`case ${file}, ${how}`, path.join(cases, file), settings));
  }
  const guidance = readGuidance(`${services}.shapescope.json`);
  const worked = await inferredJob('samples, guided and strict', services, { guidance, options: { strict: true } });
  return [
    ...jobs,
    await inferredJob('samples', services),
    { ...worked, accepts: worked.accepts.map(asGuided), respelled: true },
  ];
}

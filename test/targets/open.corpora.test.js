// `--open` on real data that grows: types from four fifths of the AWS files, and the fifth that they never saw.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { corpusFolder } from '../../bench/corpora.js';
import { infer } from '../../src/index.js';
import { openModel } from '../../src/model/open.js';
import { mayFit } from './harness/may-fit.js';
import { findFaults } from './harness/prove.js';
import { loadRunners } from './harness/runners.js';

const folder = await corpusFolder('aws-services');
const files = fs
  .readdirSync(folder)
  .sort()
  .map((file) => path.join(folder, file));

async function jobWithout(fifth) {
  const isHeldOut = (_, index) => index % 5 === fifth;
  const inferred = await infer(
    files.filter((file, index) => !isHeldOut(file, index)),
    { name: 'Service' },
  );
  const { model } = openModel(inferred.model);
  const values = files.filter(isHeldOut).map((file) => JSON.parse(fs.readFileSync(file, 'utf8')));
  // What an open model rules out lacks a required field, or has a value of another kind.
  const fits = (value) => mayFit(model, { kind: 'ref', name: model.root }, value);
  const textsOf = (some) => some.map((value) => JSON.stringify(value));
  return { model, accepts: textsOf(values.filter(fits)), rejects: textsOf(values.filter((value) => !fits(value))) };
}

let jobs;
for (const runner of await loadRunners()) {
  test(`unseen AWS files come back whole in ${runner.label ?? runner.target}`, async () => {
    if (!jobs) {
      jobs = [];
      for (const fifth of [0, 1, 2, 3, 4]) jobs.push(await jobWithout(fifth));
    }
    expect(jobs.flatMap(({ accepts }) => accepts).length).toBeGreaterThan(files.length * 0.9);
    expect(await findFaults(runner, jobs)).toEqual(jobs.map(() => []));
  });
}

// Samples to JSON Schema, that schema back to a model, and the model to a target.
import { describe, expect, test } from 'vitest';
import { corpusFolder, corpusNames } from '../../bench/corpora.js';
import { inferredJob } from '../targets/harness/jobs/inferred.js';
import { findFaults } from '../targets/harness/prove.js';
import { runnerFor, throughSchema } from './support.js';

describe.each(corpusNames)('%s', (name) => {
  test('round-trips in TypeScript and Elm by way of its schema', async () => {
    const job = await inferredJob(name, await corpusFolder(name));
    const { model } = await throughSchema(job.model);
    for (const target of ['typescript', 'elm']) {
      expect(await findFaults(await runnerFor(target), [{ ...job, model }]), target).toEqual([[]]);
    }
  });
});

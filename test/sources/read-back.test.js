import { randomJobs } from '../targets/harness/jobs/random.js';
import { allJobs } from '../targets/harness/jobs.js';
import { proveTarget } from '../targets/harness/prove.js';
import { runnerFor, throughSchema } from './support.js';

// Each model of the targets' own table, written as a schema and read back, must accept and reject what it did before.
const jobs = [];
for (const job of [...(await allJobs()), ...randomJobs(30)]) {
  const { model, warnings } = await throughSchema(job.model, job.options);
  // Timestamps and numeric strings come back as plain strings, and the user is told that their patterns go unchecked.
  const loosened = warnings.some(({ message }) => message.includes('"pattern"'));
  jobs.push({ ...job, model, rejects: loosened ? [] : job.rejects });
}
proveTarget(await runnerFor('json-schema'), jobs);

import { allJobs } from './harness/jobs.js';
import { proveTarget } from './harness/prove.js';
import { loadRunners } from './harness/runners.js';

const jobs = await allJobs();
for (const runner of await loadRunners('targets')) proveTarget(runner, jobs);

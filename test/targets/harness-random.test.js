import { randomJobs } from './harness/jobs/random.js';
import { proveTarget } from './harness/prove.js';
import { loadRunners } from './harness/runners.js';

const jobs = randomJobs(30);
for (const runner of await loadRunners('main')) proveTarget(runner, jobs);

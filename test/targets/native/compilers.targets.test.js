import { randomJobs } from '../harness/jobs/random.js';
import { proveTarget } from '../harness/prove.js';
import { loadRunners } from '../harness/runners.js';
import { nativeJobs } from './jobs.js';
import { limitJobs } from './limits.js';

const jobs = [...nativeJobs, ...randomJobs(20)];
for (const runner of await loadRunners('targets')) proveTarget(runner, [...jobs, ...(limitJobs[runner.target] ?? [])]);

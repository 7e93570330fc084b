// Older compilers infer types differently, and most projects have one of them.
import { describe } from 'vitest';
import { unpackPackage } from '../../../bench/corpora.js';
import { randomJobs } from '../harness/jobs/random.js';
import { allJobs } from '../harness/jobs.js';
import { proveTarget } from '../harness/prove.js';
import { runBuilds } from '../runners/typescript.js';

const jobs = [...(await allJobs()), ...randomJobs(30)];

describe.each([
  // Before 5.5 that check keeps a switch from narrowing to a variant that has no tag.
  ['5.0.4', { exactOptionalPropertyTypes: false }],
  ['5.5.4', {}],
  ['5.9.3', {}],
  ['6.0.3', {}],
])('TypeScript %s', (version, checks) => {
  const options = { erasableSyntaxOnly: undefined, ...checks };
  const run = async (builds, folder) =>
    runBuilds(builds, folder, await unpackPackage(`npm:typescript@${version}`), options);
  proveTarget({ target: 'typescript', run }, jobs);
});

// Choose with -t, as in: npm run test:corpora -- harness -t 'estree.* (elm|rust)'
import { describe, expect, test } from 'vitest';
import { corpusFolder, corpusNames } from '../../bench/corpora.js';
import { inferredJob } from './harness/jobs/inferred.js';
import { findFaults } from './harness/prove.js';
import { loadRunners } from './harness/runners.js';

const runners = await loadRunners();

// One corpus at a time is in memory, and it is only inferred if one of its tests runs.
let latest;
async function jobOf(name) {
  if (latest?.name !== name) latest = await inferredJob(name, await corpusFolder(name));
  return latest;
}

describe.each(corpusNames)('%s', (name) => {
  for (const runner of runners) {
    test(`round-trips in ${runner.label ?? runner.target}`, async () => {
      expect(await findFaults(runner, [await jobOf(name)])).toEqual([[]]);
    });
  }
});

import fc from 'fast-check';
import { openModel } from '../../../../src/model/open.js';
import { models } from '../../../support/random-models.js';
import { valuesOf } from '../../../support/random-values.js';
import { spoil } from '../spoil.js';

/** Jobs of random models, every other one strict and every fourth open. RANDOM_SEED and RANDOM_MODELS widen the search. */
export function randomJobs(count) {
  const seed = Number(process.env.RANDOM_SEED ?? 1);
  const numRuns = Number(process.env.RANDOM_MODELS ?? count);
  return fc.sample(models, { seed, numRuns }).map((closed, index) => {
    const model = index % 4 === 2 ? openModel(closed).model : closed;
    const accepts = fc.sample(valuesOf(closed), { seed, numRuns: 8 }).map((value) => JSON.stringify(value));
    return {
      name: `random model ${index + 1} of seed ${seed}`,
      model,
      options: { strict: index % 2 === 1 },
      respelled: true,
      accepts,
      rejects: spoil(model, accepts, 20),
    };
  });
}

import {
  dict,
  field,
  float,
  list,
  model,
  optional,
  record,
  ref,
  string,
  union,
  variant,
} from '../../support/model-builders.js';
import { randomJobs } from '../harness/jobs/random.js';
import { recordJobs } from '../harness/jobs/records.js';
import { unionJobs } from '../harness/jobs/unions.js';
import { valueJobs } from '../harness/jobs/values.js';
import { proveTarget } from '../harness/prove.js';
import rust, { withArbitraryPrecision } from '../runners/rust.js';

// With the feature on, serde's own buffer holds a float as an object with one key.
const floats = {
  name: 'floats beside a tag, in an untagged union and among free keys',
  model: model(
    union('Shape', ['type'], [variant('Dot', ['dot'], ref('Dot'))]),
    record('Dot', [
      field('x', float),
      optional('sizes', list(ref('Size'))),
      optional('free', ref('Free')),
      optional('notes', dict(string)),
      optional('next', ref('Shape')),
    ]),
    union('Size', 'untagged', [variant('Named', [], dict(string)), variant('Exact', [], float)]),
    record('Free', [field('id', string)], { rest: float }),
  ),
  accepts: ['{"type":"dot","x":1.50,"sizes":[2.5e0,{"a":"b"}],"free":{"id":"a","y":0.10}}'],
  rejects: ['{"type":"dot","x":1,"notes":1.50}', '{"type":"dot","x":1,"next":{"type":0,"x":1}}'],
};

proveTarget(rust, [floats]);
proveTarget(withArbitraryPrecision, [floats, ...valueJobs, ...recordJobs, ...unionJobs, ...randomJobs(10)]);

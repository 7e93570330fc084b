import {
  alias,
  any,
  field,
  int,
  list,
  model,
  optional,
  record,
  ref,
  string,
  union,
  variant,
} from '../../support/model-builders.js';

const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);

/** A limit is a sample that comes back changed, or is rejected. */
const limit = (name, type, { accepts = [], rejects = [] }, ...declarations) => ({
  name: `limit: ${name}`,
  model: model(alias('Root', type), ...declarations),
  accepts,
  rejects,
});

const halfPair = limit('half of a surrogate pair', string, { rejects: [String.raw`"\ud83d"`] });

const nesting = (deep, tooDeep) =>
  limit(
    'nesting',
    ref('Nest'),
    { accepts: [nested(deep)], rejects: [nested(tooDeep)] },
    alias('Nest', list(ref('Nest'))),
  );

const rounded = limit('long integers in any', any, {
  accepts: [{ text: '100000000000000000001', becomes: '1e20' }],
});

/** What each language's page in docs/ says that it cannot do. */
export const limitJobs = {
  haskell: [halfPair],
  rust: [
    halfPair,
    nesting(127, 128),
    rounded,
    limit('integers that are spelled as floats', int, { rejects: ['1.0', '-0'] }),
    limit(
      'a number as a tag, inside another union',
      ref('Outer'),
      {
        accepts: [{ text: '{"type":"a","inner":{"type":0}}', becomes: '{"type":"a","inner":{"type":"a"}}' }],
        rejects: ['{"type":0}'],
      },
      union('Outer', ['type'], [variant('A', ['a'], ref('Holder'))]),
      record('Holder', [optional('inner', ref('Outer'))]),
    ),
  ],
  swift: [
    halfPair,
    nesting(511, 513),
    rounded,
    limit('integers in strings', { kind: 'numeric-string', number: 'int' }, { rejects: ['"9223372036854775808"'] }),
    limit(
      'accents that are composed differently',
      ref('Cafe'),
      { accepts: [{ text: '{"cafe\u0301":1}', becomes: '{"caf\u00e9":1}' }] },
      record('Cafe', [field('caf\u00e9', int)]),
    ),
  ],
};

import { alias, any, field, float, int, list, model, record, ref, string } from '../../support/model-builders.js';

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

const overflow = limit('a number past the largest double', float, { rejects: ['1e400'] });
const overflowInString = limit(
  'the same in a string',
  { kind: 'numeric-string', number: 'float' },
  { rejects: ['"1e400"'] },
);

/** What each language's page in docs/ says that it cannot do. */
export const limitJobs = {
  haskell: [halfPair],
  rust: [
    halfPair,
    nesting(127, 128),
    rounded,
    limit('integers that are spelled as floats', int, { rejects: ['1.0', '-0'] }),
    overflow,
    overflowInString,
  ],
  go: [
    overflow,
    overflowInString,
    limit('half of a surrogate pair', string, { accepts: [{ text: String.raw`"\ud83d"`, becomes: '"\ufffd"' }] }),
    limit('integers that are spelled as floats', int, { rejects: ['1.0'] }),
    limit('integers in strings', { kind: 'numeric-string', number: 'int' }, { rejects: ['"9223372036854775808"'] }),
  ],
  python: [
    halfPair,
    nesting(190, 210),
    overflow,
    limit('integers that are spelled as floats', int, { rejects: ['1.0'] }),
    limit('a number past the largest double in any', any, { accepts: [{ text: '1e400', becomes: 'null' }] }),
  ],
  swift: [
    halfPair,
    nesting(511, 513),
    overflow,
    overflowInString,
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

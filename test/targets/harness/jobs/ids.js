import {
  alias,
  dict,
  field,
  int,
  list,
  model,
  nullable,
  optional,
  record,
  ref,
  string,
  union,
  variant,
} from '../../../support/model-builders.js';

const intDict = (value) => ({ ...dict(value), keys: 'int' });

export const idJobs = [
  {
    name: 'distinct ids',
    model: model(
      record('Order', [
        field('id', ref('OrderId')),
        field('users', list(nullable(ref('UserId')))),
        optional('owner', ref('Owner')),
        optional('payer', ref('UserId'), { default: 'nobody' }),
      ]),
      alias('OrderId', int, { distinct: true }),
      alias('UserId', string, { distinct: true, doc: 'Who.' }),
      union('Owner', 'untagged', [variant('User', [], ref('UserId')), variant('Order', [], ref('OrderId'))]),
    ),
    accepts: [
      '{"id":7,"users":["ann",null],"owner":"bob","payer":"cy"}',
      { text: '{"id":-1,"users":[],"owner":2}', becomes: '{"id":-1,"users":[],"owner":2,"payer":"nobody"}' },
    ],
    rejects: ['{"id":"7","users":[]}', '{"id":7.5,"users":[]}', '{"id":7,"users":[1]}', '{"id":[7],"users":[]}'],
  },
  {
    name: 'dicts with integer keys',
    model: model(
      record('Stock', [
        field('counts', intDict(int)),
        optional('nested', ref('Nested')),
        optional('names', intDict(nullable(string)), { default: {} }),
      ]),
      alias('Nested', intDict(ref('Nested'))),
    ),
    accepts: [
      '{"counts":{"0":1,"-7":2,"10":3,"999999999999999":4},"nested":{"1":{"2":{}}},"names":{"3":null}}',
      { text: '{"counts":{}}', becomes: '{"counts":{},"names":{}}' },
    ],
    rejects: [
      { text: '{"counts":{"seven":1}}', mentions: ['seven'] },
      ...['07', '-0', '+1', '1.0', '1e2', ' 1', '', '1000000000000000'].map((key) => `{"counts":{"${key}":1}}`),
      '{"counts":{"1":"one"}}',
      '{"counts":[]}',
      '{"counts":[[1,2]]}',
    ],
  },
];

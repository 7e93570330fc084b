// Values that are written in another form than their type suggests, and models with several roots.
import {
  alias,
  dict,
  field,
  float,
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

const date = { kind: 'timestamp', spelling: 'date' };
const inString = (type) => ({ kind: 'json-string', type });
const phpDict = (value) => ({ ...dict(value), emptyAsList: true });
const holding = (key, value) => JSON.stringify({ [key]: JSON.stringify(value, null, 1) });

const shapes = model(
  union('Shape', ['kind'], [variant('Circle', ['circle'], ref('Circle')), variant('Dot', ['dot'])]),
  record('Circle', [field('radius', int)]),
  alias('Radii', list(int)),
);

export const wireFormJobs = [
  {
    name: 'dates',
    model: model(alias('Days', list(date))),
    accepts: ['["2024-03-01","2024-02-29","1969-12-31","0001-01-01","9999-12-31"]'],
    rejects: ['["2023-02-29"]', '["2024-03-01T00:00:00Z"]', '["2024-3-1"]', '["1 May 2024"]', '[20240301]'],
  },
  {
    name: 'JSON in strings',
    model: model(
      record('Message', [
        optional('body', inString(ref('Harvest'))),
        optional('tags', nullable(inString(list(string)))),
        optional('reply', inString(ref('Message'))),
        optional('either', ref('Either')),
      ]),
      record('Harvest', [field('crop', string), optional('on', date), optional('more', inString(dict(float)))]),
      union('Either', 'untagged', [variant('Text', [], inString(list(int))), variant('List', [], list(int))]),
    ),
    respelled: true,
    accepts: [
      holding('body', { crop: 'é "kale" \\', on: '2024-03-01', more: '{"kg": 1.5}' }),
      holding('reply', { reply: '{"tags": null}', tags: '["a"]' }),
      holding('either', [1]),
      '{"either":[1],"tags":null}',
    ],
    rejects: ['{"body":{"crop":"kale"}}', '{"body":null}', '{"tags":["a"]}'],
    decodersReject: ['{"body":"kale"}', '{"body":""}', holding('body', { crop: 1 }), holding('reply', { tags: '[1]' })],
  },
  {
    name: 'dicts whose empty form is a list',
    model: model(record('Bed', [field('yields', phpDict(float)), optional('sown', list(phpDict(date)))])),
    accepts: [
      '{"yields":[],"sown":[[],{"kale":"2024-03-01"}]}',
      '{"yields":{"2001":0.5}}',
      { text: '{"yields":{}}', becomes: '{"yields":[]}' },
    ],
    rejects: ['{"yields":[0.5]}', '{"yields":null}', '{"yields":{"2001":"a lot"}}'],
  },
  {
    name: 'several roots',
    model: { ...shapes, roots: { name: 'Api', declarations: ['Shape', 'Circle', 'Radii'] } },
    accepts: ['{"kind":"circle","radius":1}'],
    rejects: ['{"kind":"circle","radius":"1"}'],
  },
];

import { withEmptyDefaults } from '../../../../src/model/absent-is-empty.js';
import { openModel } from '../../../../src/model/open.js';
import {
  absent,
  alias,
  bool,
  enumeration,
  field,
  int,
  list,
  model,
  nullable,
  optional,
  parameter,
  record,
  ref,
  string,
  union,
  variant,
} from '../../../support/model-builders.js';

const opened = (...declarations) => openModel(model(...declarations)).model;

/** Models as `--open` and `--absent-is-empty` hand them to a target. */
export const openJobs = [
  {
    name: 'opened: new keys, values and tags come back',
    model: opened(
      record('Feed', [field('protocol', ref('Protocol')), field('events', list(ref('Event', int)))], { closed: true }),
      enumeration('Protocol', { Json: 'json', Query: 'query' }),
      union(
        'Event',
        ['type'],
        [
          variant('Start', ['start']),
          variant('Stop', ['stop']),
          variant('Move', ['move'], parameter('a'), { contents: 'by' }),
          variant('Say', ['say'], ref('Speech')),
          variant('Bare', [absent]),
        ],
        { parameters: ['a'] },
      ),
      record('Speech', [field('text', string), optional('via', ref('Protocol'))]),
    ),
    accepts: [
      '{"protocol":"json","events":[{"type":"start"},{"type":"move","by":2},{"type":"say","text":"a"},{}]}',
      '{"protocol":"cbor","events":[],"added":{"deep":[null,1.5]}}',
      '{"protocol":"json","events":[{"type":"stop","at":1},{"type":"move","by":2,"at":null},{"at":3}]}',
      '{"protocol":"json","events":[{"type":"say","text":"a","via":"cbor","loud":true},{"type":"jump","to":[1]}]}',
    ],
    rejects: [
      { text: '{"events":[]}', mentions: ['protocol'] },
      '{"protocol":1,"events":[]}',
      '{"protocol":"json","events":[{"type":"move","by":"far"}]}',
      '{"protocol":"json","events":[{"type":"say"}]}',
    ],
  },
  {
    name: 'opened: unions with no tag',
    model: opened(
      record('Plan', [optional('steps', ref('Steps')), optional('shape', ref('Shape'))]),
      union('Steps', 'untagged', [variant('One', [], ref('Step')), variant('Many', [], list(int))]),
      union('Step', 'wrapper', [variant('Go', ['go'], int)]),
      union('Shape', 'untagged', [variant('Round', [], ref('Circle')), variant('Boxy', [], ref('Square'))]),
      record('Circle', [field('radius', int)]),
      record('Square', [field('side', int)]),
    ),
    accepts: [
      '{"steps":[1],"shape":{"side":1,"filled":true}}',
      '{"steps":{"go":1},"shape":{"corners":3}}',
      '{"steps":{"wait":null}}',
    ],
    rejects: ['{"steps":{"go":"far"}}'],
  },
  {
    name: 'absent lists and flags are empty',
    model: withEmptyDefaults(
      model(
        record('Task', [
          optional('tags', list(string)),
          optional('owners', ref('Owners')),
          optional('done', bool),
          optional('shown', bool, { default: true }),
          optional('urgent', bool, { nullIsAbsent: true }),
          optional('vote', nullable(bool)),
          optional('size', int),
        ]),
        alias('Owners', list(int)),
      ),
    ),
    accepts: [
      { text: '{"urgent":null}', becomes: '{"tags":[],"owners":[],"done":false,"shown":true,"urgent":false}' },
      '{"tags":["a"],"owners":[1],"done":true,"shown":false,"urgent":true,"vote":null,"size":1}',
    ],
    rejects: ['{"tags":null}', '{"done":0}'],
  },
];

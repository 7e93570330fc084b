import {
  alias,
  any,
  bool,
  dict,
  enumeration,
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

const wideKeys = Array.from({ length: 70 }, (_, index) => `slot${index}`);
const wideSample = Object.fromEntries(wideKeys.map((key, index) => [key, index]));

const awkwardRemark = 'Ends */ a -} comment {- or /* opens """ one \\ "now".\n\n@param \'x\' `y` <b> [z]\u202e\u001b';

export const recordJobs = [
  {
    name: 'absent, null and both',
    model: model(
      record('Presence', [
        field('always', int),
        optional('opt', int),
        field('nul', nullable(int)),
        optional('both', nullable(int)),
        optional('either', int, { nullIsAbsent: true }),
        optional('aliased', ref('MaybeText')),
      ]),
      alias('MaybeText', nullable(string)),
    ),
    accepts: [
      '{"always":1,"opt":2,"nul":3,"both":4,"either":5,"aliased":"a"}',
      '{"always":1,"nul":null}',
      '{"always":1,"nul":null,"both":null,"aliased":null}',
      { text: '{"always":1,"nul":2,"either":null}', becomes: '{"always":1,"nul":2}' },
      { text: '{"always":1,"nul":2,"surprise":3}', becomes: '{"always":1,"nul":2}', unknown: 'surprise' },
    ],
    rejects: [
      { text: '{"nul":1}', mentions: ['always'] },
      { text: '{"always":1}', mentions: ['nul'] },
      '{"always":null,"nul":1}',
      '{"always":1,"nul":1,"opt":null}',
      '{"always":1,"nul":1,"opt":"2"}',
      '{"always":1,"nul":"1"}',
      '{"always":1,"nul":1,"both":"4"}',
      '{"always":1,"nul":1,"either":"5"}',
      '[1,2,3,4,5,"a"]',
    ],
  },
  {
    name: 'records that need no key still need an object',
    model: model(
      record('Outer', [optional('empty', ref('Empty')), optional('sparse', ref('Sparse'))]),
      record('Empty', []),
      record('Sparse', [optional('length', int)]),
    ),
    accepts: [
      '{}',
      '{"empty":{},"sparse":{}}',
      { text: '{"empty":{"surprise":1}}', becomes: '{"empty":{}}', unknown: 'surprise' },
      { text: '{"sparse":{"surprise":null}}', becomes: '{"sparse":{}}', unknown: 'surprise' },
    ],
    rejects: [
      '[]',
      'null',
      '"hi"',
      '{"empty":5}',
      '{"empty":[]}',
      '{"empty":null}',
      '{"sparse":[]}',
      '{"sparse":"ab"}',
    ],
  },
  {
    name: 'errors give the path',
    model: model(
      record('Warehouse', [field('shelves', list(ref('Shelf')))]),
      record('Shelf', [optional('boxes', dict(ref('Crate')))]),
      record('Crate', [field('width', float)]),
    ),
    accepts: ['{"shelves":[{},{"boxes":{"top":{"width":1.5}}}]}'],
    rejects: [
      {
        text: '{"shelves":[{},{},{"boxes":{"topmost":{"width":"wide"}}}]}',
        mentions: ['shelves', '2', 'boxes', 'topmost', 'width'],
      },
    ],
  },
  {
    name: 'a wide record',
    model: model(
      record(
        'Wide',
        wideKeys.map((key, index) => (index % 3 ? field(key, int) : optional(key, int))),
      ),
    ),
    accepts: [JSON.stringify(wideSample), JSON.stringify({ ...wideSample, slot69: undefined })],
    rejects: [JSON.stringify({ ...wideSample, slot68: undefined })],
  },
  {
    name: 'fixed keys beside free ones',
    model: model(
      record('Feature', [field('id', string), optional('meta', ref('Meta')), optional('rest', bool)], {
        rest: ref('Feature'),
        omitted: ['comment'],
      }),
      record('Meta', [optional('size', int)], { rest: any, constants: [{ key: 'version', value: 2 }] }),
    ),
    accepts: [
      '{"id":"a"}',
      '{"id":"a","rest":true,"b":{"id":"b","":{"id":"c"}},"meta":{"version":2,"size":1,"x":null,"y":[{}]}}',
      { text: '{"id":"a","comment":5}', becomes: '{"id":"a"}' },
      { text: '{"id":"a","b":{"id":"b","comment":{"id":"c"}}}', becomes: '{"id":"a","b":{"id":"b"}}' },
    ],
    rejects: [
      '{"b":{"id":"b"}}',
      '{"id":"a","b":1}',
      '{"id":"a","meta":{"version":2,"size":"1"}}',
      '{"id":"a","meta":{}}',
    ],
  },
  {
    name: 'constants',
    model: model(
      record('Envelope', [field('body', ref('Ping'))], {
        constants: [
          { key: 'jsonrpc', value: '2.0' },
          { key: 'version', value: 1 },
          { key: 'final', value: true },
          { key: 'parent', value: null },
        ],
      }),
      record('Ping', [], { constants: [{ key: 'type', value: 'ping' }] }),
    ),
    accepts: [
      '{"jsonrpc":"2.0","version":1,"final":true,"parent":null,"body":{"type":"ping"}}',
      {
        text: '{"jsonrpc":"2.0","version":1,"final":true,"parent":null,"body":{"type":"ping","surprise":1}}',
        becomes: '{"jsonrpc":"2.0","version":1,"final":true,"parent":null,"body":{"type":"ping"}}',
        unknown: 'surprise',
      },
    ],
    rejects: [
      '{"jsonrpc":"1.0","version":1,"final":true,"parent":null,"body":{"type":"ping"}}',
      '{"jsonrpc":"2.0","version":"1","final":true,"parent":null,"body":{"type":"ping"}}',
      '{"jsonrpc":"2.0","version":1,"final":false,"parent":null,"body":{"type":"ping"}}',
      '{"jsonrpc":"2.0","version":1,"final":true,"body":{"type":"ping"}}',
      '{"jsonrpc":"2.0","version":1,"final":true,"parent":null,"body":{}}',
    ],
  },
  {
    name: 'omitted fields and closed records',
    model: model(
      record('Operation', [field('name', string), optional('http', ref('Http'))], { omitted: ['documentation'] }),
      record('Http', [field('method', string)], { closed: true, omitted: ['note'] }),
    ),
    accepts: [
      '{"name":"a"}',
      { text: '{"name":"a","documentation":{"any":[1]}}', becomes: '{"name":"a"}' },
      { text: '{"name":"a","http":{"method":"GET","note":1}}', becomes: '{"name":"a","http":{"method":"GET"}}' },
      { text: '{"name":"a","surprise":1}', becomes: '{"name":"a"}', unknown: 'surprise' },
    ],
    rejects: [{ text: '{"name":"a","http":{"method":"GET","surprise":1}}', mentions: ['surprise'] }],
  },
  {
    name: 'defaults',
    model: model(
      record('Settings', [
        optional('retries', int, { default: -3 }),
        optional('ratio', float, { default: 1 }),
        optional('label', string, { default: 'a "b"\n', nullIsAbsent: true }),
        optional('limit', nullable(int), { default: 10 }),
        optional('owner', nullable(string), { default: null }),
        optional('tags', list(string), { default: ['new'] }),
        optional('mode', ref('Mode'), { default: 'fast' }),
        optional('origin', ref('Origin'), { default: { x: 0, flags: { on: true } } }),
        optional('extra', any, { default: { a: [1, null] } }),
      ]),
      enumeration('Mode', { Slow: 'slow', Fast: 'fast' }),
      record('Origin', [field('x', int), optional('y', int), field('flags', dict(bool))]),
    ),
    accepts: [
      ...['{}', '{"label":null}'].map((text) => ({
        text,
        becomes: String.raw`{"retries":-3,"ratio":1,"label":"a \"b\"\n","limit":10,"owner":null,"tags":["new"],"mode":"fast","origin":{"x":0,"flags":{"on":true}},"extra":{"a":[1,null]}}`,
      })),
      '{"retries":0,"ratio":0.5,"label":"","limit":null,"owner":"me","tags":[],"mode":"slow","origin":{"x":1,"y":2,"flags":{}},"extra":null}',
    ],
    rejects: ['{"retries":"3"}', '{"retries":null}', '{"mode":"warp"}', '[]'],
  },
  {
    name: 'keys in any letter case',
    model: model(
      record('Headers', [field('Content-Type', string), optional('etag', string), optional('more', ref('More'))], {
        ignoreCase: true,
        omitted: ['Date'],
      }),
      record('More', [optional('Größe', int)], { ignoreCase: true, rest: bool }),
    ),
    accepts: [
      '{"Content-Type":"a","etag":"b"}',
      { text: '{"content-type":"a","ETag":"b","DATE":1}', becomes: '{"Content-Type":"a","etag":"b"}' },
      {
        text: '{"CONTENT-TYPE":"a","More":{"grÖße":1,"KeptAsIs":true}}',
        becomes: '{"Content-Type":"a","more":{"Größe":1,"KeptAsIs":true}}',
      },
      { text: '{"content-type":"a","surprise":1}', becomes: '{"Content-Type":"a"}', unknown: 'surprise' },
    ],
    rejects: ['{"etag":"b"}', '{"content-type":1}', '{"Content-Type":"a","ETAG":2}'],
  },
  {
    name: 'docs and deprecations',
    model: model(
      record(
        'Manual',
        [
          field('title', string, { doc: awkwardRemark }),
          optional('old', ref('Old'), { deprecated: awkwardRemark }),
          optional('tone', ref('Tone'), { deprecated: true, doc: 'How it reads.' }),
          optional('part', ref('Part'), { name: 'section' }),
          optional('id', ref('Id')),
        ],
        { doc: awkwardRemark },
      ),
      record('Old', [field('n', int)], { deprecated: 'Use Manual.' }),
      {
        kind: 'enum',
        name: 'Tone',
        doc: 'A tone.',
        cases: [
          { name: 'Dry', value: 'dry', doc: awkwardRemark },
          { name: 'Loud', value: 'loud', deprecated: true },
        ],
      },
      union(
        'Part',
        ['type'],
        [
          variant('Page', ['page'], ref('Old'), { doc: awkwardRemark }),
          variant('Scroll', ['scroll'], undefined, { deprecated: 'Use a page.' }),
        ],
        { deprecated: true },
      ),
      alias('Id', string, { doc: 'An id.', deprecated: true }),
    ),
    accepts: [
      '{"title":"a","old":{"n":1},"tone":"loud","part":{"type":"scroll"},"id":"x"}',
      '{"title":"a","tone":"dry","part":{"type":"page","n":1}}',
    ],
    rejects: ['{"title":"a","tone":"wet"}', '{"title":"a","part":{"type":"page"}}'],
  },
];

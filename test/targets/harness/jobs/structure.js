import {
  alias,
  bool,
  dict,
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
  tuple,
  union,
  variant,
} from '../../../support/model-builders.js';

const [a, b] = [parameter('a'), parameter('b')];

const shop = model(
  record('Order', [field('buyer', ref('Customer')), field('lines', ref('Page', ref('Line')))], { module: 'Orders' }),
  union('Line', ['type'], [variant('Goods', ['goods'], ref('Price')), variant('Gift', ['gift'])], { module: 'Orders' }),
  record('Customer', [field('name', string), optional('credit', nullable(ref('Price')))], { module: 'People' }),
  record('Price', [field('cents', int), optional('currency', ref('Currency'), { default: 'EUR' })], {
    module: 'Common',
  }),
  enumeration('Currency', { Euro: 'EUR', Yen: 'JPY' }, { module: 'Common' }),
  record('Page', [field('items', list(a))], { parameters: ['a'], module: 'Common' }),
);

const shopSamples = {
  accepts: [
    '{"buyer":{"name":"a","credit":null},"lines":{"items":[{"type":"gift"},{"type":"goods","cents":1,"currency":"JPY"}]}}',
    {
      text: '{"buyer":{"name":"a","credit":{"cents":1,"surprise":1}},"lines":{"items":[]}}',
      becomes: '{"buyer":{"name":"a","credit":{"cents":1,"currency":"EUR"}},"lines":{"items":[]}}',
      unknown: 'surprise',
    },
  ],
  rejects: ['{"buyer":{"name":"a"},"lines":{"items":[{"type":"goods","cents":1,"currency":"USD"}]}}'],
};

export const structureJobs = [
  {
    name: 'a recursive record',
    model: model(
      record('Node', [
        optional('next', ref('Node')),
        optional('previous', nullable(ref('Node'))),
        optional('children', list(ref('Node'))),
        optional('named', dict(ref('Node'))),
        optional('weighted', tuple(int, ref('Node'))),
      ]),
    ),
    accepts: [
      '{"next":{"previous":{"previous":null}},"children":[{"named":{"a":{"weighted":[1,{}]}}}]}',
      `${'{"next":'.repeat(100)}{}${'}'.repeat(100)}`,
      { text: '{"next":{"surprise":1}}', becomes: '{"next":{}}', unknown: 'surprise' },
    ],
    rejects: ['{"next":{"next":{"children":[1]}}}', '{"next":null}'],
  },
  {
    name: 'recursion through records, unions and aliases',
    model: model(
      union(
        'Expression',
        ['type'],
        [
          variant('Literal', ['literal'], ref('Literal')),
          variant('Sum', ['sum'], ref('Sum')),
          variant('Do', ['do'], ref('Do')),
        ],
      ),
      record('Literal', [field('value', int)]),
      record('Sum', [field('left', ref('Expression')), field('right', nullable(ref('Expression')))]),
      record('Do', [field('body', ref('Block'))]),
      alias('Block', list(ref('Statement'))),
      record('Statement', [field('value', ref('Expression')), optional('otherwise', ref('Block'))]),
    ),
    accepts: [
      '{"type":"sum","left":{"type":"literal","value":1},"right":{"type":"do","body":[]}}',
      '{"type":"do","body":[{"value":{"type":"sum","left":{"type":"literal","value":1},"right":null},"otherwise":[]}]}',
    ],
    rejects: ['{"type":"do","body":[{"value":{"type":"literal"}}]}'],
  },
  {
    name: 'recursive aliases',
    model: model(
      alias('Both', tuple(ref('Nest'), ref('Folder'), ref('Chain'))),
      alias('Nest', list(ref('Nest'))),
      alias('Folder', dict(ref('Entry'))),
      alias('Entry', nullable(ref('Folder'))),
      alias('Chain', nullable(tuple(int, ref('Chain')))),
    ),
    accepts: ['[[],{},null]', '[[[],[[]]],{"a":{"b":null,"c":{}}},[1,[2,null]]]'],
    rejects: ['[[[1]],{},null]', '[[],{"a":[]},null]', '[[],{},[1,[2]]]'],
  },
  {
    name: 'generics',
    model: model(
      record('Report', [
        optional('names', ref('Page', string)),
        optional('pages', ref('Page', ref('Page', nullable(int)))),
        optional('outcome', ref('Outcome', string, list(ref('Report')))),
        optional('tree', ref('Tree', bool)),
        optional('index', ref('Index', ref('Tree', int))),
        optional('event', ref('Event', int)),
        optional('tagged', ref('Tagged', bool)),
      ]),
      record('Page', [field('items', list(a)), optional('first', a)], { parameters: ['a'] }),
      union('Outcome', 'wrapper', [variant('Failed', ['failed'], a), variant('Done', ['done'], b)], {
        parameters: ['a', 'b'],
      }),
      record('Tree', [field('value', a), field('branches', list(ref('Tree', a)))], { parameters: ['a'] }),
      alias('Index', dict(tuple(int, a)), { parameters: ['a'] }),
      union('Event', ['type'], [variant('Loaded', ['loaded'], ref('Page', a)), variant('Idle', ['idle'])], {
        parameters: ['a'],
      }),
      record('Tagged', [field('id', int)], { parameters: ['phantom'] }),
    ),
    accepts: [
      '{"names":{"items":["a"],"first":"a"},"pages":{"items":[{"items":[1,null],"first":null}]}}',
      '{"outcome":{"done":[{"outcome":{"failed":"why"}}]},"tagged":{"id":1}}',
      '{"tree":{"value":true,"branches":[{"value":false,"branches":[]}]},"index":{"a":[1,{"value":2,"branches":[]}]}}',
      '{"event":{"type":"loaded","items":[1]}}',
      { text: '{"names":{"items":[],"surprise":1}}', becomes: '{"names":{"items":[]}}', unknown: 'surprise' },
    ],
    rejects: [
      '{"names":{"items":[1]}}',
      '{"pages":{"items":[{"items":["a"]}]}}',
      '{"outcome":{"done":"why"}}',
      '{"tree":{"value":true,"branches":[{"value":1,"branches":[]}]}}',
      '{"event":{"type":"loaded","items":["a"]}}',
    ],
  },
  {
    name: 'recursion through the argument of a generic',
    model: model(
      alias('Both', tuple(ref('Outline'), ref('Term'))),
      alias('Outline', nullable(ref('Page', ref('Outline')))),
      union('Term', 'untagged', [variant('Word', [], string), variant('Choice', [], ref('Either', int, ref('Term')))]),
      record('Page', [field('items', list(a)), optional('first', a)], { parameters: ['a'] }),
      union('Either', 'wrapper', [variant('Left', ['left'], a), variant('Right', ['right'], b)], {
        parameters: ['a', 'b'],
      }),
    ),
    accepts: ['[null,"a"]', '[{"items":[null,{"items":[]}],"first":{"items":[]}},{"right":{"right":{"left":1}}}]'],
    rejects: ['[{"items":[1]},"a"]', '[null,{"right":1}]'],
  },
  { name: 'modules in one file', model: shop, ...shopSamples },
  { name: 'modules in a file each', model: shop, options: { splitModules: true }, ...shopSamples },
  {
    name: 'modules that refer to each other',
    model: model(
      record('Author', [field('books', list(ref('Book')))], { module: 'Authors' }),
      record('Book', [optional('editor', ref('Author'))], { module: 'Books' }),
    ),
    options: { splitModules: true },
    accepts: ['{"books":[{},{"editor":{"books":[]}}]}'],
    rejects: ['{"books":[{"editor":{}}]}'],
  },
];

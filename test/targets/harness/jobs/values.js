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
  nil,
  nullable,
  optional,
  record,
  ref,
  string,
  tuple,
} from '../../../support/model-builders.js';

/** A record of optional fields, so that each sample can try one of them. */
const oneOfEach = (name, types) =>
  record(
    name,
    Object.entries(types).map(([key, type]) => optional(key, type)),
  );

const timestamp = (spelling) => ({ kind: 'timestamp', spelling });

export const valueJobs = [
  {
    name: 'scalars',
    model: model(oneOfEach('Scalars', { nil, bool, int, float, string, uri: { kind: 'string', format: 'uri' } })),
    accepts: [
      '{"nil":null,"bool":false,"int":0,"float":0.5,"string":"","uri":"no uri at all"}',
      '{"int":9007199254740991,"float":3}',
      '{"int":-9007199254740991,"float":-1.5e-7}',
      '{"float":0.1234567890123456}',
      String.raw`{"string":"\" \\ / \n \t \u0000 \u001b é 日本 \ud83d\ude42 \u2028"}`,
    ],
    rejects: [
      '{"nil":0}',
      '{"nil":{}}',
      '{"bool":0}',
      '{"bool":"true"}',
      '{"int":1.5}',
      '{"int":"1"}',
      '{"int":true}',
      '{"float":"0.5"}',
      '{"float":false}',
      '{"float":null}',
      '{"string":1}',
      '{"string":["a"]}',
    ],
  },
  {
    name: '64-bit integers',
    model: model(
      oneOfEach('Wide', { signed: { kind: 'int', range: 'int64' }, unsigned: { kind: 'int', range: 'uint64' } }),
    ),
    accepts: [
      '{"signed":9007199254740993,"unsigned":0}',
      '{"signed":9223372036854775807,"unsigned":18446744073709551615}',
      '{"signed":-9223372036854775808}',
    ],
    rejects: ['{"signed":0.5}', '{"unsigned":"1"}'],
  },
  {
    name: 'integers past 64 bits',
    model: model(alias('Huge', list({ kind: 'int', range: 'big' }))),
    accepts: ['[1,18446744073709551617,-123456789012345678901234567890]'],
    rejects: ['["1"]'],
  },
  {
    name: 'any',
    model: model(
      record('Loose', [
        field('always', any),
        optional('maybe', any),
        optional('never', list({ ...any, unknown: true })),
      ]),
    ),
    accepts: [
      '{"always":null}',
      '{"always":true,"maybe":null,"never":[]}',
      '{"always":{"a":[1,0,2.5,"x",null,false,{}],"":[]},"maybe":"text","never":[1,{}]}',
    ],
    rejects: ['{}', '{"always":1,"never":{}}'],
  },
  {
    name: 'lists, dicts and nulls',
    model: model(
      oneOfEach('Collections', {
        grid: list(list(int)),
        holes: list(nullable(string)),
        index: dict(list(string)),
        nested: dict(dict(nullable(bool))),
        bag: dict(any),
      }),
    ),
    accepts: [
      '{"grid":[],"holes":[],"index":{},"nested":{},"bag":{}}',
      '{"grid":[[],[1,2]],"holes":[null,"a"],"nested":{"a":{"b":null,"c":true}},"bag":{"a":null,"b":[1]}}',
      '{"index":{"":[],"10":["a"],"2":[],"constructor":["b"],"a b":[],"snake_case":[],"camelCase":[]}}',
    ],
    rejects: [
      '{"grid":{}}',
      '{"grid":[1]}',
      '{"grid":[[null]]}',
      '{"holes":[1]}',
      '{"holes":"ab"}',
      '{"index":[]}',
      '{"index":{"a":null}}',
      '{"nested":{"a":{"b":1}}}',
      '{"bag":[]}',
    ],
  },
  {
    name: 'tuples',
    model: model(
      oneOfEach('Tuples', {
        none: tuple(),
        one: tuple(int),
        two: tuple(float, float),
        three: tuple(string, nullable(int), tuple(bool, list(int))),
        four: list(tuple(int, string, bool, float)),
        many: tuple(...Array.from({ length: 17 }, (_, index) => (index % 2 ? string : int))),
      }),
    ),
    accepts: [
      '{"none":[],"one":[1],"two":[1.5,2],"three":["a",null,[true,[1]]],"four":[[1,"a",true,0.5]]}',
      '{"many":[0,"a",1,"b",2,"c",3,"d",4,"e",5,"f",6,"g",7,"h",8]}',
    ],
    rejects: [
      '{"none":[1]}',
      '{"none":{}}',
      '{"one":1}',
      '{"one":[]}',
      '{"one":[1,2]}',
      '{"two":[1]}',
      '{"two":[1,2,3]}',
      '{"two":{"0":1,"1":2}}',
      '{"three":[1,null,[true,[]]]}',
      '{"four":[[1,"a",true]]}',
      '{"four":[[1,"a",true,0.5,null]]}',
      '{"many":[0,"a",1,"b",2,"c",3,"d",4,"e",5,"f",6,"g",7,"h",8,"i"]}',
    ],
  },
  {
    name: 'enums',
    model: model(
      oneOfEach('Enums', {
        size: ref('Size'),
        only: ref('Only'),
        level: ref('Level'),
        mixed: ref('Mixed'),
        protocol: ref('Protocol'),
        status: ref('Status'),
      }),
      enumeration('Size', { Small: 'small', Large: 'LARGE', Empty: '', Odd: 'a "b" \\ c' }),
      enumeration('Only', { One: 'one' }),
      enumeration('Level', { Below: -1, Zero: 0, High: 10 }),
      enumeration('Mixed', { Yes: true, No: false, Unset: null, Half: 0.5, One: 1, Word: '1' }),
      enumeration('Protocol', { Json: 'json', Other: 'other', Unknown: 'unknown' }, { open: true }),
      enumeration('Status', { Ok: 200, Missing: 404 }, { open: true }),
    ),
    accepts: [
      '{"size":"small","only":"one","level":-1,"mixed":true,"protocol":"json","status":200}',
      '{"size":"LARGE","level":0,"mixed":false,"protocol":"other","status":404}',
      '{"size":"","level":10,"mixed":null,"protocol":"carrier pigeon","status":418}',
      String.raw`{"size":"a \"b\" \\ c","mixed":0.5}`,
      '{"mixed":1}',
      '{"mixed":"1"}',
    ],
    rejects: [
      { text: '{"size":"medium"}', mentions: ['size'] },
      '{"size":"large"}',
      '{"size":"constructor"}',
      '{"size":null}',
      '{"size":{"small":null}}',
      '{"only":"two"}',
      '{"level":1}',
      '{"level":"0"}',
      '{"level":false}',
      '{"mixed":0}',
      '{"mixed":"true"}',
      '{"protocol":1}',
    ],
  },
  {
    name: 'numeric strings',
    model: model(
      oneOfEach('Quantities', {
        count: { kind: 'numeric-string', number: 'int' },
        price: list({ kind: 'numeric-string', number: 'float' }),
      }),
    ),
    respelled: true,
    accepts: ['{"count":"42","price":["1.5","-0.25","3","1.50","1e3"]}', '{"count":"-7"}', '{"count":"0"}'],
    rejects: [
      '{"count":42}',
      '{"count":"1.5"}',
      '{"count":""}',
      '{"count":"12 apples"}',
      '{"price":[1.5]}',
      '{"price":["cheap"]}',
      '{"price":[""]}',
      '{"price":["NaN"]}',
    ],
  },
  {
    name: 'every spelling of ISO 8601 that inference takes',
    model: model(alias('Times', list(timestamp('iso8601')))),
    respelled: true,
    accepts: [
      ['2024-02-29', '2024-02-29T00:00:00Z'],
      ['2024-02-29 10:30', '2024-02-29T10:30:00Z'],
      ['2024-02-29 10:30:15.5', '2024-02-29T10:30:15.500Z'],
      ['2024-02-29T10:30:15', '2024-02-29T10:30:15Z'],
      ['2024-02-29T10:30Z', '2024-02-29T10:30:00Z'],
      ['2024-02-29T10:30+01', '2024-02-29T09:30:00Z'],
      ['2024-02-29T10:30:15.125-0130', '2024-02-29T12:00:15.125Z'],
    ].map(([given, inUtc]) => ({ text: `["${given}"]`, becomes: `["${inUtc}"]` })),
    rejects: ['["2024-02-29T"]', '["2024-13-01"]', '["2024-02-29T10:30:15Z and more"]'],
  },
  {
    name: 'timestamps',
    model: model(
      oneOfEach('Times', {
        iso: timestamp('iso8601'),
        seconds: timestamp('epoch-seconds'),
        millis: timestamp('epoch-millis'),
        dotnet: list(timestamp('dotnet')),
      }),
    ),
    respelled: true,
    accepts: [
      '{"iso":"2023-11-14T22:13:20Z","seconds":1700000000,"millis":1700000000123,"dotnet":["/Date(1700000000123)/"]}',
      '{"iso":"2024-02-29T23:59:59.125Z","seconds":1700000000.5,"millis":0}',
      '{"iso":"1969-07-20T21:17:40+01:00","seconds":-14182940,"dotnet":["/Date(-14182940000)/","/Date(86400000+0100)/"]}',
    ],
    rejects: [
      '{"iso":"yesterday"}',
      '{"iso":"14 November 2023"}',
      '{"iso":1700000000}',
      '{"seconds":"1700000000"}',
      '{"millis":null}',
      '{"dotnet":["/Date(soon)/"]}',
      '{"dotnet":[1700000000123]}',
    ],
  },
  {
    name: 'custom types',
    model: model(
      oneOfEach('Links', {
        home: {
          kind: 'custom',
          wire: string,
          types: {
            typescript: {
              type: 'string[]',
              decoder: '(json) => (json as string).split("/")',
              encoder: '(parts: string[]) => parts.join("/")',
            },
            'json-schema': { type: '{"type": "string", "pattern": "^https:"}' },
          },
        },
        others: list({ kind: 'custom', wire: ref('Link'), types: { cobol: { type: 'PIC X(80)' } } }),
      }),
      record('Link', [field('to', string)]),
    ),
    accepts: ['{"home":"https://example.com/","others":[{"to":"a"}]}'],
    rejects: ['{"home":1}', '{"others":["a"]}'],
  },
  {
    name: 'a scalar at the root',
    model: model(alias('Reading', nullable(float))),
    accepts: ['1.5', 'null'],
    rejects: ['"1.5"', '[]'],
  },
  {
    name: 'anything at the root',
    model: model(alias('Anything', any)),
    accepts: ['1.5', 'null', '"a"', '{"a":[]}'],
    rejects: [],
  },
];

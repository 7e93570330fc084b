import {
  absent,
  alias,
  any,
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
  parameter,
  record,
  ref,
  string,
  tuple,
  union,
  variant,
} from '../../support/model-builders.js';

const big = { kind: 'int', range: 'big' };
const iso = { kind: 'timestamp', spelling: 'iso8601' };
const custom = (wire, types) => ({ kind: 'custom', wire, types });

/** A type that the library can code by itself. */
const smallSet = custom(list(int), {
  go: { type: '[]int16' },
  haskell: { type: 'Set Int16', imports: ['Data.Set (Set)', 'import Data.Int (Int16)'] },
  python: {
    type: 'list[Annotated[int, Field(lt=2**15)]]',
    imports: ['from typing import Annotated', 'from pydantic import Field'],
  },
  rust: { type: 'BTreeSet<i16>', imports: ['std::collections::BTreeSet'] },
  swift: { type: 'ContiguousArray<Int16>', imports: ['Foundation'] },
});

/** A type with the user's own decoder and encoder, which write every value in capitals. */
const shout = custom(string, {
  go: {
    type: 'string',
    decoder: 'func(data []byte) (s string, err error) { return s, json.Unmarshal(bytes.ToUpper(data), &s) }',
    imports: ['bytes', 'import "encoding/json"'],
  },
  haskell: { type: 'String', decoder: '\\j -> map toUpper <$> parseJSON j', imports: ['Data.Char (toUpper)'] },
  python: {
    type: 'str',
    decoder: 'lambda json: TypeAdapter(str).validate_python(json).upper()',
    encoder: 'str',
    imports: ['from pydantic import TypeAdapter'],
  },
  rust: { type: 'String', encoder: 'shout', imports: ['crate::shout'] },
  swift: {
    type: 'String',
    decoder: '{ (d: any Decoder) in try String(from: d).uppercased() }',
    encoder: '{ (text: String, e: any Encoder) in try text.encode(to: e) }',
  },
});

const longWords = Array.from({ length: 22 }, (_, index) => `k${'e'.repeat(4 + index * 5)}y`);
const named = (word) => word.toUpperCase()[0] + word.slice(1);
const sample = (keys, value) => Object.fromEntries(keys.map((key) => [key, value]));

/** Where the languages of `test:targets` have troubles that the other targets do not. */
export const nativeJobs = [
  {
    name: 'derives and conformances go where they hold, and take no name',
    model: model(
      record('Generic', [
        field('hash', ref('IntKey')),
        optional('page', ref('Page', tuple(int, ref('Choice')))),
        optional('scores', ref('Page', float)),
        optional('free', ref('JsonString')),
        optional('sizes', ref('Page', smallSet)),
        optional('next', ref('Generic')),
      ]),
      record('IntKey', [field('id', int), optional('shown', list(string), { default: [] })]),
      record('JsonString', [field('at', iso)], { rest: any }),
      record('Page', [field('items', list(parameter('a')))], { parameters: ['a'] }),
      union('Choice', 'wrapper', [variant('Hash', ['hash'], ref('IntKey')), variant('Mode', ['mode'], ref('Mode'))]),
      enumeration('Mode', { Hash: 'hash' }, { open: true }),
    ),
    options: { derives: ['Ord', 'Hash', 'Default'] },
    accepts: ['{"hash":{"id":1,"shown":[]},"page":{"items":[[1,{"mode":"hash"}]]},"scores":{"items":[1.5]}}'],
    rejects: ['{}'],
  },
  {
    name: "the user's own types",
    model: model(
      record('Order', [field('sizes', smallSet), optional('codes', list(shout)), optional('code', ref('Code'))]),
      alias('Code', shout),
      record('BTreeSet', []),
      record('StringJson', []),
    ),
    accepts: [
      { text: '{"sizes":[1,2],"codes":["a"],"code":"b"}', becomes: '{"sizes":[1,2],"codes":["A"],"code":"B"}' },
    ],
    rejects: ['{"sizes":[40000]}', '{"sizes":[],"codes":[1]}'],
  },
  {
    name: "the user's own types, where one takes null",
    model: model(
      alias('Both', tuple(custom(any, { go: { type: 'json.RawMessage', imports: ['encoding/json'] } }), smallSet)),
    ),
    accepts: ['[null,[1]]', '[{"a":1},[]]'],
    rejects: ['[1,null]'],
  },
  {
    name: 'nothing is coerced in an alias that is used twice',
    model: model(record('Pair', [field('a', ref('Count')), field('b', ref('Count'))]), alias('Count', int)),
    accepts: ['{"a":1,"b":2}'],
    rejects: ['{"a":"1","b":2}', '{"a":1,"b":true}'],
  },
  {
    name: 'times to the microsecond',
    model: model(alias('Times', list(iso))),
    accepts: [{ text: '["2024-02-29T10:30:15.000125-0130"]', becomes: '["2024-02-29T12:00:15.000125Z"]' }],
    rejects: [],
  },
  {
    name: 'floats beside integers past 64 bits',
    model: model(
      record('Ledger', [field('total', big), field('entries', list(ref('Entry'))), field('note', ref('Note'))], {
        rest: float,
      }),
      union('Entry', ['type'], [variant('Rate', ['rate'], ref('Rate'))]),
      record('Rate', [field('rate', float), field('of', big)]),
      union('Note', 'untagged', [variant('None', []), variant('Huge', [], big), variant('Ratio', [], float)]),
    ),
    accepts: ['null', '36893488147419103233', '0.5'].map(
      (note) =>
        `{"total":1,"entries":[{"type":"rate","rate":0.25,"of":36893488147419103233}],"note":${note},"tax":1.5}`,
    ),
    rejects: ['{"total":1.5,"entries":[],"note":null}', '{"total":1,"entries":[],"note":"a"}'],
  },
  {
    name: 'keys and names of every length',
    model: model(
      record('Long', [
        ...longWords.map((word) => optional(word, ref(named(word)))),
        optional('word', ref('Word')),
        optional('tagged', ref('Tagged')),
      ]),
      ...longWords.map((word, index) =>
        record(named(word), [optional(word, int)], index % 2 ? { constants: [{ key: 'v', value: 1 }] } : {}),
      ),
      enumeration('Word', Object.fromEntries(longWords.map((word) => [named(word), word])), { open: true }),
      union(
        'Tagged',
        ['type'],
        longWords.map((word) => variant(named(word), [word], ref(named(word)))),
        { open: true },
      ),
      ...longWords.map((word) => enumeration(`${named(word)}Kind`, { [named(word)]: word }, { open: true })),
      ...longWords.map((word) => union(`${named(word)}Pair`, 'pair', [variant('One', [word], int)])),
    ),
    accepts: [JSON.stringify({ ...sample(longWords.slice(1, 2), { v: 1 }), word: longWords.at(-1) })],
    rejects: [JSON.stringify(sample(longWords.slice(-1), {}))],
  },
  {
    name: 'types and members in a script with no capitals',
    model: model(
      record('住所', [optional('都市', ref('都市')), field('none', int)]),
      enumeration('都市', { 都市: '東京' }),
    ),
    accepts: ['{"都市":"東京","none":1}'],
    rejects: ['{"都市":"京都","none":1}'],
  },
  {
    name: 'names that the support code has',
    model: model(
      record('Tag', [
        ...['description', 'debugDescription', 'stringValue', 'mismatch', 'object', 'Encode'].map((key) =>
          field(key, ref('S')),
        ),
        field('value', ref('D', int)),
      ]),
      union(
        'S',
        ['type'],
        ['Error', 'Value', 'Ok', 'None', 'Encode'].map((name) => variant(name, [name])),
        { open: true },
      ),
      record('D', [field('x', parameter('d'), { name: 'o' })], { parameters: ['d'] }),
    ),
    accepts: [
      JSON.stringify({
        ...sample(['description', 'debugDescription', 'stringValue', 'mismatch', 'object', 'Encode'], {
          type: 'Error',
        }),
        value: { x: 1 },
      }),
    ],
    rejects: ['{}'],
  },
  {
    name: 'types with no values',
    model: model(
      record('Nowhere', [
        field('a', list(ref('NoCase'))),
        field('b', list(ref('NoTag'))),
        field('c', list(ref('NoPair'))),
      ]),
      enumeration('NoCase', {}),
      union('NoTag', ['type'], [], { omitted: [variant('Gone', ['gone'])] }),
      union('NoPair', 'pair', []),
    ),
    accepts: ['{"a":[],"b":[],"c":[]}'],
    rejects: ['{"a":["x"],"b":[],"c":[]}', '{"a":[],"b":[{"type":"gone"}],"c":[]}', '{"a":[],"b":[],"c":[["x"]]}'],
  },
  {
    name: 'numbers past 32 bits as tags and constants',
    model: model(
      union('Code', ['code'], [variant('Far', [5e9], ref('Far')), variant('Plain', [absent])]),
      record('Far', [field('level', ref('Level'))], { constants: [{ key: 'since', value: -5e9 }] }),
      enumeration('Level', { High: 5e9, Vast: 1e21 }),
    ),
    accepts: ['{"code":5000000000,"since":-5000000000,"level":5000000000}', '{"code":5e9,"since":-5e9,"level":1e21}'],
    rejects: ['{"code":5000000001}'],
  },
  {
    name: 'modules that share support, defaults and deprecations',
    model: model(
      record(
        'Visit',
        [field('at', iso), optional('mode', ref('Mode'), { default: 'old' }), field('guest', ref('Guest'))],
        {
          module: 'Visits',
        },
      ),
      record('Guest', [field('since', nullable(iso)), field('pair', tuple(nil)), optional('notes', dict(any))], {
        module: 'People.Guests',
        deprecated: true,
      }),
      { ...enumeration('Mode', {}), cases: [{ name: 'Old', value: 'old', deprecated: true }], module: 'Support' },
      alias('Id', int, { module: 'Json' }),
    ),
    options: { splitModules: true },
    accepts: ['{"at":"2024-02-29T10:30:15Z","mode":"old","guest":{"since":null,"pair":[null]}}'],
    rejects: ['{"at":"2024-02-29T10:30:15Z","guest":{"since":1,"pair":[null]}}'],
  },
];

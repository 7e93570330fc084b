import { awkwardKeys, awkwardTypeNames } from '../../../support/awkward-names.js';
import {
  enumeration,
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
} from '../../../support/model-builders.js';

const textOf = (entries) => JSON.stringify(Object.fromEntries(entries));
const numbered = (keys) => keys.map((key, index) => [key, index]);
const inherited = ['constructor', 'toString', 'hasOwnProperty', 'valueOf', '__proto__'];
const otherKeys = awkwardKeys.filter((key) => key !== '__proto__');

export const nameJobs = [
  {
    name: 'awkward keys',
    model: model(
      record(
        'Keys',
        otherKeys.map((key, index) => (index % 2 ? optional(key, int) : field(key, int))),
      ),
    ),
    accepts: [
      textOf(numbered(otherKeys)),
      textOf(numbered(otherKeys).filter(([, index]) => index % 2 === 0)),
      { text: textOf(numbered([...otherKeys, 'surprise'])), becomes: textOf(numbered(otherKeys)), unknown: 'surprise' },
    ],
    rejects: [textOf(numbered(otherKeys).slice(1))],
  },
  {
    name: 'keys that every JavaScript object inherits',
    model: model(
      record('Inherited', [...inherited.map((key) => optional(key, int)), optional('inner', ref('Inner'))]),
      record('Inner', [field('constructor', { kind: 'any' })], { rest: string }),
    ),
    accepts: ['{}', textOf(numbered(inherited)), '{"inner":{"constructor":null,"toString":"a"}}'],
    rejects: ['{"constructor":"a"}', '{"inner":{}}'],
  },
  {
    name: 'awkward tags and enum values',
    model: model(
      record('Tags', [
        field('words', list(ref('Word'))),
        field('fields', list(ref('ByField'))),
        field('wrappers', list(ref('ByWrapper'))),
      ]),
      enumeration('Word', Object.fromEntries(otherKeys.map((key, index) => [`Word${index}`, key]))),
      union(
        'ByField',
        ['a "tag" */ -}'],
        otherKeys.map((key, index) => variant(`Field${index}`, [key])),
      ),
      union(
        'ByWrapper',
        'wrapper',
        otherKeys.map((key, index) => variant(`Wrapper${index}`, [key], int)),
      ),
    ),
    accepts: [
      JSON.stringify({
        words: otherKeys,
        fields: otherKeys.map((key) => ({ 'a "tag" */ -}': key })),
        wrappers: otherKeys.map((key) => ({ [key]: 1 })),
      }),
    ],
    rejects: ['{"words":["__proto__"],"fields":[],"wrappers":[]}'],
  },
  {
    name: "type names that are the languages' own",
    model: model(
      record('Root', [
        ...awkwardTypeNames.map((name, index) => optional(`key${index}`, ref(name))),
        optional('cases', list(ref('Cases'))),
        optional('variants', list(ref('Variants'))),
      ]),
      ...awkwardTypeNames.map((name) => record(name, [field('value', string), optional('items', list(int))])),
      enumeration('Cases', Object.fromEntries(awkwardTypeNames.map((name) => [name, name]))),
      union(
        'Variants',
        ['type'],
        awkwardTypeNames.map((name) => variant(name, [name], ref(name))),
      ),
    ),
    accepts: [
      textOf(awkwardTypeNames.map((name, index) => [`key${index}`, { value: name, items: [index] }])),
      JSON.stringify({ cases: awkwardTypeNames, variants: awkwardTypeNames.map((type) => ({ type, value: 'a' })) }),
    ],
    rejects: ['{"key0":"a"}'],
  },
  {
    name: 'names that the user chose',
    model: model(
      record('my root', [
        field('a', int, { name: 'type' }),
        field('b', int, { name: 'two words' }),
        field('c', int, { name: 'd' }),
        field('d', ref('snake_case')),
        optional('e', ref('SnakeCase'), { name: 'constructor' }),
      ]),
      record('snake_case', [field('x', int, { name: 'why' })], { rest: int }),
      union('SnakeCase', ['kind'], [variant('One', ['one'], ref('3D'))]),
      record('3D', [field('sort', int, { name: 'kind' })]),
    ),
    accepts: ['{"a":1,"b":2,"c":3,"d":{"x":4,"why":5}}', '{"a":1,"b":2,"c":3,"d":{"x":4},"e":{"kind":"one","sort":6}}'],
    rejects: ['{"type":1,"b":2,"c":3,"d":{"x":4}}'],
  },
];

// Random declarations are printed with random layout among other code, and must parse back to themselves.
import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Failure } from '../../src/problem/problem.js';
import { parseElmModule } from '../../src/sources/elm/parse.js';
import { parseElm } from '../../src/sources/elm/read.js';
import { parseHaskellModule } from '../../src/sources/haskell/parse.js';
import { parseHaskell } from '../../src/sources/haskell/read.js';

const runs = { seed: 8, numRuns: 300 };
const upper = fc.constantFrom('A', 'Tree', 'Éclair', 'Type_2', 'Data');
const lower = fc.constantFrom('a', 'item', 'typeName', 'données', 'x_1', 'aliases');
const few = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 3 });
const shaped = (kind, parts) => fc.record({ kind: fc.constant(kind), ...parts }, { noNullPrototype: true });
const recordOf = (type) => shaped('record', { fields: few(fc.record({ name: lower, type }), 1) });

function declarationsOf({ recordsAnywhere }) {
  const { type } = fc.letrec((tie) => ({
    type: fc.oneof(
      { maxDepth: 3 },
      shaped('variable', { name: lower }),
      shaped('name', { name: fc.oneof(upper, fc.constant('Data.Map.Map')), args: few(tie('type')) }),
      shaped('tuple', { items: few(tie('type')).filter(({ length }) => length !== 1) }),
      recordsAnywhere
        ? recordOf(tie('type'))
        : shaped('name', { name: fc.constant('List'), args: fc.tuple(tie('type')) }),
    ),
  }));
  const constructors = few(fc.record({ name: upper, args: fc.oneof(few(type), fc.tuple(recordOf(type))) }), 1);
  const body = fc.oneof(shaped('alias', { type }), shaped('data', { constructors }));
  return few(fc.record({ name: upper, parameters: few(lower), body }), 1);
}

const joined = (parts, separator) => parts.flatMap((part, index) => (index === 0 ? part : [separator, ...part]));

function wordsOf(type, language, nested) {
  const inner = (each) => wordsOf(each, language, false);
  if (type.kind === 'variable') return [type.name];
  if (type.kind === 'tuple') return ['(', ...joined(type.items.map(inner), ','), ')'];
  if (type.kind === 'record') {
    return [
      '{',
      ...joined(
        type.fields.map((field) => [field.name, language.hasType, ...inner(field.type)]),
        ',',
      ),
      '}',
    ];
  }
  if (type.name === 'List') return ['[', ...inner(type.args[0]), ']'];
  const words = [type.name, ...type.args.flatMap((arg) => wordsOf(arg, language, true))];
  return nested && type.args.length > 0 ? ['(', ...words, ')'] : words;
}

function print({ name, parameters, body }, language) {
  if (body.kind === 'alias')
    return [...language.alias, name, ...parameters, '=', ...wordsOf(body.type, language, false)];
  const argument = (arg) => [...(arg.kind === 'tuple' ? language.strict : []), ...wordsOf(arg, language, true)];
  const constructors = body.constructors.map((each) => [each.name, ...each.args.flatMap(argument)]);
  return [language.data, name, ...parameters, '=', ...joined(constructors, '|'), ...language.ending];
}

const gaps = [' ', '\n    ', '\r\n  ', ' -- type " {-\n ', ' {- {- " -}\ntype -- -} ', '\n\n-- data\n  '];

const languages = [
  {
    name: 'Elm',
    parse: parseElmModule,
    read: parseElm,
    fixture: 'Shop.elm',
    header: 'module M exposing\n  (..)',
    recordsAnywhere: true,
    hasType: ':',
    alias: ['type', 'alias'],
    data: 'type',
    strict: [],
    ending: [],
    otherCode: [
      'port out : String -> Cmd msg',
      's = """\ntype A = \\""" {-\n"""',
      `c = [ '"', '\\'', '\\u{1F600}' ] ++ "{- \\" --"`,
      'g = [glsl|\ntype "\n|]',
      'typed x =\n    x - -1',
    ],
  },
  {
    name: 'Haskell',
    parse: parseHaskellModule,
    read: parseHaskell,
    fixture: 'Sample.hs',
    header: '{-# LANGUAGE QuasiQuotes #-}\nmodule M\n( type A\n) where',
    hasType: '::',
    alias: ['type'],
    data: 'data',
    strict: ['{-# UNPACK #-}', '!'],
    ending: ['deriving', '(', 'Eq', ')'],
    otherCode: [
      'class C a where\n  type F a\n  data D a',
      'type family F a where\n  F Int = Bool',
      'type role A nominal',
      'type K :: Type -> Type',
      'data instance D Int = D',
      `f x' = x' --> '"' : '\\'' : "{- \\\n\\data A"`,
      'q = [text|\ndata A = " {-\n|]',
      '#if MIN_VERSION_base(4,0,0)\n#endif',
    ],
  },
];

const withoutPositions = (value) => JSON.parse(JSON.stringify(value, (key, each) => (key === 'at' ? undefined : each)));

describe.each(languages)('$name', (language) => {
  test('declarations parse back to themselves', () => {
    const picks = (choices) => fc.infiniteStream(fc.constantFrom(...choices));
    const property = fc.property(
      declarationsOf(language),
      picks(gaps),
      picks(language.otherCode),
      (declarations, gap, other) => {
        const items = declarations.flatMap((each) => [
          print(each, language)
            .map((word) => word + gap.next().value)
            .join(''),
          other.next().value,
        ]);
        const parsed = language.parse({ file: 'M', text: [language.header, ...items].join('\n') });
        expect(withoutPositions(parsed.declarations)).toEqual(withoutPositions(declarations));
      },
    );
    fc.assert(property, runs);
  });

  test('a damaged module gives a model or a problem, and never a crash', () => {
    const whole = fs.readFileSync(new URL(`fixtures/${language.fixture}`, import.meta.url), 'utf8');
    const insertion = fc.constantFrom(
      '',
      '(',
      ')',
      '{',
      '}',
      '"',
      "'",
      '=',
      '|',
      '`',
      ':',
      '\n',
      '\ntype ',
      '\ndata ',
      ' where ',
    );
    const property = fc.property(fc.nat(whole.length), fc.nat(40), insertion, (at, length, inserted) => {
      const text = whole.slice(0, at) + inserted + whole.slice(at + length);
      try {
        expect(language.read([{ file: 'M', text }]).model.declarations).not.toEqual([]);
      } catch (error) {
        expect(error).toBeInstanceOf(Failure);
      }
    });
    fc.assert(property, runs);
  });
});

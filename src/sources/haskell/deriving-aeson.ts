// deriving-aeson spells aeson's options as types, as in `CustomJSON '[OmitNothingFields] Pet`.
import type { Position } from '../../problem/source-text.js';
import { defined, evaluateTokens, type Program, topOf } from '../algebraic/code/evaluate.js';
import {
  argsOf,
  type Callable,
  call,
  type Data,
  data,
  is,
  items,
  needs,
  Stuck,
  text,
  type Value,
} from '../algebraic/code/values.js';
import { homeOf, splitName } from '../algebraic/scope.js';
import type { ModuleSyntax } from '../algebraic/syntax.js';
import type { Token } from '../algebraic/tokens.js';
import { camelTo2, defaultOptions, withOption } from './functions/aeson.js';

/** A type as a value, with the user's synonyms followed. */
export function typeAsValue(
  tokens: Token[],
  at: Position,
  module: ModuleSyntax,
  { modules, dialectOf, decisions }: Program,
): Value {
  const synonymIn = (home: ModuleSyntax, name: string) =>
    home.items.find(([keyword, own, next]) => keyword?.text === 'type' && own?.text === name && next?.text !== '::');
  const library: Program['library'] = (qualified, environment) => {
    const { base } = splitName(qualified);
    const home = homeOf(qualified, environment.module, modules, (each) => synonymIn(each, base) !== undefined);
    const synonym = home && synonymIn(home, base);
    return home && synonym ? defined([synonym], topOf(program, home)) : data(base);
  };
  const program: Program = { modules, dialectOf, decisions, library, calls: { depth: 0, count: 0 } };
  return evaluateTokens(tokens, at, topOf(program, module));
}

const fields = (...steps: Value[]): Value[] => [data('FieldLabelModifier', steps)];
const snake = data('CamelToSnake');

/** The library's synonyms. */
function flagsOf({ name, args: [first = []] }: Data): Value | undefined {
  const flags = new Map<string, Value>([
    ['CustomJSON', first],
    ['Vanilla', []],
    ['Snake', fields(snake)],
    ['Prefixed', fields(data('StripPrefix', first))],
    ['PrefixedSnake', fields(data('StripPrefix', first), snake)],
    ['Suffixed', fields(data('StripSuffix', first))],
    ['SuffixedSnake', fields(data('StripSuffix', first), snake)],
    // This one is base's.
    ['Generically', []],
  ]);
  return flags.get(name);
}

const settings = new Map<string, [string, Value]>([
  ['OmitNothingFields', ['omitNothingFields', true]],
  ['RejectUnknownFields', ['rejectUnknownFields', true]],
  ['TagSingleConstructors', ['tagSingleConstructors', true]],
  ['NoAllNullaryToStringTag', ['allNullaryToStringTag', false]],
  ['UnwrapUnaryRecords', ['unwrapUnaryRecords', true]],
  ['SumUntaggedValue', ['sumEncoding', data('UntaggedValue')]],
  ['SumObjectWithSingleField', ['sumEncoding', data('ObjectWithSingleField')]],
  ['SumTwoElemArray', ['sumEncoding', data('TwoElemArray')]],
]);

const modifiers = new Map([
  ['FieldLabelModifier', 'fieldLabelModifier'],
  ['ConstructorTagModifier', 'constructorTagModifier'],
]);

/** The options of a `via` type, if it is the library's. Of two settings the first wins, and modifiers run in order. */
export function optionsOfVia(via: Data, at: Position): Value | undefined {
  const flags = flagsOf(via);
  if (flags === undefined) return undefined;
  return items(flags).reduceRight((options: Data, flag) => {
    if (!is(flag, 'data')) return needs('an option', flag);
    const setting = settings.get(flag.name);
    if (setting) return withOption(options, ...setting, at);
    if (flag.name === 'SumTaggedObject') {
      return withOption(
        options,
        'sumEncoding',
        { ...flag, name: 'TaggedObject', labels: ['tagFieldName', 'contentsFieldName'] },
        at,
      );
    }
    const name = modifiers.get(flag.name);
    if (!name) throw new Stuck(`${flag.name} is not one of deriving-aeson's options.`);
    const next = options.fields?.get(name)?.value() ?? ((label: Value) => label);
    return withOption(options, name, (label) => call(next, modifierOf(flag.args[0] ?? [])(label)), at);
  }, defaultOptions);
}

function modifierOf(type: Value): Callable {
  const steps = Array.isArray(type) ? type : argsOf(type, ',');
  if (steps) return (label) => steps.reduce((done: Value, step) => modifierOf(step)(done), label);
  if (!is(type, 'data')) return needs('a modifier', type);
  const [first = '', second = ''] = type.args.map(text);
  return (value) => {
    const label = text(value);
    switch (type.name) {
      case 'StripPrefix':
        return label.startsWith(first) ? label.slice(first.length) : label;
      case 'StripSuffix':
        return label.endsWith(first) ? label.slice(0, label.length - first.length) : label;
      case 'CamelTo':
        return camelTo2([...first][0] ?? '', label);
      case 'CamelToSnake':
        return camelTo2('_', label);
      case 'CamelToKebab':
        return camelTo2('-', label);
      case 'Rename':
        return label === first ? second : label;
      default:
        throw new Stuck(`${type.name} is not one of deriving-aeson's modifiers.`);
    }
  };
}

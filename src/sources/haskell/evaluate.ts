import { didYouMean } from '../../problem/nearest-word.js';
import { failAt, type Position } from '../../problem/source-text.js';
import { splitName } from '../algebraic/scope.js';
import type { Token } from '../algebraic/tokens.js';
import { type Expression, optionsHint, parseExpression } from './expression.js';

/** A character is a string of one. The fields of a record are worked out when they are asked for. */
export type Value = string | number | boolean | Callable | Constructed;

type Callable = (argument: Value) => Value;

export type Constructed = { name: string; fields: Map<string, { at: Position; value: () => Value }> };

/** `items` are the top-level items of the modules given. `locals` are the parameters of the definition being run. */
type Environment = { items: Token[][]; locals: Map<string, Value>; depth: number };

/** Thrown by a function that meets a value of another type. `evaluate` knows where. */
class Mismatch extends Error {}

export function failOption(at: Position, message: string, hint = optionsHint): never {
  return failAt(at, { title: 'Unreadable aeson option', message, hint });
}

function text(value: Value): string {
  if (typeof value !== 'string') throw new Mismatch('a string');
  return value;
}

function count(value: Value): number {
  if (typeof value !== 'number') throw new Mismatch('a number');
  return value;
}

function call(callee: Value, argument: Value): Value {
  if (typeof callee !== 'function') throw new Mismatch('fewer arguments');
  return callee(argument);
}

const two =
  (run: (a: Value, b: Value) => Value): Callable =>
  (a) =>
  (b) =>
    run(a, b);
const letters = (value: Value): string[] => [...text(value)];
const changeFirst =
  (change: (letter: string) => string): Callable =>
  (value) =>
    text(value).replace(/^./su, change);

/** Haskell's case functions give one character, so `ß` stays as it is. */
const changeCase =
  (method: 'toLowerCase' | 'toUpperCase') =>
  (value: Value): string =>
    letters(value)
      .map((letter) => ([...letter[method]()].length === 1 ? letter[method]() : letter))
      .join('');

function dropWhile(test: Value, value: Value): string {
  const first = letters(value).findIndex((letter) => call(test, letter) !== true);
  return first < 0 ? '' : letters(value).slice(first).join('');
}

function camelTo2(separator: Value, value: Value): string {
  const breaks = /(?<=.)(?=\p{Lu}\p{Ll})|(?<=\p{Ll})(?=\p{Lu})/gu;
  return changeCase('toLowerCase')(text(value).replace(breaks, () => text(separator)));
}

const append = two((a, b) => text(a) + text(b));

const functions = new Map<string, Value>([
  ['True', true],
  ['False', false],
  ['$', two(call)],
  ['.', two((f, g) => (value) => call(f, call(g, value)))],
  ['flip', two((f, b) => (a) => call(call(f, a), b))],
  ['++', append],
  ['<>', append],
  ['==', two((a, b) => a === b)],
  ['/=', two((a, b) => a !== b)],
  ['id', (value) => value],
  ['not', (value) => value !== true],
  ['length', (value) => letters(value).length],
  ['drop', two((number, value) => letters(value).slice(count(number)).join(''))],
  ['tail', (value) => letters(value).slice(1).join('')],
  ['dropWhile', two(dropWhile)],
  [
    'dropPrefix',
    two((prefix, value) => text(value).slice(text(value).startsWith(text(prefix)) ? text(prefix).length : 0)),
  ],
  [
    'map',
    two((f, value) =>
      letters(value)
        .map((letter) => text(call(f, letter)))
        .join(''),
    ),
  ],
  ['toLower', changeCase('toLowerCase')],
  ['toUpper', changeCase('toUpperCase')],
  ['isLower', (value) => /\p{Ll}/u.test(text(value))],
  ['isUpper', (value) => /\p{Lu}/u.test(text(value))],
  ['lowerFirst', changeFirst(changeCase('toLowerCase'))],
  ['upperFirst', changeFirst(changeCase('toUpperCase'))],
  ['camelTo2', two(camelTo2)],
]);

const constructors = [
  'defaultOptions',
  'defaultTaggedObject',
  'TaggedObject',
  'ObjectWithSingleField',
  'TwoElemArray',
  'UntaggedValue',
];

/** Reports a `Mismatch` as an error at this position. */
function failOnMismatch<Result>(at: Position, run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    if (error instanceof Mismatch) return failOption(at, `This needs ${error.message}.`);
    throw error;
  }
}

export function asModifier(value: Value, at: Position): (label: string) => string {
  if (typeof value !== 'function') failOption(at, 'This must be a function from a string to a string.');
  return (label) => failOnMismatch(at, () => text(call(value, label)));
}

export function evaluate(expression: Expression, environment: Environment): Value {
  switch (expression.kind) {
    case 'literal':
      return expression.value;
    case 'name':
      return valueNamed(expression.name, expression.at, environment);
    case 'apply': {
      const [callee, argument] = [evaluate(expression.callee, environment), evaluate(expression.argument, environment)];
      if (typeof callee !== 'object' || callee.name !== 'TaggedObject')
        return failOnMismatch(expression.at, () => call(callee, argument));
      const name = callee.fields.has('tagFieldName') ? 'contentsFieldName' : 'tagFieldName';
      return {
        ...callee,
        fields: new Map(callee.fields).set(name, { at: expression.argument.at, value: () => argument }),
      };
    }
    case 'update': {
      const record = evaluate(expression.record, environment);
      if (typeof record !== 'object') return failOption(expression.at, 'This is not a record.');
      const fields = new Map(record.fields);
      for (const { name, at, tokens } of expression.fields) {
        fields.set(splitName(name).base, { at, value: () => evaluate(parseExpression(tokens), environment) });
      }
      return { ...record, fields };
    }
  }
}

const deepestDefinition = 50;

function valueNamed(qualified: string, at: Position, environment: Environment): Value {
  const name = /^\p{Lu}/u.test(qualified) ? splitName(qualified).base : qualified;
  const local = environment.locals.get(qualified);
  if (local !== undefined) return local;
  const equation = environment.items.find((item) => item[0]?.text === name && item.some(({ text }) => text === '='));
  if (equation && environment.depth < deepestDefinition) return runEquation(equation, at, environment);
  if (constructors.includes(name))
    return { name: name === 'defaultTaggedObject' ? 'TaggedObject' : name, fields: new Map() };
  const hint = didYouMean(name, [...functions.keys(), ...constructors]);
  return functions.get(name) ?? failOption(at, `${name} is not among the functions that options can use.`, hint);
}

/** A definition such as `prefixed n = defaultOptions {…}`. One with patterns or guards is beyond this reader. */
function runEquation([name, ...tokens]: Token[], at: Position, { items, depth }: Environment): Value {
  const equals = tokens.findIndex(({ text }) => text === '=');
  const parameters = tokens.slice(0, equals);
  if (parameters.some(({ kind }) => kind !== 'lower')) {
    failOption(at, `${name?.text} is defined by patterns or guards, and functions are not translated.`);
  }
  const bind = ([next, ...others]: Token[], locals: Map<string, Value>): Value =>
    next
      ? (argument) => bind(others, new Map(locals).set(next.text, argument))
      : evaluate(parseExpression(tokens.slice(equals + 1)), { items, locals, depth: depth + 1 });
  return bind(parameters, new Map());
}

// The functions of Haskell's own libraries that options and instances are written with.
import { andThen, applied, either, mapped, rejection, success } from '../../algebraic/code/decoding.js';
import type { Program } from '../../algebraic/code/evaluate.js';
import { itemOf } from '../../algebraic/code/open-unknown.js';
import { equals } from '../../algebraic/code/patterns.js';
import {
  argsOf,
  call,
  char,
  count,
  data,
  deferred,
  type Functions,
  functionsNamed,
  is,
  items,
  joined,
  justs,
  letter,
  list,
  maybe,
  needs,
  onMaybe,
  Stuck,
  someText,
  text,
  truth,
  type Value,
} from '../../algebraic/code/values.js';

/** Haskell's case functions give one character, so `ß` stays as it is. Text's take a whole string. */
const changeCase =
  (method: 'toLowerCase' | 'toUpperCase') =>
  (value: Value): Value => {
    if (!is(value, 'char')) return text(value)[method]();
    return [...value.text[method]()].length === 1 ? char(value.text[method]()) : value;
  };

export const toLower = changeCase('toLowerCase');
export const toUpper = changeCase('toUpperCase');

const holds =
  (test: Value) =>
  (each: Value): boolean =>
    truth(call(test, each));
const inClass =
  (pattern: RegExp) =>
  (value: Value): Value =>
    pattern.test(letter(value));
const slice = (value: Value, start: number, end?: number): Value => list(items(value).slice(start, end));

/** How many items at the start pass a test. */
function leading(test: (each: Value) => boolean, value: Value): number {
  const first = items(value).findIndex((each) => !test(each));
  return first < 0 ? items(value).length : first;
}

const splitAt = (at: number, value: Value): Value => data(',', slice(value, 0, at), slice(value, at));
const isAction = (value: Value): boolean => is(value, 'data') && ['Success', 'Rejection'].includes(value.name);
const isList = (value: Value): boolean => typeof value === 'string' || Array.isArray(value);

function fmap(change: Value, value: Value): Value {
  if (isAction(value)) return mapped(value, change);
  // The instance of a `via` newtype wraps what `genericParseJSON` gives.
  if (argsOf(value, 'Generic')) return call(value, change);
  const item = itemOf(value);
  if (item) return data('Each', call(change, item));
  if (isList(value)) return list(items(value).map((each) => call(change, each)));
  return onMaybe(
    value,
    () => data('Nothing'),
    (inner) => data('Just', call(change, inner)),
  );
}

function bind(value: Value, next: Value): Value {
  const step = (each: Value): Value => call(next, each);
  if (isList(value)) return joined(items(value).map(step));
  return isAction(value) ? andThen(value, step) : onMaybe(value, () => data('Nothing'), step);
}

const sequence = (actions: Value): Value =>
  items(actions).reduce(
    (done: Value, action) => andThen(done, (all) => mapped(action, (each) => [...items(all), each])),
    success([]),
  );

/** aeson's `.=` makes a pair, and `<>` joins such pairs into a series. */
const append = (a: Value, b: Value): Value => joined([a, b].map((each) => (argsOf(each, ',') ? [each] : each)));

/** `String`, `Text` and `Key` have one JSON. */
const sameText = (value: Value): Value => (is(value, 'unknown') ? value : someText(() => text(value)));

const functions: Functions = {
  id: (value) => value,
  const: (value, _) => value,
  '$ $!': (f, x) => call(f, x),
  '&': (x, f) => call(f, x),
  '. <<<': (f, g, x) =>
    call(
      f,
      deferred(() => call(g, x)),
    ),
  '>>>': (f, g, x) =>
    call(
      g,
      deferred(() => call(f, x)),
    ),
  flip: (f, b, a) => call(f, a, b),
  otherwise: () => true,
  not: (value) => !truth(value),
  '&&': (a, b) => truth(a) && truth(b),
  '||': (a, b) => truth(a) || truth(b),
  '+': (a, b) => count(a) + count(b),
  '-': (a, b) => count(a) - count(b),
  '<': (a, b) => count(a) < count(b),
  '>': (a, b) => count(a) > count(b),
  '<=': (a, b) => count(a) <= count(b),
  '>=': (a, b) => count(a) >= count(b),
  fst: (pair) => argsOf(pair, ',')?.[0] ?? needs('a pair', pair),
  snd: (pair) => argsOf(pair, ',')?.[1] ?? needs('a pair', pair),
  error: (message) => {
    throw new Stuck(`This ends in an error: ${text(message)}`);
  },

  toLower,
  toUpper,
  isLower: inClass(/\p{Ll}/u),
  isUpper: inClass(/[\p{Lu}\p{Lt}]/u),
  isDigit: inClass(/[0-9]/),
  isAlpha: inClass(/\p{L}/u),
  'pack unpack': sameText,
  'fromText toString toText': (value) => someText(() => text(value)),
  fromString: text,
  'decodeUtf8 decodeLatin1': (bytes) => someText(() => (/^[ -~]*$/.test(text(bytes)) ? bytes : needs('ASCII'))),
  formatTime: (_, __, ___) => data('String'),

  '++ <> mappend': append,
  ':': (first, others) => joined([[first], others]),
  mempty: () => [],
  'concat mconcat': (lists) => items(lists).reduce(append, []),
  concatMap: (f, value) => bind(value, f),
  null: (value) => items(value).length === 0,
  length: (value) => items(value).length,
  head: (value) => items(value)[0] ?? needs('a list that is not empty'),
  last: (value) => items(value).at(-1) ?? needs('a list that is not empty'),
  tail: (value) => slice(value, 1),
  init: (value) => slice(value, 0, -1),
  reverse: (value) => list(items(value).toReversed()),
  drop: (number, value) => slice(value, Math.max(count(number), 0)),
  take: (number, value) => slice(value, 0, Math.max(count(number), 0)),
  splitAt: (number, value) => splitAt(Math.max(count(number), 0), value),
  dropWhile: (test, value) => slice(value, leading(holds(test), value)),
  takeWhile: (test, value) => slice(value, 0, leading(holds(test), value)),
  dropWhileEnd: (test, value) => slice(value, 0, items(value).findLastIndex((each) => !holds(test)(each)) + 1),
  span: (test, value) => splitAt(leading(holds(test), value), value),
  break: (test, value) =>
    splitAt(
      leading((each) => !holds(test)(each), value),
      value,
    ),
  filter: (test, value) => list(items(value).filter(holds(test))),
  all: (test, value) => items(value).every(holds(test)),
  any: (test, value) => items(value).some(holds(test)),
  intercalate: (gap, lists) => joined(items(lists).flatMap((each, at) => (at === 0 ? [each] : [gap, each]))),
  isPrefixOf: (start, value) => text(value).startsWith(text(start)),
  isSuffixOf: (end, value) => text(value).endsWith(text(end)),
  stripPrefix: (start, value) =>
    maybe(text(value).startsWith(text(start)) ? text(value).slice(text(start).length) : undefined),
  stripSuffix: (end, value) =>
    maybe(text(value).endsWith(text(end)) ? text(value).slice(0, text(value).length - text(end).length) : undefined),

  maybe: (fallback, f, value) =>
    onMaybe(
      value,
      () => fallback,
      (inner) => call(f, inner),
    ),
  fromMaybe: (fallback, value) =>
    onMaybe(
      value,
      () => fallback,
      (inner) => inner,
    ),
  fromJust: (value) =>
    onMaybe(
      value,
      () => needs('a Just'),
      (inner) => inner,
    ),
  catMaybes: (values) => justs(items(values)),
  maybeToList: (value) => justs([value]),

  'map fmap <$>': fmap,
  '<&>': (value, f) => fmap(f, value),
  'pure return': (value) => success(value),
  // Between functions, as in `fromMaybe <*> stripPrefix "x"`, both get the argument.
  '<*>': (f, value) => (typeof f === 'function' ? (x) => call(f, x, call(value, x)) : applied(f, value)),
  '>>=': bind,
  '=<<': (f, value) => bind(value, f),
  '>=>': (f, g, x) => bind(call(f, x), g),
  '<=<': (g, f, x) => bind(call(f, x), g),
  '>> *>': (first, second) => bind(first, () => second),
  'mapM traverse': (f, values) => sequence(fmap(f, values)),
  'forM for': (values, f) => sequence(fmap(f, values)),
  sequence,
  when: (test, action) => (truth(test) ? action : success([])),
  unless: (test, action) => (truth(test) ? success([]) : action),
  guard: (test) => (truth(test) ? success([]) : rejection),
  fail: (_) => rejection,
  'mzero empty': () => rejection,
  nameBase: (name) => text(argsOf(name, 'Name')?.[0] ?? name).replace(/.*\./, ''),
};

export function preludeOf(program: Program): [string, Value][] {
  const same = (a: Value, b: Value): boolean => equals(a, b, program.decisions);
  return functionsNamed({
    ...functions,
    '==': same,
    '/=': (a, b) => !same(a, b),
    elem: (value, values) => items(values).some((each) => same(value, each)),
    lookup: (key, pairs) => {
      const all = items(pairs).map((pair) => argsOf(pair, ',') ?? needs('a pair', pair));
      return maybe(all.find(([first]) => first !== undefined && same(key, first))?.[1]);
    },
    '<|>': (a, b) => either(a, () => b, program.decisions),
  });
}

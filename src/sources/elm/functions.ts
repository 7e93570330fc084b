// The functions of elm/core, elm/json and the usual JSON packages that decoders and encoders are written with.
import {
  andThen,
  applied,
  either,
  input,
  mapped,
  noDecisions,
  rejection,
  success,
} from '../algebraic/code/decoding.js';
import { deciding, type Program } from '../algebraic/code/evaluate.js';
import { equals } from '../algebraic/code/patterns.js';
import {
  argsOf,
  call,
  curried,
  data,
  type Functions,
  functionsNamed,
  is,
  items,
  joined,
  justs,
  needs,
  onMaybe,
  text,
  truth,
  type Unknown,
  type Value,
} from '../algebraic/code/values.js';
import { isoTime } from '../algebraic/hand-written.js';
import { originsOf, splitName } from '../algebraic/scope.js';
import type { ModuleSyntax } from '../algebraic/syntax.js';

/** The `via` of a value that goes through a function of a module that is no input. */
export const foreignVia = '?';

/** A decoder is a function from a place in the input to a success or a rejection. */
export const decoder = (run: (place: Unknown) => Value): Value =>
  data('Decoder', (place) => run(is(place, 'unknown') ? place : needs('JSON')));

export const decode = (each: Value, place: Unknown): Value =>
  call(argsOf(each, 'Decoder')?.[0] ?? needs('a decoder', each), place);

/** A decoder whose result is the value at its place, as this type. */
export const leafDecoder = (via: string): Value => decoder((place) => success({ ...place, via }, [place]));

export const leafEncoder =
  (via: string, literal?: string): Value =>
  (value) => {
    if (is(value, 'unknown'))
      return {
        ...value,
        via: value.via === 'Millis' && via === 'Int' ? 'Posix' : value.via === undefined ? via : needs('a member'),
      };
    return literal ? data(literal, value) : needs('a member', value);
  };

const viaOf = (value: Value | undefined, path: string[]): string =>
  is(value, 'unknown') && value.via && String(value.path) === String(path)
    ? value.via
    : needs('a value that is kept as it is', value);

/** The type that a decoder gives, if it takes a value as it is. */
const decodedVia = (each: Value): string => {
  const result = decode(each, input);
  return viaOf(argsOf(result, 'Success')?.[0] ?? result, []);
};

function encodedVia(each: Value): string {
  const value: Unknown = { kind: 'unknown', path: [] };
  const result = call(each, value);
  if (result === value) return 'Value';
  return is(result, 'split') && argsOf(result.nothing, 'Null') ? `Maybe(${viaOf(result.just, [])})` : viaOf(result, []);
}

const holding =
  (name: string) =>
  (inner: Value): Value =>
    leafDecoder(`${name}(${decodedVia(inner)})`);
const encoding =
  (name: string) =>
  (inner: Value, value: Value): Value =>
    call(leafEncoder(`${name}(${encodedVia(inner)})`), value);

const at = (keys: Value, inner: Value): Value =>
  decoder((place) => decode(inner, { ...place, path: [...place.path, ...items(keys).map(text)] }));
const map = (f: Value, inner: Value): Value => decoder((place) => mapped(mapped(decode(inner, place), f), asMaybe));
const andMap = (inner: Value, f: Value): Value => decoder((place) => applied(decode(f, place), decode(inner, place)));
const succeed = (value: Value): Value => decoder(() => success(value));
const withDefault = (fallback: Value, value: Value): Value =>
  onMaybe(
    value,
    () => fallback,
    (inner) => inner,
  );

/** `Nothing` if the key is absent. */
const perhaps = (inner: Value): Value =>
  map(
    (value) =>
      is(value, 'unknown') && value.via
        ? { ...value, via: `Maybe(${value.via})`, optional: true }
        : needs('a value that is kept as it is', value),
    inner,
  );

function optionalAt(keys: Value, inner: Value, fallback: Value, f: Value): Value {
  const isMaybe = argsOf(fallback, 'Nothing') !== undefined;
  const read = at(keys, inner);
  const lenient = (value: Value): Value =>
    is(value, 'unknown') ? { ...value, optional: true } : needs('a value that is kept as it is', value);
  return andMap(isMaybe ? map(lenient, read) : map((value) => withDefault(fallback, value), perhaps(read)), f);
}

/** An item, if it passes. A pair that is dropped for being null is there or not with its `Maybe`. */
function kept(test: Value, item: Value): Value[] {
  const [key, value] = argsOf(item, ',') ?? [];
  if (key === undefined || !is(value, 'split')) return truth(call(test, item)) ? [item] : [];
  const [nothing = [], just = []] = [value.nothing, value.just].map((each) => kept(test, data(',', key, each)));
  return nothing.length === just.length ? just.map(() => item) : [{ ...value, nothing, just }];
}

/** `Decode.map Just` reads a `Maybe` that is there. */
function asMaybe(value: Value): Value {
  const [inner] = argsOf(value, 'Just') ?? [];
  return is(inner, 'unknown') && inner.via ? { ...inner, via: `Maybe(${inner.via})` } : value;
}

const mapN = (arity: number): [string, Value] => [
  `Json.Decode.map${arity}`,
  curried((f, ...decoders) => decoders.reduce((done: Value, each) => andMap(each, done), succeed(f ?? [])), arity + 1),
];

const inModule = (module: string, table: Functions): [string, Value][] =>
  functionsNamed(table).map(([name, value]) => [`${module}.${name}`, value]);

function functionsOf(program: Program): Map<string, Value> {
  const oneOf = (all: Value[], place: Unknown): Value => {
    const [first, ...others] = all;
    if (first === undefined) return rejection;
    return others.length === 0
      ? decode(first, place)
      : either(decode(first, place), () => oneOf(others, place), program.decisions);
  };
  const string = decoder((place) => {
    // Noted so that a type which is read from a string in any way is known to be one.
    const isText =
      place.path.length > 0 || program.decisions === noDecisions || program.decisions.assume([], 'kind', 'String');
    return isText ? decode(leafDecoder('String'), place) : rejection;
  });
  const container = (name: string) => (inner: Value) => deciding(program, noDecisions, () => holding(name)(inner));
  return new Map([
    ...inModule('Basics', {
      '|>': (x, f) => call(f, x),
      '<|': (f, x) => call(f, x),
      '>>': (f, g, x) => call(g, call(f, x)),
      '<<': (f, g, x) => call(f, call(g, x)),
      '++': (a, b) => joined([a, b]),
      '::': (first, others) => joined([[first], others]),
      '==': (a, b) => equals(a, b, program.decisions),
      '/=': (a, b) => !equals(a, b, program.decisions),
      not: (value) => !truth(value),
      '&&': (a, b) => truth(a) && truth(b),
      '||': (a, b) => truth(a) || truth(b),
      identity: (value) => value,
      always: (value, _) => value,
    }),
    ...inModule('List', {
      map: (f, values) => items(values).map((each) => call(f, each)),
      filter: (test, values) => items(values).flatMap((each) => kept(test, each)),
      concat: (lists) => joined(items(lists)),
      filterMap: (f, values) => justs(items(values).map((each) => call(f, each))),
    }),
    ...inModule('String', {
      toLower: (value) => text(value).toLowerCase(),
      toUpper: (value) => text(value).toUpperCase(),
    }),
    ...inModule('Maybe', {
      withDefault,
      map: (f, value) =>
        onMaybe(
          value,
          () => data('Nothing'),
          (inner) => data('Just', call(f, inner)),
        ),
    }),
    ...inModule('Maybe.Extra', {
      unwrap: (fallback, f, value) =>
        onMaybe(
          value,
          () => fallback,
          (inner) => call(f, inner),
        ),
    }),
    ...inModule('Tuple', {
      pair: (a, b) => data(',', a, b),
      first: (pair) => argsOf(pair, ',')?.[0] ?? needs('a pair', pair),
      second: (pair) => argsOf(pair, ',')?.[1] ?? needs('a pair', pair),
    }),
    ...inModule('Dict', { empty: () => data('EmptyDict') }),
    ...['Set', 'Array'].flatMap((module) => inModule(module, { empty: () => [] })),
    ...inModule('Time', {
      millisToPosix: (value) =>
        is(value, 'unknown') && value.via === 'Int'
          ? { ...value, via: 'Posix' }
          : needs('a number as it is read', value),
      posixToMillis: () => leafEncoder('Millis'),
    }),
    ...inModule('Iso8601', { decoder: () => leafDecoder(isoTime), encode: () => leafEncoder(isoTime) }),
    ...inModule('Json.Encode', {
      string: () => leafEncoder('String', 'String'),
      int: () => leafEncoder('Int', 'Number'),
      float: () => leafEncoder('Float', 'Number'),
      bool: () => leafEncoder('Bool', 'Bool'),
      null: () => data('Null'),
      object: (pairs) => data('Object', joined([pairs])),
      list: encoding('List'),
      array: encoding('Array'),
      set: encoding('Set'),
      dict: (key, inner, value) =>
        call(key, 'key') === 'key' ? encoding('Dict')(inner, value) : needs('keys as they are'),
    }),
    ...inModule('Json.Encode.Extra', {
      maybe: (f, value) =>
        onMaybe(
          value,
          () => data('Null'),
          (inner) => call(f, inner),
        ),
    }),
    ...[2, 3, 4, 5, 6, 7, 8].map(mapN),
    ...inModule('Json.Decode', {
      string: () => string,
      int: () => leafDecoder('Int'),
      float: () => leafDecoder('Float'),
      bool: () => leafDecoder('Bool'),
      value: () => leafDecoder('Value'),
      list: container('List'),
      array: container('Array'),
      dict: container('Dict'),
      nullable: container('Maybe'),
      maybe: perhaps,
      field: (key, inner) => at([key], inner),
      at,
      map,
      succeed,
      fail: (_) => decoder(() => rejection),
      andThen: (next, inner) =>
        decoder((place) => andThen(decode(inner, place), (value) => decode(call(next, value), place))),
      oneOf: (all) => decoder((place) => oneOf(items(all), place)),
      lazy: (make) => decoder((place) => decode(call(make, data(',')), place)),
    }),
    ...inModule('Json.Decode.Pipeline', {
      required: (key, inner, f) => andMap(at([key], inner), f),
      requiredAt: (keys, inner, f) => andMap(at(keys, inner), f),
      optional: (key, inner, fallback, f) => optionalAt([key], inner, fallback, f),
      optionalAt,
      hardcoded: (value, f) => andMap(succeed(value), f),
      custom: andMap,
    }),
    ...inModule('Json.Decode.Extra', {
      andMap,
      'optionalField optionalNullableField': (key, inner) => perhaps(at([key], inner)),
      set: container('Set'),
      datetime: () => leafDecoder(isoTime),
    }),
  ]);
}

const operators = [
  'right <|',
  'left |>',
  'right ||',
  'right &&',
  'left == /=',
  'right ++ ::',
  'left + -',
  'right >> <<',
];

export function elmProgram(modules: ModuleSyntax[], standIn: Program['standIn']): Program {
  const library: Program['library'] = (name, { module }) => {
    const { base } = splitName(name);
    const origins = originsOf(name, module, modules);
    const [known] = [...origins, 'Basics'].flatMap((origin) =>
      functions.has(`${origin}.${base}`) ? [`${origin}.${base}`] : [],
    );
    if (known) return functions.get(known);
    // The member's type then has to be foreign too, and guidance says what its JSON is.
    if (name === base || /^(?:Json|Basics|List|String|Maybe|Dict|Set)\b/.test(origins[0] ?? '')) return undefined;
    if (/^decoder?$|Decoder$/.test(base)) return leafDecoder(foreignVia);
    return /^encoder?$|Encoder$/.test(base) ? leafEncoder(foreignVia) : undefined;
  };
  const dialectOf: Program['dialectOf'] = () => ({ name: 'elm', operators, dotIsField: true });
  const program: Program = {
    modules,
    dialectOf,
    library,
    standIn,
    decisions: noDecisions,
    calls: { depth: 0, count: 0 },
  };
  const functions = functionsOf(program);
  return program;
}

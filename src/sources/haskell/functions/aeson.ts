// The functions of aeson and aeson-casing.
import type { Position } from '../../../problem/source-text.js';
import { input, mapped, rejection, success } from '../../algebraic/code/decoding.js';
import type { Program } from '../../algebraic/code/evaluate.js';
import {
  argsOf,
  type Callable,
  call,
  count,
  type Data,
  data,
  functionsNamed,
  is,
  items,
  joined,
  justs,
  letter,
  list,
  needs,
  onMaybe,
  text,
  type Unknown,
  type Value,
} from '../../algebraic/code/values.js';
import { toLower, toUpper } from './prelude.js';

export const defaultOptions = data('Options');

/** `options` with one more field set. */
export function withOption(options: Data, name: string, value: Value, at: Position): Data {
  return { ...options, fields: new Map(options.fields).set(name, { at, value: () => value }) };
}

export function camelTo2(separator: string, value: Value): Value {
  const breaks = /(?<=.)(?=\p{Lu}\p{Ll})|(?<=\p{Ll})(?=\p{Lu})/gu;
  return list(items(text(value).replace(breaks, () => separator)).map(toLower));
}

const changeFirst =
  (change: (value: Value) => Value) =>
  (value: Value): Value =>
    list(items(value).map((each, at) => (at === 0 ? change(each) : each)));

/** Unlike `camelTo2`, this breaks before every capital: `userID` gives `user_i_d`. */
const separatedBy =
  (separator: string) =>
  (value: Value): Value =>
    joined(
      items(changeFirst(toLower)(value)).map((each) =>
        /[\p{Lu}\p{Lt}]/u.test(letter(each)) ? separator + letter(toLower(each)) : [each],
      ),
    );

export function casingAt(at: Position): [string, Value][] {
  const modifying = (modifier: Value): Value => withOption(defaultOptions, 'fieldLabelModifier', modifier, at);
  return functionsNamed({
    aesonPrefix: (f) => modifying((label) => call(f, text(label).replace(/^[^\p{Lu}\p{Lt}]*/u, ''))),
    aesonDrop: (number, f) => modifying((label) => call(f, list(items(label).slice(Math.max(count(number), 0))))),
    snakeCase: separatedBy('_'),
    trainCase: separatedBy('-'),
    camelCase: changeFirst(toLower),
    pascalCase: changeFirst(toUpper),
  });
}

/** These are ours, for `--aeson`. A module's functions of the same names may do something else. */
export const conveniences = functionsNamed({
  lowerFirst: changeFirst(toLower),
  upperFirst: changeFirst(toUpper),
  dropPrefix: (prefix, value) => text(value).slice(text(value).startsWith(text(prefix)) ? text(prefix).length : 0),
});

function asInput(value: Value): Unknown {
  const [inner = value] = argsOf(value, 'Object') ?? [];
  return is(inner, 'unknown') && inner.isInput ? inner : needs('the JSON that is being read', inner);
}

function read(object: Value, key: Value, optional?: true): Value {
  const place: Unknown = { ...input, path: [...asInput(object).path, text(key)], optional };
  return success(place, [place]);
}

const pair = (key: Value, value: Value): Value => data(',', key, value);
const object = (pairs: Value): Value => data('Object', argsOf(pairs, ',') ? [pairs] : joined([pairs]));

const defaults: Record<string, Value> = {
  fieldLabelModifier: (label) => label,
  constructorTagModifier: (name) => name,
};

/** `toJSON` runs the instance of a value's own type. */
export function aesonOf(program: Program, toJSON: Callable): [string, Value][] {
  const json = (value: Value): Value => (is(value, 'data') && value.owner ? toJSON(value) : value);
  const withKind =
    (kind: string) =>
    (_: Value, next: Value, place: Value): Value =>
      program.decisions.assume(asInput(place).path, 'kind', kind) ? call(next, place) : rejection;
  const option =
    (name: string) =>
    (options: Value): Value =>
      is(options, 'data') && !options.base
        ? (options.fields?.get(name)?.value() ?? defaults[name] ?? options)
        : needs('options', is(options, 'data') ? options.base : options);
  const taggedObject = { ...data('TaggedObject'), labels: ['tagFieldName', 'contentsFieldName'] };
  return functionsNamed({
    defaultOptions: () => defaultOptions,
    TaggedObject: () => taggedObject,
    defaultTaggedObject: () => call(taggedObject, 'tag', 'contents'),
    fieldLabelModifier: option('fieldLabelModifier'),
    constructorTagModifier: option('constructorTagModifier'),
    camelTo2: (separator, value) => camelTo2(letter(separator), value),
    'genericToJSON genericToEncoding genericParseJSON': (options, subject) => data('Generic', options, subject),

    // A member has the JSON of its type, and a literal is its own.
    'toJSON toEncoding': json,
    'object pairs': object,
    '.=': (key, value) => pair(key, json(value)),
    '.?=': (key, value) =>
      justs([
        onMaybe(
          value,
          () => data('Nothing'),
          (inner) => data('Just', pair(key, inner)),
        ),
      ]),

    withObject: withKind('Object'),
    withText: withKind('String'),
    parseJSON: (place) => success(asInput(place), [place]),
    '.:': (object, key) => read(object, key),
    '.:? .:!': (object, key) => read(object, key, true),
    '.!=': (result, fallback) =>
      mapped(result, (value) =>
        onMaybe(
          value,
          () => fallback,
          (inner) => inner,
        ),
      ),
    typeMismatch: (_, __) => rejection,
    'unexpected parseFail': (_) => rejection,
    'prependFailure modifyFailure': (_, result) => result,
  });
}

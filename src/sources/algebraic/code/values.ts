// The values that the user's code works on when it is run here.
import { Failure, type Problem } from '../../../problem/problem.js';
import { type Position, problemAt } from '../../../problem/source-text.js';
import type { Scoped } from '../scope.js';

/** A list of characters that is not empty is always a string. */
export type Value = string | number | boolean | Value[] | Callable | Char | Data | Unknown | Split | Failed;

export type Callable = (argument: Value) => Value;

type Char = { kind: 'char'; text: string };

/** A constructor's value. `labels` name its `args`. `fields` are set by name, and worked out when they are asked for. */
export type Data = {
  kind: 'data';
  name: string;
  args: Value[];
  labels?: string[];
  /** Haskell: its type. `wraps`: that has no parameters and only this constructor, of one argument. */
  owner?: { name: string; wraps: boolean };
  fields?: Map<string, { at: Position; value: () => Value }>;
  /** The record that `fields` update, if that could not be worked out. */
  base?: Failed;
};

/** Stands for any value: a member of what an encoder is given, by its index, or a place in what a decoder is given. */
export type Unknown = {
  kind: 'unknown';
  path: string[];
  isInput?: true;
  /** Its key may be absent. */
  optional?: true;
  /** Elm: the type that it was encoded or decoded as, such as `List(Int)`. */
  via?: string;
  /** Haskell: the newtype that it was read as, and then taken out of. */
  readAs?: string;
  /** Haskell: the type of a member or of a part of one, by which it can be taken apart. */
  type?: Scoped;
};

/** Both outcomes of looking into an unknown `Maybe`. */
export type Split = { kind: 'split'; on: Unknown; nothing: Value; just: Value };

/** What could not be worked out. As in Haskell, that matters only if it is looked at. */
export type Failed = { kind: 'failed'; problems: Problem[] };

/** Thrown by a function that cannot go on. `attempt` knows where. */
export class Stuck extends Error {}

/** The result of some work, or its failure as a value. */
export function deferred(run: () => Value): Value {
  try {
    return run();
  } catch (error) {
    if (error instanceof Failure) return { kind: 'failed', problems: error.problems };
    if (!(error instanceof Stuck)) throw error;
    return { kind: 'failed', problems: [{ title: 'Unreadable code', message: error.message }] };
  }
}

/** The same, with a place for a failure that has none. */
export function attempt(at: Position, run: () => Value): Value {
  const value = deferred(run);
  if (!is(value, 'failed')) return value;
  return { kind: 'failed', problems: value.problems.map((each) => (each.file ? each : problemAt(at, each))) };
}

/** What some work gives, or why it could not be done. */
export function orProblem<Result>(at: Position, work: () => Result): Result | Problem {
  try {
    return work();
  } catch (error) {
    if (error instanceof Stuck) return problemAt(at, { title: 'Unreadable code', message: error.message });
    const [problem] = error instanceof Failure ? error.problems : [];
    if (!problem) throw error;
    return problem.file ? problem : problemAt(at, problem);
  }
}

type Tagged = Extract<Value, { kind: string }>;

export function is<Kind extends Tagged['kind']>(
  value: Value | undefined,
  kind: Kind,
): value is Extract<Tagged, { kind: Kind }> {
  return typeof value === 'object' && 'kind' in value && value.kind === kind;
}

export function data(name: string, ...args: Value[]): Data {
  return { kind: 'data', name, args };
}

/** The arguments of a value, if it was made by this constructor. */
export function argsOf(value: Value | undefined, name: string): Value[] | undefined {
  return is(value, 'data') && value.name === name ? value.args : undefined;
}

export function needs(what: string, value?: Value): never {
  const [cause = value] = argsOf(value, 'String') ?? [];
  if (is(cause, 'failed')) throw new Failure(cause.problems);
  const isUnknown = is(value, 'unknown') || is(value, 'split');
  throw new Stuck(isUnknown ? 'What this gives depends on the value.' : `This needs ${what}.`);
}

export function text(value: Value): string {
  if (Array.isArray(value) && value.length === 0) return '';
  return typeof value === 'string' ? value : needs('a string', value);
}

export const char = (letter: string): Value => ({ kind: 'char', text: letter });
export const letter = (value: Value): string => (is(value, 'char') ? value.text : needs('a character', value));
export const count = (value: Value): number => (typeof value === 'number' ? value : needs('a number', value));
export const truth = (value: Value): boolean => (typeof value === 'boolean' ? value : needs('True or False', value));

export function items(value: Value): Value[] {
  if (typeof value === 'string') return [...value].map(char);
  if (!Array.isArray(value)) return needs('a list', value);
  // A split stands for any number of items.
  return value.some((each) => is(each, 'split') && Array.isArray(each.nothing))
    ? needs(
        'a list',
        value.find((each) => is(each, 'split')),
      )
    : value;
}

const longestList = 10_000;

export function list(values: Value[]): Value {
  if (values.length > longestList) throw new Stuck('This makes too long a list.');
  return values.length > 0 && values.every((each) => is(each, 'char')) ? values.map(letter).join('') : values;
}

export function call(callee: Value, ...args: Value[]): Value {
  const [first, ...others] = args;
  if (first === undefined) return callee;
  if (is(callee, 'data')) return { ...callee, args: [...callee.args, ...args] };
  return typeof callee === 'function' ? call(callee(first), ...others) : needs('fewer arguments', callee);
}

/** A function of as many arguments as `run` has, taken one at a time. */
export function curried(run: (...args: Value[]) => Value, arity = run.length, given: Value[] = []): Value {
  return given.length >= arity ? run(...given) : (next) => curried(run, arity, [...given, next]);
}

/** A key may hold several names. */
export type Functions = Record<string, (...args: Value[]) => Value>;

export function functionsNamed(table: Functions): [string, Value][] {
  return Object.entries(table).flatMap(([names, run]) =>
    names.split(' ').map((name): [string, Value] => [name, curried(run)]),
  );
}

export function fieldOf(record: Value, label: string): Value {
  if (!is(record, 'data')) return needs('a record', record);
  const value = record.fields?.get(label)?.value() ?? record.args[record.labels?.indexOf(label) ?? -1];
  return value ?? needs(`a record with the field ${label}`, record.base);
}

/** A constructor's arguments in order, however they were given. */
export function membersOf(value: Data): Value[] {
  return value.labels?.map((label) => fieldOf(value, label)) ?? value.args;
}

export function onMaybe(value: Value, nothing: () => Value, just: Callable): Value {
  if (is(value, 'split')) {
    return { ...value, nothing: onMaybe(value.nothing, nothing, just), just: onMaybe(value.just, nothing, just) };
  }
  if (is(value, 'unknown')) {
    const inner = { ...value, type: undefined, via: value.via?.replace(/^Maybe\((.*)\)$/, '$1') };
    return { kind: 'split', on: value, nothing: nothing(), just: just(inner) };
  }
  const [inner] = argsOf(value, 'Just') ?? [];
  if (inner !== undefined) return just(inner);
  return argsOf(value, 'Nothing') ? nothing() : needs('a Maybe', value);
}

export const maybe = (value: Value | undefined): Value => (value === undefined ? data('Nothing') : data('Just', value));

/** Joins lists. One that is there or not with an unknown `Maybe` stays a split among the items. */
export function joined(lists: Value[]): Value {
  return list(lists.flatMap((each) => (is(each, 'split') ? [each] : Array.isArray(each) ? each : items(each))));
}

/** The contents of those that are `Just`. */
export function justs(values: Value[]): Value {
  return joined(
    values.map((each) =>
      onMaybe(
        each,
        () => [],
        (inner) => [inner],
      ),
    ),
  );
}

/** The result of something that gives a string. If it fails, that much is still known, and it is enough for JSON. */
export function someText(work: () => Value): Value {
  const value = deferred(work);
  return is(value, 'failed') ? data('String', value) : value;
}

import { type Code, code, indented, type Snippet, use } from '../../shared/code.js';
import { print } from '../../shared/printer.js';
import { applied, call, column, definition, lambda, list, number, pipeline, withLeadingCommas } from '../syntax.js';

const ordinals = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth', 'seventh', 'eighth', 'ninth', 'tenth'];

/** The names of a tuple's items, or of a constructor's arguments. */
export function itemNames(length: number): string[] {
  return length <= ordinals.length ? ordinals.slice(0, length) : Array.from({ length }, (_, at) => `item${at + 1}`);
}

/** Elm's tuples stop at three, so a longer one is a record. A tuple of one is its item. */
export function tupleType(items: Code[]): Code {
  if (items.length > 3) return applied(`Tuple${items.length}`, items);
  return items.length === 1 && items[0] ? items[0] : withLeadingCommas('()', items);
}

/** `tupleN` and `fromTupleN`, and the record `TupleN` where it is needed. */
export function tupleHelpers(length: number): [string, Snippet][] {
  const names = itemNames(length);
  const variables = names.map((_, at) => (length <= 26 ? String.fromCharCode(97 + at) : `t${at + 1}`));
  const type = tupleType(variables);
  const shortConstructors = ['()', 'identity', 'Tuple.pair', lambda('a b c', type)];
  const decoder = definition(
    `tuple${length}`,
    [...variables, type].map((each) => applied('Decoder', [each])),
    names,
    pipeline(
      call('array', number(length), shortConstructors[length] ?? use(`Tuple${length}`)),
      names.map((name, at) => call('element', number(at), name)),
    ),
  );
  const items = names.map((name, at) => call(name, length > 3 ? `items.${name}` : (variables[at] ?? '')));
  const encoder = definition(
    `fromTuple${length}`,
    [...variables.map((each) => `(${each} -> Value)`), type, use('Value')],
    [...names, length > 3 ? 'items' : type],
    call('Encode.list', 'identity', length > 3 ? column(items) : list(items)),
  );
  const fields = names.map((name, at) => `${name} : ${variables[at]}`);
  const record = code`{-| An array of length ${String(length)}.\n-}\ntype alias ${type} =${indented([withLeadingCommas('{}', fields, true)])}`;
  const table = {
    ...(length > 3 && { [`Tuple${length}`]: record }),
    [`tuple${length}`]: decoder,
    [`fromTuple${length}`]: encoder,
  };
  return Object.entries(table).map(([name, each]) => [name, print(each)]);
}

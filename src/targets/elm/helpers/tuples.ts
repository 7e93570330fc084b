import { applied, atom, type Code, call, column, definition, lambda, list, number, pipeline } from '../syntax.js';

const ordinals = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth', 'seventh', 'eighth', 'ninth', 'tenth'];

/** The names of a tuple's items, or of a constructor's arguments. */
export function itemNames(length: number): string[] {
  return length <= ordinals.length ? ordinals.slice(0, length) : Array.from({ length }, (_, at) => `item${at + 1}`);
}

/** Elm's tuples stop at three, so a longer one is a record. A tuple of one is its item. */
export function tupleType(items: Code[]): Code {
  if (items.length > 3) return applied(`Tuple${items.length}`, items);
  return items.length === 1 && items[0]
    ? items[0]
    : atom(`(${items.map((item) => ` ${item.text}`).join(',')}${items.length ? ' ' : ''})`);
}

/** `tupleN` and `fromTupleN`, and the record `TupleN` where it is needed. */
export function tupleHelpers(length: number): string[] {
  const names = itemNames(length);
  const variables = names.map((_, at) => (length <= 26 ? String.fromCharCode(97 + at) : `t${at + 1}`));
  const type = tupleType(variables.map(atom));
  const shortConstructors = [atom('()'), atom('identity'), atom('Tuple.pair'), lambda('a b c', type)];
  const decoder = definition(
    `tuple${length}`,
    [...variables.map(atom), type].map((each) => applied('Decoder', [each])),
    names,
    pipeline(
      call('array', number(length), shortConstructors[length] ?? atom(`Tuple${length}`)),
      names.map((name, at) => call('element', number(at), atom(name))),
    ),
  );
  const items = names.map((name, at) => call(name, atom(length > 3 ? `items.${name}` : (variables[at] ?? ''))));
  const encoder = definition(
    `fromTuple${length}`,
    [...variables.map((each) => atom(`(${each} -> Value)`)), type, atom('Value')],
    [...names, length > 3 ? 'items' : type.text],
    call('Encode.list', atom('identity'), length > 3 ? column(items) : list(items)),
  );
  if (length <= 3) return [decoder, encoder];
  const fields = names.map((name, at) => `${name} : ${variables[at]}`);
  return [`type alias ${type.text} =\n    { ${fields.join('\n    , ')}\n    }`, decoder, encoder];
}

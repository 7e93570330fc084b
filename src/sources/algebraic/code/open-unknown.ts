// Taking an unknown value apart by its type, for an encoder that looks inside a member.
import { enter, headOf, type Scoped } from '../scope.js';
import { fieldsOf } from '../syntax.js';
import type { Decisions } from './decoding.js';
import { data, is, type Unknown, type Value } from './values.js';

const partOf = ({ path }: Unknown, step: string, type: Scoped): Unknown => ({
  kind: 'unknown',
  path: [...path, step],
  type,
});

const deepestPart = 6;

/** A tuple or a constructor of unknown parts, if the value's type is known to have them. Each constructor gets a run. */
export function opened(value: Value, decisions: Decisions): Value {
  if (!is(value, 'unknown') || !value.type || value.path.length > deepestPart) return value;
  const { type, scope, entry } = headOf(value.type);
  if (type.kind === 'tuple')
    return data(',', ...type.items.map((item, at) => partOf(value, `${at}`, { type: item, scope })));
  if (type.kind !== 'name' || entry?.syntax.body.kind !== 'data') return value;
  const { constructors } = entry.syntax.body;
  const chosen = constructors.find(
    (each) => constructors.length === 1 || decisions.assume(value.path, 'kind', each.name),
  );
  if (!chosen) return decisions.abandon();
  const fields = fieldsOf(chosen);
  const inner = enter(entry, type.args, scope);
  const parts = (fields?.map((each) => each.type) ?? chosen.args).map((each, at) =>
    partOf(value, `${chosen.name} ${at}`, { type: each, scope: inner }),
  );
  return { ...data(chosen.name, ...parts), labels: fields?.map(({ name }) => name) };
}

/** Any item of an unknown list. */
export function itemOf(value: Value): Unknown | undefined {
  if (!is(value, 'unknown') || !value.type) return undefined;
  const { type, scope, builtIn = '' } = headOf(value.type);
  const [item] = type.kind === 'name' && ['List', 'Vector', 'Seq', 'NonEmpty'].includes(builtIn) ? type.args : [];
  // A list of characters is a string.
  return item && headOf({ type: item, scope }).builtIn !== 'Char'
    ? partOf(value, '*', { type: item, scope })
    : undefined;
}

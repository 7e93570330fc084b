// Matching values against patterns, and comparing them.
import { splitName } from '../scope.js';
import type { Decisions } from './decoding.js';
import { type Dialect, type Expression, parseExpression } from './expression.js';
import { opened } from './open-unknown.js';
import { argsOf, fieldOf, is, items, list, membersOf, needs, Stuck, type Value } from './values.js';

export type Locals = Map<string, () => Value>;

/** `constant` gives the value of a name in capitals: a constructor, or a pattern synonym. */
type Context = { dialect: Dialect; decisions: Decisions; constant: (name: Expression) => Value };

const jsonKinds = ['Object', 'Array', 'String', 'Number', 'Bool', 'Null'];

export function equals(a: Value, b: Value, decisions: Decisions): boolean {
  for (const [one, other] of [
    [a, b],
    [b, a],
  ] as const) {
    if (is(one, 'unknown') && one.isInput && typeof other !== 'object' && typeof other !== 'function') {
      return decisions.assume(one.path, 'value', other);
    }
  }
  const [unknown, other] = is(a, 'unknown') ? [a, b] : [b, a];
  // What was encoded as anything but a `Maybe` or a `Value` is not null.
  if (is(unknown, 'unknown') && argsOf(other, 'Null') && /^(?!Maybe|Value|\?)./.test(unknown.via ?? '')) return false;
  const all = (some: Value[], others: Value[]): boolean =>
    some.length === others.length && some.every((each, at) => equals(each, others[at] ?? each, decisions));
  if (typeof a !== 'object' && typeof b !== 'object' && typeof a !== 'function') return a === b;
  if (is(a, 'char') && is(b, 'char')) return a.text === b.text;
  if (is(a, 'data') && is(b, 'data')) return a.name === b.name && all(membersOf(a), membersOf(b));
  return all(items(a), items(b));
}

/** Whether the value fits. The pattern's variables are added to `locals`. */
export function match(pattern: Expression, given: Value, locals: Locals, context: Context): boolean {
  const head = pattern.kind === 'apply' ? pattern.callee : pattern;
  const looksInside = head.kind === 'record' || (head.kind === 'name' && /^[\p{Lu},]/u.test(head.name));
  const value = looksInside ? opened(given, context.decisions) : given;
  const all = (patterns: Expression[], values: Value[]): boolean =>
    patterns.length === values.length &&
    patterns.every((each, at) => match(each, values[at] ?? value, locals, context));
  switch (pattern.kind) {
    case 'literal':
      return equals(
        value,
        pattern.isChar ? { kind: 'char', text: String(pattern.value) } : pattern.value,
        context.decisions,
      );
    case 'list':
      return all(pattern.items, items(value));
    case 'record': {
      if (!is(value, 'data')) return needs('a record', value);
      if (pattern.record?.kind === 'name' && splitName(pattern.record.name).base !== value.name) return false;
      for (const label of pattern.wildcard ? (value.labels ?? []) : []) locals.set(label, () => fieldOf(value, label));
      return pattern.fields.every(({ name, tokens }) =>
        match(parseExpression(tokens, context.dialect), fieldOf(value, splitName(name).base), locals, context),
      );
    }
    case 'name':
    case 'apply': {
      const args = pattern.kind === 'apply' ? pattern.args : [];
      if (head.kind !== 'name') break;
      if (head.name === '@') return all(args, [value, value]);
      if (head.name === ':' || head.name === '::') {
        const [first, ...others] = items(value);
        return first !== undefined && all(args, [first, list(others)]);
      }
      if (/^[\p{Ll}_]/u.test(head.name) && args.length === 0) return Boolean(locals.set(head.name, () => value));
      const wanted = context.constant(head);
      if (!is(wanted, 'data')) return equals(value, wanted, context.decisions);
      if (is(value, 'unknown') && value.isInput && jsonKinds.includes(wanted.name)) {
        return (
          context.decisions.assume(value.path, 'kind', wanted.name) &&
          all(
            args,
            args.map(() => value),
          )
        );
      }
      if (is(value, 'unknown') && value.isInput && wanted.owner?.wraps && !value.readAs && !value.optional) {
        return all(args, [{ ...value, readAs: wanted.owner.name }]);
      }
      if (!is(value, 'data')) return needs('a constructor', value);
      return value.name === wanted.name && all(args, membersOf(value));
    }
  }
  throw new Stuck('This pattern is not read.');
}

// A document as the assignments that gron prints, in gron's order.
import { formatValue, isContainer, type Key, type Value } from './value.js';

type Assignment = { keys: Key[]; path: string; value: string };

const identifier = /^[\p{Lu}\p{Ll}\p{Lm}\p{Lo}\p{Nl}$_][\p{Lu}\p{Ll}\p{Lm}\p{Lo}\p{Nl}$_\p{Mn}\p{Mc}\p{Nd}\p{Pc}]*$/u;
const reserved = new Set(
  `break case catch class const continue debugger default delete do else export extends false finally for function if import in
  instanceof new null return super switch this throw true try typeof var void while with yield`.split(/\s+/),
);

export function* assignments(
  value: Value,
  keys: Key[] = [],
  path = `json${keys.map(accessor).join('')}`,
): Iterable<Assignment> {
  yield { keys, path, value: value instanceof Map ? '{}' : Array.isArray(value) ? '[]' : literal(value) };
  if (!isContainer(value)) return;
  const members = Array.from<[Key, Value]>(value.entries()).map(([key, member]) => ({
    key,
    member,
    step: accessor(key),
  }));
  if (value instanceof Map) members.sort((a, b) => byCodePoint(a.step.replace(/\]$/, ''), b.step.replace(/\]$/, '')));
  for (const { key, member, step } of members) yield* assignments(member, [...keys, key], path + step);
}

function accessor(key: Key): string {
  if (typeof key === 'number') return `[${key}]`;
  return identifier.test(key) && !reserved.has(key) ? `.${key}` : `[${literal(key)}]`;
}

/** gron writes the digits of an escape in capitals. */
function literal(scalar: Value): string {
  return formatValue(scalar).replace(/\\(?:u([\da-f]{4})|.)/g, (whole, digits) =>
    digits ? `\\u${digits.toUpperCase()}` : whole,
  );
}

function byCodePoint(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a[index] === b[index]) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

import { entriesOf, isContainer, type Key, kindOf, memberAt, Numeral, sameNumber, type Value } from './value.js';
import { keysOf, type Trail } from './walk.js';

/** A value that only one side has, or that the two have differently. */
export type Difference = { keys: Key[]; before?: Value; after?: Value };

/** The outermost differences, in the order of `before`. Arrays are compared by position; the order of keys is none. */
export function* differences(before: Value, after: Value, trail?: Trail): Iterable<Difference> {
  if (!isContainer(before) || kindOf(before) !== kindOf(after)) {
    const same = before instanceof Numeral && after instanceof Numeral ? sameNumber(before, after) : before === after;
    if (!same) yield { keys: keysOf(trail), before, after };
    return;
  }
  for (const [key, value] of entriesOf(before)) {
    const other = memberAt(after, key);
    if (other === undefined) yield { keys: keysOf({ key, up: trail }), before: value };
    else if (other !== value) yield* differences(value, other, { key, up: trail });
  }
  for (const [key, value] of entriesOf(after)) {
    if (memberAt(before, key) === undefined) yield { keys: keysOf({ key, up: trail }), after: value };
  }
}

import { type KeyChain, keysOf } from '../paths/walk.js';
import { entriesOf, isContainer, type Key, kindOf, memberAt, Numeral, sameNumber, type Value } from './value.js';

/** A value that only one side has, or that the two have differently. */
export type Difference = { keys: Key[]; before?: Value; after?: Value };

/** Whether the last of these keys may be written in any letter case. */
type IgnoresCase = (keys: Key[]) => boolean;

/** The outermost differences, in the order of `before`. Arrays are compared by position; the order of keys is none. */
export function* differences(
  before: Value,
  after: Value,
  ignoresCase?: IgnoresCase,
  chain?: KeyChain,
): Iterable<Difference> {
  if (!isContainer(before) || kindOf(before) !== kindOf(after)) {
    const same = before instanceof Numeral && after instanceof Numeral ? sameNumber(before, after) : before === after;
    if (!same) yield { keys: keysOf(chain), before, after };
    return;
  }
  const added = new Map<Key, Value>();
  for (const [key, value] of entriesOf(after)) if (memberAt(before, key) === undefined) added.set(key, value);

  function takeRespelled(key: Key): Value | undefined {
    if (added.size === 0 || typeof key !== 'string' || !ignoresCase?.(keysOf({ key, up: chain }))) return undefined;
    for (const [other, value] of added) {
      if (String(other).toLowerCase() !== key.toLowerCase()) continue;
      added.delete(other);
      return value;
    }
    return undefined;
  }

  for (const [key, value] of entriesOf(before)) {
    const kept = memberAt(after, key);
    const other = kept === undefined ? takeRespelled(key) : kept;
    if (other === undefined) yield { keys: keysOf({ key, up: chain }), before: value };
    else if (other !== value) yield* differences(value, other, ignoresCase, { key, up: chain });
  }
  for (const [key, value] of added) yield { keys: keysOf({ key, up: chain }), after: value };
}

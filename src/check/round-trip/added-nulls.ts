// Many encoders write null for every absent field. There can be millions, so they are counted and taken out before a
// sample and its answer are compared.
import { type Example, exampleOf, type Sample } from '../findings.js';
import type { PathNode } from '../paths/path-node.js';
import { holderOf, type KeyChain, keysOf } from '../paths/walk.js';
import { isContainer, type Key, memberAt, Numeral, type Value } from '../values/value.js';
import { ignoresCase } from './allowed-changes.js';

/** What came back from a round trip: a Value, or what `JSON.parse` gives. */
export type Answer = unknown;

export class AddedNulls {
  readonly byNode = new Map<PathNode, { count: number; example: Example }>();

  /** The answer as a Value, without its added nulls. */
  take(sample: Sample, root: PathNode, whole: Value, answer: Answer): Value {
    const isCounted = (before: Map<string, Value>, added: PathNode, key: string, up: KeyChain): boolean => {
      if (added.member.field?.default === null) return false;
      if (ignoresCase(added) && [...before.keys()].some((own) => own.toLowerCase() === key.toLowerCase())) return false;
      const known = this.byNode.get(added);
      if (known) known.count++;
      else this.byNode.set(added, { count: 1, example: exampleOf(sample, keysOf({ key, up }), null) });
      return true;
    };

    function convert(node: PathNode | undefined, before: Value | undefined, after: Answer, chain: KeyChain): Value {
      if (before instanceof Numeral && typeof after === 'number' && before.text === String(after)) return before;
      if (typeof after === 'number') return Number.isFinite(after) ? new Numeral(String(after)) : null;
      if (typeof after === 'string' || typeof after === 'boolean' || after instanceof Numeral) return after;
      if (typeof after !== 'object' || after === null) return null;
      const holder = node && isContainer(before) ? holderOf(node, before) : undefined;
      const inner = (key: Key, member: Answer): Value => {
        const original = before === undefined ? before : memberAt(before, key);
        if (original !== undefined && original === member) return original;
        return convert(original === undefined ? undefined : holder?.at(key), original, member, { key, up: chain });
      };
      if (Array.isArray(after)) return Array.from(after, (item, index) => inner(index, item));
      const members = new Map<string, Value>();
      for (const key of after instanceof Map ? after.keys() : Object.keys(after)) {
        const member: Answer = after instanceof Map ? after.get(key) : Reflect.get(after, key);
        const isAdded = member === null && holder && before instanceof Map && !before.has(key);
        if (!(isAdded && isCounted(before, holder.at(key), key, chain))) members.set(key, inner(key, member));
      }
      // A part that came back the same is the sample's own, so that comparing need not look into it.
      return before instanceof Map && hasSameMembers(before, members) ? before : members;
    }

    return convert(root, whole, answer, undefined);
  }
}

function hasSameMembers(a: Map<string, Value>, b: Map<string, Value>): boolean {
  for (const [key, member] of a) if (b.get(key) !== member) return false;
  return a.size === b.size;
}

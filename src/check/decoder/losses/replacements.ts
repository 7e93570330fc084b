// The values that a probe puts in place of a sample's own.
import { entry } from '../../../model/collections.js';
import type { Kind } from '../../../profile/profile.js';
import type { Samples } from '../../findings.js';
import type { PathNode } from '../../paths/path-node.js';
import { walk } from '../../paths/walk.js';
import { formatValue, isContainer, kindOf, Numeral, type Value } from '../../values/value.js';

/** One value of each kind. */
export const ofEachKind: Value[] = ['x', new Numeral('7'), new Numeral('7.5'), true, [], new Map(), null];

/**
 * Values of the same kind that differ a little, so that they are likely to be valid too: for `"ab-19"`, first
 * `"ab-18"` and `"bb-19"`. The first two change the two ends of a value, which shows if only one end is kept.
 */
export function nearValues(value: Value): Value[] {
  if (typeof value === 'boolean') return [!value];
  if (value instanceof Numeral) {
    const number = Number(value.text);
    if (!Number.isFinite(number)) return [new Numeral('7.5')];
    const whole = Math.floor(number);
    const finest = whole === number ? number + 1 : withOtherLastDigit(number);
    const near = [finest, number + Math.max(1000, Math.abs(whole)), number - 1, number + 1, -number];
    return [...new Set(near)].filter((each) => each !== number).map((each) => new Numeral(String(each)));
  }
  if (typeof value !== 'string') return [];
  const last = /\d(?=Z$)|[\p{L}\p{N}](?=[^\p{L}\p{N}]*$)/u.exec(value.slice(-64));
  const first = /[\p{L}\p{N}]/u.exec(value);
  const changedAt = (index: number, character: string): string =>
    value.slice(0, index) + neighbourOf(character) + value.slice(index + character.length);
  const near = [
    ...(last ? [changedAt(Math.max(0, value.length - 64) + last.index, last[0])] : []),
    ...(first ? [changedAt(first.index, first[0])] : []),
  ];
  return [...new Set([...near, `${value}x`])];
}

/** `1.6` for `1.5`, and `1.48` for `1.49`: rounding in any direction, to fewer digits, gives the same for both. */
function withOtherLastDigit(fraction: number): number {
  // A double may not tell neighbours apart in its 16th digit.
  const [digits = '', exponent] = Number(fraction.toPrecision(15)).toExponential().split('e');
  const last = Number(digits.at(-1));
  return Number(`${digits.slice(0, -1)}${last === 4 || last === 9 ? last - 1 : last + 1}e${exponent}`);
}

/** A digit for a digit and a letter for a letter. A hexadecimal digit stays one. */
function neighbourOf(character: string): string {
  if (!/[\da-z]/i.test(character)) return 'a';
  const code = character.charCodeAt(0);
  return String.fromCharCode(/[01aA]/.test(character) ? code + 1 : code - 1);
}

const mostOfAKind = 24;
const mostContainersLookedAt = 2000;
const longestKept = 20_000;

type Seen = { byKind: Map<Kind, Map<string, Value>>; containers: number };

/** Some of the values that the samples have at each path. The decoder is likely to accept these. */
export class SeenValues {
  private readonly byNode = new Map<PathNode, Seen>();
  private readonly byGroup = new Map<string, Seen>();

  static async collect(root: PathNode, samples: Samples): Promise<SeenValues> {
    const seen = new SeenValues();
    for await (const sample of samples()) {
      walk(root, sample.value, (node, value) => {
        if (!node.member.variant) seen.add(node, value);
        return true;
      });
    }
    return seen;
  }

  /** The commonest kinds are likely to come first. */
  at(node: PathNode): Value[] {
    const lists = [...this.seenAt(node).byKind.values()].map((values) => [...values.values()]);
    return [...lists.flatMap((values) => values.slice(0, 1)), ...lists.flatMap((values) => values.slice(1))];
  }

  /** Those of the same kind as a value, but not that value. */
  others(node: PathNode, value: Value): Value[] {
    const own = formatValue(value);
    const values = this.seenAt(node).byKind.get(kindOf(value))?.values() ?? [];
    return [...values].filter((each) => formatValue(each) !== own);
  }

  private seenAt(node: PathNode): Seen {
    return entry(this.byNode, node, () =>
      entry(this.byGroup, groupOf(node), () => ({ byKind: new Map(), containers: 0 })),
    );
  }

  /** Objects are told apart by their keys, and arrays by whether they are empty. */
  private add(node: PathNode, value: Value): void {
    const seen = this.seenAt(node);
    const values = entry(seen.byKind, kindOf(value), () => new Map());
    if (values.size >= mostOfAKind || (isContainer(value) && seen.containers++ > mostContainersLookedAt)) return;
    const identity = identityOf(value);
    if (values.has(identity)) return;
    const short = shortened(value);
    if (formatValue(short).length <= longestKept) values.set(identity, short);
  }
}

function identityOf(value: Value): string {
  if (Array.isArray(value)) return String(value.length === 0);
  if (value instanceof Map) return value.size > 100 ? 'many' : [...value.keys()].join();
  return value instanceof Numeral ? value.text : String(value);
}

function shortened(value: Value): Value {
  if (Array.isArray(value)) return value.slice(0, 4).map(shortened);
  if (!(value instanceof Map)) return value;
  return new Map([...value].slice(0, value.size > 100 ? 2 : value.size).map(([key, each]) => [key, shortened(each)]));
}

/** Each variant has its own path for the tag, with one value. The tags of one union are compared with each other. */
export function groupOf({ path, member, parent }: PathNode): string {
  const union = member.constant && parent?.member.variant ? parent.parent : undefined;
  return union && parent ? union.path + path.slice(parent.path.length) : path;
}

// Goes through a sample and its unified paths side by side, choosing the variant of each union on the way.
import { isContainerText } from '../../model/json-text.js';
import type { TagValue, UnionDeclaration } from '../../model/model.js';
import { parseValue } from '../values/from-tape.js';
import { entriesOf, isContainer, type Key, memberAt, scalarOf, unread, type Value } from '../values/value.js';
import type { Expected } from './expected.js';
import { hasKind, isMisfit, missingMembers } from './mismatches.js';
import type { PathNode } from './path-node.js';
import { stepOfTag, variantWithTag } from './variants.js';

/** The keys that lead to one value of a sample, the last one first. */
export type KeyChain = { key: Key; up: KeyChain } | undefined;

export function keysOf(chain: KeyChain): Key[] {
  const keys: Key[] = [];
  for (let step = chain; step; step = step.up) keys.push(step.key);
  return keys.reverse();
}

/** Called for each value, and again for a union's value at its variant's node. False skips what is inside. */
type Visit = (node: PathNode, value: Value, chain: KeyChain) => boolean;

export function walk(node: PathNode, value: Value, visit: Visit, chain?: KeyChain): void {
  let holder = node;
  for (let next: PathNode | undefined = node; next; next = variantOf(holder, value)) {
    if (!visit(next, value, chain)) return;
    holder = next.canonical;
  }
  const inside = insideString(holder, value);
  if (inside) walk(inside.node, inside.value, visit, chain);
  for (const [key, inner] of entriesOf(value)) {
    // An array that was only looked into ends in holes.
    if (inner === undefined) break;
    walk(holder.at(key), inner, visit, { key, up: chain });
  }
}

/** What a string holds, where the model says that it is JSON. */
export function insideString(holder: PathNode, value: Value | undefined): { node: PathNode; value: Value } | undefined {
  const [node] = holder.expected.kind === 'string' ? holder.declared() : [];
  return node && typeof value === 'string' && isContainerText(value) ? { node, value: parseValue(value) } : undefined;
}

/** The node of the value that some keys lead to, and whether guidance omits it or anything on the way to it. */
export function follow(root: PathNode, sample: Value, keys: Key[]): { node: PathNode; omitted: boolean } {
  let node = root;
  let value = sample;
  let omitted = false;
  for (const key of keys) {
    let holder = node.canonical;
    for (let variant = variantOf(holder, value); variant; variant = variantOf(holder, value)) {
      omitted ||= variant.omitted;
      holder = variant.canonical;
    }
    node = holder.at(key);
    value = memberAt(value, key) ?? null;
    omitted ||= node.omitted;
  }
  return { node, omitted };
}

/** The node that has the children of a value: in a union, that is its variant's. */
export function holderOf({ canonical }: PathNode, value: Value): PathNode {
  const variant = variantOf(canonical, value);
  return variant ? holderOf(variant, value) : canonical;
}

/** What the model expects of a value at a node: in a union, that is its variant. */
export function expectedFor(node: PathNode, value: Value): Expected {
  const variant = variantOf(node.canonical, value);
  return variant ? expectedFor(variant, value) : node.expected;
}

/** Undefined if the node is no union, or the value is none of its variants. */
export function variantOf(node: PathNode, value: Value): PathNode | undefined {
  const { expected } = node;
  if (expected.kind !== 'union') return undefined;
  if (expected.union.tagging.kind === 'untagged') return bestVariant(node, value);
  const tag = tagIn(expected.union, value);
  return tag && variantWithTag(node, tag);
}

/** Whether the node is a union that has no variant for the value. */
export function fitsNoVariant({ expected, canonical }: PathNode, value: Value): boolean {
  return expected.kind === 'union' && !(value === null && expected.nullable) && !variantOf(canonical, value);
}

/** The step to the variant that a value with an unknown tag would be. */
export function unknownVariantStep(node: PathNode, value: Value): string | undefined {
  const tag = node.expected.kind === 'union' ? tagIn(node.expected.union, value) : undefined;
  return tag && stepOfTag(node, tag);
}

/** Undefined if the value does not have the union's encoding. */
function tagIn({ tagging }: UnionDeclaration, value: Value): TagValue[] | undefined {
  let tag: (TagValue | undefined)[] = [undefined];
  if (tagging.kind === 'field' && value instanceof Map) {
    tag = tagging.keys.map((key) => (value.has(key) ? scalarOf(value.get(key) ?? null) : { absent: true }));
  } else if (tagging.kind === 'wrapper') {
    if (typeof value === 'string') tag = [value];
    else if (value instanceof Map && value.size === 1) tag = [...value.keys()];
  } else if (tagging.kind === 'pair' && Array.isArray(value) && value[0] !== undefined) tag = [scalarOf(value[0])];
  return tag.every((each) => each !== undefined) ? tag : undefined;
}

// Judging a variant walks all of the value, so without this, nested unions would take exponential time.
const judged = new WeakMap<object, Map<PathNode, PathNode | undefined>>();

/** The first variant that the value fits, or else the one that it comes nearest to. */
function bestVariant(node: PathNode, value: Value): PathNode | undefined {
  const candidates = candidatesFor(node, value);
  if (candidates.length <= 1) return candidates[0];
  const known = isContainer(value) ? (judged.get(value) ?? new Map<PathNode, PathNode | undefined>()) : undefined;
  if (known?.has(node)) return known.get(node);
  let best: PathNode | undefined;
  let least = Number.POSITIVE_INFINITY;
  for (const candidate of candidates) {
    const distance = distanceFrom(candidate, value, least);
    if (distance < least) [best, least] = [candidate, distance];
    if (least === 0) break;
  }
  if (known && isContainer(value)) judged.set(value, known.set(node, best));
  return best;
}

/** The variants of an untagged union that are of the value's kind. */
export function candidatesFor(union: PathNode, value: Value): PathNode[] {
  return union.declared().filter((variant) => accepts(variant, value, [union]));
}

/** Whether the value is of a JSON kind that the node takes. A union that is its own variant takes nothing through it. */
function accepts({ canonical, expected }: PathNode, value: Value, passed: PathNode[]): boolean {
  if (expected.kind !== 'union' || (value === null && expected.nullable)) return hasKind(expected, value);
  if (expected.union.tagging.kind !== 'untagged') return tagIn(expected.union, value) !== undefined;
  return (
    !passed.includes(canonical) &&
    canonical.declared().some((variant) => accepts(variant, value, [...passed, canonical]))
  );
}

/**
 * How much of a value does not fit a node, and 0 if all of it does. The whole weighs 1, and a container shares its weight
 * among its members. A plain count of faults would favour a variant that knows none of the keys, and so never looks
 * inside them, over the right one with a few faults deep down.
 */
function distanceFrom(start: PathNode, whole: Value, enough: number): number {
  const containers = new Map<KeyChain, { weight: number; share: number }>();
  let distance = 0;
  walk(start, whole, (node, value, chain) => {
    if (distance >= enough || node.omitted || value === unread) return false;
    const { expected } = node;
    const holder = chain && containers.get(chain.up);
    const weight = holder?.share ?? 1;
    if (node.undeclared || fitsNoVariant(node, value)) {
      distance += weight;
      return false;
    }
    const missing = expected.kind === 'object' && value instanceof Map ? missingMembers(expected, value).length : 0;
    const size = value instanceof Map ? value.size : Array.isArray(value) ? value.length : 0;
    // However deep a fault is, it must weigh something.
    const share = Math.max(weight / Math.max(1, size + missing), Number.MIN_VALUE);
    if (size > 0) containers.set(chain, { weight, share });
    distance += missing * share;
    // A wrong tag or constant says outright that all of what holds it is something else.
    if (isMisfit(expected, value)) distance += holder && node.member.constant ? holder.weight : weight;
    return expected.kind !== 'any' && hasKind(expected, value);
  });
  return distance;
}

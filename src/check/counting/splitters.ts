// Where counts alone leave something open, a splitter looks at each value and sends it to the slot of those like it.

import type { CorpusFile } from '../../corpus/corpus.js';
import type { ReadOptions } from '../../json/options.js';
import { Arr, Str, type Tape } from '../../json/tape/tape.js';
import { entry } from '../../model/collections.js';
import { isContainerText } from '../../model/json-text.js';
import type { Plan, Splitter } from '../../profile/plan.js';
import type { Id } from '../../profile/profile.js';
import { otherDetails } from '../findings.js';
import { type Member, memberKey } from '../paths/expected.js';
import { caseLabel, dependsOnValue, hasKind, kindMisfit, lengthMisfit, missingMembers } from '../paths/mismatches.js';
import type { PathNode } from '../paths/path-node.js';
import { candidatesFor, fitsNoVariant, unknownVariantStep, variantOf } from '../paths/walk.js';
import { mostDistinct } from '../stats/corpus-stats.js';
import type { Part } from '../stats/read-profile.js';
import { onTape, outlineOf, peekAt, valueOn } from '../values/from-tape.js';
import { isContainer, kindOf, scalarOf, type Value } from '../values/value.js';
import { PathPlanner } from './path-planner.js';

/** How many values of a container are looked at to find its nearest variant. */
const mostLookedAt = 200_000;

/** The items of a longer array are not held to the positions of a tuple. */
const longestTuple = 1000;

type Shared = {
  planner: PathPlanner;
  parts: Map<Id, Part>;
  options: ReadOptions;
  /** By token, the containers of the value whose variant was judged last, while that is being counted. */
  judged?: { tape: Tape; values: Map<number, Value> };
};

/** A plan that splits the values at all but the settled nodes. It grows as the scan reaches them. */
export function splittingPlan(
  root: PathNode,
  settled: Set<PathNode>,
  wantsDistinct: boolean,
  options: ReadOptions,
): { plan: Plan; parts: Map<Id, Part> } {
  const splitterFor = (node: PathNode): Splitter | undefined =>
    settled.has(node) || node.isOpaque || (node.expected.kind === 'scalar' && !dependsOnValue(node.expected, 'float'))
      ? undefined
      : new NodeSplitter(node, shared);
  const shared: Shared = { planner: new PathPlanner(root, { wantsDistinct, splitterFor }), parts: new Map(), options };
  shared.planner.finish();
  // A lookahead finds the tags that the plan has when a document starts, so those of later slots stand in one up front.
  const keys = root.model.declarations.flatMap((each) =>
    each.kind === 'union' && each.tagging.kind === 'field' ? each.tagging.keys : [],
  );
  shared.planner.plan.slots.push({ objects: { routing: { kind: 'tagged', keys }, branches: new Map() } });
  return { plan: shared.planner.plan, parts: shared.parts };
}

class NodeSplitter implements Splitter {
  private readonly node: PathNode;
  private readonly shared: Shared;
  private readonly slots = new Map<unknown, number>();
  private readonly lacked = new Set<Member>();
  private labels = 0;

  constructor(node: PathNode, shared: Shared) {
    this.node = node;
    this.shared = shared;
  }

  split(tape: Tape, token: number, count: (slot: number, tape: Tape, token: number) => void): void {
    const { node, shared } = this;
    const { judged } = shared;
    const known = judged?.tape === tape ? judged.values.get(token) : undefined;
    let value = known ?? this.outline(tape, token);
    if (!known && tape.kind(token) >= Arr && this.isAmbiguous(value)) {
      shared.judged = { tape, values: new Map() };
      value = valueOn(tape, token, { left: mostLookedAt, whole: shared.judged.values });
    }
    count(this.slotFor(value), tape, token);
    shared.judged = judged;
    const [inside] = node.expected.kind === 'string' && tape.kind(token) === Str ? node.canonical.declared() : [];
    if (!inside || typeof value !== 'string' || !isContainerText(value)) return;
    const slot = this.part(inside, { is: 'inner', node: inside });
    onTape(value, (inner) => count(slot, inner, 0), tape.offset(token));
  }

  async slotOfStreamed(file: CorpusFile, offset: number): Promise<number> {
    const { expected } = this.node;
    const { options } = this.shared;
    if (!this.goesByMembers()) return this.slotFor(await peekAt(file, offset, options, 1));
    const isNeeded = (key: string): boolean =>
      this.isTag(key) || (expected.kind === 'object' && expected.members.has(memberKey(expected, key)));
    return this.slotFor(await peekAt(file, offset, options, expected.kind === 'union' ? mostLookedAt : 1, isNeeded));
  }

  /** Of a list or a dict, the kind is all that matters. */
  private goesByMembers(): boolean {
    const { expected } = this.node;
    return !('rest' in expected && expected.rest && expected.members.size === 0);
  }

  private isTag(key: string): boolean {
    const { expected } = this.node;
    return (
      expected.kind === 'union' && expected.union.tagging.kind === 'field' && expected.union.tagging.keys.includes(key)
    );
  }

  private outline(tape: Tape, token: number): Value {
    return outlineOf(tape, token, this.goesByMembers() ? (key) => this.isTag(key) : undefined);
  }

  private isAmbiguous(outline: Value): boolean {
    const { expected, canonical } = this.node;
    if (expected.kind !== 'union' || expected.union.tagging.kind !== 'untagged') return false;
    const candidates = candidatesFor(canonical, outline);
    return candidates.length > 1 || candidates.some((each) => each.expected.kind === 'union');
  }

  private slotFor(value: Value): number {
    const { node } = this;
    const { expected } = node;
    if (expected.kind === 'union') {
      const variant = variantOf(node.canonical, value);
      if (variant) return this.part(variant, { is: 'variant', node: variant });
      if (!fitsNoVariant(node, value)) return this.part('plain', { is: 'plain' });
      const label = unknownVariantStep(node, value);
      return label === undefined
        ? this.part('no-variant', { is: 'no-variant' })
        : this.labelled(label, { is: 'case', label });
    }
    if (!hasKind(expected, value)) {
      const detail = kindMisfit(expected, kindOf(value));
      return this.part(detail, { is: 'misfit', detail });
    }
    if (expected.kind === 'enum' && !isContainer(value)) {
      const label = caseLabel(expected.values, value);
      const isDeclared = value === null || expected.values.has(scalarOf(value) ?? null);
      return isDeclared ? this.part(label, { is: 'like', value }) : this.labelled(label, { is: 'case', label });
    }
    if (expected.kind === 'array' && Array.isArray(value) && !expected.rest) {
      if (value.length <= Math.max(longestTuple, expected.members.size))
        return this.part(value.length, { is: 'plain' }, value.length);
      const detail = lengthMisfit(value.length, expected.members.size);
      return this.labelled(detail, { is: 'misfit', detail });
    }
    // Only the first object that lacks a field is set apart, as its example.
    const missing = expected.kind === 'object' && value instanceof Map ? missingMembers(expected, value) : [];
    const lacking = missing.flatMap(([, member]) => (this.lacked.has(member) ? [] : member));
    for (const member of lacking) this.lacked.add(member);
    return lacking.length > 0 ? this.part(lacking, { is: 'plain', lacking }) : this.part('plain', { is: 'plain' });
  }

  /** Labels come from the data, so past some number they share a part. */
  private labelled(label: string, part: Part): number {
    if (this.slots.has(label) || this.labels++ < mostDistinct) return this.part(label, part);
    return this.part(
      otherDetails,
      part.is === 'case' ? { is: 'case', label: otherDetails } : { is: 'misfit', detail: otherDetails },
    );
  }

  private part(key: unknown, part: Part, length?: number): number {
    return entry(this.slots, key, () => {
      const { planner, parts } = this.shared;
      const looksInside = part.is === 'plain' && this.node.expected.kind !== 'union';
      const slot = 'node' in part ? planner.addSlot(part.node) : planner.addPart(this.node, looksInside, length);
      planner.finish();
      parts.set(String(slot), part);
      return slot;
    });
  }
}

// What `paths` prints and `diff` compares: the kinds, enum values and distinct values at each unified path.
import { createHash } from 'node:crypto';
import { entry } from '../../model/collections.js';
import { type Example, exampleOf, type Samples } from '../findings.js';
import { copyOf, longestCase, preview } from '../values/preview.js';
import { isContainer, kindOf, Numeral, parseValue, scalarOf, type Value, type ValueKind } from '../values/value.js';
import { Counts } from './counts.js';
import { memberKey } from './expected.js';
import { hasKind, missingMembers } from './mismatches.js';
import type { PathNode } from './path-node.js';
import { fitsNoVariant, keysOf, unknownVariantStep, walk } from './walk.js';

export type Occurrences = { count: number; example: Example };

export type PathStats = {
  kinds: Map<ValueKind, Occurrences>;
  /** An enum's values, or the steps to the variants that a union lacks. */
  cases: Map<string, Occurrences>;
  /** Scalars, or the free keys of a dict. It stops growing once it is past `mostDistinct`. */
  distinct: Set<string | number | boolean>;
  /** An object here that lacks a field, by the field's node. */
  missingFields: Map<PathNode, Example>;
};

/** What one corpus has at each unified path. */
export type CorpusStats = { samples: number; counts: Counts; byPath: Map<PathNode, PathStats> };

export const mostDistinct = 1000;

export async function collectStats(root: PathNode, samples: Samples): Promise<CorpusStats> {
  const stats: CorpusStats = { samples: 0, counts: new Counts(), byPath: new Map() };
  const statsAt = (node: PathNode): PathStats =>
    entry(stats.byPath, node, () => ({
      kinds: new Map(),
      cases: new Map(),
      distinct: new Set(),
      missingFields: new Map(),
    }));
  for await (const sample of samples()) {
    stats.samples++;
    walk(root, parseValue(sample.text), (node, value, chain) => {
      const { expected, canonical } = node;
      const here = statsAt(node);
      const example = (): Example => exampleOf(sample, keysOf(chain), value);
      const countUnder = <Label>(byLabel: Map<Label, Occurrences>, label: Label, isDeclared = false): void => {
        // Declared cases are exempt from the cap, or they would be reported as removed.
        if (isDeclared || byLabel.size < mostDistinct || byLabel.has(label))
          entry(byLabel, label, () => ({ count: 0, example: example() })).count++;
      };
      stats.counts.add(node, value);
      countUnder(here.kinds, kindOf(value));
      if (!isContainer(value)) noteDistinct(here, value);
      if (expected.kind === 'enum' && value !== null && hasKind(expected, value))
        countUnder(here.cases, preview(value, longestCase), expected.values.has(scalarOf(value) ?? null));
      if (expected.kind === 'object' && value instanceof Map) {
        if (expected.rest)
          for (const key of value.keys()) if (!expected.members.has(memberKey(expected, key))) noteDistinct(here, key);
        const { missingFields } = statsAt(canonical);
        for (const [key] of missingMembers(expected, value)) entry(missingFields, canonical.at(key), example);
      }
      if (!fitsNoVariant(node, value)) return !node.omitted && expected.kind !== 'any' && hasKind(expected, value);
      const step = unknownVariantStep(node, value);
      if (step) countUnder(statsAt(canonical).cases, copyOf(step));
      return false;
    });
  }
  return stats;
}

function noteDistinct({ distinct }: PathStats, value: Exclude<Value, object> | Numeral): void {
  if (value === null || distinct.size > mostDistinct) return;
  if (typeof value === 'boolean') distinct.add(value);
  else if (value instanceof Numeral) distinct.add(value.text.length > 15 ? copyOf(value.text) : Number(value.text));
  else if (value.length > 64) distinct.add(createHash('sha1').update(value).digest('base64'));
  else if (!distinct.has(value)) distinct.add(copyOf(value));
}

/** The nodes at and below `node` that one of these corpora reaches, each before its children. */
export function nodesSeen(node: PathNode, corpora: CorpusStats[]): PathNode[] {
  if (!corpora.some(({ byPath, counts }) => byPath.has(node) || counts.withRecursion(node) > 0)) return [];
  return [node, ...node.reached().flatMap((child) => nodesSeen(child, corpora))];
}

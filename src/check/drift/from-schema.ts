import { entry } from '../../model/collections.js';
import type { Scalar } from '../../model/model.js';
import { exampleOf, type FindingKind, Findings, type Report, type Samples, type Unused } from '../findings.js';
import { Counts } from '../paths/counts.js';
import { hasKind, mismatchesOf } from '../paths/mismatches.js';
import { declarationOf, type PathNode } from '../paths/path-node.js';
import { fitsNoVariant, keysOf, unknownVariantStep, walk } from '../paths/walk.js';
import { kindOf, parseValue, scalarOf } from '../values/value.js';

/** Finds where samples have drifted from a model that was not inferred from them. */
export async function checkDrift(root: PathNode, samples: Samples): Promise<Report> {
  const counts = new Counts();
  const findings = new Findings();
  const enumValues = new Map<PathNode, Set<Scalar>>();
  let total = 0;
  for await (const sample of samples()) {
    total++;
    walk(root, parseValue(sample.text), (node, value, chain) => {
      const { expected, canonical } = node;
      const add = (kind: FindingKind, path: string, of: () => number, detail?: string): void =>
        findings.add({ kind, path, detail, of, example: () => exampleOf(sample, keysOf(chain), value) });
      counts.add(node, value);

      if (node.omitted || node.undeclared) {
        // The items of a tuple that is too long are already reported as its length.
        if (node.omitted || typeof chain?.key === 'string')
          add(node.omitted ? 'discarded' : 'new-field', node.path, () => counts.possible(node));
        return false;
      }
      if (expected.kind === 'union' && fitsNoVariant(node, value)) {
        if (expected.union.open) return false;
        const step = unknownVariantStep(node, value);
        if (step) add('new-variant', canonical.path, () => counts.withRecursion(canonical), step);
        else add('changed-kind', node.path, () => counts.values(node), `${kindOf(value)}, which fits no variant`);
        return false;
      }
      for (const { kind, detail, step } of mismatchesOf(expected, value)) {
        if (step) add(kind, canonical.path + step, () => counts.containers(canonical));
        else add(kind, node.path, () => counts.values(node), detail);
      }
      const scalar = scalarOf(value);
      if (expected.kind === 'enum' && scalar !== undefined && expected.values.has(scalar))
        entry(enumValues, node, () => new Set()).add(scalar);
      return expected.kind !== 'any' && hasKind(expected, value);
    });
  }
  return { ...findings.report(total), unused: unusedIn(root, counts, enumValues) };
}

/** Part of a shared type counts as used if any of its places uses it, and is listed once, at the first. */
function unusedIn(root: PathNode, counts: Counts, enumValues: Map<PathNode, Set<Scalar>>): Unused[] {
  const parts = new Map<string, { part: Unused; used: boolean }>();
  const note = (node: PathNode, label: string, part: Unused, used: boolean): void => {
    const owner = declarationOf(node.member.type) ?? node.path;
    entry(parts, JSON.stringify([owner, label]), () => ({ part, used })).used ||= used;
  };
  const queue = [root];
  for (const node of queue) {
    const { expected, path } = node;
    if (node.canonical !== node || node.omitted || node.member.constant) continue;
    for (const value of expected.kind === 'enum' ? expected.values : []) {
      note(node, JSON.stringify(value), { kind: 'value', path, value }, enumValues.get(node)?.has(value) === true);
    }
    for (const child of node.declared()) {
      const used = counts.withRecursion(child) + counts.values(child) > 0;
      const kind = child.member.variant ? 'variant' : child.member.step?.kind === 'key' ? 'field' : undefined;
      if (kind && !child.omitted) note(node, child.path.slice(path.length), { kind, path: child.path }, used);
      if (used) queue.push(child);
    }
  }
  return [...parts.values()].filter(({ used }) => !used).map(({ part }) => part);
}

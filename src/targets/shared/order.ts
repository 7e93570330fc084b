import type { Declaration, Model } from '../../model/model.js';
import { findRecursion } from '../../model/recursion.js';
import { declarationNamed } from '../../model/resolve.js';

/**
 * The declarations for a language that runs a file from the top: each after those that it names. In a cycle the
 * records come first, as a union builds on them.
 */
export function inDependencyOrder(model: Model): Declaration[] {
  const isRecord = ({ kind }: Declaration): number => Number(kind === 'record');
  return findRecursion(model).groups.flatMap((group) =>
    group
      .map((name) => declarationNamed(model, name))
      .reverse()
      .sort((a, b) => isRecord(b) - isRecord(a)),
  );
}

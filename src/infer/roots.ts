// With several roots, `$` is a record that has a field for each. So one plan covers them all, and they share their types.
import type { Corpus } from '../corpus/corpus.js';
import type { Guidance, GuidanceNode } from '../guidance/guidance.js';
import { type Matchers, matchingNodes } from '../guidance/matchers.js';

export const aboveRoots: GuidanceNode = { path: '$', steps: [], annotation: { as: 'record', apart: true } };

/** The guidance that a corpus is planned and described under. */
export function guidanceOver({ roots }: Corpus, guidance: Guidance): Guidance {
  if (!roots) return guidance;
  return { ...guidance, nodes: [aboveRoots, ...guidance.nodes.filter(({ steps }) => steps.length > 0)] };
}

export function isAboveRoots(matchers: Matchers): boolean {
  return matchers.size > 0 && matchingNodes(matchers).includes(aboveRoots);
}

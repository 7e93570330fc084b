import { tally } from '../model/collections.js';
import type { Step } from './guidance.js';

/** `<PullRequest>` reaches the variant `pull_request`, so a path can name it as the code does. */
export function looseName(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

/** The variants of one union. Those with the same loose name, such as `M` and `m`, get exact steps: `<'M'>`, `<'m'>`. */
export function withDistinctSteps<Sibling extends { step?: Step }>(siblings: Sibling[]): Sibling[] {
  const counts = tally(siblings.flatMap(({ step }) => (step?.kind === 'variant' ? looseName(step.name) : [])));
  return siblings.map((sibling) => {
    const { step } = sibling;
    const isAmbiguous = step?.kind === 'variant' && counts.get(looseName(step.name)) !== 1;
    return isAmbiguous ? { ...sibling, step: { ...step, exact: true } } : sibling;
  });
}

// In JSONPath `.*` and `[*]` are the same, and here they are not. So a path that matches nothing may have the wrong one.
import { formatPath } from './path.js';
import type { Step } from './step.js';

/** Each try may cost a pass over the samples. These are all the ways to write a path with three wildcards. */
const mostTries = 7;

/** The path with some of its wildcards swapped for the other kind, the fewest swaps first. */
export function withOtherWildcards(steps: Step[]): Step[][] {
  const tries = [{ steps, swappedUpTo: 0 }];
  for (const tried of tries) {
    for (const [index, { kind }] of tried.steps.entries()) {
      if (index < tried.swappedUpTo || (kind !== 'values' && kind !== 'items') || tries.length > mostTries) continue;
      const other: Step = { kind: kind === 'values' ? 'items' : 'values' };
      tries.push({ steps: tried.steps.with(index, other), swappedUpTo: index + 1 });
    }
  }
  return tries.slice(1).map((tried) => tried.steps);
}

export function wildcardHint(matching: Step[]): string {
  return `Unlike in JSONPath, .* is only for objects and [*] only for arrays. Try ${formatPath(matching)}`;
}

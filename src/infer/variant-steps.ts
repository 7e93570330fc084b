import type { Step } from '../guidance/guidance.js';
import { tagOfBranch } from '../profile/branch-key.js';
import type { Routing } from '../profile/plan.js';
import type { SlotProfile } from '../profile/profile.js';

/** The step in a path that picks one branch of a union of objects. */
export function branchStep(routing: Exclude<Routing, { kind: 'single' }>, branch: string): Step {
  if (routing.kind === 'marked') return { kind: 'variant', name: branch || 'Other' };
  const values = tagOfBranch(branch);
  return { kind: 'tag', tag: routing.keys.map((key, index) => ({ key, value: values[index] ?? null })) };
}

/** The step that picks one branch of a union of pairs. */
export function pairStep(branch: string): Step {
  return { kind: 'variant', name: String(tagOfBranch(branch)[0]) };
}

/** The path of a string with JSON in it has `"as": "json"`, so any other `as` goes after this step. */
export function stepInside({ slot }: { slot: SlotProfile }): string {
  return slot.kinds.object ? '<Object>' : '<List>';
}

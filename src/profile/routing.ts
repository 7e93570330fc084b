// Which branch of a plan an object takes.
import type { Tags } from '../json/tag-values.js';
import type { TagValue } from '../model/model.js';
import { tagBranch } from './branch-key.js';
import type { Plan, Routing } from './plan.js';

export function routingKeys(routing: Routing): string[] {
  return routing.kind === 'tagged' ? routing.keys : routing.kind === 'marked' ? routing.markers : [];
}

export function routingKeysOfPlan(plan: Plan): Set<string> {
  return new Set(plan.slots.flatMap((slot) => (slot.objects ? routingKeys(slot.objects.routing) : [])));
}

/** Gives nothing if no branch takes it. */
export function branchOf(routing: Routing, tags: Tags): string | undefined {
  if (routing.kind !== 'tagged') return routingKeys(routing).find((key) => tags.has(key)) ?? '';
  const values = routing.keys.map((key): TagValue | undefined => (tags.has(key) ? tags.get(key) : { absent: true }));
  return values.every((value) => value !== undefined) ? tagBranch(values) : undefined;
}

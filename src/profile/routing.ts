// Which branch of a plan an object takes.
import type { Scalar, TagValue } from '../model/model.js';
import { tagBranch } from './branch.js';
import type { Plan, Routing } from './plan.js';

/** What stands under the keys of one object. A value that can be no tag, such as a container, is `undefined`. */
export type Tags = Map<string, Scalar | undefined>;

const longestTag = 1024;

export function routingKeys(routing: Routing): string[] {
  return routing.kind === 'tagged' ? routing.keys : routing.kind === 'marked' ? routing.markers : [];
}

export function routingKeysOfPlan(plan: Plan): Set<string> {
  return new Set(plan.slots.flatMap((slot) => (slot.objects ? routingKeys(slot.objects.routing) : [])));
}

/** A scalar as a tag, unless it is too long or a double cannot hold it. */
export function asTag(value: Scalar): Scalar | undefined {
  if (typeof value === 'number') return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : undefined;
  return typeof value === 'string' && value.length > longestTag ? undefined : value;
}

/** Gives nothing for a misfit. */
export function branchOf(routing: Routing, tags: Tags): string | undefined {
  if (routing.kind !== 'tagged') return routingKeys(routing).find((key) => tags.has(key)) ?? '';
  const values = routing.keys.map((key): TagValue | undefined => (tags.has(key) ? tags.get(key) : { absent: true }));
  return values.every((value) => value !== undefined) ? tagBranch(values) : undefined;
}

import { entry } from '../../../model/collections.js';
import type { FieldProfile, LayoutProfile } from '../../../profile/profile.js';
import { compareLocations } from '../../../profile/tally.js';

/** Source order. A key that the first object lacks goes after the key that it followed when it did appear. */
export function orderedFields({ fields }: LayoutProfile): [string, FieldProfile][] {
  const byFirstSeen = [...fields].sort(([, a], [, b]) => compareLocations(a.first, b.first));
  const followers = new Map<string | undefined, [string, FieldProfile][]>();
  const placed = new Set<string>();
  for (const field of byFirstSeen) {
    const { after } = field[1];
    entry(followers, after !== undefined && placed.has(after) ? after : undefined, () => []).push(field);
    placed.add(field[0]);
  }
  // The latest follower of a key stands closest to it. The stack takes the place of recursion, as records can be very wide.
  const stack = (followers.get(undefined) ?? []).toReversed();
  const ordered: [string, FieldProfile][] = [];
  for (let field = stack.pop(); field; field = stack.pop()) {
    ordered.push(field);
    for (const follower of followers.get(field[0]) ?? []) stack.push(follower);
  }
  return ordered;
}

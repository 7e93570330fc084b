// Drafts every node that a sample reaches, breadth first.

import type { Guidance } from '../../../guidance/guidance.js';
import { annotationAt, rootMatchers } from '../../../guidance/matchers.js';
import { formatStep } from '../../../guidance/path.js';
import { withDistinctSteps } from '../../../guidance/variant-names.js';
import { entry } from '../../../model/collections.js';
import type { Id, Profile } from '../../../profile/profile.js';
import type { Planned } from '../../plan/emit-plan.js';
import { judgeStrings } from '../guesses/enums.js';
import { guessOptionalFields } from '../guesses/optional.js';
import { secretSlots } from '../guesses/secret-slots.js';
import { findSharedUnions } from '../guesses/shared-unions.js';
import { followGuidance } from '../match-guidance.js';
import type { Draft, DraftContext, Edge, Node } from '../node.js';
import { draftSlot } from './slots.js';

export function draftContext(planned: Planned, profile: Profile, guidance: Guidance): DraftContext {
  const root = rootMatchers(guidance);
  const unions = findSharedUnions(profile, planned, followGuidance(profile, root));
  // Once more: a path may name a variant that its own place has not met, but its union has.
  const matches = followGuidance(profile, root, (slot) => unions.get(slot)?.branches);
  const secrets = secretSlots(profile);
  return {
    profile,
    planned,
    matches,
    unions,
    payloads: new Set(
      [...new Set(unions.values())].flatMap(({ branches }) => [...branches.values()].map(({ layout }) => layout)),
    ),
    strings: judgeStrings(profile, nearestKeys(profile), matches, secrets),
    secrets,
    optional: guessOptionalFields(profile, matches),
    layoutEdges: new Map(),
  };
}

/** Every slot, breadth first, with the nearest key above it. */
function nearestKeys({ slots, layouts }: Profile): Map<Id, string | undefined> {
  const keys = new Map<Id, string | undefined>([['0', undefined]]);
  const opened = new Set<Id>();
  for (const [id, key] of keys) {
    const reached = (child: Id | undefined, under: string | undefined): void => {
      if (child !== undefined && !keys.has(child)) keys.set(child, under);
    };
    const { arrays, objects } = slots.get(id) ?? {};
    if (arrays?.kind === 'list') reached(arrays.item, key);
    if (arrays?.kind === 'tuple') for (const position of arrays.positions) reached(position, undefined);
    if (arrays?.kind === 'pair') for (const { slot } of arrays.branches.values()) reached(slot, undefined);
    for (const { layout: layoutId } of objects?.branches.values() ?? []) {
      const layout = opened.has(layoutId) ? undefined : layouts.get(layoutId);
      opened.add(layoutId);
      for (const [field, { slot }] of layout?.fields ?? []) reached(slot, field);
      reached(layout?.rest?.slot, key);
    }
  }
  return keys;
}

/** The root first. */
export function draftNodes(context: DraftContext): Node[] {
  const place = (draft: Draft, path: string, from?: Node['from']): Node => ({
    ...draft,
    path,
    from,
    decisions: [
      ...draft.decisions,
      ...(from?.edge.mayBeAbsent ? [context.optional.get(from.edge.to) ?? []].flat() : []),
    ],
    annotation: annotationAt(draft.matchers),
    children: [],
  });
  const nodes = new Map([['0', place(draftSlot(context, '0'), '$')]]);
  const children = new Map<Edge[], Node['children']>();
  for (const parent of nodes.values()) {
    parent.children = entry(children, parent.edges, () =>
      withDistinctSteps(parent.edges).map((edge) => ({
        edge,
        node: entry(nodes, edge.to, () =>
          place(edge.draft?.() ?? draftSlot(context, edge.to), parent.path + formatStep(edge.step), { parent, edge }),
        ),
      })),
    );
  }
  return [...nodes.values()];
}

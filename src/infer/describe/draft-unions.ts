import { isAbsent } from '../../model/model.js';
import { tagLabel, tagOfBranch } from '../../profile/branch.js';
import type { Id } from '../../profile/profile.js';
import { compareLocations } from '../../profile/tally.js';
import { quoted } from '../clues.js';
import { advance } from '../cursors.js';
import { branchStep } from '../steps.js';
import { draftLayout, slotOf } from './draft-parts.js';
import type { Family } from './families.js';
import type { Draft, Edge, Facts, Objection } from './node.js';
import { cursorsAt } from './reach.js';

export function draftFamily(facts: Facts, id: Id, family: Family): Draft {
  const slot = slotOf(facts, id);
  const { routing } = family;
  const cursors = new Set(family.slots.flatMap((each) => [...cursorsAt(facts.reach, each, 'Object')]));
  const markers = routing.kind === 'marked' ? routing.markers : undefined;
  const rank = (branch: string): number => (markers ? [...markers, ''].indexOf(branch) : 0);
  const branches = [...family.branches].sort(
    ([a, x], [b, y]) => rank(a) - rank(b) || compareLocations(x.first, y.first),
  );
  const edges = branches.map(([branch, { layout: layoutId, count, first }]): Edge => {
    const step = branchStep(routing, branch);
    const tag = markers ? [] : tagOfBranch(branch);
    const draft = (): Draft => {
      const layout = facts.profile.layouts.get(layoutId);
      const inside = layout && draftLayout(facts, layoutId, layout);
      const decisions =
        family.slots.map((each) => facts.planned.slots[Number(each)]?.variants.get(branch)).find(Boolean) ?? [];
      const common = {
        slot: { kinds: { object: { count, first } }, trues: 0 },
        cursors: advance(cursors, step),
        decisions,
      };
      if (!inside || (!markers && inside.edges.length === 0))
        return { ...common, shape: { kind: 'bare' }, edges: [], decisions: [] };
      return { ...inside, ...common, ...(!markers && { shape: { kind: 'record', id: `layout ${layoutId}` } }) };
    };
    const here = { count: slot.objects?.branches.get(branch)?.count ?? 0, of: slot.kinds.object?.count ?? 0 };
    return {
      role: 'variant',
      label: markers ? branch || 'Other' : tagLabel(tag),
      step,
      to: `${family.slots[0]} ${step.kind} ${branch}`,
      draft,
      tag,
      ...here,
    };
  });
  const notes = facts.planned.slots[Number(id)]?.objects;
  const tagging =
    routing.kind === 'tagged' ? ({ kind: 'field', keys: routing.keys } as const) : ({ kind: 'untagged' } as const);
  const shape = { kind: 'union', id: `family ${family.slots[0]}`, tagging, markers } as const;
  const decisions = (notes?.decisions ?? []).filter(({ about }) => about !== 'sharing');
  return {
    shape,
    slot,
    cursors,
    edges,
    decisions,
    tagCandidates: notes?.tagCandidates,
    objections: missingTags(family),
  };
}

function missingTags({ routing, branches }: Family): Objection[] {
  const [tally] = branches.values();
  if (routing.kind !== 'tagged' || !tally) return [];
  const tags = [...branches.keys()].map(tagOfBranch);
  const missing = routing.keys.filter((_, index) => tags.every((tag) => isAbsent(tag[index] ?? null)));
  return missing.length === 0 ? [] : [{ message: `no object here has the key ${quoted(missing)}`, at: tally.first }];
}

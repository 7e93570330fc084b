import { advance } from '../../../guidance/matchers.js';
import { isAbsent } from '../../../model/model.js';
import { tagLabel, tagOfBranch } from '../../../profile/branch-key.js';
import type { Id } from '../../../profile/profile.js';
import { compareLocations } from '../../../profile/tally.js';
import { quoted } from '../../clues.js';
import { branchStep } from '../../variant-steps.js';
import type { SharedUnion } from '../guesses/shared-unions.js';
import { matchersAt } from '../match-guidance.js';
import type { Draft, DraftContext, Edge, Violation } from '../node.js';
import { draftLayout, slotOf } from './common.js';

export function draftUnion(context: DraftContext, id: Id, union: SharedUnion): Draft {
  const slot = slotOf(context, id);
  const { routing } = union;
  const matchers = new Set(union.slots.flatMap((each) => [...matchersAt(context.matches, each, 'Object')]));
  const markers = routing.kind === 'marked' ? routing.markers : undefined;
  const rank = (branch: string): number => (markers ? [...markers, ''].indexOf(branch) : 0);
  const branches = [...union.branches].sort(
    ([a, x], [b, y]) => rank(a) - rank(b) || compareLocations(x.first, y.first),
  );
  const edges = branches.map(([branch, { layout: layoutId, count, first }]): Edge => {
    const step = branchStep(routing, branch);
    const tag = markers ? [] : tagOfBranch(branch);
    const draft = (): Draft => {
      const layout = context.profile.layouts.get(layoutId);
      const inside = layout && draftLayout(context, layoutId, layout);
      const decisions =
        union.slots.map((each) => context.planned.slots[Number(each)]?.variants.get(branch)).find(Boolean) ?? [];
      const common = {
        slot: { kinds: { object: { count, first } }, trues: 0 },
        matchers: advance(matchers, step),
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
      to: `${union.slots[0]} ${step.kind} ${branch}`,
      draft,
      tag,
      ...here,
    };
  });
  const notes = context.planned.slots[Number(id)]?.objects;
  const tagging =
    routing.kind === 'tagged' ? ({ kind: 'field', keys: routing.keys } as const) : ({ kind: 'untagged' } as const);
  const shape = { kind: 'union', id: `union ${union.slots[0]}`, tagging, markers } as const;
  const decisions = (notes?.decisions ?? []).filter(({ about }) => about !== 'sharing');
  return {
    shape,
    slot,
    matchers,
    edges,
    decisions,
    tagCandidates: notes?.tagCandidates,
    violations: missingTags(union),
  };
}

function missingTags({ routing, branches }: SharedUnion): Violation[] {
  const [tally] = branches.values();
  if (routing.kind !== 'tagged' || !tally) return [];
  const tags = [...branches.keys()].map(tagOfBranch);
  const missing = routing.keys.filter((_, index) => tags.every((tag) => isAbsent(tag[index] ?? null)));
  return missing.length === 0 ? [] : [{ message: `no object here has the key ${quoted(missing)}`, at: tally.first }];
}

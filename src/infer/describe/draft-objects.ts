// Records, dicts and single-key wrappers.

import type { Step } from '../../guidance/guidance.js';
import { isAbsent } from '../../model/model.js';
import { counted } from '../../model/numbers.js';
import type { Id, LayoutProfile, SlotProfile } from '../../profile/profile.js';
import type { Decision } from '../analysis.js';
import { allAre } from '../clues.js';
import { advance, annotationAt, type Cursors, noCursors } from '../cursors.js';
import { choices, dictChoice, inferred } from '../decisions.js';
import { branchStep } from '../steps.js';
import { anything, bareEdge, draftLayout, draftUnseen, slotEdge, slotOf, withMisfits } from './draft-parts.js';
import { draftFamily } from './draft-unions.js';
import { type Draft, type Edge, emptySlot, type Facts } from './node.js';
import { cursorsAt, partsOf } from './reach.js';
import { bareVariants, hasOneKeyEach, isWrapper, judgeWrapper } from './wrappers.js';

export function draftObjects(facts: Facts, id: Id, slot: SlotProfile, cursors: Cursors): Draft {
  const { objects } = slot;
  const notes = facts.planned.slots[Number(id)];
  if (objects?.misfits)
    return withMisfits(slot, cursors, objects.misfits, 'the tag of this object is no short string, number or boolean');
  const family = facts.families.get(id);
  if (family) return { ...draftFamily(facts, id, family), slot, cursors };
  const [[branch, only] = ['', undefined]] = objects?.branches ?? [];
  const layout = only && facts.profile.layouts.get(only.layout);
  if (!objects || !layout) return anything(slot, cursors, undefined);

  const common = {
    slot,
    cursors,
    decisions: notes?.objects?.decisions ?? [],
    tagCandidates: notes?.objects?.tagCandidates,
  };
  const draft = { ...draftLayout(facts, only.layout, layout), ...common };
  if (objects.routing.kind === 'single') return refineRecord(facts, id, only.layout, layout, draft);
  const step = branchStep(objects.routing, branch);
  const constants =
    step.kind === 'tag' ? step.tag.flatMap(({ key, value }) => (isAbsent(value) ? [] : [{ key, value }])) : [];
  const reason = allAre(only.count, 'object', 'one variant of a union that another place has');
  const decisions = [inferred('union', { choice: 'one variant', annotation: {} }, { confidence: 0.9, reason }, [])];
  return { ...draft, shape: { kind: 'record', id: `layout ${only.layout}`, constants }, decisions };
}

function wrapperDecision({ reach, families, profile }: Facts, id: Id, layout: LayoutProfile): Decision | undefined {
  const decision = judgeWrapper(layout, annotationAt(reach.layouts.get(id) ?? noCursors), profile);
  // A variant's payload is a record, and so it is at every place that shares it.
  const isPayload = (): boolean =>
    [...families.values()].some(({ branches }) => [...branches.values()].some((branch) => branch.layout === id));
  return decision?.source === 'inferred' && isPayload() ? undefined : decision;
}

export function bareVariantsAt(facts: Facts, id: Id): string[] {
  const slot = slotOf(facts, id);
  const layoutId = slot.objects?.routing.kind === 'single' ? slot.objects.branches.get('')?.layout : undefined;
  const layout = layoutId === undefined ? undefined : facts.profile.layouts.get(layoutId);
  if (layoutId === undefined || !layout || partsOf(slot).join() !== 'Object,String') return [];
  const decision = wrapperDecision(facts, layoutId, layout);
  const isGuided = annotationAt(cursorsAt(facts.reach, id)).tagging === 'wrapper';
  return (isWrapper(decision) && bareVariants(slot, layout, isGuided)) || [];
}

/** What the full counts say of objects that the plan took for a record or dict: always empty, or wrappers. */
function refineRecord(facts: Facts, id: Id, layoutId: Id, layout: LayoutProfile, draft: Draft): Draft {
  const { as, tagging } = annotationAt(facts.reach.layouts.get(layoutId) ?? noCursors);
  if (draft.edges.length === 0 && as !== 'record') {
    const step: Step = { kind: 'values' };
    const edge = {
      ...slotEdge(facts, 'values', '*', step, `${id} values`),
      draft: () => draftUnseen(emptySlot, advance(draft.cursors, step)),
    };
    const verdict = { confidence: 0.8, reason: allAre(layout.count, 'object', 'empty') };
    const decisions =
      as === 'dict' ? draft.decisions : [inferred('evidence', dictChoice([]), verdict, [choices.record])];
    return { ...draft, shape: { kind: 'dict' }, edges: [edge], decisions };
  }
  if (tagging === 'wrapper' && !hasOneKeyEach(layout)) {
    const message = `the objects here have from ${layout.sizes.min} to ${counted(layout.sizes.max, 'key')}, and a wrapper has one`;
    return { ...draft, objections: [{ message, at: layout.first }] };
  }
  if (as === 'record' && layout.rest) {
    return {
      ...draft,
      objections: [{ message: 'the objects here have more keys than a record can hold', at: layout.first }],
    };
  }
  const decision = wrapperDecision(facts, layoutId, layout);
  if (!decision) return draft;
  const decisions = [decision, ...draft.decisions.filter(({ about }) => about === 'sharing')];
  if (!isWrapper(decision)) return { ...draft, decisions };

  const { strings, kinds } = slotOf(facts, id);
  const bare = bareVariantsAt(facts, id);
  const total = layout.count + (bare.length > 0 ? (kinds.string?.count ?? 0) : 0);
  const edges = [
    ...draft.edges.map(
      (edge): Edge => ({
        ...edge,
        role: 'variant',
        of: total,
        tag: [edge.label],
      }),
    ),
    ...[...(strings?.values.entries ?? [])]
      .filter(([name]) => bare.includes(name))
      .map(([name, tally]) => bareEdge(layoutId, name, tally, total, draft.cursors, 'string')),
  ];
  return {
    ...draft,
    shape: { kind: 'union', id: `layout ${layoutId}`, tagging: { kind: 'wrapper' } },
    edges,
    decisions,
  };
}

// Records, dicts and single-key wrappers.

import type { Step } from '../../../guidance/guidance.js';
import { advance, annotationAt, type Matchers, noMatchers } from '../../../guidance/matchers.js';
import { splitNested } from '../../../json/tag-values.js';
import { counted } from '../../../model/format-numbers.js';
import { isAbsent } from '../../../model/model.js';
import { upperFirst } from '../../../model/words.js';
import type { Id, LayoutProfile, SlotProfile } from '../../../profile/profile.js';
import { type Decision, isHastyUnion } from '../../analysis.js';
import { choices, dictChoice, inferred } from '../../choices.js';
import { allAre } from '../../clues.js';
import { branchStep } from '../../variant-steps.js';
import { bareVariants, hasOneKeyEach, isWrapper, judgeWrapper } from '../guesses/wrappers.js';
import { kindNamesOf, matchersAt } from '../match-guidance.js';
import { type Draft, type DraftContext, type Edge, emptySlot } from '../node.js';
import { anything, bareEdge, draftLayout, draftWithoutValues, slotEdge, slotOf, withUnrouted } from './common.js';
import { draftUnion } from './unions.js';

/** No scan stops adding variants sooner. */
const manyVariants = 500;

export function draftObjects(context: DraftContext, id: Id, slot: SlotProfile, matchers: Matchers): Draft {
  const { objects } = slot;
  const notes = context.planned.slots[Number(id)];
  if (objects?.unrouted && objects.branches.size >= manyVariants) {
    const message = `the tag here has more than ${counted(objects.branches.size, 'value')}, and not all could be counted`;
    const decision = inferred('evidence', choices.any, { confidence: 0.5, reason: `${upperFirst(message)}.` }, [
      choices.record,
      dictChoice([]),
    ]);
    return { ...withUnrouted(slot, matchers, objects.unrouted, message), decisions: [decision] };
  }
  if (objects?.unrouted)
    return withUnrouted(
      slot,
      matchers,
      objects.unrouted,
      'the tag of this object is no short string, number or boolean',
    );
  const union = context.unions.get(id);
  if (union) return { ...draftUnion(context, id, union), slot, matchers };
  const [[branch, only] = ['', undefined]] = objects?.branches ?? [];
  const layout = only && context.profile.layouts.get(only.layout);
  if (!objects || !layout) return anything(slot, matchers, undefined);

  const common = {
    slot,
    matchers,
    decisions: notes?.objects?.decisions ?? [],
    tagCandidates: notes?.objects?.tagCandidates,
  };
  const draft = { ...draftLayout(context, only.layout, layout), ...common };
  if (objects.routing.kind === 'single') return refineRecord(context, id, only.layout, layout, draft);
  const step = branchStep(objects.routing, branch);
  const isNested = (key: string): boolean => layout.fields.has(splitNested(key)?.[0] ?? key);
  const constants =
    step.kind === 'tag'
      ? step.tag.flatMap(({ key, value }) => (isAbsent(value) || isNested(key) ? [] : [{ key, value }]))
      : [];
  const reason = allAre(only.count, 'object', 'one variant of a union that another place has');
  const decisions = [inferred('union', { choice: 'one variant', annotation: {} }, { confidence: 0.9, reason }, [])];
  return { ...draft, shape: { kind: 'record', id: `layout ${only.layout}`, constants }, decisions };
}

function wrapperDecision(
  { matches, payloads, profile, planned }: DraftContext,
  id: Id,
  layout: LayoutProfile,
): Decision | undefined {
  const decision = judgeWrapper(layout, annotationAt(matches.layouts.get(id) ?? noMatchers), profile);
  if (planned.survey.isQuick && isHastyUnion(decision, layout.count)) return undefined;
  // A variant's payload is a record, and so it is at every place that shares it.
  return decision?.source === 'inferred' && payloads.has(id) ? undefined : decision;
}

export function bareVariantsAt(context: DraftContext, id: Id): string[] {
  const slot = slotOf(context, id);
  const layoutId = slot.objects?.routing.kind === 'single' ? slot.objects.branches.get('')?.layout : undefined;
  const layout = layoutId === undefined ? undefined : context.profile.layouts.get(layoutId);
  if (layoutId === undefined || !layout || kindNamesOf(slot).join() !== 'Object,String') return [];
  const decision = wrapperDecision(context, layoutId, layout);
  const isGuided = annotationAt(matchersAt(context.matches, id)).tagging === 'wrapper';
  return ((isGuided || !context.secrets.has(id)) && isWrapper(decision) && bareVariants(slot, layout, isGuided)) || [];
}

/** What the full counts say of objects that the plan took for a record or dict: always empty, or wrappers. */
function refineRecord(context: DraftContext, id: Id, layoutId: Id, layout: LayoutProfile, draft: Draft): Draft {
  const { as, tagging } = annotationAt(context.matches.layouts.get(layoutId) ?? noMatchers);
  if (draft.edges.length === 0 && as !== 'record') {
    const step: Step = { kind: 'values' };
    const edge = {
      ...slotEdge(context, 'values', '*', step, `${id} values`),
      draft: () => draftWithoutValues(emptySlot, advance(draft.matchers, step)),
    };
    const verdict = { confidence: 0.8, reason: allAre(layout.count, 'object', 'empty') };
    const decisions =
      as === 'dict' ? draft.decisions : [inferred('evidence', dictChoice([]), verdict, [choices.record])];
    return { ...draft, shape: { kind: 'dict' }, edges: [edge], decisions };
  }
  if (tagging === 'wrapper' && !hasOneKeyEach(layout)) {
    const message = `the objects here have from ${layout.sizes.min} to ${counted(layout.sizes.max, 'key')}, and a wrapper has one`;
    return { ...draft, violations: [{ message, at: layout.first }] };
  }
  if (as === 'record' && layout.rest) {
    return {
      ...draft,
      violations: [{ message: 'the objects here have more keys than a record can hold', at: layout.first }],
    };
  }
  const decision = wrapperDecision(context, layoutId, layout);
  if (!decision) return draft;
  const decisions = [decision, ...draft.decisions.filter(({ about }) => about === 'sharing')];
  if (!isWrapper(decision)) return { ...draft, decisions };

  const { strings, kinds } = slotOf(context, id);
  const bare = bareVariantsAt(context, id);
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
      .map(([name, tally]) => bareEdge(layoutId, name, tally, total, draft.matchers, 'string')),
  ];
  return {
    ...draft,
    shape: { kind: 'union', id: `layout ${layoutId}`, tagging: { kind: 'wrapper' } },
    edges,
    decisions,
  };
}

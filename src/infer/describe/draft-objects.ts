// Records, dicts and unions of objects.

import type { Step } from '../../guidance/guidance.js';
import { entry } from '../../model/collections.js';
import { isAbsent } from '../../model/model.js';
import { counted } from '../../model/numbers.js';
import { tagLabel, tagOfBranch } from '../../profile/branch.js';
import type { Id, LayoutProfile, SlotProfile } from '../../profile/profile.js';
import { compareLocations } from '../../profile/tally.js';
import type { Decision } from '../analysis.js';
import { quoted } from '../clues.js';
import { advance, annotationAt, type Cursors, noCursors } from '../cursors.js';
import { choices, dictChoice, inferred } from '../decisions.js';
import { branchStep } from '../steps.js';
import { anything, bareEdge, draftUnseen, slotEdge, slotOf, withMisfits } from './draft-parts.js';
import type { Family } from './families.js';
import { orderedFields } from './field-order.js';
import { type Draft, type Edge, emptySlot, type Facts, type Objection } from './node.js';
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
  const reason = `All ${counted(only.count, 'object')} here are one variant of a union that another place has.`;
  const decisions = [inferred('union', { choice: 'one variant', annotation: {} }, { confidence: 0.9, reason }, [])];
  return { ...draft, shape: { kind: 'record', id: `layout ${only.layout}`, constants }, decisions };
}

function draftLayout(facts: Facts, id: Id, layout: LayoutProfile): Pick<Draft, 'shape' | 'layout' | 'edges'> {
  const edges = entry(facts.layoutEdges, id, () => {
    const fields = orderedFields(layout).map(([lowered, field]) => {
      const key = field.spelling ?? lowered;
      return slotEdge(facts, 'field', key, { kind: 'key', key }, field.slot, [field.count, layout.count]);
    });
    return layout.rest ? [...fields, slotEdge(facts, 'values', '*', { kind: 'values' }, layout.rest.slot)] : fields;
  });
  const isDict = layout.rest && layout.fields.size === 0;
  return { shape: isDict ? { kind: 'dict' } : { kind: 'record', id: `layout ${id}` }, layout, edges };
}

const wrapperDecision = (facts: Facts, id: Id, layout: LayoutProfile): Decision | undefined =>
  judgeWrapper(layout, annotationAt(facts.reach.layouts.get(id) ?? noCursors), facts.profile);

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
    const verdict = { confidence: 0.8, reason: `All ${counted(layout.count, 'object')} here are empty.` };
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

// The pieces that drafts of every kind are made of.

import type { Step } from '../../../guidance/guidance.js';
import { advance, annotationAt, type Matchers } from '../../../guidance/matchers.js';
import { entry, sum } from '../../../model/collections.js';
import { counted } from '../../../model/format-numbers.js';
import type { Id, Kind, LayoutProfile, SlotProfile, Tally } from '../../../profile/profile.js';
import type { Decision } from '../../analysis.js';
import { inferred } from '../../choices.js';
import { allAre } from '../../clues.js';
import { type Draft, type DraftContext, type Edge, emptySlot } from '../node.js';
import { orderedFields } from './field-order.js';

export const valueCount = ({ kinds }: SlotProfile): number => sum(Object.values(kinds).map(({ count }) => count));

export const slotOf = (context: DraftContext, id: Id | undefined): SlotProfile =>
  (id !== undefined && context.profile.slots.get(id)) || emptySlot;

/** The statistics of some kinds of the values alone. */
export function slotOfKinds(slot: SlotProfile, wanted: Kind[]): SlotProfile {
  const has = (...kinds: Kind[]): boolean => kinds.some((kind) => wanted.includes(kind));
  return {
    kinds: Object.fromEntries(Object.entries(slot.kinds).filter(([kind]) => has(kind as Kind))),
    trues: has('bool') ? slot.trues : 0,
    ...(has('int', 'float') && { numbers: slot.numbers }),
    ...(has('string') && { strings: slot.strings }),
    ...(has('array') && { arrays: slot.arrays }),
    ...(has('object') && { objects: slot.objects }),
  };
}

export const anything = (
  slot: SlotProfile,
  matchers: Matchers,
  decision: Decision | undefined,
  unknown?: true,
): Draft => ({
  shape: { kind: 'leaf', type: unknown ? { kind: 'any', unknown } : { kind: 'any' } },
  slot,
  matchers,
  edges: [],
  decisions: decision ? [decision] : [],
});

/** Its confidence is just too high for a doubt, since only more samples could settle it. */
export const noEvidence = (reason: string): Decision =>
  inferred('evidence', { choice: 'unknown', annotation: { as: 'any' } }, { confidence: 0.8, reason }, []);

/** Where no sample has a value, guidance alone can say what one would be. */
export function draftWithoutValues(slot: SlotProfile, matchers: Matchers): Draft {
  const { as } = annotationAt(matchers);
  const seen = slot.kinds.null ? allAre(slot.kinds.null.count, 'value', 'null') : 'No sample has a value here.';
  const draft = anything(slot, matchers, noEvidence(seen), true);
  if (as !== 'string' && as !== 'int' && as !== 'float') return draft;
  return {
    ...draft,
    shape: { kind: 'leaf', type: as === 'int' ? { kind: as, range: 'safe' } : { kind: as } },
    decisions: [],
  };
}

/** Values that the plan had no place for were not looked into, so only `any` is sure to hold them. */
export function withUnrouted(slot: SlotProfile, matchers: Matchers, unrouted: Tally, message: string): Draft {
  const isGuided = annotationAt(matchers).as !== undefined || annotationAt(matchers).tag !== undefined;
  const draft = anything(
    slot,
    matchers,
    noEvidence(`${counted(unrouted.count, 'value')} here fit no shape that the others have.`),
  );
  const violation = { message: `${message} (${counted(unrouted.count, 'such value')} in all)`, at: unrouted.first };
  return { ...draft, violations: isGuided ? [violation] : [] };
}

export function slotEdge(
  context: DraftContext,
  role: Edge['role'],
  label: string,
  step: Step,
  id: Id,
  presence?: [count: number, of: number],
): Edge {
  const values = valueCount(slotOf(context, id));
  const [count, of] = presence ?? [values, values];
  return { role, label, step, to: id, count, of };
}

export function bareEdge(
  owner: Id,
  name: string,
  { count, first }: Tally,
  of: number,
  matchers: Matchers,
  kind: Kind,
): Edge {
  const step: Step = { kind: 'variant', name };
  const slot = { kinds: { [kind]: { count, first } }, trues: 0 };
  const draft = (): Draft => ({
    shape: { kind: 'bare' },
    slot,
    matchers: advance(matchers, step),
    edges: [],
    decisions: [],
  });
  return { role: 'variant', label: name, step, to: `${owner} bare ${name}`, draft, count, of, tag: [name] };
}

export function draftLayout(
  context: DraftContext,
  id: Id,
  layout: LayoutProfile,
): Pick<Draft, 'shape' | 'layout' | 'edges'> {
  const edges = entry(context.layoutEdges, id, () => {
    const fields = orderedFields(layout).map(([lowered, field]) => {
      const key = field.spelling ?? lowered;
      const edge = slotEdge(context, 'field', key, { kind: 'key', key }, field.slot, [field.count, layout.count]);
      return context.optional.has(field.slot) ? { ...edge, mayBeAbsent: true as const } : edge;
    });
    return layout.rest ? [...fields, slotEdge(context, 'values', '*', { kind: 'values' }, layout.rest.slot)] : fields;
  });
  const isDict = layout.rest && layout.fields.size === 0;
  return { shape: isDict ? { kind: 'dict' } : { kind: 'record', id: `layout ${id}` }, layout, edges };
}

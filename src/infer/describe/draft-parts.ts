// The pieces that drafts of every kind are made of.

import type { Step } from '../../guidance/guidance.js';
import { entry, sum } from '../../model/collections.js';
import { counted } from '../../model/numbers.js';
import type { Id, Kind, LayoutProfile, SlotProfile, Tally } from '../../profile/profile.js';
import type { Decision } from '../analysis.js';
import { allAre } from '../clues.js';
import { advance, annotationAt, type Cursors } from '../cursors.js';
import { inferred } from '../decisions.js';
import { orderedFields } from './field-order.js';
import { type Draft, type Edge, emptySlot, type Facts } from './node.js';

export const valueCount = ({ kinds }: SlotProfile): number => sum(Object.values(kinds).map(({ count }) => count));

export const slotOf = (facts: Facts, id: Id | undefined): SlotProfile =>
  (id !== undefined && facts.profile.slots.get(id)) || emptySlot;

export const anything = (
  slot: SlotProfile,
  cursors: Cursors,
  decision: Decision | undefined,
  unknown?: true,
): Draft => ({
  shape: { kind: 'leaf', type: unknown ? { kind: 'any', unknown } : { kind: 'any' } },
  slot,
  cursors,
  edges: [],
  decisions: decision ? [decision] : [],
});

/** No keystroke can supply missing evidence, so it is told but not put up for review. */
export const noEvidence = (reason: string): Decision =>
  inferred('evidence', { choice: 'unknown', annotation: { as: 'any' } }, { confidence: 0.8, reason }, []);

/** Where no sample has a value, guidance alone can say what one would be. */
export function draftUnseen(slot: SlotProfile, cursors: Cursors): Draft {
  const { as } = annotationAt(cursors);
  const seen = slot.kinds.null ? allAre(slot.kinds.null.count, 'value', 'null') : 'No sample has a value here.';
  const draft = anything(slot, cursors, noEvidence(seen), true);
  if (as !== 'string' && as !== 'int' && as !== 'float') return draft;
  return {
    ...draft,
    shape: { kind: 'leaf', type: as === 'int' ? { kind: as, range: 'safe' } : { kind: as } },
    decisions: [],
  };
}

/** Values that the plan had no place for were not looked into, so only `any` is sure to hold them. */
export function withMisfits(slot: SlotProfile, cursors: Cursors, misfits: Tally, message: string): Draft {
  const isGuided = annotationAt(cursors).as !== undefined || annotationAt(cursors).tag !== undefined;
  const draft = anything(
    slot,
    cursors,
    noEvidence(`${counted(misfits.count, 'value')} here fit no shape that the others have.`),
  );
  const objection = { message: `${message} (${counted(misfits.count, 'such value')} in all)`, at: misfits.first };
  return { ...draft, objections: isGuided ? [objection] : [] };
}

export function slotEdge(
  facts: Facts,
  role: Edge['role'],
  label: string,
  step: Step,
  id: Id,
  presence?: [count: number, of: number],
): Edge {
  const values = valueCount(slotOf(facts, id));
  const [count, of] = presence ?? [values, values];
  return { role, label, step, to: id, count, of };
}

export function bareEdge(
  owner: Id,
  name: string,
  { count, first }: Tally,
  of: number,
  cursors: Cursors,
  kind: Kind,
): Edge {
  const step: Step = { kind: 'variant', name };
  const slot = { kinds: { [kind]: { count, first } }, trues: 0 };
  const draft = (): Draft => ({
    shape: { kind: 'bare' },
    slot,
    cursors: advance(cursors, step),
    edges: [],
    decisions: [],
  });
  return { role: 'variant', label: name, step, to: `${owner} bare ${name}`, draft, count, of, tag: [name] };
}

export function draftLayout(facts: Facts, id: Id, layout: LayoutProfile): Pick<Draft, 'shape' | 'layout' | 'edges'> {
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

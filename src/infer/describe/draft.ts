// From a slot of the profile to the shape of its values.

import type { Step } from '../../guidance/guidance.js';
import { counted } from '../../model/numbers.js';
import type { Id, Kind, SlotProfile } from '../../profile/profile.js';
import { advance, annotationAt, type Cursors, type Part } from '../cursors.js';
import { choices, guided, inferred } from '../decisions.js';
import { draftArrays } from './draft-arrays.js';
import { bareVariantsAt, draftObjects } from './draft-objects.js';
import { anything, draftUnseen, noEvidence, slotOf, valueCount } from './draft-parts.js';
import { draftFamily } from './draft-unions.js';
import type { Draft, Edge, Facts } from './node.js';
import { kindObjections } from './objections.js';
import { cursorsAt, kindsOfPart, partsOf } from './reach.js';
import { draftNumbers, draftStrings } from './scalars.js';

export function draftSlot(facts: Facts, id: Id): Draft {
  const slot = slotOf(facts, id);
  const cursors = cursorsAt(facts.reach, id);
  const annotation = annotationAt(cursors);
  const parts = partsOf(slot);
  if (annotation.as === 'any') return anything(slot, cursors, guided('evidence', choices.any));
  if (slot.opaque && (slot.kinds.object || slot.kinds.array)) {
    const reason = 'The shapes here keep changing, past the limit on how many are followed.';
    return anything(slot, cursors, facts.planned.slots[Number(id)]?.opaque ?? noEvidence(reason));
  }
  const [first] = parts;
  if (!first) return draftUnseen(slot, cursors);

  const isOne = parts.length === 1 || (parts.join() === 'Object,String' && bareVariantsAt(facts, id).length > 0);
  const draft = isOne
    ? { ...draftPart(facts, id, first, cursorsAt(facts.reach, id, first)), slot }
    : draftMixed(facts, id, parts);
  return { ...draft, objections: [...kindObjections(slot, annotation), ...(draft.objections ?? [])] };
}

function draftMixed(facts: Facts, id: Id, parts: Part[]): Draft {
  const slot = slotOf(facts, id);
  const cursors = cursorsAt(facts.reach, id);
  const total = valueCount(slot);
  const family = facts.families.get(id);
  const marked =
    family?.routing.kind === 'marked' && !slot.objects?.misfits ? draftFamily(facts, id, family) : undefined;
  const edges = parts.flatMap((part): Edge[] => {
    if (part === 'Object' && marked) return marked.edges.map((edge) => ({ ...edge, of: total }));
    const step: Step = { kind: 'variant', name: part };
    const only = partOf(slot, part);
    const draft = (): Draft => draftPart(facts, id, part, advance(cursors, step));
    return [
      { role: 'variant', label: part, step, to: `${id} ${part}`, draft, count: valueCount(only), of: total, tag: [] },
    ];
  });
  const reason = `The ${counted(total, 'value')} here are of ${parts.length} JSON kinds.`;
  const decision = inferred('union', { choice: 'a union of kinds', annotation: {} }, { confidence: 0.99, reason }, [
    choices.any,
  ]);
  const markers = marked?.shape.kind === 'union' ? marked.shape.markers : undefined;
  const shape = { kind: 'union', id: `kinds ${id}`, tagging: { kind: 'untagged' }, isMixed: true, markers } as const;
  return { shape, slot, cursors, edges, decisions: [decision] };
}

/** The statistics of one kind of the values alone. */
function partOf(slot: SlotProfile, part: Part): SlotProfile {
  const kinds = Object.fromEntries(
    Object.entries(slot.kinds).filter(([kind]) => kindsOfPart(part).includes(kind as Kind)),
  );
  const details = {
    Object: { objects: slot.objects },
    List: { arrays: slot.arrays },
    String: { strings: slot.strings },
    Number: { numbers: slot.numbers },
    Bool: { trues: slot.trues },
  };
  return { kinds, trues: 0, ...details[part] };
}

function draftPart(facts: Facts, id: Id, part: Part, cursors: Cursors): Draft {
  const slot = partOf(slotOf(facts, id), part);
  const annotation = annotationAt(cursors);
  const common = { slot, cursors, edges: [] };
  switch (part) {
    case 'Bool':
      return { ...common, shape: { kind: 'leaf', type: { kind: 'bool' } }, decisions: [] };
    case 'Number':
      return { ...common, ...draftNumbers(id, slot, annotation) };
    case 'String':
      return { ...common, ...draftStrings(slot, facts.strings.get(id), annotation) };
    case 'List':
      return draftArrays(facts, id, slot, cursors);
    case 'Object':
      return draftObjects(facts, id, slot, cursors);
  }
}

// From a slot of the profile to the shape of its values.

import type { Step } from '../../../guidance/guidance.js';
import { advance, annotationAt, holdsJson, type KindName, type Matchers } from '../../../guidance/matchers.js';
import { counted } from '../../../model/format-numbers.js';
import type { Id } from '../../../profile/profile.js';
import { choices, guided, inferred } from '../../choices.js';
import { kindNamesOf, kindsNamed, matchersAt } from '../match-guidance.js';
import type { Draft, DraftContext, Edge } from '../node.js';
import { kindViolations } from '../problems/wrong-kinds.js';
import { draftArrays } from './arrays.js';
import { anything, draftWithoutValues, noEvidence, slotOf, slotOfKinds, valueCount } from './common.js';
import { insideStrings, withEmptyAsList } from './encodings.js';
import { bareVariantsAt, draftObjects } from './objects.js';
import { draftNumbers, draftStrings } from './scalars.js';
import { draftUnion } from './unions.js';

export function draftSlot(context: DraftContext, id: Id): Draft {
  const draft = draftValues(context, id);
  return holdsJson(matchersAt(context.matches, id)) ? insideStrings(draft) : draft;
}

function draftValues(context: DraftContext, id: Id): Draft {
  const slot = slotOf(context, id);
  const matchers = matchersAt(context.matches, id);
  const annotation = annotationAt(matchers);
  const present = kindNamesOf(slot);
  if (annotation.as === 'any') return anything(slot, matchers, guided('evidence', choices.any));
  if (slot.opaque && (slot.kinds.object || slot.kinds.array)) {
    const reason = 'The shapes here keep changing, past the limit on how many are followed.';
    return anything(slot, matchers, context.planned.slots[Number(id)]?.opaque ?? noEvidence(reason));
  }
  const [first] = present;
  if (!first) return draftWithoutValues(slot, matchers);

  const mayBeEmptyAsList = present.join() === 'Object,List' || (present.join() === 'Object' && annotation.emptyAsList);
  const objects = (): Draft => draftKind(context, id, 'Object', matchersAt(context.matches, id, 'Object'));
  const dict = mayBeEmptyAsList && withEmptyAsList(slot, matchers, objects());
  if (dict) return dict;

  const isOne = present.length === 1 || (present.join() === 'Object,String' && bareVariantsAt(context, id).length > 0);
  const draft = isOne
    ? { ...draftKind(context, id, first, matchersAt(context.matches, id, first)), slot }
    : draftMixed(context, id, present);
  return { ...draft, violations: [...kindViolations(slot, annotation), ...(draft.violations ?? [])] };
}

function draftMixed(context: DraftContext, id: Id, present: KindName[]): Draft {
  const slot = slotOf(context, id);
  const matchers = matchersAt(context.matches, id);
  const total = valueCount(slot);
  const union = context.unions.get(id);
  const marked =
    union?.routing.kind === 'marked' && !slot.objects?.unrouted ? draftUnion(context, id, union) : undefined;
  const edges = present.flatMap((kindName): Edge[] => {
    if (kindName === 'Object' && marked) return marked.edges.map((edge) => ({ ...edge, of: total }));
    const step: Step = { kind: 'variant', name: kindName };
    const only = slotOfKinds(slot, kindsNamed(kindName));
    const draft = (): Draft => draftKind(context, id, kindName, advance(matchers, step));
    return [
      {
        role: 'variant',
        label: kindName,
        step,
        to: `${id} ${kindName}`,
        draft,
        count: valueCount(only),
        of: total,
        tag: [],
      },
    ];
  });
  const reason = `The ${counted(total, 'value')} here are of ${present.length} JSON kinds.`;
  const decision = inferred('union', { choice: 'a union of kinds', annotation: {} }, { confidence: 0.99, reason }, [
    choices.any,
  ]);
  const markers = marked?.shape.kind === 'union' ? marked.shape.markers : undefined;
  const shape = { kind: 'union', id: `kinds ${id}`, tagging: { kind: 'untagged' }, isMixed: true, markers } as const;
  return { shape, slot, matchers, edges, decisions: [decision] };
}

function draftKind(context: DraftContext, id: Id, kindName: KindName, matchers: Matchers): Draft {
  const slot = slotOfKinds(slotOf(context, id), kindsNamed(kindName));
  const annotation = annotationAt(matchers);
  const common = { slot, matchers, edges: [] };
  switch (kindName) {
    case 'Bool':
      return { ...common, shape: { kind: 'leaf', type: { kind: 'bool' } }, decisions: [] };
    case 'Number':
      return { ...common, ...draftNumbers(id, slot, annotation) };
    case 'String':
      return { ...common, ...draftStrings(slot, context.strings.get(id), annotation) };
    case 'List':
      return draftArrays(context, id, slot, matchers);
    case 'Object':
      return draftObjects(context, id, slot, matchers);
  }
}

// From a slot of the profile to the shape of its values.
import type { Step } from '../../guidance/guidance.js';
import { isAbsent, type TagValue } from '../../model/model.js';
import { tagOfBranch } from '../../profile/branch.js';
import type { Id, Kind, LayoutProfile, SlotProfile, Tally } from '../../profile/profile.js';
import { compareLocations } from '../../profile/tally.js';
import type { Decision } from '../analysis.js';
import { counted, quoted } from '../clues.js';
import { sum } from '../collections.js';
import { advance, annotationAt, type Cursors, noCursors, type Part } from '../cursors.js';
import { choices, dictChoice, guided, inferred } from '../decisions.js';
import { branchStep } from '../steps.js';
import type { Family } from './families.js';
import { orderedFields } from './field-order.js';
import { type Draft, type Edge, emptySlot, type Facts, type Objection } from './node.js';
import { kindObjections } from './objections.js';
import { cursorsAt, kindsOfPart, pairStep, partsOf } from './reach.js';
import { draftNumbers, draftStrings } from './scalars.js';
import { bareVariants, hasOneKeyEach, isWrapper, judgeWrapper } from './wrappers.js';

export const valueCount = ({ kinds }: SlotProfile): number => sum(Object.values(kinds).map(({ count }) => count));

const slotOf = (facts: Facts, id: Id | undefined): SlotProfile =>
  (id !== undefined && facts.profile.slots.get(id)) || emptySlot;

const anything = (slot: SlotProfile, cursors: Cursors, decision: Decision | undefined, unknown?: true): Draft => ({
  shape: { kind: 'leaf', type: unknown ? { kind: 'any', unknown } : { kind: 'any' } },
  slot,
  cursors,
  edges: [],
  decisions: decision ? [decision] : [],
});

/** No keystroke can supply missing evidence, so it is told but not put up for review. */
const noEvidence = (reason: string): Decision =>
  inferred('evidence', { choice: 'unknown', annotation: { as: 'any' } }, { confidence: 0.8, reason }, []);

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

/** Where no sample has a value, guidance alone can say what one would be. */
function draftUnseen(slot: SlotProfile, cursors: Cursors): Draft {
  const { as } = annotationAt(cursors);
  const seen = slot.kinds.null
    ? `All ${counted(slot.kinds.null.count, 'value')} here are null.`
    : 'No sample has a value here.';
  const draft = anything(slot, cursors, noEvidence(seen), true);
  if (as !== 'string' && as !== 'int' && as !== 'float') return draft;
  return {
    ...draft,
    shape: { kind: 'leaf', type: as === 'int' ? { kind: as, range: 'safe' } : { kind: as } },
    decisions: [],
  };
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

function slotEdge(
  facts: Facts,
  role: Edge['role'],
  label: string,
  step: Step,
  id: Id,
  presence?: [count: number, of: number],
): Edge {
  const values = valueCount(slotOf(facts, id));
  const [count, of] = presence ?? [values, values];
  return { role, label, step, to: id, draft: () => draftSlot(facts, id), count, of };
}

/** Values that the plan had no place for were not looked into, so only `any` is sure to hold them. */
function withMisfits(slot: SlotProfile, cursors: Cursors, misfits: Tally, message: string): Draft {
  const isGuided = annotationAt(cursors).as !== undefined || annotationAt(cursors).tag !== undefined;
  const draft = anything(
    slot,
    cursors,
    noEvidence(`${counted(misfits.count, 'value')} here fit no shape that the others have.`),
  );
  const objection = { message: `${message} (${counted(misfits.count, 'such value')} in all)`, at: misfits.first };
  return { ...draft, objections: isGuided ? [objection] : [] };
}

function draftArrays(facts: Facts, id: Id, slot: SlotProfile, cursors: Cursors): Draft {
  const { arrays, kinds } = slot;
  if (!arrays || !kinds.array) return anything(slot, cursors, undefined);
  const common = { slot, cursors, decisions: facts.planned.slots[Number(id)]?.arrays?.decisions ?? [] };
  const { as } = annotationAt(cursors);
  if (arrays.kind === 'list') {
    const item = arrays.item ?? `${id} items`;
    const edge = slotEdge(facts, 'items', '[*]', { kind: 'items' }, item);
    if (!facts.profile.slots.has(item)) edge.draft = () => draftUnseen(emptySlot, advance(cursors, edge.step));
    const tooLong = as === 'tuple' ? [{ message: 'a tuple has at most 16 items', at: kinds.array.first }] : [];
    return { ...common, shape: { kind: 'list' }, edges: [edge], objections: tooLong };
  }
  if (arrays.kind === 'tuple') {
    if (arrays.misfits)
      return withMisfits(
        slot,
        cursors,
        arrays.misfits,
        `this array does not have ${counted(arrays.positions.length, 'item')}`,
      );
    const edges = arrays.positions.map((position, index) =>
      slotEdge(facts, 'position', `[${index}]`, { kind: 'index', index }, position),
    );
    return { ...common, shape: { kind: 'tuple' }, edges };
  }
  const uneven = [...arrays.branches.values()].find(
    ({ slot: payload, count }) => ![0, count].includes(valueCount(slotOf(facts, payload))),
  );
  const misfits = arrays.misfits ?? uneven;
  if (misfits) return withMisfits(slot, cursors, misfits, 'this array is not a tag and its payload');
  const total = kinds.array.count;
  const edges = [...arrays.branches].map(([branch, tally]): Edge => {
    const [step, tag] = [pairStep(branch), tagOfBranch(branch)];
    if (tally.slot === undefined || !facts.profile.slots.has(tally.slot))
      return bareEdge(id, String(tag[0]), tally, total, cursors, 'array');
    return { ...slotEdge(facts, 'variant', String(tag[0]), step, tally.slot, [tally.count, total]), tag };
  });
  return { ...common, shape: { kind: 'union', id: `pairs ${id}`, tagging: { kind: 'pair' } }, edges };
}

function bareEdge(owner: Id, name: string, { count, first }: Tally, of: number, cursors: Cursors, kind: Kind): Edge {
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

function draftObjects(facts: Facts, id: Id, slot: SlotProfile, cursors: Cursors): Draft {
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
  const reason = `All ${counted(only.count, 'object')} here are one variant of a union met elsewhere.`;
  const decisions = [inferred('union', { choice: 'one variant', annotation: {} }, { confidence: 0.9, reason }, [])];
  return { ...draft, shape: { kind: 'record', id: `layout ${only.layout}`, constants }, decisions };
}

function draftLayout(facts: Facts, id: Id, layout: LayoutProfile): Pick<Draft, 'shape' | 'layout' | 'edges'> {
  const edges = orderedFields(layout).map(([lowered, field]) => {
    const key = field.spelling ?? lowered;
    return slotEdge(facts, 'field', key, { kind: 'key', key }, field.slot, [field.count, layout.count]);
  });
  if (layout.rest) edges.push(slotEdge(facts, 'values', '*', { kind: 'values' }, layout.rest.slot));
  const isDict = layout.rest && layout.fields.size === 0;
  return { shape: isDict ? { kind: 'dict' } : { kind: 'record', id: `layout ${id}` }, layout, edges };
}

const wrapperDecision = (facts: Facts, id: Id, layout: LayoutProfile): Decision | undefined =>
  judgeWrapper(layout, annotationAt(facts.reach.layouts.get(id) ?? noCursors), facts.profile);

function bareVariantsAt(facts: Facts, id: Id): string[] {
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

const tagLabel = (tag: TagValue[]): string =>
  tag.map((value) => (isAbsent(value) ? '(absent)' : String(value))).join(', ');

function draftFamily(facts: Facts, id: Id, family: Family): Draft {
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

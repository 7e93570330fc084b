// Writes the planner's graph out as a plan for the scanner, and as notes on why it is so.

import { annotationAt, kindMatchers } from '../../guidance/matchers.js';
import { entry } from '../../model/collections.js';
import { growthCaps } from '../../profile/growth.js';
import type { ArrayPlan, LayoutPlan, ObjectPlan, Plan, SlotPlan } from '../../profile/plan.js';
import type { Id } from '../../profile/profile.js';
import type { Survey } from '../../survey/specimen.js';
import type { Decision, TagCandidate } from '../analysis.js';
import { choices, dictChoice, inferred } from '../choices.js';
import { quoted } from '../clues.js';
import type { Evidence } from './evidence/evidence.js';
import {
  type ArrayGroup,
  evidenceOf,
  type Group,
  isGuessedDict,
  itemName,
  restName,
  type Site,
  survivor,
} from './graph.js';
import { payloadsOf } from './unions/met-elsewhere.js';

type Notes = { decisions: Decision[]; tagCandidates: TagCandidate[] };

type SlotNotes = {
  objects?: Notes;
  arrays?: Notes;
  opaque?: Decision;
  /** The same number for slots whose objects the planner made one type. */
  group?: number;
  /** By branch: what was decided of each variant. */
  variants: Map<string, Decision[]>;
};

/** `slots` runs in step with the plan's. `guessedDicts` are by layout: guidance that names their keys changes the plan. */
export type Planned = {
  plan: Plan;
  slots: SlotNotes[];
  rivals: Rivals[];
  guessedDicts: Map<Id, Evidence>;
  survey: Pick<Survey, 'whole' | 'isQuick'>;
};

/** Two layouts that could have been one. */
export type Rivals = { layout: Id; other: Id; decision: Decision };

/** With fewer containers than this, the scan is asked for more. */
export const enoughEvidence = 12;

/** `isTentative` is for a plan that witnesses will revise. */
export function emitPlan(root: Site, { whole, isQuick }: Survey, isTentative: boolean): Planned {
  const plan: Plan = { slots: [], layouts: [] };
  const notes: SlotNotes[] = [];
  const slotIds = new Map<Site, number>([[root, 0]]);
  const layoutIds = new Map<Group, number>();
  const groupIds = new Map<Group, number>();
  const slotOf = (site: Site): number => entry(slotIds, site, () => slotIds.size);

  const layoutOf = (group: Group): number =>
    entry(layoutIds, group, () => {
      const { form } = group.choice;
      const layout: LayoutPlan = { fields: new Map() };
      for (const [name, child] of group.children) {
        if (name === restName) layout[form.kind === 'record' && form.alike ? 'others' : 'rest'] = slotOf(child);
        else layout.fields.set(name, slotOf(child));
      }
      if (form.kind === 'record' && form.ignoreCase) layout.ignoreCase = true;
      if (form.kind === 'dict') {
        // The survey may have met neither the fixed keys nor any other, and still each must have its place.
        const unseen = (): number => slotOf({ ...root, group: undefined, arrayGroup: undefined, matchers: new Set() });
        layout.rest ??= unseen();
        for (const key of form.fixed) if (!group.children.has(key)) layout.fields.set(key, unseen());
      }
      return plan.layouts.push(layout) - 1;
    });

  const objectPlan = (group: Group): ObjectPlan => {
    const { form } = group.choice;
    if (form.kind === 'record' || form.kind === 'dict') {
      return { routing: { kind: 'single' }, branches: new Map([['', layoutOf(group)]]) };
    }
    return {
      routing: form,
      branches: new Map([...payloadsOf(group)].map(([branch, each]) => [branch, layoutOf(each)])),
    };
  };

  const arrayPlan = ({ choice: { form }, children }: ArrayGroup): ArrayPlan | undefined => {
    if (form.kind === 'tuple') return { kind: 'tuple', positions: [...children.values()].map(slotOf) };
    if (form.kind === 'pair')
      return { kind: 'pair', branches: new Map([...children].map(([tag, site]) => [String(tag), slotOf(site)])) };
    const item = children.get(itemName);
    return item && { kind: 'list', item: slotOf(item) };
  };

  for (const site of slotIds.keys()) {
    const { group, arrayGroup, opaque } = site;
    const { as } = annotationAt(kindMatchers(site.matchers, 'String'));
    const slot: SlotPlan = {};
    if (opaque || annotationAt(site.matchers).as === 'any') slot.opaque = true;
    if (group && !slot.opaque && !(isTentative && !whole && site !== root && isEasilyRevised(group)))
      slot.objects = objectPlan(group);
    const arrays = arrayGroup && !slot.opaque ? arrayPlan(arrayGroup) : undefined;
    if (arrays) slot.arrays = arrays;
    if (!whole && hasLittleEvidence(site)) slot.wantsWitnesses = true;
    if (as === 'enum') slot.exact = true;
    if (as === 'numeric-string' || as === 'timestamp' || as === 'date') slot.spellings = true;
    plan.slots.push(slot);
    notes.push({ ...notesOn(site), group: group && entry(groupIds, group, () => groupIds.size) });
  }
  const rivals = [...layoutIds].flatMap(([{ rival }, layout]) => {
    const other = rival && layoutIds.get(survivor(rival.group));
    if (!rival || other === undefined || other === layout) return [];
    return [{ layout: String(layout), other: String(other), decision: inferred('sharing', choices.apart, rival, []) }];
  });
  const dicts = [...layoutIds].filter(([group]) => isGuessedDict(group));
  return {
    plan,
    slots: notes,
    rivals,
    survey: { whole, isQuick },
    guessedDicts: new Map(dicts.map(([group, id]) => [String(id), evidenceOf(group)])),
  };
}

/**
 * A guess from few objects, with little below it. Left to grow as a record, its counts can still be folded into
 * a dict or another type, or counted again as a union. Once planned, a change of mind takes a second scan.
 */
function isEasilyRevised({ choice: { form, decisions }, objects, children }: Group): boolean {
  const [decision] = decisions;
  if (decision?.source !== 'inferred' || objects.size >= 2 * enoughEvidence) return false;
  if (form.kind === 'dict')
    return decision.confidence < 0.9 && [...objects].every(({ size }) => size <= enoughEvidence);
  const isSlight = ({ group, arrayGroup }: Site): boolean =>
    [group, arrayGroup].every((node) =>
      [...(node?.children.values() ?? [])].every((site) => !site.group && !site.arrayGroup),
    );
  return (
    form.kind === 'record' &&
    children.size < growthCaps.fields / 2 &&
    [...children.values()].every((child) => isSlight(child) && child.objects.length < enoughEvidence)
  );
}

function hasLittleEvidence({ group, arrayGroup }: Site): boolean {
  if (group) return group.objects.size < enoughEvidence;
  return arrayGroup !== undefined && arrayGroup.arrays.length < enoughEvidence;
}

function formDecisions({ choice, children, freeKey }: Group): Decision[] {
  if (freeKey === undefined || !children.has(restName)) return choice.decisions;
  const fixed = [...children.keys()].filter((name) => name !== restName);
  const such = `far more keys than the others, such as ${quoted([freeKey])}`;
  const reason = `Most objects are a record, but some have ${such}, which look like data.`;
  return [inferred('dict', dictChoice(fixed), { confidence: 0.75, reason }, [dictChoice([]), choices.record])];
}

function decisionsOn({ group, sharing }: Site): Decision[] {
  return [...(group ? formDecisions(group) : []), ...(sharing ? [sharing] : [])];
}

function notesOn(site: Site): SlotNotes {
  const { group, arrayGroup, opaque } = site;
  const isUnion = group?.choice.form.kind === 'tagged' || group?.choice.form.kind === 'marked';
  return {
    objects: group && { decisions: decisionsOn(site), tagCandidates: group.choice.tagCandidates },
    arrays: arrayGroup && { decisions: arrayGroup.choice.decisions, tagCandidates: [] },
    opaque,
    variants: new Map(
      isUnion ? [...group.children].map(([branch, variant]) => [String(branch), decisionsOn(variant)]) : [],
    ),
  };
}

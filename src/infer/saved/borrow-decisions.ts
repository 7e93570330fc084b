// A plan that is read off saved counts comes with no reasons. It gets those of today's plan where the two agree,
// and a doubt where they do not.

import type { Plan, SlotPlan } from '../../profile/plan.js';
import type { Alternative, Decision } from '../analysis.js';
import { choices, dictChoice, inferred, markedChoice, taggedChoice } from '../choices.js';
import type { Planned } from '../plan/emit-plan.js';

export function withBorrowedNotes(plan: Plan, today: Planned): Planned {
  const counterparts = new Map<number, number | undefined>([[0, 0]]);
  const slots: Planned['slots'] = [];
  for (const [index, other] of counterparts) {
    const [own = {}, theirs] = [plan.slots[index], today.plan.slots[other ?? -1]];
    const notes: Planned['slots'][number] = today.slots[other ?? -1] ?? { variants: new Map() };
    const [objects, arrays] = [objectChoice(own, plan), arrayChoice(own)];
    slots[index] = {
      ...notes,
      ...(objects &&
        theirs &&
        objects.choice !== objectChoice(theirs, today.plan)?.choice && {
          objects: doubt('dict', objects, notes.objects?.decisions[0]),
          group: undefined,
        }),
      ...(arrays &&
        theirs &&
        arrays.choice !== arrayChoice(theirs)?.choice && {
          arrays: doubt('tuple', arrays, notes.arrays?.decisions[0]),
        }),
    };
    for (const [child, counterpart] of childrenOf(own, plan, theirs ?? {}, today.plan)) {
      if (!counterparts.has(child)) counterparts.set(child, counterpart);
    }
  }
  return { plan, slots, rivals: [], guessedDicts: new Map(), survey: today.survey };
}

function doubt(
  about: Decision['about'],
  counted: Alternative,
  guess: Decision | undefined,
): Planned['slots'][number]['objects'] {
  const reason = `The saved profile was counted so.${guess ? ` From the samples themselves the guess would be ${guess.choice}.` : ''}`;
  return { decisions: [inferred(about, counted, { confidence: 0.5, reason }, [])], tagCandidates: [] };
}

function objectChoice({ objects }: SlotPlan, { layouts }: Plan): Alternative | undefined {
  if (objects?.routing.kind === 'tagged') return taggedChoice(objects.routing.keys);
  if (objects?.routing.kind === 'marked') return markedChoice(objects.routing.markers);
  const layout = layouts[objects?.branches.get('') ?? -1];
  return layout && (layout.rest === undefined ? choices.record : dictChoice([...layout.fields.keys()].sort()));
}

const arrayChoice = ({ arrays }: SlotPlan): Alternative | undefined => arrays && choices[arrays.kind];

function* childrenOf(
  own: SlotPlan,
  plan: Plan,
  theirs: SlotPlan,
  today: Plan,
): Generator<[number, number | undefined]> {
  for (const [name, slot] of itemsOf(own)) yield [slot, itemsOf(theirs).get(name) ?? itemsOf(theirs).get('')];
  for (const [branch, index] of own.objects?.branches ?? []) {
    const layout = plan.layouts[index];
    const other = today.layouts[theirs.objects?.branches.get(branch) ?? theirs.objects?.branches.get('') ?? -1];
    for (const [key, slot] of layout?.fields ?? []) yield [slot, other?.fields.get(key) ?? other?.rest];
    if (layout?.rest !== undefined) yield [layout.rest, other?.rest];
  }
}

function itemsOf({ arrays }: SlotPlan): Map<string, number> {
  if (arrays?.kind === 'tuple') return new Map(arrays.positions.map((slot, index) => [String(index), slot]));
  return arrays?.kind === 'pair' ? arrays.branches : new Map(arrays ? [['', arrays.item]] : []);
}

// Lists, tuples and unions of pairs.

import { counted } from '../../model/numbers.js';
import { tagOfBranch } from '../../profile/branch.js';
import type { Id, SlotProfile } from '../../profile/profile.js';
import { advance, annotationAt, type Cursors } from '../cursors.js';
import { longestTuple } from '../plan/tuples.js';
import { pairStep } from '../steps.js';
import { anything, bareEdge, draftUnseen, slotEdge, slotOf, valueCount, withMisfits } from './draft-parts.js';
import { type Draft, type Edge, emptySlot, type Facts } from './node.js';

export function draftArrays(facts: Facts, id: Id, slot: SlotProfile, cursors: Cursors): Draft {
  const { arrays, kinds } = slot;
  if (!arrays || !kinds.array) return anything(slot, cursors, undefined);
  const common = { slot, cursors, decisions: facts.planned.slots[Number(id)]?.arrays?.decisions ?? [] };
  const { as } = annotationAt(cursors);
  if (arrays.kind === 'list') {
    const item = arrays.item ?? `${id} items`;
    const edge = slotEdge(facts, 'items', '[*]', { kind: 'items' }, item);
    if (!facts.profile.slots.has(item)) edge.draft = () => draftUnseen(emptySlot, advance(cursors, edge.step));
    const tooLong =
      as === 'tuple' ? [{ message: `a tuple has at most ${longestTuple} items`, at: kinds.array.first }] : [];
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

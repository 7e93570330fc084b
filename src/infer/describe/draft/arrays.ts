// Lists, tuples and unions of pairs.

import { advance, annotationAt, type Matchers } from '../../../guidance/matchers.js';
import { counted } from '../../../model/format-numbers.js';
import { tagOfBranch } from '../../../profile/branch-key.js';
import type { Id, SlotProfile } from '../../../profile/profile.js';
import { longestTuple } from '../../plan/forms/tuples.js';
import { pairStep } from '../../variant-steps.js';
import { type Draft, type DraftContext, type Edge, emptySlot } from '../node.js';
import { anything, bareEdge, draftWithoutValues, slotEdge, slotOf, valueCount, withUnrouted } from './common.js';

export function draftArrays(context: DraftContext, id: Id, slot: SlotProfile, matchers: Matchers): Draft {
  const { arrays, kinds } = slot;
  if (!arrays || !kinds.array) return anything(slot, matchers, undefined);
  const common = { slot, matchers, decisions: context.planned.slots[Number(id)]?.arrays?.decisions ?? [] };
  const { as } = annotationAt(matchers);
  if (arrays.kind === 'list') {
    const item = arrays.item ?? `${id} items`;
    const edge = slotEdge(context, 'items', '[*]', { kind: 'items' }, item);
    if (!context.profile.slots.has(item))
      edge.draft = () => draftWithoutValues(emptySlot, advance(matchers, edge.step));
    const tooLong =
      as === 'tuple' ? [{ message: `a tuple has at most ${longestTuple} items`, at: kinds.array.first }] : [];
    return { ...common, shape: { kind: 'list' }, edges: [edge], violations: tooLong };
  }
  if (arrays.kind === 'tuple') {
    if (arrays.unrouted)
      return withUnrouted(
        slot,
        matchers,
        arrays.unrouted,
        `this array does not have ${counted(arrays.positions.length, 'item')}`,
      );
    const edges = arrays.positions.map((position, index) =>
      slotEdge(context, 'position', `[${index}]`, { kind: 'index', index }, position),
    );
    return { ...common, shape: { kind: 'tuple' }, edges };
  }
  const uneven = [...arrays.branches.values()].find(
    ({ slot: payload, count }) => ![0, count].includes(valueCount(slotOf(context, payload))),
  );
  const unrouted = arrays.unrouted ?? uneven;
  if (unrouted) return withUnrouted(slot, matchers, unrouted, 'this array is not a tag and its payload');
  const total = kinds.array.count;
  const edges = [...arrays.branches].map(([branch, tally]): Edge => {
    const [step, tag] = [pairStep(branch), tagOfBranch(branch)];
    if (tally.slot === undefined || !context.profile.slots.has(tally.slot))
      return bareEdge(id, String(tag[0]), tally, total, matchers, 'array');
    return { ...slotEdge(context, 'variant', String(tag[0]), step, tally.slot, [tally.count, total]), tag };
  });
  return { ...common, shape: { kind: 'union', id: `pairs ${id}`, tagging: { kind: 'pair' } }, edges };
}

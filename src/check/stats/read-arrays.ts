import { isAbsent } from '../../model/model.js';
import { tagOfBranch } from '../../profile/branch-key.js';
import type { ArrayProfile, Tally } from '../../profile/profile.js';
import { longArray } from '../../scan/counters/array-counter.js';
import type { Expected } from '../paths/expected.js';
import { kindMisfit, lengthMisfit } from '../paths/mismatches.js';
import { type Collector, someOf, type Visit } from './collector.js';
import { whyUnsure } from './corpus-stats.js';
import { slotOfValue } from './slot-views.js';

type ExpectedArray = Extract<Expected, { kind: 'array' }>;

/** The arrays at a node that expects a list or a tuple. */
export function readArrays(collector: Collector, visit: Visit, expected: ExpectedArray, all: Tally): void {
  const { arrays } = visit.slot;
  const holder = visit.node.canonical;
  const uncounted = arrays ? arrays.unrouted : all;
  if (uncounted) collector.doubt(visit, whyUnsure.opaque, uncounted);
  if (!arrays) return;
  if (!expected.rest) readLengths(collector, visit, expected.members.size, arrays, all);
  if (arrays.kind === 'tuple') {
    for (const [index, id] of arrays.positions.entries()) collector.visit(holder.at(index), id);
  } else if (arrays.kind === 'pair') {
    for (const [name, branch] of arrays.branches) {
      const [tag = null] = tagOfBranch(name);
      if (!isAbsent(tag)) collector.queue.push({ ...visit, node: holder.at(0), slot: slotOfValue(tag, branch) });
      if (branch.slot !== undefined) collector.visit(holder.at(1), branch.slot);
    }
  } else if (arrays.item !== undefined) {
    // Of a tuple that was counted as a list, each position has all the items.
    const positions = expected.rest ? 1 : Math.min(arrays.lengths.max, expected.members.size + 1);
    for (let index = 0; index < positions; index++) collector.visit(holder.at(index), arrays.item);
  }
}

function readLengths(collector: Collector, visit: Visit, size: number, arrays: ArrayProfile, all: Tally): void {
  const { min, max } = arrays.lengths;
  for (const [length, count] of min === max ? [[min, all.count] as const] : arrays.byLength) {
    const tally = someOf(all, count);
    if (min < max && length === longArray) collector.doubt(visit, whyUnsure.lengths, tally);
    else if (length !== size) collector.note(visit.node, 'misfits', lengthMisfit(length, size), tally, visit.origin);
  }
}

/** The arrays at a dict that may be written `[]`. */
export function readEmptyAsList(collector: Collector, visit: Visit, all: Tally): void {
  const { node, slot, origin } = visit;
  const filled = all.count - (slot.arrays?.byLength.get(0) ?? 0);
  if (!slot.arrays) collector.doubt(visit, whyUnsure.opaque, all);
  else if (filled > 0) collector.note(node, 'misfits', kindMisfit(node.expected, 'array'), someOf(all, filled), origin);
  collector.leaveInside({ arrays: slot.arrays });
}

import type { Kind, Tally } from '../../profile/profile.js';
import { caseLabel, dependsOnValue, hasKind, kindMisfit, takesKind } from '../paths/mismatches.js';
import { kindOf, type ScalarValue, scalarOf } from '../values/value.js';
import { type Collector, someOf, type Visit } from './collector.js';
import { type Occurrences, whyUnsure } from './corpus-stats.js';
import { listValues } from './slot-views.js';

/** The scalars of one kind, at a node that is no union. */
export function readScalars(collector: Collector, visit: Visit, kind: Kind, tally: Tally): void {
  const { node, slot, origin } = visit;
  const { expected } = node;
  if (!dependsOnValue(expected, kind)) {
    if (!takesKind(expected, kind)) collector.note(node, 'misfits', kindMisfit(expected, kind), tally, origin);
    return;
  }
  const { listed, unlisted } = listValues(slot, kind, expected.kind === 'enum' ? expected.values : []);
  for (const [value, each] of listed) readScalar(collector, visit, value, each);
  if (!unlisted) return;
  if (expected.kind === 'enum') collector.doubt(visit, whyUnsure.unlisted, unlisted);
  else if (collector.isSaved && ![slot.numbers?.min, slot.numbers?.max].every(Number.isInteger))
    collector.note(node, 'misfits', kindMisfit(expected, kind), someOf(tally, unlisted.count), origin);
  else collector.doubt(visit, whyUnsure.fraction, unlisted);
}

export function readScalar(
  collector: Collector,
  { node, origin }: Visit,
  value: ScalarValue,
  tally: Occurrences,
): void {
  const { expected } = node;
  if (!hasKind(expected, value)) collector.note(node, 'misfits', kindMisfit(expected, kindOf(value)), tally, origin);
  else if (expected.kind === 'enum' && (value !== null || expected.values.has(null))) {
    const scalar = scalarOf(value) ?? null;
    const label = caseLabel(expected.values, value);
    if (expected.values.has(scalar)) collector.at(node).declaredCases.set(label, scalar);
    collector.note(node, 'cases', label, tally, origin);
  }
}

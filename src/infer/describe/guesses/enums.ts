// Which places have one set of strings, and are judged together.

import type { Annotation } from '../../../guidance/guidance.js';
import { annotationAt, type Matcher, sameAsTargets } from '../../../guidance/matchers.js';
import { entry, shareOf, sum } from '../../../model/collections.js';
import type { Id, Profile, ValueTable } from '../../../profile/profile.js';
import { isComplete, mergeValueTables } from '../../../profile/value-table.js';
import type { Decision } from '../../analysis.js';
import { choices, guided } from '../../choices.js';
import { type GuidanceMatches, matchersAt } from '../match-guidance.js';
import { guessEnum, mostCases, referentsIn } from './enum-clues.js';

/** The strings of the places that are judged together. */
type StringGroup = { slots: Id[]; key: string | undefined; values: ValueTable; total: number; annotation: Annotation };

export type JudgedStrings = StringGroup & { isEnum: boolean; decision: Decision };

/** By slot. `keys` lists the slots in reading order, each with the nearest key above it. */
export function judgeStrings(
  profile: Profile,
  keys: Map<Id, string | undefined>,
  matches: GuidanceMatches,
  secrets: Set<Id>,
): Map<Id, JudgedStrings> {
  const groups: StringGroup[] = [];
  const byKey = new Map<string | undefined, StringGroup[]>();
  const byTarget = new Map<Matcher, StringGroup>();
  const tables = [...keys].flatMap(([id, key]) => {
    const values = profile.slots.get(id)?.strings?.values;
    return values ? [{ id, key, values }] : [];
  });
  // The fullest first, so that a place with one value cannot tie two different sets together.
  for (const { id, key, values } of tables.sort((a, b) => b.values.entries.size - a.values.entries.size)) {
    const matchers = matchersAt(matches, id, 'String');
    const annotation = annotationAt(matchers);
    const targets = sameAsTargets(matchers);
    const total = profile.slots.get(id)?.kinds.string?.count ?? 0;
    const own: StringGroup = { slots: [id], key, values, total, annotation };
    const sameKey = entry(byKey, key, () => []);
    const group =
      targets.flatMap((target) => byTarget.get(target) ?? [])[0] ??
      (annotation.sameAs === undefined ? sameKey.find((other) => goTogether(own, other)) : undefined);
    if (group) {
      group.slots.push(id);
      group.total += total;
      group.values = mergeValueTables(group.values, values);
      group.annotation = { ...annotation, ...group.annotation };
    } else {
      groups.push(own);
      if (key !== undefined && values.entries.size <= mostCases) sameKey.push(own);
    }
    for (const target of targets) byTarget.set(target, group ?? own);
  }
  const referents = referentsIn(profile, groups);
  const judged = groups.map((group) =>
    judge(
      group,
      guessEnum(
        group,
        profile.samples,
        referents,
        group.slots.some((slot) => secrets.has(slot)),
      ),
    ),
  );
  return new Map(judged.flatMap((group) => group.slots.map((slot) => [slot, group])));
}

/** One key and mostly the same values. Values alone never make two enums one. */
function goTogether(a: StringGroup, b: StringGroup): boolean {
  const isOwn = ({ annotation: { apart, as, distinct } }: StringGroup): boolean =>
    apart === true || distinct === true || (as !== undefined && as !== 'enum');
  if (isOwn(a) || isOwn(b) || a.values.entries.size > mostCases) return false;
  const [fewer, more] = a.values.entries.size <= b.values.entries.size ? [a, b] : [b, a];
  const overlaps = shareOf([...fewer.values.entries.keys()], (value) => more.values.entries.has(value)) >= 0.66;
  return overlaps && !(surelyLacks(a.values, b.values) && surelyLacks(b.values, a.values));
}

/** Whether `other` has a value so often that `table` would have it too, were they drawn from one set. */
function surelyLacks(table: ValueTable, other: ValueTable): boolean {
  const total = ({ entries }: ValueTable): number => sum([...entries.values()].map(({ count }) => count));
  const scale = total(table) / total(other);
  return [...other.entries].some(
    ([value, { count }]) => !table.entries.has(value) && Math.min(count, count * scale) >= 4,
  );
}

function judge(group: StringGroup, guess: Decision): JudgedStrings {
  const { as } = group.annotation;
  if (as === 'enum' && isComplete(group.values))
    return { ...group, isEnum: true, decision: guided('enum', choices.enum, guess) };
  if (as === 'string' || group.annotation.distinct)
    return { ...group, isEnum: false, decision: guided('enum', choices.string, guess) };
  return { ...group, isEnum: guess.accept.as === 'enum', decision: guess };
}

// Enum or string, and which places have one enum.

import type { Annotation } from '../../../guidance/guidance.js';
import { annotationAt, type Matcher, sameAsTargets } from '../../../guidance/matchers.js';
import { entry, shareOf, sum } from '../../../model/collections.js';
import { clamp, counted, figure, percent } from '../../../model/numbers.js';
import type { Id, Profile, ValueTable, ValueTally } from '../../../profile/profile.js';
import { distinctCount, isComplete, mergeValueTables } from '../../../profile/value-table.js';
import type { Decision } from '../../analysis.js';
import { type Clue, partOf, quoted, weigh } from '../../clues.js';
import { choices, guided, inferred } from '../../decisions.js';
import { keyPrior } from '../../priors.js';
import { dataLikeness, strayShare } from '../../text-style.js';
import { formatOf } from '../draft/formats.js';
import { type GuidanceMatches, matchersAt } from '../match-guidance.js';

/** The strings of the places that are judged together. */
type StringGroup = { slots: Id[]; key: string | undefined; values: ValueTable; annotation: Annotation };

export type JudgedStrings = StringGroup & { isEnum: boolean; decision: Decision };

const mostCases = 100;

/** By slot. `keys` lists the slots in reading order, each with the nearest key above it. */
export function judgeStrings(
  profile: Profile,
  keys: Map<Id, string | undefined>,
  matches: GuidanceMatches,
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
    const own: StringGroup = { slots: [id], key, values, annotation };
    const sameKey = entry(byKey, key, () => []);
    const group =
      targets.flatMap((target) => byTarget.get(target) ?? [])[0] ??
      (annotation.sameAs === undefined ? sameKey.find((other) => goTogether(own, other)) : undefined);
    if (group) {
      group.slots.push(id);
      group.values = mergeValueTables(group.values, values);
      group.annotation = { ...annotation, ...group.annotation };
    } else {
      groups.push(own);
      if (key !== undefined && values.entries.size <= mostCases) sameKey.push(own);
    }
    for (const target of targets) byTarget.set(target, group ?? own);
  }
  const judged = groups.map((group) => judge(group, profile.samples));
  return new Map(judged.flatMap((group) => group.slots.map((slot) => [slot, group])));
}

/** One key and mostly the same values. Values alone never make two enums one. */
function goTogether(a: StringGroup, b: StringGroup): boolean {
  const isOwn = ({ annotation: { apart, as, distinct } }: StringGroup): boolean =>
    apart === true || distinct === true || (as !== undefined && as !== 'enum');
  if (isOwn(a) || isOwn(b) || a.values.entries.size > mostCases) return false;
  const [fewer, more] = a.values.entries.size <= b.values.entries.size ? [a, b] : [b, a];
  return shareOf([...fewer.values.entries.keys()], (value) => more.values.entries.has(value)) >= 0.66;
}

function judge(group: StringGroup, samples: number): JudgedStrings {
  const guess = guessEnum(group, samples);
  const { as } = group.annotation;
  if (as === 'enum' && isComplete(group.values))
    return { ...group, isEnum: true, decision: guided('enum', choices.enum, guess) };
  if (as === 'string' || group.annotation.distinct)
    return { ...group, isEnum: false, decision: guided('enum', choices.string, guess) };
  return { ...group, isEnum: guess.accept.as === 'enum', decision: guess };
}

function guessEnum({ key, values }: StringGroup, samples: number): Decision {
  const distinct = distinctCount(values);
  const surely = (reason: string, offersEnum: boolean): Decision =>
    inferred('enum', choices.string, { confidence: 0.99, reason }, offersEnum ? [choices.enum, choices.openEnum] : []);
  const different = `${values.overflowed ? 'about ' : ''}${counted(distinct, 'distinct value')}`;
  if (distinct > mostCases) return surely(`There are ${different}.`, true);
  if (!isComplete(values)) return surely(`Among ${different} some are long text.`, false);
  const format = formatOf(values);
  if (format)
    return surely(
      `Every value has the format ${format}, and there ${distinct === 1 ? 'is' : 'are'} ${different}.`,
      true,
    );
  if (distinct === 1) return surely('One value alone does not show what the others could be.', true);

  const verdict = weigh(
    [...closureClues([...values.entries.values()], samples), ...wordClues(key, [...values.entries.keys()])],
    `the ${different} leave it open whether there are more`,
  );
  return verdict.holds
    ? inferred('enum', choices.enum, verdict, [choices.string, choices.openEnum])
    : inferred('enum', choices.string, verdict, [choices.enum, choices.openEnum]);
}

/** Whether the set of values has stopped growing. */
function closureClues(tallies: ValueTally[], samples: number): Clue[] {
  const total = sum(tallies.map(({ count }) => count));
  const seen = (times: number): number => tallies.filter(({ count }) => count === times).length;
  const once = seen(1);
  // With many samples, a value that only one of them has is as new as one seen once.
  const inOneSample = samples < 20 ? once : tallies.filter((tally) => tally.samples === 1).length;
  const values = counted(tallies.length, 'value');
  // The share of values seen once estimates the chance that the next is new. A value seen twice may be a mere copy.
  const closure = clamp(-Math.log2((once + seen(2) / 2 + 0.5) / total) - 3.3, -4, 3);
  return [
    // A toss-up goes to the string, which no later value can break.
    { weight: -0.9 },
    {
      weight: closure,
      says: `${values} make up ${closure > 0 ? `${counted(total, 'string')}, with ${once === 0 ? 'none' : figure(once)} seen only once` : `only ${counted(total, 'string')}`}`,
    },
    {
      weight: (-2.5 * (once + inOneSample)) / tallies.length,
      says: `${partOf(inOneSample, tallies.length, 'value', 'occur')} ${samples < 20 ? 'only once' : 'in one sample only'}`,
    },
    { weight: -Math.max(0, tallies.length - 16) / 12, says: `${values} are many for an enum` },
  ];
}

function wordClues(key: string | undefined, values: string[]): Clue[] {
  const isText = (value: string): boolean =>
    /[\p{L}\d]/u.test(value) &&
    (value.length > 48 || dataLikeness(value) > 0.8 || / .* .* |\.\w+\.|[[({,]/.test(value));
  const text = shareOf(values, isText);
  const numbered = shareOf(values, (value) => /\d{2}|^\d|\d$/.test(value));
  const spaced = shareOf(values, (value) => value === '' || value.includes(' '));
  const prior = key === undefined ? undefined : keyPrior(key);
  const name = quoted([key ?? '']);
  return [
    { weight: -7 * text, says: `${percent(text)} of the values look like data or text` },
    { weight: -2.5 * numbered, says: `${percent(numbered)} of the values are numbered` },
    { weight: -2 * spaced, says: `${percent(spaced)} of the values are empty or have a space` },
    {
      weight: -4 * strayShare(values),
      says: 'the values are written in different styles',
    },
    prior === 'closed'
      ? { weight: 2, says: `${name} usually names a closed set` }
      : { weight: prior === 'open' ? -4 : 0, says: `${name} seldom names a closed set` },
  ];
}

// Enum or string, and which places have one enum.

import type { Annotation } from '../../guidance/guidance.js';
import { entry, shareOf, sum } from '../../model/collections.js';
import { clamp, counted, figure, percent } from '../../model/numbers.js';
import type { Id, Profile, ValueTable, ValueTally } from '../../profile/profile.js';
import { distinctCount, isComplete, mergeValueTables } from '../../profile/value-table.js';
import type { Decision } from '../analysis.js';
import { type Clue, partOf, quoted, weigh } from '../clues.js';
import { annotationAt, type Cursor, twinMarks } from '../cursors.js';
import { choices, guided, inferred } from '../decisions.js';
import { keyPrior } from '../priors.js';
import { dataLikeness, strayShare } from '../spelling.js';
import { formatOf } from './formats.js';
import { cursorsAt, type Reach } from './reach.js';

/** The strings of the places that are judged together. */
type Pool = { slots: Id[]; key: string | undefined; values: ValueTable; annotation: Annotation };

export type Judged = Pool & { isEnum: boolean; decision: Decision };

const mostCases = 100;

/** By slot. `keys` lists the slots in reading order, each with the nearest key above it. */
export function judgeStrings(profile: Profile, keys: Map<Id, string | undefined>, reach: Reach): Map<Id, Judged> {
  const pools: Pool[] = [];
  const byKey = new Map<string | undefined, Pool[]>();
  const byMark = new Map<Cursor, Pool>();
  const tables = [...keys].flatMap(([id, key]) => {
    const values = profile.slots.get(id)?.strings?.values;
    return values ? [{ id, key, values }] : [];
  });
  // The fullest first, so that a place with one value cannot tie two different sets together.
  for (const { id, key, values } of tables.sort((a, b) => b.values.entries.size - a.values.entries.size)) {
    const cursors = cursorsAt(reach, id, 'String');
    const annotation = annotationAt(cursors);
    const marks = twinMarks(cursors);
    const own: Pool = { slots: [id], key, values, annotation };
    const namesakes = entry(byKey, key, () => []);
    const pool =
      marks.flatMap((mark) => byMark.get(mark) ?? [])[0] ??
      (annotation.sameAs === undefined ? namesakes.find((other) => goTogether(own, other)) : undefined);
    if (pool) {
      pool.slots.push(id);
      pool.values = mergeValueTables(pool.values, values);
      pool.annotation = { ...annotation, ...pool.annotation };
    } else {
      pools.push(own);
      if (key !== undefined && values.entries.size <= mostCases) namesakes.push(own);
    }
    for (const mark of marks) byMark.set(mark, pool ?? own);
  }
  const judged = pools.map((pool) => judge(pool, profile.samples));
  return new Map(judged.flatMap((pool) => pool.slots.map((slot) => [slot, pool])));
}

/** One key and mostly the same values. Values alone never make two enums one. */
function goTogether(a: Pool, b: Pool): boolean {
  const isOwn = ({ annotation: { apart, as } }: Pool): boolean => apart === true || (as !== undefined && as !== 'enum');
  if (isOwn(a) || isOwn(b) || a.values.entries.size > mostCases) return false;
  const [fewer, more] = a.values.entries.size <= b.values.entries.size ? [a, b] : [b, a];
  return shareOf([...fewer.values.entries.keys()], (value) => more.values.entries.has(value)) >= 0.66;
}

function judge(pool: Pool, samples: number): Judged {
  const guess = guessEnum(pool, samples);
  const { as } = pool.annotation;
  if (as === 'enum' && isComplete(pool.values))
    return { ...pool, isEnum: true, decision: guided('enum', choices.enum, guess) };
  if (as === 'string') return { ...pool, isEnum: false, decision: guided('enum', choices.string, guess) };
  return { ...pool, isEnum: guess.accept.as === 'enum', decision: guess };
}

function guessEnum({ key, values }: Pool, samples: number): Decision {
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
  // The share of values seen once estimates the chance that the next is new. A second sighting may be a mere copy.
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

// Enum or string: is the set of values closed, and have the samples shown all of it?

import { entry, shareOf, sum } from '../../../model/collections.js';
import { clamp, counted, figure, percent } from '../../../model/format-numbers.js';
import type { Profile, ValueTable, ValueTally } from '../../../profile/profile.js';
import { distinctCount, isComplete } from '../../../profile/value-table.js';
import type { Decision } from '../../analysis.js';
import { choices, inferred } from '../../choices.js';
import type { Clue } from '../../clues.js';
import { asClause, inTwoPieces, partOf, quoted, weigh } from '../../clues.js';
import { caseLikeness, isOpenEnded, keyPrior } from '../../priors.js';
import { looksSecret } from '../../secrets.js';
import { dataLikeness, strayShare } from '../../text-style.js';
import { formatOf } from '../draft/formats.js';

export const mostCases = 100;
/** Fewer strings than this can all differ and be of a closed set. */
const neverRepeating = 24;

type Strings = { key: string | undefined; values: ValueTable; total: number };

/** For each text, the tables that have it and in which it names a thing: the keys of a dict, or strings such as ids. */
export type Referents = Map<string, ValueTable[]>;

export function referentsIn({ layouts }: Profile, groups: Strings[]): Referents {
  const identify = ({ key, values: { entries } }: Strings): boolean =>
    key !== undefined &&
    isOpenEnded(key) &&
    shareOf([...entries.values()], ({ count, samples }) => count === samples) > 0.5;
  const dictKeys = [...layouts.values()].flatMap(({ rest }) => rest?.keys ?? []);
  const referents: Referents = new Map();
  for (const table of [...dictKeys, ...groups.filter(identify).map(({ values }) => values)]) {
    for (const text of table.entries.keys()) entry(referents, text, () => []).push(table);
  }
  return referents;
}

export function guessEnum(
  { key, values, total }: Strings,
  samples: number,
  referents: Referents,
  isSecret: boolean,
): Decision {
  const distinct = distinctCount(values, total);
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
  const tallies = [...values.entries.values()];
  if (distinct >= neverRepeating && tallies.every(({ count }) => count === 1))
    return surely(`No two of the ${counted(distinct, 'string')} are the same.`, true);
  const texts = [...values.entries.keys()];
  if (isSecret || texts.some(looksSecret))
    return surely('The values may be secrets, which only guidance can put into code.', true);

  const referring = shareOf(texts, (text) => referents.get(text)?.some((table) => table !== values) ?? false);
  const clues = [
    ...closureClues(tallies, samples),
    ...wordClues(key, texts),
    {
      name: 'references',
      measure: -2 * referring,
      says: `${percent(referring)} of the values are keys or names elsewhere`,
    },
  ];
  const verdict = weigh('enum', clues, `the ${different} leave it open whether there are more`);
  const asString = [choices.enum, choices.openEnum];
  if (!verdict.holds) return inferred('enum', choices.string, verdict, asString);
  // One sample may repeat a value that no other has.
  const own = samples < 3 ? 0 : tallies.filter((tally) => tally.samples === 1).length / samples;
  const fresh = Math.max(chanceOfNew(tallies), Math.min(0.9, own));
  if (fresh <= mostlyKnown) return inferred('enum', choices.enum, verdict, [choices.string, choices.openEnum]);
  // An enum would turn away the next sample too often, and a string can turn away none.
  const reason = `It may be a closed set, as ${asClause(verdict.reason)} But the chance of a new value next is about ${percent(fresh)}.`;
  return inferred('enum', choices.string, { ...verdict, confidence: 0.5, reason }, asString.toReversed());
}

const mostlyKnown = 0.2;

/** The share of values seen once estimates it. A value seen twice may be a mere copy. */
function chanceOfNew(tallies: ValueTally[]): number {
  const seen = (times: number): number => tallies.filter(({ count }) => count === times).length;
  return Math.min(0.9, (seen(1) + seen(2) / 2 + 0.5) / sum(tallies.map(({ count }) => count)));
}

/** Whether the set of values has stopped growing. */
function closureClues(tallies: ValueTally[], samples: number): Clue[] {
  const total = sum(tallies.map(({ count }) => count));
  const once = tallies.filter(({ count }) => count === 1).length;
  const inOneSample = samples < 3 ? once : tallies.filter((tally) => tally.samples === 1).length;
  const values = counted(tallies.length, 'value');
  const closure = clamp(-Math.log2(chanceOfNew(tallies)) - 2.5, -4, 6);
  const strings = counted(total, 'string');
  return [
    { name: 'base', measure: -1 },
    ...inTwoPieces(
      {
        name: 'wellRepeated',
        measure: Math.max(0, closure),
        says: `${values} make up ${strings}, with ${once === 0 ? 'none' : figure(once)} seen only once`,
      },
      2,
    ),
    { name: 'fewRepeats', measure: Math.min(0, closure), says: `${values} make up only ${strings}` },
    {
      name: 'seenOnce',
      measure: (-2 * once) / tallies.length,
      says: `${partOf(once, tallies.length, 'value', 'occur')} only once`,
    },
    {
      name: 'inOneSample',
      measure: (-2 * inOneSample) / tallies.length,
      says: `${partOf(inOneSample, tallies.length, 'value', 'occur')} ${samples < 3 ? 'only once' : 'in one sample only'}`,
    },
    {
      name: 'fewSamples',
      measure: samples < 3 ? -0.5 : 0,
      says: `${counted(samples, 'sample')} cannot show that the set is closed`,
    },
    { name: 'manyValues', measure: -Math.max(0, tallies.length - 16) / 12, says: `${values} are many for an enum` },
  ];
}

function wordClues(key: string | undefined, values: string[]): Clue[] {
  const isText = (value: string): boolean =>
    /[\p{L}\d]/u.test(value) &&
    (value.length > 48 || dataLikeness(value) > 0.8 || / .* .* |\.\w+\.|[[({,]/.test(value));
  const text = shareOf(values, isText);
  const numbered = shareOf(values, (value) => /\d{2}|^\d|\d$/.test(value));
  const dotted = shareOf(values, (value) => /\w\.\w/.test(value));
  const spaced = shareOf(values, (value) => value === '' || value.includes(' '));
  const [name, prior, usual] = [quoted([key ?? '']), keyPrior('enum', key), caseLikeness(values) - 0.5];
  return [
    { name: 'text', measure: -7 * text, says: `${percent(text)} of the values look like data or text` },
    { name: 'numbered', measure: -2.5 * numbered, says: `${percent(numbered)} of the values are numbered` },
    { name: 'dotted', measure: -2 * dotted, says: `${percent(dotted)} of the values are dotted names` },
    { name: 'spaced', measure: -2 * spaced, says: `${percent(spaced)} of the values are empty or have a space` },
    { name: 'mixedStyles', measure: -4 * strayShare(values), says: 'the values are written in different styles' },
    { name: 'closedWord', measure: Math.max(0, prior), says: `${name} often holds a closed set in published schemas` },
    { name: 'openWord', measure: Math.min(0, prior), says: `${name} seldom holds a closed set in published schemas` },
    {
      name: 'caseWords',
      measure: 3 * usual,
      says: `the values are words that enums ${usual > 0 ? 'often' : 'seldom'} have`,
    },
  ];
}

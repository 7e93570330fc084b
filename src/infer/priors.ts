// What words usually mean, as learned from the schemas of many publishers. Only secrets and names have word lists besides.
// docs/inference.md has the method and the credit, and bench/learn makes the figures.

import { entry, shareOf, sum } from '../model/collections.js';
import { singular } from '../model/plurals.js';
import { wordsOf } from '../model/words.js';
import learned from './learned/words.json' with { type: 'json' };

type Table = keyof typeof learned;

const tables = new Map<Table, Map<string, number>>();

function figuresOf(table: Table): Map<string, number> {
  return entry(tables, table, () => {
    const groups = Object.entries(learned[table]);
    return new Map(groups.flatMap(([figure, words]) => words.split(' ').map((word) => [word, Number(figure)])));
  });
}

/** The planner asks about the same few keys again and again. */
function remembered<Answer>(answerFor: (text: string) => Answer): (text: string) => Answer {
  const answers = new Map<string, Answer>();
  return (text) => {
    if (answers.size > 20_000) answers.clear();
    return answers.get(text) ?? entry(answers, text, () => answerFor(text));
  };
}

const wordsIn = remembered((text) => wordsOf(text));

export const lastWord = remembered((key) => wordsIn(key).at(-1) ?? '');

export const lastNoun = remembered((key) => singular(lastWord(key)));

/**
 * In log-odds: how much likelier than usual it is that the key holds a dict, holds a closed set, or is required.
 * It is 3 for `headers` and a dict, and 0 for a word that too few publishers use.
 */
export function keyPrior(question: 'dict' | 'enum' | 'required', key: string | undefined): number {
  if (key === undefined) return 0;
  const figures = figuresOf(question);
  const word = lastWord(key);
  const [alone, ending] = [figures.get(word), figures.get(`-${word}`)];
  return (wordsIn(key).length > 1 ? (ending ?? alone) : (alone ?? ending)) ?? figureOfCompound(word, figures);
}

/** A strange word such as `buildargs` may be several run together. */
function figureOfCompound(word: string, figures: Map<string, number>): number {
  for (let at = 3; at <= word.length - 4 && familiarity(word) === 0; at++) {
    const figure = figures.get(`-${word.slice(at)}`);
    if (figure !== undefined) return figure;
  }
  return 0;
}

/** Whether the key seldom holds a closed set, as `name` and `url`. */
export const isOpenEnded = (key: string): boolean => keyPrior('enum', key) <= -2;

/** From 0 to 1: how usual the key is as the name of a tag. One that often holds a closed set is a little so. */
export const tagLikeness = remembered((key): number => {
  if (figuresOf('tag').has(lastWord(key))) return wordsIn(key).length === 1 ? 1 : 0.6;
  return keyPrior('enum', key) >= 1 ? 0.3 : 0;
});

/** The logarithm of how many publishers have the key's rarest word in the name of a field: 6.5 for `id`, and 0 for none. */
export const familiarity = remembered((key) =>
  Math.min(...wordsIn(key).map((word) => figuresOf('field').get(word) ?? 0)),
);

/** From 0 to 1: how usual the words of these strings are in the cases of enums. */
export function caseLikeness(values: string[]): number {
  const likeness = (value: string): number =>
    shareOf(wordsIn(value), (word) => figuresOf('case').has(word)) / 2 +
    Math.min(...wordsIn(value).map((word) => figuresOf('case').get(word) ?? 0), 4) / 8;
  return sum(values.map(likeness)) / (values.length || 1);
}

export function isPlural(key: string): boolean {
  return lastWord(key) !== '' && lastNoun(key) !== lastWord(key);
}

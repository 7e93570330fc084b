// What the words of a name say, and what several names have in common.
import { best, tally } from '../../../model/collections.js';
import { singular } from '../../../model/plurals.js';

// Words that languages keep for their own types, and words that say little without their owner.
const reservedWords = new Set(
  (
    'type value data result error list string maybe option object array map set dict int float bool boolean number ' +
    'date time any self decoder encoder json default text either record'
  ).split(' '),
);
const vagueWords = new Set(
  'kind state status mode payload content contents item entry info options config details level method format properties child'.split(
    ' ',
  ),
);

export function isReserved(words: string[]): boolean {
  return /^\d/.test(words[0] ?? '') || (words.length === 1 && reservedWords.has(words[0] ?? ''));
}

export function isGeneric(words: string[]): boolean {
  return isReserved(words) || (words.length === 1 && vagueWords.has(words[0] ?? ''));
}

/** Fit to be part of a name, but not to be all of it: `ChangeFrom`, `ParameterIn`. */
export function needsOwner(words: string[]): boolean {
  return isGeneric(words) || (words.length === 1 && /^(from|to|in|of|by|for|name|body)$/.test(words[0] ?? ''));
}

/** False for a name such as `CItem` or `DataFirst`, of which no word says what the thing is. */
export function isTelling(words: string[]): boolean {
  return words.some((word) => word.length > 2 && !needsOwner([word]) && !ordinals.includes(word));
}

export const ordinals = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth', 'seventh', 'eighth'];

/** A word that any member of a collection could go by. */
export const isFiller = (word: string): boolean => /^(child|item|entry|node)$/.test(word);

export function singularWords(words: string[]): string[] {
  return [...words.slice(0, -1), singular(words.at(-1) ?? '')];
}

/** `shapes` holds a shape, `errorList` an error, and `content` a content entry. */
export function elementWords(words: string[], otherwise: string): string[] {
  const by = words.indexOf('by');
  const isContainer = words.length > 1 && /^(list|array|set|map|dict)$/.test(words.at(-1) ?? '');
  const held = by > 0 ? words.slice(0, by) : isContainer ? words.slice(0, -1) : words;
  const one = singularWords(held);
  return one.join() !== words.join() || /^(item|entry)$/.test(words.at(-1) ?? '') ? one : [...words, otherwise];
}

export function commonEnding(all: string[][]): string[] {
  const [first = []] = all;
  const differing = first.findLastIndex((word, index) => all.some((words) => words.at(index - first.length) !== word));
  return first.slice(differing + 1);
}

/** The word that most places end in, as `billingAddress` and `shippingAddress` do; else the commonest name. */
export function sharedWords(all: string[][], weights: number[]): string[] {
  const names = tally(all.map((words) => words.join(' ')));
  const endings = new Map<string, number>();
  for (const [index, words] of all.entries())
    endings.set(words.at(-1) ?? '', (endings.get(words.at(-1) ?? '') ?? 0) + (weights[index] ?? 1));
  const telling = (word: string): number =>
    isGeneric([word]) || word.length < 3 ? 0.4 : /ing$|ed$/.test(word) ? 0.7 : 1;
  const ending = best(endings, ([word, count]) => count * telling(word))?.[0] ?? 'value';
  const alike = [...names.keys()].map((name) => name.split(' ')).filter((words) => words.at(-1) === ending);
  const [first = [ending]] = alike;
  const shared = commonEnding(alike);
  return alike.length > 1 && (isGeneric(shared) || /^(of|by|to|for)$/.test(shared[0] ?? '')) ? first : shared;
}

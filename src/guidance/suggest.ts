import { nearestWord } from '../problem/nearest-word.js';

/** What to say of a word that is none of the known ones: the one it resembles, or else all of them. */
export function suggest(word: string, known: readonly string[]): string {
  const nearest = nearestWord(word, known, Math.max(word.length > 3 ? 2 : 1, word.length / 3));
  return nearest === undefined ? `The choices are: ${known.join(', ')}.` : `Did you mean "${nearest}"?`;
}

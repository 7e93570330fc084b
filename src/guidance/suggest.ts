import { closest, distance } from 'fastest-levenshtein';

/** What to say of a word that is none of the known ones: the one it resembles, or else all of them. */
export function suggest(word: string, known: readonly string[]): string {
  const lowered = known.map((each) => each.toLowerCase());
  const nearest = closest(word.toLowerCase(), lowered);
  if (distance(word.toLowerCase(), nearest) <= Math.max(word.length > 3 ? 2 : 1, word.length / 3)) {
    return `Did you mean "${known[lowered.indexOf(nearest)]}"?`;
  }
  return `The choices are: ${known.join(', ')}.`;
}

import { distance } from 'fastest-levenshtein';

/** The first of the known words that `word` is most like, case aside, unless it is more than `slips` edits away. */
export function nearestWord(word: string, known: Iterable<string>, slips: number): string | undefined {
  const away = (other: string): number => distance(word.toLowerCase(), other.toLowerCase());
  return [...known].filter((other) => away(other) <= slips).sort((a, b) => away(a) - away(b))[0];
}

/** "Did you mean …?", if one of the known words is a few slips away. */
export function didYouMean(word: string, known: Iterable<string>): string | undefined {
  const nearest = nearestWord(word, known, Math.max(word.length > 3 ? 2 : 1, word.length / 3));
  return nearest === undefined ? undefined : `Did you mean "${nearest}"?`;
}

/** What to say of a word that is none of a few known ones: the one it resembles, or else all of them. */
export function suggest(word: string, known: readonly string[]): string {
  return didYouMean(word, known) ?? `The choices are: ${known.join(', ')}.`;
}

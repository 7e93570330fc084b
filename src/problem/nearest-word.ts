import { distance } from 'fastest-levenshtein';

/** The first of the known words that `word` is most like, case aside, unless it is more than `slips` edits away. */
export function nearestWord(word: string, known: Iterable<string>, slips: number): string | undefined {
  const away = (other: string): number => distance(word.toLowerCase(), other.toLowerCase());
  return [...known].filter((other) => away(other) <= slips).sort((a, b) => away(a) - away(b))[0];
}

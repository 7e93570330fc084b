// English plurals, for words as keys have them: `pluralize` alone makes a `Cooky` and a `Cach`, and knows no acronyms.
import pluralize from 'pluralize';

/** Patterns and their replacements. The first that matches decides. */
const exceptions: [RegExp, string][] = [
  [/^(id|ip|op|vm|db|ui|uri|sku|v?[cgt]pu|(?:sub)?menu|taxi)s$/, '$1'],
  // Most words in -ics name a subject, as `analytics` does. These are counted.
  [/^((?:sub)?topic|metric|diagnostic|characteristic|heuristic|mnemonic|rubric|epic|comic|clinic|pic)s$/, '$1'],
  [/(cookie|calorie|selfie|hoodie|smoothie|brownie|rookie|^die|cache|niche|tranche|quiche)s$/, '$1'],
  [/^(abuse|excuse|fuse|misuse|reuse)s$/, '$1'],
  [/^(bias|canvas|lens)(?:es)?$/, '$1'],
  [/^(ax)es$/, '$1is'],
  // These are no plurals, and nobody calls a type `Datum`.
  [/(data|media|meta|ics|[^aeiou]us|ss|[sx]is|^[a-z]{0,2}s|^https|^cors)$/, '$1'],
];

/** How a plural can end. Any other word is spared the hundred patterns of `pluralize`. */
const pluralEnding = /(?:[sia]|ae|en|im|ice|ple|eaux|eet|eeth|eese|sby)$/;

/** The singular of one lower-case word, or the word itself if it is no plural. */
export function singular(word: string): string {
  if (!pluralEnding.test(word)) return word;
  const exception = exceptions.find(([pattern]) => pattern.test(word));
  return exception ? word.replace(...exception) : pluralize.singular(word);
}

/** The plural of one word, in its own letter case. */
export function plural(word: string): string {
  return pluralize.plural(word);
}

// Keys such as `endpointdiscovery` and `authtype`, whose words are run together.
import { wordsOf } from '../../../model/words.js';

/** Nouns that end many compounds, and next to no other words. `prototype` and its like are one word. */
const usualEnding = /^([a-z]{3,}[^o])(types?|info|spec|config|options|settings)$/;
/** What follows the stem in one word begins with a vowel, as in `installation`, or is one of a few endings. */
const mereSuffix = /^([aeiouy]|(ment|ship|ness|less|hood|tion|sion))/;
const shortestPart = 5;

/** Gives the words of a key. A run of small letters is split after a word that the corpus's other keys have. */
export function compoundSplitter(keys: string[]): (key: string) => string[] {
  let known: Set<string> | undefined;
  const split = (word: string): string[] => {
    for (let at = word.length - shortestPart; at >= shortestPart; at--) {
      const [head, rest] = [word.slice(0, at), word.slice(at)];
      // A doubled letter is that of one word, as in `transmitters`.
      if (mereSuffix.test(rest) || head.at(-1) === rest[0]) continue;
      known ??= new Set(
        [...new Set(keys)].flatMap((key) => key.split(/[^a-zA-Z]+|(?=[A-Z])/)).map((each) => each.toLowerCase()),
      );
      if (known.has(head)) return [head, rest];
    }
    return usualEnding.exec(word)?.slice(1) ?? [word];
  };
  return (key) => (/^[a-z]+$/.test(key) ? split(key) : wordsOf(key));
}

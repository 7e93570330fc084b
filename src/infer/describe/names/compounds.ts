// Keys such as `endpointdiscovery` and `authtype`, whose words are run together.

import { wordsOf } from '../../../model/words.js';
import { familiarity } from '../../priors.js';

/** What follows the stem in one word begins with a vowel, as in `installation`, or is one of a few endings. */
const mereSuffix = /^([aeiouy]|(ment|ship|ness|less|hood|tion|sion))/;
const shortestPart = 4;
/** A `familiarity` of 3 means that some twenty publishers use the word. */
const common = 3;

/** Gives the words of a key. A run of small letters is split only if both parts are common words and the whole is not. */
export function wordsOfKey(key: string): string[] {
  if (!/^[a-z]+$/.test(key)) return wordsOf(key);
  for (let at = key.length - shortestPart; at >= shortestPart && familiarity(key) < common; at--) {
    const [head, rest] = [key.slice(0, at), key.slice(at)];
    if (mereSuffix.test(rest)) continue;
    if (Math.min(familiarity(head), familiarity(rest)) >= common) return [head, rest];
  }
  return [key];
}

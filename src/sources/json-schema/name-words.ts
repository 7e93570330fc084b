import type { Scalar } from '../../model/model.js';
import { singular } from '../../model/plurals.js';
import { inCasing, upperFirst, wordsOf } from '../../model/words.js';
import { member, type Node, textOf } from './schema/node.js';

/** Text as a name in PascalCase. One that is in PascalCase already keeps its capitals. */
export function wordFor(text: string): string {
  return /^\p{Lu}[\p{L}\p{N}]*$/u.test(text) && /\p{Ll}/u.test(text) ? text : inCasing(text, 'pascal');
}

export function valueWord(value: Scalar): string {
  return wordFor(String(value));
}

/** The word for an item of a list or a value of a dict. */
export function elementWord(word: string, suffix: string): string {
  const last = wordsOf(word).at(-1) ?? '';
  const one = singular(last);
  if (one === last || !word.toLowerCase().endsWith(last)) return `${word}${suffix}`;
  // An acronym keeps its capitals: `URLs` holds a `URL`.
  return last.startsWith(one) ? word.slice(0, one.length - last.length) : word.slice(0, -last.length) + upperFirst(one);
}

const longestTitle = 5;

/** A schema's title, unless it is a sentence. */
export function titleWord(schema: Node | undefined): string | undefined {
  const title = textOf(member(schema, 'title'))?.trim();
  return title && title.split(/\s+/).length <= longestTitle ? wordFor(title) : undefined;
}

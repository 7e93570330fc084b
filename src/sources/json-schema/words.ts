import pluralize from 'pluralize';
import type { Scalar } from '../../model/model.js';
import { inCasing } from '../../model/words.js';
import { member, type Node, textOf } from './node.js';

/** Text as a name in PascalCase. One that is in PascalCase already keeps its capitals. */
export function wordFor(text: string): string {
  return /^\p{Lu}[\p{L}\p{N}]*$/u.test(text) && /\p{Ll}/u.test(text) ? text : inCasing(text, 'pascal');
}

export function valueWord(value: Scalar): string {
  return wordFor(String(value));
}

/** The word for an item of a list or a value of a dict. */
export function elementWord(word: string, suffix: string): string {
  const singular = pluralize.singular(word);
  return singular === word || singular === '' ? `${word}${suffix}` : singular;
}

const longestTitle = 5;

/** A schema's title, unless it is a sentence. */
export function titleWord(schema: Node | undefined): string | undefined {
  const title = textOf(member(schema, 'title'))?.trim();
  return title && title.split(/\s+/).length <= longestTitle ? wordFor(title) : undefined;
}

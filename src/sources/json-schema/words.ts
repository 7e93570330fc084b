import { pascalCase } from 'change-case';
import pluralize from 'pluralize';
import type { Scalar } from '../../model/model.js';
import { member, type Node, textOf } from './node.js';

/** Text as a name in PascalCase. One that is in PascalCase already keeps its capitals. */
export function wordFor(text: string, otherwise: string): string {
  if (/^\p{Lu}[\p{L}\p{N}]*$/u.test(text) && /\p{Ll}/u.test(text)) return text;
  return pascalCase(text, { mergeAmbiguousCharacters: true }) || otherwise;
}

export function valueWord(value: Scalar): string {
  if (value === '') return 'Empty';
  return wordFor(typeof value === 'number' ? String(value).replace(/^-/, 'minus ') : String(value), 'Symbol');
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
  return title && title.split(/\s+/).length <= longestTitle ? wordFor(title, '') || undefined : undefined;
}

// Names for the cases of an enum and the variants of a union.

import { tally } from '../../../model/collections.js';
import { takeName } from '../../../model/free-names.js';
import { isAbsent, type TagValue } from '../../../model/model.js';
import { inCasing, joinWords, wordsOf } from '../../../model/words.js';
import { casingOf } from '../../text-style.js';

export function tagWords(tag: TagValue[]): string {
  return tag.every(isAbsent) ? 'default' : tag.flatMap((value) => (isAbsent(value) ? [] : [String(value)])).join(' ');
}

/** Unique, in PascalCase. Texts that would have one name are told apart by their punctuation, then their case. */
export function memberNames(members: { text: string; chosen: string | undefined }[]): string[] {
  const spellings = [
    (text: string): string => joinWords(wordsOf(text, 'spelled'), 'pascal'),
    (text: string): string => joinWords([...wordsOf(text, 'spelled'), casingOf(text)], 'pascal'),
  ];
  let names = members.map(({ text, chosen }) => chosen ?? inCasing(text, 'pascal'));
  for (const spell of spellings) {
    const counts = tally(names);
    names = members.map(({ text, chosen }, index) => {
      const name = names[index] ?? '';
      return chosen === undefined && (counts.get(name) ?? 0) > 1 ? spell(text) : name;
    });
  }
  const taken = new Set<string>();
  return names.map((name) => takeName([name], taken));
}

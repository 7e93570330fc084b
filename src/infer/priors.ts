// What words usually mean, in any corpus. These only tip close calls.
import { entry } from '../model/collections.js';
import { singular } from '../model/plurals.js';
import { wordsOf } from '../model/words.js';

const setOf = (words: string): Set<string> => new Set(words.split(' '));

const tagWords = setOf('type ty typ kind tag typename op variant discriminator class ctor constructor case t');
const eventWords = setOf('event command cmd action object method');
const enumWords = setOf(
  'type kind status state mode level method role category format severity priority visibility direction unit ' +
    'protocol action op operator phase stage tier scope policy strategy style outcome permission',
);
const openWords = setOf(
  'name id uid uuid guid key login user username owner author title label text message msg description summary ' +
    'alt caption comment note body content url uri href link path file filename dir host hostname domain email address city ' +
    'package module ref sha hash token slug version branch prefix suffix pattern value raw namespace target color by identifier lang language locale country region',
);

const wordsByText = new Map<string, string[]>();

function knownWords(text: string): string[] {
  if (wordsByText.size > 20_000) wordsByText.clear();
  return entry(wordsByText, text, () => wordsOf(text));
}

/** From 0 to 1: how usual the key is as the name of a tag. */
export function tagLikeness(key: string): number {
  const words = knownWords(key);
  const last = words.at(-1) ?? '';
  if (tagWords.has(last)) return words.length === 1 ? 1 : 0.6;
  return eventWords.has(last) || eventWords.has(words[0] ?? '') ? 0.3 : 0;
}

/** Whether values under this key usually come from a closed set, or from an open one. */
export function keyPrior(key: string): 'closed' | 'open' | undefined {
  const last = singular(knownWords(key).at(-1) ?? '');
  return enumWords.has(last) ? 'closed' : openWords.has(last) ? 'open' : undefined;
}

export function isPlural(key: string): boolean {
  const last = knownWords(key).at(-1) ?? '';
  return last !== '' && singular(last) !== last;
}

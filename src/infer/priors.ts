// What words and spellings usually mean, in any corpus. These only tip close calls.
import { commonest, entry, shareOf } from '../model/collections.js';
import { singular } from '../model/plurals.js';
import { wordsOf as splitWords } from '../model/words.js';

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

function wordsOf(text: string): string[] {
  if (wordsByText.size > 20_000) wordsByText.clear();
  return entry(wordsByText, text, () => splitWords(text));
}

/** From 0 to 1: how usual the key is as the name of a tag. */
export function tagLikeness(key: string): number {
  const words = wordsOf(key);
  const last = words.at(-1) ?? '';
  if (tagWords.has(last)) return words.length === 1 ? 1 : 0.6;
  return eventWords.has(last) || eventWords.has(words[0] ?? '') ? 0.3 : 0;
}

/** Whether values under this key usually come from a closed set, or from an open one. */
export function keyPrior(key: string): 'closed' | 'open' | undefined {
  const last = singular(wordsOf(key).at(-1) ?? '');
  return enumWords.has(last) ? 'closed' : openWords.has(last) ? 'open' : undefined;
}

export function isPlural(key: string): boolean {
  const last = wordsOf(key).at(-1) ?? '';
  return last !== '' && singular(last) !== last;
}

export type Casing = 'lower' | 'camel' | 'snake' | 'kebab' | 'pascal' | 'upper' | 'other';

/** `lower` is one plain word, which suits camel, snake and kebab case alike. */
export function casingOf(text: string): Casing {
  const bare = text.replace(/^[_$@]+/, '');
  if (/^[a-z][a-z\d]*$/.test(bare)) return 'lower';
  if (/^[a-z][a-zA-Z\d]*$/.test(bare)) return 'camel';
  if (/^[A-Z][A-Z\d_-]*$/.test(bare)) return 'upper';
  if (/^[A-Z][a-zA-Z\d]*$/.test(bare)) return 'pascal';
  if (/^[a-z][a-z\d_]*$/.test(bare)) return 'snake';
  return /^[a-z][a-z\d-]*$/.test(bare) ? 'kebab' : 'other';
}

/** The share of the texts that are not written as most are: in another script, or with another case of initial. */
export function strayShare(texts: string[]): number {
  const styles = texts.flatMap((text): unknown => {
    if (/^[a-z]/i.test(text)) return ['pascal', 'upper'].includes(casingOf(text)) ? 'capital' : 'small';
    return text.charCodeAt(0) > 127 && /^\p{L}/u.test(text)
      ? (scripts.find((script) => script.test(text)) ?? text.charCodeAt(0) >> 7)
      : [];
  });
  const usual = commonest(styles);
  return shareOf(styles, (style) => style !== usual);
}

/** Scripts too large for one block of 128 code points, which tells the others apart well enough. */
const scripts = [/^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u, /^\p{sc=Hangul}/u];

const surelyData =
  /^#[\da-fA-F]{3,8}$|^[v^~<>=]*-?\d[\d.:,_/TZ+x-]*$|^(?=.*\d)[\da-f-]{8,}$|[/*\\]|.@.|^\.\w|^\^.|^[a-z]{2}[-_][A-Z]{2}$/;
const likelyData = /^\d|\d{3}|\d[a-z]+\d|[_-][\da-f]*\d[\da-f]*$|\w[.:]\w|^[A-Z]{2,3}$/i;

/** From 0 to 1: how much a key looks like a number, version, date, id, code or path. */
export function dataLikeness(key: string): number {
  // Most keys are plain words, and the patterns are slow.
  if (/^[a-zA-Z]{4,}$/.test(key)) return 0;
  if (surelyData.test(key)) return 1;
  if (/^[a-z]{2,3}$/i.test(key)) return key === key.toUpperCase() ? 0.6 : 0;
  if (likelyData.test(key)) return 0.7;
  return /\d$| /.test(key) ? 0.35 : 0;
}

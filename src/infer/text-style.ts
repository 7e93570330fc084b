// What the way a key or value is written says of it, in any corpus. This only tips close calls.
import { commonest, shareOf } from '../model/collections.js';

export type KeyStyle = 'lower' | 'camel' | 'snake' | 'kebab' | 'pascal' | 'upper' | 'other';

/** `lower` is one plain word, which suits camel, snake and kebab case alike. */
export function casingOf(text: string): KeyStyle {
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
    return text.charCodeAt(0) > 127 && /^\p{L}/u.test(text) ? scriptOf(text) : [];
  });
  const usual = commonest(styles);
  return shareOf(styles, (style) => style !== usual);
}

/** Of the first letter. A block of 128 code points tells scripts apart well enough, but for the largest. */
function scriptOf(text: string): string | number {
  if (/^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u.test(text)) return 'Chinese or Japanese';
  return /^\p{sc=Hangul}/u.test(text) ? 'Korean' : text.charCodeAt(0) >> 7;
}

const surelyData =
  /^#[\da-fA-F]{3,8}$|^[v^~<>=]*-?\d[\d.:,_/TZ+x-]*$|^(?=.*\d)[\da-f-]{8,}$|[/*\\]|.@.|^\.\w|^\^.|^[a-z]{2}[-_][A-Z]{2}$/;

const likelyData = /^[\d#{]|\d{3}|\d[a-z]+\d|[_-][\da-f]*\d[\da-f]*$|\w[.:]\w|^[A-Z]{2,3}$/i;

/** From 0 to 1: how much a key looks like a number, version, date, id, code or path. */
export function dataLikeness(key: string): number {
  // Most keys are plain words, and the patterns are slow.
  if (/^[a-zA-Z]{4,}$/.test(key)) return 0;
  if (surelyData.test(key)) return 1;
  if (/^[a-z]{2,3}$/i.test(key)) return key === key.toUpperCase() ? 0.6 : 0;
  if (likelyData.test(key)) return 0.7;
  return /\d$| /.test(key) ? 0.35 : 0;
}

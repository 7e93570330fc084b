// Values that must stay out of generated code and pinned guidance. Only guidance can make one a case or a tag.

import { wordsOf } from '../model/words.js';

const secretWord = /(password|passwd|passphrase|passcode|secret|credential|apikey)s?$|^(pass|pwd|pin|otp|cvv|salt)$/;
const secretEnding =
  /(^| )(token|jwt|bearer|cookie|authorization|dsn|connection string|(api|access|private|signing|encryption|master|license|session|auth) key)s?$/;
const describing = /^(type|kind|mode|status|state|policy|method|format|source|strength|algorithm|scheme|location)s?$/;

/** `passwordPolicy` and `credentials.type` speak of a secret, and hold none. */
export const describesSecret = (key: string): boolean => describing.test(wordsOf(key).at(-1) ?? '');

export function namesSecret(key: string): boolean {
  const words = wordsOf(key).map((word) => word.replace(/\d+$/, ''));
  return (words.some((word) => secretWord.test(word)) || secretEnding.test(words.join(' '))) && !describesSecret(key);
}

const knownForms = [
  /^(Bearer|Basic|Token) +(?=.*[\d=A-Z_])[\w+/.=~-]{8,}$/,
  /\beyJ[\w-]{8,}/,
  /-----BEGIN /,
  /:\/\/[^\s/:@]*:[^\s/@]+@/,
  /(password|passwd|pwd|secret|token|api_?key)=[^\s&;]/i,
  /^(gh[pousr]_|github_pat_|glpat-|xox[a-z]-|[sr]k[-_]|whsec_|npm_|AIza)(?=.*[\dA-Z])[\w-]{10,}$/,
  /^A[KS]IA[A-Z\d]{16}$/,
  /^\$(2[aby]|argon2\w*|[156])\$/,
];

/** By its form alone: a well-known kind of token, or a long run of letters and digits that spells no words. */
export function looksSecret(text: string): boolean {
  if (text.length < 12) return false;
  const isRandom = (run: string): boolean => {
    const pieces = run.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g) ?? [];
    return pieces.length > run.length / 3;
  };
  return knownForms.some((form) => form.test(text)) || (text.match(/[a-zA-Z\d]{16,}/g) ?? []).some(isRandom);
}

export function holdsSecrets(key: string, values: Iterable<unknown>): boolean {
  return namesSecret(key) || [...values].some((value) => typeof value === 'string' && looksSecret(value));
}

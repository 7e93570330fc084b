export type Casing = 'camel' | 'pascal' | 'snake';

const symbolWords = new Map(
  Object.entries({
    ' ': 'space',
    '\t': 'tab',
    '\n': 'newline',
    '\r': 'return',
    '!': 'not',
    '"': 'quote',
    '#': 'hash',
    $: 'dollar',
    '%': 'percent',
    '&': 'and',
    "'": 'apostrophe',
    '(': 'open paren',
    ')': 'close paren',
    '*': 'star',
    '+': 'plus',
    ',': 'comma',
    '-': 'minus',
    '.': 'dot',
    '/': 'slash',
    ':': 'colon',
    ';': 'semicolon',
    '<': 'less',
    '=': 'equal',
    '>': 'greater',
    '?': 'question',
    '@': 'at',
    '[': 'open bracket',
    '\\': 'backslash',
    ']': 'close bracket',
    '^': 'caret',
    _: 'underscore',
    '`': 'backtick',
    '{': 'open brace',
    '|': 'pipe',
    '}': 'close brace',
    '~': 'tilde',
    '€': 'euro',
    '£': 'pound',
    '¥': 'yen',
    '°': 'degree',
  }),
);

/** Most texts are such, and the patterns for all of Unicode take milliseconds to compile. */
const plain = /^[a-zA-Z\d]+([-_ ][a-zA-Z\d]+)*$/;
const plainBreak = /[-_ ]|(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z](?!s(?![a-z]))[a-z])/;

/**
 * The lower-case words of any text, at least one: `HTTPServer` gives http, server and `c++` gives c, plus, plus.
 * Punctuation only separates words, unless there is nothing else or `punctuation` is `spelled`.
 */
export function wordsOf(text: string, punctuation: 'dropped' | 'spelled' = 'dropped'): string[] {
  if (punctuation === 'dropped' && plain.test(text)) return text.split(plainBreak).map((word) => word.toLowerCase());
  const piece = /[\p{L}\p{Nd}][\p{L}\p{M}\p{Nd}]*|./gsu;
  const alphanumeric = /[\p{L}\p{Nd}]/u;
  const meaningful = /[+<>=%]|\p{Extended_Pictographic}/u;
  /** `fooBar`, `v2Name` and `HTTPServer` break before the last capital; the plural in `URLs` does not. */
  const hump = /(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/u;
  const pieces = text.normalize('NFC').match(piece) ?? ['empty'];
  const hasWord = pieces.some((each) => alphanumeric.test(each));
  const isNegative = /^-\d/.test(text);
  return pieces.flatMap((each, index) => {
    if (alphanumeric.test(each)) return each.split(hump).map((word) => word.toLowerCase());
    const isSign = isNegative && index === 0;
    if (hasWord && punctuation === 'dropped' && !isSign && !meaningful.test(each)) return [];
    if (each === '-' && hasWord && !isSign) return ['dash'];
    return symbolWords.get(each)?.split(' ') ?? [codePointWord(each)];
  });
}

/** Stands for a character that cannot be part of a name: `u1f642`. */
export function codePointWord(character: string): string {
  return `u${character.codePointAt(0)?.toString(16)}`;
}

/** Neighbouring numbers keep an underscore between them, so that `1.23` and `12.3` stay apart. */
export function joinWords(words: string[], casing: Casing): string {
  if (casing === 'snake') return words.join('_');
  return words.reduce((name, word, index) => {
    if (/\d$/.test(name) && /^\d/.test(word)) return `${name}_${word}`;
    return name + (index === 0 && casing === 'camel' ? word : upperFirst(word));
  }, '');
}

/** Any text in a casing. The result may still be reserved or begin with a digit: see `legalName`. */
export function inCasing(text: string, casing: Casing): string {
  return joinWords(wordsOf(text), casing);
}

export function upperFirst(text: string): string {
  const [first = ''] = text;
  return first.toUpperCase() + text.slice(first.length);
}

/** Whether a key says nothing of what it holds. */
export function holdsAnything(key: string): boolean {
  return /^(list|data|items|entries|values?|results?|elements|nodes|edges|records|rows|response|body|payload)$/i.test(
    key,
  );
}

// Controls, line separators, lone surrogates and the marks that reorder text.
const unprintable = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;
const shortEscapes = new Map([
  ['\n', '\\n'],
  ['\r', '\\r'],
  ['\t', '\\t'],
]);

/** Text that a terminal shows and never obeys: an escape character becomes `\u001b`. */
export function printable(text: string): string {
  return text.replace(
    unprintable,
    (character) => shortEscapes.get(character) ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

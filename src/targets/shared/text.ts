/** Characters that an editor hides or that reorder what it shows: controls, format marks, halves of a pair. */
const invisible = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

/** Indents every line that is not empty. */
export function indent(text: string, spaces: number): string {
  const margin = ' '.repeat(spaces);
  return text
    .split('\n')
    .map((line) => (line === '' ? line : margin + line))
    .join('\n');
}

/**
 * A user's text as lines for a comment: nothing invisible, no trailing space, no blank line at either end.
 * Each of `delimiters`, such as `-}`, gets a space after its first character, so it opens and closes nothing.
 */
export function commentLines(text: string, delimiters: string[] = []): string[] {
  const visible = text
    .split(/\r\n|[\n\r\u0085\u2028\u2029]/)
    .map((line) => line.replaceAll('\t', '  ').replace(invisible, '').trimEnd())
    .join('\n')
    .trim();
  const safe = delimiters.reduce((all, each) => all.split(each).join(`${each[0]} ${each.slice(1)}`), visible);
  return safe === '' ? [] : safe.split('\n');
}

/** Breaks one line at spaces to fit a width. A longer word stays whole. */
export function wrapLine(line: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of line.split(' ')) {
    const last = lines.at(-1);
    if (last === undefined || (last.trim() !== '' && last.length + 1 + word.length > width)) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines.map((each) => each.trimEnd());
}

/** A double-quoted literal with C's common escapes. `escapeCode` spells any other invisible character. */
export function stringLiteral(text: string, escapeCode: (codePoint: number) => string): string {
  const body = text
    .replace(/["\\]/g, '\\$&')
    .replaceAll('\n', '\\n')
    .replaceAll('\t', '\\t')
    .replace(invisible, (character) => escapeCode(character.codePointAt(0) ?? 0));
  return `"${body}"`;
}

/** `a`, `a and b`, `a, b and c`. */
export function listInWords(items: string[], conjunction: 'and' | 'or' = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** `<A, B>`, or nothing for no items. */
export function angled(items: string[]): string {
  return items.length > 0 ? `<${items.join(', ')}>` : '';
}

/** The words of a list that is written with white space between them. */
export function words(text: string): string[] {
  return text.trim().split(/\s+/);
}

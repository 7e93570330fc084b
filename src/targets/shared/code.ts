// Source code as a tree, in the vocabulary of Prettier's documents. `print` turns it into text.

/** Text, pieces that follow each other, or one of the nodes below. A line break in text keeps the indentation. */
export type Code =
  | string
  | Code[]
  | Snippet
  | { kind: 'group'; contents: Code; shouldBreak: boolean }
  | { kind: 'indent'; contents: Code }
  | { kind: 'align'; contents: Code; columns: number }
  | { kind: 'label'; contents: Code; label: string }
  | { kind: 'ifBreak'; broken: Code; flat: Code };

/** Text, and its needs: the names of the helpers, imports and pragmas that a file with this text must have. */
export type Snippet = { kind: 'snippet'; text: string; needs: ReadonlySet<string> };

/** A name, which the file then needs. */
export const use = (name: string): Snippet => ({ kind: 'snippet', text: name, needs: new Set([name]) });

/** Needs that have no text here, such as a pragma, or a trait that is imported for its methods. */
export const need = (...names: string[]): Snippet => ({ kind: 'snippet', text: '', needs: new Set(names) });

/** Stays on one line if it fits and has no line break inside. If not, it breaks at each of its own `line`s. */
export const group = (contents: Code, shouldBreak = false): Code => ({ kind: 'group', contents, shouldBreak });

/** Lines that start inside it are indented to the next tab stop. */
export const indent = (contents: Code): Code => ({ kind: 'indent', contents });

/** Lines that start inside it are indented by so many more columns. */
export const align = (columns: number, contents: Code): Code => ({ kind: 'align', contents, columns });

/** Prints as its contents. It tells the code around it something, such as that it needs parentheses. */
export const label = (name: string, contents: Code): Code => ({ kind: 'label', contents, label: name });

export const ifBreak = (broken: Code, flat: Code = ''): Code => ({ kind: 'ifBreak', broken, flat });
export const line = ifBreak('\n', ' ');
export const softline = ifBreak('\n');

/** A template whose values are code. A plain template would lose their needs. */
export function code(texts: readonly string[], ...values: Code[]): Code {
  // `flatMap` is many times slower, and most code is made here.
  const parts: Code[] = [];
  for (let index = 0; index < texts.length; index++) parts.push(texts[index] ?? '', values[index] ?? '');
  return parts;
}

export function join(separator: Code, items: Code[]): Code {
  return items.map((item, index) => (index === 0 ? item : [separator, item]));
}

export const lines = (items: Code[]): Code => join('\n', items);
export const commas = (items: Code[]): Code => join(', ', items);

/** The items that are not empty, with a blank line between them. */
export const paragraphs = (items: Code[]): Code => join('\n\n', items.filter(isSomething));

/** Lines under the one before them, indented. */
export const indented = (items: Code[]): Code => indent(items.map((item) => ['\n', item]));

/** `head {`, the lines indented, and `}`. */
export function block(head: Code, items: Code[]): Code {
  return [head, head === '' ? '{' : ' {', indented(items), items.length > 0 ? '\n}' : '}'];
}

/** Items between two brackets: on one line if they fit, and else one to a line, with `trailing` after the last. */
export function bracketed(
  [open = '', close = '']: string,
  items: Code[],
  { separator = ',', trailing = ',', padding = softline, shouldBreak = false } = {},
): Code {
  if (items.length === 0) return open + close;
  const contents = [padding, join([separator, line], items), ifBreak(trailing)];
  return group([open, indent(contents), padding, close], shouldBreak);
}

/** `<A, B>`, or nothing for no items. */
export const angled = (items: Code[]): Code => (items.length > 0 ? ['<', commas(items), '>'] : '');

/** `(a, b)`, or one item by itself. */
export const tupled = (items: Code[]): Code => (items.length === 1 ? items : ['(', commas(items), ')']);

function isSomething(item: Code): boolean {
  return item !== '' && !(Array.isArray(item) && item.length === 0);
}

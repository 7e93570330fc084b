import { failAt, type Position, type SourceText } from '../../problem/source-text.js';

export type Token = Position & {
  /** A name keeps its qualifier, and its last part decides between `upper` and `lower`. */
  kind: 'upper' | 'lower' | 'symbol' | 'literal';
  text: string;
  /** From 0, and only on the first token of a line. */
  indent?: number;
  /** The doc comments just before the token. */
  before: string[];
  /** A Haddock comment that points back at the token. */
  after?: string;
};

/** How one language's text differs from the other's. The patterns are sticky. */
export type LexicalRules = {
  lineComment: RegExp;
  /** Strings, characters and quoted code, inside which nothing is a comment. */
  literal: RegExp;
  /** Matches the start of a comment's text if it is a doc comment. `^` in the match points backwards. */
  docMark: (bracketed: boolean) => RegExp | undefined;
};

const name = /(?:\p{Lu}[\p{L}\p{N}_']*\.)*([\p{L}_])[\p{L}\p{N}_']*/uy;
const other = /\d[\w.]*|[-!#$%&*+./<=>?@\\^|~:]+|\S/uy;

export function tokenize(source: SourceText, rules: LexicalRules): Token[] {
  const { text } = source;
  const tokens: Token[] = [];
  let before: string[] = [];
  let offset = 0;
  let lineStart: number | undefined = 0;
  const match = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    return pattern.exec(text);
  };
  const noteComment = (body: string, bracketed: boolean): void => {
    const mark = rules.docMark(bracketed)?.exec(body)?.[0];
    if (mark === undefined) return;
    const doc = tidy(body.slice(mark.length));
    const last = tokens.at(-1);
    if (!mark.includes('^')) before.push(doc);
    else if (last) last.after = doc;
  };

  while (offset < text.length) {
    if (/\s/.test(text.charAt(offset))) {
      if (text[offset++] === '\n') lineStart = offset;
      continue;
    }
    if (text.startsWith('{-', offset)) {
      const end = endOfComment({ source, offset });
      noteComment(text.slice(offset + 2, end - 2), true);
      offset = end;
      continue;
    }
    const comment = match(rules.lineComment)?.[0];
    if (comment) {
      noteComment(comment.replace(/^[ \t]*--+/gm, ''), false);
      offset += comment.length;
      continue;
    }
    const [literal, word] = [match(rules.literal)?.[0], match(name)];
    const kind = literal ? 'literal' : word ? (/\p{Lu}/u.test(word[1] ?? '') ? 'upper' : 'lower') : 'symbol';
    const spelling = literal ?? word?.[0] ?? match(other)?.[0] ?? text.charAt(offset);
    const indent = lineStart === undefined ? undefined : offset - lineStart;
    tokens.push({ source, offset, kind, text: spelling, before, indent });
    before = [];
    lineStart = undefined;
    offset += spelling.length;
  }
  return tokens;
}

/** Block comments nest. */
export function endOfComment(start: Position): number {
  const marks = /\{-|-\}/g;
  marks.lastIndex = start.offset;
  let depth = 0;
  for (let mark = marks.exec(start.source.text); mark; mark = marks.exec(start.source.text)) {
    depth += mark[0] === '{-' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return failAt(start, { title: 'Syntax error', message: 'This comment never ends.', hint: 'Close it with -}.' });
}

/** Removes the indentation that the lines after the first share. */
function tidy(doc: string): string {
  const [first = '', ...others] = doc.split(/\r?\n/).map((line) => line.trimEnd());
  const margin = Math.min(...others.filter(Boolean).map((line) => line.length - line.trimStart().length));
  return [first, ...others.map((line) => line.slice(margin))].join('\n').trim();
}

/** Splits tokens into the items of an indented block: one starts at each line that is indented no more than the first. */
export function splitItems(tokens: Token[], margin = tokens[0]?.indent ?? 0): Token[][] {
  const items: Token[][] = [];
  for (const token of tokens) {
    const last = items.at(-1);
    // Between a record's braces, Haskell does not mind the margin.
    const continues = token.indent === undefined || token.indent > margin || token.text === '}' || token.text === ',';
    if (last && continues) last.push(token);
    else items.push([token]);
  }
  return items;
}

export function positionOf({ source, offset }: Token): Position {
  return { source, offset };
}

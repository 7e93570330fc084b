// Cutting the tokens of Elm or Haskell code into definitions and indented blocks, before any of it is parsed.
import { groupBy } from '../../../model/collections.js';
import { lineAt } from '../../../problem/source-text.js';
import { depthChange, type TokenStream } from '../token-stream.js';
import type { Token } from '../tokens.js';

export const keywords = new Set('case of let in where do if then else'.split(' '));

const punctuation = new Set("( ) [ ] { } , ; ` ' = | -> <- \\ .. → ← ∷".split(' '));

export function isOperator(token: Token | undefined): boolean {
  return token?.kind === 'symbol' && !punctuation.has(token.text) && !/^\d/.test(token.text);
}

export function touches(left: Token | undefined, right: Token | undefined): boolean {
  return left !== undefined && left.offset + left.text.length === right?.offset;
}

/** The index of the first of these tokens that is in no brackets, or -1. */
export function indexOutside(tokens: Token[], ...texts: string[]): number {
  let depth = 0;
  return tokens.findIndex((token) => {
    depth += depthChange(token);
    return depth === 0 && texts.includes(token.text);
  });
}

/** The items of the block that starts at the next token. With `endsAtComma`, it may be an item of a list. */
export function takeBlock(stream: TokenStream, endsAtComma = false): Token[][] {
  const braces = stream.sees('{') && stream.rest().some(({ text }) => text === ';') && stream.accept('{');
  const first = stream.peek();
  const column = first && !braces ? first.offset - lineAt(first).start : -1;
  const items: Token[][] = [[]];
  let [depth, lets] = [0, 0];
  for (let token = stream.peek(); token; token = stream.peek()) {
    const { text, indent } = token;
    if (depth === 0) {
      const isOutdented = indent !== undefined && (indent < column || (indent === column && text === 'where'));
      if (isOutdented || depthChange(token) < 0 || (text === 'in' && lets === 0) || (endsAtComma && text === ','))
        break;
      const continues = isOperator(token) || ['then', 'else', 'of', 'in'].includes(text);
      if (text === ';' || (indent === column && !continues)) items.push([]);
      lets += Number(text === 'let') - Number(text === 'in');
    }
    if (depth > 0 || text !== ';') items.at(-1)?.push(token);
    depth += depthChange(token);
    stream.skip(1);
  }
  if (braces) stream.expect('}');
  return items.filter((item) => item.length > 0);
}

const declarationKeywords = new Set('import type data newtype class instance deriving module port'.split(' '));

/** What an item defines: `f x = …`, `x <+> y = …`, `(<+>) = …` or `pattern P = …`. */
export function definedName(item: Token[]): string | undefined {
  const [first, second, third] = item;
  const end = indexOutside(item, '=', '|');
  if (!first || end < 0 || declarationKeywords.has(first.text) || keywords.has(first.text)) return undefined;
  if (first.text === 'pattern' && second?.kind === 'upper') return second.text;
  if (first.text === '(') return isOperator(second) && third?.text === ')' ? second?.text : undefined;
  if (first.kind !== 'lower' || ['::', ':', '∷', ','].includes(second?.text ?? '')) return undefined;
  if (second?.text === '`') return third?.text;
  return isOperator(second) && !['!', '~', '@'].includes(second?.text ?? '') ? second?.text : first.text;
}

const indexes = new WeakMap<Token[][], Map<string | undefined, Token[][]>>();

/** The equations of each name that these items define. */
export function definitionsIn(items: Token[][]): Map<string | undefined, Token[][]> {
  const index = indexes.get(items) ?? groupBy(items, definedName);
  indexes.set(items, index);
  return index;
}

/** Whether a preprocessor condition lies among these tokens, so that they may not all be compiled. */
export function spansCondition(tokens: Token[]): boolean {
  const [first, last] = [tokens[0], tokens.at(-1)];
  return first !== undefined && /^#\s*(?:if|el)/m.test(first.source.text.slice(first.offset, last?.offset));
}

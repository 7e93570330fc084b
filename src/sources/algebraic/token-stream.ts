import { failAt, type Position } from '../../problem/source-text.js';
import type { Token } from './tokens.js';

/** Steps through the tokens of one top-level item. */
export class TokenStream {
  private index = 0;

  constructor(
    private readonly tokens: Token[],
    private readonly syntaxHint = 'Check that the module compiles.',
  ) {}

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.index + ahead];
  }

  /** The tokens not yet taken. */
  rest(): Token[] {
    return this.tokens.slice(this.index);
  }

  sees(...texts: string[]): boolean {
    return texts.includes(this.peek()?.text ?? '');
  }

  /** Takes the next token if it is one of these. */
  accept(...texts: string[]): Token | undefined {
    return this.sees(...texts) ? this.tokens[this.index++] : undefined;
  }

  expect(text: string): Token {
    return this.accept(text) ?? this.expected(`"${text}"`);
  }

  take(kind: Token['kind'], what: string): Token {
    const token = this.peek();
    if (token?.kind !== kind) return this.expected(what);
    this.index++;
    return token;
  }

  skip(count: number): void {
    this.index += count;
  }

  /** One or more of something, with a separator between them. */
  separated<Item>(separator: string, parse: () => Item): Item[] {
    const items = [parse()];
    while (this.accept(separator)) items.push(parse());
    return items;
  }

  /** The next token's place, or the end of the last one. */
  position(): Position {
    const token = this.peek() ?? this.tokens.at(-1);
    if (!token) return { source: { file: '', text: '' }, offset: 0 };
    return { source: token.source, offset: token.offset + (this.peek() ? 0 : token.text.length) };
  }

  expectEnd(): void {
    if (this.peek()) this.expected('the end');
  }

  expected(what: string): never {
    const found = this.peek() ? `"${this.peek()?.text}"` : 'nothing more';
    const message = `Expected ${what}, but found ${found}.`;
    return failAt(this.position(), { title: 'Syntax error', message, hint: this.syntaxHint });
  }
}

export function depthChange({ text }: Token): number {
  return Number(['(', '[', '{'].includes(text)) - Number([')', ']', '}'].includes(text));
}

/** The tokens up to one of `ends`, or to a bracket that closes an outer one. */
export function takeBalanced(stream: TokenStream, ends: string[]): Token[] {
  const tokens: Token[] = [];
  let depth = 0;
  for (let token = stream.peek(); token; token = stream.peek()) {
    if (depth === 0 && (ends.includes(token.text) || depthChange(token) < 0)) break;
    depth += depthChange(token);
    tokens.push(token);
    stream.skip(1);
  }
  return tokens;
}

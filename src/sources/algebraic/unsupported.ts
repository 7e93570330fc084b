import { Failure } from '../../problem/problem.js';
import { failAt, type Position } from '../../problem/source-text.js';
import type { TypeSyntax, Unreadable } from './syntax.js';
import { TokenStream, takeBalanced } from './token-stream.js';

export function failUnsupported(at: Position, message: string, hint: string): never {
  return failAt(at, { title: 'Unsupported construct', message, hint });
}

export function failFunction(at: Position): never {
  return failUnsupported(at, 'A function has no JSON form.', 'Keep the data in a type of its own.');
}

/** What cannot be parsed fails only what needs it. */
export function orUnreadable<Syntax>(parse: () => Syntax): Syntax | Unreadable {
  try {
    return parse();
  } catch (error) {
    if (error instanceof Failure) return { kind: 'unreadable', problems: error.problems };
    throw error;
  }
}

/** The type that runs to the next comma or closing bracket. Guidance may yet omit or replace one that is unreadable. */
export function typeInBrackets(stream: TokenStream, parse: (stream: TokenStream) => TypeSyntax): TypeSyntax {
  const at = stream.position();
  const tokens = takeBalanced(stream, [',']);
  if (tokens.length === 0) stream.expected('a type');
  const type = orUnreadable(() => {
    const inner = new TokenStream(tokens);
    const parsed = parse(inner);
    inner.expectEnd();
    return parsed;
  });
  return { at, ...type };
}

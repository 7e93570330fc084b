import { Failure } from '../../problem/problem.js';
import { failAt, type Position } from '../../problem/source-text.js';
import type { BodySyntax } from './syntax.js';

export function failUnsupported(at: Position, message: string, hint: string): never {
  return failAt(at, { title: 'Unsupported construct', message, hint });
}

export function failFunction(at: Position): never {
  return failUnsupported(at, 'A function has no JSON form.', 'Keep the data in a type of its own.');
}

/** A body that cannot be parsed fails only its own declaration, which may not be needed. */
export function bodyOrProblems(parse: () => BodySyntax): BodySyntax {
  try {
    return parse();
  } catch (error) {
    if (error instanceof Failure) return { kind: 'unreadable', problems: error.problems };
    throw error;
  }
}

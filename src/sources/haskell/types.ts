import type { TypeSyntax } from '../algebraic/syntax.js';
import type { Cursor } from '../algebraic/token-stream.js';
import { failFunction, failUnsupported } from '../algebraic/unsupported.js';

const strictnessMarks = ['!', '~'];

export function startsAtom(cursor: Cursor): boolean {
  const token = cursor.peek();
  if (token?.kind === 'lower') return token.text !== 'deriving';
  return token?.kind === 'upper' || cursor.sees('(', '[', ...strictnessMarks);
}

export function parseType(cursor: Cursor): TypeSyntax {
  const type = parseApplication(cursor);
  if (cursor.sees('->', '→')) failFunction(cursor.position());
  if (cursor.sees('=>', '⇒')) failQuantified(cursor);
  const next = cursor.peek();
  if (next?.kind === 'literal' || (next?.kind === 'symbol' && !cursor.sees(',', ')', ']', '}', '|', '::'))) {
    failUnsupported(next, 'Type operators and type-level values are not read.', 'Spell the type with ordinary names.');
  }
  return type;
}

export function failQuantified(cursor: Cursor): never {
  const message = 'A type with forall or a constraint inside has no generic JSON form.';
  return failUnsupported(cursor.position(), message, 'Make the variable a parameter of the type.');
}

export function parseApplication(cursor: Cursor): TypeSyntax {
  const head = parseAtom(cursor);
  const args: TypeSyntax[] = [];
  while (startsAtom(cursor)) args.push(parseAtom(cursor));
  if (args.length === 0) return head;
  if (head.kind === 'name') return { ...head, args: [...head.args, ...args] };
  const message = 'A type variable with arguments has no one JSON form.';
  return failUnsupported(head.at, message, 'Declare a type with that variable filled in.');
}

export function parseAtom(cursor: Cursor): TypeSyntax {
  cursor.accept(...strictnessMarks);
  const at = cursor.position();
  if (cursor.sees('forall', '∀')) failQuantified(cursor);
  if (cursor.accept('[')) {
    const item = parseType(cursor);
    cursor.expect(']');
    return { kind: 'name', name: 'List', args: [item], at };
  }
  if (cursor.accept('(')) {
    const items = cursor.sees(')') ? [] : cursor.separated(',', () => parseType(cursor));
    cursor.expect(')');
    return items.length === 1 && items[0] ? items[0] : { kind: 'tuple', items, at };
  }
  if (cursor.peek()?.kind === 'lower') return { kind: 'variable', name: cursor.take('lower', 'a type').text, at };
  return { kind: 'name', name: cursor.take('upper', 'a type').text, args: [], at };
}

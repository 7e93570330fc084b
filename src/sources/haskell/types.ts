import type { Position } from '../../problem/source-text.js';
import type { TypeSyntax } from '../algebraic/syntax.js';
import type { TokenStream } from '../algebraic/token-stream.js';
import { failFunction, failUnsupported, orUnreadable, typeInBrackets } from '../algebraic/unsupported.js';

const strictnessMarks = ['!', '~'];

export function startsAtom(stream: TokenStream): boolean {
  const token = stream.peek();
  if (token?.kind === 'lower') return token.text !== 'deriving';
  return token?.kind === 'upper' || startsValue(stream) || stream.sees('(', '[', ...strictnessMarks);
}

/** `"pets"`, `3` or `'Open`, at the level of types. */
function startsValue(stream: TokenStream): boolean {
  return stream.peek()?.kind === 'literal' || /^['\d]/.test(stream.peek()?.text ?? '');
}

function failTypeLevel(at: Position): never {
  return failUnsupported(
    at,
    'Type operators and type-level values are not read.',
    'Spell the type with ordinary names.',
  );
}

export function parseType(stream: TokenStream): TypeSyntax {
  const type = parseApplication(stream);
  if (stream.sees('->', '→')) failFunction(stream.position());
  if (stream.sees('=>', '⇒')) failQuantified(stream);
  const next = stream.peek();
  if (next?.kind === 'symbol' && !stream.sees(',', ')', ']', '}', '|', '::')) failTypeLevel(next);
  return type;
}

export function failQuantified(stream: TokenStream): never {
  const message = 'A type with forall or a constraint inside has no generic JSON form.';
  return failUnsupported(stream.position(), message, 'Make the variable a parameter of the type.');
}

export function parseApplication(stream: TokenStream): TypeSyntax {
  const head = parseAtom(stream);
  const args: TypeSyntax[] = [];
  while (startsAtom(stream)) args.push(parseAtom(stream));
  if (args.length === 0) return head;
  if (head.kind === 'name') return { ...head, args: [...head.args, ...args] };
  const message = 'A type variable with arguments has no one JSON form.';
  return failUnsupported(head.at, message, 'Declare a type with that variable filled in.');
}

export function parseAtom(stream: TokenStream): TypeSyntax {
  stream.accept(...strictnessMarks);
  const at = stream.position();
  if (stream.sees('forall', '∀')) failQuantified(stream);
  if (startsValue(stream)) {
    if (stream.accept("'")) parseAtom(stream);
    else stream.skip(1);
    return { at, ...orUnreadable<TypeSyntax>(() => failTypeLevel(at)) };
  }
  if (stream.accept('[')) {
    const item = typeInBrackets(stream, parseType);
    stream.expect(']');
    return { kind: 'name', name: 'List', args: [item], at };
  }
  if (stream.accept('(')) {
    const items = stream.sees(')') ? [] : stream.separated(',', () => typeInBrackets(stream, parseType));
    stream.expect(')');
    return items.length === 1 && items[0] ? items[0] : { kind: 'tuple', items, at };
  }
  if (stream.peek()?.kind === 'lower') return { kind: 'variable', name: stream.take('lower', 'a type').text, at };
  return { kind: 'name', name: stream.take('upper', 'a type').text, args: [], at };
}

import {
  type BodySyntax,
  type ConstructorSyntax,
  type DeclarationSyntax,
  type FieldSyntax,
  type TypeSyntax,
  withDoc,
} from '../algebraic/syntax.js';
import type { Cursor } from '../algebraic/token-stream.js';
import { positionOf, type Token } from '../algebraic/tokens.js';
import { bodyOrProblems, failUnsupported } from '../algebraic/unsupported.js';
import { failQuantified, parseApplication, parseAtom, parseType, startsAtom } from './types.js';

/** A `data`, `newtype` or `type` declaration, up to its `deriving`. Families, roles and the like give nothing. */
export function parseDeclaration(cursor: Cursor): DeclarationSyntax | undefined {
  const keyword = cursor.accept('data', 'newtype', 'type');
  const texts = cursor.rest().map(({ text }) => text);
  const head = texts.slice(0, texts.includes('=') ? texts.indexOf('=') : undefined);
  const isKindSignature = keyword?.text === 'type' && !texts.includes('=');
  if (!keyword || isKindSignature || cursor.sees('family', 'instance', 'role', 'data')) return undefined;
  if (!head.includes('where') && !head.includes('deriving')) cursor.skip(head.indexOf('=>') + 1);
  // An operator, as in `data a :+: b`, has no name to generate.
  if (cursor.peek()?.kind !== 'upper') return undefined;

  const name = cursor.take('upper', "the type's name");
  const parameters = parseParameters(cursor);
  const body = bodyOrProblems(() => (keyword.text === 'type' ? parseAlias(cursor) : parseData(cursor, name)));
  return { name: name.text, at: positionOf(name), parameters, body, ...withDoc(keyword.before.at(-1)) };
}

function parseParameters(cursor: Cursor): string[] {
  const parameters: string[] = [];
  while (!cursor.sees('where', 'deriving')) {
    const hasKind = cursor.sees('(') && cursor.peek(1)?.kind === 'lower';
    if (hasKind) cursor.skip(1);
    if (cursor.peek()?.kind !== 'lower') break;
    parameters.push(cursor.take('lower', 'a parameter').text);
    for (let depth = Number(hasKind); depth > 0 && cursor.peek(); cursor.skip(1)) {
      depth += Number(cursor.sees('(')) - Number(cursor.sees(')'));
    }
  }
  return parameters;
}

function parseAlias(cursor: Cursor): BodySyntax {
  cursor.expect('=');
  const type = parseType(cursor);
  cursor.expectEnd();
  return { kind: 'alias', type };
}

function parseData(cursor: Cursor, name: Token): BodySyntax {
  if (cursor.sees('where', '::')) {
    failUnsupported(cursor.position(), 'GADT syntax is not read.', 'List the constructors after "=".');
  }
  if (!cursor.peek() || cursor.sees('deriving')) {
    failUnsupported(name, `${name.text} has no constructors, so it has no JSON form.`, 'Give it a constructor.');
  }
  cursor.expect('=');
  const constructors = cursor.separated('|', () => documented(cursor, () => parseConstructor(cursor)));
  if (!cursor.sees('deriving')) cursor.expectEnd();
  return { kind: 'data', constructors };
}

/** A comment can stand before an item or its separator, or point back at it from either side of a comma. */
function documented<Item extends object>(cursor: Cursor, parse: () => Item): Item & { doc?: string } {
  const before = cursor.peek()?.before.at(-1) ?? cursor.peek(-1)?.before.at(-1);
  const item = parse();
  const after = cursor.peek(-1)?.after ?? (cursor.sees(',') ? cursor.peek()?.after : undefined);
  return { ...item, ...withDoc(before ?? after) };
}

function parseConstructor(cursor: Cursor): ConstructorSyntax {
  const operator = infixOperator(cursor);
  if (operator) {
    const left = parseApplication(cursor);
    cursor.skip(operator.text.startsWith(':') ? 1 : 3);
    return { name: operator.text, at: positionOf(operator), args: [left, parseApplication(cursor)] };
  }
  if (cursor.sees('forall', '∀')) failQuantified(cursor);
  const isOperator = cursor.accept('(');
  const name = cursor.take(isOperator ? 'symbol' : 'upper', 'a constructor');
  if (isOperator) cursor.expect(')');
  const args: TypeSyntax[] = [];
  const at = cursor.position();
  if (cursor.accept('{')) {
    const fields = cursor.sees('}') ? [] : cursor.separated(',', () => parseFields(cursor)).flat();
    cursor.expect('}');
    // To aeson, a record with no fields is a constructor with no arguments.
    if (fields.length > 0) args.push({ kind: 'record', fields, at });
  }
  while (startsAtom(cursor)) args.push(parseAtom(cursor));
  if (cursor.sees('=>', '⇒')) failQuantified(cursor);
  return { name: name.text, at: positionOf(name), args };
}

/** The constructor in `a :+ b` or ``a `Plus` b``. */
function infixOperator(cursor: Cursor): Token | undefined {
  const tokens = cursor.rest();
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    depth += Number(['(', '[', '{'].includes(token.text)) - Number([')', ']', '}'].includes(token.text));
    if (depth > 0) continue;
    if (token.text === '|' || token.text === 'deriving') break;
    if (token.text === '`') return tokens[index + 1];
    if (token.text.startsWith(':')) return token;
  }
  return undefined;
}

/** `x, y :: Double` is two fields. */
function parseFields(cursor: Cursor): FieldSyntax[] {
  const { names, type, doc } = documented(cursor, () => {
    const names = cursor.separated(',', () => cursor.take('lower', "a field's name"));
    if (!cursor.accept('∷')) cursor.expect('::');
    return { names, type: parseType(cursor) };
  });
  return names.map((name) => ({ name: name.text, at: positionOf(name), type, ...withDoc(doc) }));
}

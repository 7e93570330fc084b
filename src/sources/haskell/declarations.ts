import {
  type BodySyntax,
  type ConstructorSyntax,
  type DeclarationSyntax,
  type FieldSyntax,
  type TypeSyntax,
  withDoc,
} from '../algebraic/syntax.js';
import { depthChange, type TokenStream } from '../algebraic/token-stream.js';
import { positionOf, type Token } from '../algebraic/tokens.js';
import { failUnsupported, orUnreadable, typeInBrackets } from '../algebraic/unsupported.js';
import { failQuantified, parseApplication, parseAtom, parseType, startsAtom } from './types.js';

/** A `data`, `newtype` or `type` declaration, up to its `deriving`. Families, roles and the like give nothing. */
export function parseDeclaration(stream: TokenStream): DeclarationSyntax | undefined {
  const keyword = stream.accept('data', 'newtype', 'type');
  const texts = stream.rest().map(({ text }) => text);
  const head = texts.slice(0, texts.includes('=') ? texts.indexOf('=') : undefined);
  const isKindSignature = keyword?.text === 'type' && !texts.includes('=');
  if (!keyword || isKindSignature || stream.sees('family', 'instance', 'role', 'data')) return undefined;
  if (!head.includes('where') && !head.includes('deriving')) stream.skip(head.indexOf('=>') + 1);
  // An operator, as in `data a :+: b`, has no name to generate.
  if (stream.peek()?.kind !== 'upper') return undefined;

  const name = stream.take('upper', "the type's name");
  const parameters = parseParameters(stream);
  const body = orUnreadable(() => (keyword.text === 'type' ? parseAlias(stream) : parseData(stream, name)));
  return { name: name.text, at: positionOf(name), parameters, body, ...withDoc(keyword.before.at(-1)) };
}

function parseParameters(stream: TokenStream): string[] {
  const parameters: string[] = [];
  while (!stream.sees('where', 'deriving')) {
    const hasKind = stream.sees('(') && stream.peek(1)?.kind === 'lower';
    if (hasKind) stream.skip(1);
    if (stream.peek()?.kind !== 'lower') break;
    parameters.push(stream.take('lower', 'a parameter').text);
    for (let depth = Number(hasKind); depth > 0 && stream.peek(); stream.skip(1)) {
      depth += Number(stream.sees('(')) - Number(stream.sees(')'));
    }
  }
  return parameters;
}

function parseAlias(stream: TokenStream): BodySyntax {
  stream.expect('=');
  const type = parseType(stream);
  stream.expectEnd();
  return { kind: 'alias', type };
}

function parseData(stream: TokenStream, name: Token): BodySyntax {
  if (stream.sees('where', '::')) {
    failUnsupported(stream.position(), 'GADT syntax is not read.', 'List the constructors after "=".');
  }
  if (!stream.peek() || stream.sees('deriving')) {
    failUnsupported(name, `${name.text} has no constructors, so it has no JSON form.`, 'Give it a constructor.');
  }
  stream.expect('=');
  const constructors = stream.separated('|', () => documented(stream, () => parseConstructor(stream)));
  if (!stream.sees('deriving')) stream.expectEnd();
  return { kind: 'data', constructors };
}

/** A comment can stand before an item or its separator, or point back at it from either side of a comma. */
function documented<Item extends object>(stream: TokenStream, parse: () => Item): Item & { doc?: string } {
  const before = stream.peek()?.before.at(-1) ?? stream.peek(-1)?.before.at(-1);
  const item = parse();
  const after = stream.peek(-1)?.after ?? (stream.sees(',') ? stream.peek()?.after : undefined);
  return { ...item, ...withDoc(before ?? after) };
}

function parseConstructor(stream: TokenStream): ConstructorSyntax {
  const operator = infixOperator(stream);
  if (operator) {
    const left = parseApplication(stream);
    stream.skip(operator.text.startsWith(':') ? 1 : 3);
    return { name: operator.text, at: positionOf(operator), args: [left, parseApplication(stream)] };
  }
  if (stream.sees('forall', '∀')) failQuantified(stream);
  const isOperator = stream.accept('(');
  const name = stream.take(isOperator ? 'symbol' : 'upper', 'a constructor');
  if (isOperator) stream.expect(')');
  const args: TypeSyntax[] = [];
  const at = stream.position();
  if (stream.accept('{')) {
    const fields = stream.sees('}') ? [] : stream.separated(',', () => parseFields(stream)).flat();
    stream.expect('}');
    // To aeson, a record with no fields is a constructor with no arguments.
    if (fields.length > 0) args.push({ kind: 'record', fields, at });
  }
  while (startsAtom(stream)) args.push(parseAtom(stream));
  if (stream.sees('=>', '⇒')) failQuantified(stream);
  return { name: name.text, at: positionOf(name), args };
}

/** The constructor in `a :+ b` or ``a `Plus` b``. */
function infixOperator(stream: TokenStream): Token | undefined {
  const tokens = stream.rest();
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    depth += depthChange(token);
    if (depth > 0) continue;
    if (token.text === '|' || token.text === 'deriving') break;
    if (token.text === '`') return tokens[index + 1];
    if (token.text.startsWith(':')) return token;
  }
  return undefined;
}

/** `x, y :: Double` is two fields. */
function parseFields(stream: TokenStream): FieldSyntax[] {
  const { names, type, doc } = documented(stream, () => {
    const names = stream.separated(',', () => stream.take('lower', "a field's name"));
    if (!stream.accept('∷')) stream.expect('::');
    return { names, type: typeInBrackets(stream, parseType) };
  });
  return names.map((name) => ({ name: name.text, at: positionOf(name), type, ...withDoc(doc) }));
}

import type { Position } from '../../problem/source-text.js';
import { TokenStream } from '../algebraic/token-stream.js';
import type { Token } from '../algebraic/tokens.js';

/** The little of Haskell's expressions that aeson's options are written in. An operator is a name, applied. */
export type Expression = { at: Position } & (
  | { kind: 'name'; name: string }
  | { kind: 'literal'; value: string | number }
  | { kind: 'apply'; callee: Expression; argument: Expression }
  | { kind: 'update'; record: Expression; fields: Assignment[] }
);

/** The value is parsed only when it is needed, so one that cannot be read can still be overridden. */
type Assignment = { name: string; at: Position; tokens: Token[] };

export const optionsHint = "Give this option with --aeson, as in --aeson 'fieldLabelModifier = drop 4'.";

/** From the loosest to the tightest. All group to the right. */
const operators = [['$'], ['==', '/='], ['++', '<>'], ['.']];

export function parseExpression(tokens: Token[]): Expression {
  const stream = new TokenStream(tokens, optionsHint);
  const expression = parseOperators(stream, 0);
  if (!stream.sees('where', '::')) stream.expectEnd();
  return expression;
}

function apply(callee: Expression, ...args: Expression[]): Expression {
  return args.reduce((done, argument) => ({ kind: 'apply', callee: done, argument, at: callee.at }), callee);
}

function nameOf(token: Token, name = token.text): Expression {
  return { kind: 'name', name, at: token };
}

function parseOperators(stream: TokenStream, level: number): Expression {
  const symbols = operators[level];
  if (!symbols) {
    const callee = parseAtom(stream);
    const args: Expression[] = [];
    while (startsAtom(stream)) args.push(parseAtom(stream));
    return apply(callee, ...args);
  }
  const left = parseOperators(stream, level + 1);
  const operator = stream.accept(...symbols);
  if (!operator) return left;
  return stream.sees(')')
    ? apply(nameOf(operator), left)
    : apply(nameOf(operator), left, parseOperators(stream, level));
}

function startsAtom(stream: TokenStream): boolean {
  const token = stream.peek();
  return token !== undefined && token.text !== 'where' && (token.kind !== 'symbol' || /^[(\d]/.test(token.text));
}

function parseAtom(stream: TokenStream): Expression {
  let expression = parsePrimary(stream);
  while (stream.accept('{')) {
    expression = { kind: 'update', record: expression, fields: parseAssignments(stream), at: expression.at };
    stream.expect('}');
  }
  return expression;
}

function parsePrimary(stream: TokenStream): Expression {
  const token = stream.peek();
  if (!token || !startsAtom(stream)) return stream.expected('a name, a number or a string');
  stream.skip(1);
  if (token.kind === 'literal')
    return { kind: 'literal', value: token.text.slice(1, -1).replace(/\\(["'\\])/g, '$1'), at: token };
  if (token.kind !== 'symbol') return nameOf(token);
  if (token.text !== '(') return { kind: 'literal', value: Number(token.text), at: token };
  const section = stream.accept(...operators.flat());
  const inner = parseOperators(stream, 0);
  if (stream.accept('::')) stream.take('upper', 'a type');
  stream.expect(')');
  return section ? apply(nameOf(section, 'flip'), nameOf(section), inner) : inner;
}

/** `a = …, b = …`, up to a closing brace or the end. */
export function parseAssignments(stream: TokenStream): Assignment[] {
  if (stream.sees('}')) return [];
  return stream.separated(',', () => {
    const name = stream.take('lower', "an option's name");
    stream.expect('=');
    const tokens = takeBalanced(stream, [',']);
    if (tokens.length === 0) stream.expected("the option's value");
    return { name: name.text, at: name, tokens };
  });
}

/** The tokens up to one of `ends`, or to a bracket that closes an outer one. */
export function takeBalanced(stream: TokenStream, ends: string[]): Token[] {
  const tokens: Token[] = [];
  let depth = 0;
  for (
    let token = stream.peek();
    token && !(depth === 0 && stream.sees(...ends, ')', ']', '}'));
    token = stream.peek()
  ) {
    depth += Number(stream.sees('(', '[', '{')) - Number(stream.sees(')', ']', '}'));
    tokens.push(token);
    stream.skip(1);
  }
  return tokens;
}

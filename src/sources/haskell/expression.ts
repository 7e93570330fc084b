import type { Position } from '../../problem/source-text.js';
import { Cursor } from '../algebraic/token-stream.js';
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
  const cursor = new Cursor(tokens, optionsHint);
  const expression = parseOperators(cursor, 0);
  if (!cursor.sees('where', '::')) cursor.expectEnd();
  return expression;
}

function apply(callee: Expression, ...args: Expression[]): Expression {
  return args.reduce((done, argument) => ({ kind: 'apply', callee: done, argument, at: callee.at }), callee);
}

function nameOf(token: Token, name = token.text): Expression {
  return { kind: 'name', name, at: token };
}

function parseOperators(cursor: Cursor, level: number): Expression {
  const symbols = operators[level];
  if (!symbols) {
    const callee = parseAtom(cursor);
    const args: Expression[] = [];
    while (startsAtom(cursor)) args.push(parseAtom(cursor));
    return apply(callee, ...args);
  }
  const left = parseOperators(cursor, level + 1);
  const operator = cursor.accept(...symbols);
  if (!operator) return left;
  return cursor.sees(')')
    ? apply(nameOf(operator), left)
    : apply(nameOf(operator), left, parseOperators(cursor, level));
}

function startsAtom(cursor: Cursor): boolean {
  const token = cursor.peek();
  return token !== undefined && token.text !== 'where' && (token.kind !== 'symbol' || /^[(\d]/.test(token.text));
}

function parseAtom(cursor: Cursor): Expression {
  let expression = parsePrimary(cursor);
  while (cursor.accept('{')) {
    expression = { kind: 'update', record: expression, fields: parseAssignments(cursor), at: expression.at };
    cursor.expect('}');
  }
  return expression;
}

function parsePrimary(cursor: Cursor): Expression {
  const token = cursor.peek();
  if (!token || !startsAtom(cursor)) return cursor.expected('a name, a number or a string');
  cursor.skip(1);
  if (token.kind === 'literal')
    return { kind: 'literal', value: token.text.slice(1, -1).replace(/\\(["'\\])/g, '$1'), at: token };
  if (token.kind !== 'symbol') return nameOf(token);
  if (token.text !== '(') return { kind: 'literal', value: Number(token.text), at: token };
  const section = cursor.accept(...operators.flat());
  const inner = parseOperators(cursor, 0);
  if (cursor.accept('::')) cursor.take('upper', 'a type');
  cursor.expect(')');
  return section ? apply(nameOf(section, 'flip'), nameOf(section), inner) : inner;
}

/** `a = …, b = …`, up to a closing brace or the end. */
export function parseAssignments(cursor: Cursor): Assignment[] {
  if (cursor.sees('}')) return [];
  return cursor.separated(',', () => {
    const name = cursor.take('lower', "an option's name");
    cursor.expect('=');
    const tokens = takeBalanced(cursor, [',']);
    if (tokens.length === 0) cursor.expected("the option's value");
    return { name: name.text, at: name, tokens };
  });
}

/** The tokens up to one of `ends`, or to a bracket that closes an outer one. */
export function takeBalanced(cursor: Cursor, ends: string[]): Token[] {
  const tokens: Token[] = [];
  let depth = 0;
  for (
    let token = cursor.peek();
    token && !(depth === 0 && cursor.sees(...ends, ')', ']', '}'));
    token = cursor.peek()
  ) {
    depth += Number(cursor.sees('(', '[', '{')) - Number(cursor.sees(')', ']', '}'));
    tokens.push(token);
    cursor.skip(1);
  }
  return tokens;
}

// The expressions of Elm and Haskell, as far as JSON options, encoders and decoders are written in them.
import type { Position } from '../../../problem/source-text.js';
import { TokenStream, takeBalanced } from '../token-stream.js';
import type { Token } from '../tokens.js';
import { indexOutside, isOperator, keywords, takeBlock, touches } from './blocks.js';

/** An operator is a name, applied, and a tuple is the constructor `,`. A pattern is parsed as an expression too. */
export type Expression = { at: Position } & (
  | { kind: 'name'; name: string }
  | { kind: 'literal'; value: string | number; isChar?: true }
  | { kind: 'list'; items: Expression[] }
  | { kind: 'apply'; callee: Expression; args: Expression[] }
  | { kind: 'function'; clauses: Clause[] }
  | { kind: 'let'; items: Token[][]; body: Expression }
  /** With no `record`, one of Elm's. `wildcard` is Haskell's `..`. */
  | { kind: 'record'; record?: Expression; fields: Assignment[]; wildcard: boolean }
  | { kind: 'accessor'; label: string }
  /** `''Pet`, or the last type in `Proxy :: Proxy Pet` or `Proxy @Pet`. */
  | { kind: 'type'; name: string }
);

/** The value is parsed only when it is needed, so one that cannot be read can still be overridden. */
export type Assignment = { name: string; at: Position; tokens: Token[] };

type Guard = { pattern?: Expression; test: Expression };

export type Clause = { patterns: Expression[]; bodies: { guards: Guard[]; body: Expression }[]; where: Token[][] };

export type Dialect = {
  name: 'elm' | 'haskell';
  /** From the loosest to the tightest, each as `left + -` or `right ++`. Any other operator is tightest. */
  operators: string[];
  /** Whether `a.b` is a field of `a`. */
  dotIsField: boolean;
};

type Parser = { stream: TokenStream; dialect: Dialect };

const nameAt = (at: Position, name: string): Expression => ({ kind: 'name', name, at });

function apply(callee: Expression, ...args: Expression[]): Expression {
  if (args.length === 0) return callee;
  return callee.kind === 'apply'
    ? { ...callee, args: [...callee.args, ...args] }
    : { kind: 'apply', callee, args, at: callee.at };
}

const clause = (patterns: Expression[], body: Expression): Clause => ({
  patterns,
  bodies: [{ guards: [], body }],
  where: [],
});

function whole<Result>(tokens: Token[], dialect: Dialect, parse: (parser: Parser) => Result): Result {
  const stream = new TokenStream(tokens, 'This form of expression is not read.');
  const result = parse({ stream, dialect });
  stream.expectEnd();
  return result;
}

export function parseExpression(tokens: Token[], dialect: Dialect): Expression {
  return whole(tokens, dialect, expression);
}

/** `f x = …` has the pattern `x`. With `isBinding`, all that stands before the `=` is one pattern. */
export function parseEquation(tokens: Token[], dialect: Dialect, isBinding = false): Clause {
  return whole(tokens, dialect, (parser) => {
    if (parser.stream.peek(1)?.kind === 'upper') parser.stream.accept('pattern', 'type');
    const head = expression(parser);
    return rightSide(parser, isBinding ? [head] : head.kind === 'apply' ? head.args : [], '=');
  });
}

function rightSide(parser: Parser, patterns: Expression[], sign: string): Clause {
  const { stream } = parser;
  const bodies: Clause['bodies'] = [];
  do {
    const guards = stream.accept('|') ? stream.separated(',', () => guard(parser)) : [];
    if (sign === '=' || !stream.accept('→')) stream.expect(sign);
    bodies.push({ guards, body: expression(parser) });
  } while (stream.sees('|'));
  return { patterns, bodies, where: stream.accept('where') ? takeBlock(stream) : [] };
}

function guard(parser: Parser): Guard {
  const first = expression(parser);
  return parser.stream.accept('<-', '←') ? { pattern: first, test: expression(parser) } : { test: first };
}

function expression(parser: Parser): Expression {
  const { stream, dialect } = parser;
  const value = operators(parser, 0);
  if (dialect.name === 'elm') {
    return stream.accept('as') ? apply(nameAt(value.at, '@'), atom(parser), value) : value;
  }
  return stream.accept('::', '∷') ? typed(value, takeBalanced(stream, [',', '<-', '=', ...keywords])) : value;
}

/** A type says nothing of a value, unless that is a proxy. */
function typed(value: Expression, type: Token[]): Expression {
  const name = type.findLast(({ kind }) => kind === 'upper');
  const isProxy = value.kind === 'name' && /(?:^|\.)Proxy$/.test(value.name);
  return isProxy && name ? apply(value, { kind: 'type', name: name.text, at: name }) : value;
}

/** The operator that comes next, and how many tokens it takes: `++`, `Aeson..=` or a name in backticks. */
function nextOperator({ stream, dialect }: Parser): { name: string; at: Token; length: number } | undefined {
  const [at, next] = [stream.peek(), stream.peek(1)];
  if (!at) return undefined;
  if (at.text === '`' && next) return { name: next.text, at, length: 3 };
  if (at.kind === 'upper' && next && touches(at, next) && /^\../.test(next.text)) {
    return { name: next.text.slice(1), at, length: 2 };
  }
  const isSyntax = dialect.name === 'haskell' && at.text === '::';
  return isOperator(at) && !isSyntax && !isPrefix(stream) ? { name: at.text, at, length: 1 } : undefined;
}

/** `!x`, `@Type`, `$(…)`, `-1` or Elm's `.field`, with a space before it and none after. */
function isPrefix(stream: TokenStream): boolean {
  const [before, token, after] = [stream.peek(-1), stream.peek(), stream.peek(1)];
  const isApart = !touches(before, token) || ['(', '['].includes(before?.text ?? '');
  const isNegative = token?.text === '-' && /^\d/.test(after?.text ?? '');
  const isSplice = token?.text === '$' && before === undefined;
  return (
    isSplice ||
    ((isNegative || stream.sees('!', '~', '@', '.')) && isApart && touches(token, after) && after?.text !== ')')
  );
}

function operators(parser: Parser, least: number): Expression {
  const { stream, dialect } = parser;
  let left = application(parser);
  for (let operator = nextOperator(parser); operator; operator = nextOperator(parser)) {
    const { name, at, length } = operator;
    const found = dialect.operators.findIndex((level) => level.split(' ').includes(name));
    const level = found < 0 ? dialect.operators.length : found;
    if (level < least) break;
    stream.skip(length);
    if (stream.sees(')')) return apply(nameAt(at, name), left);
    const right = operators(parser, dialect.operators[level]?.startsWith('right') ? level : level + 1);
    left = { kind: 'apply', callee: nameAt(at, name), args: [left, right], at };
  }
  return left;
}

function startsAtom(parser: Parser): boolean {
  const { stream, dialect } = parser;
  const token = stream.peek();
  if (!token || nextOperator(parser) || (dialect.name === 'elm' && token.text === 'as')) return false;
  if (keywords.has(token.text)) return stream.sees('case', 'let', 'do', 'if');
  return token.kind !== 'symbol' || /^[([{'\\\d]/.test(token.text) || isPrefix(stream);
}

function application(parser: Parser): Expression {
  const { stream } = parser;
  let value = atom(parser);
  while (startsAtom(parser)) {
    if (stream.accept('@')) {
      const tokens = stream.rest();
      primary(parser);
      value = typed(value, tokens.slice(0, tokens.length - stream.rest().length));
    } else value = apply(value, atom(parser));
  }
  return value;
}

function atom(parser: Parser): Expression {
  const { stream, dialect } = parser;
  let value = primary(parser);
  for (;;) {
    const isTight = touches(stream.peek(-1), stream.peek()) && touches(stream.peek(), stream.peek(1));
    if (dialect.name === 'haskell' && stream.accept('{')) value = braces(parser, value.at, value);
    else if (isTight && stream.accept('@')) value = apply(nameAt(value.at, '@'), value, atom(parser));
    else if (isTight && dialect.dotIsField && stream.peek(1)?.kind === 'lower' && stream.accept('.')) {
      value = apply({ kind: 'accessor', label: stream.take('lower', 'a field').text, at: value.at }, value);
    } else return value;
  }
}

function braces({ stream }: Parser, at: Position, record?: Expression): Expression {
  const fields = parseAssignments(stream, true);
  const wildcard = stream.accept('..') !== undefined;
  stream.expect('}');
  return { kind: 'record', record, fields, wildcard, at };
}

/** `a = …, b = …`, up to a closing brace or the end. With `puns`, `a` alone stands for `a = a`. */
export function parseAssignments(stream: TokenStream, puns = false): Assignment[] {
  const assignments = stream.separated(',', (): Assignment[] => {
    if (!stream.peek() || stream.sees('}', '..')) return [];
    const name = stream.take('lower', "a field's name");
    const isPun = puns && stream.sees(',', '}');
    if (!isPun) stream.expect('=');
    const tokens = isPun ? [name] : takeBalanced(stream, [',']);
    if (tokens.length === 0) stream.expected("the field's value");
    return [{ name: name.text, at: name, tokens }];
  });
  return assignments.flat();
}

function primary(parser: Parser): Expression {
  const { stream, dialect } = parser;
  const at = stream.peek();
  if (!at || !startsAtom(parser)) return stream.expected('a name, a number or a string');
  stream.skip(1);
  if (at.kind === 'literal') return literal(at, stream);
  switch (at.text) {
    case '(':
      return parenthesized(parser, at);
    case '[': {
      const items = stream.sees(']') ? [] : stream.separated(',', () => expression(parser));
      stream.expect(']');
      return { kind: 'list', items, at };
    }
    case '{':
      return braces(parser, at);
    case "'":
      // One tick promotes a list or a constructor to a type.
      return stream.accept("'") ? { kind: 'type', name: stream.take('upper', 'a type').text, at } : primary(parser);
    case '-':
      return { kind: 'literal', value: -Number(stream.take('symbol', 'a number').text), at };
    case '.':
      if (!dialect.dotIsField) return stream.expected('a space');
      return { kind: 'accessor', label: stream.take('lower', 'a field').text, at };
    case '\\': {
      if (stream.accept('case')) return alternatives(parser, at);
      const patterns = [atom(parser)];
      while (!stream.accept('->', '→')) patterns.push(atom(parser));
      return { kind: 'function', clauses: [clause(patterns, expression(parser))], at };
    }
    case 'case': {
      const subject = expression(parser);
      stream.expect('of');
      return apply(alternatives(parser, at), subject);
    }
    case 'if': {
      const test = expression(parser);
      const clauses = [
        ['then', 'True'],
        ['else', 'False'],
      ].map(([word = '', name = '']) => clause([nameAt(stream.expect(word), name)], expression(parser)));
      return apply({ kind: 'function', clauses, at }, test);
    }
    case 'let': {
      const items = takeBlock(stream);
      stream.expect('in');
      return { kind: 'let', items, body: expression(parser), at };
    }
    case 'do':
      return statements(takeBlock(stream, true), dialect) ?? stream.expected('a statement');
  }
  if (at.kind !== 'symbol') return nameAt(at, at.text);
  return /^\d/.test(at.text) ? { kind: 'literal', value: Number(at.text), at } : atom(parser);
}

const escapes: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

function literal(at: Token, stream: TokenStream): Expression {
  const inside = at.text.slice(1, -1);
  if (!/^["']/.test(at.text) || !/^(?:[^\\"]|\\["'\\nrt]|^"$)*$/su.test(inside)) {
    stream.skip(-1);
    stream.expected('a string with no rare escapes');
  }
  return {
    kind: 'literal',
    value: inside.replace(/\\(.)/g, (_, each) => escapes[each] ?? each),
    at,
    ...(at.text[0] === "'" && { isChar: true }),
  };
}

function parenthesized(parser: Parser, at: Token): Expression {
  const { stream } = parser;
  const section = nextOperator(parser);
  stream.skip(section?.length ?? 0);
  const items = stream.sees(')') ? [] : stream.separated(',', () => expression(parser));
  stream.expect(')');
  const [only] = items;
  if (!section) return only && items.length === 1 ? only : apply(nameAt(at, ','), ...items);
  const operator = nameAt(section.at, section.name);
  const left = nameAt(at, 'left operand');
  return only ? { kind: 'function', clauses: [clause([left], apply(operator, left, only))], at } : operator;
}

function alternatives({ stream, dialect }: Parser, at: Token): Expression {
  const clauses = takeBlock(stream, true).map((tokens) =>
    whole(tokens, dialect, (parser) => rightSide(parser, [expression(parser)], '->')),
  );
  return { kind: 'function', clauses, at };
}

/** A `do` block, as a chain of `>>=`. */
function statements([first, ...others]: Token[][], dialect: Dialect): Expression | undefined {
  const at = first?.[0];
  if (!first || !at) return undefined;
  const rest = statements(others, dialect);
  if (!rest) return parseExpression(first, dialect);
  if (at.text === 'let' && indexOutside(first, 'in') < 0) {
    return { kind: 'let', items: whole(first.slice(1), dialect, ({ stream }) => takeBlock(stream)), body: rest, at };
  }
  const { pattern = nameAt(at, '_'), test } = whole(first, dialect, guard);
  return apply(nameAt(at, '>>='), test, { kind: 'function', clauses: [clause([pattern], rest)], at });
}

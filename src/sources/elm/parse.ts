import type { SourceText } from '../../problem/source-text.js';
import {
  type BodySyntax,
  type DeclarationSyntax,
  type FieldSyntax,
  type ImportSyntax,
  type ModuleSyntax,
  type TypeSyntax,
  withDoc,
} from '../algebraic/syntax.js';
import { Cursor } from '../algebraic/token-stream.js';
import { type Dialect, positionOf, splitItems, type Token, tokenize } from '../algebraic/tokens.js';
import { bodyOrProblems, failFunction, failUnsupported } from '../algebraic/unsupported.js';

/** Each exposed name, and whether its constructors are exposed too. */
type Exposing = Map<string, boolean> | 'all';

export type ElmModule = ModuleSyntax & { exposing: Exposing };

const dialect: Dialect = {
  lineComment: /--.*/y,
  literal: /"""(?:\\.|[^\\])*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\u\{\w+\}|\\.|[^'\\\n])'|\[glsl\|.*?\|\]/suy,
  docMark: (bracketed) => (bracketed ? /^\|/ : undefined),
};

/** Reads the header, the imports and the type declarations, and skips all other code. */
export function parseElmModule(source: SourceText): ElmModule {
  const module: ElmModule = { name: 'Main', exposing: 'all', exports: 'all', imports: [], declarations: [] };
  const items = splitItems(tokenize(source, dialect), 0);
  for (const [index, tokens] of items.entries()) {
    const cursor = new Cursor(tokens);
    cursor.accept('port');
    if (cursor.accept('module')) {
      module.name = cursor.take('upper', "the module's name").text;
      module.exposing = parseExposing(cursor);
      module.exports = namesIn(module.exposing);
      // The first doc comment after the header is the module's own.
      items[index + 1]?.[0]?.before.shift();
    } else if (cursor.accept('import')) module.imports.push(parseImport(cursor));
    else if (cursor.sees('type')) module.declarations.push(parseDeclaration(cursor));
  }
  return module;
}

function parseExposing(cursor: Cursor): Exposing {
  if (!cursor.accept('exposing')) return new Map();
  if (cursor.peek(1)?.text === '..') return 'all';
  const tokens = cursor.rest();
  const names = tokens.flatMap((token, at): [string, boolean][] =>
    token.kind === 'upper' ? [[token.text, tokens[at + 2]?.text === '..']] : [],
  );
  return new Map(names);
}

function namesIn(exposing: Exposing): string[] | 'all' {
  return exposing === 'all' ? 'all' : [...exposing.keys()];
}

function parseImport(cursor: Cursor): ImportSyntax {
  const module = cursor.take('upper', "a module's name").text;
  const alias = cursor.accept('as') && cursor.take('upper', 'a name').text;
  return { module, alias, exposes: namesIn(parseExposing(cursor)) };
}

function parseDeclaration(cursor: Cursor): DeclarationSyntax {
  const doc = cursor.expect('type').before.at(-1);
  const isAlias = cursor.accept('alias');
  const name = cursor.take('upper', "the type's name");
  const parameters: string[] = [];
  while (cursor.peek()?.kind === 'lower') parameters.push(cursor.take('lower', 'a parameter').text);
  const body = bodyOrProblems((): BodySyntax => {
    cursor.expect('=');
    const parsed: BodySyntax = isAlias
      ? { kind: 'alias', type: parseType(cursor) }
      : { kind: 'data', constructors: cursor.separated('|', () => parseApplied(cursor, 'a constructor')) };
    cursor.expectEnd();
    return parsed;
  });
  return { name: name.text, at: positionOf(name), parameters, body, ...withDoc(doc) };
}

function parseApplied(cursor: Cursor, what: string) {
  const name = cursor.take('upper', what);
  const args: TypeSyntax[] = [];
  while (startsAtom(cursor.peek())) args.push(parseAtom(cursor));
  return { name: name.text, at: positionOf(name), args };
}

function startsAtom(token: Token | undefined): boolean {
  return (
    token !== undefined &&
    (token.kind === 'upper' || token.kind === 'lower' || token.text === '(' || token.text === '{')
  );
}

function parseType(cursor: Cursor): TypeSyntax {
  const type: TypeSyntax =
    cursor.peek()?.kind === 'upper' ? { kind: 'name', ...parseApplied(cursor, 'a type') } : parseAtom(cursor);
  return cursor.sees('->') ? failFunction(cursor.position()) : type;
}

function parseAtom(cursor: Cursor): TypeSyntax {
  const at = cursor.position();
  if (cursor.accept('(')) {
    const items = cursor.sees(')') ? [] : cursor.separated(',', () => parseType(cursor));
    cursor.expect(')');
    return items.length === 1 && items[0] ? items[0] : { kind: 'tuple', items, at };
  }
  if (cursor.accept('{')) {
    if (cursor.peek(1)?.text === '|') {
      failUnsupported(
        at,
        'An extensible record does not say what all of its fields are.',
        'List the fields in an alias of their own.',
      );
    }
    const fields = cursor.sees('}') ? [] : cursor.separated(',', () => parseField(cursor));
    cursor.expect('}');
    return { kind: 'record', fields, at };
  }
  if (cursor.peek()?.kind === 'lower') return { kind: 'variable', name: cursor.take('lower', 'a type').text, at };
  return { kind: 'name', name: cursor.take('upper', 'a type').text, args: [], at };
}

function parseField(cursor: Cursor): FieldSyntax {
  const name = cursor.take('lower', "a field's name");
  cursor.expect(':');
  return { name: name.text, at: positionOf(name), type: parseType(cursor) };
}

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
import { TokenStream } from '../algebraic/token-stream.js';
import { type LexicalRules, positionOf, splitItems, type Token, tokenize } from '../algebraic/tokens.js';
import { failFunction, failUnsupported, orUnreadable, typeInBrackets } from '../algebraic/unsupported.js';

/** Each exposed name, and whether its constructors are exposed too. */
type Exposing = Map<string, boolean> | 'all';

export type ElmModule = ModuleSyntax & { exposing: Exposing };

const rules: LexicalRules = {
  lineComment: /--.*/y,
  literal: /"""(?:\\.|[^\\])*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\u\{\w+\}|\\.|[^'\\\n])'|\[glsl\|.*?\|\]/suy,
  docMark: (bracketed) => (bracketed ? /^\|/ : undefined),
};

/** Reads the header, the imports and the type declarations, and skips all other code. */
export function parseElmModule(source: SourceText): ElmModule {
  const items = splitItems(tokenize(source, rules), 0);
  const module: ElmModule = {
    name: 'Main',
    exposing: 'all',
    exports: 'all',
    reexports: [],
    imports: [],
    declarations: [],
    items,
  };
  for (const [index, tokens] of items.entries()) {
    const stream = new TokenStream(tokens);
    stream.accept('port');
    if (stream.accept('module')) {
      module.name = stream.take('upper', "the module's name").text;
      module.exposing = parseExposing(stream);
      module.exports = namesIn(module.exposing);
      // The first doc comment after the header is the module's own.
      items[index + 1]?.[0]?.before.shift();
    } else if (stream.accept('import')) module.imports.push(parseImport(stream));
    else if (stream.sees('type')) module.declarations.push(parseDeclaration(stream));
  }
  return module;
}

function parseExposing(stream: TokenStream): Exposing {
  if (!stream.accept('exposing')) return new Map();
  if (stream.peek(1)?.text === '..') return 'all';
  const tokens = stream.rest();
  const names = tokens.flatMap((token, at): [string, boolean][] =>
    token.kind !== 'symbol' ? [[token.text, token.kind === 'upper' && tokens[at + 2]?.text === '..']] : [],
  );
  return new Map(names);
}

function namesIn(exposing: Exposing): string[] | 'all' {
  return exposing === 'all' ? 'all' : [...exposing.keys()];
}

function parseImport(stream: TokenStream): ImportSyntax {
  const module = stream.take('upper', "a module's name").text;
  const alias = stream.accept('as') && stream.take('upper', 'a name').text;
  return { module, alias, exposes: namesIn(parseExposing(stream)) };
}

function parseDeclaration(stream: TokenStream): DeclarationSyntax {
  const doc = stream.expect('type').before.at(-1);
  const isAlias = stream.accept('alias');
  const name = stream.take('upper', "the type's name");
  const parameters: string[] = [];
  while (stream.peek()?.kind === 'lower') parameters.push(stream.take('lower', 'a parameter').text);
  const body = orUnreadable((): BodySyntax => {
    stream.expect('=');
    const parsed: BodySyntax = isAlias
      ? { kind: 'alias', type: parseType(stream) }
      : { kind: 'data', constructors: stream.separated('|', () => parseApplied(stream, 'a constructor')) };
    stream.expectEnd();
    return parsed;
  });
  return { name: name.text, at: positionOf(name), parameters, body, ...withDoc(doc) };
}

function parseApplied(stream: TokenStream, what: string) {
  const name = stream.take('upper', what);
  const args: TypeSyntax[] = [];
  while (startsAtom(stream.peek())) args.push(parseAtom(stream));
  return { name: name.text, at: positionOf(name), args };
}

function startsAtom(token: Token | undefined): boolean {
  return (
    token !== undefined &&
    (token.kind === 'upper' || token.kind === 'lower' || token.text === '(' || token.text === '{')
  );
}

function parseType(stream: TokenStream): TypeSyntax {
  const type: TypeSyntax =
    stream.peek()?.kind === 'upper' ? { kind: 'name', ...parseApplied(stream, 'a type') } : parseAtom(stream);
  return stream.sees('->') ? failFunction(stream.position()) : type;
}

function parseAtom(stream: TokenStream): TypeSyntax {
  const at = stream.position();
  if (stream.accept('(')) {
    const items = stream.sees(')') ? [] : stream.separated(',', () => typeInBrackets(stream, parseType));
    stream.expect(')');
    return items.length === 1 && items[0] ? items[0] : { kind: 'tuple', items, at };
  }
  if (stream.accept('{')) {
    if (stream.peek(1)?.text === '|') {
      failUnsupported(
        at,
        'An extensible record does not say what all of its fields are.',
        'List the fields in an alias of their own.',
      );
    }
    const fields = stream.sees('}') ? [] : stream.separated(',', () => parseField(stream));
    stream.expect('}');
    return { kind: 'record', fields, at };
  }
  if (stream.peek()?.kind === 'lower') return { kind: 'variable', name: stream.take('lower', 'a type').text, at };
  return { kind: 'name', name: stream.take('upper', 'a type').text, args: [], at };
}

function parseField(stream: TokenStream): FieldSyntax {
  const name = stream.take('lower', "a field's name");
  stream.expect(':');
  return { name: name.text, at: positionOf(name), type: typeInBrackets(stream, parseType) };
}

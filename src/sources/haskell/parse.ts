import type { SourceText } from '../../problem/source-text.js';
import { Cursor } from '../algebraic/cursor.js';
import type { ImportSyntax, ModuleSyntax } from '../algebraic/syntax.js';
import { type Dialect, splitItems, type Token, tokenize } from '../algebraic/tokens.js';
import { failUnsupported } from '../algebraic/unsupported.js';
import { parseDeclaration } from './declarations.js';

export type HaskellModule = ModuleSyntax & {
  /** Every top-level item, for finding instances and the definitions that their options use. */
  items: Token[][];
  extensions: string[];
};

const quoted = String.raw`"(?:\\\s+\\|\\.|[^"\\\n])*"|'(?:\\.[^'\n]*|[^'\\\n])'`;
const quasiQuote = String.raw`\[[a-zA-Z][\w.']*\|.*?\|\]`;

/** A Haddock comment runs on through the plain comment lines below it. `-->` is an operator. */
const lineComment =
  /--+[ \t]?[|^](?![-!#$%&*+./<=>?@\\^|~:]).*(?:\r?\n[ \t]*--(?![ \t]?[|^]).*)*|--+(?![-!#$%&*+./<=>?@\\^|~:]).*|(?<=^|\n)#.*/y;

export function tokenizeHaskell(source: SourceText, extensions: string[] = []): Token[] {
  const literal = new RegExp(extensions.includes('QuasiQuotes') ? `${quoted}|${quasiQuote}` : quoted, 'suy');
  const dialect: Dialect = { lineComment, literal, docMark: () => /^ ?[|^]/ };
  return tokenize(source, dialect);
}

export function parseHaskellModule(source: SourceText): HaskellModule {
  const pragmas = [...source.text.matchAll(/\{-#\s*LANGUAGE\s([^#]*)#-\}/gi)];
  const extensions = pragmas.flatMap(([, names = '']) => names.match(/\w+/g) ?? []);
  const header = new Cursor(tokenizeHaskell(source, extensions));
  const name = header.accept('module') ? header.take('upper', "the module's name").text : undefined;
  if (name !== undefined) header.skip(header.rest().findIndex(({ text }) => text === 'where') + 1);
  if (header.sees('{')) {
    failUnsupported(header.position(), 'A module in braces is not read.', 'Lay it out by indentation.');
  }
  const items = splitItems(header.rest());
  return {
    name: name ?? 'Main',
    imports: items.filter(([first]) => first?.text === 'import').map(parseImport),
    declarations: items.flatMap((tokens) => parseDeclaration(new Cursor(tokens)) ?? []),
    items,
    extensions,
  };
}

function parseImport(tokens: Token[]): ImportSyntax {
  const texts = tokens.map(({ text }) => text);
  const opening = texts.includes('(') ? texts.indexOf('(') : texts.length;
  const [module = '', alias] = tokens.slice(0, opening).flatMap(({ kind, text }) => (kind === 'upper' ? [text] : []));
  if (texts.includes('qualified')) return { module, alias, exposes: [] };
  return {
    module,
    alias,
    exposes: opening === texts.length || texts.includes('hiding') ? 'all' : texts.slice(opening),
  };
}

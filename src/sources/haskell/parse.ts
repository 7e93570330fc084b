import type { SourceText } from '../../problem/source-text.js';
import { isOperator as isOperatorToken } from '../algebraic/code/blocks.js';
import { splitName } from '../algebraic/scope.js';
import type { ImportSyntax, ModuleSyntax } from '../algebraic/syntax.js';
import { TokenStream } from '../algebraic/token-stream.js';
import { endOfComment, type LexicalRules, splitItems, type Token, tokenize } from '../algebraic/tokens.js';
import { failUnsupported } from '../algebraic/unsupported.js';
import { parseDeclaration } from './declarations.js';

export type HaskellModule = ModuleSyntax & { extensions: string[] };

const quoted = String.raw`"(?:\\\s+\\|\\.|[^"\\\n])*"|'(?:\\.[^'\n]*|[^'\\\n])'`;
const quasiQuote = String.raw`\[[a-zA-Z][\w.']*\|.*?\|\]`;

/** A Haddock comment runs on through the plain comment lines below it. `-->` is an operator. */
const lineComment =
  /--+[ \t]?[|^](?![-!#$%&*+./<=>?@\\^|~:]).*(?:\r?\n[ \t]*--(?![ \t]?[|^]).*)*|--+(?![-!#$%&*+./<=>?@\\^|~:]).*|(?<=^|\n)#.*/y;

export function tokenizeHaskell(source: SourceText, extensions: string[] = []): Token[] {
  const literal = new RegExp(extensions.includes('QuasiQuotes') ? `${quoted}|${quasiQuote}` : quoted, 'suy');
  const rules: LexicalRules = { lineComment, literal, docMark: () => /^ ?[|^]/ };
  return tokenize(source, rules);
}

/** `defaults` are the extensions that its package turns on. */
export function parseHaskellModule(source: SourceText, defaults: string[] = []): HaskellModule {
  const own = extensionsOf(source);
  const extensions = [...defaults.filter((name) => !own.includes(`No${name}`)), ...own];
  const header = new TokenStream(tokenizeHaskell(source, extensions));
  const name = header.accept('module') ? header.take('upper', "the module's name").text : undefined;
  const exported = name !== undefined && header.sees('(') ? namesListed(header.rest()) : undefined;
  const list =
    name === undefined ? [] : header.rest().slice(0, header.rest().findIndex(({ text }) => text === 'where') + 1);
  const reexports = list.filter((_, at) => list[at - 1]?.text === 'module').map(({ text }) => text);
  header.skip(list.length);
  if (header.sees('{')) {
    failUnsupported(header.position(), 'A module in braces is not read.', 'Lay it out by indentation.');
  }
  const items = splitItems(header.rest());
  return {
    name: name ?? 'Main',
    exports: !exported || reexports.includes(name ?? '') ? 'all' : exported,
    reexports,
    imports: items.filter(([first]) => first?.text === 'import').map(parseImport),
    declarations: items.flatMap((tokens) => parseDeclaration(new TokenStream(tokens)) ?? []),
    items,
    extensions,
  };
}

function parseImport(tokens: Token[]): ImportSyntax {
  const texts = tokens.map(({ text }) => text);
  const opening = texts.includes('(') ? texts.indexOf('(') : texts.length;
  const [module = '', alias] = tokens.slice(0, opening).flatMap(({ kind, text }) => (kind === 'upper' ? [text] : []));
  if (texts.includes('qualified')) return { module, alias, exposes: [] };
  if (opening === texts.length) return { module, alias, exposes: 'all' };
  const names = namesListed(tokens.slice(opening));
  return texts.includes('hiding') ? { module, alias, exposes: 'all', hides: names } : { module, alias, exposes: names };
}

/** The words of the import or export list that the tokens start with. Those in inner parentheses name no types. */
function namesListed(tokens: Token[]): string[] {
  const names: string[] = [];
  let depth = 0;
  for (const [at, { kind, text }] of tokens.entries()) {
    depth += Number(text === '(') - Number(text === ')');
    if (depth === 0) break;
    const isOperator = depth === 2 && isOperatorToken(tokens[at]) && ['(', ','].includes(tokens[at - 2]?.text ?? '');
    if (isOperator || (depth === 1 && kind !== 'symbol' && tokens[at - 1]?.text !== 'module'))
      names.push(splitName(text).base);
  }
  return names;
}

/** From the pragmas before the first token, unless they are commented out. */
function extensionsOf(source: SourceText): string[] {
  const extensions: string[] = [];
  const upToComment = /(?:\s|(?:--|#)[^\n]*\n)*(?=\{-)/y;
  while (upToComment.test(source.text)) {
    const offset = upToComment.lastIndex;
    upToComment.lastIndex = endOfComment({ source, offset });
    const names = /^\{-#\s*LANGUAGE\s(.*)#-\}$/is.exec(source.text.slice(offset, upToComment.lastIndex))?.[1] ?? '';
    extensions.push(...(names.replace(/--.*|\{-.*?-\}/g, '').match(/\w+/g) ?? []));
  }
  return extensions;
}

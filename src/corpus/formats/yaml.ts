// YAML 1.2 as JSON text. Each key and value stands on the line where the YAML has it, so line numbers hold for both.
import {
  type Alias,
  Composer,
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  type ParsedNode,
  Parser,
  type Scalar,
  visit,
  type YAMLMap,
} from 'yaml';
import { figure } from '../../model/format-numbers.js';
import { Failure, type Problem } from '../../problem/problem.js';
import { failAt, lineAt, problemAt, type SourceText } from '../../problem/source-text.js';
import { nanWording, standInFor } from './nan.js';

/** `line` is where `json` starts, from 1. */
export type YamlDocument = { json: string; line: number } | { problem: Problem };

/** `onNan` lets `.nan` and `.inf` through, and is told the line of each. */
type YamlOptions = { onNan?: (line: number) => void };

const limits = {
  /** The library takes about a hundred bytes of memory for each one of a document. */
  documentCharacters: 16 * 1024 * 1024,
  aliasedCharacters: 16 * 1024 * 1024,
  depth: 500,
};

const jsonNumber = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;
const jsonTags = /^(!|tag:yaml\.org,2002:(str|int|float|bool|null|map|seq|merge))$/;

/** A file's one document, with as many lines before it as in the file. Throws a Failure. */
export function yamlAsJson(source: SourceText): string {
  const [first = { json: '', line: 1 }, second] = yamlDocuments(source);
  if ('problem' in first) throw new Failure([first.problem]);
  if (!second) return '\n'.repeat(first.line - 1) + first.json;
  const { line } = 'problem' in second ? second.problem : second;
  const message = 'A second document starts here, and only one can be read.';
  throw new Failure([{ title: 'Several documents', message, file: source.file, line }]);
}

/** Each document that is not empty. One that is bad leaves the others as they are. */
export function* yamlDocuments(source: SourceText, options: YamlOptions = {}): Generator<YamlDocument> {
  // The library compares each key with every other, so duplicates are found here.
  const composer = new Composer({ schema: 'core', uniqueKeys: false, resolveKnownTags: false });
  const problemsOf = (error: unknown): YamlDocument[] => {
    if (error instanceof Failure) return error.problems.map((problem) => ({ problem }));
    throw error;
  };
  try {
    for (const document of composer.compose(tokensOf(source))) {
      try {
        yield* convert(document, source, options);
      } catch (error) {
        yield* problemsOf(error);
      }
    }
  } catch (error) {
    yield* problemsOf(error);
  }
}

function* tokensOf(source: SourceText): ReturnType<Parser['end']> {
  const parser = new Parser();
  let start = 0;
  for (const lexeme of new Lexer().lex(source.text)) {
    for (const token of parser.next(lexeme)) {
      start = parser.offset;
      yield token;
    }
    if (parser.stack.length > limits.depth) tooLarge(source, parser.offset, nestedTooDeep);
    if (parser.offset - start > limits.documentCharacters) {
      const message = `This YAML document is longer than ${limits.documentCharacters / 2 ** 20} MiB, which is the limit.`;
      tooLarge(source, start, `${message} The rest of the file is not read.`);
    }
  }
  yield* parser.end();
}

const nestedTooDeep = `Values are nested more than ${limits.depth} deep, which is the limit for YAML.`;

function tooLarge(source: SourceText, offset: number, message: string): never {
  return failAt({ source, offset }, { title: 'Too large', message });
}

function convert(document: Document.Parsed, source: SourceText, options: YamlOptions): YamlDocument[] {
  const [error] = document.errors;
  if (error) {
    const wording = { title: 'Invalid YAML', message: error.message.replace(/\.?$/, '.') };
    return [{ problem: problemAt({ source, offset: error.pos[0] }, wording) }];
  }
  const { contents } = document;
  if (!contents || (isScalar(contents) && contents.range[0] === contents.range[1] && !contents.tag)) return [];
  return [new Writer(source, aliasesOf(document), options).write(contents)];
}

/** What each alias names. The library's own lookup walks the whole document for each. */
function aliasesOf(document: Document.Parsed): Map<Alias, ParsedNode | undefined> {
  const anchors = new Map<string, ParsedNode>();
  const aliases = new Map<Alias, ParsedNode | undefined>();
  visit(document, {
    Alias: (_, alias) => void aliases.set(alias, anchors.get(alias.source)),
    Value: (_, node) => void (node.anchor && anchors.set(node.anchor, node as ParsedNode)),
  });
  return aliases;
}

type Member = { key: ParsedNode; value: ParsedNode | null; mergedBy?: ParsedNode };

class Writer {
  private json = '';
  private line = 1;
  /** The outermost alias being written out. All that it brings stands on its line. */
  private alias: ParsedNode | undefined;
  private aliased = 0;
  private readonly open = new Set<ParsedNode>();

  constructor(
    private readonly source: SourceText,
    private readonly aliases: Map<Alias, ParsedNode | undefined>,
    private readonly options: YamlOptions,
  ) {}

  write(root: ParsedNode): YamlDocument {
    const line = this.lineOf(root);
    this.line = line;
    this.value(root);
    return { json: this.json, line };
  }

  private value(given: ParsedNode | null): void {
    if (!given) this.add('null');
    else if (isAlias(given)) this.through(given, () => this.value(this.resolve(given)));
    else if (isScalar(given)) this.add(this.scalar(this.resolve(given) as Scalar.Parsed), given);
    else this.inside(this.resolve(given), () => (isSeq(given) ? this.items(given.items, given) : this.members(given)));
  }

  private items(items: ParsedNode[], list: ParsedNode): void {
    this.add('[', list);
    for (const [index, item] of items.entries()) {
      if (index > 0) this.add(',');
      this.value(item);
    }
    this.add(']');
  }

  private members(map: YAMLMap.Parsed): void {
    this.add('{', map);
    for (const [index, [name, { key, value, mergedBy }]] of [...this.membersOf(map)].entries()) {
      if (index > 0) this.add(',');
      this.through(mergedBy, () => {
        this.add(`${JSON.stringify(name)}:`, key);
        this.value(value);
      });
    }
    this.add('}');
  }

  /** With those that `<<` merges in. A map's own key wins, and then the earliest that is merged. */
  private membersOf(map: YAMLMap.Parsed): Map<string, Member> {
    const members = new Map<string, Member>();
    for (const { key, value } of map.items) {
      const name = this.nameOf(key);
      if (name === '<<' && isScalar(key) && key.type === 'PLAIN' && value) {
        const given = this.resolve(value);
        for (const each of isSeq(given) ? given.items : [value]) this.merge(each, members);
      } else if (members.has(name) && !members.get(name)?.mergedBy) {
        failAt(this.positionOf(key), { title: 'Invalid YAML', message: 'The map has this key already.' });
      } else members.set(name, { key, value });
    }
    return members;
  }

  private merge(mergedBy: ParsedNode, members: Map<string, Member>): void {
    const map = this.resolve(mergedBy);
    if (!isMap(map)) failAt(this.positionOf(mergedBy), { title: 'Invalid YAML', message: '<< merges only maps.' });
    this.inside(map, () => {
      this.spend(mergedBy, map.range[1] - map.range[0]);
      for (const [name, member] of this.membersOf(map))
        if (!members.has(name)) members.set(name, { ...member, mergedBy });
    });
  }

  /** A key such as `200` or `true` is the string that it is written as. */
  private nameOf(given: ParsedNode): string {
    const key = this.resolve(given);
    if (!isScalar(key)) return this.refuse(given, 'This key is a list or a map, and the keys of JSON are strings.');
    return typeof key.value === 'string' ? key.value : key.source;
  }

  private scalar(node: Scalar.Parsed): string {
    const { value, source } = node;
    if (typeof value !== 'number') return JSON.stringify(value);
    if (jsonNumber.test(source)) return /float$/.test(node.tag ?? '') && !/[.eE]/.test(source) ? `${source}.0` : source;
    if (/^([-+]?\d+|0x[\da-f]+|0o[0-7]+)$/i.test(source)) return BigInt(source).toString();
    if (Number.isFinite(value)) return Number.isInteger(value) ? value.toExponential() : String(value);
    if (!this.options.onNan) failAt(this.positionOf(node), { title: 'Not JSON', ...nanWording });
    this.options.onNan(this.lineOf(node));
    return standInFor(value);
  }

  private resolve(given: ParsedNode): Exclude<ParsedNode, Alias> {
    const node = isAlias(given) ? this.aliases.get(given) : given;
    if (!node || isAlias(node)) {
      return failAt(this.positionOf(given), { title: 'Invalid YAML', message: 'No anchor above has this name.' });
    }
    if (node.tag === undefined || jsonTags.test(node.tag)) return node;
    return this.refuse(
      node,
      `This value has the tag ${node.tag.replace('tag:yaml.org,2002:', '!!')}, and JSON has none.`,
    );
  }

  private inside(node: ParsedNode, write: () => void): void {
    if (this.open.has(node)) this.refuse(this.alias ?? node, 'This value holds itself, through an alias.');
    if (this.open.size >= limits.depth) tooLarge(this.source, node.range[0], nestedTooDeep);
    this.open.add(node);
    write();
    this.open.delete(node);
  }

  private through(alias: ParsedNode | undefined, write: () => void): void {
    const outer = this.alias;
    this.add('', alias);
    this.alias ??= alias;
    write();
    this.alias = outer;
  }

  /** Later lines are indented, so that none looks like the start of a document. */
  private add(text: string, node?: ParsedNode): void {
    if (this.alias) this.spend(this.alias, text.length + 8);
    const breaks = node && !this.alias ? this.lineOf(node) - this.line : 0;
    this.json += breaks > 0 ? `${'\n'.repeat(breaks)} ${text}` : text;
    this.line += Math.max(breaks, 0);
  }

  private spend(alias: ParsedNode, characters: number): void {
    this.aliased += characters;
    if (this.aliased <= limits.aliasedCharacters) return;
    const most = figure(limits.aliasedCharacters / 2 ** 20);
    tooLarge(this.source, alias.range[0], `The aliases of this document expand past ${most} MiB, which is the limit.`);
  }

  private refuse(node: ParsedNode, message: string): never {
    return failAt(this.positionOf(node), { title: 'Not JSON', message });
  }

  private positionOf(node: ParsedNode): { source: SourceText; offset: number } {
    return { source: this.source, offset: node.range[0] };
  }

  private lineOf(node: ParsedNode): number {
    return lineAt(this.positionOf(node)).line;
  }
}

import { pathToFileURL } from 'node:url';
import { entry } from '../../../model/collections.js';
import type { Problem } from '../../../problem/problem.js';
import type { SourceText } from '../../../problem/source-text.js';
import { nestedSchemas } from './keywords.js';
import { member, type Node, textOf } from './node.js';
import { parseNode, type YamlReader } from './parse.js';

/** The text of a file that a reference names, or nothing if there is no such file. */
export type FileReader = (file: string) => SourceText | undefined;

/** Every schema of the files read, the addresses that they answer to, and what other schemas imply about them. */
export type Registry = {
  /** The files given, then those that references led to. */
  documents: Node[];
  readFile: FileReader;
  readYaml: YamlReader | undefined;
  scopes: Map<Node, ResolutionScope>;
  addresses: Map<string, Node>;
  /** The schemas that have each `$dynamicAnchor`. A `$recursiveAnchor` has the empty name. */
  dynamicAnchors: Map<string, Node[]>;
  referents: Map<Node, Node | undefined>;
  /** Why a schema cannot be read. */
  faults: Map<Node, Problem>;
  /** References that stand for any JSON value, each with the reason. */
  unfollowed: Map<Node, string>;
  /** From a discriminator: a further schema that applies with this one, and gives the values of its tag. */
  tags: Map<Node, Node>;
  /** From a discriminator: a choice between this schema and those that inherit from it. */
  heirs: Map<Node, Node>;
  /** Properties that a request or a response leaves out, even if they are required. */
  oneWay: Set<Node>;
};

export type Dialect = {
  /** Up to draft 7 and OpenAPI 3.0, the keywords beside a `$ref` demand nothing. */
  refStandsAlone: boolean;
  /** Up to OpenAPI 3.0, null is allowed by `nullable`. */
  hasNullable: boolean;
};

export type ResolutionScope = Dialect & { base: string };

export function registryOf(sources: SourceText[], readFile: FileReader, readYaml?: YamlReader): Registry {
  const registry: Registry = {
    documents: [],
    readFile,
    readYaml,
    scopes: new Map(),
    addresses: new Map(),
    dynamicAnchors: new Map(),
    referents: new Map(),
    faults: new Map(),
    unfollowed: new Map(),
    tags: new Map(),
    heirs: new Map(),
    oneWay: new Set(),
  };
  const documents = sources.map((source, index) => parseNode(source, index, readYaml));
  // The other files of an OpenAPI document do not say which version they are.
  const plain = { refStandsAlone: false, hasNullable: false };
  const dialect = documents.map(openApiDialect).find(Boolean) ?? plain;
  for (const document of documents) addDocument(registry, document, dialect);
  return registry;
}

export function addDocument(registry: Registry, document: Node, dialect: Dialect): void {
  const base = fileAddress(document);
  registry.documents.push(document);
  registry.addresses.set(base, document);
  index(registry, document, { ...dialect, ...openApiDialect(document), base });
}

export function fileAddress({ source }: Node): string {
  return pathToFileURL(source.file).href;
}

export function isOpenApi(document: Node): boolean {
  return openApiDialect(document) !== undefined;
}

function openApiDialect(document: Node): Dialect | undefined {
  const version = (member(document, 'openapi') ?? member(document, 'swagger'))?.value;
  if (typeof version !== 'string' && typeof version !== 'number') return undefined;
  const isOld = /^(2|3$|3\.0)/.test(String(version));
  return { refStandsAlone: isOld, hasNullable: isOld };
}

export function index(registry: Registry, schema: Node, outer: ResolutionScope): void {
  if (registry.scopes.has(schema)) return;
  const version = textOf(member(schema, '$schema'));
  const refStandsAlone = version === undefined ? outer.refStandsAlone : /draft-0\d/.test(version);
  const hidesId = refStandsAlone && member(schema, '$ref') && !registry.documents.includes(schema);
  const id = hidesId ? undefined : textOf(member(schema, '$id') ?? member(schema, 'id'));
  const address = id === undefined ? undefined : parseAddress(id, outer.base);
  const scope = address || version ? { ...outer, base: address?.resource ?? outer.base, refStandsAlone } : outer;
  registry.scopes.set(schema, scope);
  const dynamic = textOf(member(schema, '$dynamicAnchor'));
  const anchors = [address?.fragment, textOf(member(schema, '$anchor')), dynamic];
  for (const name of [scope.base, ...anchors.flatMap((anchor) => (anchor ? `${scope.base}#${anchor}` : []))]) {
    if (!registry.addresses.has(name)) registry.addresses.set(name, schema);
  }
  const anchor = member(schema, '$recursiveAnchor')?.value === true ? '' : dynamic;
  if (anchor !== undefined) entry(registry.dynamicAnchors, anchor, () => []).push(schema);
  for (const inner of nestedSchemas(schema)) index(registry, inner, scope);
}

export type Address = { resource: string; fragment: string };

export function parseAddress(reference: string, base: string): Address | undefined {
  const [, path = '', fragment = ''] = /^([^#]*)#?(.*)$/s.exec(reference) ?? [];
  if (path !== '' && !URL.canParse(path, base)) return undefined;
  return { resource: path === '' ? base : new URL(path, base).href, fragment: unescaped(fragment) };
}

export function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // A bare percent sign stands for itself.
    return text;
  }
}

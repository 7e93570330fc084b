import { sentenceCase } from 'change-case';
import { type ParseError, parseTree, printParseErrorCode, type Node as Syntax } from 'jsonc-parser';
import type { Json, Remarks, Scalar } from '../../../model/model.js';
import { failAt, type Position, type SourceText } from '../../../problem/source-text.js';

/** A JSON value with its position in a file. The position of an object's member is that of its key. */
export type Node = Position & {
  /** Unique among the files of one reading. */
  id: string;
  value: Scalar | Node[] | Map<string, Node>;
};

export function parseNode(source: SourceText, fileNumber: number): Node {
  const errors: ParseError[] = [];
  const tree = parseTree(source.text, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (error || !tree) {
    const message = `${sentenceCase(error ? printParseErrorCode(error.error) : 'ValueExpected')}.`;
    const hint = 'A schema is one JSON document. Convert YAML to JSON first.';
    return failAt({ source, offset: error?.offset ?? 0 }, { title: 'Invalid JSON', message, hint });
  }
  const convert = (syntax: Syntax, offset = syntax.offset): Node => {
    const position = { source, offset, id: `${fileNumber}:${offset}` };
    const children = syntax.children ?? [];
    if (syntax.type === 'array') return { ...position, value: children.map((child) => convert(child)) };
    if (syntax.type !== 'object') return { ...position, value: syntax.value };
    const entries = children.flatMap(({ children: [key, value] = [] }): [string, Node][] =>
      key && value ? [[key.value, convert(value, key.offset)]] : [],
    );
    return { ...position, value: new Map(entries) };
  };
  return convert(tree);
}

const noMembers: ReadonlyMap<string, Node> = new Map();

export function membersOf(node: Node | undefined): ReadonlyMap<string, Node> {
  return node?.value instanceof Map ? node.value : noMembers;
}

export function member(node: Node | undefined, key: string): Node | undefined {
  return membersOf(node).get(key);
}

export function itemsOf(node: Node | undefined): Node[] {
  return Array.isArray(node?.value) ? node.value : [];
}

export function textOf(node: Node | undefined): string | undefined {
  return typeof node?.value === 'string' ? node.value : undefined;
}

export function numberOf(node: Node | undefined): number | undefined {
  return typeof node?.value === 'number' ? node.value : undefined;
}

export function isScalar(value: Node['value']): value is Scalar {
  return typeof value !== 'object' || value === null;
}

export function jsonOf({ value }: Node): Json {
  if (isScalar(value)) return value;
  if (Array.isArray(value)) return value.map(jsonOf);
  return Object.fromEntries([...value].map(([key, each]) => [key, jsonOf(each)]));
}

/** The first description and deprecation among these schemas. */
export function remarksOf(schemas: Node[]): Remarks {
  const description = schemas.map((schema) => textOf(member(schema, 'description'))?.trim()).find(Boolean);
  if (!schemas.some((schema) => member(schema, 'deprecated')?.value === true)) {
    return description ? { doc: description } : {};
  }
  const [doc, instead] = (description ?? '').split(/(?:^|\n\n)Deprecated: /);
  return { ...(doc && { doc }), deprecated: instead || true };
}

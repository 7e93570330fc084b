import type { Json, Remarks, Scalar } from '../../../model/model.js';
import type { Position } from '../../../problem/source-text.js';

/** A JSON value with its position in a file. The position of an object's member is that of its key. */
export type Node = Position & {
  /** Unique among the files of one reading. */
  id: string;
  value: Scalar | Node[] | Map<string, Node>;
};

/** A value that the file implies and does not spell out. Its position is that of the value that implies it. */
export function implied(at: Node, label: string, json: Json): Node {
  const build = (value: Json, id: string): Node => {
    const node = { source: at.source, offset: at.offset, id };
    if (typeof value !== 'object' || value === null) return { ...node, value };
    const members = Object.entries(value).map(([key, each], index) => [key, build(each, `${id}/${index}`)] as const);
    return { ...node, value: Array.isArray(value) ? members.map(([, each]) => each) : new Map(members) };
  };
  return build(json, `${at.id} ${label}`);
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

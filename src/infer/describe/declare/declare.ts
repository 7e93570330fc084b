// From nodes to declarations. Until they are named, declarations go by their ids.
import type { Annotation } from '../../../guidance/guidance.js';
import { annotationAt, caseMatchers } from '../../../guidance/matchers.js';
import { entry, groupBy } from '../../../model/collections.js';
import type {
  Declaration,
  Field,
  RecordDeclaration,
  Remarks,
  Type,
  UnionDeclaration,
  Variant,
} from '../../../model/model.js';
import { mapType } from '../../../model/walk.js';
import { memberNames, tagWords } from '../names/member-names.js';
import { declarationIdOf, type Edge, type Node } from '../node.js';
import { hasNestedTag, untagNestedUnions } from './nested-tags.js';

export type Declared = {
  /** By id. */
  declarations: Map<string, Declaration>;
  /** By id: the nodes that have the declaration, the first met first. */
  users: Map<string, Node[]>;
  types: Map<Node, Type>;
  root: string;
  /** By id: the names of several roots. */
  chosen?: Map<string, string>;
};

export const aliasId = (node: Node): string => `alias ${node.path}`;

const ref = (name: string): Type => ({ kind: 'ref', name });

function remarksOf({ doc, deprecated }: Annotation): Remarks {
  return { ...(doc !== undefined && { doc }), ...(deprecated && { deprecated }) };
}

/** Whether `name` here names the type. On a tagged variant it names the variant instead. */
export function namesItsType(node: Node): boolean {
  const { edge, parent } = node.from ?? {};
  return (
    edge?.role !== 'variant' ||
    (parent?.shape.kind === 'union' && parent.shape.tagging.kind === 'untagged' && 'id' in node.shape)
  );
}

/** The nodes of a declaration at which a name is the declaration's. Where a named alias wraps it, the name is the alias's. */
export function namingNodes(id: string, { declarations, users }: Declared): Node[] {
  const isAlias = declarations.get(id)?.kind === 'alias';
  return (users.get(id) ?? []).filter((node) => namesItsType(node) && (isAlias || !users.has(aliasId(node))));
}

/** What guidance says of a type, at any of its places. */
function typeAnnotation(nodes: Node[]): Annotation {
  return annotationAt(new Set(nodes.flatMap((node) => [...node.matchers])));
}

/** On a field or variant, remarks belong to that. */
const typeRemarks = (nodes: Node[]): Remarks =>
  remarksOf(typeAnnotation(nodes.filter(({ from }) => from?.edge.role !== 'field' && from?.edge.role !== 'variant')));

export function declare(nodes: Node[]): Declared {
  const users = groupBy(nodes.filter(declarationIdOf), (node) => declarationIdOf(node) ?? '');
  const aliases = new Map<string, Declaration>();
  const types = new Map<Node, Type>();
  const unfinished = new Set<Node>();
  const recursive = new Set<Node>();

  function typeOf(node: Node): Type {
    const known = types.get(node);
    if (known) return known;
    if (unfinished.has(node)) {
      recursive.add(node);
      return ref(aliasId(node));
    }
    unfinished.add(node);
    const bare = bareType(node, typeOf);
    const { as, types: custom = {}, nullable, name, distinct } = node.annotation;
    const value: Type = as === 'custom' ? { kind: 'custom', wire: bare, types: custom } : bare;
    const orNull = (inner: Type): Type => {
      const type: Type = node.inString ? { kind: 'json-string', type: inner } : inner;
      const takesNull = value.kind === 'any' && !node.inString;
      return (node.slot.kinds.null || nullable) && !takesNull ? { kind: 'nullable', type } : type;
    };
    const isDistinct = distinct === true && canBeDistinct(node);
    const alias = (type: Type): Type => {
      // A hint that only some of its places have would make two types of one id.
      const held = isDistinct && type === value ? { type: withoutFormat(type), distinct } : { type };
      aliases.set(aliasId(node), { kind: 'alias', name: aliasId(node), ...held, ...typeRemarks([node]) });
      users.set(aliasId(node), [node]);
      return ref(aliasId(node));
    };
    const isNamed = isDistinct || (name !== undefined && value.kind !== 'ref' && namesItsType(node));
    const isWhole = recursive.has(node) || (!node.from && orNull(value).kind !== 'ref');
    return entry(types, node, () => (isWhole ? alias(orNull(value)) : orNull(isNamed ? alias(value) : value)));
  }

  for (const node of nodes) typeOf(node);
  const declarations = new Map(aliases);
  for (const [id, sharing] of users) if (!aliases.has(id)) declarations.set(id, declarationOf(id, sharing, typeOf));
  closeAmbiguousPayloads(nodes, declarations);
  untagNestedUnions(nodes, declarations);
  const root = nodes[0] && typeOf(nodes[0]);
  return { declarations, users, types, root: root?.kind === 'ref' ? root.name : '' };
}

export function canBeDistinct({ shape }: Node): boolean {
  return shape.kind === 'leaf' && (shape.type.kind === 'string' || shape.type.kind === 'int');
}

type TypeOf = (node: Node) => Type;

function bareType({ shape, children, annotation: { keys } }: Node, typeOf: TypeOf): Type {
  const inner = (): Type[] => children.map(({ node }) => typeOf(node));
  switch (shape.kind) {
    case 'leaf':
      return shape.type;
    case 'bare':
      return { kind: 'null' };
    case 'list':
      return { kind: 'list', item: inner()[0] ?? { kind: 'any' } };
    case 'dict':
      return { ...shape, value: inner()[0] ?? { kind: 'any' }, ...(keys && !shape.emptyAsList && { keys }) };
    case 'tuple':
      return { kind: 'tuple', items: inner() };
    default:
      return ref(shape.id);
  }
}

function declarationOf(name: string, nodes: Node[], typeOf: TypeOf): Declaration {
  const [node] = nodes;
  const common = { name, ...typeRemarks(nodes) };
  const annotation = typeAnnotation(nodes);
  const open = annotation.open ? { open: true as const } : {};
  if (node?.shape.kind === 'enum') {
    const { values } = node.shape;
    const matchers = new Set(nodes.flatMap((each) => [...each.matchers]));
    const said = values.map((value) => annotationAt(caseMatchers(matchers, value)));
    const names = memberNames(values.map((value, index) => ({ text: tagWords([value]), chosen: said[index]?.name })));
    const cases = values.map((value, index) => ({ name: names[index] ?? '', value, ...remarksOf(said[index] ?? {}) }));
    return { kind: 'enum', ...common, cases, ...open };
  }
  if (node?.shape.kind === 'union') {
    return { kind: 'union', ...common, tagging: node.shape.tagging, ...variantsOf(nodes, annotation, typeOf), ...open };
  }
  return { kind: 'record', ...common, ...membersOf(nodes, typeOf) };
}

function membersOf(nodes: Node[], typeOf: TypeOf): Omit<RecordDeclaration, 'kind' | 'name'> {
  const children = nodes[0]?.children ?? [];
  const fields = children.filter(({ edge }) => edge.role === 'field');
  const rest = children.find(({ edge }) => edge.role === 'values');
  const omitted = fields.filter(({ node }) => node.annotation.omit).map(({ edge }) => edge.label);
  const [constants] = nodes.flatMap(({ shape }) =>
    shape.kind === 'record' && shape.constants?.length ? [shape.constants] : [],
  );
  return {
    fields: fields
      .filter(({ node }) => !node.annotation.omit)
      .map(({ edge, node }) => fieldOf(edge, node.annotation, typeOf(node))),
    ...(constants && { constants }),
    ...(rest && { rest: typeOf(rest.node) }),
    ...(omitted.length > 0 && { omitted }),
    ...(nodes[0]?.layout?.ignoreCase && { ignoreCase: true }),
  };
}

export function isOptional(
  { count, of, role, mayBeAbsent }: Edge,
  { optional, nullIsAbsent, default: fallback }: Annotation,
): boolean {
  return (
    role === 'field' &&
    (count < of || (optional ?? mayBeAbsent) === true || nullIsAbsent === true || fallback !== undefined)
  );
}

function fieldOf(edge: Edge, annotation: Annotation, type: Type): Field {
  const { field, nullIsAbsent, default: fallback } = annotation;
  return {
    key: edge.label,
    ...(field !== undefined && { name: field }),
    type: nullIsAbsent && type.kind === 'nullable' ? type.type : type,
    optional: isOptional(edge, annotation),
    ...(fallback !== undefined && { default: fallback }),
    ...(nullIsAbsent && { nullIsAbsent: true }),
    ...remarksOf(annotation),
  };
}

/** The one key under which every variant that has a payload keeps it. */
function contentsKey(variants: Node[], { contents }: Annotation): string | undefined {
  if (contents !== undefined) return contents;
  const payloads = variants.filter(({ shape }) => shape.kind !== 'bare');
  const key = payloads[0]?.children[0]?.edge.label;
  const kinds = payloads.map(({ children }) => children[0]?.node.slot.kinds ?? {});
  const holdsContainers = kinds.some(({ object, array }) => object ?? array);
  const differ = new Set(kinds.map((each) => Object.keys(each).join())).size > 1;
  return payloads.length > 1 && (holdsContainers || differ) && payloads.every((node) => contentsOf(node, key))
    ? key
    : undefined;
}

export function contentsOf({ children }: Node, key: string | undefined): Node | undefined {
  const [only] = children;
  if (!only || children.length > 1 || only.edge.role !== 'field' || only.edge.label !== key) return undefined;
  return isOptional(only.edge, only.node.annotation) || only.node.annotation.omit ? undefined : only.node;
}

function variantsOf(
  nodes: Node[],
  annotation: Annotation,
  typeOf: TypeOf,
): Pick<UnionDeclaration, 'variants' | 'omitted'> {
  // Wrappers that share their objects may each have met other bare strings.
  const children = [...new Map(nodes.flatMap((node) => node.children.map((child) => [child.edge.to, child]))).values()];
  const shape = nodes[0]?.shape;
  const tagging = shape?.kind === 'union' ? shape.tagging.kind : 'untagged';
  const contents =
    tagging === 'field' && !nodes.some(hasNestedTag)
      ? contentsKey(
          children.map(({ node }) => node),
          annotation,
        )
      : undefined;
  const names = memberNames(
    children.map(({ edge, node }) => ({
      text: tagging === 'untagged' ? edge.label : tagWords(edge.tag ?? []),
      chosen: namesItsType(node) ? undefined : node.annotation.name,
    })),
  );
  const all = children.map(({ edge, node }, index) => {
    const inside = contentsOf(node, contents);
    const variant: Variant = {
      name: names[index] ?? '',
      tag: edge.tag ?? [],
      ...(node.shape.kind !== 'bare' && { payload: withoutFormat(typeOf(inside ?? node)) }),
      ...(inside && { contents }),
      ...remarksOf(node.annotation),
    };
    return { variant, omit: node.annotation.omit === true };
  });
  const omitted = all.filter(({ omit }) => omit).map(({ variant }) => variant);
  return {
    variants: all.filter(({ omit }) => !omit).map(({ variant }) => variant),
    ...(omitted.length > 0 && { omitted }),
  };
}

/** An untagged variant that does not require its marker would swallow the objects of the later ones. */
function closeAmbiguousPayloads(nodes: Node[], declarations: Map<string, Declaration>): void {
  for (const { shape, children } of nodes) {
    if (shape.kind !== 'union' || !shape.markers) continue;
    for (const { edge, node } of children.filter((child) => child.node.slot.kinds.object).slice(0, -1)) {
      const record = declarations.get(declarationIdOf(node) ?? '');
      if (record?.kind === 'record' && !record.fields.some((field) => field.key === edge.label && !field.optional))
        record.closed = true;
    }
  }
}

/** A hint on a variant is not worth a second `StringOrList`. */
function withoutFormat(type: Type): Type {
  return mapType(type, (inner) => (inner.kind === 'string' ? { kind: 'string' } : inner));
}

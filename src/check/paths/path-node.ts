// The unified paths of a model, as a tree whose nodes are made as samples reach them.
// `$.shapes.Hive.max` and `$.shapes.Name.max` are two values of one unified path, `$.shapes.*.max`.
import type { Guidance } from '../../guidance/guidance.js';
import {
  advance,
  annotationAt,
  holdsJson,
  type Matcher,
  type Matchers,
  noMatchers,
  rootMatchers,
} from '../../guidance/matchers.js';
import { formatStep } from '../../guidance/path.js';
import { entry } from '../../model/collections.js';
import type { Model, Type } from '../../model/model.js';
import { findRecursion, type Recursion } from '../../model/recursion.js';
import { recordOf } from '../../model/resolve.js';
import { typesWithin } from '../../model/walk.js';
import type { Key } from '../values/value.js';
import { anyType, type Expected, expectedOf, type Member, memberKey } from './expected.js';

type TreeOptions = {
  /** The samples are those of this one of several roots, and their paths start as `$.Name`. */
  name?: string;
  type?: Type;
  /** Every type has its children at the first place that is asked for, as a saved profile has one count for a type. */
  oncePerType?: boolean;
};

/** One unified path. A type that is used in two places has two nodes, and a recursive type has one. */
export class PathNode {
  readonly path: string;
  readonly member: Member;
  readonly expected: Expected;
  readonly parent: PathNode | undefined;
  /** The model does not declare this key or item. */
  readonly undeclared: boolean;
  /** Guidance leaves it out. */
  readonly omitted: boolean;
  /** The node that holds this one's children: itself, or for a recursive use of a type, that type's first node. */
  canonical: PathNode = this;

  private readonly tree: Tree;
  private readonly matchers: Matchers;
  /** With `oncePerType`: the matchers of the paths that omit something. */
  private readonly omissions: Matchers;
  private readonly children = new Map<Member, PathNode>();
  private readonly undeclaredChildren = new Map<string | typeof anyItem | typeof anyKey, PathNode>();
  private isLinked = false;

  static rootOf(model: Model, guidance: Guidance, options: TreeOptions = {}): PathNode {
    const { name, type = { kind: 'ref', name: model.root }, oncePerType } = options;
    const omissions = { ...guidance, nodes: guidance.nodes.filter(({ annotation }) => annotation.omit !== undefined) };
    const tree: Tree = {
      model,
      guidance,
      recursion: findRecursion(model),
      size: 0,
      undeclaredCount: 0,
      firstPlaces: oncePerType ? { omissions: rootMatchers(omissions), byType: new Map() } : undefined,
    };
    const step: Member['step'] = name === undefined ? undefined : { kind: 'key', key: name };
    return new PathNode(tree, undefined, { type, step }, false).link();
  }

  private constructor(tree: Tree, parent: PathNode | undefined, member: Member, undeclared: boolean) {
    const { step } = member;
    this.tree = tree;
    this.parent = parent;
    this.member = member;
    this.undeclared = undeclared;
    this.path = (parent?.path ?? '$') + (step ? formatStep(step) : '');
    this.expected = expectedOf(tree.model, member);
    const inDict = parent?.expected.kind === 'object' && parent.expected.rest !== undefined;
    const above = parent?.matchers ?? rootMatchers(tree.guidance);
    this.matchers = step ? advance(above, step, inDict) : above;
    this.omitted = member.omitted === true || annotationAt(step ? this.matchers : noMatchers).omit === true;
    const omissions = parent?.omissions ?? tree.firstPlaces?.omissions ?? noMatchers;
    this.omissions = step ? advance(omissions, step, inDict) : omissions;
    tree.size++;
  }

  /** Nothing inside its values is looked at. */
  get isOpaque(): boolean {
    return this.omitted || this.expected.kind === 'any';
  }

  /** Guidance says that the strings here hold JSON. */
  get holdsJson(): boolean {
    return !this.member.variant && this.parent?.expected.kind !== 'string' && holdsJson(this.matchers);
  }

  /** How many nodes have been made so far. */
  get treeSize(): number {
    return this.tree.size;
  }

  get model(): Model {
    return this.tree.model;
  }

  /** Whether the model has a place for a key of the objects here. */
  declares(key: string): boolean {
    const { expected } = this;
    return expected.kind !== 'object' || expected.rest !== undefined || expected.members.has(memberKey(expected, key));
  }

  /** The node of the unknown keys that have none of their own. */
  otherKeys(): PathNode {
    return this.undeclaredChild(anyKey);
  }

  /** The nodes that the model declares below this one. */
  declared(): PathNode[] {
    return this.members().map((member) => this.child(member));
  }

  /** The nodes below this one that a sample has reached, declared or not. */
  reached(): PathNode[] {
    return [
      ...this.members().flatMap((member) => this.children.get(member) ?? []),
      ...this.undeclaredChildren.values(),
    ];
  }

  child(member: Member): PathNode {
    return this.unlinkedChild(member).link();
  }

  /** The node of a key or a position in a value of this node. */
  at(key: Key): PathNode {
    const { expected } = this;
    const fits = expected.kind === (typeof key === 'string' ? 'object' : 'array');
    if (!fits || !('members' in expected)) return this.undeclaredChild(key);
    const spelled = expected.kind === 'object' ? memberKey(expected, String(key)) : key;
    const member = expected.members.get(spelled) ?? ('rest' in expected ? expected.rest : undefined);
    return member ? this.child(member) : this.undeclaredChild(key);
  }

  private members(): Member[] {
    const { expected } = this;
    return 'members' in expected
      ? [...expected.members.values(), ...('rest' in expected && expected.rest ? [expected.rest] : [])]
      : [];
  }

  private unlinkedChild(member: Member): PathNode {
    let child = this.children.get(member);
    if (!child) {
      child = new PathNode(this.tree, this, member, false);
      this.children.set(member, child);
    }
    return child;
  }

  /** Unknown keys may be data. Past `mostKeys` they share `.*`, and past `mostUndeclared` they share this node. */
  private undeclaredChild(key: Key | typeof anyKey): PathNode {
    const own = typeof key === 'number' ? anyItem : key;
    const known = this.undeclaredChildren.get(own);
    if (known) return known;
    const isFull = this.undeclaredChildren.size >= mostKeys || this.tree.undeclaredCount >= mostUndeclared;
    const label = isFull && own !== anyItem ? anyKey : own;
    let child = this.undeclaredChildren.get(label);
    if (child) return child;
    if (this.undeclared && this.tree.undeclaredCount >= mostUndeclared) return this;
    const step: Member['step'] =
      typeof label === 'string' ? { kind: 'key', key: label } : { kind: label === anyItem ? 'items' : 'values' };
    child = new PathNode(this.tree, this, { step, type: anyType }, true);
    this.undeclaredChildren.set(label, child);
    this.tree.undeclaredCount++;
    return child;
  }

  private link(): PathNode {
    if (this.isLinked) return this;
    this.isLinked = true;
    const places = this.tree.firstPlaces?.byType;
    if (!places) return this.linkRecursion();
    const name = this.typeName();
    if (name === undefined || this.omitted || !('members' in this.expected)) return this;
    // Two places differ if guidance omits something below just one of them.
    const omissions = [...this.omissions].filter(({ next, searching }) => next.size > 0 || searching);
    const isAlike = (other: Matcher[]): boolean =>
      other.length === omissions.length && other.every((each) => omissions.includes(each));
    const firsts = entry(places, name, () => []);
    this.canonical = firsts.find((first) => isAlike(first.omissions))?.node ?? this;
    if (this.canonical === this) firsts.push({ node: this, omissions });
    return this;
  }

  /** The declaration that other nodes may have too. A variant has its own tag, even where it shares a record. */
  private typeName(): string | undefined {
    const { type, variant } = this.member;
    const isOwn = variant && (variant.of.tagging.kind !== 'untagged' || recordOf(this.tree.model, type));
    return isOwn ? undefined : declarationOf(type);
  }

  /**
   * Where a path enters a group of types that lead to each other, the nearest node of each type becomes its canonical one.
   * That is done from the model, breadth first, so that paths do not depend on the order of the samples.
   */
  private linkRecursion(): PathNode {
    const { recursion } = this.tree;
    const start = declarationOf(this.member.type);
    if (start === undefined || !recursion.isRecursive(start)) return this;
    const leadsBack = ({ type }: Member): boolean =>
      typesWithin(type).some((each) => each.kind === 'ref' && recursion.isCyclic(start, each.name));
    const canonicals = new Map<string, PathNode>();
    const queue: PathNode[] = [this];
    for (const node of queue) {
      node.isLinked = true;
      const name = node.typeName();
      node.canonical = (name === undefined ? undefined : canonicals.get(name)) ?? node;
      if (node.canonical !== node) continue;
      if (name !== undefined) canonicals.set(name, node);
      for (const member of node.members().filter(leadsBack)) queue.push(node.unlinkedChild(member));
    }
    return this;
  }
}

type Tree = {
  model: Model;
  guidance: Guidance;
  recursion: Recursion;
  size: number;
  undeclaredCount: number;
  firstPlaces?: { omissions: Matchers; byType: Map<string, { node: PathNode; omissions: Matcher[] }[]> };
};

const anyItem = Symbol('[*]');
const anyKey = Symbol('.*');
const mostKeys = 200;
const mostUndeclared = 50_000;

export function declarationOf(type: Type): string | undefined {
  if (type.kind === 'nullable') return declarationOf(type.type);
  if (type.kind === 'custom') return declarationOf(type.wire);
  return type.kind === 'ref' ? type.name : undefined;
}

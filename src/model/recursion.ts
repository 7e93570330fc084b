import type { Declaration, Model } from './model.js';
import { referencesOf } from './walk.js';

export type Recursion = {
  /** Declarations that lead to each other, by name. Each group comes after those that it refers to. */
  groups: string[][];
  /** Whether a declaration leads back to itself. */
  isRecursive: (name: string) => boolean;
  /** Whether a reference in the declaration `from` to the declaration `to` lies on a cycle. */
  isCyclic: (from: string, to: string) => boolean;
};

/**
 * The cycles among a model's declarations. Give `references` to count only some of them: for Rust's `Box`, say,
 * those that are not already behind a list.
 */
export function findRecursion(
  model: Model,
  references: (declaration: Declaration) => string[] = referencesOf,
): Recursion {
  const edges = new Map(model.declarations.map((declaration) => [declaration.name, references(declaration)]));
  const groups = stronglyConnected([...edges.keys()], (name) => edges.get(name) ?? []);
  const groupOf = new Map(groups.flatMap((group) => group.map((name) => [name, group])));
  const isRecursive = (name: string): boolean =>
    (groupOf.get(name)?.length ?? 0) > 1 || (edges.get(name)?.includes(name) ?? false);
  return { groups, isRecursive, isCyclic: (from, to) => groupOf.get(from) === groupOf.get(to) && isRecursive(to) };
}

/**
 * Tarjan's algorithm, with a stack of its own so that a long chain cannot overflow the call stack. Each group
 * keeps the order of `nodes`, and comes after the groups that it leads to.
 */
export function stronglyConnected<Node>(nodes: Node[], successors: (node: Node) => Node[]): Node[][] {
  type Visit = { node: Node; position: number; lowest: number; pending: Node[]; isOpen: boolean };
  const order = new Map(nodes.map((node, index) => [node, index]));
  const visits = new Map<Node, Visit>();
  const open: Visit[] = [];
  const groups: Node[][] = [];

  const enter = (node: Node): Visit => {
    const pending = successors(node).filter((next) => order.has(next));
    const visit = { node, position: open.length, lowest: open.length, pending: pending.reverse(), isOpen: true };
    visits.set(node, visit);
    open.push(visit);
    return visit;
  };

  for (const start of nodes) {
    const path = visits.has(start) ? [] : [enter(start)];
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const next = visit.pending.pop();
      if (next !== undefined) {
        const seen = visits.get(next);
        if (!seen) path.push(enter(next));
        else if (seen.isOpen) visit.lowest = Math.min(visit.lowest, seen.position);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest);
      if (visit.lowest < visit.position) continue;
      const members = open.splice(visit.position);
      for (const member of members) member.isOpen = false;
      groups.push(members.map((member) => member.node).sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0)));
    }
  }
  return groups;
}

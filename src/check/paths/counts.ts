import { entry } from '../../model/collections.js';
import type { Value } from '../values/value.js';
import type { PathNode } from './path-node.js';
import { walk } from './walk.js';

type Count = { values: number; withRecursion: number; containers: number };

/** How many values were seen at each node. These are the denominators of findings. */
export class Counts {
  private readonly byNode = new Map<PathNode, Count>();

  /** `containers` of the values are the objects, or the arrays, that the node expects. */
  add(node: PathNode, values: number, containers: number): void {
    this.of(node).values += values;
    const canonical = this.of(node.canonical);
    canonical.withRecursion += values;
    canonical.containers += containers;
  }

  /** Adds every value of a sample, also those that do not fit the model. */
  addSample(root: PathNode, sample: Value): void {
    walk(root, sample, (node, value) => {
      this.add(node, 1, Number(node.expected.kind === 'array' ? Array.isArray(value) : value instanceof Map));
      return true;
    });
  }

  values(node: PathNode): number {
    return this.byNode.get(node)?.values ?? 0;
  }

  /** The values that could have been one of a union's variants, recursions to it included. */
  withRecursion(canonical: PathNode): number {
    return this.byNode.get(canonical)?.withRecursion ?? 0;
  }

  /** The objects that could have had one of a record's fields, recursions to it included. */
  containers(canonical: PathNode): number {
    return this.byNode.get(canonical)?.containers ?? 0;
  }

  /** How often a value could have stood at a node. For the items of a list or a dict, that is how many there are. */
  possible(node: PathNode): number {
    const { parent, member } = node;
    if (parent?.expected.kind === 'string') return this.values(parent);
    if (!parent || member.step?.kind === 'items' || member.step?.kind === 'values') return this.values(node);
    return member.variant ? this.withRecursion(parent) : this.containers(parent);
  }

  private of(node: PathNode): Count {
    return entry(this.byNode, node, () => ({ values: 0, withRecursion: 0, containers: 0 }));
  }
}

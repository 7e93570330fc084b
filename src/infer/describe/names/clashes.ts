// Which of the types that want one name keeps it.
import { groupBy } from '../../../model/collections.js';
import type { Declaration } from '../../../model/model.js';
import type { Node } from '../node.js';

export type Entry = { id: string; users: Node[]; declaration: Declaration; chosen: string | undefined };

/** By id. Each entry's options are its names in order of preference, and are used up. */
export function resolveClashes(entries: Entry[], options: Map<Entry, string[]>): Map<string, string> {
  const nameOf = (each: Entry): string => options.get(each)?.[0] ?? '';
  const canYield = (each: Entry): boolean => (options.get(each)?.length ?? 0) > 1 && each.users[0]?.from !== undefined;
  for (let changed = true; changed; ) {
    changed = false;
    for (const rivals of groupBy(entries, (each) => nameOf(each).toLowerCase()).values()) {
      const keeper = rivals.find((each) => !canYield(each)) ?? rivals.find((each) => outranks(each, rivals));
      for (const each of rivals) {
        if (each === keeper || !canYield(each)) continue;
        const isSummary = keeper && isSummaryOf(each, keeper) && !nameOf(each).endsWith('Summary');
        options.get(each)?.splice(0, 1, ...(isSummary ? [`${nameOf(each)}Summary`] : []));
        changed = true;
      }
    }
  }
  const names = new Map<string, string>();
  const taken = new Set<string>();
  for (const each of entries.toSorted((a, b) => Number(a.chosen === undefined) - Number(b.chosen === undefined))) {
    let name = nameOf(each);
    for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${nameOf(each)}${number}`;
    taken.add(name.toLowerCase());
    names.set(each.id, name);
  }
  return names;
}

/** The plain name goes to a type with a far better claim than its rivals': by its uses, and by standing high. */
function outranks(each: Entry, rivals: Entry[]): boolean {
  const holds = (outer: Entry, node: Node | undefined): boolean =>
    node !== undefined && (outer.users.includes(node) || holds(outer, node.from?.parent));
  const claim = (one: Entry, other: Entry): number => {
    const isTop = (node: Node | undefined): boolean => node?.from !== undefined && !node.from.parent.from;
    // What a sample has a collection of is what the sample is about.
    const isMain = one.users.some(
      ({ from }) => from?.edge.role !== 'field' && from?.edge.role !== 'variant' && isTop(from?.parent),
    );
    const isTopLevel = isMain || one.users.some(isTop);
    const width =
      one.declaration.kind === 'union' && other.declaration.kind === 'union' ? one.declaration.variants.length : 1;
    return one.users.length * width * (isMain ? 12 : isTopLevel ? 4 : 1) * (holds(one, other.users[0]) ? 2 : 1);
  };
  return rivals.every((other) => other === each || claim(each, other) >= 1.3 * claim(other, each));
}

/** A record with a few of another's fields and no others, as APIs give in lists. */
function isSummaryOf({ declaration: part }: Entry, { declaration: whole }: Entry): boolean {
  if (part.kind !== 'record' || whole.kind !== 'record' || whole.fields.length < 2 * part.fields.length) return false;
  return part.fields.length > 1 && part.fields.every(({ key }) => whole.fields.some((field) => field.key === key));
}

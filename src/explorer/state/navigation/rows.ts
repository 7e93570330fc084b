import type { Analysis, Child, Place } from '../../../infer/analysis.js';
import { entry, groupBy } from '../../../model/collections.js';
import { memo } from '../memo.js';

/** One way to reach a place. A shared or recursive type is one place on many rows. */
export type Row = { path: string; depth: number; place: Place; parent?: Row; child?: Child };

/** Of several roots, each is a top row, and this one above them is never shown. */
export function rootRow(analysis: Analysis): Row {
  const place = analysis.places.get('$');
  if (!place) throw new Error('The analysis has no root.');
  return { path: '$', depth: place.children[0]?.role === 'root' ? -1 : 0, place };
}

/** Fields come in the order of the samples, and variants the commonest first. */
export function childRows(analysis: Analysis, parent: Row): Row[] {
  const { children } = parent.place;
  const ordered = children[0]?.role === 'variant' ? commonestFirst(children) : children;
  return ordered.flatMap((child) => rowUnder(analysis, parent, child) ?? []);
}

export function rowUnder(analysis: Analysis, parent: Row, child: Child): Row | undefined {
  const place = analysis.places.get(child.place);
  return place && { path: parent.path + child.step, depth: parent.depth + 1, place, parent, child };
}

export function commonestFirst<Item extends { count: number }>(items: Item[]): Item[] {
  return items.toSorted((a, b) => b.count - a.count);
}

/** A field or a variant, which is in some of its parent's values and not in others. */
export function isFieldOrVariant(child: Child | undefined): child is Child & { role: 'field' | 'variant' } {
  return child?.role === 'field' || child?.role === 'variant';
}

/** The rows on show, top to bottom. Only open rows are followed, so a recursive type has an end. */
export function unfold(analysis: Analysis, open: ReadonlySet<string>): Row[] {
  const rows: Row[] = [];
  const waiting = [rootRow(analysis)];
  for (let row = waiting.pop(); row; row = waiting.pop()) {
    if (isShown(row)) rows.push(row);
    if (isOpen(open, row) || !isShown(row)) for (const child of childRows(analysis, row).reverse()) waiting.push(child);
  }
  return rows;
}

export const isShown = ({ depth }: Row): boolean => depth >= 0;

export function isOpen(open: ReadonlySet<string>, row: Row): boolean {
  return row.place.children.length > 0 && open.has(row.path);
}

/** From the parent up to the root. */
export function ancestors(row: Row): Row[] {
  const rows: Row[] = [];
  for (let above = row.parent; above && isShown(above); above = above.parent) rows.push(above);
  return rows;
}

/** The row's type is also that of a row above it. */
export function isRecursive(row: Row): boolean {
  const first = row.place.children[0]?.place;
  return first !== undefined && ancestors(row).some((above) => above.place.children[0]?.place === first);
}

/** Every field, item and variant once, on the shortest way to it, shallowest first. */
export const distinctRows = memo((analysis: Analysis): Row[] => {
  const rows = [rootRow(analysis)];
  const stepsInto = new Map<Place, Set<string>>();
  const unfolded = new Set<Place>();
  for (const parent of rows) {
    if (unfolded.has(parent.place)) continue;
    unfolded.add(parent.place);
    for (const row of childRows(analysis, parent)) {
      const steps = stepsInto.get(row.place) ?? new Set();
      const step = row.child?.step ?? '';
      if (steps.has(step)) continue;
      stepsInto.set(row.place, steps.add(step));
      rows.push(row);
    }
  }
  return rows.filter(isShown);
});

/** The paths to open for everything down to `depth` to show, each type's inside only once. */
export function pathsToDepth(analysis: Analysis, depth: number): Set<string> {
  const paths = new Set<string>();
  for (const row of distinctRows(analysis)) if (row.parent && row.depth <= depth) paths.add(row.parent.path);
  return paths;
}

/** The row that a row of an earlier analysis has become, or else the nearest above it. */
export function followRow(analysis: Analysis, earlier: Row): Row {
  let row = rootRow(analysis);
  for (const { child: wanted } of [earlier, ...ancestors(earlier)].reverse().filter(({ child }) => child)) {
    const child = row.place.children.find((each) => each.step === wanted?.step);
    const next = child && rowUnder(analysis, row, child);
    if (!next) break;
    row = next;
  }
  return isShown(row) ? row : (childRows(analysis, row)[0] ?? row);
}

/** The row with this very path. It need not be in `distinctRows`, which has a shared type's inside only once. */
export function rowAt(analysis: Analysis, path: string): Row | undefined {
  let row = path.startsWith('$') ? rootRow(analysis) : undefined;
  while (row && row.path !== path) {
    const rest = path.slice(row.path.length);
    const child = row.place.children.find(
      ({ step }) => rest.startsWith(step) && /^([.[<]|$)/.test(rest.slice(step.length)),
    );
    row = child && rowUnder(analysis, row, child);
  }
  return row;
}

/** The distinct rows that have each named type. */
export const usesByType = memo((analysis: Analysis): Map<string, Row[]> => {
  const uses = new Map<string, Row[]>();
  for (const row of distinctRows(analysis)) {
    const name = row.place.declaration;
    if (name !== undefined) entry(uses, name, () => []).push(row);
  }
  return uses;
});

export function usesOf(analysis: Analysis, place: Place): Row[] {
  return (place.declaration !== undefined && usesByType(analysis).get(place.declaration)) || [];
}

export function otherUsesOf(analysis: Analysis, place: Place): Row[] {
  return usesOf(analysis, place).filter((use) => use.place !== place);
}

/**
 * The paths of the other uses of a row's type, for an annotation that must go to them all. Unless the type `keepsTag`,
 * it is about to lose its variants, so `$.a<list>.item` is given as `$.a.item`.
 */
export function pathsOfOtherUses(analysis: Analysis, row: Row, keepsTag: boolean): string[] {
  const isVariant = ({ child, parent }: Row): boolean => child?.role === 'variant' && parent?.place.form !== 'mixed';
  const goes = (each: Row): boolean =>
    !keepsTag && isVariant(each) && each.parent?.place.declaration === row.place.declaration;
  const pathOf = (each: Row): string =>
    each.parent ? pathOf(each.parent) + (goes(each) ? '' : (each.child?.step ?? '')) : '$';
  return otherUsesOf(analysis, row.place)
    .filter((use) => isVariant(use) === isVariant(row))
    .map(pathOf);
}

/** The way to a row from the nearest named type above it, as in `Shape.members.*`. */
export function pathFromType(row: Row): string {
  // A shared union has its variants at each of its uses, so the use is named too.
  if (row.child?.role === 'variant' && row.parent) return pathFromType(row.parent) + row.child.step;
  const owner = ancestors(row).find(({ place }) => place.declaration !== undefined);
  return owner ? owner.place.declaration + row.path.slice(owner.path.length) : row.path;
}

/** Long paths look alike once cut, so a row is named from its type, unless that names two of them. */
export function namesOfRows(rows: Row[]): string[] {
  const rowsByName = groupBy(new Set(rows), pathFromType);
  return rows.map((row) => (rowsByName.get(pathFromType(row))?.length === 1 ? pathFromType(row) : row.path));
}

import { takeName } from '../../../model/free-names.js';
import type { Declaration, Scalar, Type, UnionDeclaration, Variant } from '../../../model/model.js';
import { untaggedType } from '../../../model/variants.js';
import { type Outline, type Owner, outlinesOf, type Slot } from './outer-shape.js';

type Declarations = Map<string, Declaration>;

/**
 * A decoder takes the first variant of an untagged union that fits, and an open record fits objects with more keys than
 * it keeps. So a narrow variant moves ahead of a wide one that overlaps it, and a record that could still take a later
 * variant's value gets a `rest` for the keys it would drop.
 */
export function separateVariants(declarations: Declaration[]): Declaration[] {
  const byName = new Map(declarations.map((each) => [each.name, each]));
  const leaky = new Set<Owner>();
  const ordered = declarations.map((declaration) => {
    if (declaration.kind !== 'union' || declaration.tagging.kind !== 'untagged') return declaration;
    const variants = orderVariants(declaration, byName);
    for (const [index, early] of variants.entries()) {
      for (const late of variants.slice(index + 1))
        findLeaks(untaggedType(early), untaggedType(late), byName, leaky, new Set());
    }
    return { ...declaration, variants };
  });
  const taken = new Set(byName.keys());
  return ordered.flatMap((each) => keepUnknownKeys(each, leaky, taken));
}

/** A variant needs a record of its own to keep them in. */
function keepUnknownKeys(declaration: Declaration, leaky: Set<Owner>, taken: Set<string>): Declaration[] {
  const rest: Type = { kind: 'any' };
  if (declaration.kind === 'record') return [leaky.has(declaration) ? { ...declaration, rest } : declaration];
  if (declaration.kind !== 'union') return [declaration];
  const { module } = declaration;
  const records: Declaration[] = [];
  const variants = declaration.variants.map((variant): Variant => {
    if (!leaky.has(variant)) return variant;
    const { contents, payload, ...plain } = variant;
    const name = takeName([declaration.name + variant.name], taken);
    const fields = payload && contents !== undefined ? [{ key: contents, type: payload, optional: false }] : [];
    records.push({ kind: 'record', name, fields, rest, ...(module && { module }) });
    return { ...plain, payload: { kind: 'ref', name } };
  });
  return [{ ...declaration, variants }, ...records];
}

function orderVariants({ variants }: UnionDeclaration, declarations: Declarations): Variant[] {
  const ordered: Variant[] = [];
  const rank = (variant: Variant): number =>
    Math.min(...outlinesOf(untaggedType(variant), declarations).map(narrowness));
  for (const variant of variants) {
    const hiding = ordered.findIndex(
      (early) =>
        rank(early) < rank(variant) && overlap(untaggedType(early), untaggedType(variant), declarations, new Set()),
    );
    ordered.splice(hiding < 0 ? ordered.length : hiding, 0, variant);
  }
  return ordered;
}

/** Comparable only between outlines of one kind. */
function narrowness(outline: Outline): number {
  switch (outline.kind) {
    case 'any':
      return -1;
    case 'scalar':
      return outline.values ? 2 : Number(outline.whole === true);
    case 'array':
      return outline.items ? 1 : 0;
    case 'object': {
      const slots = [...outline.slots.values()];
      const demands = slots.filter((slot) => !slot.optional).length;
      return outline.closed ? Number.POSITIVE_INFINITY : demands + slots.length / (slots.length + 1);
    }
  }
}

/** Whether some value may fit both. `assumed` holds the pairs being compared further up. */
function overlap(a: Slot['type'], b: Slot['type'], declarations: Declarations, assumed: Set<string>): boolean {
  const pair = JSON.stringify([a, b]);
  if (assumed.has(pair) || JSON.stringify(a) === JSON.stringify(b)) return true;
  assumed.add(pair);
  const others = outlinesOf(b, declarations);
  const found = outlinesOf(a, declarations).some((x) =>
    others.some((y) => outlinesOverlap(x, y, declarations, assumed)),
  );
  if (!found) assumed.delete(pair);
  return found;
}

function outlinesOverlap(a: Outline, b: Outline, declarations: Declarations, assumed: Set<string>): boolean {
  if (a.kind === 'any' || b.kind === 'any') return true;
  if (a.kind === 'scalar' && b.kind === 'scalar') {
    const shared = (value: Scalar): boolean => b.values?.includes(value) ?? true;
    return a.sort === b.sort && (a.values?.some(shared) ?? true);
  }
  if (a.kind === 'array' && b.kind === 'array') {
    if (a.items && b.items && a.items.length !== b.items.length) return false;
    // Two lists share the empty one.
    return (!a.items && !b.items) || itemPairs(a, b).every(([x, y]) => overlap(x, y, declarations, assumed));
  }
  if (a.kind !== 'object' || b.kind !== 'object') return false;
  const demanded = [...a.slots, ...b.slots].flatMap(([key, slot]) => (slot.optional ? [] : [key]));
  const pairs = demanded.map((key) => [typeAt(a, key), typeAt(b, key)]);
  return pairs.every(([x, y]) => x && y) && pairs.every(([x, y]) => x && y && overlap(x, y, declarations, assumed));
}

type Of<Kind> = Extract<Outline, { kind: Kind }>;

function typeAt(object: Of<'object'>, key: string): Slot['type'] | undefined {
  return object.slots.get(key)?.type ?? object.rest ?? (object.closed ? undefined : { kind: 'any' });
}

function itemPairs(a: Of<'array'>, b: Of<'array'>): [Slot['type'], Slot['type']][] {
  const length = (a.items ?? b.items)?.length ?? 1;
  return Array.from({ length }, (_, index) => [a.items?.[index] ?? a.item, b.items?.[index] ?? b.item]);
}

/** Adds each record within `early` that would drop a key if it read a value of `late`. */
function findLeaks(
  early: Slot['type'],
  late: Slot['type'],
  declarations: Declarations,
  leaky: Set<Owner>,
  visited: Set<string>,
): void {
  const pair = JSON.stringify([early, late]);
  if (visited.has(pair) || JSON.stringify(early) === JSON.stringify(late)) return;
  visited.add(pair);
  const descend = (x: Slot['type'], y: Slot['type']): void => findLeaks(x, y, declarations, leaky, visited);
  const others = outlinesOf(late, declarations);
  for (const a of outlinesOf(early, declarations)) {
    for (const b of others.filter((other) => outlinesOverlap(a, other, declarations, new Set()))) {
      if (a.kind === 'array' && b.kind === 'array') for (const [x, y] of itemPairs(a, b)) descend(x, y);
      if (a.kind !== 'object') continue;
      const extra = b.kind !== 'object' || b.rest || [...b.slots.keys()].some((key) => !a.slots.has(key));
      if (extra && a.owner && !a.closed && !a.rest) leaky.add(a.owner);
      if (b.kind !== 'object') continue;
      if (a.rest && b.rest) descend(a.rest, b.rest);
      for (const key of new Set([...a.slots.keys(), ...b.slots.keys()])) {
        const [x, y] = [a.slots.get(key)?.type ?? a.rest, b.slots.get(key)?.type ?? b.rest];
        if (x && y) descend(x, y);
      }
    }
  }
}

import { takeName } from '../../../model/free-names.js';
import type { Declaration, Scalar, Type, UnionDeclaration, Variant } from '../../../model/model.js';
import { untaggedType } from '../../../model/variants.js';
import { type KeyHolder, type OuterShape, outerShapesOf, type ShapeField } from './outer-shape.js';

type Declarations = Map<string, Declaration>;

/**
 * A decoder takes the first variant of an untagged union that fits, and an open record fits objects with more keys than
 * it keeps. So a narrow variant moves ahead of a wide one that overlaps it, and a record that could still take a later
 * variant's value gets a `rest` for the keys it would drop, as do those in `knownLossy`.
 */
export function separateVariants(declarations: Declaration[], knownLossy: Set<KeyHolder>): Declaration[] {
  const byName = new Map(declarations.map((each) => [each.name, each]));
  const lossy = new Set(knownLossy);
  const ordered = declarations.map((declaration) => {
    if (declaration.kind !== 'union' || declaration.tagging.kind !== 'untagged') return declaration;
    const variants = orderVariants(declaration, byName);
    for (const [index, early] of variants.entries()) {
      for (const late of variants.slice(index + 1))
        findLossy(untaggedType(early), untaggedType(late), byName, lossy, new Set());
    }
    return { ...declaration, variants };
  });
  const taken = new Set(byName.keys());
  return ordered.flatMap((each) => keepUnknownKeys(each, lossy, taken));
}

/** Gives each lossy record a `rest`. A lossy variant with no record gets one to hold it. */
function keepUnknownKeys(declaration: Declaration, lossy: Set<KeyHolder>, taken: Set<string>): Declaration[] {
  const rest: Type = { kind: 'any' };
  if (declaration.kind === 'record') return [lossy.has(declaration) ? { ...declaration, rest } : declaration];
  if (declaration.kind !== 'union') return [declaration];
  const { module } = declaration;
  const records: Declaration[] = [];
  const variants = declaration.variants.map((variant): Variant => {
    if (!lossy.has(variant)) return variant;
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
    Math.min(...outerShapesOf(untaggedType(variant), declarations).map(narrowness));
  for (const variant of variants) {
    const hiding = ordered.findIndex(
      (early) =>
        rank(early) < rank(variant) && overlap(untaggedType(early), untaggedType(variant), declarations, new Set()),
    );
    ordered.splice(hiding < 0 ? ordered.length : hiding, 0, variant);
  }
  return ordered;
}

/** Comparable only between shapes of one kind. */
function narrowness(shape: OuterShape): number {
  switch (shape.kind) {
    case 'any':
      return -1;
    case 'scalar':
      return shape.values ? 2 : Number(shape.whole === true);
    case 'array':
      return shape.items ? 1 : 0;
    case 'object': {
      const fields = [...shape.fields.values()];
      const demands = fields.filter((field) => !field.optional).length;
      return shape.closed ? Number.POSITIVE_INFINITY : demands + fields.length / (fields.length + 1);
    }
  }
}

/** Whether some value may fit both. `assumed` holds the pairs being compared further up. */
function overlap(
  a: ShapeField['type'],
  b: ShapeField['type'],
  declarations: Declarations,
  assumed: Set<string>,
): boolean {
  const pair = JSON.stringify([a, b]);
  if (assumed.has(pair) || JSON.stringify(a) === JSON.stringify(b)) return true;
  assumed.add(pair);
  const others = outerShapesOf(b, declarations);
  const found = outerShapesOf(a, declarations).some((x) =>
    others.some((y) => shapesOverlap(x, y, declarations, assumed)),
  );
  if (!found) assumed.delete(pair);
  return found;
}

function shapesOverlap(a: OuterShape, b: OuterShape, declarations: Declarations, assumed: Set<string>): boolean {
  if (a.kind === 'any' || b.kind === 'any') return true;
  if (a.kind === 'scalar' && b.kind === 'scalar') {
    const shared = (value: Scalar): boolean => b.values?.includes(value) ?? true;
    return a.jsonType === b.jsonType && (a.values?.some(shared) ?? true);
  }
  if (a.kind === 'array' && b.kind === 'array') {
    if (a.items && b.items && a.items.length !== b.items.length) return false;
    // Two lists share the empty one.
    return (!a.items && !b.items) || itemPairs(a, b).every(([x, y]) => overlap(x, y, declarations, assumed));
  }
  if (a.kind !== 'object' || b.kind !== 'object') return false;
  const demanded = [...a.fields, ...b.fields].flatMap(([key, field]) => (field.optional ? [] : [key]));
  const pairs = demanded.map((key) => [typeAt(a, key), typeAt(b, key)]);
  return pairs.every(([x, y]) => x && y) && pairs.every(([x, y]) => x && y && overlap(x, y, declarations, assumed));
}

type Of<Kind> = Extract<OuterShape, { kind: Kind }>;

function typeAt(object: Of<'object'>, key: string): ShapeField['type'] | undefined {
  return object.fields.get(key)?.type ?? object.rest ?? (object.closed ? undefined : { kind: 'any' });
}

function itemPairs(a: Of<'array'>, b: Of<'array'>): [ShapeField['type'], ShapeField['type']][] {
  const length = (a.items ?? b.items)?.length ?? 1;
  return Array.from({ length }, (_, index) => [a.items?.[index] ?? a.item, b.items?.[index] ?? b.item]);
}

/** Adds each record within `early` that would drop a key if it read a value of `late`. */
function findLossy(
  early: ShapeField['type'],
  late: ShapeField['type'],
  declarations: Declarations,
  lossy: Set<KeyHolder>,
  visited: Set<string>,
): void {
  const pair = JSON.stringify([early, late]);
  if (visited.has(pair) || JSON.stringify(early) === JSON.stringify(late)) return;
  visited.add(pair);
  const descend = (x: ShapeField['type'], y: ShapeField['type']): void => findLossy(x, y, declarations, lossy, visited);
  const others = outerShapesOf(late, declarations);
  for (const a of outerShapesOf(early, declarations)) {
    for (const b of others.filter((other) => shapesOverlap(a, other, declarations, new Set()))) {
      if (a.kind === 'array' && b.kind === 'array') for (const [x, y] of itemPairs(a, b)) descend(x, y);
      if (a.kind !== 'object') continue;
      const extra = b.kind !== 'object' || b.rest || [...b.fields.keys()].some((key) => !a.fields.has(key));
      if (extra && a.keyHolder && !a.closed && !a.rest) lossy.add(a.keyHolder);
      if (b.kind !== 'object') continue;
      if (a.rest && b.rest) descend(a.rest, b.rest);
      for (const key of new Set([...a.fields.keys(), ...b.fields.keys()])) {
        const [x, y] = [a.fields.get(key)?.type ?? a.rest, b.fields.get(key)?.type ?? b.rest];
        if (x && y) descend(x, y);
      }
    }
  }
}

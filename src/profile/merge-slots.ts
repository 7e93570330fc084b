import type { IntRange } from '../model/model.js';
import type {
  ArrayProfile,
  FieldProfile,
  LayoutProfile,
  NumberProfile,
  ObjectProfile,
  SlotProfile,
  StringProfile,
  Tally,
} from './profile.js';
import { inCorpusOrder, inKeyOrder, mergeExtents, mergeMaps, mergeOptional, mergeTallies } from './tally.js';
import { mergeValueTables } from './value-table.js';

// Both sides of each merge are counts under one plan, so where both name a child they name the same one.

export function mergeSlots(a: SlotProfile, b: SlotProfile): SlotProfile {
  return withoutUndefined({
    kinds: mergeNamedTallies(a.kinds, b.kinds),
    trues: a.trues + b.trues,
    numbers: mergeOptional(a.numbers, b.numbers, mergeNumbers),
    strings: mergeOptional(a.strings, b.strings, mergeStrings),
    arrays: mergeOptional(a.arrays, b.arrays, mergeArrays),
    objects: mergeOptional(a.objects, b.objects, mergeObjects),
    opaque: a.opaque ?? b.opaque,
    parts: mergeOptional(a.parts, b.parts, (x, y) => [...new Set([...x, ...y])]),
  });
}

export function mergeLayouts(a: LayoutProfile, b: LayoutProfile): LayoutProfile {
  return withoutUndefined({
    ...mergeTallies(a, b),
    sizes: mergeExtents(a.sizes, b.sizes),
    fields: inCorpusOrder(mergeMaps(a.fields, b.fields, mergeFields)),
    rest: mergeOptional(a.rest, b.rest, (x, y) => ({ ...x, keys: mergeValueTables(x.keys, y.keys) })),
  });
}

function mergeFields(a: FieldProfile, b: FieldProfile): FieldProfile {
  return withoutUndefined({ ...mergeTallies(a, b), duplicates: mergeOptional(a.duplicates, b.duplicates, plus) });
}

function mergeNumbers(a: NumberProfile, b: NumberProfile): NumberProfile {
  const min = Math.min(a.min, b.min);
  return {
    min,
    max: Math.max(a.max, b.max),
    range: widerRange(a.range, b.range, min),
    histogram: inKeyOrder(mergeMaps(a.histogram, b.histogram, plus)),
    values: mergeValueTables(a.values, b.values),
  };
}

const ranges: IntRange[] = ['safe', 'int64', 'uint64', 'big'];

/** The range that holds both, given the least number among them. */
export function widerRange(a: IntRange, b: IntRange, min: number): IntRange {
  const wider = ranges.indexOf(a) > ranges.indexOf(b) ? a : b;
  return wider === 'uint64' && min < 0 ? 'big' : wider;
}

function mergeStrings(a: StringProfile, b: StringProfile): StringProfile {
  return withoutUndefined({
    lengths: mergeExtents(a.lengths, b.lengths),
    values: mergeValueTables(a.values, b.values),
    spellings: mergeOptional(a.spellings, b.spellings, mergeNamedTallies),
  });
}

function mergeArrays(a: ArrayProfile, b: ArrayProfile): ArrayProfile {
  const common = withoutUndefined({
    lengths: mergeExtents(a.lengths, b.lengths),
    byLength: inKeyOrder(mergeMaps(a.byLength, b.byLength, plus)),
    unrouted: mergeOptional(a.unrouted, b.unrouted, mergeTallies),
  });
  if (a.kind !== 'pair' || b.kind !== 'pair') return { ...a, ...b, ...common };
  const branches = mergeMaps(a.branches, b.branches, (x, y) => ({ ...x, ...y, ...mergeTallies(x, y) }));
  return { ...common, kind: 'pair', branches: inCorpusOrder(branches) };
}

function mergeObjects(a: ObjectProfile, b: ObjectProfile): ObjectProfile {
  return withoutUndefined({
    routing: a.routing,
    branches: inCorpusOrder(mergeMaps(a.branches, b.branches, mergeTallies)),
    unrouted: mergeOptional(a.unrouted, b.unrouted, mergeTallies),
  });
}

function mergeNamedTallies(
  a: Partial<Record<string, Tally>>,
  b: Partial<Record<string, Tally>>,
): Partial<Record<string, Tally>> {
  const merged = { ...a };
  for (const [name, tally] of Object.entries(b)) merged[name] = mergeOptional(a[name], tally, mergeTallies);
  return merged;
}

function plus(a: number, b: number): number {
  return a + b;
}

export function withoutUndefined<T extends object>(value: T): T {
  return Object.fromEntries(Object.entries(value).filter(([, member]) => member !== undefined)) as T;
}

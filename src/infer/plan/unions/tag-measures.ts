// How much the value of a tag says about the other fields.
import { entry, groupBy, spread, sum } from '../../../model/collections.js';
import type { TagValue } from '../../../model/model.js';
import { tagBranch } from '../../../profile/branch-key.js';
import type { ObjectSpecimen } from '../../../survey/specimen.js';
import { manyKeys } from '../../../survey/thin.js';
import type { Evidence } from '../evidence/evidence.js';
import { branchTaken, scalarUnder } from '../evidence/read-specimens.js';
import type { Column } from './tag-columns.js';
import { type FeatureTable, varies } from './tag-features.js';

/** The objects that have one tag value: how many, and how many of them have each feature. */
type Variant = { tag: TagValue[]; count: number; having: Int32Array };

export type Measure = {
  explains: number;
  /** The same share, where the keys of nested objects always count. */
  explainsAll: number;
  bitsSaved: number;
  /** The part of them that luck cannot have multiplied: fields that come and go together save the same bits many times. */
  sureBits: number;
  /** How many features the tag says much about. */
  settledFacts: number;
  /** How many different shapes its values stand for. */
  shapes: number;
};

/** The bits needed to say which `having` of `count` objects have a feature, given that rate. */
function entropy(having: number, count: number): number {
  if (having <= 0 || having >= count) return 0;
  return -having * Math.log2(having / count) - (count - having) * Math.log2(1 - having / count);
}

/** With the bits to state the rate itself, which is cheap when it is "always" or "never". */
function descriptionLength(having: number, count: number): number {
  if (count === 0) return 0;
  return having === 0 || having === count ? 1 : entropy(having, count) + 0.5 * Math.log2(count) + 2;
}

/** `columns` has one for each key of the tag. */
export function splitByTag(columns: Column[], { features, rows }: FeatureTable): Variant[] {
  const [only] = columns.length === 1 ? columns : [];
  const tagAt = (index: number): TagValue[] =>
    columns.map((column) => (column[index] === undefined ? { absent: true } : column[index]));
  // One key's value tells its variant as it is, which saves spelling out a branch for each object.
  const variants = new Map<unknown, Variant>();
  rows.forEach((row, index) => {
    const id = only ? only[index] : tagBranch(tagAt(index));
    const variant = variants.get(id) ?? { tag: tagAt(index), count: 0, having: new Int32Array(features.length) };
    if (variant.count++ === 0) variants.set(id, variant);
    countRow(variant.having, row);
  });
  return [...variants.values()].sort((a, b) => b.count - a.count);
}

/** A quick estimate, from a few features, of the bits that a key saves. It is for choosing which keys to judge. */
export function roughBitsSaved(table: FeatureTable): (column: Column) => number {
  const varying = table.features.flatMap((feature, index) => (varies(feature, table) ? index : []));
  const holders = new Map(spread(varying, featuresScreened).map((index): [number, number[]] => [index, []]));
  for (const [index, row] of table.rows.entries()) for (const feature of row) holders.get(feature)?.push(index);
  return (column) => {
    const numbers = new Map<unknown, number>();
    const variants = holders.size === 0 ? [] : column.map((value) => entry(numbers, value, () => numbers.size));
    const [counts, having] = [new Int32Array(numbers.size), new Int32Array(numbers.size)];
    countRow(counts, variants);
    let saved = 0;
    for (const rows of holders.values()) {
      having.fill(0);
      for (const row of rows) (having[variants[row] as number] as number)++;
      let gain = descriptionLength(rows.length, column.length) - 1;
      for (let at = 0; at < counts.length && gain > 0; at++)
        gain -= descriptionLength(having[at] ?? 0, counts[at] ?? 0);
      saved += Math.max(0, gain);
    }
    return saved;
  };
}

const featuresScreened = 64;

function countRow(having: Int32Array, row: number[]): void {
  for (const feature of row) having[feature] = (having[feature] ?? 0) + 1;
}

/** With this many expected, that a variant never has a field is no chance. */
const surelyMissed = 8;

/** The fields that a variant rules out, provided that it has one which another variant rules out in turn. */
function exclusiveFields(keys: string[], variants: Variant[], { features, rows }: FeatureTable): Set<number> {
  const ruledOut = variants.map(({ count, having }) =>
    features.flatMap((feature, index) =>
      feature.about === 'presence' &&
      having[index] === 0 &&
      count * feature.count >= surelyMissed * rows.length &&
      !keys.includes(feature.key)
        ? index
        : [],
    ),
  );
  const hasOneOf = (variant: number, other: number): boolean =>
    (ruledOut[other] ?? []).some((index) => variants[variant]?.having[index]);
  return new Set(ruledOut.filter((_, a) => ruledOut.some((_, b) => hasOneOf(a, b) && hasOneOf(b, a))).flat());
}

/**
 * `explains` counts only what the tag settles outright: a mere tendency is no reason for a union. For a tag with
 * a usual name, fields that variants rule out for each other are settled too, though optional where they belong.
 */
export function measure(keys: string[], variants: Variant[], table: FeatureTable, isUsual: boolean): Measure {
  const exclusive = isUsual ? exclusiveFields(keys, variants, table) : undefined;
  const outer = { settled: 0, total: 0 };
  const inner = { settled: 0, total: 0 };
  const settled: number[] = [];
  const savings: number[] = [];
  table.features.forEach((feature, index) => {
    if (keys.includes(feature.key) || !varies(feature, table)) return;
    let applies = 0;
    let pure = 0;
    let left = 0;
    let length = 0;
    for (const variant of variants) {
      const count = feature.given === undefined ? variant.count : (variant.having[feature.given] ?? 0);
      const having = variant.having[index] ?? 0;
      applies += count;
      if (having <= 0.02 * count || having >= 0.98 * count) pure += count;
      left += entropy(having, count);
      length += descriptionLength(having, count);
    }
    const before = entropy(feature.count, applies);
    const level = feature.about === 'inside' ? inner : outer;
    level.total += before;
    const gain = (before - left) * (exclusive?.has(index) ? 1 : pure / applies);
    level.settled += gain;
    if (gain > 0.4 * before || exclusive?.has(index)) settled.push(index);
    savings.push(Math.max(0, descriptionLength(feature.count, applies) - length - 1));
  });
  // One fact fewer than there are variants can tell them all apart, and any of the features could have been it.
  const greatest = savings
    .filter((bits) => bits > 0)
    .sort((a, b) => b - a)
    .slice(0, variants.length - 1);
  const together = (outer.settled + inner.settled) / (outer.total + inner.total || 1);
  const shapeOf = ({ having }: Variant): string => settled.map((index) => Math.sign(having[index] ?? 0)).join('');
  return {
    explains: Math.max(outer.settled / (outer.total || 1), together),
    explainsAll: together,
    bitsSaved: sum(savings),
    sureBits: sum(greatest.map((bits) => Math.max(0, bits - Math.log2(savings.length)))),
    settledFacts: settled.length,
    shapes: new Set(variants.map(shapeOf)).size,
  };
}

/** The chance below which it is no accident that only some variants have a field. */
const byChance = 0.005;

/** The fields that keep to some variants by more than chance, whether or not they are always there. */
export function confinedFields(
  keys: string[],
  variants: Variant[],
  { features, rows }: FeatureTable,
): { key: string; holders: string }[] {
  return features.flatMap(({ about, key, count }, index) => {
    if (about !== 'presence' || keys.includes(key)) return [];
    const room = sum(variants.map((variant) => (variant.having[index] ? variant.count : 0)));
    // That all its objects fall within these variants, drawn one by one. With many variants, some always would.
    let chance = variants.length / 2;
    for (let drawn = 0; drawn < count && chance >= byChance; drawn++) chance *= (room - drawn) / (rows.length - drawn);
    return chance < byChance
      ? [{ key, holders: variants.map(({ having }) => Math.sign(having[index] ?? 0)).join('') }]
      : [];
  });
}

/** For each variant, the keys that it mostly has and some other variant never has. */
export function ownFields(keys: string[], variants: Variant[], { features }: FeatureTable): string[][] {
  const exclusive = [...features.entries()].filter(
    ([index, feature]) =>
      feature.about === 'presence' &&
      !keys.includes(feature.key) &&
      variants.some((variant) => variant.having[index] === 0),
  );
  return variants.map((variant) =>
    exclusive.filter(([index]) => (variant.having[index] ?? 0) > variant.count / 2).map(([, { key }]) => key),
  );
}

/** A tag tells the shape of the other fields, and an id their very values: of the fields that vary, the share it tells. */
export function shareFixedBy(tag: string[], { objects, keys }: Evidence): number {
  const repeated = [...groupBy(objects, (object) => branchTaken(object, tag)).values()].filter(
    (group) => group.length > 1,
  );
  const valuesOf = (group: ObjectSpecimen[], key: string): unknown[] =>
    group.map((object) => scalarUnder(object, key)).filter((value) => value !== undefined);
  const varying = spread([...keys.keys()], manyKeys).filter(
    (key) => !tag.includes(key) && new Set(valuesOf(objects, key)).size > 1,
  );
  const fixed = varying.filter((key) => {
    const groups = repeated.map((group) => valuesOf(group, key));
    const changes = sum(groups.map((values) => Math.max(0, new Set(values).size - 1)));
    return changes <= 0.4 * (new Set(valuesOf(objects, key)).size - 1) && groups.some((values) => values.length > 1);
  });
  return fixed.length / (varying.length + 1);
}

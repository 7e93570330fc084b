import { entry, groupBy } from '../../model/collections.js';
import { takeName } from '../../model/free-names.js';
import {
  type Declaration,
  isAbsent,
  type Model,
  type RecordDeclaration,
  type TagValue,
  type UnionDeclaration,
  type Variant,
} from '../../model/model.js';
import { namesUsedAlone, tagOf } from '../../model/variants.js';

/** One object schema, for one or more variants that have their tag in a field. */
export type VariantObject = {
  /** The first of the variants, and the first union that has it. */
  variant: Variant;
  union: UnionDeclaration;
  /** For each key of the tag, its values. Only a tag of one key has several. */
  tags: Map<string, TagValue[]>;
  /** The payload, if its fields stand beside the tag. */
  record: RecordDeclaration | undefined;
  /** Its name in `$defs`. Without one, it is written inside its only union. */
  name?: string;
};

export type VariantObjects = {
  /** By union, then by variant. */
  byUnion: Map<UnionDeclaration, Map<Variant, VariantObject>>;
  /** The records that are only ever payloads: their variants' objects stand in for them. */
  absorbed: Set<string>;
};

type Use = { variant: Variant; union: UnionDeclaration; tag: [string, TagValue][] };

/**
 * A closed object cannot be extended, so a variant's object repeats its payload's fields beside the tag.
 * This finds the fewest such objects: unions share them, and variants that always go together are one.
 */
export function variantObjectsOf(model: Model): VariantObjects {
  const { declarations } = model;
  const records = new Map(declarations.flatMap((each) => (each.kind === 'record' ? [[each.name, each]] : [])));
  const recordOf = ({ payload, contents }: Variant): RecordDeclaration | undefined =>
    contents === undefined && payload?.kind === 'ref' ? records.get(payload.name) : undefined;
  const payloadOf = ({ variant }: Use): unknown => recordOf(variant)?.name ?? [variant.contents, variant.payload];

  const sameVariants = groupAlike(declarations.flatMap(usesIn), (use) => [payloadOf(use), use.tag.toSorted()]);
  const together = groupAlike(sameVariants, (uses) => {
    const [first] = uses;
    const alone = first.tag.length !== 1 || first.tag.some(([, value]) => isAbsent(value));
    const remarked = uses.some(({ variant }) => variant.doc || variant.deprecated);
    const apart = alone || remarked || repeatsTag(recordOf(first.variant), first.tag);
    return [payloadOf(first), uses.map(({ union }) => union.name), apart && first.tag];
  });

  const byUnion: VariantObjects['byUnion'] = new Map();
  const unnamed: VariantObject[] = [];
  const alone = namesUsedAlone(model);
  for (const group of together) {
    const [{ variant, union, tag }, ...others] = group[0];
    const tags = new Map(tag.map(([key], at) => [key, group.flatMap(([use]) => use.variant.tag.slice(at, at + 1))]));
    const object: VariantObject = { variant, union, tags, record: recordOf(variant) };
    for (const use of group.flat()) {
      entry(byUnion, use.union, () => new Map()).set(use.variant, object);
    }
    if (object.record && repeatsTag(object.record, tag)) {
      object.name = object.record.name;
      alone.add(object.name);
    } else if (object.record || others.length > 0) unnamed.push(object);
  }

  const absorbed = new Set(unnamed.flatMap(({ record }) => (record && !alone.has(record.name) ? [record.name] : [])));
  nameObjects(unnamed, new Set(declarations.map((each) => each.name)), new Set(absorbed));
  return { byUnion, absorbed };
}

function nameObjects(objects: VariantObject[], taken: Set<string>, vacant: Set<string>): void {
  for (const siblings of groupAlike(objects, ({ record }) => record?.name)) {
    for (const object of siblings) {
      const { record, variant, union, tags } = object;
      const several = [...tags.values()].some((values) => values.length > 1);
      const inherits = record && (siblings.length === 1 || several) && vacant.delete(record.name);
      const wishes =
        several && record ? [`${union.name}${record.name}`] : [`${variant.name}${union.name}`, variant.name];
      object.name = inherits ? record.name : takeName(wishes, taken);
    }
  }
}

function usesIn(union: Declaration): Use[] {
  if (union.kind !== 'union' || union.tagging.kind !== 'field') return [];
  return union.variants.map((variant) => ({ variant, union, tag: tagOf(union, variant) }));
}

/** Whether the record alone already says all that the tag does. */
function repeatsTag(record: RecordDeclaration | undefined, tag: [string, TagValue][]): boolean {
  if (!record) return false;
  return tag.every(([key, value]) =>
    isAbsent(value)
      ? !record.rest && !record.omitted?.includes(key)
      : record.constants?.some((constant) => constant.key === key && constant.value === value),
  );
}

/** Groups by keys that are equal as JSON. No group is empty. */
function groupAlike<Item>(items: Item[], keyOf: (item: Item) => unknown): [Item, ...Item[]][] {
  return [...groupBy(items, (item) => JSON.stringify([keyOf(item)])).values()] as [Item, ...Item[]][];
}

import { entry } from '../../model/collections.js';
import { isAbsent, type Model, type RecordDeclaration, type TagValue } from '../../model/model.js';
import { inlineRecord } from '../../model/resolve.js';
import { namesUsedAlone, tagOf } from '../../model/variants.js';

export type Tags = [key: string, values: TagValue[]];

/**
 * A record holds its tag itself, as in `type Circle = { kind: "circle"; … }`, when it is only ever a payload and
 * every union gives it the same tags. Otherwise the union adds the tag: `{ kind: "circle" } & Circle`.
 */
export function findHeldTags(model: Model): { heldTags: Map<string, Tags[]>; tagKeys: Map<string, string[]> } {
  const uses = new Map<string, [string, TagValue][][][]>();
  for (const union of model.declarations) {
    if (union.kind !== 'union') continue;
    const inUnion = new Map<string, [string, TagValue][][]>();
    for (const variant of union.variants) {
      const name = inlineRecord(model, union, variant)?.name;
      if (name !== undefined) entry(inUnion, name, () => []).push(tagOf(union, variant));
    }
    for (const [name, tags] of inUnion) entry(uses, name, () => []).push(tags);
  }

  const alone = namesUsedAlone(model);
  const heldTags = new Map<string, Tags[]>();
  for (const [name, byUnion] of uses) {
    const spellings = new Set(byUnion.map((tags) => String(tags.map((tag) => JSON.stringify(tag)).sort())));
    const tags = byUnion[0] ?? [];
    const keys = tags[0]?.map(([key]) => key) ?? [];
    const isProduct = tags.length === 1 || (keys.length === 1 && !tags.flat().some(([, value]) => isAbsent(value)));
    if (alone.has(name) || spellings.size > 1 || !isProduct) continue;
    const valuesOf = (key: string): TagValue[] => tags.flat().flatMap(([at, value]) => (at === key ? [value] : []));
    heldTags.set(
      name,
      keys.map((key) => [key, valuesOf(key)]),
    );
  }
  const tagKeys = new Map([...uses].map(([name, byUnion]) => [name, byUnion.flat(2).map(([key]) => key)]));
  return { heldTags, tagKeys };
}

/** The keys of a record that have fixed values: its constants, and the tag if it holds that itself. */
export function fixedKeysOf({ name, constants = [] }: RecordDeclaration, heldTags: Map<string, Tags[]>): Tags[] {
  return [...new Map([...(heldTags.get(name) ?? []), ...constants.map(({ key, value }): Tags => [key, [value]])])];
}

// Which values of a discriminator's key select each variant.
import type { Scalar } from '../../../model/model.js';
import { listedValues, objectShape } from '../schema/members.js';
import { itemsOf, type Node } from '../schema/node.js';
import type { Registry } from '../schema/registry.js';
import { type Term, termOf, withSchemas } from '../schema/term.js';

type Candidate = {
  schema: Node;
  /** From a mapping, or else the schema's name. */
  wishes: string[];
  /** How far below the discriminator's schema it is. Of several that list a value, the highest has it. */
  depth: number;
};

type Share = {
  schema: Node;
  values: Scalar[];
  /** The schema allows no other values anyway. */
  isStated: boolean;
  isRequired: boolean;
};

/**
 * A candidate has the values that it wishes for, if its own `enum` allows them. A listed value that none wishes for
 * goes to the one that lists the fewest, so `{"const": "cat"}` needs no mapping.
 */
export function shareTags(registry: Registry, key: string, candidates: Candidate[]): Share[] {
  const shares = candidates.map(({ schema, wishes, depth }) => {
    const term = termOf(registry, [schema]);
    const property = objectShape(registry, term).properties.get(key);
    const isScalar = property?.term.kinds.some((kind) => kind !== 'object' && kind !== 'array') ?? true;
    const listed = isScalar ? listedUnder(registry, term, key, 0) : [];
    const values = listed?.filter((value) => wishes.includes(String(value))) ?? wishes.map(typedFor(property?.term));
    return { schema, listed, values, depth, isRequired: property?.required === true };
  });
  const taken = new Set(shares.flatMap(({ values }) => values));
  for (const value of new Set(shares.flatMap(({ listed }) => listed ?? []))) {
    if (taken.has(value)) continue;
    const compare = (a: (typeof shares)[number], b: typeof a): number =>
      (a.listed?.length ?? 0) - (b.listed?.length ?? 0) || a.depth - b.depth;
    const [first, second] = shares.filter(({ listed }) => listed?.includes(value)).sort(compare);
    if (first && (!second || compare(first, second) < 0)) first.values.push(value);
  }
  return shares.map(({ schema, listed, values, isRequired }) => ({
    schema,
    values,
    isStated: listed?.length === values.length,
    isRequired,
  }));
}

const deepestChoice = 3;

/** The values that a key can have in any branch of a term, if they can be listed. */
function listedUnder(registry: Registry, term: Term, key: string, depth: number): Scalar[] | undefined {
  if (!term.kinds.includes('object')) return [];
  const [choice] = term.choices;
  if (!choice || depth === deepestChoice) {
    const property = objectShape(registry, term).properties.get(key);
    return property && listedValues(property.term)?.filter((value) => value !== null);
  }
  const lists = itemsOf(choice).map((each) =>
    listedUnder(registry, withSchemas(registry, term, [each]), key, depth + 1),
  );
  return lists.every((list) => list !== undefined) ? [...new Set(lists.flat())] : undefined;
}

/** The keys of a mapping are text, even where the tag is a number or a boolean. */
function typedFor(tag: Term | undefined): (wish: string) => Scalar {
  return (wish) => {
    if (!tag || tag.kinds.includes('string')) return wish;
    if (wish === 'true' || wish === 'false') return wish === 'true';
    return wish !== '' && Number.isFinite(Number(wish)) ? Number(wish) : wish;
  };
}

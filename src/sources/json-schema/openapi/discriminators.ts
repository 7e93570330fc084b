// Turns each `discriminator` into plain schemas: a constant for the tag of each variant, and a choice among a parent's
// heirs. The unions are then found as in any other schema.
import { entry, groupBy } from '../../../model/collections.js';
import type { Scalar } from '../../../model/model.js';
import { type Context, warnLooser } from '../context.js';
import { objectShape } from '../schema/members.js';
import { implied, itemsOf, member, type Node, textOf } from '../schema/node.js';
import { referenceTo, referentOf } from '../schema/references.js';
import type { Registry } from '../schema/registry.js';
import { aliasReferent, choicesIn, makesUnion, termOf } from '../schema/term.js';
import { ancestorsOf, type Discriminator, ownParts, parentsOf, readDiscriminator, targetOf } from './inheritance.js';
import { mappedEntries, wrappedBy } from './mapped-entries.js';
import { shareTags } from './tag-values.js';

type Reading = {
  context: Context;
  registry: Registry;
  /** The key of each definition, which is its tag unless a mapping says otherwise. */
  names: Map<Node, string>;
  /** By the schema that has it, itself or in its `allOf`. */
  discriminators: Map<Node, Discriminator>;
  /** Equal tags of one schema are one node, so that they give one type. */
  tagNodes: Map<string, Node>;
  /** The tag of each heir that has no heirs of its own. */
  inherited: Map<Node, { key: string; values: Scalar[]; tag: Node }>;
};

/** `schemas` are all that are read, and `keys` has those that are definitions. */
export function applyDiscriminators(context: Context, schemas: Node[], keys: Map<Node, string>): void {
  if (!schemas.some((schema) => member(schema, 'discriminator'))) return;
  const { registry } = context;
  const names = new Map([...[...keys].map(([schema, key]) => [targetOf(registry, schema), key] as const), ...keys]);
  const reading: Reading = {
    context,
    registry,
    names,
    discriminators: new Map(),
    tagNodes: new Map(),
    inherited: new Map(),
  };
  const parts = new Set(schemas.flatMap((schema) => itemsOf(member(schema, 'allOf'))));
  const wholes = schemas.filter((schema) => !parts.has(schema));
  for (const schema of wholes) {
    const [found] = ownParts(schema).flatMap((part) => readDiscriminator(registry, part) ?? []);
    if (found) reading.discriminators.set(schema, found);
    for (const problem of found?.problems ?? []) context.warnings.set(problem.message, problem);
  }

  const heirsOf = new Map<Node, Node[]>();
  for (const heir of names.keys()) {
    for (const parent of parentsOf(registry, heir)) entry(heirsOf, parent, () => []).push(heir);
  }
  for (const [schema, { key }] of reading.discriminators) {
    const isRepeat = ancestorsOf(registry, schema).some((above) => reading.discriminators.get(above)?.key === key);
    if (!isRepeat && unionsIn(registry, schema).length === 0) tagFamily(reading, schema, heirsOf);
  }
  for (const schema of wholes) {
    const discriminator = reading.discriminators.get(schema);
    for (const choice of unionsIn(registry, schema)) {
      if (discriminator) tagChoice(reading, schema, choice, discriminator);
      else tagHeirsIn(reading, choice);
    }
  }
  // A definition that is another name for a schema is no use of it.
  const uses = schemas.filter((schema) => !keys.has(schema) || !aliasReferent(registry, schema));
  tagSoleUses(registry, uses);
}

function unionsIn(registry: Registry, schema: Node): Node[] {
  return ownParts(schema)
    .flatMap(choicesIn)
    .filter((choice) => makesUnion(registry, choice));
}

/** The tags that the first of these mappings to name a schema gives it. */
function mappedTags(discriminators: Discriminator[], target: Node): string[] | undefined {
  const mapped = discriminators.map(({ mapping }) => [...mapping.keys()].filter((tag) => mapping.get(tag) === target));
  // Swagger 2 has no mapping, and its users have these extensions in place of one.
  const extension = textOf(member(target, 'x-ms-discriminator-value') ?? member(target, 'x-discriminator-value'));
  return mapped.find(({ length }) => length > 0) ?? (extension === undefined ? undefined : [extension]);
}

function nameAsTag({ names }: Reading, { mapping }: Discriminator, target: Node): string[] {
  const name = names.get(target);
  return name === undefined || mapping.has(name) ? [] : [name];
}

/** Makes a parent, and each heir that has heirs, a choice among itself and those below it. */
function tagFamily(reading: Reading, root: Node, heirsOf: Map<Node, Node[]>): void {
  const { registry, discriminators } = reading;
  const discriminator = discriminators.get(root);
  if (!discriminator) return;
  const { key, mapping } = discriminator;
  // A mapping may name schemas that do not inherit. Those that map back are siblings, each with a copy of it.
  const mapsBack = (schema: Node): boolean => [...(discriminators.get(schema)?.mapping.values() ?? [])].includes(root);
  const strangers = [...mapping.values()].filter(
    (each) => !mapsBack(each) && !ancestorsOf(registry, each).includes(root),
  );
  const below = (start: Node): Map<Node, number> => {
    const depths = new Map([[start, 0]]);
    for (const [schema, depth] of depths) {
      // Another key starts another family.
      if (hasOtherKey(reading, schema, discriminator)) continue;
      const heirs = [...(heirsOf.get(schema) ?? []), ...(schema === root ? strangers : [])];
      for (const heir of heirs) if (!depths.has(heir)) depths.set(heir, depth + 1);
    }
    return depths;
  };

  const members = below(root);
  const mappings = [...members.keys()]
    .flatMap((schema) => discriminators.get(schema) ?? [])
    .filter((each) => each.key === key);
  const candidates = [...members].map(([schema, depth]) => {
    // A mapping that leaves the parent out makes it abstract.
    const isAbstract = schema === root && mapping.size > 0;
    const wishes = mappedTags(mappings, schema) ?? (isAbstract ? [] : nameAsTag(reading, discriminator, schema));
    return { schema, depth, wishes };
  });
  const shares = shareTags(registry, key, candidates);
  if (!shares.slice(1).some(({ values }) => values.length > 0)) {
    const message = 'A discriminator that selects no other schema is ignored.';
    warnLooser(reading.context, discriminator.at, { message, hint: 'Give it a "oneOf", a "mapping" or an heir.' });
    return;
  }
  const variants = shares.flatMap(({ schema, values }) => {
    if (values.length === 0) {
      if (below(schema).size === 1) warnOfNoTag(reading, schema, "it is no variant of its parent's union");
      return [];
    }
    const reference = referenceTo(registry, schema, root);
    const tag = tagNode(reading, key, schema, values);
    registry.tags.set(reference, tag);
    return [{ schema, reference, tag, values }];
  });
  for (const { schema, isRequired } of shares) {
    const lower = below(schema);
    const heirs = variants.filter((each) => each.schema !== schema && lower.has(each.schema));
    const own = variants.find((each) => each.schema === schema);
    const value = [...heirs.map(({ reference }) => reference), ...(own ? [own.tag] : [])];
    if (heirs.length > 0 && !isRequired) value.push(tagless(reading, discriminator, schema));
    if (heirs.length > 0) registry.heirs.set(schema, { ...implied(schema, 'heirs', null), value });
    else if (own) reading.inherited.set(schema, { key, ...own });
  }
}

/** A choice with no discriminator of its own may be among the heirs of one. */
function tagHeirsIn({ registry, inherited }: Reading, choice: Node): void {
  for (const each of itemsOf(choice)) {
    const tag = inherited.get(targetOf(registry, each))?.tag;
    if (tag) registry.tags.set(each, tag);
  }
}

function tagChoice(reading: Reading, holder: Node, choice: Node, discriminator: Discriminator): void {
  const { registry, inherited } = reading;
  const all = mappedEntries(registry, choice, discriminator);
  // Every value fits the holder and what it extends. As variants, they are told by the tag alone.
  const above = [holder, ...ancestorsOf(registry, holder)];
  const selves = all.map((each) => targetOf(registry, each)).filter((target) => above.includes(target));
  const selfTags = selves.flatMap(
    (self) => mappedTags([discriminator], self) ?? nameAsTag(reading, discriminator, self),
  );
  const others = all.filter((each) => !selves.includes(targetOf(registry, each)));
  choice.value = [...others, ...(selfTags.length > 0 ? [tagNode(reading, discriminator.key, holder, selfTags)] : [])];

  const entries = others.filter((each) => termOf(registry, [each]).kinds.includes('object'));
  const candidates = entries.map((schema) => {
    const target = wrappedBy(registry, schema);
    const own = inherited.get(target);
    const isUnion = termOf(registry, [schema]).choices.length > 0;
    const wishes =
      mappedTags([discriminator], target) ??
      (own?.key === discriminator.key ? own.values.map(String) : undefined) ??
      (isUnion && !hasOtherKey(reading, target, discriminator) ? [] : nameAsTag(reading, discriminator, target));
    return { schema, wishes, depth: 0 };
  });
  const shares = shareTags(registry, discriminator.key, candidates);
  if (shares.every(({ isStated, values }) => isStated && values.length > 0)) return;
  const isRequired = objectShape(registry, termOf(registry, [holder])).properties.get(discriminator.key)?.required;
  const optional = isRequired ? [] : shares.filter((share) => !share.isRequired && share.values.length > 0);
  for (const share of shares) {
    const target = targetOf(registry, share.schema);
    // If only one variant can do without its tag, an object that has none is that variant.
    const needsTag = optional.length > 1 || share !== optional[0];
    if (share.values.length === 0) {
      if (!reading.discriminators.has(target)) warnOfNoTag(reading, share.schema, 'it is recognised by its keys');
    } else if (!share.isStated || (needsTag && !share.isRequired)) {
      registry.tags.set(share.schema, tagNode(reading, discriminator.key, target, share.values, needsTag));
    }
  }
  if (optional.length > 1) choice.value = [...itemsOf(choice), tagless(reading, discriminator, choice)];
}

function warnOfNoTag({ context }: Reading, at: Node, outcome: string): void {
  const message = `The discriminator gives this schema no tag of its own, so ${outcome}.`;
  warnLooser(context, at, { message, hint: 'Name it in "mapping", or give its tag a "const".' });
}

function hasOtherKey({ discriminators }: Reading, schema: Node, { key }: Discriminator): boolean {
  return (discriminators.get(schema)?.key ?? key) !== key;
}

function tagNode(reading: Reading, key: string, target: Node, values: Scalar[], isRequired = true): Node {
  const schema = { properties: { [key]: { enum: values } }, required: isRequired ? [key] : [] };
  const label = JSON.stringify(schema);
  return entry(reading.tagNodes, target.id + label, () => implied(target, label, schema));
}

/** A variant for the objects that have no tag. Nothing says which of the others they are, so it keeps all their keys. */
function tagless({ context }: Reading, { at, key }: Discriminator, holder: Node): Node {
  const message = 'The key of this discriminator is not required, so objects without it get a variant of their own.';
  warnLooser(context, at, { message, hint: 'If it is always there, list it in "required".' });
  return implied(holder, 'tagless', { type: 'object', properties: { [key]: false }, additionalProperties: true });
}

/** A schema that is only ever used with one tag has that tag itself, and so its own type serves as the variant's. */
function tagSoleUses(registry: Registry, schemas: Node[]): void {
  const uses = [...new Set([...schemas, ...registry.tags.keys()])].flatMap((schema) => {
    const referent = referentOf(registry, schema);
    return referent ? [{ target: targetOf(registry, referent), tag: registry.tags.get(schema) }] : [];
  });
  for (const [target, own] of groupBy(uses, (use) => use.target)) {
    const [tag, ...others] = new Set(own.map((use) => use.tag));
    if (tag && others.length === 0 && !registry.heirs.has(target)) registry.tags.set(target, tag);
  }
}

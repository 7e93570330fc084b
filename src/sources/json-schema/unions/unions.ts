import { groupBy } from '../../../model/collections.js';
import { takeName } from '../../../model/free-names.js';
import { type EnumCase, isAbsent, type TagValue, type Type, type Variant } from '../../../model/model.js';
import { openEnumType } from '../../../model/variants.js';
import { orNull } from '../../declarations.js';
import { type Body, type Context, type Draft, declare, inside, type Naming, warnLooser } from '../context.js';
import { titleWord, valueWord, wordFor } from '../name-words.js';
import { constantOf, recordType, valueType } from '../records.js';
import { listedValues, type ObjectShape, objectShape } from '../schema/members.js';
import type { Node } from '../schema/node.js';
import { isOnly, keywordsOf, type Term } from '../schema/term.js';
import { orOtherKinds, underKey } from '../typeless.js';
import { type Branch, branchesOf, branchRemarks } from './branches.js';
import { findTags, type Tagged, type Tags } from './tags.js';

/** The type of a value that fits one of several terms. */
export function either(context: Context, terms: Term[], naming: Naming): Type {
  const [only, ...others] = terms;
  if (only && others.length === 0) return orOtherKinds(context, terms, context.typeOf(only, naming), naming);
  if (terms.some(({ takesAny }) => takesAny)) return { kind: 'any' };
  return orOtherKinds(context, terms, unionOf(context, terms, naming), naming);
}

function unionOf(context: Context, terms: Term[], naming: Naming): Type {
  const given = terms.map((term) => ({ term }));
  const branches = branchesOf(context, given, false);
  return branches ? choiceType(context, branches, naming) : { kind: 'any' };
}

/** The type under the keys that are not fields. What patterns say of objects is worth keeping beside any other value. */
export function otherKeysType(context: Context, { others, unmatched, pattern }: ObjectShape, naming: Naming): Type {
  const message = unmatched
    ? 'A key that no pattern matches can hold any value, so no value under "patternProperties" is rejected.'
    : 'The values of "patternProperties" are checked under every unlisted key, and the patterns are not.';
  const hint = unmatched ? 'If there are no other keys, set "additionalProperties" to false.' : undefined;
  if (pattern) warnLooser(context, pattern, { message, ...(hint && { hint }) });
  const patterns = others.slice(0, -1);
  const isTelling = unmatched && !patterns.some(({ takesAny }) => takesAny) && patterns.some(hasMembers);
  return isTelling ? unionOf(context, others, naming) : underKey(context, others, either(context, others, naming));
}

function hasMembers({ kinds }: Term): boolean {
  return kinds.includes('object') || kinds.includes('array');
}

/** The type of several branches, none of which is empty. */
export function choiceType(context: Context, branches: Branch[], naming: Naming): Type {
  const present = branches.filter(({ term }) => !isOnly(term, 'null'));
  if (present.length === 0) return { kind: 'null' };
  if (present.length < branches.length) return orNull(choiceType(context, present, naming));

  const catchAlls = branches.filter(({ term }) => term.takesAny);
  const typed = branches.filter(({ term }) => !term.takesAny);
  const known = withoutRepeats(context, typed);
  const [first] = known;
  if (!first) return { kind: 'any' };
  const open = catchAlls.length > 0;
  if (known.length === 1 && !open) {
    return context.typeOf(first.term, { remarks: branchRemarks(first), ...naming });
  }
  // An open tagged union rejects a known tag with a wrong payload. A schema says that with `not` on its catch-all.
  const guards = catchAlls.map(({ term }) => keywordsOf(term, 'not'));
  const mayTag = guards.every(({ length }) => length > 0);
  return declare(context, JSON.stringify([known.map(({ term }) => term.key), open, mayTag]), naming, (draft) => {
    const enumeration = enumBody(context, known, open);
    if (enumeration) return enumeration;
    const tags = mayTag ? tagsOf(context, known, open ? guards.flat() : undefined) : undefined;
    if (tags) for (const guard of guards.flat()) context.honoured.add(guard);
    return {
      ...(tags ? taggedBody(context, tags, draft) : untaggedBody(context, known, draft)),
      ...(open && { open }),
    };
  });
}

/** Strings that differ only in their patterns are one branch. */
function withoutRepeats(context: Context, branches: Branch[]): Branch[] {
  const sortOf = ({ term }: Branch): string => (isBasic(context, term) ? term.kinds.join() : term.key);
  return firstOfEach(branches, sortOf);
}

function firstOfEach<Item>(items: Item[], identityOf: (item: Item) => unknown): Item[] {
  return [...groupBy(items, identityOf).values()].flatMap((alike) => alike.slice(0, 1));
}

function isBasic(context: Context, term: Term): boolean {
  const scalar = term.choices.length === 0 && !term.kinds.includes('object') && !term.kinds.includes('array');
  return scalar && !term.values && !context.definitions.has(term.key);
}

export function enumCases(branches: Branch[]): EnumCase[] {
  const taken = new Set<string>();
  const cases = branches.flatMap((branch) => (branch.term.values ?? []).map((value) => ({ branch, value })));
  return firstOfEach(cases, ({ value }) => value).map(({ branch, value }) => {
    const alone = branch.term.values?.length === 1;
    const name = takeName([(alone && titleWord(branch.label)) || valueWord(value)], taken);
    return { name, value, ...(alone && branchRemarks(branch)) };
  });
}

/** Listed values alone are an enum. Beside any other value of their kind, they are an open one. */
function enumBody(context: Context, branches: Branch[], open: boolean): Body | undefined {
  const listing = branches.filter(({ term }) => listedValues(term) && !context.definitions.has(term.key));
  const cases = enumCases(listing);
  const [other, ...more] = branches.filter((branch) => !listing.includes(branch));
  // An open enum of strings takes any string, one of numbers any number, and any other one any value.
  const sort = openEnumType({ cases });
  if (!other) return open && sort ? undefined : { kind: 'enum', cases, ...(open && { open }) };
  const takesTheRest = isBasic(context, other.term) && other.term.kinds.at(-1) === sort && more.length === 0 && !open;
  return takesTheRest ? { kind: 'enum', cases, open: true } : undefined;
}

/** A union of unions is one tagged union if a tag tells all of their variants apart. */
function tagsOf(context: Context, branches: Branch[], guards?: Node[]): Tags | undefined {
  return findTags(context, branchesOf(context, branches, true) ?? [], guards);
}

function taggedBody(context: Context, { tagging, members, honoured = [] }: Tags, draft: Draft): Body {
  for (const keyword of honoured) context.honoured.add(keyword);
  const taken = new Set<string>();
  const variants = members.flatMap((each) => {
    const names = each.tags.map((tag) => takeName([tagWord(tag)], taken));
    const naming: Naming = { ...inside(draft, titleWord(each.branch.label) ?? names[0] ?? 'Variant'), dependent: true };
    const inline = tagging.kind === 'field' && each.contents === undefined;
    const payload =
      each.payload &&
      (inline ? inlinePayload(context, each, tagging.keys, naming) : valueType(context, each.payload, naming));
    return each.tags.map(
      (tag, index): Variant => ({
        name: names[index] ?? '',
        tag,
        ...(payload && { payload }),
        ...(each.contents !== undefined && { contents: each.contents }),
        ...branchRemarks(each.branch),
      }),
    );
  });
  return { kind: 'union', tagging, variants };
}

function tagWord(tag: TagValue[]): string {
  return tag.map((value) => (isAbsent(value) ? '' : valueWord(value))).join('') || 'Default';
}

/** A named record serves as it is if its constants repeat the tag. Any other leaves the tag to the union. */
function inlinePayload(context: Context, { branch: { term } }: Tagged, keys: string[], naming: Naming): Type {
  const { properties } = objectShape(context.registry, term);
  const repeats = keys.every((key) => {
    const property = properties.get(key);
    return !property || constantOf(context, property) !== undefined;
  });
  return recordType(context, term, naming, otherKeysType, repeats && context.definitions.has(term.key) ? [] : keys);
}

function untaggedBody(context: Context, branches: Branch[], draft: Draft): Body {
  // The objects among other kinds of value may still have a tag among themselves.
  const objects = branches.filter(({ term }) => isOnly(term, 'object'));
  const grouped = objects.length > 1 && objects.length < branches.length && tagsOf(context, objects) ? objects : [];
  const taken = new Set<string>();
  const variants = branches.flatMap((branch): Variant[] => {
    if (grouped.indexOf(branch) > 0) return [];
    const isGroup = branch === grouped[0];
    const name = takeName(isGroup ? ['Object'] : variantWords(context, branch, objects), taken);
    const naming: Naming = { ...inside(draft, name), dependent: true };
    if (isGroup) return [{ name, tag: [], payload: choiceType(context, grouped, naming) }];
    return [{ name, tag: [], payload: context.typeOf(branch.term, naming), ...branchRemarks(branch) }];
  });
  return { kind: 'union', tagging: { kind: 'untagged' }, variants };
}

const kindWords = {
  null: 'Null',
  boolean: 'Bool',
  integer: 'Int',
  number: 'Float',
  string: 'String',
  array: 'List',
  object: 'Object',
};

/** Names for an untagged variant, the best first. */
function variantWords(context: Context, branch: Branch, objects: Branch[]): string[] {
  const { term, label } = branch;
  const given = context.definitions.get(term.key)?.naming.word ?? titleWord(label);
  if (given !== undefined) return [given];
  const [value, ...values] = term.values ?? [];
  if (value !== undefined) return [values.length === 0 ? valueWord(value) : 'Enum'];
  const kindWord = kindWords[term.kinds.at(-1) ?? 'null'];
  if (objects.length < 2 || !objects.includes(branch)) return [kindWord];
  const keysOf = (each: Branch): string[] => [...objectShape(context.registry, each.term).properties.keys()];
  const elsewhere = new Set(objects.filter((other) => other !== branch).flatMap(keysOf));
  const own = keysOf(branch).find((key) => !elsewhere.has(key));
  return own === undefined ? [kindWord] : [`With${wordFor(own)}`];
}

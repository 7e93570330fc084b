import { takeName } from '../../../model/free-names.js';
import { type EnumCase, isAbsent, type TagValue, type Type, type Variant } from '../../../model/model.js';
import { openEnumType } from '../../../model/variants.js';
import { orNull } from '../../declarations.js';
import { type Body, type Context, type Draft, declare, inside, type Place } from '../context.js';
import { constantOf, recordType } from '../records.js';
import { listedValues, objectShape } from '../schema/members.js';
import type { Node } from '../schema/node.js';
import { isOnly, keywordsOf, type Term } from '../schema/term.js';
import { titleWord, valueWord, wordFor } from '../words.js';
import { type Option, optionRemarks, optionsOf } from './branches.js';
import { findTags, type Tagged, type Tags } from './tags.js';

/** The type of a value that fits one of several terms. */
export function either(context: Context, terms: Term[], place: Place): Type {
  const [only, ...others] = terms;
  if (only && others.length === 0) return context.typeOf(only, place);
  if (terms.some(({ free }) => free)) return { kind: 'any' };
  const options = optionsOf(
    context,
    terms.map((term) => ({ term })),
    false,
  );
  return options ? choiceType(context, options, place) : { kind: 'any' };
}

/** The type of several alternatives, none of which is empty. */
export function choiceType(context: Context, options: Option[], place: Place): Type {
  const present = options.filter(({ term }) => !isOnly(term, 'null'));
  if (present.length === 0) return { kind: 'null' };
  if (present.length < options.length) return orNull(choiceType(context, present, place));

  const catchAlls = options.filter(({ term }) => term.free);
  const known = withoutRepeats(
    context,
    options.filter(({ term }) => !term.free),
  );
  const [first] = known;
  if (!first) return { kind: 'any' };
  const open = catchAlls.length > 0;
  if (known.length === 1 && !open) {
    return context.typeOf(first.term, { remarks: optionRemarks(first), ...place });
  }
  // An open tagged union rejects a known tag with a wrong payload. A schema says that with `not` on its catch-all.
  const guards = catchAlls.map(({ term }) => keywordsOf(term, 'not'));
  const mayTag = guards.every(({ length }) => length > 0);
  return declare(context, JSON.stringify([known.map(({ term }) => term.key), open, mayTag]), place, (draft) => {
    const enumeration = enumBody(context, known, open);
    if (enumeration) return enumeration;
    const tags = mayTag ? tagsOf(context, known, open ? guards.flat() : undefined) : undefined;
    if (tags) for (const guard of guards.flat()) context.expressed.add(guard);
    return {
      ...(tags ? taggedBody(context, tags, draft) : untaggedBody(context, known, draft)),
      ...(open && { open }),
    };
  });
}

/** Strings that differ only in their patterns are one alternative. */
function withoutRepeats(context: Context, options: Option[]): Option[] {
  const sortOf = ({ term }: Option): string => (isBasic(context, term) ? term.kinds.join() : term.key);
  return options.filter((option, index) => options.findIndex((other) => sortOf(other) === sortOf(option)) === index);
}

function isBasic(context: Context, term: Term): boolean {
  const scalar = term.choices.length === 0 && !term.kinds.includes('object') && !term.kinds.includes('array');
  return scalar && !term.values && !context.definitions.has(term.key);
}

export function enumCases(options: Option[]): EnumCase[] {
  const taken = new Set<string>();
  const cases = options.flatMap((option) => (option.term.values ?? []).map((value) => ({ option, value })));
  return cases
    .filter(({ value }, index) => cases.findIndex((other) => other.value === value) === index)
    .map(({ option, value }) => {
      const alone = option.term.values?.length === 1;
      const name = takeName([(alone && titleWord(option.label)) || valueWord(value)], taken);
      return { name, value, ...(alone && optionRemarks(option)) };
    });
}

/** Listed values alone are an enum. Beside any other value of their kind, they are an open one. */
function enumBody(context: Context, options: Option[], open: boolean): Body | undefined {
  const listing = options.filter(({ term }) => listedValues(term) && !context.definitions.has(term.key));
  const cases = enumCases(listing);
  const [other, ...more] = options.filter((option) => !listing.includes(option));
  // An open enum of strings takes any string, one of numbers any number, and any other one any value.
  const sort = openEnumType({ cases });
  if (!other) return open && sort ? undefined : { kind: 'enum', cases, ...(open && { open }) };
  const takesTheRest = isBasic(context, other.term) && other.term.kinds.at(-1) === sort && more.length === 0 && !open;
  return takesTheRest ? { kind: 'enum', cases, open: true } : undefined;
}

/** A union of unions is one tagged union if a tag tells all of their variants apart. */
function tagsOf(context: Context, options: Option[], guards?: Node[]): Tags | undefined {
  return findTags(context, optionsOf(context, options, true) ?? [], guards);
}

function taggedBody(context: Context, { tagging, members, expressed = [] }: Tags, draft: Draft): Body {
  for (const keyword of expressed) context.expressed.add(keyword);
  const taken = new Set<string>();
  const variants = members.flatMap((each) => {
    const names = each.tags.map((tag) => takeName([tagWord(tag)], taken));
    const place: Place = { ...inside(draft, titleWord(each.option.label) ?? names[0] ?? 'Variant'), dependent: true };
    const inline = tagging.kind === 'field' && each.contents === undefined;
    const payload =
      each.payload &&
      (inline ? inlinePayload(context, each, tagging.keys, place) : context.typeOf(each.payload, place));
    return each.tags.map(
      (tag, index): Variant => ({
        name: names[index] ?? '',
        tag,
        ...(payload && { payload }),
        ...(each.contents !== undefined && { contents: each.contents }),
        ...optionRemarks(each.option),
      }),
    );
  });
  return { kind: 'union', tagging, variants };
}

function tagWord(tag: TagValue[]): string {
  return tag.map((value) => (isAbsent(value) ? '' : valueWord(value))).join('') || 'Default';
}

/** A named record serves as it is if its constants repeat the tag. Any other leaves the tag to the union. */
function inlinePayload(context: Context, { option: { term } }: Tagged, keys: string[], place: Place): Type {
  const { properties } = objectShape(context.library, term);
  const repeats = keys.every((key) => {
    const property = properties.get(key);
    return !property || constantOf(context, property) !== undefined;
  });
  return recordType(context, term, place, either, repeats && context.definitions.has(term.key) ? [] : keys);
}

function untaggedBody(context: Context, options: Option[], draft: Draft): Body {
  // The objects among other kinds of value may still have a tag among themselves.
  const objects = options.filter(({ term }) => isOnly(term, 'object'));
  const grouped = objects.length > 1 && objects.length < options.length && tagsOf(context, objects) ? objects : [];
  const taken = new Set<string>();
  const variants = options.flatMap((option): Variant[] => {
    if (grouped.indexOf(option) > 0) return [];
    const isGroup = option === grouped[0];
    const name = takeName(isGroup ? ['Object'] : optionWords(context, option, objects), taken);
    const place: Place = { ...inside(draft, name), dependent: true };
    if (isGroup) return [{ name, tag: [], payload: choiceType(context, grouped, place) }];
    return [{ name, tag: [], payload: context.typeOf(option.term, place), ...optionRemarks(option) }];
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
function optionWords(context: Context, option: Option, objects: Option[]): string[] {
  const { term, label } = option;
  const given = context.definitions.get(term.key)?.place.word ?? titleWord(label);
  if (given !== undefined) return [given];
  const [value, ...values] = term.values ?? [];
  if (value !== undefined) return [values.length === 0 ? valueWord(value) : 'Enum'];
  const kindWord = kindWords[term.kinds.at(-1) ?? 'null'];
  if (objects.length < 2 || !objects.includes(option)) return [kindWord];
  const keysOf = (each: Option): string[] => [...objectShape(context.library, each.term).properties.keys()];
  const elsewhere = new Set(objects.filter((other) => other !== option).flatMap(keysOf));
  const own = keysOf(option).find((key) => !elsewhere.has(key));
  return own === undefined ? [kindWord] : [`With${wordFor(own)}`];
}

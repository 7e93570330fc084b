// What a person would call a type, before any clash.

import { best, commonest, shareOf, tally } from '../../model/collections.js';
import type { Declaration, RecordDeclaration, Type } from '../../model/model.js';
import { wordsOf } from '../../model/words.js';
import { casingOf, isPlural, singular, tagLikeness } from '../priors.js';
import { valueCount } from './draft-parts.js';
import { tagWords } from './member-names.js';
import type { Node } from './node.js';

export type Naming = {
  /** The words of the root type's name. */
  root: string[];
  /** The words of the declaration at a node or the nearest above it, as far as they are settled. */
  wordsAt: (node: Node) => string[];
  wordsOfType: (id: string) => string[];
  /** Whether the root has a field that holds many of these, as `shapes` is for `shape`. */
  isCollection: (words: string[]) => boolean;
};

/** A word that any member of a collection could go by. */
const isFiller = (word: string): boolean => /^(child|item|entry|node)$/.test(word);

const ordinals = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth', 'seventh', 'eighth'];

export function singularWords(words: string[]): string[] {
  return [...words.slice(0, -1), singular(words.at(-1) ?? '')];
}

/** `shapes` holds a shape, `errorList` an error, and `support` a support entry. */
function elementWords(words: string[], otherwise: string): string[] {
  const by = words.indexOf('by');
  const isContainer = words.length > 1 && /^(list|array|set|map|dict)$/.test(words.at(-1) ?? '');
  const held = by > 0 ? words.slice(0, by) : isContainer ? words.slice(0, -1) : words;
  const one = singularWords(held);
  return one.join() !== words.join() || /^(item|entry)$/.test(words.at(-1) ?? '') ? one : [...words, otherwise];
}

/** The words that the way to a node suggests. */
function placeWords(node: Node, naming: Naming): string[] {
  if (!node.from) return node.annotation.name === undefined ? naming.root : wordsOf(node.annotation.name);
  const { parent, edge } = node.from;
  const above = (): string[] =>
    parent.annotation.name === undefined ? placeWords(parent, naming) : wordsOf(parent.annotation.name);
  switch (edge.role) {
    case 'field': {
      if (parent.children.some((child) => child.node === node && child.edge !== edge))
        return elementWords(above(), 'entry');
      // A payload under one key is named after its variant, as the key is the same for all.
      const isContents =
        parent.from?.edge.step.kind === 'tag' && parent.children.length === 1 && isGeneric([edge.label]);
      return isContents
        ? [...wordsOf(tagWords(parent.from?.edge.tag ?? [])), ...wordsOf(edge.label)]
        : wordsOf(node.annotation.field ?? edge.label);
    }
    case 'items':
      return elementWords(above(), 'item');
    case 'values':
      return elementWords(above(), 'entry');
    case 'position':
      return [...above(), ordinals[Number(edge.label.slice(1, -1))] ?? edge.label.slice(1, -1)];
    case 'variant':
      return variantWords(node, parent, naming);
  }
}

function variantWords(node: Node, union: Node, naming: Naming): string[] {
  const { label = '', tag = [] } = node.from?.edge ?? {};
  const isKind = union.shape.kind === 'union' && union.shape.isMixed && !union.shape.markers?.includes(label);
  if (isKind)
    return label === 'List' && node.shape.kind === 'list'
      ? pluralHint(placeWords(union, naming))
      : placeWords(union, naming);
  const own = wordsOf(node.annotation.name ?? (tag.length > 0 ? tagWords(tag) : label));
  const family = naming.wordsAt(union).at(-1) ?? '';
  if (
    tag.some((value) => typeof value === 'number' || typeof value === 'boolean') &&
    node.annotation.name === undefined
  ) {
    const { tagging } = union.shape.kind === 'union' ? union.shape : {};
    if (tagging?.kind === 'field') return [...wordsOf(tagging.keys[0] ?? ''), ...own];
  }
  if (/^\d/.test(own[0] ?? '')) return [family, ...own];
  // The name of a corpus is no noun to put after a tag.
  if (!union.from && union.annotation.name === undefined) return own;
  const isTypeName = casingOf(label) === 'pascal' && !isGeneric(own) && node.annotation.name === undefined;
  const standsAlone = isFiller(family) && !isGeneric(own);
  return own.length > 1 || own.includes(family) || standsAlone || isTypeName || tag.length === 0
    ? own
    : [...own, family];
}

/** So that the items of the list in "one or many" are called what the one is. */
const pluralHint = (words: string[]): string[] => [...words, 'list'];

// Words that languages keep for their own types, and words that say little without their owner.
const reservedWords = new Set(
  (
    'type value data result error list string maybe option object array map set dict int float bool boolean number ' +
    'date time any self decoder encoder json default text either order record'
  ).split(' '),
);
const vagueWords = new Set(
  'kind state status mode payload content contents item entry info options config details level method format properties child'.split(
    ' ',
  ),
);

export function isReserved(words: string[]): boolean {
  return /^\d/.test(words[0] ?? '') || (words.length === 1 && reservedWords.has(words[0] ?? ''));
}

export function isGeneric(words: string[]): boolean {
  return isReserved(words) || (words.length === 1 && vagueWords.has(words[0] ?? ''));
}

export function ideaFor(declaration: Declaration, users: Node[], naming: Naming): string[] {
  const [home] = users;
  if (!home) return ['value'];
  if (!home.from) {
    const words = placeWords(home, naming);
    // Where samples can be null, the root is an alias, and has taken the name.
    if (declaration.kind !== 'alias' && (home.slot.kinds.null || home.annotation.nullable))
      return [...singularWords(words), 'value'];
    if (declaration.kind === 'alias') return words;
    return selfDescription(home, true) ?? (valueCount(home.slot) === 1 ? words : singularWords(words));
  }
  const variants = users.filter(({ from }) => from?.edge.step.kind === 'tag');
  if (declaration.kind === 'record' && variants.length > 0) return payloadWords(variants, naming);
  const own =
    declaration.kind === 'record'
      ? (selfDescription(home, isFiller(placeWords(home, naming).at(-1) ?? '')) ?? treeWords(declaration))
      : declaration.kind === 'union'
        ? (sharedEnding(home) ?? kindWords(declaration, home, naming))
        : undefined;
  // The items of a list of samples are named after the corpus, wherever else they recur.
  if (home.from.edge.role === 'items' && !home.from.parent.from) return own ?? placeWords(home, naming);
  // Between equally common names, the place with far more values decides.
  const magnitude = (node: Node): number => Math.floor(Math.log2(1 + valueCount(node.slot)) / 3);
  const places = users.toSorted((a, b) => magnitude(b) - magnitude(a)).map((node) => placeWords(node, naming));
  const shared = sharedWords(places);
  const agreeing = shareOf(places, (words) => words.at(-1) === shared.at(-1));
  const isAgreed = agreeing > 0.5 || agreeing * places.length >= 3;
  return own ?? (isAgreed && !isGeneric(shared) ? shared : (roleWords(declaration, users, naming) ?? shared));
}

/** For a type whose places have no word in common: what it holds, or what holds it, may say what it is. */
function roleWords(declaration: Declaration, users: Node[], naming: Naming): string[] | undefined {
  if (users.length < 2) return undefined;
  const fields = declaration.kind === 'record' ? declaration.fields : [];
  const [key, ...moreKeys] = fields.filter(({ optional }) => !optional).map((field) => wordsOf(field.key));
  if (key && moreKeys.length === 0 && /^(href|url|uri)$/.test(key.join())) return ['link'];
  if (key && moreKeys.length === 0 && naming.isCollection(key)) return [...key, 'ref'];
  if (key && fields.length === 1 && fields[0]?.type.kind !== 'ref' && !isGeneric(key) && key.join() !== 'name')
    return key;
  const parents = new Set(users.map(({ from }) => (from?.edge.role === 'field' ? from.parent : undefined)));
  const [parent] = parents;
  return parent && parents.size === 1 && (users.length > 2 || isPlural(parent.from?.edge.label ?? ''))
    ? elementWords(placeWords(parent, naming), 'entry')
    : undefined;
}

/** `{"meta": …, "any name": itself}` is a node of a tree, known by its fixed key. */
function treeWords({ name, rest, fields: [field] }: RecordDeclaration): string[] | undefined {
  return field && rest?.kind === 'ref' && rest.name === name ? [...wordsOf(field.key), 'node'] : undefined;
}

/** Two variants with one payload both give their names; more give what they have in common. */
function payloadWords(variants: Node[], naming: Naming): string[] {
  const all = [...new Map(variants.map((node) => [node.from?.edge.label, placeWords(node, naming)])).values()];
  const [first = [], second] = all;
  if (!second) return first;
  const ending = commonEnding(all);
  const [one = [], other = []] = all.map((words) =>
    words.slice(0, words.length - ending.length).filter((word, at) => at === 0 || !isFiller(word)),
  );
  const isShort = all.length === 2 && one.length + other.length <= 4 && one.length > 0 && other.length > 0;
  if (isShort && one[0] !== other[0]) return [...one, 'or', ...other, ...ending];
  const common = first.filter((word) => all.every((words) => words.includes(word)));
  return common.length > 1 ? common : first;
}

function commonEnding(all: string[][]): string[] {
  const [first = []] = all;
  const differing = first.findLastIndex((word, index) => all.some((words) => words.at(index - first.length) !== word));
  return first.slice(differing + 1);
}

/** A record that always says `"type": "SwitchCase"` has named itself. One word will do if its place has none. */
function selfDescription({ children }: Node, isNameless: boolean): string[] | undefined {
  const field = children.find(
    ({ edge }) => edge.role === 'field' && edge.count === edge.of && tagLikeness(edge.label) === 1,
  );
  const values = [...(field?.node.slot.strings?.values.entries.keys() ?? [])];
  const [value = ''] = values;
  const words = wordsOf(value);
  const isName =
    !isGeneric(words) &&
    (casingOf(value) === 'pascal' ? isNameless || words.length > 1 : casingOf(value) === 'camel' && isNameless);
  return values.length === 1 && isName ? words : undefined;
}

/** `CallExpression`, `NewExpression`, … make an `Expression`. */
function sharedEnding({ children }: Node): string[] | undefined {
  const tags = children.map(({ edge }) => wordsOf(tagWords(edge.tag ?? [])));
  const ending = commonest(tags.flatMap((words) => (words.length > 1 ? words.slice(-1) : [])));
  const isShared = tags.length > 2 && shareOf(tags, (words) => words.length > 1 && words.at(-1) === ending) >= 0.5;
  return ending && isShared && !ending.endsWith('ed') ? [ending] : undefined;
}

/** `StringOrInt`, `NoteOrList`: a union of two kinds, or of scalars alone, is best named by what it holds. */
function kindWords(declaration: Declaration, { shape }: Node, naming: Naming): string[] | undefined {
  if (declaration.kind !== 'union' || shape.kind !== 'union' || !shape.isMixed) return undefined;
  const payloads = declaration.variants.flatMap(({ payload }) => payload ?? []);
  const isScalar = (type: Type): boolean => ['string', 'int', 'float', 'bool'].includes(type.kind);
  const isPlain = (type: Type): boolean =>
    isScalar(type) ||
    type.kind === 'ref' ||
    (type.kind === 'list' && payloads.some((other) => JSON.stringify(other) === JSON.stringify(type.item)));
  if (!payloads.every(payloads.length > 2 ? isScalar : isPlain)) return undefined;
  const parts = payloads.map((type) => (type.kind === 'ref' ? naming.wordsOfType(type.name) : [type.kind]));
  const ordered = [...parts.filter(([word]) => word !== 'list'), ...parts.filter(([word]) => word === 'list')];
  return ordered.flatMap((words, index) => (index === ordered.length - 1 ? ['or', ...words] : words));
}

/** The word that most places end in, as `billingAddress` and `shippingAddress` do; else the commonest name. */
function sharedWords(all: string[][]): string[] {
  const names = tally(all.map((words) => words.join(' ')));
  const endings = tally(all.map((words) => words.at(-1) ?? ''));
  const telling = (word: string): number =>
    isGeneric([word]) || word.length < 3 ? 0.4 : /ing$|ed$/.test(word) ? 0.7 : 1;
  const ending = best(endings, ([word, count]) => count * telling(word))?.[0] ?? 'value';
  const alike = [...names.keys()].map((name) => name.split(' ')).filter((words) => words.at(-1) === ending);
  const [first = [ending]] = alike;
  const shared = commonEnding(alike);
  return alike.length > 1 && (isGeneric(shared) || /^(of|by|to|for)$/.test(shared[0] ?? '')) ? first : shared;
}

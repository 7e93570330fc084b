// What a person would call a type, before any clash.

import { best, commonest, groupBy, shareOf } from '../../../model/collections.js';
import type { Declaration, RecordDeclaration, Type } from '../../../model/model.js';
import { wordsOf } from '../../../model/words.js';
import { distinctCount } from '../../../profile/value-table.js';
import { isPlural, lastWord, tagLikeness } from '../../priors.js';
import { casingOf } from '../../text-style.js';
import { valueCount } from '../draft/common.js';
import type { Node } from '../node.js';
import { tagWords } from './member-names.js';
import { contentsWords, isContents, isEnvelope, type Naming, placeWords } from './place-words.js';
import { commonEnding, elementWords, isFiller, isGeneric, isTelling, sharedWords, singularWords } from './words.js';

export function ideaFor(declaration: Declaration, users: Node[], naming: Naming): string[] {
  const [home] = users;
  if (!home) return ['value'];
  if (!home.from) {
    const words = placeWords(home, naming);
    // Where samples can be null, the root is an alias, and has taken the name.
    if (declaration.kind !== 'alias' && (home.slot.kinds.null || home.annotation.nullable || home.inString))
      return [...singularWords(words), 'value'];
    if (declaration.kind === 'alias') return words;
    return (
      selfDescription(home, true) ?? (valueCount(home.slot) === 1 || isEnvelope(home) ? words : singularWords(words))
    );
  }
  const variants = users.filter(({ from }) => from?.edge.step.kind === 'tag');
  if (declaration.kind === 'record' && variants.length > 0) return payloadWords(declaration, variants, naming);
  const wrappers = users.flatMap(({ from }) => (from && isContents(from.parent, from.edge.label) ? from.parent : []));
  if (declaration.kind === 'record' && wrappers.length > 1 && wrappers.length === users.length)
    return [...payloadWords(declaration, wrappers, naming), ...contentsWords(home.from.edge.label)];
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
  const all = users
    .toSorted((a, b) => magnitude(b) - magnitude(a))
    .map((node) => ({ node, words: placeWords(node, naming) }));
  // A collection that says what it holds, as `blocks` does, outweighs any number that give only a `QuoteItem`.
  // So does a word such as `status`, which its owner's name completes.
  const named = all.filter(({ words }) => !isFiller(words.at(-1) ?? ''));
  const chosen = named.some(
    ({ node, words }) => node.from?.edge.role === 'items' || (node === home && isGeneric(words)),
  )
    ? named
    : all;
  const places = chosen.map(({ words }) => words);
  const shared = sharedWords(
    places,
    chosen.map(({ node }) => (node.from?.edge.role === 'field' ? 1 : 1.5)),
  );
  const agreeing = shareOf(places, (words) => words.at(-1) === shared.at(-1));
  const isAgreed = agreeing > 0.5 || (agreeing * places.length >= 3 && siblingsAmong(users).length < 3);
  const identified = isAgreed && !isFiller(shared.at(-1) ?? '') ? undefined : idWords(home);
  const words =
    own ?? identified ?? (isAgreed && !isGeneric(shared) ? shared : (roleWords(declaration, users, naming) ?? shared));
  // One of the values that `os` lists is an `Os`.
  const list =
    declaration.kind === 'enum' && home.from.edge.role === 'items' ? placeWords(home.from.parent, naming) : [];
  return words.join() === [...list, 'item'].join() && list.length > 0 ? list : words;
}

/** A record whose only id is an `operationId` is an operation. With an `id` of its own, such a field refers to another. */
function idWords({ shape, children }: Node): string[] | undefined {
  const ids = children.filter(({ edge }) => edge.role === 'field' && lastWord(edge.label) === 'id');
  const [only, ...others] = shape.kind === 'record' && children.length > 2 ? ids : [];
  const words = wordsOf(only?.edge.label ?? '').slice(0, -1);
  const strings = only?.node.slot.strings?.values;
  const isOwn = only !== undefined && (!strings || 2 * distinctCount(strings) > only.edge.count || strings.overflowed);
  return isOwn && others.length === 0 && words.length > 0 && !isGeneric(words) ? words : undefined;
}

/** The fields of one record that have the type, if they are most of its places. */
function siblingsAmong(users: Node[]): Node[] {
  const fields = groupBy(
    users.filter(({ from }) => from?.edge.role === 'field'),
    ({ from }) => from?.parent,
  );
  const siblings = best(fields.values(), ({ length }) => length) ?? [];
  return 2 * siblings.length > users.length ? siblings : [];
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
  const siblings = siblingsAmong(users);
  const parent = siblings[0]?.from?.parent;
  if (!parent) return undefined;
  const holder = parent.from?.edge.label ?? '';
  // Three users among the fifty fields of an issue do not make it a collection of them.
  const isMuchOfParent = siblings.length > 2 && 4 * siblings.length >= parent.children.length;
  if (isMuchOfParent || (siblings.length === users.length && isPlural(holder) && !isGeneric([holder])))
    return elementWords(placeWords(parent, naming), 'entry');
  // Neither of `start` and `end` is a name for both.
  const [one = [], other = []] = siblings.map((node) => placeWords(node, naming));
  return users.length === 2 &&
    [one, other].every((words) => words.length === 1 && isTelling(words)) &&
    one[0] !== other[0]
    ? [...one, 'or', ...other]
    : undefined;
}

/** `{"meta": …, "any name": itself}` is a node of a tree, known by its fixed key. */
function treeWords({ name, rest, fields: [field] }: RecordDeclaration): string[] | undefined {
  return field && rest?.kind === 'ref' && rest.name === name ? [...wordsOf(field.key), 'node'] : undefined;
}

/** Two variants with one payload both give their names. More give a word that they share, or else a field does. */
function payloadWords({ fields }: RecordDeclaration, variants: Node[], naming: Naming): string[] {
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
  const union = variants[0]?.from?.parent;
  const unionWord = union ? naming.wordsAt(union).slice(-1) : [];
  const differInOneWord = [one, other].every((words) => words.length === 2 && words[1] !== unionWord[0]);
  if (isShort && differInOneWord) return [...one, 'or', ...other.slice(1), ...ending];
  if (common.length > 1 || all.length === 2 || !union) return common.length > 1 ? common : first;
  const spread = (key: string): number =>
    union.children.filter(({ node }) => node.children.some(({ edge }) => edge.label === key)).length;
  const field = best(
    fields.filter(({ key, optional }) => !optional && spread(key) < union.children.length),
    ({ key }) => -spread(key),
  );
  return field ? [...unionWord, 'with', ...wordsOf(field.key)] : ['plain', ...unionWord];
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
  if (new Set(parts.map(String)).size < parts.length) return undefined;
  const ordered = [...parts.filter(([word]) => word !== 'list'), ...parts.filter(([word]) => word === 'list')];
  return ordered.flatMap((words, index) => (index === ordered.length - 1 ? ['or', ...words] : words));
}

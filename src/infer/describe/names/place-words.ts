// The words that the way to a place suggests.

import { spread } from '../../../model/collections.js';
import { holdsAnything, wordsOf } from '../../../model/words.js';
import { familiarity, isOpenEnded, isPlural } from '../../priors.js';
import { casingOf, dataLikeness } from '../../text-style.js';
import { contentsOf } from '../declare/declare.js';
import type { Node } from '../node.js';
import { wordsOfKey } from './compounds.js';
import { tagWords } from './member-names.js';
import { elementWords, isFiller, isGeneric, isTelling, ordinals, singularWords } from './words.js';

export type Naming = {
  /** The words of the root type's name. */
  root: string[];
  /** The words of the declaration at a node or the nearest above it, as far as they are settled. */
  wordsAt: (node: Node) => string[];
  wordsOfType: (id: string) => string[];
  /** Whether the root has a field that holds many of these, as `shapes` is for `shape`. */
  isCollection: (words: string[]) => boolean;
  /** Whether another variant of the union has this label, but for letter case. */
  differsOnlyInCase: (union: Node, label: string) => boolean;
  /** Whether several fields of its parent lead to a node. */
  isUnderManyKeys: (node: Node) => boolean;
};

export function placeWords(node: Node, naming: Naming): string[] {
  if (!node.from) return node.annotation.name === undefined ? naming.root : wordsOf(node.annotation.name);
  if (node.root) {
    const words = wordsOf(node.root.noun ?? node.root.name);
    return node.root.noun && node.slot.kinds.object ? singularWords(words) : words;
  }
  const { parent, edge } = node.from;
  const above = (): string[] =>
    parent.annotation.name === undefined ? placeWords(parent, naming) : wordsOf(parent.annotation.name);
  switch (edge.role) {
    case 'field': {
      if (naming.isUnderManyKeys(node)) return elementWords(above(), 'entry');
      // A key such as `200` or `.` is data, and no name.
      if (node.annotation.field === undefined && isData(edge.label))
        return [...elementWords(above(), 'entry'), ...(/^\d+$/.test(edge.label) ? [edge.label] : [])];
      if (edge.label === 'node' && parent.from?.edge.role === 'items')
        return heldWords(parent.from.parent, naming) ?? ['node'];
      // A payload under one key is named after its variant, as the key is the same for all.
      if (!isContents(parent, edge.label)) return wordsOfKey(node.annotation.field ?? edge.label);
      return [...wordsOf(tagWords(parent.from?.edge.tag ?? [])), ...contentsWords(edge.label)];
    }
    case 'items': {
      const held = heldWords(parent, naming);
      const isEdge = node.children.some((child) => child.edge.label === 'node');
      return held ? [...held, ...(isEdge ? ['edge'] : [])] : elementWords(above(), 'item');
    }
    case 'values':
      return elementWords(above(), 'entry');
    case 'position':
      return [
        ...above().filter((word, index) => index === 0 || !(isFiller(word) || ordinals.includes(word))),
        ordinals[Number(edge.label.slice(1, -1))] ?? edge.label.slice(1, -1),
      ];
    case 'variant':
      return variantWords(node, parent, naming);
  }
}

const isData = (key: string): boolean => dataLikeness(key) === 1 || !/[\p{L}\d]/u.test(key);

/** In a larger union, so many variants stand for all. */
const mostCompared = 100;

export const contentsWords = (key: string): string[] => (key.length > 2 ? wordsOf(key) : []);

/** Whether a variant has only this key, and the key says nothing or is where all the variants keep their payloads. */
export function isContents(variant: Node, key: string): boolean {
  if (variant.from?.edge.step.kind !== 'tag' || variant.children.length !== 1) return false;
  if (!isTelling([key])) return true;
  const others = spread(variant.from.parent.children, mostCompared).filter(
    ({ node }) => node !== variant && node.shape.kind !== 'bare',
  );
  return others.length > 0 && others.every(({ node }) => contentsOf(node, key));
}

/** In `{"fonts": {"data": […]}}` the list's own key says nothing, and its items are fonts. So they are in fonts.json. */
function heldWords({ from, annotation }: Node, naming: Naming): string[] | undefined {
  if (from?.edge.role !== 'field' || annotation.name !== undefined || !holdsAnything(from.edge.label)) return undefined;
  const { parent } = from;
  if (parent.from && parent.from.edge.role !== 'field') return undefined;
  if (parent.from && holdsAnything(parent.from.edge.label)) return heldWords(parent, naming);
  const words = parent.root?.noun ? wordsOf(parent.root.noun) : placeWords(parent, naming);
  return isPlural(words.at(-1) ?? '') ? singularWords(words) : undefined;
}

/** Whether an object only wraps a list of records, which are then what its name speaks of. */
export function isEnvelope({ children }: Node, depth = 3): boolean {
  return children.some(
    ({ edge, node }) =>
      edge.role === 'field' &&
      holdsAnything(edge.label) &&
      (node.shape.kind === 'list'
        ? node.children.some((item) => item.node.slot.kinds.object)
        : depth > 0 && isEnvelope(node, depth - 1)),
  );
}

function variantWords(node: Node, union: Node, naming: Naming): string[] {
  const { label = '', tag = [] } = node.from?.edge ?? {};
  const isKind = union.shape.kind === 'union' && union.shape.isMixed && !union.shape.markers?.includes(label);
  if (isKind)
    return label === 'List' && node.shape.kind === 'list'
      ? pluralHint(placeWords(union, naming))
      : placeWords(union, naming);
  // That a variant has a `description` tells it from the others, and does not say what it is.
  if (isMarkedByAnyField(node)) return [...placeWords(union, naming), 'details'];
  const own = wordsOf(node.annotation.name ?? (tag.length > 0 ? tagWords(tag) : label));
  const unionWord = naming.wordsAt(union).at(-1) ?? '';
  if (
    tag.some((value) => typeof value === 'number' || typeof value === 'boolean') &&
    node.annotation.name === undefined
  ) {
    const { tagging } = union.shape.kind === 'union' ? union.shape : {};
    if (tagging?.kind === 'field')
      return [...(union.from && !isFiller(unionWord) ? [unionWord] : []), ...wordsOf(tagging.keys[0] ?? ''), ...own];
  }
  if (/^\d/.test(own[0] ?? '')) return [unionWord, ...own];
  // As with the variants themselves, letter case is spelled out where nothing else tells two tags apart.
  if (naming.differsOnlyInCase(union, label) && node.annotation.name === undefined)
    return [...own, casingOf(label), ...(union.from ? [unionWord] : [])];
  // The name of a corpus is no noun to put after a tag.
  if (!union.from && union.annotation.name === undefined) return own;
  const isTypeName = casingOf(label) === 'pascal' && !isGeneric(own) && node.annotation.name === undefined;
  const standsAlone = isFiller(unionWord) && !isGeneric(own);
  return own.length > 1 || own.includes(unionWord) || standsAlone || isTypeName || tag.length === 0
    ? own
    : [...own, unionWord];
}

/** So that the items of the list in "one or many" are called what the one is. */
const pluralHint = (words: string[]): string[] => [...words, 'list'];

function isMarkedByAnyField({ from, children, annotation }: Node): boolean {
  const union = from?.parent.shape;
  const isMarked = union?.kind === 'union' && union.markers?.includes(from?.edge.label ?? '') === true;
  const key = from?.edge.label ?? '';
  const isPlainWord = /^[a-z]/i.test(key) && familiarity(key) >= 5;
  return isMarked && annotation.name === undefined && children.length > 1 && isPlainWord && isOpenEnded(key);
}

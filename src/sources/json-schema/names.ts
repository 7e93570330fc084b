import { tally } from '../../model/collections.js';
import { takeName } from '../../model/free-names.js';
import type { Declaration, Type } from '../../model/model.js';
import { mapMemberTypes, mapType } from '../../model/walk.js';
import { orNull } from '../declarations.js';
import type { Draft } from './context.js';

/**
 * Each definition starts as an alias. Where it is all that names a record, an enum or a union, that declaration takes
 * its name, and references to a nullable one become nullable. Those of `wholeIds` describe whole documents,
 * and so stay nullable themselves. Returns what stands in for the aliases that went.
 */
export function handOverNames(
  drafts: Map<string, Draft>,
  aliasIds: string[],
  wholeIds: Set<string>,
): Map<string, Type> {
  const replacements = new Map<string, Type>();
  for (const id of aliasIds) {
    const alias = drafts.get(id);
    if (alias?.body.kind !== 'alias') continue;
    const { type } = alias.body;
    const inner = type.kind === 'nullable' && !wholeIds.has(id) ? type.type : type;
    const renamed = inner.kind === 'ref' ? drafts.get(inner.name) : undefined;
    if (!renamed || renamed.named || renamed.body.kind === 'alias') continue;
    renamed.named = true;
    renamed.naming = alias.naming;
    replacements.set(id, type);
    drafts.delete(id);
  }
  return replacements;
}

/**
 * Definitions keep their names, and take their module's in front on a clash. Any other declaration has its own word
 * if no other wants it, and else its parent's name in front.
 */
export function chooseNames(drafts: Draft[], moduleOf: (file: string) => string): Map<string, string> {
  const names = new Map<string, string>();
  const taken = new Set<string>();
  const wanted = tally(drafts.flatMap(({ naming }) => (naming.dependent ? [] : [naming.word])));

  for (const { id, naming } of drafts.filter(({ named }) => named)) {
    names.set(id, takeName([naming.word, prefixed(moduleOf(naming.file), naming.word)], taken));
  }
  // A parent is always drafted before the types in it.
  for (const { id, naming } of drafts.filter(({ named }) => !named)) {
    const { word, parent, dependent } = naming;
    const qualified = parent ? prefixed(names.get(parent.id) ?? '', word) : word;
    const short = !dependent && wanted.get(word) === 1;
    names.set(id, takeName([...(short ? [word] : []), qualified, `${qualified}Value`], taken));
  }
  return names;
}

function prefixed(front: string, word: string): string {
  return word.startsWith(front) && word !== front ? word : `${front}${word}`;
}

export function finish(draft: Draft, names: Map<string, string>, replacements: Map<string, Type>): Declaration {
  const declaration: Declaration = { name: names.get(draft.id) ?? '', ...draft.naming.remarks, ...draft.body };
  return mapMemberTypes(mapMemberTypes(declaration, replacing(replacements)), withNames(names));
}

export function finishType(type: Type, names: Map<string, string>, replacements: Map<string, Type>): Type {
  return mapType(mapType(type, replacing(replacements)), withNames(names));
}

function replacing(replacements: Map<string, Type>): (type: Type) => Type {
  return (type) => (type.kind === 'ref' && replacements.get(type.name)) || type;
}

function withNames(names: Map<string, string>): (type: Type) => Type {
  return (type) => {
    if (type.kind === 'nullable') return orNull(type.type);
    return type.kind === 'ref' ? { kind: 'ref', name: names.get(type.name) ?? '' } : type;
  };
}

import type { Root } from '../../../corpus/corpus.js';
import { advance, annotationAt, payloadStep } from '../../../guidance/matchers.js';
import { entry, tally } from '../../../model/collections.js';
import { joinWords, wordsOf } from '../../../model/words.js';
import { isPlural } from '../../priors.js';
import { type Declared, namesItsType, namingNodes } from '../declare/declare.js';
import type { Node } from '../node.js';
import { type Entry, resolveClashes } from './clashes.js';
import { wordsOfKey } from './compounds.js';
import { ideaFor } from './first-choice.js';
import type { Naming } from './place-words.js';
import { isFiller, isGeneric, isReserved, isTelling, needsOwner, singularWords } from './words.js';

/** Names by id. `order` lists the ids, and of two with an equal claim to a name the earlier gets it. */
export function nameDeclarations(declared: Declared, order: string[], rootName: RootName): Map<string, string> {
  const { declarations, users, root } = declared;
  // What holds several roots is no type, and must take no name from one.
  const topName = rootName.roots ? '$' : rootName.chosen;
  const entries = order.flatMap((id): Entry[] => {
    const [declaration, nodes = []] = [declarations.get(id), users.get(id)];
    const naming = namingNodes(id, declared);
    // A variant's own name is not its payload's, which `<Payload>` after the variant's path speaks of.
    const payloads = nodes.filter((node) => !namesItsType(node)).map((node) => advance(node.matchers, payloadStep));
    const given = annotationAt(
      new Set([...naming.map(({ matchers }) => matchers), ...payloads].flatMap((matchers) => [...matchers])),
    ).name;
    return declaration
      ? [
          {
            id,
            users: nodes,
            declaration,
            chosen: (id === root ? topName : undefined) ?? given ?? declared.chosen?.get(id),
          },
        ]
      : [];
  });
  const isKept = (names: Map<string, string>, { id, chosen }: Entry): boolean =>
    chosen === undefined || names.get(id) === chosen;
  const withOnly = (keeps: (each: Entry) => boolean): Map<string, string> =>
    nameEntries(
      entries.map((each) => (each.id === root || keeps(each) ? each : { ...each, chosen: undefined })),
      declared,
      rootName,
    );
  if (entries.every(({ id, chosen }) => id === root || chosen === undefined)) return withOnly(() => true);
  // To give a type the name that it has anyway must change no other. So such a type still competes for its first choice.
  const unguided = withOnly(() => false);
  const renamed = withOnly((each) => !isKept(unguided, each));
  return entries.every((each) => isKept(renamed, each)) ? renamed : withOnly(() => true);
}

function nameEntries(entries: Entry[], { users, root }: Declared, rootName: RootName): Map<string, string> {
  const byId = new Map(entries.map((each) => [each.id, each]));
  const byNode = new Map(entries.toReversed().flatMap((each) => each.users.map((node) => [node, each] as const)));
  const ownerOf = (node: Node | undefined): Entry | undefined =>
    node && (byNode.get(node) ?? ownerOf(node.from?.parent));

  const ideas = new Map<Entry, string[]>();
  const ideaOf = (each: Entry | undefined): string[] => {
    if (!each) return [];
    if (!ideas.has(each)) {
      // A type's name may lean on one that leans on it in turn.
      ideas.set(each, ['value']);
      ideas.set(each, each.chosen === undefined ? ideaFor(each.declaration, each.users, naming) : wordsOf(each.chosen));
    }
    return ideas.get(each) ?? [];
  };
  const [labels, ways] = [new Map<Node, Map<string, number>>(), new Map<Node, Map<Node, number>>()];
  const labelsOf = ({ children }: Node): string[] => [...new Set(children.map(({ edge }) => edge.label))];
  const naming: Naming = {
    differsOnlyInCase: (union, label) =>
      entry(labels, union, () => tally(labelsOf(union).map((each) => each.toLowerCase()))).get(label.toLowerCase()) !==
      1,
    isUnderManyKeys: (node) => {
      const parent = node.from?.parent ?? node;
      return (entry(ways, parent, () => tally(parent.children.map((child) => child.node))).get(node) ?? 0) > 1;
    },
    root: wordsOf(rootName.chosen ?? rootName.suggested),
    wordsAt: (node) => ideaOf(ownerOf(node)),
    wordsOfType: (id) => ideaOf(byId.get(id)),
    isCollection: (words) =>
      (users.get(root)?.[0]?.children ?? []).some(
        ({ edge }) => isPlural(edge.label) && singularWords(wordsOf(edge.label)).join() === words.join(),
      ),
  };
  const resolve = (wordsFor: (owner: Entry) => string[]): Map<string, string> =>
    resolveClashes(entries, new Map(entries.map((each) => [each, optionsFor(each, ideaOf, wordsFor, ownerOf)])));
  // Twice, so that a name builds on what its owner came to be called, not on what that hoped for.
  const first = resolve(ideaOf);
  return resolve(({ id }) => wordsOf(first.get(id) ?? ''));
}

/** `chosen` is the user's word and is kept as it is; `suggested` comes from the name of the corpus. */
export type RootName = { chosen?: string; suggested: string; roots?: Root[] };

/** Ever longer names: the idea, then with each ancestor's name before it, then with a field that tells it apart. */
function optionsFor(
  each: Entry,
  ideaOf: (each: Entry) => string[],
  wordsFor: (owner: Entry) => string[],
  ownerOf: (node: Node | undefined) => Entry | undefined,
): string[] {
  if (each.chosen !== undefined) return [each.chosen];
  const [[home], idea] = [each.users, ideaOf(each)];
  // The items of `address` are addresses, and need no word that says that they are in a list.
  const bare = idea.slice(0, -1);
  const isPadded =
    /^(item|entry)$/.test(idea.at(-1) ?? '') &&
    home?.from?.parent.from &&
    ['list', 'dict'].includes(home.from.parent.shape.kind) &&
    home.from.parent.from.edge.role === 'field' &&
    home.from.parent.annotation.name === undefined &&
    wordsOfKey(home.from.parent.from.edge.label).join() === bare.join();
  const options = isPadded && isNoun(bare) ? [bare, idea] : [idea];
  const isMixed = each.declaration.kind === 'union' && each.declaration.tagging.kind === 'untagged';
  const union = home?.from?.parent.shape;
  if (union?.kind === 'union' && union.isMixed && !isMixed && !needsOwner(idea))
    options.push([...idea, each.declaration.kind === 'enum' ? 'name' : 'details']);
  // What several variants of a union have is the union's, not the first variant's.
  const holders = new Set(each.users.map((node) => ownerOf(node.from?.parent)));
  const unions = new Set(
    [...holders]
      .map((holder) => holder?.users[0]?.from)
      .map((from) => (from?.edge.role === 'variant' ? from.parent : undefined)),
  );
  const [common] = holders.size > 1 && unions.size === 1 ? unions : [];
  // `Expression` is the main union of that name, and a lesser one an `InitExpression`.
  const place = home?.from?.edge.role === 'field' ? wordsOf(home.from.edge.label) : [];
  const isByRole =
    each.declaration.kind === 'record'
      ? place.length <= 2 && !isGeneric(idea)
      : each.declaration.kind === 'union' && !isMixed;
  if (isByRole && place.length > 0 && !place.includes(idea.at(-1) ?? '')) options.push([...place, ...idea]);
  const top = home && !rootOf(home).root ? ownerOf(rootOf(home)) : undefined;
  // A type that unrelated others share belongs to none of them.
  const isAnyones =
    each.declaration.kind === 'record'
      ? isGeneric(idea)
      : isReserved(idea) && holders.size > 3 && each.declaration.kind === 'union' && !isMixed;
  if (holders.size > 1 && !common && top && isAnyones)
    options.push([...singularWords(wordsFor(top).slice(-1)), ...idea]);
  const owners: string[][] = [];
  for (
    let above = ownerOf(common ?? home?.from?.parent);
    above && above !== each && owners.length < 4 && !above.users[0]?.children[0]?.node.root;
    above = ownerOf(above.users[0]?.from?.parent)
  ) {
    // A long name is mostly its own owners' names, which say only where it is.
    owners.push(asPrefix(wordsFor(above).length > 2 ? ideaOf(above) : wordsFor(above)));
  }
  const prefixes = owners.filter((words) => !words.includes('or') && !words.every((word) => idea.includes(word)));
  const prefixed = (prefix: string[], words: string[]): string[] => [
    ...prefix.filter((word) => !words.includes(word)),
    ...words,
  ];
  if (owners[0]?.join() === idea.join()) options.push(['nested', ...idea]);
  options.push(...prefixes.slice(0, 1).map((prefix) => prefixed(prefix, idea)));
  options.push(...prefixes.slice(1).map((prefix) => prefixed(prefix, prefixed(prefixes[0] ?? [], idea))));
  if (each.declaration.kind === 'record') {
    options.push(...each.declaration.fields.slice(0, 3).map(({ key }) => [...idea, 'with', ...wordsOf(key)]));
  } else options.push([...singularWords(options[1] ?? idea), each.declaration.kind]);
  // Directly under the root there is no doubt whose status or options are meant.
  // Nor is there of a record that a collection is named for: `methods` holds a `Method`.
  const isMember =
    each.declaration.kind === 'record' &&
    !isFiller(idea.at(-1) ?? '') &&
    each.users.some(({ from }) => from?.edge.role === 'items');
  const isVague =
    home?.from && (home.from.parent.from && !home.from.parent.root && !isMember ? needsOwner(idea) : isReserved(idea));
  const telling = isVague && options.length > 1 ? options.slice(1) : options;
  const lettered = telling.filter(([first = '']) => !/^\d/.test(first));
  return (lettered.length > 0 ? lettered : telling).map((words) => joinWords(words, 'pascal'));
}

/** A name less the words that only told it from a rival. */
function asPrefix(words: string[]): string[] {
  const end = words.findIndex((word, index) => index > 0 && /^(with|details|union)$/.test(word));
  return (end < 0 ? words : words.slice(0, end)).filter(
    (word, index) => index === 0 || !(isFiller(word) || word === 'data'),
  );
}

const isNoun = (words: string[]): boolean =>
  isTelling(words.slice(-1)) && (words.at(-1) ?? '').length > 3 && !/(ed|able)$/.test(words.at(-1) ?? '');

const rootOf = (node: Node): Node => (node.from && !node.root ? rootOf(node.from.parent) : node);

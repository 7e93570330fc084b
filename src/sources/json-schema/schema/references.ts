import { didYouMean } from '../../../problem/nearest-word.js';
import { Failure, type Problem } from '../../../problem/problem.js';
import { failAt } from '../../../problem/source-text.js';
import { followToFile } from './files.js';
import { malformation, referenceKeywords } from './keywords.js';
import { implied, itemsOf, member, membersOf, type Node, textOf } from './node.js';
import { fileAddress, index, parseAddress, type Registry, type ResolutionScope } from './registry.js';

const metaSchemas = /^https?:\/\/json-schema\.org\/(?:draft|schema\b)/;

/** The schema that this one refers to, if it has a reference that can be followed. */
export function referentOf(registry: Registry, schema: Node): Node | undefined {
  if (!registry.referents.has(schema)) {
    const fault = malformation(schema);
    const outcome = fault ? { fault } : attempt(() => followReference(registry, schema));
    if ('fault' in outcome) registry.faults.set(schema, outcome.fault);
    registry.referents.set(schema, 'fault' in outcome ? undefined : outcome.found);
  }
  return registry.referents.get(schema);
}

/** A reference that no file spells out. `from` is what implies it, and tells it from others to the same schema. */
export function referenceTo(registry: Registry, schema: Node, from: Node): Node {
  const reference = implied(schema, `from ${from.id}`, {});
  registry.referents.set(reference, schema);
  return reference;
}

export function attempt<Found>(find: () => Found): { found: Found } | { fault: Problem } {
  try {
    return { found: find() };
  } catch (error) {
    if (error instanceof Failure && error.problems[0]) return { fault: error.problems[0] };
    throw error;
  }
}

function followReference(registry: Registry, schema: Node): Node | undefined {
  const keyword = [...referenceKeywords].find((each) => member(schema, each));
  const reference = keyword === undefined ? undefined : member(schema, keyword);
  const scope = registry.scopes.get(schema);
  if (!reference || !scope) return undefined;
  const text = textOf(reference) ?? '';
  if (metaSchemas.test(text) && !registry.addresses.has(text.replace(/#.*/s, ''))) {
    registry.unfollowed.set(schema, 'A reference to a meta-schema is read as any JSON value.');
    return undefined;
  }
  const { node, scope: inner } = resolve(registry, reference, scope);
  // A pointer can lead under any key, where no schema was expected.
  index(registry, node, inner);
  const anchored = keyword === '$ref' ? [] : (registry.dynamicAnchors.get(text.replace(/^[^#]*#?/, '')) ?? []);
  if (anchored.length < 2 || !anchored.includes(node)) return node;
  // The outermost anchor wins, and every way to a value starts at the root.
  const [root] = registry.documents;
  const baseOf = (each: Node | undefined) => each && registry.scopes.get(each)?.base;
  const outermost = anchored.find((each) => baseOf(each) === baseOf(root));
  if (!outermost)
    registry.unfollowed.set(schema, 'A dynamic reference with several targets is read as any JSON value.');
  return outermost;
}

/** What the text of a reference leads to, and the scope around it. Throws a Failure. */
export function resolve(
  registry: Registry,
  reference: Node,
  from: ResolutionScope,
): { node: Node; scope: ResolutionScope } {
  const text = textOf(reference) ?? '';
  const unresolved = (message: string, hint: string): never =>
    failAt(reference, { title: 'Unresolved reference', message, hint });
  const [name = ''] = text.split('#');
  const known = (base: string): Node | undefined => registry.addresses.get(parseAddress(text, base)?.resource ?? '');
  // Files that lie side by side often refer to each other by name, whatever their `$id`.
  const resource = known(from.base) ?? known(fileAddress(reference)) ?? followToFile(registry, reference, name, from);
  let scope = resource && registry.scopes.get(resource);
  if (!resource || !scope) {
    return unresolved(
      `No file here is ${name}, by its path or by its $id.`,
      'Name a copy of that file on the command line too. Nothing is fetched over the network.',
    );
  }
  const fragment = parseAddress(text.slice(name.length), scope.base)?.fragment ?? '';
  // `#/` is the member with the empty name, but authors mean the root.
  if (fragment === '' || (fragment === '/' && !member(resource, ''))) return { node: resource, scope };
  if (!fragment.startsWith('/')) {
    const node = registry.addresses.get(`${scope.base}#${fragment}`);
    if (node) return { node, scope };
    return unresolved(`No schema there has the anchor ${fragment}.`, 'A pointer starts with #/ instead.');
  }
  let node = resource;
  for (const escaped of fragment.split('/').slice(1)) {
    const step = escaped.replaceAll('~1', '/').replaceAll('~0', '~');
    const next = member(node, step) ?? (/^\d+$/.test(step) ? itemsOf(node)[Number(step)] : undefined);
    const hint = (): string => didYouMean(step, membersOf(node).keys()) ?? 'Declare it, or correct the pointer.';
    node = next ?? unresolved(`${text} leads nowhere: there is no "${step}".`, hint());
    scope = registry.scopes.get(node) ?? scope;
  }
  return { node, scope };
}

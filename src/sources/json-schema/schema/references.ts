import { pathToFileURL } from 'node:url';
import { didYouMean } from '../../../problem/nearest-word.js';
import { failAt } from '../../../problem/source-text.js';
import { expectSchema, referenceKeywords, subschemas } from './keywords.js';
import { itemsOf, member, membersOf, type Node, textOf } from './node.js';

/** Every schema of the files given, and the addresses that they answer to. */
export type Registry = {
  /** In the order of the files. */
  scopes: Map<Node, ResolutionScope>;
  addresses: Map<string, Node>;
  referents: Map<Node, Node | undefined>;
};

type ResolutionScope = {
  base: string;
  /** Up to draft 7, the keywords beside a `$ref` mean nothing. */
  refStandsAlone: boolean;
};

export function indexSchemas(roots: Node[]): Registry {
  const registry: Registry = { scopes: new Map(), addresses: new Map(), referents: new Map() };
  for (const root of roots) {
    const base = pathToFileURL(root.source.file).href;
    registry.addresses.set(base, root);
    index(registry, expectSchema(root), { base, refStandsAlone: false });
  }
  return registry;
}

function index(registry: Registry, schema: Node, outer: ResolutionScope): void {
  if (registry.scopes.has(schema)) return;
  const version = textOf(member(schema, '$schema'));
  const id = textOf(member(schema, '$id') ?? member(schema, 'id'));
  const address = id === undefined ? undefined : parseAddress(id, outer.base);
  const scope = {
    base: address?.resource ?? outer.base,
    refStandsAlone: version === undefined ? outer.refStandsAlone : /draft-0\d/.test(version),
  };
  registry.scopes.set(schema, scope);
  const anchors = [address?.fragment, textOf(member(schema, '$anchor')), textOf(member(schema, '$dynamicAnchor'))];
  for (const name of [scope.base, ...anchors.flatMap((anchor) => (anchor ? `${scope.base}#${anchor}` : []))]) {
    if (!registry.addresses.has(name)) registry.addresses.set(name, schema);
  }
  for (const inner of subschemas(schema)) index(registry, inner, scope);
}

function parseAddress(reference: string, base: string): { resource: string; fragment: string } | undefined {
  const [, path = '', fragment = ''] = /^([^#]*)#?(.*)$/s.exec(reference) ?? [];
  if (path !== '' && !URL.canParse(path, base)) return undefined;
  return { resource: path === '' ? base : new URL(path, base).href, fragment: decodeFragment(fragment) };
}

function decodeFragment(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    // A bare percent sign stands for itself.
    return fragment;
  }
}

/** The schema that this one refers to, if it has a reference. */
export function referentOf(registry: Registry, schema: Node): Node | undefined {
  if (!registry.referents.has(schema)) {
    const [reference] = [...referenceKeywords].flatMap((keyword) => member(schema, keyword) ?? []);
    registry.referents.set(schema, reference && resolve(registry, schema, reference));
  }
  return registry.referents.get(schema);
}

function resolve(registry: Registry, schema: Node, reference: Node): Node {
  const text = textOf(reference) ?? '';
  const unresolved = (message: string, hint: string): never =>
    failAt(reference, { title: 'Unresolved reference', message, hint });
  // Files that lie side by side often refer to each other by name, whatever their `$id`.
  const bases = [registry.scopes.get(schema)?.base ?? [], pathToFileURL(schema.source.file).href].flat();
  const addresses = bases.flatMap((base) => parseAddress(text, base) ?? []);
  const address = addresses.find(({ resource }) => registry.addresses.has(resource));
  const resource = address && registry.addresses.get(address.resource);
  const scope = resource && registry.scopes.get(resource);
  if (!address || !resource || !scope) {
    return unresolved(
      `None of the files given is ${text.split('#')[0]}, by its path or by its $id.`,
      'Name that file on the command line too. Nothing is fetched over the network.',
    );
  }
  const { fragment } = address;
  if (fragment !== '' && !fragment.startsWith('/')) {
    const anchored = registry.addresses.get(`${scope.base}#${fragment}`);
    return anchored ?? unresolved(`No schema there has the anchor ${fragment}.`, 'A pointer starts with #/ instead.');
  }
  let node = resource;
  for (const escaped of fragment.split('/').slice(1)) {
    const step = escaped.replaceAll('~1', '/').replaceAll('~0', '~');
    const next = member(node, step) ?? (/^\d+$/.test(step) ? itemsOf(node)[Number(step)] : undefined);
    const hint = (): string => didYouMean(step, membersOf(node).keys()) ?? 'Declare it, or correct the pointer.';
    node = next ?? unresolved(`${text} leads nowhere: there is no "${step}".`, hint());
  }
  // A pointer can lead under any key, where no schema was expected.
  index(registry, expectSchema(node), scope);
  return node;
}

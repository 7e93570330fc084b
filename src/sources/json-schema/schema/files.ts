// Finds the local file that a reference means. Nothing is ever fetched.
import path from 'node:path';
import { member, type Node, textOf } from './node.js';
import { parseNode } from './parse.js';
import { addDocument, fileAddress, parseAddress, type Registry, type ResolutionScope, unescaped } from './registry.js';

/** `resource` is a reference without its fragment. Throws a Failure if the file is there and is no JSON or YAML. */
export function followToFile(
  registry: Registry,
  from: Node,
  resource: string,
  scope: ResolutionScope,
): Node | undefined {
  const isRelative = !/^(?:[a-z][a-z\d+.-]*:|[/\\])/i.test(resource);
  const address = parseAddress(resource, scope.base)?.resource;
  const name = isRelative ? resource : /^https?:.*\/([^/\\?%]+)$/.exec(address ?? '')?.[1];
  if (name === undefined) return undefined;
  const isPublishedBeside = address === parseAddress(name, scope.base)?.resource;
  for (const extension of ['', '.json', '.schema.json']) {
    const source = registry.readFile(path.join(path.dirname(from.source.file), unescaped(name) + extension));
    if (!source) continue;
    const parsed = parseNode(source, registry.documents.length, registry.readYaml);
    const known = registry.addresses.get(fileAddress(parsed));
    const document = known ?? parsed;
    // A file stands for a web address if its `$id` says so, or if it is published beside the one that refers to it.
    const id = textOf(member(document, '$id') ?? member(document, 'id'))?.replace(/#$/, '');
    if (!isPublishedBeside && address !== id) continue;
    if (!known) addDocument(registry, document, scope);
    if (address) registry.addresses.set(address, document);
    return document;
  }
  return undefined;
}

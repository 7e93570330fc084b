// The JSON bodies of an OpenAPI or Swagger document's requests and responses.
import type { Problem } from '../../../problem/problem.js';
import { wordFor } from '../name-words.js';
import { itemsOf, member, membersOf, type Node, textOf } from '../schema/node.js';
import { attempt, referenceTo, resolve } from '../schema/references.js';
import { index, type Registry, type ResolutionScope } from '../schema/registry.js';
import { aliasReferent } from '../schema/term.js';

export type Direction = 'Request' | 'Response';

/** `word` is absent where the body is only a reference, and another name for that type would add nothing. */
export type OperationBody = { schema: Node; direction: Direction; word?: string };

type Scoped = { node: Node; scope: ResolutionScope };

type Reading = { registry: Registry; bodies: OperationBody[]; seen: Set<Node>; problems: Problem[] };

const methods = new Set(['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query']);
const jsonMedia = /^\s*(?:[^;]*[/+-]json|\*\/\*|application\/\*)\s*(?:;|$)/i;

/** `problems` are the references to paths, requests and responses that lead nowhere. */
export function operationBodies(registry: Registry, document: Node): Pick<Reading, 'bodies' | 'problems'> {
  const reading: Reading = { registry, bodies: [], seen: new Set(), problems: [] };
  const scope = registry.scopes.get(document);
  if (!scope) return reading;
  const root = { node: document, scope };
  // Swagger 2 has its shared parts at the top.
  const components = child(reading, root, 'components') ?? root;
  const shared = { requestBodies: 'Request', parameters: 'Request', responses: 'Response' } as const;
  for (const [holder, direction] of Object.entries(shared)) {
    for (const [key, message] of children(reading, components, holder)) {
      if (holder === 'parameters' && !isBodyParameter(message)) continue;
      const word = wordFor(key);
      addBodies(reading, message, direction, word.endsWith(direction) ? word : word + direction);
    }
  }
  for (const holder of ['paths', 'webhooks', 'x-webhooks', 'x-ms-paths']) {
    for (const [route, item] of children(reading, root, holder)) addPathItem(reading, item, route);
  }
  return reading;
}

function addPathItem(reading: Reading, item: Scoped, route: string): void {
  if (reading.seen.has(item.node)) return;
  reading.seen.add(item.node);
  for (const method of membersOf(item.node).keys()) {
    const operation = methods.has(method) && child(reading, item, method);
    if (!operation) continue;
    const id = textOf(member(operation.node, 'operationId'));
    const word = wordFor(id || `${method} ${route.replace(/\{([^}]*)\}/g, ' by $1 ')}`);
    const parameters = [operation, item].flatMap(({ node, scope }) =>
      itemsOf(member(node, 'parameters')).flatMap((each) => followed(reading, { node: each, scope }) ?? []),
    );
    const request = child(reading, operation, 'requestBody') ?? parameters.find(isBodyParameter);
    if (request) addBodies(reading, request, 'Request', `${word}Request`, operation.node);

    const responses = children(reading, operation, 'responses');
    const withJson = responses.filter(([, response]) => jsonSchemas(response.node).length > 0).map(([code]) => code);
    const codes = responses.map(([code]) => code);
    const isSuccess = (code: string): boolean => code.startsWith('2');
    const main = withJson.filter(isSuccess).sort()[0] ?? (codes.some(isSuccess) ? undefined : 'default');
    for (const [code, response] of responses) {
      const status = code === main ? '' : code === 'default' ? 'Default' : code.toUpperCase();
      addBodies(reading, response, 'Response', `${word}${status}Response`, code === main ? operation.node : undefined);
    }
    for (const [name, callback] of children(reading, operation, 'callbacks')) {
      for (const [, each] of children(reading, callback)) addPathItem(reading, each, `${word} ${name}`);
    }
  }
}

/** `mainOf` is given for an operation's request and main response, which get names even if they are only references. */
function addBodies(reading: Reading, message: Scoped, direction: Direction, word: string, mainOf?: Node): void {
  const { registry, seen } = reading;
  const referents = new Set<Node>();
  for (const [media, body] of jsonSchemas(message.node)) {
    index(registry, body, message.scope);
    const referent = aliasReferent(registry, body);
    if (referents.has(referent ?? body)) continue;
    const name = referents.size === 0 ? word : word + wordFor(media.replace(/^.*?\/|\+json/g, ''));
    referents.add(referent ?? body);
    if (!seen.has(body)) {
      seen.add(body);
      reading.bodies.push({ schema: body, direction, ...((mainOf || !referent) && { word: name }) });
    } else if (mainOf) {
      reading.bodies.push({ schema: referenceTo(registry, body, mainOf), direction, word: name });
    }
  }
}

/** By media type, with plain JSON first. */
function jsonSchemas(message: Node): [string, Node][] {
  const content = [...membersOf(member(message, 'content'))].filter(([media]) => jsonMedia.test(media));
  const isPlain = ([media]: [string, Node]): number => Number(/^application\/json/i.test(media));
  const holders: [string, Node][] = [['', message], ...content.sort((a, b) => isPlain(b) - isPlain(a))];
  return holders.flatMap(([media, holder]): [string, Node][] => {
    const schema = member(holder, 'schema');
    const isFile = textOf(member(schema, 'type')) === 'file' || textOf(member(schema, 'format')) === 'binary';
    return schema && !isFile ? [[media, schema]] : [];
  });
}

function isBodyParameter({ node }: Scoped): boolean {
  return textOf(member(node, 'in')) === 'body';
}

function child(reading: Reading, { node, scope }: Scoped, key: string): Scoped | undefined {
  const found = member(node, key);
  return found && followed(reading, { node: found, scope });
}

/** The members of a value, or of the one under `key`, without extensions. */
function children(reading: Reading, parent: Scoped, key?: string): [string, Scoped][] {
  const holder = key === undefined ? parent : child(reading, parent, key);
  return [...membersOf(holder?.node).keys()].flatMap((name): [string, Scoped][] => {
    const found = holder && !name.startsWith('x-') && child(reading, holder, name);
    return found ? [[name, found]] : [];
  });
}

function followed(reading: Reading, start: Scoped): Scoped | undefined {
  const passed = new Set<Node>();
  let at = start;
  for (let next = member(at.node, '$ref'); next && !passed.has(next); next = member(at.node, '$ref')) {
    passed.add(next);
    const [reference, { scope }] = [next, at];
    const outcome = attempt(() => resolve(reading.registry, reference, scope));
    if ('fault' in outcome) {
      reading.problems.push({ ...outcome.fault, message: `${outcome.fault.message} Its bodies get no types.` });
      return undefined;
    }
    at = outcome.found;
  }
  return at;
}

// Which schemas are read, and which of them have names.
import path from 'node:path';
import { problemAt } from '../../problem/source-text.js';
import type { Context, Definition } from './context.js';
import { titleWord, wordFor } from './name-words.js';
import { applyDiscriminators } from './openapi/discriminators.js';
import { ancestorsOf, readDiscriminator, targetOf } from './openapi/inheritance.js';
import { markOneWayProperties } from './openapi/one-way.js';
import { operationBodies } from './openapi/operations.js';
import { conditionalKeywords, definitionsIn, hasKeyword, subschemas, typeKeywords } from './schema/keywords.js';
import { member, membersOf, type Node, remarksOf } from './schema/node.js';
import { referentOf } from './schema/references.js';
import { isOpenApi, type Registry } from './schema/registry.js';
import { aliasReferent, termOf } from './schema/term.js';

/** All that the files given declare, and as much of other files as that needs. `schemas` has every schema in them. */
export function findDefinitions(context: Context): { definitions: Definition[]; schemas: Node[] } {
  const { registry } = context;
  const given = [...registry.documents];
  const roots = given.filter((document) => !isOpenApi(document));
  const operations = given.filter(isOpenApi).map((document) => operationBodies(registry, document));
  const bodies = operations.flatMap((each) => each.bodies);
  for (const problem of operations.flatMap((each) => each.problems)) context.warnings.set(problem.message, problem);

  const isGiven = ({ source }: Node): boolean => given.some((document) => document.source === source);
  const held = [...registry.scopes.keys()].filter(isGiven).flatMap(definitionsIn);
  const reached = reach(registry, [
    ...roots,
    ...held.map(([, schema]) => schema),
    ...bodies.map(({ schema }) => schema),
  ]);
  // `"Pet": {"$ref": "pet.json"}` has named that file's type already.
  const renamed = new Set(held.map(([, schema]) => targetOf(registry, schema)));
  const elsewhere = namedElsewhere(registry, isGiven).filter(
    ([, schema]) => reached.has(schema) && !renamed.has(schema),
  );
  const keys = new Map([...held, ...elsewhere].map(([key, schema]) => [schema, key]));
  applyDiscriminators(context, [...reached], keys);
  markOneWayProperties(registry, bodies);

  const define = (schema: Node, word: string, role: Definition['role'] = 'declared'): Definition => {
    const naming = { word, file: schema.source.file, remarks: remarksOf([schema]) };
    return { schema, term: termOf(registry, [schema]), naming, role };
  };
  const documents = new Set(registry.documents);
  const wordOf = (schema: Node, key: string): string => (documents.has(schema) && titleWord(schema)) || wordFor(key);
  const named = [...roots.map((root) => [root, fileStem(root.source.file)] as const), ...keys]
    .filter(([schema]) => !documents.has(schema) || isType(registry, schema, keys))
    .map(([schema, key]) => define(schema, wordOf(schema, key)));
  const words = new Map(named.map(({ schema, naming }) => [schema, naming.word]));
  const ofBodies = bodies.flatMap(({ schema, word }) => {
    const isNamed =
      word === undefined || words.has(schema) || words.get(aliasReferent(registry, schema) ?? schema) === word;
    return isNamed ? [] : [define(schema, word, 'body')];
  });
  return {
    definitions: [...named, ...ofBodies],
    schemas: [...registry.scopes.keys()].filter((each) => reached.has(each)),
  };
}

export function fileStem(file: string): string {
  return path.basename(file).replace(/([.-]schema)?\.\w+$/i, '');
}

/** A file that only holds definitions, or only points at one of its own, is no type besides them. */
function isType(registry: Registry, document: Node, keys: Map<Node, string>): boolean {
  const referent = aliasReferent(registry, document);
  if (referent) return !(keys.has(referent) && referent.source === document.source);
  const saysMore = hasKeyword(document, typeKeywords) || hasKeyword(document, conditionalKeywords);
  return saysMore || member(document, '$ref') !== undefined || definitionsIn(document).length === 0;
}

/** In the files that references led to: each root, each definition, and each key at the top, as in `common.yaml#/Pet`. */
function namedElsewhere(registry: Registry, isGiven: (node: Node) => boolean): [string, Node][] {
  const referents = new Set(registry.referents.values());
  const atTop = registry.documents
    .filter((document) => !isGiven(document))
    .flatMap((document): [string, Node][] => [
      [fileStem(document.source.file), document],
      ...[...membersOf(document)].filter(([, node]) => referents.has(node)),
    ]);
  return [...atTop, ...[...registry.scopes.keys()].filter((schema) => !isGiven(schema)).flatMap(definitionsIn)];
}

/** The schemas that the types of these are made of. Reads the files that they refer to. */
function reach(registry: Registry, starts: Node[]): Set<Node> {
  const reached = new Set(starts);
  for (const schema of reached) {
    const referent = referentOf(registry, schema);
    if (referent && isLoop(registry, schema)) markLoop(registry, schema);
    for (const next of [referent ?? [], subschemas(schema), variantsOf(registry, schema)].flat()) reached.add(next);
  }
  return reached;
}

/** Nothing refers to the heirs of a schema with a discriminator, so they are looked for in its file. */
function variantsOf(registry: Registry, schema: Node): Node[] {
  const discriminator = readDiscriminator(registry, schema);
  if (!discriminator) return [];
  const document = registry.documents.find(({ source }) => source === schema.source);
  const siblings = document ? definitionsIn(document).map(([, each]) => each) : [];
  return [
    ...discriminator.mapping.values(),
    ...siblings.filter((each) => ancestorsOf(registry, each).includes(schema)),
  ];
}

function isLoop(registry: Registry, schema: Node): boolean {
  return aliasReferent(registry, targetOf(registry, schema)) === schema;
}

function markLoop(registry: Registry, schema: Node): void {
  const message = 'This schema is nothing but a reference to itself.';
  const hint = 'A type can hold itself only inside an object or an array.';
  registry.faults.set(schema, problemAt(schema, { title: 'Circular reference', message, hint }));
}

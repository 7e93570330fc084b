import path from 'node:path';
import { takeName } from '../../model/free-names.js';
import { fail } from '../../problem/problem.js';
import { failAt, type SourceText } from '../../problem/source-text.js';
import { type Declared, failUnknownRoot, likelyRoot, modelOf } from '../declarations.js';
import type { Context, Definition } from './context.js';
import { chooseNames, finish, handOverNames } from './names.js';
import { definitionsIn, hasKeyword, ignoredKeywords, typeKeywords } from './schema/keywords.js';
import { type Node, parseNode, remarksOf } from './schema/node.js';
import { indexSchemas, type Registry } from './schema/references.js';
import { aliasReferent, termOf } from './schema/term.js';
import { declareDefinition, definitionId, typeFinder } from './types.js';
import { separateVariants } from './unions/overlap.js';
import { titleWord, wordFor } from './words.js';

export type SchemaOptions = {
  /** Picks the root among the definitions. If none has this name, it names the first file's own schema. */
  name?: string;
};

/** The schemas may refer to each other. The first file's is the root. */
export function parseJsonSchema(sources: SourceText[], { name }: SchemaOptions = {}): Declared {
  const documents = sources.map(parseNode);
  const registry = indexSchemas(documents);
  const takenModules = new Set<string>();
  const modules = new Map(sources.map(({ file }) => [file, takeName([fileWord(file)], takenModules)]));
  const moduleOf = (file: string): string => modules.get(file) ?? '';

  const definitions = findDefinitions(registry, documents);
  const root = chooseRoot(registry, definitions, documents[0], name);
  const context = draftAll(registry, definitions);
  const replacements = handOverNames(
    context.drafts,
    byOwnership(definitions).map(definitionId),
    root && definitionId(root),
  );
  const drafts = [...context.drafts.values()];
  const rootDraft = drafts.find(({ named, naming }) => named && naming === root?.naming);
  const names = chooseNames(
    [...(rootDraft ? [rootDraft] : []), ...drafts.filter((each) => each !== rootDraft)],
    moduleOf,
  );
  const declarations = drafts.map((draft) => ({
    ...finish(draft, names, replacements),
    ...(sources.length > 1 && { module: moduleOf(draft.naming.file) }),
  }));

  if (name !== undefined && !root) failUnknownRoot(name, [...names.values()]);
  const rootName = rootDraft ? names.get(rootDraft.id) : likelyRoot(declarations);
  if (rootName === undefined) return fail({ title: 'No declarations', message: 'No schema was given.' });
  return {
    model: modelOf(separateVariants(declarations), rootName),
    warnings: [...ignoredKeywords(registry.scopes.keys(), context.honoured), ...context.warnings.values()],
  };
}

function fileWord(file: string): string {
  return wordFor(path.basename(file).replace(/([.-]schema)?\.\w+$/i, ''));
}

function findDefinitions(registry: Registry, documents: Node[]): Definition[] {
  const define = (schema: Node, word: string): Definition => {
    failOnLoop(registry, schema);
    const naming = { word, file: schema.source.file, remarks: remarksOf([schema]) };
    return { schema, term: termOf(registry, [schema]), naming };
  };
  const held = [...registry.scopes.keys()].flatMap(definitionsIn).map(([key, schema]) => define(schema, wordFor(key)));
  const whole = documents
    .map((document) => define(document, titleWord(document) ?? fileWord(document.source.file)))
    .filter(({ schema }) => {
      // A file that only holds definitions, or only points at one of its own, is no type besides them.
      const referent = aliasReferent(registry, schema);
      if (referent) return !held.some((each) => each.schema === referent && referent.source === schema.source);
      return hasKeyword(schema, typeKeywords) || definitionsIn(schema).length === 0;
    });
  return [...whole, ...held];
}

function failOnLoop(registry: Registry, start: Node): void {
  const passed = new Set<Node>();
  for (let schema: Node | undefined = start; schema; schema = aliasReferent(registry, schema)) {
    if (passed.has(schema)) {
      const hint = 'A type can hold itself only inside an object or an array.';
      failAt(schema, {
        title: 'Circular reference',
        message: 'This schema is nothing but a reference to itself.',
        hint,
      });
    }
    passed.add(schema);
  }
}

function chooseRoot(registry: Registry, definitions: Definition[], first: Node | undefined, name: string | undefined) {
  const named = name === undefined ? undefined : definitions.find(({ naming }) => naming.word === wordFor(name));
  const referent = first && aliasReferent(registry, first);
  const root =
    named ??
    definitions.find(({ schema }) => schema === first) ??
    definitions.find(({ schema }) => schema === referent);
  if (root && name !== undefined && !named) root.naming.word = name;
  return root;
}

/** Of several definitions of one type, the one that spells it out comes before those that refer to it. */
function byOwnership(definitions: Definition[]): Definition[] {
  const refers = ({ schema, term }: Definition): number => Number(term.schemas[0] !== schema);
  return definitions.toSorted((a, b) => a.term.schemas.length - b.term.schemas.length || refers(a) - refers(b));
}

function draftAll(registry: Registry, definitions: Definition[]): Context {
  const context: Context = {
    registry,
    definitions: new Map(),
    drafts: new Map(),
    queue: [],
    warnings: new Map(),
    honoured: new Set(),
    typeOf: typeFinder(() => context),
  };
  const owners = byOwnership(definitions).filter(({ term }) => term.owners.length > 0);
  for (const definition of owners.toReversed()) context.definitions.set(definition.term.key, definition);
  for (const definition of definitions) declareDefinition(context, definition);
  for (const fill of context.queue) fill();
  return context;
}

import path from 'node:path';
import { takeName } from '../../model/free-names.js';
import { fail } from '../../problem/problem.js';
import { failAt, type SourceText } from '../../problem/source-text.js';
import { type Declared, failUnknownRoot, likelyRoot, modelOf } from '../declarations.js';
import type { Context, Definition } from './context.js';
import { chooseNames, finish, handOverNames } from './names.js';
import { definitionsIn, hasKeyword, ignoredKeywords, typeKeywords } from './schema/keywords.js';
import { type Node, parseNode, remarksOf } from './schema/node.js';
import { indexSchemas, type Library } from './schema/references.js';
import { aliasTarget, termOf } from './schema/term.js';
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
  const library = indexSchemas(documents);
  const takenModules = new Set<string>();
  const modules = new Map(sources.map(({ file }) => [file, takeName([fileWord(file)], takenModules)]));
  const moduleOf = (file: string): string => modules.get(file) ?? '';

  const definitions = findDefinitions(library, documents);
  const root = chooseRoot(library, definitions, documents[0], name);
  const context = draftAll(library, definitions);
  const replacements = handOverNames(
    context.drafts,
    byOwnership(definitions).map(definitionId),
    root && definitionId(root),
  );
  const drafts = [...context.drafts.values()];
  const rootDraft = drafts.find(({ named, place }) => named && place === root?.place);
  const names = chooseNames(
    [...(rootDraft ? [rootDraft] : []), ...drafts.filter((each) => each !== rootDraft)],
    moduleOf,
  );
  const declarations = drafts.map((draft) => ({
    ...finish(draft, names, replacements),
    ...(sources.length > 1 && { module: moduleOf(draft.place.file) }),
  }));

  if (name !== undefined && !root) failUnknownRoot(name, [...names.values()]);
  const rootName = rootDraft ? names.get(rootDraft.id) : likelyRoot(declarations);
  if (rootName === undefined) return fail({ title: 'No declarations', message: 'No schema was given.' });
  return {
    model: modelOf(separateVariants(declarations), rootName),
    warnings: [...ignoredKeywords(library.scopes.keys(), context.expressed), ...context.warnings.values()],
  };
}

function fileWord(file: string): string {
  return wordFor(path.basename(file).replace(/([.-]schema)?\.\w+$/i, ''));
}

function findDefinitions(library: Library, documents: Node[]): Definition[] {
  const define = (schema: Node, word: string): Definition => {
    failOnLoop(library, schema);
    const place = { word, file: schema.source.file, remarks: remarksOf([schema]) };
    return { schema, term: termOf(library, [schema]), place };
  };
  const held = [...library.scopes.keys()].flatMap(definitionsIn).map(([key, schema]) => define(schema, wordFor(key)));
  const whole = documents
    .map((document) => define(document, titleWord(document) ?? fileWord(document.source.file)))
    .filter(({ schema }) => {
      // A file that only holds definitions, or only points at one of its own, is no type besides them.
      const target = aliasTarget(library, schema);
      if (target) return !held.some((each) => each.schema === target && target.source === schema.source);
      return hasKeyword(schema, typeKeywords) || definitionsIn(schema).length === 0;
    });
  return [...whole, ...held];
}

function failOnLoop(library: Library, start: Node): void {
  const passed = new Set<Node>();
  for (let schema: Node | undefined = start; schema; schema = aliasTarget(library, schema)) {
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

function chooseRoot(library: Library, definitions: Definition[], first: Node | undefined, name: string | undefined) {
  const named = name === undefined ? undefined : definitions.find(({ place }) => place.word === wordFor(name));
  const target = first && aliasTarget(library, first);
  const root =
    named ?? definitions.find(({ schema }) => schema === first) ?? definitions.find(({ schema }) => schema === target);
  if (root && name !== undefined && !named) root.place.word = name;
  return root;
}

/** Of several definitions of one type, the one that spells it out comes before those that refer to it. */
function byOwnership(definitions: Definition[]): Definition[] {
  const refers = ({ schema, term }: Definition): number => Number(term.schemas[0] !== schema);
  return definitions.toSorted((a, b) => a.term.schemas.length - b.term.schemas.length || refers(a) - refers(b));
}

function draftAll(library: Library, definitions: Definition[]): Context {
  const context: Context = {
    library,
    definitions: new Map(),
    drafts: new Map(),
    queue: [],
    warnings: new Map(),
    expressed: new Set(),
    typeOf: typeFinder(() => context),
  };
  const owners = byOwnership(definitions).filter(({ term }) => term.owners.length > 0);
  for (const definition of owners.toReversed()) context.definitions.set(definition.term.key, definition);
  for (const definition of definitions) declareDefinition(context, definition);
  for (const fill of context.queue) fill();
  return context;
}

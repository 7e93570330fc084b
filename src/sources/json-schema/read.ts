import { takeName } from '../../model/free-names.js';
import type { Declaration, Model } from '../../model/model.js';
import { fail } from '../../problem/problem.js';
import type { SourceText } from '../../problem/source-text.js';
import { type Declared, failUnknownRoot, likelyRoot, modelOf } from '../declarations.js';
import { type GuideOptions, guidedModel } from '../guide/guide.js';
import type { Reading } from '../reading.js';
import type { Context, Definition } from './context.js';
import { fileStem, findDefinitions } from './definitions.js';
import { wordFor } from './name-words.js';
import { chooseNames, finish, finishType, handOverNames } from './names.js';
import { ignoredKeywords } from './schema/keywords.js';
import type { YamlReader } from './schema/parse.js';
import { referenceTo } from './schema/references.js';
import { type FileReader, registryOf } from './schema/registry.js';
import { aliasReferent, termOf } from './schema/term.js';
import { needsOtherKinds } from './typeless.js';
import { declareDefinition, definitionId, typeFinder } from './types.js';
import { lackingKeys } from './unions/conditional-keys.js';
import { separateVariants } from './unions/overlap.js';

export type SchemaOptions = GuideOptions & {
  /** Picks the root among the definitions. If none has this name, it names the first file's own schema. */
  name?: string;
  /** A `name` that no definition has is an error. */
  mustExist?: boolean;
  /** A schema with no `type` also takes the kinds of value that it says nothing of. The model is yet to be opened. */
  open?: boolean;
  /** Reads the files that references name. Without it, the sources are all there is. */
  readFile?: FileReader;
  readYaml?: YamlReader;
};

/** The schemas may refer to each other. The first file's is the root. */
export function parseJsonSchema(sources: SourceText[], options: SchemaOptions = {}): Declared {
  const { name, open = false, readFile = () => undefined } = options;
  const context = contextOf(registryOf(sources, readFile, options.readYaml), open);
  const { registry } = context;
  const { definitions, schemas } = findDefinitions(context);
  const words = definitions.map(({ naming }) => naming.word);
  if (options.mustExist && name !== undefined && !words.includes(wordFor(name))) failUnknownRoot(name, words);
  const chosen = chooseRoot(context, definitions, name);
  for (const definition of byOwnership(definitions).toReversed()) {
    if (definition.term.owners.length > 0) context.definitions.set(definition.term.key, definition);
  }
  const root = chosen && needsOtherKinds(context, [chosen.term]) ? rootAround(context, chosen) : chosen;
  if (root && root !== chosen) definitions.unshift(root);
  const ofBodies = draftAll(context, definitions);

  const files = registry.documents.map(({ source }) => source.file);
  const takenModules = new Set<string>();
  const modules = new Map(files.map((file) => [file, takeName([wordFor(fileStem(file))], takenModules)]));
  const moduleOf = (file: string): string => modules.get(file) ?? '';
  const replacements = handOverNames(
    context.drafts,
    byOwnership(definitions).map(definitionId),
    new Set(definitions.filter((each) => each === root || each.role === 'body').map(definitionId)),
  );
  const drafts = [...context.drafts.values()];
  const rootDraft = drafts.find(({ named, naming }) => named && naming === root?.naming);
  const names = chooseNames(
    [...(rootDraft ? [rootDraft] : []), ...drafts.filter((each) => each !== rootDraft)],
    moduleOf,
  );
  const drafted = drafts.map((draft) => ({
    ...finish(draft, names, replacements),
    ...(files.length > 1 && { module: moduleOf(draft.naming.file) }),
  }));
  const uses = context.alsoFitting.map((use) => ({ ...use, type: finishType(use.type, names, replacements) }));
  const separate = separateVariants(drafted, lackingKeys(registry, drafted, uses));

  if (separate.length === 0) {
    return fail({ title: 'No declarations', file: files[0], message: 'There is no schema for JSON here.' });
  }

  const draftsByName = new Map(drafts.map((draft) => [names.get(draft.id), draft]));
  const readings = separate.map((declaration): Reading => {
    const draft = draftsByName.get(declaration.name);
    if (!draft?.fault) return { declaration };
    return { declaration, problems: [draft.fault], ...(!draft.named && { wanted: 'if-needed' }) };
  });
  const rootName = rootDraft ? names.get(rootDraft.id) : name;
  const { model, warnings } = guidedModel(readings, { ...options, name: rootName });
  const bodyNames = new Set(ofBodies.map((id) => names.get(id)));
  return {
    model: rootName === undefined ? withLikelyRoot(model, separate, bodyNames) : model,
    warnings: [...warnings, ...ignoredKeywords(schemas, context.honoured), ...context.warnings.values()],
    alsoRead: registry.documents.slice(sources.length).map(({ source }) => source.file),
    ...(rootName === undefined && { isRootGuessed: true }),
  };
}

/** Nearly every component is used by the body of some operation, which therefore does not count as a use. */
function withLikelyRoot(model: Model, inFileOrder: Declaration[], bodyNames: Set<string | undefined>): Model {
  const places = new Map(inFileOrder.map(({ name }, at) => [name, at]));
  const declarations = model.declarations.toSorted((a, b) => (places.get(a.name) ?? 0) - (places.get(b.name) ?? 0));
  return modelOf(declarations, likelyRoot(declarations.filter(({ name }) => !bodyNames.has(name))) ?? model.root);
}

function contextOf(registry: Context['registry'], open: boolean): Context {
  const context: Context = {
    registry,
    open,
    definitions: new Map(),
    drafts: new Map(),
    queue: [],
    warnings: new Map(),
    honoured: new Set(),
    alsoFitting: [],
    leaves: new Map(),
    typeOf: typeFinder(() => context),
  };
  return context;
}

function chooseRoot(
  { registry }: Context,
  definitions: Definition[],
  name: string | undefined,
): Definition | undefined {
  const [first] = registry.documents;
  const named = name === undefined ? undefined : definitions.find(({ naming }) => naming.word === wordFor(name));
  const referent = first && aliasReferent(registry, first);
  const root =
    named ??
    definitions.find(({ schema }) => schema === first) ??
    definitions.find(({ schema }) => schema === referent);
  if (root && name !== undefined && !named) root.naming.word = name;
  return root;
}

/** The root's name goes to a type that takes the other kinds of value too. */
function rootAround({ registry }: Context, inner: Definition): Definition {
  const schema = referenceTo(registry, inner.schema, inner.schema);
  const naming = { ...inner.naming };
  inner.naming.word += inner.term.kinds.includes('object') ? 'Object' : 'List';
  return { schema, term: termOf(registry, [schema]), naming, role: 'wrapper' };
}

/** Of several definitions of one type, the one that spells it out comes before those that refer to it. */
function byOwnership(definitions: Definition[]): Definition[] {
  const refers = ({ schema, term }: Definition): number => Number((term.schemas[0] ?? term.owners[0]) !== schema);
  const isLate = ({ role }: Definition): number => Number(role !== 'declared');
  return definitions.toSorted(
    (a, b) => isLate(a) - isLate(b) || a.term.schemas.length - b.term.schemas.length || refers(a) - refers(b),
  );
}

/** Returns the ids of the drafts that only the bodies of operations need. */
function draftAll(context: Context, definitions: Definition[]): string[] {
  const draft = (some: Definition[]): void => {
    for (const definition of some) declareDefinition(context, definition);
    for (const fill of context.queue) fill();
    context.queue = [];
  };
  draft(definitions.filter(({ role }) => role !== 'body'));
  const before = context.drafts.size;
  draft(definitions.filter(({ role }) => role === 'body'));
  // Many operations have a `data` or a `user`, and none of them should take a word from the components.
  const added = [...context.drafts.values()].slice(before);
  for (const each of added) if (!each.named) each.naming = { ...each.naming, dependent: true };
  return added.map(({ id }) => id);
}

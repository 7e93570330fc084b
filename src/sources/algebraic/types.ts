import { pascalCase } from 'change-case';
import { takeName } from '../../model/free-names.js';
import type { Declaration, Field, RecordDeclaration, Type } from '../../model/model.js';
import { mapMemberTypes, mapType, usedParameters } from '../../model/walk.js';
import { didYouMean } from '../../problem/nearest-word.js';
import { Failure, type Problem } from '../../problem/problem.js';
import { failAt, type Position, problemAt } from '../../problem/source-text.js';
import { placeholder, type Reading } from '../reading.js';
import type { Encoding } from './encoding.js';
import type { Language, LibraryUse } from './language.js';
import { type Entry, enter, foreignOriginsOf, headOf, lookUp, type Scope, splitName } from './scope.js';
import { type FieldSyntax, type TypeSyntax, withDoc } from './syntax.js';

/** The translation of one declaration, in progress. */
export type Translation = {
  language: Language;
  entry: Entry;
  scope: Scope;
  encoding: Encoding;
  /** The declarations that this one gives rise to, such as the records of its constructors. */
  extras: Declaration[];
  doubts: Problem[];
  /** The names in the model, shared by all translations. */
  taken: Set<string>;
  /** What the inputs use and do not declare: the library's declarations, and places held for the unreadable. Shared too. */
  included: Map<string, Reading>;
};

/** `preferredNames` are names for a record that the type spells out in place. */
export function translateType(translation: Translation, syntax: TypeSyntax, preferredNames: string[]): Type {
  try {
    return translateSyntax(translation, syntax, preferredNames);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return standIn(translation, `?${translation.included.size}`, error.problems);
  }
}

/** Holds the place of a type that cannot be read, for guidance to fill or omit. */
function standIn({ included, taken }: Translation, key: string, problems: Problem[], spellings: string[] = []): Type {
  const known = included.get(key);
  const declaration = known?.declaration ?? placeholder(takeName([key], taken));
  const all = [...new Set([...(known?.spellings ?? []), ...spellings])];
  included.set(key, { declaration, problems, wanted: 'if-needed', foreign: true, ...known, spellings: all });
  return reference(declaration.name, []);
}

function translateSyntax(translation: Translation, syntax: TypeSyntax, preferredNames: string[]): Type {
  switch (syntax.kind) {
    case 'unreadable':
      throw new Failure(syntax.problems);
    case 'variable': {
      const { name, parameters } = translation.entry.syntax;
      if (parameters.includes(syntax.name)) return { kind: 'parameter', name: syntax.name };
      const message = `${syntax.name} is not a parameter of ${name}.`;
      return failAt(syntax.at, { title: 'Unresolved reference', message, hint: `Add it after the name ${name}.` });
    }
    case 'tuple':
      return { kind: 'tuple', items: syntax.items.map((item) => translateType(translation, item, preferredNames)) };
    case 'record': {
      const record = translateRecord(translation, takeName(preferredNames, translation.taken), syntax.fields);
      return addExtra(translation, { ...record, anonymous: true });
    }
    case 'name':
      return translateName(translation, syntax, preferredNames);
  }
}

/** Declares a record with just the parameters that it uses, and refers to it. */
export function addExtra({ entry, extras }: Translation, record: RecordDeclaration): Type {
  const parameters = usedParameters({ ...record, parameters: entry.syntax.parameters });
  extras.push({ ...record, ...(parameters.length > 0 && { parameters }) });
  return reference(
    record.name,
    parameters.map((name) => ({ kind: 'parameter', name })),
  );
}

function reference(name: string, args: Type[]): Type {
  return { kind: 'ref', name, ...(args.length > 0 && { args }) };
}

function translateName(
  translation: Translation,
  syntax: Extract<TypeSyntax, { kind: 'name' }>,
  preferredNames: string[],
): Type {
  const { language, scope, included, taken } = translation;
  const translate = (inner: TypeSyntax | undefined): Type =>
    inner ? translateType(translation, inner, preferredNames) : { kind: 'any' };
  const entry = lookUp(syntax.name, scope);
  if (entry) {
    checkArity(syntax, entry.syntax.parameters.length);
    const { body } = entry.syntax;
    if (body.kind === 'alias' && body.type.kind !== 'record' && language.isHiddenAlias?.(entry)) {
      // This refuses an alias that stands for itself.
      headOf({ type: syntax, scope });
      return translateScoped(translation, body.type, enter(entry, syntax.args, scope), entry.name);
    }
    return reference(entry.name, syntax.args.map(translate));
  }
  const { base } = splitName(syntax.name);
  const known = language.isFromLibrary(syntax.name, scope) ? language.library.get(base) : undefined;
  if (!known) return foreignType(translation, syntax);
  checkArity(syntax, known.arity);
  const include: LibraryUse['include'] = (declaration, args) => {
    const key = `library ${declaration.name}`;
    const name = included.get(key)?.declaration.name ?? takeName([declaration.name], taken);
    // It may refer to itself.
    const renamed = mapMemberTypes({ ...declaration, name }, (type) =>
      type.kind === 'ref' ? { ...type, name } : type,
    );
    const reading: Reading = {
      declaration: renamed,
      spellings: [declaration.name],
      wanted: 'if-needed',
      foreign: true,
    };
    included.set(key, included.get(key) ?? reading);
    return reference(name, args);
  };
  return known.translate({ arg: (index) => translate(syntax.args[index]), syntax, scope, include });
}

function foreignType(translation: Translation, { name, at }: Extract<TypeSyntax, { kind: 'name' }>): Type {
  const { language, scope } = translation;
  const { base } = splitName(name);
  const names = [...scope.entries.map((each) => each.syntax.name), ...language.library.keys()];
  const near = names.includes(base) || scope.module.imports.length > 0 ? undefined : didYouMean(base, names);
  const problem = problemAt(at, {
    title: 'Unresolved reference',
    message: `${name} is not declared in the files given, nor is it a library type with a known JSON form.`,
    hint: `${near ?? ''} Name the file that declares it too, or give its JSON in guidance: "declarations": { "${name}": { "as": "string" } }`.trim(),
  });
  const origins = foreignOriginsOf(name, scope.module, scope.modules).map((origin) => `${origin}.${base}`);
  return standIn(translation, `?${origins.length === 1 ? origins[0] : name}`, [problem], [base, name, ...origins]);
}

function checkArity({ name, args, at }: Extract<TypeSyntax, { kind: 'name' }>, arity: number): void {
  if (args.length === arity) return;
  const message = `${name} takes ${arity} ${arity === 1 ? 'argument' : 'arguments'}, but has ${args.length} here.`;
  failAt(at, {
    title: 'Wrong number of arguments',
    message,
    hint: 'Only a type with all of its arguments has a JSON form.',
  });
}

export function translateRecord(translation: Translation, name: string, fields: FieldSyntax[]): RecordDeclaration {
  const { encoding } = translation;
  checkDistinct(
    fields.map((field) => ({ at: field.at, text: encoding.fieldLabelModifier(field.name) })),
    'key',
  );
  return {
    kind: 'record',
    name,
    fields: fields.map((field) => translateField(translation, name, field)),
    ...(encoding.rejectUnknownFields && { closed: true }),
  };
}

/** A `Maybe` field reads both null and an absent key as `Nothing`, and the encoding says which it writes. */
export function translateField(translation: Translation, record: string, field: FieldSyntax): Field {
  const { encoding, language, scope } = translation;
  const type = translateType(translation, field.type, [record + pascalCase(field.name)]);
  const common = {
    key: encoding.fieldLabelModifier(field.name),
    name: field.name,
    ...withDoc(field.doc),
  };
  const head = headOf({ type: field.type, scope });
  if (head.builtIn !== 'Maybe') {
    const fallback = encoding.omitNothingFields ? language.whenOmitted?.(head) : undefined;
    return { ...common, type, optional: fallback !== undefined, ...(fallback !== undefined && { default: fallback }) };
  }
  if (!encoding.omitNothingFields) {
    return {
      ...common,
      type,
      optional: encoding.allowOmittedFields,
      ...(encoding.allowOmittedFields && { default: null }),
    };
  }
  return { ...common, type: justOf(translation, head, record), optional: true, nullIsAbsent: true };
}

/** The type inside a `Maybe`, which may be written in an alias. */
function justOf(translation: Translation, maybe: ReturnType<typeof headOf>, record: string): Type {
  const inner = maybe.type.kind === 'name' ? maybe.type.args[0] : undefined;
  const type = inner ? translateScoped(translation, inner, maybe.scope, record) : { kind: 'any' as const };
  return type.kind === 'nullable' ? type.type : type;
}

export function translateScoped(translation: Translation, syntax: TypeSyntax, scope: Scope, record: string): Type {
  const parameters = scope.bindings ? [...scope.bindings.keys()] : translation.entry.syntax.parameters;
  const entry = { ...translation.entry, syntax: { ...translation.entry.syntax, parameters } };
  return mapType(translateType({ ...translation, entry, scope }, syntax, [record]), (type) => {
    const bound = type.kind === 'parameter' ? scope.bindings?.get(type.name) : undefined;
    return bound ? translateScoped(translation, bound.type, bound.scope, record) : type;
  });
}

export function checkDistinct(labels: { at: Position; text: string }[], what: 'key' | 'tag'): void {
  const repeated = labels.find(({ text }, index) => labels.findIndex((other) => other.text === text) < index);
  if (!repeated) return;
  failAt(repeated.at, {
    title: `Duplicate ${what}`,
    message: `This gets the ${what} ${JSON.stringify(repeated.text)}, which is already in use.`,
    hint: 'Rename it, or change how names become JSON.',
  });
}

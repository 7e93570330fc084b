import { pascalCase } from 'change-case';
import { takeName } from '../../model/free-names.js';
import type { Declaration, Field, RecordDeclaration, Type } from '../../model/model.js';
import { mapType, usedParameters } from '../../model/walk.js';
import { didYouMean } from '../../problem/nearest-word.js';
import { failAt, type Position } from '../../problem/source-text.js';
import type { Encoding } from './encoding.js';
import type { Language } from './language.js';
import { type Entry, headOf, lookUp, type Scope, splitName } from './scope.js';
import { type FieldSyntax, type TypeSyntax, withDoc } from './syntax.js';

/** The translation of one declaration, in progress. */
export type Translation = {
  language: Language;
  entry: Entry;
  scope: Scope;
  encoding: Encoding;
  /** The declarations that this one gives rise to, such as the records of its constructors. */
  extras: Declaration[];
  /** The names in the model, shared by all translations. */
  taken: Set<string>;
  /** The library's declarations that are in use, by their own names. Shared too. */
  included: Map<string, Declaration>;
};

/** `preferredNames` are names for a record that the type spells out in place. */
export function translateType(translation: Translation, syntax: TypeSyntax, preferredNames: string[]): Type {
  switch (syntax.kind) {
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
function addExtra({ entry, extras }: Translation, record: RecordDeclaration): Type {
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
    return reference(entry.name, syntax.args.map(translate));
  }
  const { base } = splitName(syntax.name);
  const known = language.isFromLibrary(syntax.name, scope) ? language.library.get(base) : undefined;
  if (!known) {
    const names = [...scope.entries.map((each) => each.syntax.name), ...language.library.keys()];
    const near = names.includes(base) ? undefined : didYouMean(base, names);
    return failAt(syntax.at, {
      title: 'Unresolved reference',
      message: `${syntax.name} is not declared in the files given, nor is it a library type with a known JSON form.`,
      hint: [near ?? [], 'Name the file that declares it on the command line too.'].flat().join(' '),
    });
  }
  checkArity(syntax, known.arity);
  const include = (declaration: Declaration, args: Type[]): Type => {
    const own = included.get(declaration.name) ?? { ...declaration, name: takeName([declaration.name], taken) };
    included.set(declaration.name, own);
    return reference(own.name, args);
  };
  return known.translate({ arg: (index) => translate(syntax.args[index]), syntax, scope, include });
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
function translateField(translation: Translation, record: string, field: FieldSyntax): Field {
  const { encoding, language, scope } = translation;
  const type = translateType(translation, field.type, [record + pascalCase(field.name)]);
  const common = {
    key: encoding.fieldLabelModifier(field.name),
    ...(language.verbatim && { name: field.name }),
    ...withDoc(field.doc),
  };
  const head = headOf({ type: field.type, scope });
  if (head.builtIn !== 'Maybe') return { ...common, type, optional: false };
  if (!encoding.omitNothingFields) return { ...common, type, optional: true, default: null };
  return { ...common, type: justOf(translation, head, record), optional: true, nullIsAbsent: true };
}

/** The type inside a `Maybe`, which may be written in an alias. */
function justOf(translation: Translation, maybe: ReturnType<typeof headOf>, record: string): Type {
  const inner = maybe.type.kind === 'name' ? maybe.type.args[0] : undefined;
  const type = inner ? translateScoped(translation, inner, maybe.scope, record) : { kind: 'any' as const };
  return type.kind === 'nullable' ? type.type : type;
}

function translateScoped(translation: Translation, syntax: TypeSyntax, scope: Scope, record: string): Type {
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

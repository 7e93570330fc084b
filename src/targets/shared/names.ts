// The names of a model's parts, in any language whose rules are given.
import type { Declaration, EnumCase, Field, Model, RecordDeclaration, Variant } from '../../model/model.js';
import { plural } from '../../model/plurals.js';
import { modelName } from '../../model/roots.js';
import { type NameRequest, type NameRules, nameEach, uniqueNames } from './identifiers.js';

/** The name in code of each declaration. One that the language has taken says whose it is: `ServiceError`. */
export function nameTypes(model: Model, rules: NameRules): (name: string) => string {
  return nameEach(
    model.declarations.map(({ name }) => name),
    (name) => ({ text: name, alternatives: [`${name === modelName(model) ? 'Root' : modelName(model)} ${name}`] }),
    rules,
  );
}

/** The name in code of each of a declaration's type parameters. */
export function nameParameters(
  { parameters = [] }: Declaration,
  rules: NameRules,
  taken: Iterable<string> = [],
): (name: string) => string {
  return nameEach(parameters, (text) => ({ text }), rules, parameters.length > 0 ? taken : []);
}

/** The request for a record's field: the user's name for it, or else its key. */
export function fieldRequest(field: { key: string; name?: string }): NameRequest {
  return { text: field.name ?? field.key, chosen: field.name !== undefined };
}

export type FieldNames = { of: (field: Field) => string; rest: string };

/** The names of a record's fields, and of the one that holds its other keys. */
export function nameFields({ fields }: RecordDeclaration, rules: NameRules, taken: string[] = []): FieldNames {
  const of = nameEach(fields, fieldRequest, rules, taken);
  const [rest = ''] = uniqueNames([{ text: 'rest', alternatives: ['other keys'] }], rules, fields.map(of));
  return { of, rest };
}

export type CaseNames = { of: (member: EnumCase | Variant) => string; other: string };

/** The names of cases or variants that have a namespace of their own, and of the extra one of an open type. */
export function nameCases(members: (EnumCase | Variant)[], rules: NameRules, taken: string[] = []): CaseNames {
  const of = nameEach(members, ({ name }) => ({ text: name }), rules, taken);
  const [other = ''] = uniqueNames(
    [{ text: 'other', alternatives: ['unknown', 'unrecognized'] }],
    rules,
    members.map(of),
  );
  return { of, other };
}

/**
 * Where a constructor starts with its type's name, those of `NoteOrList` would be `NoteOrListNote` and
 * `NoteOrListList`. This gives `OneNote` and `ManyNotes`, and nothing for any other type.
 */
export function oneOrMany(declaration: Declaration, member: string): string | undefined {
  if (declaration.kind !== 'union' || declaration.variants.length !== 2) return undefined;
  const noun = /^(.+)OrList$/.exec(declaration.name)?.[1];
  const many = declaration.variants.find(({ name }) => name === 'List')?.payload;
  const one = declaration.variants.find(({ name }) => name === noun || name === 'Number')?.payload;
  if (!noun || many?.kind !== 'list' || JSON.stringify(many.item) !== JSON.stringify(one)) return undefined;
  return member === 'List' ? `Many${noun.replace(/\p{Lu}\p{Ll}+$/u, plural)}` : `One${noun}`;
}

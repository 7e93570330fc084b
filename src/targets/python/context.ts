import { entry } from '../../model/collections.js';
import { takeName } from '../../model/free-names.js';
import type { Declaration, Model, RecordDeclaration, UnionDeclaration, Variant } from '../../model/model.js';
import { customImports, customTypeWords } from '../shared/custom-types.js';
import { legalName, nameEach } from '../shared/identifiers.js';
import { nameParameters, nameTypes } from '../shared/names.js';
import { findHeldTags, fixedKeysOf, type Tags } from '../shared/tags-in-records.js';
import { fieldRules, typeRules } from './names.js';

/** What is decided for the whole model before any code is written. */
export type Context = {
  model: Model;
  strict: boolean;
  typeName: (declaration: string) => string;
  typeNames: string[];
  /** `service`, for `decode_service`. */
  functionName: (declaration: string) => string;
  /** The name for a variant's class, should it need one of its own. */
  className: (union: UnionDeclaration, variant: Variant) => string;
  fixedKeys: (record: RecordDeclaration) => Tags[];
  /** The tag keys that stand beside a record in any union. */
  tagKeys: (record: RecordDeclaration) => string[];
};

/** The names that one declaration's code can use. */
export type Scope = Context & { parameter: (name: string) => string };

export function contextOf(model: Model, strict = false): Context {
  const { heldTags, tagKeys } = findHeldTags(model);
  const imported = customImports(model.declarations, 'python', 'import').flatMap((each) => each.match(/\w+/g) ?? []);
  const reserved = new Set([...typeRules.reserved, ...imported, ...customTypeWords(model, 'python')]);
  const typeName = nameTypes(model, { ...typeRules, reserved });
  const names = model.declarations.map(({ name }) => name);
  const typeNames = names.map(typeName);

  const taken = new Set([...typeNames, ...reserved]);
  const classNames = new Map<string, string>();
  const className = (union: UnionDeclaration, variant: Variant): string =>
    entry(classNames, JSON.stringify([union.name, variant.name]), () =>
      takeName([legalName(`${variant.name} ${typeName(union.name)}`, typeRules)], taken),
    );
  // In the model's order, so that a preview has the same names as the file.
  for (const each of model.declarations) {
    if (each.kind === 'union') for (const variant of each.variants) className(each, variant);
  }

  return {
    model,
    strict,
    typeName,
    typeNames,
    className,
    functionName: nameEach(names, (name) => ({ text: typeName(name) }), { ...fieldRules, reserved: new Set() }),
    fixedKeys: (record) => fixedKeysOf(record, heldTags),
    tagKeys: ({ name }) => tagKeys.get(name) ?? [],
  };
}

export function scopeOf(context: Context, declaration: Declaration): Scope {
  return { ...context, parameter: nameParameters(declaration, typeRules, context.typeNames) };
}

import type { Declaration, Model, RecordDeclaration, Type } from '../../model/model.js';
import { findRecursion, type Recursion } from '../../model/recursion.js';
import { declarationNamed } from '../../model/resolve.js';
import { innerTypes, memberTypes } from '../../model/walk.js';
import { type Code, use } from '../shared/code.js';
import { customImports, customOf } from '../shared/custom-types.js';
import { type NameRules, nameEach } from '../shared/identifiers.js';
import { nameParameters } from '../shared/names.js';
import { inDependencyOrder } from '../shared/order.js';
import { findHeldTags, fixedKeysOf, type Tags } from '../shared/tags-in-records.js';
import { typeRules as typescriptRules } from '../typescript/context.js';
import { helpers } from './helpers.js';

/** What is decided for the whole model before any code is written. */
export type Context = {
  model: Model;
  strict: boolean;
  recursion: Recursion;
  /** Where a declaration stands in the code. A schema can name an earlier one, and must wait for a later one. */
  position: (declaration: string) => number;
  typeName: (declaration: string) => string;
  schemaName: (declaration: string) => string;
  /** The keys of a record that have fixed values: its constants, and the tag if the record holds it itself. */
  fixedKeys: (record: RecordDeclaration) => Tags[];
  /** The tag keys that stand beside a record in any union. */
  tagKeys: (record: RecordDeclaration) => string[];
  /** Whether a value of the type may look unlike its JSON. */
  converts: (type: Type) => boolean;
};

/** The names that one declaration's code can use. */
export type Scope = Context & {
  declaration: Declaration;
  parameter: (name: string) => { type: Code; schema: Code };
};

const typeRules: NameRules = {
  ...typescriptRules,
  reserved: new Set([...typescriptRules.reserved, ...helpers.keys()]),
};

const schemaRules: NameRules = { ...typeRules, casing: 'camel', noun: 'schema', start: /^[\p{Ll}\p{Lo}]/u };

export function contextOf(model: Model, strict = false): Context {
  const recursion = findRecursion(model);
  const { heldTags, tagKeys } = findHeldTags(model);
  const names = inDependencyOrder(model).map(({ name }) => name);
  const positions = new Map(names.map((name, index) => [name, index]));

  const converting = new Set<string>();
  const converts = (type: Type): boolean =>
    (type.kind === 'ref' && converting.has(type.name)) ||
    ['timestamp', 'numeric-string', 'json-string', 'parameter'].includes(type.kind) ||
    (type.kind === 'dict' && type.emptyAsList === true) ||
    customOf(type, 'zod')?.decoder !== undefined ||
    innerTypes(type).some(converts);
  for (const group of recursion.groups) {
    const members = group.map((name) => declarationNamed(model, name));
    if (members.some((each) => isReshaped(each) || memberTypes(each).some(converts))) {
      for (const name of group) converting.add(name);
    }
  }

  const imported = customImports(model.declarations, 'zod', 'import').join(' ');
  const taken = imported.replace(/(["']).*?\1/g, '').match(/[\w$]+/g) ?? [];
  const typeName = nameEach(names, (text) => ({ text, chosen: true }), typeRules, taken);
  return {
    model,
    strict,
    recursion,
    converts,
    typeName,
    position: (name) => positions.get(name) ?? 0,
    schemaName: nameEach(names, (name) => ({ text: `${typeName(name)} schema` }), schemaRules, taken),
    fixedKeys: (record) => fixedKeysOf(record, heldTags),
    tagKeys: ({ name }) => tagKeys.get(name) ?? [],
  };
}

function isReshaped(declaration: Declaration): boolean {
  if (declaration.kind === 'union') return declaration.open === true;
  return declaration.kind === 'record' && declaration.fields.some(({ key, name = key }) => name !== key);
}

export function scopeOf(context: Context, declaration: Declaration, unused: string[] = []): Scope {
  const { parameters = [] } = declaration;
  const others = parameters.length > 0 ? context.model.declarations.map(({ name }) => name) : [];
  const type = nameParameters(declaration, typeRules, others.map(context.typeName));
  const request = (name: string) => ({ text: `${type(name)} schema` });
  const schema = nameEach(parameters, request, schemaRules, others.map(context.schemaName));
  return {
    ...context,
    declaration,
    parameter(name) {
      // The compiler's checks for unused names pass over those with an underscore.
      const mark = unused.includes(name) ? '_' : '';
      return { type: mark + type(name), schema: mark + schema(name) };
    },
  };
}

/** A schema, and the TypeScript type of what it gives, for where Zod cannot infer that. */
export type Typed = { schema: Code; type: Code };

export const unrecognized = use('Unrecognized');

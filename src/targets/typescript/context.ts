import type { CustomType, Declaration, Model, RecordDeclaration, TagValue, Type } from '../../model/model.js';
import { findRecursion, type Recursion } from '../../model/recursion.js';
import { declarationNamed } from '../../model/resolve.js';
import { innerTypes, mapMemberTypes, memberTypes, typesWithin } from '../../model/walk.js';
import { findLacking } from '../shared/capabilities.js';
import { customImports, customOf } from '../shared/custom-types.js';
import { type NameRules, nameEach } from '../shared/identifiers.js';
import { isNonFinite } from '../shared/json-kinds.js';
import { findHeldTags, type Tags } from '../shared/tags-in-records.js';
import { words } from '../shared/text.js';
import type { TargetOptions } from '../target.js';
import { helperNames } from './helpers/helpers.js';

/** What is decided for the whole model before any code is written. */
export type Context = {
  model: Model;
  options: TargetOptions;
  recursion: Recursion;
  typeName: (declaration: string) => string;
  /** The keys of a record that have fixed values: its constants, and the tag if the record holds it itself. */
  fixedKeys: (record: RecordDeclaration) => Map<string, TagValue[]>;
  /** The tag keys that stand beside a record in any union, and that none of its properties may be named. */
  tagKeys: (record: RecordDeclaration) => string[];
  /** Whether a value of the type differs from its JSON, so that encoding it takes work. */
  converts: (type: Type) => boolean;
  /** Whether the type has an interface in it, which the compiler does not take for JSON. */
  holdsInterface: (type: Type) => boolean;
};

const globals = `
  Array ArrayBuffer Awaited BigInt Boolean Capitalize DataView Date Error Exclude Extract Function Generator Infinity
  Intl Iterable Iterator JSON Lowercase Map Math NaN NonNullable Number Object Omit Parameters Partial Pick Promise
  Proxy RangeError Readonly ReadonlyArray Record Reflect RegExp Required ReturnType Set String Symbol SyntaxError
  TypeError Uint8Array Uppercase WeakMap WeakSet`;

export const typeRules: NameRules = {
  casing: 'pascal',
  noun: 'type',
  reserved: new Set([...words(globals), ...helperNames]),
  letters: /\p{ID_Continue}/u,
  start: /^[\p{Lu}\p{Lo}]/u,
  escape: (name) => `${name}Type`,
};

export function contextOf(source: Model, options: TargetOptions): Context {
  const model = options.typesOnly ? { ...source, declarations: source.declarations.map(asWritten) } : source;
  const recursion = findRecursion(model);
  const names = model.declarations.map(({ name }) => name);
  const { heldTags, tagKeys } = findHeldTags(model);

  const converting = new Set<string>();
  const converts = (type: Type): boolean => {
    if (type.kind === 'ref') return converting.has(type.name);
    if (usersType(type) || (type.kind === 'dict' && type.emptyAsList)) return true;
    const isSpelled = ['timestamp', 'numeric-string', 'json-string', 'parameter'].includes(type.kind);
    return isSpelled || isNonFinite(type) || innerTypes(type).some(converts);
  };
  for (const group of options.typesOnly ? [] : recursion.groups) {
    const members = group.map((name) => declarationNamed(model, name));
    if (members.some((each) => isReshaped(each) || memberTypes(each).some(converts))) {
      for (const name of group) converting.add(name);
    }
  }

  const interfaces = findLacking(model, {
    type: () => false,
    declaration: ({ kind }) => !!options.interfaces && kind === 'record',
  });

  return {
    model,
    options,
    recursion,
    converts,
    holdsInterface: (type) => typesWithin(type).some((each) => each.kind === 'ref' && interfaces.has(each.name)),
    typeName: nameEach(names, (text) => ({ text, chosen: true }), typeRules, takenByUser(model)),
    fixedKeys: ({ name, constants = [] }) =>
      new Map([...(heldTags.get(name) ?? []), ...constants.map(({ key, value }): Tags => [key, [value]])]),
    tagKeys: ({ name }) => tagKeys.get(name) ?? [],
  };
}

export const usersType = (type: Type): CustomType | undefined => customOf(type, 'typescript');

/** The names that the user's own imports bring in, which a generated type must leave to them. */
function takenByUser(model: Model): string[] {
  const imports = customImports(model.declarations, 'typescript', 'import').join(' ');
  return imports.replace(/(["']).*?\1/g, '').match(/[\w$]+/g) ?? [];
}

function isReshaped(declaration: Declaration): boolean {
  if (declaration.parameters?.length) return true;
  if (declaration.kind === 'union') return declaration.open === true;
  if (declaration.kind !== 'record') return false;
  return declaration.rest !== undefined || declaration.fields.some(({ key, name = key }) => name !== key);
}

/** With no decoder to convert anything, a type has to describe the JSON as it is. */
function asWritten(declaration: Declaration): Declaration {
  const plain = mapMemberTypes(declaration, (type) => {
    if (type.kind === 'custom' && usersType(type)?.decoder) return type.wire;
    if (type.kind === 'timestamp') return { kind: type.spelling.startsWith('epoch') ? 'float' : 'string' };
    return type.kind === 'numeric-string' || type.kind === 'json-string' ? { kind: 'string' } : type;
  });
  if (plain.kind !== 'record') return plain;
  const fields = plain.fields.map(({ name: _, default: fallback, nullIsAbsent, ...field }) => ({
    ...field,
    type: nullIsAbsent ? { kind: 'nullable' as const, type: field.type } : field.type,
    optional: field.optional || fallback !== undefined,
  }));
  return { ...plain, fields };
}

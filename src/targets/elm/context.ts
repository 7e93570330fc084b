// What is settled about a whole model before any declaration is written.

import { entry } from '../../model/collections.js';
import { type Declaration, isAbsent, type Model, type Type, type UnionDeclaration } from '../../model/model.js';
import { knownKeys } from '../../model/records.js';
import { findRecursion, type Recursion } from '../../model/recursion.js';
import { inlineRecord } from '../../model/resolve.js';
import { rootsOf } from '../../model/roots.js';
import { mapMemberTypes, typesIn } from '../../model/walk.js';
import { customTypesIn, customTypeWords } from '../shared/custom-types.js';
import { type Helpers, tupleLengths } from '../shared/helpers.js';
import type { TargetOptions } from '../target.js';
import { findWrapped } from './declarations/wrapping.js';
import { helpersFor } from './helpers/helpers.js';
import { inheritedKeys } from './helpers/objects.js';
import { type ElmModule, elmModules, qualifiersOf } from './naming/modules.js';
import { type Names, nameModel } from './naming/names.js';

export type Context = {
  model: Model;
  options: TargetOptions;
  names: Names;
  helpers: Helpers;
  recursion: Recursion;
  /** Records and aliases that are written as custom types: see `findWrapped`. */
  wrapped: ReadonlySet<string>;
  /** For a record that only ever stands beside the same tag: the tag's keys, which its decoder then lets through. */
  tagKeys: Map<string, string[]>;
  modules: ElmModule[];
  /** For each declaration, the module of its functions and that of its type. They differ under `typesFrom`. */
  homes: Map<string, { functions: string; type: string }>;
  qualifiers: Map<string, string>;
};

export function contextOf(given: Model, options: TargetOptions): Context {
  const exact = options.typesFrom !== undefined;
  const declarations = given.declarations.map((each) => mapMemberTypes(each, (type) => asElmSeesIt(type, exact)));
  const model = { ...given, declarations };
  const lengths = tupleLengths(model);
  const taken = [...lengths.map((length) => `Tuple${length}`), ...customTypeWords(model, 'elm')];
  const wrapped = exact ? new Set<string>() : findWrapped(model);
  const modules = elmModules(model, options);
  const homes = new Map(
    modules.flatMap(({ name: functions, declarations }) =>
      declarations.map(({ name, module }) => {
        const type = options.typesFrom === undefined ? functions : (module ?? options.typesFrom);
        return [name, { functions, type }] as const;
      }),
    ),
  );
  return {
    model,
    options,
    names: nameModel(model, { wrapped, taken, exact }),
    helpers: helpersFor({
      tupleLengths: lengths,
      ownKeys: declarations.flatMap(keysReadBy).some((key) => inheritedKeys.has(key)),
      pipeline: options.style === 'pipeline',
    }),
    recursion: findRecursion(model),
    wrapped,
    tagKeys: findTagKeys(model),
    modules,
    homes,
    qualifiers: qualifiersOf(
      [...new Set([...homes.values()].flatMap((home) => [home.functions, home.type]))],
      // The code of a custom type calls what it imports by its full name.
      customTypesIn(declarations, 'elm').flatMap(({ imports = [] }) => imports),
    ),
  };
}

/** Whether a `case` on one string can pick the variant. If not, each variant's tag is tried in turn. */
export function isPickedByCase({ tagging, variants, open }: UnionDeclaration): boolean {
  if (tagging.kind === 'untagged' || variants.length === 0) return false;
  if (tagging.kind === 'wrapper') return true;
  return variants.every(
    ({ tag: [value = null, ...others] }) =>
      others.length === 0 && (typeof value === 'string' || (isAbsent(value) && !open)),
  );
}

function asElmSeesIt(type: Type, exact: boolean): Type {
  if (type.kind === 'list' && !exact) return { kind: 'list', item: type.item };
  if (type.kind !== 'custom') return type;
  const own = type.types.elm;
  if (!own) return type.wire;
  return own.decoder && own.encoder ? { ...type, wire: { kind: 'any' } } : type;
}

function keysReadBy(declaration: Declaration): string[] {
  if (declaration.kind === 'record') return knownKeys(declaration);
  if (declaration.kind !== 'union' || declaration.tagging.kind !== 'field') return [];
  return [...declaration.tagging.keys, ...declaration.variants.flatMap((variant) => variant.contents ?? [])];
}

function findTagKeys(model: Model): Map<string, string[]> {
  const uses = new Map<string, string[][]>(rootsOf(model).map((root) => [root, [[]]]));
  for (const declaration of model.declarations) {
    const beside = new Map<Type, string[]>();
    if (declaration.kind === 'union' && declaration.tagging.kind === 'field') {
      for (const variant of declaration.variants) {
        if (variant.payload && inlineRecord(model, declaration, variant)) {
          beside.set(variant.payload, declaration.tagging.keys);
        }
      }
    }
    for (const type of typesIn(declaration)) {
      if (type.kind === 'ref') entry(uses, type.name, () => []).push(beside.get(type) ?? []);
    }
  }
  const isEverywhere = (key: string, all: string[][]): boolean => all.every((keys) => keys.includes(key));
  return new Map([...uses].map(([name, all]) => [name, (all[0] ?? []).filter((key) => isEverywhere(key, all))]));
}

import { entry as entryIn, groupBy } from '../../model/collections.js';
import { failAt } from '../../problem/source-text.js';
import type { DeclarationSyntax, ImportSyntax, ModuleSyntax, TypeSyntax } from './syntax.js';

/** A declaration in one of the modules given. `name` is its name in the model. */
export type Entry = { syntax: DeclarationSyntax; module: ModuleSyntax; name: string };

/** Where a type is written, and what its variables stand for there, if that is known. */
export type Scope = { entries: Entry[]; modules: ModuleSyntax[]; module: ModuleSyntax; bindings?: Map<string, Scoped> };

export type Scoped = { type: TypeSyntax; scope: Scope };

export function splitName(qualified: string): { qualifier: string; base: string } {
  // An operator may have dots of its own.
  const dot = /^\p{Lu}/u.test(qualified) ? qualified.lastIndexOf('.') : -1;
  return { qualifier: qualified.slice(0, Math.max(dot, 0)), base: qualified.slice(dot + 1) };
}

/** The modules that a name can come from, going by the imports. */
function importsOf(qualified: string, module: ModuleSyntax): string[] {
  const { qualifier, base } = splitName(qualified);
  if (qualifier) {
    const aliased = module.imports.filter(({ alias }) => alias === qualifier).map((each) => each.module);
    return [...aliased, qualifier];
  }
  const listing = module.imports.filter(({ exposes }) => exposes !== 'all' && exposes.includes(base));
  const open = module.imports.filter(({ exposes, hides }) => exposes === 'all' && !hides?.includes(base));
  return [module.name, ...(listing.length > 0 ? listing : open).map((each) => each.module)];
}

const origins = new WeakMap<ModuleSyntax, Map<string, string[]>>();
const indexes = new WeakMap<ModuleSyntax[], Map<string, ModuleSyntax[]>>();

export function modulesNamed(name: string, modules: ModuleSyntax[]): ModuleSyntax[] {
  const index = indexes.get(modules) ?? groupBy(modules, (each) => each.name);
  indexes.set(modules, index);
  return index.get(name) ?? [];
}

/** The modules that a name can come from, with those whose names an input passes on in place of that input. */
export function originsOf(qualified: string, module: ModuleSyntax, modules: ModuleSyntax[]): string[] {
  const known = origins.get(module) ?? new Map<string, string[]>();
  origins.set(module, known);
  return entryIn(known, qualified, () => findOrigins(qualified, module, modules));
}

function findOrigins(qualified: string, module: ModuleSyntax, modules: ModuleSyntax[]): string[] {
  const { base } = splitName(qualified);
  const seen = new Set([module]);
  const through = (origin: string): string[] => {
    const [home] = modulesNamed(origin, modules);
    if (!home || origin === module.name) return [origin];
    if (seen.has(home)) return [];
    seen.add(home);
    const isListed = home.exports !== 'all' && home.exports.includes(base);
    const isPassedOn = (each: ImportSyntax): boolean => isListed || home.reexports.includes(each.alias ?? each.module);
    const passed = importsOf(base, { ...home, imports: home.imports.filter(isPassedOn) }).slice(1);
    return [...(isListed || home.exports === 'all' ? [origin] : []), ...passed.flatMap(through)];
  };
  return importsOf(qualified, module).flatMap(through);
}

/** Those of a name's origins that are not inputs. */
export function foreignOriginsOf(qualified: string, module: ModuleSyntax, modules: ModuleSyntax[]): string[] {
  return originsOf(qualified, module, modules).filter(
    (origin) => origin !== module.name && modulesNamed(origin, modules).length === 0,
  );
}

/** The input that a name comes from. `has` says whether a module declares it. */
export function homeOf(
  qualified: string,
  module: ModuleSyntax,
  modules: ModuleSyntax[],
  has: (module: ModuleSyntax) => boolean,
): ModuleSyntax | undefined {
  const named = (origin: string) => (origin === module.name ? [module] : modulesNamed(origin, modules));
  return originsOf(qualified, module, modules).flatMap(named).find(has);
}

export function lookUp(qualified: string, { entries, modules, module }: Scope): Entry | undefined {
  const { base } = splitName(qualified);
  const candidates = entries.filter((each) => each.syntax.name === base);
  if (candidates.length === 0) return undefined;
  const home = homeOf(qualified, module, modules, (each) => candidates.some((one) => one.module === each));
  return candidates.find((each) => each.module === home);
}

/** The scope inside a declaration that is applied to these arguments. */
export function enter({ syntax, module }: Entry, args: TypeSyntax[], outer: Scope): Scope {
  const bindings = args.map((type, index): [string, Scoped] => [
    syntax.parameters[index] ?? '',
    { type, scope: outer },
  ]);
  return { ...outer, module, bindings: new Map(bindings) };
}

const longestAliasChain = 200;

/** Follows aliases to a declaration or a library type: with `type Ids = [Int]`, the head of `Ids` is `List`. */
export function headOf(start: Scoped): Scoped & { builtIn?: string; entry?: Entry } {
  let { type, scope } = start;
  for (let steps = 0; steps < longestAliasChain; steps++) {
    const bound = type.kind === 'variable' ? scope.bindings?.get(type.name) : undefined;
    if (bound) {
      ({ type, scope } = bound);
      continue;
    }
    if (type.kind !== 'name') return { type, scope };
    const entry = lookUp(type.name, scope);
    if (!entry) return { type, scope, builtIn: splitName(type.name).base };
    if (entry.syntax.body.kind !== 'alias') return { type, scope, entry };
    scope = enter(entry, type.args, scope);
    type = entry.syntax.body.type;
  }
  const hint = 'Make one of the aliases a data type.';
  return failAt(start.type.at, { title: 'Circular alias', message: 'This alias stands for itself.', hint });
}

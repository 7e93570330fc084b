import { failAt } from '../../problem/source-text.js';
import type { DeclarationSyntax, ModuleSyntax, TypeSyntax } from './syntax.js';

/** A declaration in one of the modules given. `name` is its name in the model. */
export type Entry = { syntax: DeclarationSyntax; module: ModuleSyntax; name: string };

/** Where a type is written, and what its variables stand for there, if that is known. */
export type Scope = { entries: Entry[]; module: ModuleSyntax; bindings?: Map<string, Scoped> };

export type Scoped = { type: TypeSyntax; scope: Scope };

export function splitName(qualified: string): { qualifier: string; base: string } {
  const dot = qualified.lastIndexOf('.');
  return { qualifier: qualified.slice(0, Math.max(dot, 0)), base: qualified.slice(dot + 1) };
}

/** The modules that a name can come from, going by the imports. */
export function originsOf(qualified: string, module: ModuleSyntax): string[] {
  const { qualifier, base } = splitName(qualified);
  if (qualifier) {
    const aliased = module.imports.filter(({ alias }) => alias === qualifier).map((each) => each.module);
    return [...aliased, qualifier];
  }
  const listing = module.imports.filter(({ exposes }) => exposes !== 'all' && exposes.includes(base));
  const open = module.imports.filter(({ exposes, hides }) => exposes === 'all' && !hides?.includes(base));
  return [module.name, ...(listing.length > 0 ? listing : open).map((each) => each.module)];
}

export function lookUp(qualified: string, { entries, module }: Scope): Entry | undefined {
  const { base } = splitName(qualified);
  const isVisible = (home: ModuleSyntax): boolean =>
    home === module || home.exports === 'all' || home.exports.includes(base);
  const candidates = entries.filter((each) => each.syntax.name === base && isVisible(each.module));
  return originsOf(qualified, module).flatMap((origin) => candidates.filter((each) => each.module.name === origin))[0];
}

/** The scope inside a declaration that is applied to these arguments. */
export function enter({ syntax, module }: Entry, args: TypeSyntax[], outer: Scope): Scope {
  const bindings = args.map((type, index): [string, Scoped] => [
    syntax.parameters[index] ?? '',
    { type, scope: outer },
  ]);
  return { entries: outer.entries, module, bindings: new Map(bindings) };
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

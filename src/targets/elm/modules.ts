import type { Declaration, Model } from '../../model/model.js';
import { splitByModule } from '../shared/modules.js';
import { legalName, uniqueNames } from '../shared/names.js';
import { declarationNamed } from '../shared/resolve.js';
import type { TargetOptions } from '../target.js';
import { moduleRules, reservedModules } from './rules.js';

export type ElmModule = { name: string; declarations: Declaration[] };

/** The modules to write, the main one first. Elm forbids import cycles, so modules that form one are merged. */
export function modulesOf(model: Model, options: TargetOptions): ElmModule[] {
  const { module, splitModules, typesFrom } = options;
  const suffix = typesFrom === undefined ? '' : '.Json';
  const rootModule = splitModules ? declarationNamed(model, model.root).module : undefined;
  const main = moduleName(module ?? (typesFrom ?? rootModule ?? model.root) + suffix);
  if (!splitModules) return [{ name: main, declarations: model.declarations }];

  // The other modules stand beside the main one: `Api.Order` and `Api.Customer`.
  const folder = typesFrom === undefined ? main.slice(0, main.lastIndexOf('.') + 1) : '';
  const used = [main];
  return splitByModule(model, typesFrom ?? main, 'merged').map(({ name, declarations }, index) => {
    if (index === 0) return { name: main, declarations };
    const free = freeModuleName(moduleName(folder + name + suffix), used);
    used.push(free);
    return { name: free, declarations };
  });
}

/** A legal name that is no module of elm/core's. */
export function moduleName(text: string): string {
  const parts = text.split(/[./\\]+/).filter((part) => part !== '');
  const name = parts.map((part) => (/^[A-Z]\w*$/.test(part) ? part : legalName(part, moduleRules))).join('.');
  return name === '' || reservedModules.has(name) ? `${name}Data` : name;
}

/** Letter case does not count, since some file systems ignore it. */
export function freeModuleName(name: string, used: string[]): string {
  const taken = new Set(used.map((each) => each.toLowerCase()));
  let free = name;
  for (let number = 2; taken.has(free.toLowerCase()); number++) free = `${name}${number}`;
  return free;
}

/** What each module is imported `as`: the last part of its name, where that is free. */
export function qualifiersOf(modules: string[]): Map<string, string> {
  const dotted = modules.filter((name) => name.includes('.'));
  const aliases = uniqueNames(
    dotted.map((name) => ({ text: name.slice(name.lastIndexOf('.') + 1), alternatives: [name] })),
    moduleRules,
    [...reservedModules, ...modules],
  );
  return new Map(modules.map((name) => [name, aliases[dotted.indexOf(name)] ?? name]));
}

export function pathOf(module: string): string {
  return `${module.replaceAll('.', '/')}.elm`;
}

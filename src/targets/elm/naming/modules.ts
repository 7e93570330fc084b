import type { Declaration, Model } from '../../../model/model.js';
import { declarationNamed } from '../../../model/resolve.js';
import { modelName } from '../../../model/roots.js';
import { legalName, uniqueNames } from '../../shared/identifiers.js';
import { splitByModule } from '../../shared/modules.js';
import type { TargetOptions } from '../../target.js';
import { coreModules, knownQualifiers, moduleRules, testModules } from './rules.js';

export type ElmModule = { name: string; declarations: Declaration[] };

/** The modules to write, the main one first. Elm forbids import cycles, so modules that form one are merged. */
export function elmModules(model: Model, options: TargetOptions): ElmModule[] {
  const { module, splitModules, typesFrom } = options;
  const reserved = [
    ...coreModules,
    ...(options.tests ? testModules : []),
    ...(options.style === 'codec' ? ['Codec'] : []),
  ];
  const suffix = typesFrom === undefined ? '' : '.Json';
  const rootModule = splitModules ? declarationNamed(model, model.root).module : undefined;
  const main = moduleName(module ?? (typesFrom ?? rootModule ?? modelName(model)) + suffix, [
    ...reserved,
    typesFrom ?? '',
  ]);
  if (!splitModules) return [{ name: main, declarations: model.declarations }];

  // The other modules stand beside the main one: `Api.Order` and `Api.Customer`.
  const folder = typesFrom === undefined ? main.slice(0, main.lastIndexOf('.') + 1) : '';
  const used = [main];
  return splitByModule(model, typesFrom ?? main, 'merged').map(({ name, declarations }, index) => {
    if (index === 0) return { name: main, declarations };
    // `Result.Json` would be written again, differently, for each of the user's modules that has a `Result`.
    const wanted = name === 'Result' && typesFrom !== undefined ? `${main}.Result` : folder + name + suffix;
    const free = freeModuleName(moduleName(wanted, reserved), used);
    used.push(free);
    return { name: free, declarations };
  });
}

function moduleName(text: string, reserved: string[]): string {
  const parts = text.split(/[./\\]+/).filter((part) => part !== '');
  const name = parts.map((part) => (/^[A-Z]\w*$/.test(part) ? part : legalName(part, moduleRules))).join('.');
  return name === '' || reserved.includes(name) ? `${name}Data` : name;
}

/** Letter case does not count, since some file systems ignore it. */
export function freeModuleName(name: string, used: string[]): string {
  const taken = new Set(used.map((each) => each.toLowerCase()));
  let free = name;
  for (let number = 2; taken.has(free.toLowerCase()); number++) free = `${name}${number}`;
  return free;
}

/** What each module is imported `as`: the last part of its name, where that is free. `Result` needs no import. */
export function qualifiersOf(all: string[], unaliased: string[] = []): Map<string, string> {
  const modules = all.filter((name) => name !== 'Result');
  const aliased = modules.filter(
    (name) => (name.includes('.') && !unaliased.includes(name)) || knownQualifiers.includes(name),
  );
  const aliases = uniqueNames(
    aliased.map((name) => ({ text: name.slice(name.lastIndexOf('.') + 1), alternatives: [name] })),
    moduleRules,
    [...knownQualifiers, ...modules],
  );
  return new Map(modules.map((name) => [name, aliases[aliased.indexOf(name)] ?? name]));
}

export function pathOf(module: string): string {
  return `${module.replaceAll('.', '/')}.elm`;
}

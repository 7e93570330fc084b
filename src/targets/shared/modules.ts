import { entry } from '../../model/collections.js';
import type { Declaration, Model } from '../../model/model.js';
import { stronglyConnected } from '../../model/recursion.js';
import { declarationNamed } from '../../model/resolve.js';
import { modelName } from '../../model/roots.js';
import { referencesOf } from '../../model/walk.js';
import { wordsOf } from '../../model/words.js';
import type { TargetOptions } from '../target.js';

type Module = {
  /** As the model spells it. A target makes it legal. */
  name: string;
  declarations: Declaration[];
  /** The declarations of other modules that these refer to. */
  imports: { module: string; names: string[] }[];
};

/**
 * The model's declarations by `module`, the root's module first. Those that name none go with the root, whose
 * module is `fallback` if it names none either. Where the language forbids import cycles, `cycles: 'merged'`
 * moves modules that import each other into the first of them.
 */
export function splitByModule(model: Model, fallback: string, cycles: 'allowed' | 'merged'): Module[] {
  const main = declarationNamed(model, model.root).module ?? fallback;
  const modules = groupInto(model, main, (declaration) => declaration.module ?? main);
  if (cycles === 'allowed') return modules;

  const imported = new Map(modules.map(({ name, imports }) => [name, imports.map((each) => each.module)]));
  const groups = stronglyConnected([...imported.keys()], (name) => imported.get(name) ?? []);
  const hosts = new Map(groups.flatMap((group) => group.map((name) => [name, group[0]])));
  return groupInto(model, main, (declaration) => hosts.get(declaration.module ?? main) ?? main);
}

function groupInto(model: Model, main: string, moduleOf: (declaration: Declaration) => string): Module[] {
  return [...new Set([main, ...model.declarations.map(moduleOf)])].map((name) => {
    const declarations = model.declarations.filter((declaration) => moduleOf(declaration) === name);
    const imports = new Map<string, string[]>();
    for (const reference of new Set(declarations.flatMap(referencesOf))) {
      const module = moduleOf(declarationNamed(model, reference));
      if (module !== name) entry(imports, module, () => []).push(reference);
    }
    return { name, declarations, imports: [...imports].map(([module, names]) => ({ module, names })) };
  });
}

/** The modules to write: just one, unless the options ask to split them. The root's is first, and `module` names it. */
export function modulesOf(model: Model, options: TargetOptions, cycles: 'allowed' | 'merged'): Module[] {
  const name = options.module ?? modelName(model);
  if (!options.splitModules) return [{ name, declarations: model.declarations, imports: [] }];
  const { module: main } = declarationNamed(model, model.root);
  const declarations = model.declarations.map((each) =>
    options.module !== undefined && each.module === main ? { ...each, module: name } : each,
  );
  return splitByModule({ ...model, declarations }, name, cycles);
}

/** A distinct file name, with no extension, for each module: `Aws.Service` gives `aws-service`. */
export function fileStems(modules: string[]): string[] {
  const taken = new Set<string>();
  return modules.map((module) => {
    const plain = wordsOf(module).join('-');
    let stem = plain;
    for (let number = 2; taken.has(stem); number++) stem = `${plain}-${number}`;
    taken.add(stem);
    return stem;
  });
}

/** `language` comes with its article. */
export function renameWarnings(language: string, wanted: string | undefined, given: string | undefined): string[] {
  if (wanted === undefined || wanted === given) return [];
  return [`${language} module cannot be called ${wanted}, so it is called ${given}.`];
}

import { freeName } from '../../model/free-names.js';
import { declarationNamed } from '../../model/resolve.js';
import { indented, lines, paragraphs, type Snippet } from '../shared/code.js';
import { customImports } from '../shared/custom-types.js';
import { type Helpers, neededHelpers } from '../shared/helpers.js';
import { surrogateWarnings } from '../shared/limits.js';
import { modulesOf, renameWarnings } from '../shared/modules.js';
import { print } from '../shared/printer.js';
import { banner, listInWords } from '../shared/text.js';
import type { BuiltInTarget } from '../target.js';
import { contextOf } from './declarations.js';
import { libraryImports } from './imports.js';
import { nameModules } from './names.js';
import { leading, pageSize } from './syntax.js';

type HaskellModule = { name: string; exports: string[]; imports: string[]; body: Snippet };

export const haskell: BuiltInTarget = {
  name: 'haskell',

  generate(given, options) {
    const { model, helpers, write, exported } = contextOf(given);
    const parts = modulesOf(model, options, 'merged');
    const moduleName = nameModules(parts.map(({ name }) => name));
    const modules = parts.map(
      ({ name, declarations, imports }): HaskellModule => ({
        name: moduleName(name),
        exports: declarations.map(exported),
        imports: [
          ...imports.map(({ module }) => `import ${moduleName(module)}`),
          ...customImports(declarations, 'haskell', 'import'),
        ],
        body: print(paragraphs(declarations.map((each) => write(each, options.strict)))),
      }),
    );
    const isDeprecated = modules.some(({ body }) => body.needs.has('DEPRECATED'));
    const files = withHelpers(modules, helpers).map((module) => ({
      path: `${module.name.replaceAll('.', '/')}.hs`,
      text: moduleText(module, isDeprecated && modules.length > 1),
    }));
    return {
      files,
      warnings: [
        ...renameWarnings('A Haskell', options.module, modules[0]?.name),
        ...surrogateWarnings(model, 'Haskell'),
      ],
    };
  },

  preview(given, declaration, options) {
    const { model, write } = contextOf(given);
    return write(declarationNamed(model, declaration), options.strict).text;
  },
};

/** One module carries its own helpers. Several share a module of them. */
function withHelpers(modules: HaskellModule[], all: Helpers): HaskellModule[] {
  const called = ({ body }: HaskellModule): string[] => [...body.needs].filter((name) => all.has(name));
  const helpers = neededHelpers(all, modules.flatMap(called));
  const helperCode = print(paragraphs([...helpers.values()]));
  const isType = (name: string): boolean => /^[A-Z]/.test(name);
  const exports = [...helpers.keys()].filter(isType).map((name) => `${name} (..)`);
  const functions = [...helpers.keys()].filter((name) => !isType(name));
  const [main, ...others] = modules;
  if (!main || helpers.size === 0) return modules;
  if (others.length === 0) {
    return [{ ...main, exports: [...main.exports, ...exports], body: print(paragraphs([main.body, helperCode])) }];
  }
  const name = freeName(`${main.name}.Support`, new Set(modules.map((module) => module.name)));
  return [
    ...modules.map((module) =>
      called(module).length > 0 ? { ...module, imports: [...module.imports, `import ${name}`] } : module,
    ),
    { name, exports: [...exports, ...functions], imports: [], body: helperCode },
  ];
}

function moduleText({ name, exports, imports, body }: HaskellModule, importsDeprecated: boolean): string {
  const libraries = libraryImports(body.needs);
  const packages = [...new Set(['aeson', ...libraries.packages])].filter((each) => each !== 'base').sort();
  const pragmas = [
    ...['DeriveGeneric', 'EmptyDataDeriving'].flatMap((name) =>
      body.needs.has(name) ? [`{-# LANGUAGE ${name} #-}`] : [],
    ),
    '{-# LANGUAGE OverloadedStrings #-}',
    ...(importsDeprecated ? ['{-# OPTIONS_GHC -Wno-deprecations #-}'] : []),
  ];
  const header = [
    `-- | ${banner}`,
    '--',
    `-- Needs ${listInWords(packages.map((each) => (each === 'aeson' ? 'aeson (2.0 or later)' : each)))}.`,
    [`module ${name}`, indented([...leading('(', ',', exports), ') where'])],
  ];
  const others = imports.filter((each) => !libraries.lines.includes(each));
  return print([paragraphs([...[pragmas, header, libraries.lines, others].map(lines), body]), '\n'], pageSize).text;
}

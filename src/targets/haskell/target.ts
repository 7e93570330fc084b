import { freeName } from '../../model/free-names.js';
import { declarationNamed } from '../../model/resolve.js';
import { customImports } from '../shared/custom-types.js';
import { surrogateWarnings } from '../shared/limits.js';
import { modulesOf, renameWarnings } from '../shared/modules.js';
import { neededHelpers } from '../shared/support.js';
import { banner, listInWords } from '../shared/text.js';
import type { BuiltInTarget } from '../target.js';
import { prepare } from './declarations.js';
import { libraryImports, unqualifiedWords } from './imports.js';
import { nameModules } from './names.js';
import { indented, leadingCommas } from './syntax.js';

type HaskellModule = { name: string; exports: string[]; imports: string[]; blocks: string[] };

export const haskell: BuiltInTarget = {
  name: 'haskell',

  generate(given, options) {
    const { model, support, write, exported } = prepare(given, options);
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
        blocks: declarations.map(write),
      }),
    );
    const isDeprecated = modules.some(({ blocks }) => blocks.some((block) => block.includes('\n{-# DEPRECATED')));
    const files = withSupport(modules, support).map((module) => ({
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
    const { model, write } = prepare(given, options);
    return write(declarationNamed(model, declaration));
  },
};

/** One module carries its own helpers. Several share a module of them. */
function withSupport(modules: HaskellModule[], support: Map<string, string>): HaskellModule[] {
  const called = ({ blocks }: HaskellModule): string[] =>
    [...unqualifiedWords(blocks.join('\n'))].filter((word) => support.has(word));
  const helpers = neededHelpers(support, modules.flatMap(called), '--');
  const isType = (name: string): boolean => /^[A-Z]/.test(name);
  const exports = [...helpers.keys()].filter(isType).map((name) => `${name} (..)`);
  const functions = [...helpers.keys()].filter((name) => !isType(name));
  const [main, ...others] = modules;
  if (!main || helpers.size === 0) return modules;
  if (others.length === 0) {
    return [{ ...main, exports: [...main.exports, ...exports], blocks: [...main.blocks, ...helpers.values()] }];
  }
  const name = freeName(`${main.name}.Support`, new Set(modules.map((module) => module.name)));
  return [
    ...modules.map((module) =>
      called(module).length > 0 ? { ...module, imports: [...module.imports, `import ${name}`] } : module,
    ),
    { name, exports: [...exports, ...functions], imports: [], blocks: [...helpers.values()] },
  ];
}

function moduleText({ name, exports, imports, blocks }: HaskellModule, importsDeprecated: boolean): string {
  const code = blocks.join('\n\n');
  const libraries = libraryImports(code);
  const packages = [...new Set(['aeson', ...libraries.packages])].filter((each) => each !== 'base').sort();
  const pragmas = [
    ...(/^data [^=\n]+\n {2}deriving/m.test(code) ? ['{-# LANGUAGE EmptyDataDeriving #-}'] : []),
    '{-# LANGUAGE OverloadedStrings #-}',
    ...(importsDeprecated ? ['{-# OPTIONS_GHC -Wno-deprecations #-}'] : []),
  ];
  const header = [
    `-- | ${banner}`,
    '--',
    `-- Needs ${listInWords(packages.map((each) => (each === 'aeson' ? 'aeson (2.0 or later)' : each)))}.`,
    `module ${name}`,
    ...indented([...leadingCommas('(', exports), ') where']),
  ];
  const sections = [
    pragmas,
    header,
    libraries.lines,
    imports.filter((line) => !libraries.lines.includes(line)),
    [code],
  ];
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}

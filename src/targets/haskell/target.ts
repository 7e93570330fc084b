import { freeName } from '../../model/free-names.js';
import type { AliasDeclaration, Declaration, Model } from '../../model/model.js';
import { declarationNamed } from '../../model/resolve.js';
import { alternativesOf } from '../../model/variants.js';
import { findWrappers } from '../shared/containment.js';
import { callable, customImports, customOf, wrapCustomTypes } from '../shared/custom-types.js';
import { surrogateWarnings } from '../shared/limits.js';
import { modulesOf, renameWarnings } from '../shared/modules.js';
import { neededHelpers, tupleLengths } from '../shared/support.js';
import { banner, listInWords } from '../shared/text.js';
import type { BuiltInTarget, TargetOptions } from '../target.js';
import { libraryImports, unqualifiedWords } from './imports.js';
import { moduleName, type Names, nameEverything } from './names.js';
import { recordCode } from './records.js';
import { enumCode, unionCode } from './sums.js';
import { supportFor } from './support.js';
import { argument, type Context, deprecation, haddock, headOf, indented, instance, typeOf } from './syntax.js';

type HaskellModule = { name: string; exports: string[]; imports: string[]; blocks: string[] };

export const haskell: BuiltInTarget = {
  name: 'haskell',

  generate(given, options) {
    const { model, support, write, exported } = prepare(given, options);
    const modules = modulesOf(model, options, 'merged').map(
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

type Named = { model: Model; support: Map<string, string>; names: Names };

/** One name can depend on all the others, and the explorer previews many declarations of one model. */
const namedModels = new WeakMap<Model, Named>();

function named(given: Model): Named {
  const known = namedModels.get(given);
  if (known) return known;
  const model = wrapCustomTypes(given, 'haskell');
  const support = supportFor(tupleLengths(model));
  const result = { model, support, names: nameEverything(model, support) };
  namedModels.set(given, result);
  return result;
}

function prepare(given: Model, options: TargetOptions) {
  const { model, support, names } = named(given);
  const isWrapper = findWrappers(model, 'haskell');

  const parts = (declaration: Declaration, context: Context): string[] => {
    if (declaration.kind === 'record') return recordCode(declaration, context);
    if (declaration.kind === 'enum') return enumCode(declaration, context);
    if (declaration.kind === 'union') return unionCode(declaration, context);
    if (isWrapper(declaration)) return newtypeCode(declaration, context);
    return [`type ${headOf(declaration, context)} = ${typeOf(declaration.type, context)}`];
  };
  const write = (declaration: Declaration): string => {
    const context = { model, names, strict: options.strict === true, parameter: names.parameters(declaration) };
    const [definition, ...others] = parts(declaration, context);
    const pragma = deprecation(names.type(declaration.name), declaration);
    return [[...haddock(declaration, '|'), definition, ...pragma].join('\n'), ...others].filter(Boolean).join('\n\n');
  };
  const hasConstructors = (declaration: Declaration): boolean => {
    if (declaration.kind === 'record') return true;
    if (declaration.kind === 'alias') return isWrapper(declaration);
    return declaration.open || alternativesOf(declaration).length > 0;
  };
  const exported = (declaration: Declaration): string =>
    names.type(declaration.name) + (hasConstructors(declaration) ? ' (..)' : '');
  return { model, support, write, exported };
}

function newtypeCode(alias: AliasDeclaration, context: Context): string[] {
  const name = context.names.type(alias.name);
  const { decoder = 'parseJSON', encoder = 'toJSON' } = customOf(alias.type, 'haskell') ?? {};
  return [
    `newtype ${headOf(alias, context)} = ${name} ${argument(typeOf(alias.type, context))}\n  deriving (Eq, Show)`,
    instance('FromJSON', alias, context, [`parseJSON = fmap ${name} . ${callable(decoder)}`]),
    instance('ToJSON', alias, context, [`toJSON (${name} x) = ${callable(encoder)} x`]),
  ];
}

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
    ...indented([...exports.map((each, index) => `${index === 0 ? '(' : ','} ${each}`), ') where']),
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

import { banner, listInWords } from '../shared/text.js';
import { sectionOf } from './declarations.js';
import { exposedForm, type Helpers, helpersUsedBy } from './helpers/helpers.js';
import { type Import, importLine, importsOf } from './imports.js';
import type { Layout } from './layout.js';
import { freeModuleName } from './modules.js';
import { packagesFor } from './project.js';

export type ElmFile = { module: string; text: string; imports: Import[] };

/** The modules of types and functions. One module has its helpers at its foot; several share a module of them. */
export function sourceFiles(layout: Layout): ElmFile[] {
  const modules = layout.modules.map(({ name, declarations }) => {
    const sections = declarations.map((declaration) => sectionOf(declaration, layout));
    return {
      name,
      code: sections.map(({ code }) => code).join('\n\n\n'),
      exposed: sections.map((each) => each.exposed),
    };
  });
  const helpers = helpersUsedBy(modules.map(({ code }) => code).join('\n'), layout.helpers);
  const helperCode = [...helpers.values()].join('\n\n\n');
  if (helpers.size === 0) return modules.map(({ name, code, exposed }) => fileOf(name, exposed, code, layout));

  const { module: support, exposing } = supportImport(layout, helpers);
  if (modules.length === 1) {
    const types = exposing.filter((name) => /^[A-Z]/.test(name));
    return modules.map(({ name, code, exposed }) =>
      fileOf(name, [...exposed, types], withHelpers(code, helpers), layout),
    );
  }
  const files = modules.map(({ name, code, exposed }) =>
    fileOf(name, exposed, code, layout, [{ module: support, exposing }]),
  );
  const imported = new Set(
    files.flatMap(({ imports }) => imports.find(({ module }) => module === support)?.exposing ?? []),
  );
  return [
    ...files,
    fileOf(
      support,
      exposing.filter((name) => imported.has(name)).map((name) => [name]),
      helperCode,
      layout,
    ),
  ];
}

/** The module that holds the helpers, and what it can expose. */
export function supportImport({ modules }: Layout, helpers: Helpers): { module: string; exposing: string[] } {
  const names = modules.map(({ name }) => name);
  const [main = ''] = names;
  const module = names.length === 1 ? main : freeModuleName(`${main}.Support`, names);
  return { module, exposing: [...helpers].map(exposedForm) };
}

export function withHelpers(code: string, helpers: Helpers): string {
  return helpers.size === 0 ? code : `${code}\n\n\n\n-- HELPERS\n\n\n${[...helpers.values()].join('\n\n\n')}`;
}

/** elm-format gives the `exposing` list one line for each `@docs` line. */
export function fileOf(
  module: string,
  exposed: string[][],
  code: string,
  layout: Layout,
  extra: Import[] = [],
): ElmFile {
  const imports = importsOf(code, layout, extra);
  const groups = exposed.filter((group) => group.length > 0).map((group) => group.join(', '));
  const exposing = groups.length === 1 ? ` (${groups[0]})` : `\n    ( ${groups.join('\n    , ')}\n    )`;
  const text = [
    `module ${module} exposing${exposing}`,
    `{-| ${banner}`,
    `Needs ${listInWords(packagesFor(imports))}.`,
    groups.map((group) => `@docs ${group.replaceAll('(..)', '')}`).join('\n'),
    '-}',
    imports.map(importLine).join('\n'),
    `\n${code}\n`,
  ];
  return { module, text: text.join('\n\n'), imports };
}

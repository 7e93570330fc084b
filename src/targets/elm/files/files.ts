import type { Code, Snippet } from '../../shared/code.js';
import { type Helpers, neededHelpers } from '../../shared/helpers.js';
import { print } from '../../shared/printer.js';
import { banner, listInWords } from '../../shared/text.js';
import type { Context } from '../context.js';
import { docComment } from '../declarations/comments.js';
import { sectionOf } from '../declarations/declarations.js';
import { exposedForm, isHelperType } from '../helpers/helpers.js';
import { freeModuleName } from '../naming/modules.js';
import { topLevel } from '../syntax.js';
import { type Import, importLine, importsOf } from './imports.js';
import { packagesFor, requirementOf } from './project.js';

export type ElmFile = { module: string; text: string; imports: Import[] };

/** The modules of types and functions. One module has its helpers at its foot; several share a module of them. */
export function sourceFiles(context: Context): ElmFile[] {
  const modules = context.modules.map(({ name, declarations }) => {
    const sections = declarations.map((declaration) => sectionOf(declaration, context));
    return {
      name,
      body: print(topLevel(sections.map((each) => each.body))),
      exposed: sections.map((each) => each.exposed),
    };
  });
  const needs = new Set(modules.flatMap(({ body }) => [...body.needs]));
  const helpers = neededHelpers(context.helpers, needs);
  const names = [...helpers.keys()];
  if (modules.length === 1 || helpers.size === 0) {
    const types = names.filter(isHelperType).map(exposedForm);
    return modules.map(({ name, body, exposed }) =>
      fileOf(name, [...exposed, types], withHelpers(body, helpers), context),
    );
  }
  const shared = helperImport(context, names);
  const called = names.filter((name) => needs.has(name)).map((name) => [exposedForm(name)]);
  const documented = ([name, helper]: [string, Snippet]): Code =>
    needs.has(name) && !helper.text.startsWith('{-|') ? [docComment({}), helper] : helper;
  return [
    ...modules.map(({ name, body, exposed }) => fileOf(name, exposed, body, context, [shared])),
    fileOf(shared.module, called, topLevel([...helpers].map(documented)), context),
  ];
}

/** The module that holds the helpers, and what it can expose. */
export function helperImport({ modules }: Context, helpers: string[]): Import {
  const names = modules.map(({ name }) => name);
  const [main = ''] = names;
  const module = names.length === 1 ? main : freeModuleName(`${main}.Support`, names);
  return { module, exposing: helpers.map(exposedForm) };
}

export function withHelpers(body: Code, helpers: Helpers): Code {
  return helpers.size === 0 ? body : topLevel([body, '\n-- HELPERS', ...helpers.values()]);
}

/** elm-format gives the `exposing` list one line for each `@docs` line. */
export function fileOf(
  module: string,
  exposed: string[][],
  body: Code,
  context: Context,
  extra: Import[] = [],
): ElmFile {
  const printed = print(body);
  const imports = importsOf(printed.needs, context, extra);
  const groups = exposed.filter((group) => group.length > 0).map((group) => group.join(', '));
  const exposing = groups.length === 1 ? ` (${groups[0]})` : `\n    ( ${groups.join('\n    , ')}\n    )`;
  const text = [
    `module ${module} exposing${exposing}`,
    `{-| ${banner}`,
    `Needs ${listInWords(packagesFor(imports).map(requirementOf))}.`,
    groups.map((group) => `@docs ${group.replaceAll('(..)', '')}`).join('\n'),
    '-}',
    imports.map(importLine).join('\n'),
    `\n${printed.text}\n`,
  ];
  return { module, text: text.join('\n\n'), imports };
}

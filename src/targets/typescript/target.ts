import { type Declaration, isAbsent } from '../../model/model.js';
import { declarationNamed } from '../../model/resolve.js';
import { type Code, lines, paragraphs } from '../shared/code.js';
import { customImports } from '../shared/custom-types.js';
import { precisionWarnings } from '../shared/limits.js';
import { fileStems, modulesOf } from '../shared/modules.js';
import { print } from '../shared/printer.js';
import { banner } from '../shared/text.js';
import type { BuiltInTarget } from '../target.js';
import { contextOf } from './context.js';
import { declarationCode } from './declarations.js';
import { helperNames, helperTexts, helperTypes } from './helpers/helpers.js';
import { inRole, type Role } from './scope.js';
import { object, pageSize, quoted } from './syntax.js';

const roles: Role[] = ['type', 'decode', 'encode'];

const precision = { roundsIntegers: true, roundsFloatStrings: true, timeDigits: 3 } as const;

export const typescript: BuiltInTarget = {
  name: 'typescript',

  generate(source, options) {
    const context = contextOf(source, options);
    const { model } = context;
    const modules = modulesOf(model, options, 'allowed');
    const stems = fileStems([...modules.map(({ name }) => name), 'decoding']);
    const written = modules.map(({ declarations }, index) => ({
      stem: stems[index],
      declarations,
      body: print(paragraphs(declarations.map((each) => declarationCode(context, each)))),
    }));

    // Several modules share one file of helpers, so that there is one DecodeError to catch.
    const allNeeds = new Set(written.flatMap(({ body }) => [...body.needs]));
    const sharesHelpers = written.length > 1 && helperNames.some((name) => allNeeds.has(name));
    const hasAbsentTags = model.declarations.some(
      (each) => each.kind === 'union' && each.variants.some(({ tag }) => tag.some(isAbsent)),
    );
    const helpers = helperTexts(allNeeds, sharesHelpers, hasAbsentTags);
    const types = new Set([...helperTypes, ...model.declarations.map(({ name }) => context.typeName(name))]);
    const namesOf = ({ name }: Declaration): string[] => roles.map((role) => inRole(role, context.typeName(name)));
    const exporters = written.map(({ stem, declarations }) => ({ stem, names: declarations.flatMap(namesOf) }));
    if (sharesHelpers) exporters.push({ stem: stems.at(-1), names: helperNames });

    const files = written.map(({ stem, declarations, body }) => {
      const imports = exporters.flatMap((other) => {
        const names = other.names.filter((name) => body.needs.has(name));
        return other.stem === stem || names.length === 0 ? [] : [importOf(names, types, other.stem)];
      });
      const head = lines([...customImports(declarations, 'typescript', 'import'), ...imports]);
      return fileOf(stem, [head, body, ...(sharesHelpers ? [] : helpers)]);
    });
    if (sharesHelpers) files.push(fileOf(stems.at(-1), helpers));
    return { files, warnings: precisionWarnings(model, 'typescript', 'TypeScript', precision) };
  },

  preview(source, declaration, options) {
    const context = contextOf(source, options);
    return declarationCode(context, declarationNamed(context.model, declaration)).text;
  },
};

function fileOf(stem: string | undefined, parts: Code[]): { path: string; text: string } {
  return { path: `${stem}.ts`, text: print([paragraphs([`// ${banner}`, ...parts]), '\n'], pageSize).text };
}

function importOf(names: string[], types: Set<string>, stem: string | undefined): Code {
  const sorted = names.toSorted((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1));
  const marked = sorted.map((name) => (types.has(name) ? `type ${name}` : name));
  const list = names.every((name) => types.has(name)) ? ['type ', object(sorted)] : object(marked);
  return ['import ', list, ` from ${quoted(`./${stem}.js`)};`];
}

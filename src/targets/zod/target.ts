import { declarationNamed } from '../../model/resolve.js';
import { type Code, lines, paragraphs } from '../shared/code.js';
import { customImports } from '../shared/custom-types.js';
import { neededHelpers } from '../shared/helpers.js';
import { precisionWarnings } from '../shared/limits.js';
import { fileStems, modulesOf } from '../shared/modules.js';
import { print } from '../shared/printer.js';
import { banner } from '../shared/text.js';
import type { BuiltInTarget } from '../target.js';
import { object, pageSize, quoted } from '../typescript/syntax.js';
import { contextOf } from './context.js';
import { declarationCode } from './declarations.js';
import { helpers } from './helpers.js';

const precision = { onlyFinite: true, roundsIntegers: true, roundsFloatStrings: true, timeDigits: 3 } as const;

export const zod: BuiltInTarget = {
  name: 'zod',

  generate(model, options) {
    const context = contextOf(model, options.strict);
    // A schema is a constant, which a cycle of imports would read before it is set.
    const modules = modulesOf(model, options, 'merged');
    const stems = fileStems([...modules.map(({ name }) => name), 'codecs']);
    const parts = modules.map(({ declarations }, index) => {
      const inOrder = declarations.toSorted((a, b) => context.position(a.name) - context.position(b.name));
      return {
        stem: stems[index],
        body: print(paragraphs(inOrder.map((each) => declarationCode(context, each)))),
        imports: customImports(declarations, 'zod', 'import'),
        values: declarations.map(({ name }) => context.schemaName(name)),
        types: declarations.map(({ name }) => context.typeName(name)),
      };
    });

    const needed = neededHelpers(helpers, print(parts.map(({ body }) => body)).needs);
    const texts = [...needed.values()].map(({ text }) => text);
    const isShared = parts.length > 1 && texts.length > 0;
    if (isShared) {
      const body = print(paragraphs(texts.map((text) => text.replace(/^function /m, 'export function '))));
      const values = [...needed.keys()].filter((name) => name !== 'Unrecognized');
      parts.push({ stem: stems.at(-1), body, imports: [], values, types: ['Unrecognized'] });
    }

    const files = parts.map(({ stem, body, imports }) => {
      const own = parts.flatMap((other): Code[] => {
        const used = (names: string[]): string[] => names.filter((name) => body.needs.has(name)).sort();
        const names = [...used(other.values), ...used(other.types).map((name) => `type ${name}`)];
        if (other.stem === stem || names.length === 0) return [];
        return [['import ', object(names), ` from ${quoted(`./${other.stem}.js`)};`]];
      });
      const zodImport = /\bz\./.test(body.text) ? ['import { z } from "zod";'] : [];
      const blocks = [`// ${banner}`, lines([...zodImport, ...imports, ...own]), body, ...(isShared ? [] : texts)];
      return { path: `${stem}.ts`, text: print([paragraphs(blocks), '\n'], pageSize).text };
    });
    return { files, warnings: precisionWarnings(model, 'zod', 'Zod', precision) };
  },

  preview(model, declaration, options) {
    return declarationCode(contextOf(model, options.strict), declarationNamed(model, declaration)).text;
  },
};

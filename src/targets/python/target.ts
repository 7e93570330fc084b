import type { Declaration } from '../../model/model.js';
import { declarationNamed } from '../../model/resolve.js';
import { rootsOf } from '../../model/roots.js';
import { referencesOf } from '../../model/walk.js';
import type { Snippet } from '../shared/code.js';
import { customImports } from '../shared/custom-types.js';
import { neededHelpers } from '../shared/helpers.js';
import { nameEach } from '../shared/identifiers.js';
import { precisionWarnings, surrogateWarnings } from '../shared/limits.js';
import { modulesOf } from '../shared/modules.js';
import { inDependencyOrder } from '../shared/order.js';
import { print } from '../shared/printer.js';
import { banner } from '../shared/text.js';
import type { BuiltInTarget } from '../target.js';
import { contextOf } from './context.js';
import { declarationCode, entryPoints } from './declarations.js';
import { helpers } from './helpers.js';
import { importsFor } from './imports.js';
import { moduleRules } from './names.js';
import { pageSize, statements } from './syntax.js';

type Part = { stem: string; body: Snippet; names: string[]; custom: string[] };

export const python: BuiltInTarget = {
  name: 'python',

  generate(model, options) {
    const context = contextOf(model, options.strict);
    const ordered = inDependencyOrder(model);
    const referred = new Set(model.declarations.flatMap(referencesOf));
    const isEntry = ({ name, parameters = [] }: Declaration): boolean =>
      parameters.length === 0 && (rootsOf(model).includes(name) || !referred.has(name));

    const modules = modulesOf(model, options, 'merged');
    const stemOf = nameEach(modules, ({ name }) => ({ text: name }), moduleRules);
    const parts = modules.map((module): Part => {
      const names = new Set(module.declarations.map(({ name }) => name));
      const own = ordered.filter(({ name }) => names.has(name));
      const blocks = [
        ...own.map((each) => declarationCode(context, each)),
        ...own.filter(isEntry).map((each) => entryPoints(context, each)),
      ];
      return {
        stem: stemOf(module),
        body: print(statements(blocks), pageSize),
        names: [...names].map(context.typeName),
        custom: customImports(own, 'python', 'import'),
      };
    });

    const needed = neededHelpers(helpers, print(parts.map(({ body }) => body)).needs);
    const [only] = parts;
    if (only && parts.length === 1) only.body = print(statements([...needed.values(), only.body]));
    else
      parts.push({
        stem: '_support',
        body: print(statements([...needed.values()])),
        names: [...needed.keys()],
        custom: [],
      });

    const warnings = [
      ...surrogateWarnings(model, 'Pydantic'),
      ...precisionWarnings(model, 'python', 'Python', { onlyFinite: true, timeDigits: 6, holdsHugeStrings: true }),
    ];
    return { files: parts.map((part) => fileOf(part, parts)), warnings };
  },

  preview(model, declaration, options) {
    return print(declarationCode(contextOf(model, options.strict), declarationNamed(model, declaration)), pageSize)
      .text;
  },
};

function fileOf({ stem, body, custom }: Part, parts: Part[]): { path: string; text: string } {
  const others = parts
    .filter((each) => each.stem !== stem)
    .map((each): [string, string[]] => [`.${each.stem}`, each.names]);
  const imports = print(importsFor(body.needs, others, custom), pageSize).text;
  const gap = /^(class|def|@)/.test(body.text) ? '\n\n\n' : '\n\n';
  return { path: `${stem}.py`, text: `# ${banner}\n\n${imports}${gap}${body.text}\n` };
}

import type { Model } from '../../model/model.js';
import { fileStems, modulesOf } from '../shared/modules.js';
import { banner } from '../shared/text.js';
import type { BuiltInTarget, TargetOptions } from '../target.js';
import { declarationSchema, variantObjectSchema } from './declarations.js';
import { expandGenerics } from './instances.js';
import { printSchema, type Schema } from './schema.js';
import type { Context } from './types.js';
import { planVariants } from './variants.js';

/** An entry of `$defs`. `origin` names the model's declaration that it stands for. */
type Definition = { name: string; origin: string; file: string; write: (context: Context) => Schema };

export const jsonSchema: BuiltInTarget = {
  name: 'json-schema',

  generate(model, options) {
    const { definitions, main, contextIn, warnings } = define(model, options);
    const files = [...new Set([main, ...definitions.map(({ file }) => file)])].map((path) => {
      const context = contextIn(path);
      const own = definitions.filter(({ file }) => file === path);
      const schema: Schema = {
        $schema: 'https://json-schema.org/draft/2020-12/schema',
        $comment: banner,
        ...(path === main && { title: model.root, ...context.refTo(model.root) }),
        $defs: new Map(own.map(({ name, write }) => [name, write(context)])),
      };
      return { path, text: `${printSchema(schema)}\n` };
    });
    return { files, warnings: [...warnings] };
  },

  preview(model, declaration, options) {
    const { definitions, contextIn } = define(model, options);
    const entries = definitions
      .filter(({ origin }) => origin === declaration)
      .map(({ name, file, write }) => {
        const label = `${JSON.stringify(name)}: `;
        return `    ${label}${printSchema(write(contextIn(file)), '    ', label.length)}`;
      });
    return entries.join(',\n');
  },
};

function define(model: Model, options: TargetOptions) {
  const { instances, warnings: limits } = expandGenerics(model);
  const declarations = instances.map(({ declaration }) => declaration);
  const plan = planVariants({ root: model.root, declarations });
  const { main, fileOf } = nameFiles(model, options);
  const objects = [...new Set([...plan.objects.values()].flatMap((byVariant) => [...byVariant.values()]))];

  const definitions = instances.flatMap(({ declaration, origin }): Definition[] => {
    const file = fileOf(declaration.module);
    const variants = objects.flatMap((object): Definition[] => {
      const { name, record, union } = object;
      const isRecordItself = name === declaration.name && !plan.absorbed.has(name);
      if ((record ?? union) !== declaration || name === undefined || isRecordItself) return [];
      return [{ name, origin, file, write: (context) => variantObjectSchema(object, context) }];
    });
    if (plan.absorbed.has(declaration.name)) return variants;
    const write = (context: Context): Schema => declarationSchema(declaration, plan, context);
    return [{ name: declaration.name, origin, file, write }, ...variants];
  });

  const homes = new Map(definitions.map(({ name, file }) => [name, file]));
  const warnings = new Set(limits);
  const contextIn = (file: string): Context => ({
    refTo(name) {
      const home = homes.get(name) ?? file;
      return { $ref: `${home === file ? '' : encodeURIComponent(home)}#/$defs/${pointerStep(name)}` };
    },
    warn: (warning) => warnings.add(warning),
  });
  return { definitions, main, contextIn, warnings };
}

function nameFiles(model: Model, options: TargetOptions): { main: string; fileOf: (module?: string) => string } {
  const modules = modulesOf(model, options, 'allowed').map(({ name }) => name);
  const paths = fileStems(modules).map((stem) => `${stem}.schema.json`);
  const [main = ''] = paths;
  return { main, fileOf: (module) => paths[modules.indexOf(module ?? '')] ?? main };
}

function pointerStep(name: string): string {
  return encodeURIComponent(name.replaceAll('~', '~0').replaceAll('/', '~1'));
}

import type { Model } from '../../model/model.js';
import { modelName, rootsOf } from '../../model/roots.js';
import { typesIn } from '../../model/walk.js';
import { fileStems, modulesOf } from '../shared/modules.js';
import { banner } from '../shared/text.js';
import type { BuiltInTarget, TargetOptions } from '../target.js';
import { declarationSchema, variantObjectSchema } from './declarations.js';
import { inDraft7 } from './draft-7.js';
import { expandGenerics } from './generics.js';
import { printSchema, type Schema } from './schema.js';
import type { Scope } from './types.js';
import { variantObjectsOf } from './variants.js';

/** An entry of `$defs`. `origin` names the model's declaration that it stands for. */
type Definition = { name: string; origin: string; file: string; write: (scope: Scope) => Schema };

const drafts = {
  '2020-12': 'https://json-schema.org/draft/2020-12/schema',
  '7': 'http://json-schema.org/draft-07/schema#',
};

const inDraft = (schema: Schema, { draft }: TargetOptions): Schema => (draft === '7' ? inDraft7(schema) : schema);

export const jsonSchema: BuiltInTarget = {
  name: 'json-schema',

  generate(model, options) {
    const { definitions, main, scopeIn, warnings } = define(model, options);
    const files = [...new Set([main, ...definitions.map(({ file }) => file)])].map((path) => {
      const scope = scopeIn(path);
      const own = definitions.filter(({ file }) => file === path);
      const [root = {}, ...others] = rootsOf(model).map(scope.refTo);
      const schema: Schema = {
        $schema: drafts[options.draft ?? '2020-12'],
        $comment: banner,
        ...(path === main && { title: modelName(model), ...(others.length > 0 ? { anyOf: [root, ...others] } : root) }),
        $defs: new Map(own.map(({ name, write }) => [name, write(scope)])),
      };
      return { path, text: `${printSchema(inDraft(schema, options))}\n` };
    });
    return { files, warnings: [...warnings] };
  },

  preview(model, declaration, options) {
    const { definitions, scopeIn } = define(model, options);
    const own = definitions.filter(({ origin }) => origin === declaration);
    return printSchema(new Map(own.map(({ name, file, write }) => [name, inDraft(write(scopeIn(file)), options)])), 2);
  },
};

function define(model: Model, options: TargetOptions) {
  const { instances, warnings: limits } = expandGenerics(model);
  const declarations = instances.map(({ declaration }) => declaration);
  const variantObjects = variantObjectsOf({ ...model, declarations });
  const { main, fileOf } = nameFiles(model, options);
  const objects = [...new Set([...variantObjects.byUnion.values()].flatMap((byVariant) => [...byVariant.values()]))];

  const definitions = instances.flatMap(({ declaration, origin }): Definition[] => {
    const file = fileOf(declaration.module);
    const variants = objects.flatMap((object): Definition[] => {
      const { name, record, union } = object;
      const isRecordItself = name === declaration.name && !variantObjects.absorbed.has(name);
      if ((record ?? union) !== declaration || name === undefined || isRecordItself) return [];
      return [{ name, origin, file, write: (scope) => variantObjectSchema(object, scope) }];
    });
    if (variantObjects.absorbed.has(declaration.name)) return variants;
    const write = (scope: Scope): Schema => declarationSchema(declaration, variantObjects, scope);
    return [{ name: declaration.name, origin, file, write }, ...variants];
  });

  const homes = new Map(definitions.map(({ name, file }) => [name, file]));
  const warnings = new Set(limits);
  const hasSeen = model.declarations.flatMap(typesIn).some((type) => 'seen' in type);
  if (!hasSeen && (options.bounds || options.examples)) {
    warnings.add('The model has no strings or numbers from samples, so the schema has no bounds or examples.');
  }
  const scopeIn = (file: string): Scope => ({
    options,
    hasSeen,
    refTo(name) {
      const home = homes.get(name) ?? file;
      return { $ref: `${home === file ? '' : encodeURIComponent(home)}#/$defs/${pointerStep(name)}` };
    },
    warn: (warning) => warnings.add(warning),
  });
  return { definitions, main, scopeIn, warnings };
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

import { type Declaration, isAbsent } from '../../model/model.js';
import { declarationNamed } from '../../model/resolve.js';
import { customImports } from '../shared/custom-types.js';
import { precisionWarnings } from '../shared/limits.js';
import { fileStems, modulesOf } from '../shared/modules.js';
import { banner } from '../shared/text.js';
import type { BuiltInTarget } from '../target.js';
import { object, print, quoted } from './code.js';
import { declarationText } from './declarations.js';
import { helperTexts, isType } from './helpers.js';
import { planModel } from './plan.js';
import { noNeeds } from './scope.js';

const header = `// ${banner}`;

const precision = { roundsIntegers: true, roundsFloatStrings: true, timeDigits: 3 } as const;

export const typescript: BuiltInTarget = {
  name: 'typescript',

  generate(source, options) {
    const plan = planModel(source, options);
    const { model } = plan;
    const modules = modulesOf(model, options, 'allowed');
    const stems = fileStems([...modules.map(({ name }) => name), 'decoding']);
    const written = modules.map((module, index) => {
      const needs = noNeeds();
      const texts = module.declarations.map((declaration) => declarationText(plan, declaration, needs));
      return { ...module, stem: stems[index], needs, texts };
    });

    // Several modules share one file of helpers, so that there is one DecodeError to catch.
    const allHelpers = written.flatMap(({ needs }) => [...needs.helpers]);
    const hasAbsentTags = model.declarations.some(
      (each) => each.kind === 'union' && each.variants.some(({ tag }) => tag.some(isAbsent)),
    );
    const sharesHelpers = written.length > 1 && allHelpers.length > 0;
    const files = written.map(({ stem, declarations, needs, texts }) => {
      const neededOf = ({ name }: Declaration): string[] => [...(needs.declarations.get(name) ?? [])];
      const helpers = sharesHelpers ? [...needs.helpers] : [];
      const lines = [
        ...customImports(declarations, 'typescript', 'import'),
        ...written.flatMap((other) =>
          other.stem === stem ? [] : importOf(other.declarations.flatMap(neededOf), other.stem),
        ),
        ...importOf(
          helpers.map((each) => (isType(each) ? `type ${each}` : each)),
          stems.at(-1),
        ),
      ];
      return fileOf(stem, [
        lines.join('\n'),
        ...texts,
        ...(sharesHelpers ? [] : helperTexts(needs.helpers, false, hasAbsentTags)),
      ]);
    });
    if (sharesHelpers) files.push(fileOf(stems.at(-1), helperTexts(allHelpers, true, hasAbsentTags)));
    return { files, warnings: precisionWarnings(model, 'typescript', 'TypeScript', precision) };
  },

  preview(source, declaration, options) {
    const plan = planModel(source, options);
    return declarationText(plan, declarationNamed(plan.model, declaration), noNeeds());
  },
};

function fileOf(stem: string | undefined, parts: string[]): { path: string; text: string } {
  return { path: `${stem}.ts`, text: `${[header, ...parts.filter(Boolean)].join('\n\n')}\n` };
}

function importOf(names: string[], stem: string | undefined): string[] {
  if (names.length === 0) return [];
  const bare = (name: string): string => name.replace(/^type /, '');
  const sorted = names.toSorted((a, b) => (bare(a).toLowerCase() < bare(b).toLowerCase() ? -1 : 1));
  const typesOnly = names.every((name) => name !== bare(name));
  const list = typesOnly ? ['type ', object(sorted.map(bare))] : object(sorted);
  return [print(['import ', list, ` from ${quoted(`./${stem}.js`)};`])];
}

import type { Model } from '../../model/model.js';
import { declarationNamed } from '../../model/resolve.js';
import { precisionWarnings } from '../shared/limits.js';
import { renameWarnings } from '../shared/modules.js';
import type { BuiltInTarget, Generated, TargetOptions } from '../target.js';
import { contextOf } from './context.js';
import { sectionOf } from './declarations/declarations.js';
import { type ElmFile, sourceFiles } from './files/files.js';
import { projectFile } from './files/project.js';
import { pathOf } from './naming/modules.js';
import { testSuite } from './test-suite/suite.js';

const precision = { roundsIntegers: true, integerStringDigits: 15, roundsFloatStrings: true, timeDigits: 3 } as const;

export const elm: BuiltInTarget = {
  name: 'elm',
  generate,
  preview(model, name, options) {
    const context = contextOf(model, options);
    return `${sectionOf(declarationNamed(context.model, name), context).body.text}\n`;
  },
};

function generate(model: Model, options: TargetOptions): Generated {
  const context = contextOf(model, options);
  const sources = sourceFiles(context);
  const suite = options.tests ? testSuite(context) : { files: [], warnings: [] };
  const place = (folder: string, files: ElmFile[]): Generated['files'] =>
    files.map(({ module, text }) => ({ path: folder + pathOf(module), text }));
  const importsIn = (files: ElmFile[]): ElmFile['imports'] => files.flatMap(({ imports }) => imports);
  return {
    files: [
      ...place(options.tests || options.project ? 'src/' : '', sources),
      ...place('tests/', suite.files),
      ...(options.project ? [{ path: 'elm.json', text: projectFile(importsIn(sources), importsIn(suite.files)) }] : []),
    ],
    warnings: [
      ...renameWarnings('An Elm', options.module, context.modules[0]?.name),
      ...precisionWarnings(model, 'elm', 'Elm', precision),
      ...suite.warnings,
    ],
  };
}

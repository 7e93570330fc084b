import type { Model } from '../../model/model.js';
import { declarationNamed } from '../../model/resolve.js';
import { precisionWarnings } from '../shared/limits.js';
import { renameWarnings } from '../shared/modules.js';
import type { BuiltInTarget, Generated, TargetOptions } from '../target.js';
import { sectionOf } from './declarations.js';
import { type ElmFile, sourceFiles } from './files.js';
import { layOut } from './layout.js';
import { pathOf } from './modules.js';
import { projectFile } from './project.js';
import { testSuite } from './suite.js';

const precision = { roundsIntegers: true, integerStringDigits: 15, roundsFloatStrings: true, timeDigits: 3 } as const;

export const elm: BuiltInTarget = {
  name: 'elm',
  generate,
  preview(model, name, options) {
    const layout = layOut(model, options);
    return `${sectionOf(declarationNamed(layout.model, name), layout).code}\n`;
  },
};

function generate(model: Model, options: TargetOptions): Generated {
  const layout = layOut(model, options);
  const sources = sourceFiles(layout);
  const suite = options.tests ? testSuite(layout) : { files: [], warnings: [] };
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
      ...renameWarnings('An Elm', options.module, layout.modules[0]?.name),
      ...precisionWarnings(model, 'elm', 'Elm', precision),
      ...suite.warnings,
    ],
  };
}

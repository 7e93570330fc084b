import type { Model } from '../../model/model.js';
import { declarationNamed } from '../../model/resolve.js';
import { paragraphs } from '../shared/code.js';
import { customImports, wrapCustomTypes } from '../shared/custom-types.js';
import { nameEach } from '../shared/identifiers.js';
import { hasBigIntegers, precisionWarnings, surrogateWarnings } from '../shared/limits.js';
import { modulesOf } from '../shared/modules.js';
import { print, textOf } from '../shared/printer.js';
import { banner } from '../shared/text.js';
import type { BuiltInTarget } from '../target.js';
import { declarationWriter } from './declarations.js';
import { helperBlocks } from './helpers.js';

export const swift: BuiltInTarget = {
  name: 'swift',

  generate(given, options) {
    const model = wrapCustomTypes(given, 'swift');
    const write = declarationWriter(model, options.strict === true);
    const parts = modulesOf(model, options, 'allowed').map(({ name, declarations }) => ({
      name,
      imports: customImports(declarations, 'swift', 'import'),
      blocks: declarations.map(write),
    }));

    const { needs } = print(parts.map(({ blocks }) => blocks));
    const helpers = helperBlocks(needs, model, parts.length > 1);
    if (helpers.length > 0 && parts.length === 1) parts[0]?.blocks.push('// MARK: - Support', ...helpers);
    else if (helpers.length > 0) parts.push({ name: 'JSONSupport', imports: [], blocks: helpers });

    const nameOf = nameEach(parts, ({ name }) => ({ text: name }), {
      casing: 'pascal',
      noun: 'file',
      reserved: new Set(),
    });
    const files = parts.map((part) => {
      const imports = [...new Set(['import Foundation', ...part.imports])].join('\n');
      return {
        path: `${nameOf(part)}.swift`,
        text: textOf([paragraphs([`// ${banner}`, imports, ...part.blocks]), '\n']),
      };
    });
    return { files, warnings: warningsFor(model) };
  },

  preview(given, declaration, options) {
    const model = wrapCustomTypes(given, 'swift');
    return textOf(declarationWriter(model, options.strict === true)(declarationNamed(model, declaration)));
  },
};

function warningsFor(model: Model): string[] {
  const warnings = surrogateWarnings(model, 'Swift');
  if (hasBigIntegers(model)) {
    warnings.push('Some integers need more than 64 bits. Swift holds them in a Decimal, which rounds past 38 digits.');
  }
  const precision = { onlyFinite: true, integerStringDigits: 18, roundsFloatStrings: true, timeDigits: 6 } as const;
  return [...warnings, ...precisionWarnings(model, 'swift', 'Swift', precision)];
}

import type { Model } from '../../model/model.js';
import { declarationNamed } from '../../model/resolve.js';
import { typesIn } from '../../model/walk.js';
import { block, type Code, paragraphs } from '../shared/code.js';
import { customImports, wrapCustomTypes } from '../shared/custom-types.js';
import { type Helpers, neededHelpers, tupleLengths } from '../shared/helpers.js';
import { legalName, nameEach } from '../shared/identifiers.js';
import { hasBigIntegers, precisionWarnings, surrogateWarnings } from '../shared/limits.js';
import { modulesOf } from '../shared/modules.js';
import { print, textOf } from '../shared/printer.js';
import { banner } from '../shared/text.js';
import type { BuiltInTarget, Generated } from '../target.js';
import { declarationWriter } from './declarations.js';
import { helperTypes } from './helper-types.js';
import { helpersFor } from './helpers.js';
import { libraryImports } from './imports.js';
import { moduleRules } from './names.js';
import { withoutPhantoms } from './parameters.js';

const firstLine = `//! ${banner}`;
const bigIntegerWarning =
  'Some integers need more than 64 bits. serde_json rounds them unless it has the features that the header lists.';

const lints = ['deprecated', 'clippy::large_enum_variant'];
const precision = { onlyFinite: true, integerStringDigits: 38, roundsFloatStrings: true, timeDigits: 9 } as const;

export const rust: BuiltInTarget = {
  name: 'rust',

  generate(given, options) {
    const model = prepare(given);
    const write = declarationWriter(model, options.strict === true);
    const lengths = tupleLengths(model);
    const helpers = helpersFor(lengths);
    const modules = modulesOf(model, options, 'allowed').map(({ name, declarations, imports }) => {
      const body = print(paragraphs(declarations.map(write)));
      const own = customImports(declarations, 'rust', 'use').map((each) => each.replace(/;?$/, ';'));
      const standsAlone = imports.length + neededHelpers(helpers, body.needs).size === 0;
      return { name, body, uses: [...libraryImports(body.needs), ...own], standsAlone };
    });
    const [main, ...children] = modules;
    if (!main) throw new Error('A model has at least one module.');

    // The first file gathers every module's types and the helpers, and the others take what they need from there.
    const nameOf = nameEach(children, ({ name }) => ({ text: name }), moduleRules);
    const names = children.map(nameOf).sort();
    const needs = new Set(modules.flatMap(({ body }) => [...body.needs]));
    const needed = neededHelpers(helpers, needs);
    const exported = [...helperTypes(lengths).keys()].filter((name) => needed.has(name)).sort();
    const allowed = lints.filter((lint) => needs.has(`allow(${lint})`));
    const first = fileOf(children.length > 0 ? 'mod' : legalName(main.name, moduleRules), [
      header(model),
      allowed.length > 0 ? `#![allow(${allowed.join(', ')})]` : '',
      names.map((name) => `pub mod ${name};`).join('\n'),
      ...main.uses,
      names.map((name) => `pub use ${name}::*;`).join('\n'),
      exported.map((name) => `pub use json::${name};`).join('\n'),
      main.body,
      needed.size > 0 ? helperModule(needed) : '',
    ]);
    const others = children.map((child) =>
      fileOf(nameOf(child), [firstLine, ...child.uses, child.standsAlone ? '' : 'use super::*;', child.body]),
    );
    const warnings = [
      ...surrogateWarnings(model, 'Rust'),
      ...(hasBigIntegers(model) ? [bigIntegerWarning] : []),
      ...precisionWarnings(model, 'rust', 'Rust', precision),
    ];
    return { files: [first, ...others], warnings };
  },

  preview(given, declaration, options) {
    const model = prepare(given);
    return textOf(declarationWriter(model, options.strict === true)(declarationNamed(model, declaration)));
  },
};

function helperModule(helpers: Helpers): Code {
  const body = print(paragraphs([...helpers.values()]));
  return [
    "/// What the types need beyond serde's derives.\n",
    block('mod json', [paragraphs([...libraryImports(body.needs), body])]),
  ];
}

function fileOf(name: string, parts: Code[]): Generated['files'][number] {
  return { path: `${name}.rs`, text: textOf([paragraphs(parts), '\n']) };
}

function prepare(model: Model): Model {
  return withoutPhantoms(wrapCustomTypes(model, 'rust'));
}

function header(model: Model): string {
  // Without `float_roundtrip`, serde_json can misread a float's last digit.
  const features = [...(hasBigIntegers(model) ? ['"arbitrary_precision"'] : []), '"float_roundtrip"'];
  const lines = [
    '```toml',
    '[dependencies]',
    ...(model.declarations.flatMap(typesIn).some(({ kind }) => kind === 'timestamp') ? ['chrono = "0.4"'] : []),
    'serde = { version = "1", features = ["derive"] }',
    `serde_json = { version = "1", features = [${features.join(', ')}] }`,
    '```',
  ];
  return [firstLine, '//!', ...lines.map((line) => `//! ${line}`)].join('\n');
}

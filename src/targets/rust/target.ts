import type { Model } from '../../model/model.js';
import { declarationNamed } from '../../model/resolve.js';
import { typesIn } from '../../model/walk.js';
import { customImports, wrapCustomTypes } from '../shared/custom-types.js';
import { legalName, nameEach } from '../shared/identifiers.js';
import { hasBigIntegers, precisionWarnings, surrogateWarnings } from '../shared/limits.js';
import { modulesOf } from '../shared/modules.js';
import { neededHelpers, tupleLengths } from '../shared/support.js';
import { banner } from '../shared/text.js';
import type { BuiltInTarget, Generated } from '../target.js';
import { declarationWriter, type Needs } from './declarations.js';
import { libraryImports, namesInHelpers } from './imports.js';
import { block } from './layout.js';
import { moduleRules } from './names.js';
import { withoutPhantoms } from './parameters.js';
import { isSupportType, supportFor } from './support.js';

const firstLine = `//! ${banner}`;
const bigIntegerWarning =
  'Some integers need more than 64 bits. serde_json rounds them unless it has the features that the header lists.';

const precision = { integerStringDigits: 38, roundsFloatStrings: true, timeDigits: 9 } as const;

export const rust: BuiltInTarget = {
  name: 'rust',

  generate(given, options) {
    const model = prepare(given);
    const write = declarationWriter(model, options.strict === true);
    const support = supportFor(tupleLengths(model));
    const modules = modulesOf(model, options, 'allowed').map(({ name, declarations, imports }) => {
      const needs = noNeeds();
      const items = declarations.map((declaration) => write(declaration, needs));
      const helpers = [...needs.helpers, ...[...needs.imports].filter((each) => support.has(each))];
      const own = customImports(declarations, 'rust', 'use').map((line) => line.replace(/;?$/, ';'));
      const uses = [...libraryImports(needs.imports), ...own];
      return { name, items, helpers, uses, standsAlone: imports.length + helpers.length === 0 };
    });
    const [main, ...children] = modules;
    if (!main) throw new Error('A model has at least one module.');

    // The first file gathers every module's types and the helpers, and the others take what they need from there.
    const nameOf = nameEach(children, ({ name }) => ({ text: name }), moduleRules);
    const names = children.map(nameOf).sort();
    const called = modules.flatMap(({ helpers }) => helpers);
    const { exports, definition } = helperModule(neededHelpers(support, called, '//'));
    const first = fileOf(children.length > 0 ? 'mod' : legalName(main.name, moduleRules), [
      header(model),
      lints(modules.flatMap(({ items }) => items).join('\n')),
      names.map((name) => `pub mod ${name};`).join('\n'),
      ...main.uses,
      names.map((name) => `pub use ${name}::*;`).join('\n'),
      exports,
      ...main.items,
      definition,
    ]);
    const others = children.map((child) =>
      fileOf(nameOf(child), [firstLine, ...child.uses, child.standsAlone ? '' : 'use super::*;', ...child.items]),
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
    return declarationWriter(model, options.strict === true)(declarationNamed(model, declaration), noNeeds());
  },
};

function helperModule(helpers: Map<string, string>): { exports: string; definition: string } {
  if (helpers.size === 0) return { exports: '', definition: '' };
  const code = [...helpers.values()].join('\n\n');
  const body = paragraphs([...libraryImports(namesInHelpers(code)), code]);
  const exported = [...helpers.keys()].filter(isSupportType).sort();
  return {
    exports: exported.map((name) => `pub use json::${name};`).join('\n'),
    definition: `/// What the types need beyond serde's derives.\n${block('mod json', [body])}`,
  };
}

function fileOf(name: string, parts: string[]): Generated['files'][number] {
  return { path: `${name}.rs`, text: `${paragraphs(parts)}\n` };
}

function prepare(model: Model): Model {
  return withoutPhantoms(wrapCustomTypes(model, 'rust'));
}

function noNeeds(): Needs {
  return { imports: new Set(), helpers: new Set() };
}

function paragraphs(parts: string[]): string {
  return parts.filter(Boolean).join('\n\n');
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

function lints(code: string): string {
  const allowed = [
    // Deprecations are for the code that uses these types, not for the code that decodes them.
    ...(/^ *#\[deprecated/m.test(code) ? ['deprecated'] : []),
    ...(/^ {4}\S+\(.*\),$/m.test(code) ? ['clippy::large_enum_variant'] : []),
  ];
  return allowed.length > 0 ? `#![allow(${allowed.join(', ')})]` : '';
}

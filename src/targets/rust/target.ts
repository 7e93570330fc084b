import type { Model, Type } from '../../model/model.js';
import { declarationNamed } from '../../model/resolve.js';
import { mapMemberTypes, typesIn } from '../../model/walk.js';
import { block, type Code, paragraphs, type Snippet } from '../shared/code.js';
import { customImports, customOf, wrapCustomTypes } from '../shared/custom-types.js';
import { type Helpers, neededHelpers } from '../shared/helpers.js';
import { legalName, nameEach } from '../shared/identifiers.js';
import { hasBigIntegers, precisionWarnings, surrogateWarnings } from '../shared/limits.js';
import { modulesOf } from '../shared/modules.js';
import { print, textOf } from '../shared/printer.js';
import { banner } from '../shared/text.js';
import type { BuiltInTarget, Generated, TargetOptions } from '../target.js';
import { declarationWriter } from './declarations.js';
import { foreignDerives } from './derives.js';
import { helperTypes } from './helper-types.js';
import { helpersFor } from './helpers.js';
import { libraryImports } from './imports.js';
import { moduleRules } from './names.js';
import { withoutPhantoms } from './parameters.js';

const firstLine = `//! ${banner}`;
const bigIntegerWarning =
  'Some integers need more than 64 bits. serde_json rounds them unless it has the features that the header lists.';

const chrono = 'chrono = "0.4"';
const lints = ['deprecated', 'clippy::large_enum_variant'];
const precision = { onlyFinite: true, integerStringDigits: 38, roundsFloatStrings: true, timeDigits: 9 } as const;

export const rust: BuiltInTarget = {
  name: 'rust',

  generate(given, options) {
    const model = prepare(given, options);
    const { typesOnly, derives = [] } = options;
    const write = declarationWriter(model, options);
    const helpers = withDerives(helpersFor(model, typesOnly), helperTypes(model), foreignDerives(derives));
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
    const exported = [...helperTypes(model).keys()].filter((name) => needed.has(name)).sort();
    const allowed = lints.filter((lint) => needs.has(`allow(${lint})`));
    const first = fileOf(children.length > 0 ? 'mod' : legalName(main.name, moduleRules), [
      typesOnly ? typesHeader(textOf(modules.map(({ body }) => body)), needs) : header(model),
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
    return { files: [first, ...others], warnings: typesOnly ? serdeWarnings(derives) : warnings };
  },

  preview(given, declaration, options) {
    const model = prepare(given, options);
    return textOf(declarationWriter(model, options)(declarationNamed(model, declaration)));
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

function prepare(model: Model, { typesOnly }: TargetOptions): Model {
  const uncoded = (type: Type): Type => {
    const own = customOf(type, 'rust');
    if (type.kind !== 'custom' || !own) return type;
    // An import that the type does not mention may be for the decoder or the encoder, and would be unused.
    const words: string[] = own.type.match(/\w+/g) ?? [];
    const isForType = (line: string): boolean =>
      /[*{]/.test(line) || words.includes(/(\w+);?\s*$/.exec(line)?.[1] ?? '');
    return { ...type, types: { rust: { type: own.type, imports: own.imports?.filter(isForType) } } };
  };
  const declarations = typesOnly ? model.declarations.map((each) => mapMemberTypes(each, uncoded)) : model.declarations;
  return withoutPhantoms(wrapCustomTypes({ ...model, declarations }, 'rust'));
}

/** A derive of another crate asks the same of each field's type, so the helper types need it too. */
function withDerives(helpers: Helpers, types: Helpers, derives: string[]): Helpers {
  if (derives.length === 0) return helpers;
  const derived = (helper: Snippet): Snippet => ({
    ...helper,
    text: helper.text.replace(
      /^(?:#\[rustfmt::skip\]\n)?(#\[derive\(.*)\)\]$/m,
      (_, start) => `#[rustfmt::skip]\n${start}, ${derives.join(', ')})]`,
    ),
  });
  return new Map([...helpers].map(([name, helper]) => [name, types.has(name) ? derived(helper) : helper]));
}

function serdeWarnings(derives: string[]): string[] {
  const named = derives.filter((name) => /^(serde::)?(Serialize|Deserialize)$/.test(name));
  return named.map((name) => `${name} is not derived: without serde's attributes it would have the wrong JSON.`);
}

function typesHeader(body: string, needs: Set<string>): string {
  return withDependencies([
    ...(body.includes('chrono::') ? [chrono] : []),
    ...(needs.has('Value') || body.includes('serde_json::') ? ['serde_json = "1"'] : []),
  ]);
}

function withDependencies(dependencies: string[]): string {
  const lines = ['```toml', '[dependencies]', ...dependencies, '```'].map((line) => `//! ${line}`);
  return dependencies.length > 0 ? [firstLine, '//!', ...lines].join('\n') : firstLine;
}

function header(model: Model): string {
  // Without `float_roundtrip`, serde_json can misread a float's last digit.
  const features = [...(hasBigIntegers(model) ? ['"arbitrary_precision"'] : []), '"float_roundtrip"'];
  return withDependencies([
    ...(model.declarations.flatMap(typesIn).some(({ kind }) => kind === 'timestamp') ? [chrono] : []),
    'serde = { version = "1", features = ["derive"] }',
    `serde_json = { version = "1", features = [${features.join(', ')}] }`,
  ]);
}

// Haskell as the evaluator runs it: its operators, and which library function a name is.

import type { Position } from '../../../problem/source-text.js';
import { definitionsIn } from '../../algebraic/code/blocks.js';
import { noDecisions, success } from '../../algebraic/code/decoding.js';
import { defined, type Environment, type Program, topOf } from '../../algebraic/code/evaluate.js';
import type { Dialect } from '../../algebraic/code/expression.js';
import { argsOf, call, curried, is, needs, Stuck, someText, text, type Value } from '../../algebraic/code/values.js';
import { type Entry, foreignOriginsOf, splitName } from '../../algebraic/scope.js';
import type { ModuleSyntax } from '../../algebraic/syntax.js';
import { headOfInstance } from '../instance-heads.js';
import type { HaskellModule } from '../parse.js';
import { aesonOf, casingAt, conveniences } from './aeson.js';
import { preludeOf } from './prelude.js';

/** One call of `deriveJSON` or the like. */
export type Derivation = { classes: string[]; options: Value; type: string };

export type HaskellProgram = Program & {
  /** What the splice that is being run has derived. */
  derived: Derivation[];
  /** The type whose instance is being run. */
  subject?: Entry;
};

/** Where the text of `--aeson` is taken to stand. */
export const flagModule: ModuleSyntax = {
  name: '--aeson',
  exports: [],
  reexports: [],
  imports: [],
  declarations: [],
  items: [],
};

const operators = [
  'right $ $!',
  'left >>= >> & <&>',
  'right =<< >=> <=< >>> <<<',
  'right ||',
  'left <|>',
  'right &&',
  'left == /= < > <= >= elem <$> <*> *>',
  'right ++ :',
  'right <>',
  'left + -',
  'right .= .?=',
  'right .',
];

const splices = new Map([
  ['deriveJSON', ['ToJSON', 'FromJSON']],
  ['deriveToJSON', ['ToJSON']],
  ['deriveFromJSON', ['FromJSON']],
  ['deriveJSONAndTypeScript', ['ToJSON', 'FromJSON']],
  ['deriveTypeScript', ['TypeScript']],
]);

const libraryModule =
  /^(?:Data|Control|GHC|Language|Numeric|Foreign|System|Network)\.|Prelude|^(?:Protolude|Relude|RIO|Universum)\b/;

/** Whether a name may be a library's: it is not, if it can only come from modules of the user's that are not inputs. */
export function mayBeFromLibrary(name: string, module: ModuleSyntax, modules: ModuleSyntax[]): boolean {
  const { qualifier, base } = splitName(name);
  const isListed = module.imports.some(({ exposes }) => exposes !== 'all' && exposes.includes(base));
  const isImported = module.imports.some((each) => qualifier === (each.alias ?? each.module));
  const origins = foreignOriginsOf(name, module, modules).filter(
    (origin) => origin !== qualifier || !module.imports.some(({ alias }) => alias === origin),
  );
  return (
    !(qualifier ? isImported : isListed) || origins.length === 0 || origins.some((origin) => libraryModule.test(origin))
  );
}

export function haskellProgram(modules: HaskellModule[]): HaskellProgram {
  const dialectOf = (module: ModuleSyntax): Dialect => {
    const dotIsField = modules.some((each) => each === module && each.extensions.includes('OverloadedRecordDot'));
    return { name: 'haskell', operators, dotIsField };
  };
  const library = (name: string, { module }: Environment, at: Position): Value | undefined => {
    const { base } = splitName(name);
    if (methods.has(base) && !known.has(base)) return (value) => callMethod(base, value);
    if (!mayBeFromLibrary(name, module, modules)) return undefined;
    const hasCasing = () =>
      foreignOriginsOf(name, module, modules).some((origin) => origin.startsWith('Data.Aeson.Casing'));
    const extras =
      module === flagModule ? [...conveniences, ...casingAt(at)] : !known.has(base) && hasCasing() ? casingAt(at) : [];
    return known.get(base) ?? new Map(extras).get(base);
  };
  const program: HaskellProgram = {
    modules,
    dialectOf,
    library,
    decisions: noDecisions,
    calls: { depth: 0, count: 0 },
    derived: [],
  };

  const typeNamed = (name: Value | undefined): string =>
    text(argsOf(name, 'Name')?.[0] ?? needs("a type's name", name));
  const instances = modules.flatMap((module) =>
    module.items.flatMap((item) => {
      const head = headOfInstance(item);
      return head ? [{ ...head, module }] : [];
    }),
  );
  const instanceOf = (className: string, type: string) =>
    instances.filter((each) => each.class === className && splitName(each.type).base === splitName(type).base);
  /** The type whose instance is being run, if this is a value of it. */
  const subjectOf = (value: Value): string | undefined => {
    const { name, body } = program.subject?.syntax ?? {};
    const isOwn =
      is(value, 'data') && body?.kind === 'data' && body.constructors.some((each) => each.name === value.name);
    return isOwn ? name : undefined;
  };
  const methods = new Set(instances.flatMap((each) => [...definitionsIn(each.methods).keys()]));
  const callMethod = (method: string, value: Value): Value => {
    const type =
      (is(value, 'data') ? value.owner?.name : undefined) ?? subjectOf(value) ?? needs('a known constructor', value);
    const [only, ...others] = instances.filter((each) => each.type === type && definitionsIn(each.methods).has(method));
    if (!only || others.length > 0) throw new Stuck(`The files given do not have one ${method} for ${type}.`);
    return call(defined(definitionsIn(only.methods).get(method) ?? [], topOf(program, only.module)), value);
  };
  const derive =
    (classes: string[]) =>
    (options: Value, name: Value): Value => {
      program.derived.push({ classes, options, type: typeNamed(name) });
      return success([]);
    };
  const getJSONOptions = (proxy: Value): Value => {
    const type = typeNamed(argsOf(proxy, 'Proxy')?.[0]);
    const [only, ...others] = instanceOf('HasJSONOptions', type);
    const equations = only && others.length === 0 && definitionsIn(only.methods).get('getJSONOptions');
    if (!only || !equations) throw new Stuck(`The files given do not have one instance of HasJSONOptions for ${type}.`);
    return call(defined(equations, topOf(program, only.module)), proxy);
  };
  // What a derived instance gives for a constructor alone.
  const show = (value: Value): Value => {
    const type = is(value, 'data') && value.args.length === 0 ? subjectOf(value) : undefined;
    const isDerived = type !== undefined && instanceOf('Show', type).every((each) => each.isDerived);
    return isDerived && is(value, 'data') ? value.name : callMethod('show', value);
  };
  const known = new Map<string, Value>([
    ...preludeOf(program),
    ...aesonOf(program, (value) => callMethod('toJSON', value)),
    ...[...splices].flatMap(([name, classes]): [string, Value][] => [
      [name, curried(derive(classes))],
      // aeson-typescript's take one more argument, of options that do not change the JSON.
      [`${name}'`, curried(derive(classes), 3)],
    ]),
    ['getJSONOptions', getJSONOptions],
    ['show', (value) => someText(() => show(value))],
    ['datatypeName', () => program.subject?.syntax.name ?? needs('a type')],
  ]);
  return program;
}

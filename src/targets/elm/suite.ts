import type { Declaration, Model, Type } from '../../model/model.js';
import { declarationNamed, resolveAliases } from '../../model/resolve.js';
import { referencesOf, typesIn } from '../../model/walk.js';
import { listInWords } from '../shared/text.js';
import { codecOf, decoderOf, encoderOf } from './converters.js';
import { type ElmFile, fileOf, supportImport, withHelpers } from './files.js';
import { type FuzzScope, fuzzerBody, heightsOf, startingDepth } from './fuzzers.js';
import { helpersUsedBy, readHelpers } from './helpers/helpers.js';
import { testHelpers } from './helpers/testing.js';
import type { Layout } from './layout.js';
import { freeModuleName } from './modules.js';
import { parameterOf, typeVariable } from './scope.js';
import { applied, atom, type Code, call, column, definition, namesIn, string } from './syntax.js';
import { isAnonymous, ownType } from './types.js';

/** An elm-test module with a fuzzer and a round-trip test for each type. */
export function testSuite(layout: Layout): { files: ElmFile[]; warnings: string[] } {
  const { model, modules, names } = layout;
  const module = freeModuleName(`${modules[0]?.name}Test`, [...layout.qualifiers.keys()]);
  const heights = heightsOf(model);
  const helpers = readHelpers([testHelpers]);
  const common = { ...layout, helpers: new Map([...helpers, ['suite', '']]), module, heights, delayed: true };
  const scopes = model.declarations
    .filter(({ name }) => heights.has(name))
    .map(
      (declaration): FuzzScope => ({ ...common, declaration, ...(layout.options.style === 'codec' && { codecOf }) }),
    );

  const skipped = model.declarations.filter(({ name }) => !heights.has(name)).map(({ name }) => names.type(name));
  const reason = 'each value holds a custom type or never ends, so none can be made up';
  const warnings = skipped.length === 0 ? [] : [`There is no Elm test for ${listInWords(skipped)}: ${reason}.`];
  const named = scopes.filter((scope) => !isAnonymous(scope.declaration, scope));
  if (named.length === 0) return { files: [], warnings };

  const loose = looseDeclarations(model);
  const tests = column(named.map((scope) => roundTripTest(scope, loose.has(scope.declaration.name))));
  const suite = definition('suite', [atom('Test')], [], call('Test.describe', string(modules[0]?.name ?? ''), tests));
  const code = [suite, ...scopes.map(fuzzerDefinition)].join('\n\n\n');
  const full = withHelpers(code, helpersUsedBy(code, helpers));

  const types = new Map([...layout.helpers].filter(([name]) => /^[A-Z]/.test(name)));
  const exposed = [['suite'], ...named.map(({ declaration }) => [names.function(declaration.name, 'fuzzer')])];
  return { files: [fileOf(module, exposed, full, layout, [supportImport(layout, types)])], warnings };
}

function roundTripTest(scope: FuzzScope, isLoose: boolean): Code {
  const { name, parameters = [] } = scope.declaration;
  const type: Type = { kind: 'ref', name, args: parameters.map(() => ({ kind: 'int', range: 'safe' })) };
  const depth = scope.recursion.isRecursive(name) ? [startingDepth] : [];
  const fuzzer = call(scope.names.function(name, 'fuzzer'), ...depth, ...parameters.map(() => atom('Fuzz.int')));
  const expectation = call(isLoose ? 'keepsItsJson' : 'comesBackEqual', encoderOf(type, scope), decoderOf(type, scope));
  return call('Test.fuzz', fuzzer, string(`${scope.names.type(name)} survives a round trip`), expectation);
}

function fuzzerDefinition(scope: FuzzScope): string {
  const { name, parameters = [] } = scope.declaration;
  const body = fuzzerBody(scope);
  const mentioned = namesIn(body.text);
  const depth = scope.recursion.isRecursive(name) ? ['depth'] : [];
  const types = [...parameters.map((each) => atom(typeVariable(scope, each))), ownType(scope)];
  return definition(
    scope.names.function(name, 'fuzzer'),
    [...depth.map(() => atom('Int')), ...types.map((type) => applied('Fuzzer', [type]))],
    [...depth, ...parameters.map((each) => parameterOf(scope, each, 'fuzzer'))].map((each) =>
      mentioned.has(each) ? each : '_',
    ),
    body,
  );
}

/** Those whose values `==` cannot be trusted to compare after a round trip, with all that hold them. */
function looseDeclarations(model: Model): Set<string> {
  const takesNull = (type: Type): boolean => {
    const resolved = resolveAliases(model, type);
    if (resolved.kind !== 'ref') return resolved.kind === 'null' || resolved.kind === 'nullable';
    const target = declarationNamed(model, resolved.name);
    return target.kind === 'enum' && target.cases.some(({ value }) => value === null);
  };
  const isLooseType = (type: Type): boolean =>
    type.kind === 'any' ||
    (type.kind === 'nullable' && takesNull(type.type)) ||
    (type.kind === 'ref' && (type.args ?? []).some(takesNull));
  const isLoose = (declaration: Declaration): boolean =>
    (declaration.kind === 'union' && declaration.tagging.kind === 'untagged' && declaration.variants.length > 1) ||
    (declaration.kind === 'record' &&
      declaration.fields.some((field) => field.nullIsAbsent && takesNull(field.type))) ||
    typesIn(declaration).some(isLooseType);

  const holders = new Map(model.declarations.map(({ name }) => [name, [] as string[]]));
  for (const each of model.declarations) for (const name of referencesOf(each)) holders.get(name)?.push(each.name);
  const loose = new Set(model.declarations.filter(isLoose).map(({ name }) => name));
  for (const name of loose) for (const holder of holders.get(name) ?? []) loose.add(holder);
  return loose;
}

import type { Declaration, Model, Type } from '../../../model/model.js';
import { declarationNamed, resolveAliases } from '../../../model/resolve.js';
import { findLacking } from '../../shared/capabilities.js';
import { type Code, use } from '../../shared/code.js';
import { type Helpers, neededHelpers } from '../../shared/helpers.js';
import { print } from '../../shared/printer.js';
import { listInWords } from '../../shared/text.js';
import type { Context } from '../context.js';
import { codecOf, decoderOf, encoderOf } from '../declarations/coder-expressions.js';
import { isAnonymous, ownType } from '../declarations/types.js';
import { type ElmFile, fileOf, helperImport, withHelpers } from '../files/files.js';
import { isHelperType } from '../helpers/helpers.js';
import { testHelpers } from '../helpers/testing.js';
import { freeModuleName } from '../naming/modules.js';
import { parameterOf, typeVariable } from '../scope.js';
import { applied, call, column, definition, string, topLevel } from '../syntax.js';
import { type FuzzScope, fuzzerBody, heightsOf, startingDepth } from './fuzzers.js';

/** An elm-test module with a fuzzer and a round-trip test for each type. */
export function testSuite(context: Context): { files: ElmFile[]; warnings: string[] } {
  const { model, modules, names } = context;
  const module = freeModuleName(`${modules[0]?.name}Test`, [...context.qualifiers.keys()]);
  const heights = heightsOf(model);
  const helpers: Helpers = new Map(Object.entries(testHelpers));
  // Variables avoid the names of helpers, and must avoid `suite` too.
  const common = {
    ...context,
    helpers: new Map([...helpers, ['suite', use('suite')]]),
    module,
    heights,
    delayed: true,
  };
  const scopes = model.declarations
    .filter(({ name }) => heights.has(name))
    .map(
      (declaration): FuzzScope => ({ ...common, declaration, ...(context.options.style === 'codec' && { codecOf }) }),
    );

  const skipped = model.declarations.filter(({ name }) => !heights.has(name)).map(({ name }) => names.type(name));
  const reason = 'each value holds a custom type or never ends, so none can be made up';
  const warnings = skipped.length === 0 ? [] : [`There is no Elm test for ${listInWords(skipped)}: ${reason}.`];
  const named = scopes.filter((scope) => !isAnonymous(scope.declaration, scope));
  if (named.length === 0) return { files: [], warnings };

  const loose = looseDeclarations(model);
  const tests = column(named.map((scope) => roundTripTest(scope, loose.has(scope.declaration.name))));
  const suite = definition('suite', [use('Test')], [], call('Test.describe', string(modules[0]?.name ?? ''), tests));
  const body = print(topLevel([suite, ...scopes.map(fuzzerDefinition)]));
  const full = withHelpers(body, neededHelpers(helpers, body.needs));

  const types = [...context.helpers.keys()].filter(isHelperType);
  const exposed = [['suite'], ...named.map(({ declaration }) => [names.function(declaration.name, 'fuzzer')])];
  return { files: [fileOf(module, exposed, full, context, [helperImport(context, types)])], warnings };
}

function roundTripTest(scope: FuzzScope, isLoose: boolean): Code {
  const { name, parameters = [] } = scope.declaration;
  const type: Type = { kind: 'ref', name, args: parameters.map(() => ({ kind: 'int', range: 'safe' })) };
  const depth = scope.recursion.isRecursive(name) ? [startingDepth] : [];
  const fuzzer = call(scope.names.function(name, 'fuzzer'), ...depth, ...parameters.map(() => use('Fuzz.int')));
  const expectation = call(isLoose ? 'keepsItsJson' : 'comesBackEqual', encoderOf(type, scope), decoderOf(type, scope));
  return call('Test.fuzz', fuzzer, string(`${scope.names.type(name)} survives a round trip`), expectation);
}

function fuzzerDefinition(scope: FuzzScope): Code {
  const { name, parameters = [] } = scope.declaration;
  const body = fuzzerBody(scope);
  const mentioned = print(body).needs;
  const depth = scope.recursion.isRecursive(name) ? ['depth'] : [];
  const types = [...parameters.map((each) => typeVariable(scope, each)), ownType(scope)];
  return definition(
    scope.names.function(name, 'fuzzer'),
    [...depth.map(() => 'Int'), ...types.map((type) => applied('Fuzzer', [type]))],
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
    (declaration.kind === 'record' && declaration.fields.some((field) => field.nullIsAbsent && takesNull(field.type)));
  return findLacking(model, { type: isLooseType, declaration: isLoose });
}

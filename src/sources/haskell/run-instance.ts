// What one instance does, found by running it.
import { groupBy } from '../../model/collections.js';
import { takeName } from '../../model/free-names.js';
import { definitionsIn } from '../algebraic/code/blocks.js';
import { type Decisions, explore, input } from '../algebraic/code/decoding.js';
import { deciding, defined, topOf } from '../algebraic/code/evaluate.js';
import { argsOf, attempt, call, type Data, is, orProblem, Stuck, type Value } from '../algebraic/code/values.js';
import { type Entry, lookUp, type Scope, type Scoped } from '../algebraic/scope.js';
import type { ConstructorSyntax, TypeSyntax } from '../algebraic/syntax.js';
import {
  outlineOf,
  reasonOf,
  type Template,
  templateOfJson,
  templatesOfDecoder,
  unknownValue,
} from '../algebraic/template.js';
import { TokenStream } from '../algebraic/token-stream.js';
import { constructorsOf } from '../algebraic/translate.js';
import { orUnreadable } from '../algebraic/unsupported.js';
import { optionsOfVia, typeAsValue } from './deriving-aeson.js';
import { defaultOptions } from './functions/aeson.js';
import type { HaskellProgram } from './functions/program.js';
import type { Instance } from './instances.js';
import { parseType } from './types.js';

/** `twin` is what `toEncoding` does, if that was read as well as `toJSON`. */
export type Behavior = { twin?: Behavior } & (
  | { kind: 'generic'; options: Value }
  | { kind: 'inherited' }
  | { kind: 'templates'; templates: Template[]; constructors?: ConstructorSyntax[] }
  | { kind: 'like'; like: Scoped }
  /** `mayBeGeneric`: it is made by something that is not an input, which may well only set aeson's options. */
  | { kind: 'unread'; reason: string; mayBeGeneric: boolean }
);

export type Context = { program: HaskellProgram; instancesOf: (entry: Entry, classes: string[]) => Instance[] };

const unread = (reason: string, mayBeGeneric = true): Behavior => ({ kind: 'unread', reason, mayBeGeneric });

export function behaviorOf(instance: Instance, entry: Entry, scope: Scope, context: Context): Behavior {
  switch (instance.kind) {
    case 'generic':
    case 'inherited':
      return instance;
    case 'undecided':
      return unread(
        'Whether a newtype derives the instance of its contents depends on extensions that the module does not list.',
      );
    case 'unknown':
      return unread(`The splice ${instance.at.text} may give it an instance, and cannot be run here.`);
    case 'via':
      return viaBehavior(instance, entry, { ...scope, module: instance.module }, context);
    case 'methods':
      return methodBehavior(instance, entry, scope, context.program);
  }
}

/** With `wrapper`, the methods are those of a newtype that the type derives via. */
function methodBehavior(
  instance: Instance & { kind: 'methods' },
  entry: Entry,
  scope: Scope,
  program: HaskellProgram,
  wrapper?: Data,
): Behavior {
  const methods = definitionsIn(instance.methods);
  // `toEncoding` has to agree with `toJSON`, so either one will do.
  const names = (instance.class === 'ToJSON' ? ['toJSON', 'toEncoding'] : ['parseJSON']).filter((name) =>
    methods.has(name),
  );
  program.subject = entry;
  const behaviors = names.map((name): Behavior => {
    const equations = methods.get(name) ?? [];
    const run: Run = (argument) => (decisions) =>
      deciding(program, decisions, () => call(defined(equations, topOf(program, instance.module)), argument));
    const result = orProblem(instance.at, () =>
      name === 'parseJSON'
        ? decoderBehavior(run, entry, wrapper)
        : encoderBehavior(run, entry, { ...scope, module: entry.module }, wrapper),
    );
    if ('kind' in result) return result;
    const takesNoArgument = equations[0]?.[1]?.text === '=';
    return unread(
      `Its ${instance.class} instance is not read. ${reasonOf(result)}`,
      takesNoArgument && result.title === 'Unresolved reference',
    );
  });
  // With neither, the class's defaults are the generic ones.
  const isDefault = !instance.methods.flat().some(({ text }) => /^(?:toJSON|toEncoding|parseJSON)$/.test(text));
  const fallback: Behavior = isDefault
    ? { kind: 'generic', options: defaultOptions }
    : unread(`Its ${instance.class} instance is not read.`, false);
  const [read, twin] = behaviors.filter(({ kind }) => kind !== 'unread');
  return read ? { ...read, twin } : (behaviors[0] ?? fallback);
}

/** Applies a method to an argument. */
type Run = (argument: Value) => (decisions: Decisions) => Value;

function encoderBehavior(run: Run, entry: Entry, scope: Scope, wrapper?: Data): Behavior {
  const outcomes = constructorsOf(entry).flatMap((syntax) => {
    const subject = unknownValue(syntax, 'merged', scope);
    return explore(run(wrapper ? call(wrapper, subject) : subject)).map((outcome) => ({ ...outcome, syntax, subject }));
  });
  if (outcomes.length === 0) throw new Stuck('The type has no constructors to run it on.');
  const [options] = argsOf(outcomes[0]?.result, 'Generic') ?? [];
  // Options that the method sets in place are made anew for each constructor, from the same code.
  const placeOf = (value?: Value) =>
    is(value, 'data') ? [...(value.fields?.values() ?? [])].map(({ at }) => at.offset).join() : '';
  const isGeneric = outcomes.every(({ result, subject }) => {
    const [own, argument] = argsOf(result, 'Generic') ?? [];
    return argument === subject && placeOf(own) === placeOf(options);
  });
  if (options !== undefined && isGeneric) return { kind: 'generic', options };

  const all = outcomes.map(({ result, syntax, assumptions }) => ({
    syntax,
    assumptions,
    template: templateOfJson(result),
  }));
  const distinct = [...groupBy(all, ({ syntax, template }) => syntax.name + outlineOf(template)).values()].flatMap(
    (same) => same.slice(0, 1),
  );
  const templates = distinct.map(({ template }) => template);
  if (distinct.length === constructorsOf(entry).length) return { kind: 'templates', templates };
  if (all.some(({ assumptions }) => assumptions.some(({ path }) => path.includes('*')))) {
    throw new Stuck('The items of a list are written in several ways.');
  }
  // A constructor that is written in several ways is a variant for each, named after the constructor inside it.
  const taken = new Set<string>();
  const constructors = distinct.map(({ syntax, assumptions }) => ({
    ...syntax,
    name: takeName([String(assumptions.at(-1)?.is ?? syntax.name)], taken),
  }));
  return { kind: 'templates', templates, constructors };
}

function decoderBehavior(run: Run, entry: Entry, wrapper?: Data): Behavior {
  const [options, subject, ...changes] = argsOf(explore(run(input))[0]?.result, 'Generic') ?? [];
  const onlyWraps = changes.every((change) => wrapper && argsOf(change, wrapper.name));
  if (options !== undefined && subject === input && onlyWraps) return { kind: 'generic', options };
  return { kind: 'templates', templates: templatesOfDecoder(constructorsOf(entry), 'merged', run(input)) };
}

function viaBehavior(
  instance: Extract<Instance, { kind: 'via' }>,
  entry: Entry,
  scope: Scope,
  context: Context,
): Behavior {
  const via = typeAsValue(instance.via, instance.at, instance.module, context.program);
  const name = is(via, 'data') ? via.name : instance.via.find(({ kind }) => kind === 'upper')?.text;
  const isOfItself = is(via, 'data') && via.args.some((each) => argsOf(each, entry.syntax.name));
  const declared = name === undefined ? undefined : scope.entries.filter(({ syntax }) => syntax.name === name);
  const own = (name !== undefined && lookUp(name, scope)) || (declared?.length === 1 ? declared[0] : undefined);
  if (is(via, 'data') && isOfItself) {
    const [wrapping] = own ? context.instancesOf(own, [instance.class]) : [];
    const [only] = own ? constructorsOf(own) : [];
    if (wrapping?.kind === 'methods' && only) {
      return methodBehavior(wrapping, entry, scope, context.program, { ...unknownValue(only, 'merged'), args: [] });
    }
    const options = own ? false : attempt(instance.at, () => optionsOfVia(via, instance.at) ?? false);
    if (options !== false) return { kind: 'generic', options };
  } else {
    const type = orUnreadable<TypeSyntax>(() => parseType(new TokenStream(instance.via)));
    const isPlain = !instance.via.some(({ text }) => text === entry.syntax.name);
    if (type.kind !== 'unreadable' && isPlain) return { kind: 'like', like: { type, scope } };
  }
  return unread(`It derives ${instance.class} via ${name}, whose instance is not in the files given.`);
}

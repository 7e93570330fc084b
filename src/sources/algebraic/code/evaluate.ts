// Runs the user's Elm or Haskell, as far as it is made of pure functions that are known. It touches nothing outside.
import { entry } from '../../../model/collections.js';
import { failAt, type Position } from '../../../problem/source-text.js';
import { homeOf, modulesNamed, splitName } from '../scope.js';
import { fieldsOf, type ModuleSyntax } from '../syntax.js';
import type { Token } from '../tokens.js';
import { definitionsIn, indexOutside, spansCondition } from './blocks.js';
import { type Decisions, noDecisions } from './decoding.js';
import { type Clause, type Dialect, type Expression, parseEquation, parseExpression } from './expression.js';
import { opened } from './open-unknown.js';
import { type Locals, match } from './patterns.js';
import {
  attempt,
  call,
  char,
  curried,
  type Data,
  data,
  fieldOf,
  is,
  list,
  needs,
  onMaybe,
  Stuck,
  someText,
  truth,
  type Value,
} from './values.js';

export type Program = {
  modules: ModuleSyntax[];
  dialectOf: (module: ModuleSyntax) => Dialect;
  /** The value of a name that no input defines, if it is known. */
  library: (name: string, environment: Environment, at: Position) => Value | undefined;
  /** What stands in for one of the user's own definitions, if anything does. */
  standIn?: (name: string, home: ModuleSyntax) => Value | undefined;
  decisions: Decisions;
  /** How deep the calls are, and how many there have been since the outermost. */
  calls: { depth: number; count: number };
};

export type Environment = { program: Program; module: ModuleSyntax; locals: Locals };

const deepestCall = 150;
const mostCalls = 20_000;

export function topOf(program: Program, module: ModuleSyntax): Environment {
  return { program, module, locals: new Map() };
}

/** Does some work under these decisions. */
export function deciding(program: Program, decisions: Decisions, work: () => Value): Value {
  const outer = program.decisions;
  program.decisions = decisions;
  try {
    return work();
  } finally {
    program.decisions = outer;
  }
}

/** The value of some code. It is a `Failed` if the code cannot be parsed or run. */
export function evaluateTokens(tokens: Token[], at: Position, environment: Environment): Value {
  const dialect = environment.program.dialectOf(environment.module);
  return attempt(at, () => evaluate(parseExpression(tokens, dialect), environment));
}

function evaluate(expression: Expression, environment: Environment): Value {
  return attempt(expression.at, () => {
    const inner = (each: Expression): Value => evaluate(each, environment);
    switch (expression.kind) {
      case 'literal':
        return expression.isChar ? char(String(expression.value)) : expression.value;
      case 'name':
        return valueNamed(expression.name, expression.at, environment);
      case 'type':
        return data('Name', expression.name);
      case 'list':
        return list(expression.items.map(inner));
      case 'accessor':
        return (record) => fieldOf(opened(record, noDecisions), expression.label);
      case 'apply':
        return call(inner(expression.callee), ...expression.args.map(inner));
      case 'function':
        return functionOf(expression.clauses, environment);
      case 'let':
        return evaluate(expression.body, withBindings(expression.items, environment));
      case 'record':
        return updated(expression, expression.record ? inner(expression.record) : data(''), environment);
    }
  });
}

function updated(update: Extract<Expression, { kind: 'record' }>, base: Value, environment: Environment): Data {
  const record: Data = is(base, 'failed') ? { ...data(''), base } : is(base, 'data') ? base : needs('a record', base);
  const fields = new Map(record.fields);
  for (const label of update.wildcard ? (record.labels ?? []) : []) {
    const value = environment.locals.get(label);
    if (value) fields.set(label, { at: update.at, value });
  }
  for (const { name, at, tokens } of update.fields) {
    fields.set(splitName(name).base, { at, value: once(() => evaluateTokens(tokens, at, environment)) });
  }
  return { ...record, fields };
}

function once(work: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= work();
    return value;
  };
}

function counted({ calls }: Program, work: () => Value): Value {
  calls.count = calls.depth === 0 ? 0 : calls.count + 1;
  if (calls.depth >= deepestCall || calls.count >= mostCalls) throw new Stuck('This does not come to an end.');
  calls.depth++;
  try {
    return work();
  } finally {
    calls.depth--;
  }
}

function matches(pattern: Expression, value: Value, environment: Environment): boolean {
  const { program, module, locals } = environment;
  const constant = (name: Expression): Value => evaluate(name, environment);
  return match(pattern, value, locals, { dialect: program.dialectOf(module), decisions: program.decisions, constant });
}

function isMaybePattern(pattern: Expression | undefined): boolean {
  const head = pattern?.kind === 'apply' ? pattern.callee : pattern;
  return head?.kind === 'name' && ['Just', 'Nothing'].includes(splitName(head.name).base);
}

function functionOf(clauses: Clause[], outer: Environment): Value {
  const run = (...args: Value[]): Value => {
    for (const [at, arg] of args.entries()) {
      const isOpen = is(arg, 'unknown') || is(arg, 'split');
      if (!isOpen || !clauses.some(({ patterns }) => isMaybePattern(patterns[at]))) continue;
      const given = (value: Value): Value => counted(outer.program, () => run(...args.with(at, value)));
      return onMaybe(
        arg,
        () => given(data('Nothing')),
        (inner) => given(data('Just', inner)),
      );
    }
    for (const { patterns, bodies, where } of clauses) {
      const bound = { ...outer, locals: new Map(outer.locals) };
      if (!patterns.every((pattern, at) => matches(pattern, args[at] ?? [], bound))) continue;
      const environment = withBindings(where, bound);
      const chosen = bodies.find(({ guards }) =>
        guards.every(({ pattern, test }) => {
          const value = evaluate(test, environment);
          return pattern ? matches(pattern, value, environment) : truth(value);
        }),
      );
      if (chosen) return evaluate(chosen.body, environment);
    }
    throw new Stuck('No pattern matches.');
  };
  return curried((...args) => counted(outer.program, () => run(...args)), clauses[0]?.patterns.length ?? 0);
}

const parsed = new WeakMap<Token[], Clause>();

function clauseOf(tokens: Token[], dialect: Dialect): Clause {
  const clause = parsed.get(tokens) ?? parseEquation(tokens, dialect);
  parsed.set(tokens, clause);
  return clause;
}

/** The value that some equations define. */
export function defined(equations: Token[][], environment: Environment): Value {
  const at = equations[0]?.[0];
  if (!at) throw new Stuck('This has no definition.');
  return attempt(at, () => {
    if (spansCondition(equations.flat())) throw new Stuck(`${at.text} depends on a preprocessor condition.`);
    const dialect = environment.program.dialectOf(environment.module);
    return functionOf(
      equations.map((tokens) => clauseOf(tokens, dialect)),
      environment,
    );
  });
}

function withBindings(items: Token[][], outer: Environment): Environment {
  if (items.length === 0) return outer;
  const environment = { ...outer, locals: new Map(outer.locals) };
  for (const [name, equations] of definitionsIn(items)) {
    if (name !== undefined)
      environment.locals.set(
        name,
        once(() => defined(equations, environment)),
      );
    else for (const item of equations) bindPattern(item, environment);
  }
  return environment;
}

/** `(a, b) = …`. An item with no `=` is a signature. */
function bindPattern(item: Token[], environment: Environment): void {
  const head = item.slice(0, Math.max(indexOutside(item, '='), 0));
  for (const { text } of head.filter(({ kind }) => kind === 'lower')) {
    const work = (): Value => {
      const clause = parseEquation(item, environment.program.dialectOf(environment.module), true);
      const bound = { ...environment, locals: new Map() };
      const value = functionOf([{ ...clause, patterns: [] }], environment);
      return (
        (clause.patterns.every((each) => matches(each, value, bound)) && bound.locals.get(text)?.()) ?? needs('a match')
      );
    };
    environment.locals.set(text, once(work));
  }
}

/** The labels of a constructor, or in Elm of a record alias, if this module declares it. */
function constructorIn(module: ModuleSyntax, name: string, dialect: Dialect): Data | undefined {
  for (const { name: type, body, parameters } of module.declarations) {
    const own = body.kind === 'data' ? body.constructors.find((each) => each.name === name) : undefined;
    const fields = own && dialect.name === 'haskell' ? fieldsOf(own) : undefined;
    const isOnly = body.kind === 'data' && body.constructors.length === 1 && parameters.length === 0;
    const wraps = dialect.name === 'haskell' && isOnly && (fields ?? own?.args)?.length === 1;
    if (own) return { ...data(name), labels: fields?.map((each) => each.name), owner: { name: type, wraps } };
    if (type === name && body.kind === 'alias' && body.type.kind === 'record') {
      return { ...data(''), labels: body.type.fields.map((each) => each.name) };
    }
  }
  return undefined;
}

function hasField(module: ModuleSyntax, label: string): boolean {
  return module.declarations.some(
    ({ body }) =>
      body.kind === 'data' && body.constructors.some((each) => fieldsOf(each)?.some(({ name }) => name === label)),
  );
}

/** Whether its signature says that it makes a string of one argument. */
function givesText(name: string, home: ModuleSyntax): boolean {
  const signature =
    definitionsIn(home.items)
      .get(undefined)
      ?.find(([first, sign]) => first?.text === name && sign?.text === '::') ?? [];
  const result = signature.slice(indexOutside(signature, '->') + 1);
  return result.length === 1 && ['Text', 'String', 'FilePath'].includes(splitName(result[0]?.text ?? '').base);
}

const definers = new WeakMap<ModuleSyntax, Map<string, { home?: ModuleSyntax }>>();

function definerOf(qualified: string, module: ModuleSyntax, { modules }: Program): ModuleSyntax | undefined {
  const known = definers.get(module) ?? new Map();
  definers.set(module, known);
  const defines = (each: ModuleSyntax): boolean => definitionsIn(each.items).has(splitName(qualified).base);
  return entry(known, qualified, () => ({ home: homeOf(qualified, module, modules, defines) })).home;
}

function valueNamed(qualified: string, at: Position, environment: Environment): Value {
  const { program, module, locals } = environment;
  const local = locals.get(qualified);
  if (local) return local();
  const dialect = program.dialectOf(module);
  const { base } = splitName(qualified);
  const home = definerOf(qualified, module, program);
  const equations = home && definitionsIn(home.items).get(base);
  if (home && equations) {
    const value = program.standIn?.(base, home) ?? defined(equations, topOf(program, home));
    return dialect.name === 'haskell' && givesText(base, home)
      ? (argument) => someText(() => call(value, argument))
      : value;
  }
  if (base === 'True' || base === 'False') return base === 'True';

  // An import of `Pet (..)` does not list what it brings in.
  const imported = () => module.imports.flatMap((line) => modulesNamed(line.module, program.modules));
  if (/^[\p{Lu},]/u.test(base)) {
    const declarer = homeOf(qualified, module, program.modules, (each) => !!constructorIn(each, base, dialect));
    const near = [...(declarer ? [declarer] : []), ...(base === qualified ? [module, ...imported()] : [])];
    const own = near.flatMap((each) => constructorIn(each, base, dialect) ?? [])[0];
    return own ?? program.library(qualified, environment, at) ?? data(base);
  }
  const accessor: Value = (record) => fieldOf(opened(record, noDecisions), base);
  const isField = (some: ModuleSyntax[]): boolean =>
    dialect.name === 'haskell' && some.some((each) => hasField(each, base));
  const known = isField([module]) && base === qualified ? accessor : program.library(qualified, environment, at);
  if (known !== undefined) return known;
  if (isField(imported())) return accessor;
  const message = `${qualified} is not defined in the files given, nor is it a library function that can be run here.`;
  return failAt(at, { title: 'Unresolved reference', message });
}

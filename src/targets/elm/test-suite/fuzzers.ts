import type { Declaration, Model, Type, Variant } from '../../../model/model.js';
import { mayBeAbsent } from '../../../model/records.js';
import { typesWithin } from '../../../model/walk.js';
import { type Code, need, use } from '../../shared/code.js';
import { construction } from '../declarations/construction.js';
import { argumentsOf, constructorOf, fromTypeModule, parameterOf, presenceIn, type Scope } from '../scope.js';
import { call, column, compound, lambda, list, number, pipeline } from '../syntax.js';

/** For each declaration that values can be made of, the fewest levels of declarations that such a value has. */
type Heights = Map<string, number>;

export type FuzzScope = Scope & { heights: Heights };

/** How many times a recursive type may lead back into itself. */
export const startingDepth = number(2);

/** A type has no height if each of its values holds a custom type, or never ends. */
export function heightsOf(model: Model): Heights {
  const heights: Heights = new Map();
  for (let height = 0; ; height++) {
    const ready = model.declarations.filter((each) => !heights.has(each.name) && canBuild(each, heights));
    if (ready.length === 0) return heights;
    for (const { name } of ready) heights.set(name, height);
  }
}

function canBuild(declaration: Declaration, heights: Heights): boolean {
  const isReady = (type?: Type): boolean => !type || heightOf(type, heights) < Infinity;
  switch (declaration.kind) {
    case 'record':
      return declaration.fields.every((field) => mayBeAbsent(field) || isReady(field.type));
    case 'enum':
      return declaration.cases.length > 0;
    case 'union':
      return declaration.variants.some((variant) => isReady(variant.payload));
    case 'alias':
      return isReady(declaration.type);
  }
}

function heightOf(type: Type, heights: Heights): number {
  const tallest = (types: Type[]): number => Math.max(-1, ...types.map((each) => heightOf(each, heights)));
  if (type.kind === 'custom') return Infinity;
  if (type.kind === 'json-string') return heightOf(type.type, heights);
  if (type.kind === 'tuple') return tallest(type.items);
  return type.kind === 'ref' ? Math.max(heights.get(type.name) ?? Infinity, tallest(type.args ?? [])) : -1;
}

/** The body of the fuzzer of the scope's declaration. That of a recursive one has a variable `depth`. */
export function fuzzerBody(scope: FuzzScope): Code {
  const { declaration } = scope;
  const wrapping = scope.wrapped.has(declaration.name)
    ? [call('Fuzz.map', fromTypeModule(scope, declaration.name))]
    : [];
  switch (declaration.kind) {
    case 'alias':
      return pipeline(fuzzerOf(declaration.type, scope), wrapping);
    case 'enum': {
      const cases = declaration.cases.map((each) => constructorOf(scope, declaration.name, each));
      return call('Fuzz.oneOfValues', list(cases));
    }
    case 'record': {
      const fields = declaration.fields.map((field) => {
        const { kind, type } = presenceIn(scope, field);
        if (kind === 'three-state') return container('tristateOf', ['Absent', need('Tristate')], type, scope);
        return kind === 'optional' ? container('Fuzz.maybe', 'Nothing', type, scope) : fuzzerOf(type, scope);
      });
      const rest = declaration.rest ? [container('restOf', use('Dict.empty'), declaration.rest, scope)] : [];
      const each = [...fields, ...rest].map((fuzzer) => call('Fuzz.andMap', fuzzer));
      const { build, steps } = construction(declaration, each, scope, {
        start: 'Fuzz.constant',
        andMap: 'Fuzz.andMap',
      });
      return pipeline(call('Fuzz.constant', build), [...steps, ...wrapping]);
    }
    case 'union': {
      const height = ({ payload }: Variant): number => (payload ? heightOf(payload, scope.heights) : -1);
      const variants = declaration.variants.filter((each) => height(each) < Infinity);
      const lowest = Math.min(...variants.map(height));
      const fuzz = (variant: Variant): Code => {
        const args = argumentsOf(scope, variant).map((arg) => fuzzerOf(arg, scope));
        return applying(constructorOf(scope, declaration.name, variant), args);
      };
      const deep = variants.filter((each) => height(each) > lowest && each.payload && isCyclic(each.payload, scope));
      const shallow = column(variants.filter((each) => !deep.includes(each)).map(fuzz));
      return deep.length === 0
        ? call('Fuzz.oneOf', shallow)
        : call('oneOfWithin', use('depth'), shallow, column(deep.map(fuzz)));
    }
  }
}

function applying(build: Code, args: Code[]): Code {
  const [first] = args;
  if (first && args.length === 1) return call('Fuzz.map', build, first);
  const steps = args.map((arg) => call('Fuzz.andMap', arg));
  return pipeline(call('Fuzz.constant', build), steps);
}

function fuzzerOf(type: Type, scope: FuzzScope): Code {
  const inner = (each: Type): Code => fuzzerOf(each, scope);
  switch (type.kind) {
    case 'any':
    case 'custom':
      return use('anyValue');
    case 'null':
      return call('Fuzz.constant', '()');
    case 'bool':
    case 'int':
    case 'string':
      return use(`Fuzz.${type.kind}`);
    case 'float':
      return use('Fuzz.niceFloat');
    case 'numeric-string':
      return use(type.number === 'int' ? 'Fuzz.int' : 'Fuzz.niceFloat');
    case 'timestamp':
      return use(type.spelling === 'date' ? 'anyDate' : 'anyTime');
    case 'json-string':
      return inner(type.type);
    case 'nullable':
      return container('Fuzz.maybe', 'Nothing', type.type, scope);
    case 'dict':
      return container(type.keys ? 'shortIntDict' : 'shortDict', use('Dict.empty'), type.value, scope);
    case 'list': {
      const items = container('shortList', '[]', type.item, scope);
      const collection = type.collection && { set: 'Set', array: 'Array', map: 'Dict' }[type.collection];
      return collection ? call('Fuzz.map', use(`${collection}.fromList`), items) : items;
    }
    case 'tuple': {
      const items = type.items.map(inner);
      if (items.length === 0 || items.length > 3)
        return applying(use(items.length ? `Tuple${items.length}` : '()'), items);
      return call(['identity', 'Fuzz.pair', 'Fuzz.triple'][items.length - 1] ?? '', ...items);
    }
    case 'parameter':
      return use(parameterOf(scope, type.name, 'fuzzer'));
    case 'ref': {
      const name = scope.names.function(type.name, 'fuzzer');
      const args = (type.args ?? []).map(inner);
      if (!scope.recursion.isRecursive(type.name)) return call(name, ...args);
      if (!scope.recursion.isCyclic(scope.declaration.name, type.name)) return call(name, startingDepth, ...args);
      return call('Fuzz.lazy', lambda('_', call(name, compound([use('depth'), ' - 1']), ...args)));
    }
  }
}

/** A fuzzer of a `Maybe`, a list or a dict. It gives `empty` if no item can be made, or when the depth is used up. */
function container(filled: string, empty: Code, item: Type, scope: FuzzScope): Code {
  if (heightOf(item, scope.heights) === Infinity) return call('Fuzz.constant', empty);
  const fuzzer = call(filled, fuzzerOf(item, scope));
  return isCyclic(item, scope) ? call('within', use('depth'), empty, fuzzer) : fuzzer;
}

function isCyclic(type: Type, { recursion, declaration }: Scope): boolean {
  return typesWithin(type).some((each) => each.kind === 'ref' && recursion.isCyclic(declaration.name, each.name));
}

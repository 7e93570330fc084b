import type { AliasDeclaration, Declaration, Model } from '../../model/model.js';
import { alternativesOf } from '../../model/variants.js';
import { type Code, code, lines, paragraphs, type Snippet } from '../shared/code.js';
import { findWrappers } from '../shared/containment.js';
import { callable, customOf, customTypeWords, wrapCustomTypes } from '../shared/custom-types.js';
import type { Helpers } from '../shared/helpers.js';
import { print } from '../shared/printer.js';
import { helpersFor } from './helpers.js';
import { nameEverything } from './names.js';
import { recordCode } from './records.js';
import { enumCode, unionCode } from './sums.js';
import {
  argument,
  deprecation,
  deriving,
  haddock,
  headOf,
  instance,
  pageSize,
  type Scope,
  typeOf,
  verbatim,
} from './syntax.js';

/** One name can depend on all the others, and the explorer previews many declarations of one model. */
const contexts = new WeakMap<Model, Context>();

/** The model as Haskell sees it, and how to write each of its declarations. */
type Context = {
  model: Model;
  helpers: Helpers;
  write: (declaration: Declaration, strict?: boolean) => Snippet;
  /** How the module's export list names a declaration. */
  exported: (declaration: Declaration) => string;
};

export function contextOf(given: Model): Context {
  const context = contexts.get(given) ?? newContext(wrapCustomTypes(given, 'haskell'));
  contexts.set(given, context);
  return context;
}

function newContext(model: Model): Context {
  const helpers = helpersFor(model);
  const names = nameEverything(model, helpers);
  const hidesGeneric = [
    ...model.declarations.map(({ name }) => names.type(name)),
    ...customTypeWords(model, 'haskell'),
  ].includes('Generic');
  const isWrapper = findWrappers(model, 'haskell');

  const parts = (declaration: Declaration, scope: Scope): Code[] => {
    if (declaration.kind === 'record') return recordCode(declaration, scope);
    if (declaration.kind === 'enum') return enumCode(declaration, scope);
    if (declaration.kind === 'union') return unionCode(declaration, scope);
    if (isWrapper(declaration)) return newtypeCode(declaration, scope);
    return [code`type ${headOf(declaration, scope)} = ${typeOf(declaration.type, scope)}`];
  };
  const write = (declaration: Declaration, strict = false): Snippet => {
    const scope = { model, names, strict, hidesGeneric, parameter: names.parameters(declaration) };
    const [definition = '', ...others] = parts(declaration, scope);
    const pragma = deprecation(names.type(declaration.name), declaration);
    return print(paragraphs([lines([...haddock(declaration, '|'), definition, ...pragma]), ...others]), pageSize);
  };
  const hasConstructors = (declaration: Declaration): boolean => {
    if (declaration.kind === 'record') return true;
    if (declaration.kind === 'alias') return isWrapper(declaration);
    return declaration.open || alternativesOf(declaration).length > 0;
  };
  const exported = (declaration: Declaration): string =>
    names.type(declaration.name) + (hasConstructors(declaration) ? ' (..)' : '');
  return { model, helpers, write, exported };
}

function newtypeCode(alias: AliasDeclaration, scope: Scope): Code[] {
  const name = scope.names.type(alias.name);
  const { decoder = 'parseJSON', encoder = 'toJSON' } = customOf(alias.type, 'haskell') ?? {};
  return [
    code`newtype ${headOf(alias, scope)} = ${name} ${argument(typeOf(alias.type, scope))}\n  ${deriving(alias.distinct ? 'Eq, Ord, Show' : 'Eq, Show', scope)}`,
    instance('FromJSON', alias, scope, [code`parseJSON = fmap ${name} . ${verbatim(callable(decoder))}`]),
    instance('ToJSON', alias, scope, [code`toJSON (${name} x) = ${verbatim(callable(encoder))} x`]),
  ];
}

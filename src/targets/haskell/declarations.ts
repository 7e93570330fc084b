import type { AliasDeclaration, Declaration, Model } from '../../model/model.js';
import { alternativesOf } from '../../model/variants.js';
import { type Code, code, lines, paragraphs, type Snippet } from '../shared/code.js';
import { findWrappers } from '../shared/containment.js';
import { callable, customOf, wrapCustomTypes } from '../shared/custom-types.js';
import { type Helpers, tupleLengths } from '../shared/helpers.js';
import { print } from '../shared/printer.js';
import type { TargetOptions } from '../target.js';
import { helpersFor } from './helpers.js';
import { type Names, nameEverything } from './names.js';
import { recordCode } from './records.js';
import { enumCode, unionCode } from './sums.js';
import { argument, deprecation, haddock, headOf, instance, pageSize, type Scope, typeOf, verbatim } from './syntax.js';

type Named = { model: Model; helpers: Helpers; names: Names };

/** One name can depend on all the others, and the explorer previews many declarations of one model. */
const namedModels = new WeakMap<Model, Named>();

function named(given: Model): Named {
  const known = namedModels.get(given);
  if (known) return known;
  const model = wrapCustomTypes(given, 'haskell');
  const helpers = helpersFor(tupleLengths(model));
  const result = { model, helpers, names: nameEverything(model, helpers) };
  namedModels.set(given, result);
  return result;
}

type Prepared = Pick<Named, 'model' | 'helpers'> & {
  write: (declaration: Declaration) => Snippet;
  /** How the module's export list names a declaration. */
  exported: (declaration: Declaration) => string;
};

/** The model as Haskell sees it, and how to write each of its declarations. */
export function prepare(given: Model, options: TargetOptions): Prepared {
  const { model, helpers, names } = named(given);
  const isWrapper = findWrappers(model, 'haskell');

  const parts = (declaration: Declaration, scope: Scope): Code[] => {
    if (declaration.kind === 'record') return recordCode(declaration, scope);
    if (declaration.kind === 'enum') return enumCode(declaration, scope);
    if (declaration.kind === 'union') return unionCode(declaration, scope);
    if (isWrapper(declaration)) return newtypeCode(declaration, scope);
    return [code`type ${headOf(declaration, scope)} = ${typeOf(declaration.type, scope)}`];
  };
  const write = (declaration: Declaration): Snippet => {
    const scope = { model, names, strict: options.strict === true, parameter: names.parameters(declaration) };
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
    code`newtype ${headOf(alias, scope)} = ${name} ${argument(typeOf(alias.type, scope))}\n  deriving (Eq, Show)`,
    instance('FromJSON', alias, scope, [code`parseJSON = fmap ${name} . ${verbatim(callable(decoder))}`]),
    instance('ToJSON', alias, scope, [code`toJSON (${name} x) = ${verbatim(callable(encoder))} x`]),
  ];
}

import type { AliasDeclaration, Declaration, Model } from '../../model/model.js';
import { alternativesOf } from '../../model/variants.js';
import { findWrappers } from '../shared/containment.js';
import { callable, customOf, wrapCustomTypes } from '../shared/custom-types.js';
import { tupleLengths } from '../shared/support.js';
import type { TargetOptions } from '../target.js';
import { type Names, nameEverything } from './names.js';
import { recordCode } from './records.js';
import { enumCode, unionCode } from './sums.js';
import { supportFor } from './support.js';
import { argument, type Context, deprecation, haddock, headOf, instance, typeOf } from './syntax.js';

type Named = { model: Model; support: Map<string, string>; names: Names };

/** One name can depend on all the others, and the explorer previews many declarations of one model. */
const namedModels = new WeakMap<Model, Named>();

function named(given: Model): Named {
  const known = namedModels.get(given);
  if (known) return known;
  const model = wrapCustomTypes(given, 'haskell');
  const support = supportFor(tupleLengths(model));
  const result = { model, support, names: nameEverything(model, support) };
  namedModels.set(given, result);
  return result;
}

type Prepared = Pick<Named, 'model' | 'support'> & {
  write: (declaration: Declaration) => string;
  /** How the module's export list names a declaration. */
  exported: (declaration: Declaration) => string;
};

/** The model as Haskell sees it, and how to write each of its declarations. */
export function prepare(given: Model, options: TargetOptions): Prepared {
  const { model, support, names } = named(given);
  const isWrapper = findWrappers(model, 'haskell');

  const parts = (declaration: Declaration, context: Context): string[] => {
    if (declaration.kind === 'record') return recordCode(declaration, context);
    if (declaration.kind === 'enum') return enumCode(declaration, context);
    if (declaration.kind === 'union') return unionCode(declaration, context);
    if (isWrapper(declaration)) return newtypeCode(declaration, context);
    return [`type ${headOf(declaration, context)} = ${typeOf(declaration.type, context)}`];
  };
  const write = (declaration: Declaration): string => {
    const context = { model, names, strict: options.strict === true, parameter: names.parameters(declaration) };
    const [definition, ...others] = parts(declaration, context);
    const pragma = deprecation(names.type(declaration.name), declaration);
    return [[...haddock(declaration, '|'), definition, ...pragma].join('\n'), ...others].filter(Boolean).join('\n\n');
  };
  const hasConstructors = (declaration: Declaration): boolean => {
    if (declaration.kind === 'record') return true;
    if (declaration.kind === 'alias') return isWrapper(declaration);
    return declaration.open || alternativesOf(declaration).length > 0;
  };
  const exported = (declaration: Declaration): string =>
    names.type(declaration.name) + (hasConstructors(declaration) ? ' (..)' : '');
  return { model, support, write, exported };
}

function newtypeCode(alias: AliasDeclaration, context: Context): string[] {
  const name = context.names.type(alias.name);
  const { decoder = 'parseJSON', encoder = 'toJSON' } = customOf(alias.type, 'haskell') ?? {};
  return [
    `newtype ${headOf(alias, context)} = ${name} ${argument(typeOf(alias.type, context))}\n  deriving (Eq, Show)`,
    instance('FromJSON', alias, context, [`parseJSON = fmap ${name} . ${callable(decoder)}`]),
    instance('ToJSON', alias, context, [`toJSON (${name} x) = ${callable(encoder)} x`]),
  ];
}

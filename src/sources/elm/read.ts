import { failAt, type SourceText } from '../../problem/source-text.js';
import { defaultEncoding, type KeyCase, withKeyCase } from '../algebraic/encoding.js';
import type { Entry } from '../algebraic/scope.js';
import { translateModules } from '../algebraic/translate.js';
import type { Declared } from '../declarations.js';
import { isFromLibrary, library } from './library.js';
import { type ElmModule, parseElmModule } from './parse.js';

export type ElmOptions = {
  name?: string;
  keys?: KeyCase;
  /** The generated code will import the types, so it can use only those that their modules expose. */
  importing?: boolean;
};

export function parseElm(sources: SourceText[], { name, keys, importing }: ElmOptions = {}): Declared {
  const modules = sources.map(parseElmModule);
  const encoding = withKeyCase(defaultEncoding, keys);
  const isHidden = (entry: Entry): boolean => importing === true && !isExposed(entry, modules);
  const encodingOf = (entry: Entry) => {
    if (isHidden(entry) && entry.syntax.body.kind !== 'unreadable') failHidden(entry);
    if (importing && entry.name !== entry.syntax.name) failAmbiguous(entry);
    return encoding;
  };
  const declared = translateModules(modules, { library, isFromLibrary, encodingOf, verbatim: true }, name, isHidden);
  return { ...declared, typesFrom: declared.model.declarations[0]?.module ?? modules[0]?.name };
}

function isExposed({ syntax, module }: Entry, modules: ElmModule[]): boolean {
  const exposing = modules.find((each) => each === module)?.exposing ?? 'all';
  return (
    exposing === 'all' || (syntax.body.kind === 'data' ? exposing.get(syntax.name) === true : exposing.has(syntax.name))
  );
}

function failHidden({ syntax, module }: Entry): never {
  const wanted = syntax.body.kind === 'data' ? `${syntax.name}(..)` : syntax.name;
  return failAt(syntax.at, {
    title: 'Hidden type',
    message: `${module.name} does not expose ${wanted}, so another module cannot decode it.`,
    hint: `Add ${wanted} to the module's exposing list.`,
  });
}

function failAmbiguous({ syntax }: Entry): never {
  const message = `Another of the modules also declares ${syntax.name}, and their decoders would share a name.`;
  return failAt(syntax.at, {
    title: 'Duplicate type',
    message,
    hint: 'Rename one, or generate for each module apart.',
  });
}

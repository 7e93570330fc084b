import type { Type } from '../../model/model.js';
import { failAt, problemAt, type SourceText } from '../../problem/source-text.js';
import type { Program } from '../algebraic/code/evaluate.js';
import { defaultEncoding, type KeyCase, withKeyCase } from '../algebraic/encoding.js';
import { fitsConstructors } from '../algebraic/hand-written.js';
import type { Coding, Language } from '../algebraic/language.js';
import type { Entry, Scope } from '../algebraic/scope.js';
import { mergedTemplates, reasonOf } from '../algebraic/template.js';
import { constructorsOf, entriesOf, translateModules } from '../algebraic/translate.js';
import type { Declared } from '../declarations.js';
import { type GuideOptions, guidedModel } from '../guide/guide.js';
import { isFromLibrary, library } from './library.js';
import {
  exposes,
  type OwnFunction,
  ownFunctionsOf,
  programWith,
  type Role,
  templatesOf,
  unwrappingEncoder,
} from './own-functions.js';
import { type ElmModule, parseElmModule } from './parse.js';

export type ElmOptions = GuideOptions & { keys?: KeyCase };

export function parseElm(sources: SourceText[], options: ElmOptions = {}): Declared {
  const { keys, importing = false } = options;
  const modules = sources.map(parseElmModule);
  const entries = entriesOf(modules);
  const functions = ownFunctionsOf(entries, modules);
  const program = programWith(modules, functions);
  const encoding = withKeyCase(defaultEncoding, keys);
  const isHidden = (entry: Entry): boolean => importing && !isExposed(entry, modules);
  const isHiddenAlias = (entry: Entry): boolean => entry.syntax.body.kind === 'alias' && isHidden(entry);

  const codingOf = (entry: Entry, scope: Scope): Coding => {
    const own = functions.get(entry) ?? [];
    if (importing && entry.name !== entry.syntax.name) failAmbiguous(entry);
    const custom =
      importing && exposes(entry.module, entry.syntax.name) ? callsTo(own, entry, scope, program) : undefined;
    if (isHidden(entry) && entry.syntax.body.kind === 'data')
      return custom ? { encoding, custom } : failHidden(entry, own);
    // `--keys` asks for JSON of another spelling than the module's own.
    if (own.length === 0 || keys) return { encoding };
    const coding = ownCoding(own, entry, scope, program, importing);
    return coding.doubt && custom ? { encoding, custom } : coding;
  };
  const wanted = (entry: Entry) => (isHiddenAlias(entry) ? 'if-needed' : undefined);
  const language: Language = { library, isFromLibrary, codingOf, wanted, isHiddenAlias, verbatim: true, importing };
  const declared = guidedModel(translateModules(modules, entries, language, options.guidance), options);
  return { ...declared, typesFrom: declared.model.declarations[0]?.module ?? modules[0]?.name };
}

/** The JSON of the type's own functions. What an encoder writes counts before what a decoder reads. */
function ownCoding(own: OwnFunction[], entry: Entry, scope: Scope, program: Program, importing: boolean): Coding {
  const encoding = defaultEncoding;
  const results = own
    .toSorted((a, b) => Number(b.role === 'encoder') - Number(a.role === 'encoder'))
    .map((each) => ({ each, templates: templatesOf(each, entry, scope, program) }));
  const doubt = ({ at }: OwnFunction, message: string) => {
    const hint = 'Compare with `shapescope check`. Guidance can set keys and tags, or give the type an "as".';
    return problemAt(at, { title: 'Own JSON not followed', message, hint });
  };
  const [first, ...others] = results.flatMap(({ each, templates }) =>
    Array.isArray(templates) ? [{ each, templates }] : [],
  );
  if (!first) {
    const [unread] = results.flatMap(({ each, templates }) =>
      Array.isArray(templates) ? [] : [{ each, reason: reasonOf(templates) }],
    );
    return {
      encoding,
      doubt:
        unread &&
        doubt(unread.each, `${unread.each.name} is not read, so the default JSON is assumed. ${unread.reason}`),
    };
  }
  if (first.templates.length === 0) return { encoding };
  let { templates } = first;
  let differing: OwnFunction | undefined;
  for (const other of others) {
    const merged = mergedTemplates(templates, other.templates);
    if (merged) templates = merged;
    else differing = other.each;
  }
  if (importing && !fitsConstructors(constructorsOf(entry), templates)) {
    return {
      encoding,
      doubt: doubt(
        first.each,
        `the JSON of ${first.each.name} cannot be generated for the type as it is declared, so the default JSON is assumed.`,
      ),
    };
  }
  return {
    encoding,
    templates,
    doubt:
      differing &&
      doubt(differing, `${differing.name} has other JSON than ${first.each.name}, which the code follows.`),
  };
}

/** A type that goes through the decoder and the encoder that its modules expose. */
function callsTo(own: OwnFunction[], entry: Entry, scope: Scope, program: Program): Type | undefined {
  const { syntax, module: home } = entry;
  const only = (role: Role): OwnFunction | undefined => {
    const [one, ...others] = own.filter((each) => each.role === role && exposes(each.module, each.name));
    return others.length === 0 ? one : undefined;
  };
  const calling = (role: Role) => {
    const direct = only(role);
    const used = direct ?? only('codec');
    const name = `${used?.module.name}.${used?.name}`;
    return (
      used && {
        code: direct ? name : `Codec.${role} ${name}`,
        imports: [used.module.name, ...(direct ? [] : ['Codec'])],
      }
    );
  };
  const reader = only('decoder');
  const unwrapping = reader && unwrappingEncoder(reader, entry, scope, program);
  const decoder = calling('decoder');
  const encoder = calling('encoder') ?? (unwrapping && { code: unwrapping, imports: [] });
  if (!decoder || !encoder || syntax.parameters.length > 0) return undefined;
  const imports = [...new Set([home.name, ...decoder.imports, ...encoder.imports])];
  const elm = { type: `${home.name}.${syntax.name}`, decoder: decoder.code, encoder: encoder.code, imports };
  return { kind: 'custom', wire: { kind: 'any' }, types: { elm } };
}

function isExposed({ syntax, module }: Entry, modules: ElmModule[]): boolean {
  const exposing = modules.find((each) => each === module)?.exposing ?? 'all';
  return (
    exposing === 'all' || (syntax.body.kind === 'data' ? exposing.get(syntax.name) === true : exposing.has(syntax.name))
  );
}

function failHidden({ syntax, module }: Entry, own: OwnFunction[]): never {
  const has = own.length > 0 ? ` Nor does it expose both one decoder and one encoder for ${syntax.name}.` : '';
  return failAt(syntax.at, {
    title: 'Hidden type',
    message: `${module.name} does not expose ${syntax.name}(..), so another module cannot take it apart or build it.${has}`,
    hint: `Add ${syntax.name}(..) to the module's exposing list, or expose a decoder and an encoder, or name them in guidance with "as": "custom".`,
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

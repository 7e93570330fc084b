import type { Guidance } from '../../guidance/guidance.js';
import { takeName } from '../../model/free-names.js';
import type { Declaration } from '../../model/model.js';
import { Failure } from '../../problem/problem.js';
import { failAt } from '../../problem/source-text.js';
import { placeholder, type Reading } from '../reading.js';
import { translateData } from './constructors.js';
import { translateTemplates } from './hand-written.js';
import type { Coding, Language } from './language.js';
import { type Entry, headOf, splitName } from './scope.js';
import { type ConstructorSyntax, type ModuleSyntax, withDoc } from './syntax.js';
import { recordName } from './template.js';
import { type Translation, translateRecord, translateScoped, translateType } from './types.js';

/** Every type that the modules declare, and those that it gives rise to or uses. */
export function translateModules(
  modules: ModuleSyntax[],
  entries: Entry[],
  given: Language,
  guidance?: Guidance,
): Reading[] {
  // A library type that guidance gives other JSON is as good as unknown.
  const replaced = new Set(guidance?.declarations?.flatMap(({ name, annotation }) => (annotation.as ? [name] : [])));
  const isFromLibrary: Language['isFromLibrary'] = (name, scope) =>
    !replaced.has(name) && !replaced.has(splitName(name).base) && given.isFromLibrary(name, scope);
  const language = { ...given, isFromLibrary };
  const taken = new Set(entries.map(({ name }) => name));
  const included = new Map<string, Reading>();
  const readings = entries.flatMap((entry): Reading[] => {
    const { name, parameters, doc } = entry.syntax;
    const home = modules.length > 1 ? { module: entry.module.name } : {};
    const head = { ...(parameters.length > 0 && { parameters }), ...withDoc(doc), ...home };
    const common = { spellings: [name, `${entry.module.name}.${name}`], wanted: language.wanted(entry) };
    try {
      refuseDuplicate(entry);
      const scope = { entries, modules, module: entry.module };
      const coding = language.codingOf(entry, scope);
      const translation: Translation = {
        language,
        entry,
        scope,
        encoding: coding.encoding,
        extras: [],
        doubts: [],
        taken,
        included,
      };
      const declaration = { ...translateBody(translation, coding), ...head };
      const owners = [...common.spellings, entry.name];
      const extras = translation.extras.map(
        (each): Reading => ({ declaration: { ...each, ...home }, owners, wanted: 'if-needed' }),
      );
      return [{ ...common, declaration, doubt: coding.doubt ?? translation.doubts[0] }, ...extras];
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      return [{ ...common, declaration: { ...placeholder(entry.name), ...head }, problems: error.problems }];
    }
  });
  return [...readings, ...included.values()];
}

/** One entry for each name in each module. */
export function entriesOf(modules: ModuleSyntax[]): Entry[] {
  const taken = new Set<string>();
  return modules.flatMap((module) =>
    module.declarations
      .filter((syntax) => module.declarations.find(({ name }) => name === syntax.name) === syntax)
      .map((syntax) => ({
        syntax,
        module,
        name: takeName([syntax.name, module.name.replaceAll('.', '') + syntax.name], taken),
      })),
  );
}

function refuseDuplicate({ syntax, module }: Entry): void {
  const other = module.declarations.find((each) => each !== syntax && each.name === syntax.name);
  const hint = 'Keep one of them. Preprocessor conditions are not evaluated.';
  if (other) failAt(other.at, { title: 'Duplicate type', message: `${syntax.name} is declared twice.`, hint });
}

/** A record alias counts as one constructor. Any other alias has none. */
export function constructorsOf({ syntax: { body, at } }: Entry): ConstructorSyntax[] {
  if (body.kind === 'data') return body.constructors;
  return body.kind === 'alias' && body.type.kind === 'record' ? [{ name: recordName, at, args: [body.type] }] : [];
}

function translateBody(translation: Translation, { custom, like, templates, constructors }: Coding): Declaration {
  const { entry, scope, language } = translation;
  const { name } = entry;
  const { body } = entry.syntax;
  if (custom) return { kind: 'alias', name, type: custom };
  if (like) return { kind: 'alias', name, type: translateScoped(translation, like.type, like.scope, `${name}Item`) };
  if (body.kind === 'unreadable') throw new Failure(body.problems);
  const hidden = language.isHiddenAlias?.(entry) && { anonymous: true as const };
  if (templates)
    return { ...translateTemplates(translation, constructors ?? constructorsOf(entry), templates), ...hidden };
  if (body.kind === 'data') return translateData(translation, body.constructors);
  if (body.type.kind === 'record') return { ...translateRecord(translation, name, body.type.fields), ...hidden };
  // This refuses an alias that stands for itself.
  headOf({ type: body.type, scope });
  return { kind: 'alias', name, type: translateType(translation, body.type, [`${name}Item`]) };
}

import { takeName } from '../../model/free-names.js';
import type { Declaration } from '../../model/model.js';
import { referencesOf } from '../../model/walk.js';
import { Failure, fail, type Problem } from '../../problem/problem.js';
import { failAt } from '../../problem/source-text.js';
import { type Declared, failUnknownRoot, likelyRoot, modelOf } from '../declarations.js';
import { translateData } from './constructors.js';
import type { Language } from './language.js';
import { type Entry, headOf } from './scope.js';
import { type ModuleSyntax, withDoc } from './syntax.js';
import { type Translation, translateRecord, translateType } from './types.js';

/** An entry's own declaration and those it gives rise to, or why it has none. */
type Translated = { entry: Entry; declarations: Declaration[]; problems: Problem[] };

/**
 * Every declaration must translate, unless `rootName` is given and that type does not need it, or `isPrivate` says so
 * and no other needs it. Those are left out with a warning.
 */
export function translateModules(
  modules: ModuleSyntax[],
  language: Language,
  rootName: string | undefined,
  isPrivate: (entry: Entry) => boolean = () => false,
): Declared {
  const taken = new Set<string>();
  const entries = entriesOf(modules, taken);
  const included = new Map<string, Declaration>();
  const results = entries.map((entry): Translated => {
    try {
      const scope = { entries, module: entry.module };
      const translation = { language, entry, scope, encoding: language.encodingOf(entry), extras: [], taken, included };
      const own: Declaration[] = [translateEntry(translation), ...translation.extras];
      const declarations = modules.length > 1 ? own.map((each) => ({ ...each, module: entry.module.name })) : own;
      return { entry, declarations, problems: [] };
    } catch (error) {
      if (error instanceof Failure) return { entry, declarations: [], problems: error.problems };
      throw error;
    }
  });

  const names = entries.map(({ name }) => name);
  if (rootName !== undefined && !names.includes(rootName)) failUnknownRoot(rootName, names);
  const causes = spreadProblems(results);
  const needed = entries.filter((entry) => (rootName === undefined ? !isPrivate(entry) : entry.name === rootName));
  const fatal = new Set(needed.flatMap(({ name }) => causes.get(name) ?? []));
  if (fatal.size > 0)
    throw new Failure([...fatal].map((problem) => (rootName === undefined ? suggestRoot(problem, results) : problem)));

  const kept = results.filter(({ entry }) => !causes.has(entry.name));
  const declarations = kept.flatMap((result) => result.declarations);
  const used = new Set(declarations.flatMap(referencesOf));
  const first = kept.filter(({ entry }) => entry.module === kept[0]?.entry.module).flatMap((each) => each.declarations);
  const root = rootName ?? likelyRoot(first) ?? failEmpty(causes);
  const warnings = [...causes].flatMap(([name, problems]) =>
    problems
      .slice(0, 1)
      .map((problem) => ({ ...problem, title: 'Type left out', message: `${name} is left out. ${problem.message}` })),
  );
  return {
    model: modelOf([...declarations, ...[...included.values()].filter(({ name }) => used.has(name))], root),
    warnings,
  };
}

function failEmpty(causes: Map<string, Problem[]>): never {
  if (causes.size > 0) throw new Failure([...new Set([...causes.values()].flat())]);
  return fail({
    title: 'No declarations',
    message: 'The files declare no types.',
    hint: 'Name the module that declares them.',
  });
}

function suggestRoot(problem: Problem, results: Translated[]): Problem {
  if (results.every(({ problems }) => problems.length > 0)) return problem;
  return { ...problem, hint: `${problem.hint ?? ''} Or pick a root that does not need it with --name.`.trim() };
}

function entriesOf(modules: ModuleSyntax[], taken: Set<string>): Entry[] {
  return modules.flatMap((module) => {
    const own = new Set<string>();
    return module.declarations.map((syntax) => {
      if (own.has(syntax.name)) {
        const hint = 'Keep one of them. Preprocessor conditions are not evaluated.';
        failAt(syntax.at, { title: 'Duplicate type', message: `${syntax.name} is declared twice.`, hint });
      }
      own.add(syntax.name);
      return { syntax, module, name: takeName([syntax.name, module.name.replaceAll('.', '') + syntax.name], taken) };
    });
  });
}

function translateEntry(translation: Translation): Declaration {
  const { parameters, doc } = translation.entry.syntax;
  return { ...translateBody(translation), ...(parameters.length > 0 && { parameters }), ...withDoc(doc) };
}

function translateBody(translation: Translation): Declaration {
  const { entry, scope } = translation;
  const { body } = entry.syntax;
  if (body.kind === 'unreadable') throw new Failure(body.problems);
  if (body.kind === 'data') return translateData(translation, body.constructors);
  if (body.type.kind === 'record') return translateRecord(translation, entry.name, body.type.fields);
  // This refuses an alias that stands for itself.
  headOf({ type: body.type, scope });
  return { kind: 'alias', name: entry.name, type: translateType(translation, body.type, [`${entry.name}Item`]) };
}

/** For each entry that cannot be generated, its own problems or those of the types that it needs. */
function spreadProblems(results: Translated[]): Map<string, Problem[]> {
  const causes = new Map<string, Problem[]>();
  const users = results.map(({ entry, declarations }) => ({
    name: entry.name,
    uses: declarations.flatMap(referencesOf),
  }));
  for (const { entry, problems } of results.filter((each) => each.problems.length > 0)) {
    const failed = new Set([entry.name]);
    for (const name of failed) {
      causes.set(name, [...(causes.get(name) ?? []), ...problems]);
      for (const user of users) if (user.uses.includes(name)) failed.add(user.name);
    }
  }
  return causes;
}

// What the readers make of each declaration, and which of those become the model.
import { groupBy } from '../model/collections.js';
import type { Declaration, Type } from '../model/model.js';
import { mapMemberTypes, referencesOf, typesWithin, usedParameters } from '../model/walk.js';
import { Failure, fail, type Problem } from '../problem/problem.js';
import { type Declared, failUnknownRoot, likelyRoot, modelOf } from './declarations.js';

export type Reading = {
  /** For a type that cannot be read, an alias that only holds its place. */
  declaration: Declaration;
  /** What guidance may call it, beside its name in the model. */
  spellings?: string[];
  /** For a record that is spelled out inside another type: that type's spellings, which name its fields too. */
  owners?: string[];
  /** Why it cannot be generated. */
  problems?: Problem[];
  /** Why its JSON may not be the program's. Readings whose doubts have one message share a warning. */
  doubt?: Problem;
  /**
   * Without this, a type that cannot be generated is reported. One that is wanted `if-readable` is no JSON type, and is
   * passed over. One that is wanted `if-needed` is generated only for the sake of another.
   */
  wanted?: 'if-readable' | 'if-needed';
  /** The inputs only mention it. */
  foreign?: true;
};

export function placeholder(name: string): Declaration {
  return { kind: 'alias', name, type: { kind: 'any' } };
}

/** `Pet`, `Pet and Toy`, or the first few and a count. */
function listed(names: string[]): string {
  const shown = names.length > 9 ? [...names.slice(0, 8), `${names.length - 8} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : (shown[0] ?? '');
}

const nameOf = ({ declaration }: Reading): string => declaration.name;

/**
 * The model of all that can be generated. A type that cannot be read costs only the types that need it, with one
 * warning for each cause. It is an error if that leaves nothing, or leaves out the root that was asked for.
 */
export function modelOfReadings(given: Reading[], rootName: string | undefined, importing = false): Declared {
  const asked = rootName === undefined ? undefined : findRoot(given, rootName);
  const causes = causesOf(importing ? given : withoutPhantoms(given, () => true));
  const readings = importing ? given : withoutPhantoms(given, (name) => causes.has(name));
  const lost = readings.filter((each) => causes.has(nameOf(each)));
  const missed = lost.filter(({ wanted }) => !wanted);
  const problemsOf = (some: Reading[]) => [...new Set(some.flatMap((each) => causes.get(nameOf(each)) ?? []))];
  if (asked !== undefined && causes.has(asked)) throw new Failure(causes.get(asked) ?? []);

  const whole = readings.filter((each) => !causes.has(nameOf(each)));
  const chosen = whole.filter((each) => each.wanted !== 'if-needed' || nameOf(each) === asked);
  const main = chosen.filter(({ wanted }) => !wanted);
  if (asked === undefined && main.length === 0 && missed.length > 0) throw new Failure(problemsOf(missed));
  const kept = reachedFrom(chosen, whole);
  const first = kept.filter(({ declaration }) => declaration.module === (main[0] ?? chosen[0])?.declaration.module);
  const root = asked ?? likelyRoot(first.map(({ declaration }) => declaration));
  if (root === undefined) {
    if (lost.length > 0) throw new Failure(problemsOf(lost));
    const hint = 'Name the module that declares them.';
    return fail({ title: 'No declarations', message: 'The files declare no types.', hint });
  }

  const leftOut = problemsOf(missed).map((problem) => {
    const names = missed.map(nameOf).filter((name) => causes.get(name)?.includes(problem));
    const message = `${listed(names)} ${names.length > 1 ? 'are' : 'is'} left out. ${problem.message}`;
    return { ...problem, title: 'Type left out', message };
  });
  const declarations = kept.map(({ declaration }) => declaration);
  return { model: modelOf(declarations, root), warnings: [...doubtsOf(kept), ...leftOut] };
}

function findRoot(readings: Reading[], name: string): string {
  const declared = readings.filter(({ foreign }) => !foreign);
  const root =
    declared.find((each) => nameOf(each) === name) ?? declared.find((each) => each.spellings?.includes(name));
  return root ? nameOf(root) : failUnknownRoot(name, declared.map(nameOf));
}

function doubtsOf(readings: Reading[]): Problem[] {
  return [...groupBy(readings, ({ doubt }) => doubt?.message).values()].flatMap((group) => {
    const doubt = group[0]?.doubt;
    return doubt ? [{ ...doubt, message: `${listed(group.map(nameOf))}: ${doubt.message}` }] : [];
  });
}

function reachedFrom(starts: Reading[], readings: Reading[]): Reading[] {
  const byName = new Map(readings.map((each) => [nameOf(each), each]));
  const reached = new Set(starts);
  for (const { declaration } of reached) {
    for (const next of referencesOf(declaration).flatMap((name) => byName.get(name) ?? [])) reached.add(next);
  }
  return readings.filter((each) => reached.has(each));
}

/** For each type that cannot be generated, its own problems and those of the types that it needs. */
function causesOf(readings: Reading[]): Map<string, Problem[]> {
  const uses = readings.flatMap((each) => referencesOf(each.declaration).map((used) => ({ used, by: nameOf(each) })));
  const users = groupBy(uses, ({ used }) => used);
  const distinct = new Map<string, Problem>();
  const causes = new Map<string, Problem[]>();
  for (const reading of readings) {
    for (const problem of reading.problems ?? []) {
      // A name that is missing is one cause, wherever it is used.
      const place = problem.title === 'Unresolved reference' ? [] : [problem.file, problem.line, problem.column];
      const key = JSON.stringify([problem.message, ...place]);
      const cause = distinct.get(key) ?? problem;
      distinct.set(key, cause);
      const failed = new Set([nameOf(reading)]);
      for (const name of failed) {
        causes.set(name, [...new Set([...(causes.get(name) ?? []), cause])]);
        for (const { by } of users.get(name) ?? []) failed.add(by);
      }
    }
  }
  return causes;
}

/** In `Id Account` the argument may have no part in the JSON. Such an argument is blanked if it names a lost type. */
function withoutPhantoms(readings: Reading[], isLost: (name: string) => boolean): Reading[] {
  const phantoms = new Map(
    readings.map(({ declaration }) => {
      const used = usedParameters(declaration);
      return [declaration.name, (declaration.parameters ?? []).map((each) => !used.includes(each))];
    }),
  );
  const needsLost = (type: Type): boolean => typesWithin(type).some((each) => each.kind === 'ref' && isLost(each.name));
  const blank = (type: Type): Type => {
    if (type.kind !== 'ref' || !type.args) return type;
    const isPhantom = phantoms.get(type.name) ?? [];
    return { ...type, args: type.args.map((arg, at) => (isPhantom[at] && needsLost(arg) ? { kind: 'any' } : arg)) };
  };
  return readings.map((each) => ({ ...each, declaration: mapMemberTypes(each.declaration, blank) }));
}

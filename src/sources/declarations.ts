import type { Declaration, Model, Type } from '../model/model.js';
import { referencesOf } from '../model/walk.js';
import { didYouMean } from '../problem/nearest-word.js';
import { fail, type Problem } from '../problem/problem.js';

/** What a reader makes of some files. */
export type Declared = {
  model: Model;
  warnings: Problem[];
  /** Elm: the module that declares the root type. */
  typesFrom?: string;
  /** JSON Schema: the files that references led to. */
  alsoRead?: string[];
  /** JSON Schema: neither the first file nor a name says which type is the root. */
  isRootGuessed?: true;
};

/** The root first, then each declaration where a reader first meets it, then those that the root never reaches. */
export function modelOf(declarations: Declaration[], root: string): Model {
  const unmet = new Map(declarations.map((declaration) => [declaration.name, declaration]));
  const ordered: Declaration[] = [];
  const stack = [root, ...unmet.keys()].reverse();
  for (let name = stack.pop(); name !== undefined; name = stack.pop()) {
    const declaration = unmet.get(name);
    if (!declaration) continue;
    unmet.delete(name);
    ordered.push(declaration);
    stack.push(...referencesOf(declaration).reverse());
  }
  return { root, declarations: ordered };
}

/** The first declaration that no other uses, preferring one with no parameters. */
export function likelyRoot(declarations: Declaration[]): string | undefined {
  const used = new Set(declarations.flatMap((each) => referencesOf(each).filter((name) => name !== each.name)));
  const plain = declarations.filter((each) => !each.parameters);
  return (plain.find((each) => !used.has(each.name)) ?? plain[0] ?? declarations[0])?.name;
}

export function failUnknownRoot(name: string, names: string[]): never {
  const listed = `${names.slice(0, 12).join(', ')}${names.length > 12 ? ', …' : '.'}`;
  return fail({
    title: 'Unknown root type',
    message: `No declaration is named ${name}.`,
    hint: didYouMean(name, names) ?? `Give --name one of: ${listed}`,
  });
}

export function orNull(type: Type): Type {
  return type.kind === 'nullable' || type.kind === 'null' || type.kind === 'any' ? type : { kind: 'nullable', type };
}

import type { Declaration, Model } from '../../model/model.js';
import { type NameRules, nameEach } from './names.js';

/** The name in code of each declaration. One that the language has taken says whose it is: `ServiceError`. */
export function nameTypes(model: Model, rules: NameRules): (name: string) => string {
  return nameEach(
    model.declarations.map(({ name }) => name),
    (name) => ({ text: name, alternatives: [`${name === model.root ? 'Root' : model.root} ${name}`] }),
    rules,
  );
}

/** The name in code of each of a declaration's type parameters. */
export function nameParameters(
  { parameters = [] }: Declaration,
  rules: NameRules,
  taken: Iterable<string> = [],
): (name: string) => string {
  return nameEach(parameters, (text) => ({ text }), rules, parameters.length > 0 ? taken : []);
}

import { entry } from '../../model/collections.js';
import type { Declaration } from '../../model/model.js';
import { usedParameters } from '../../model/walk.js';
import { nameParameters } from '../shared/names.js';
import type { Alternative, Code } from './code.js';
import type { Helper } from './helpers.js';
import { type Plan, typeRules } from './plan.js';

/** What a file's code has mentioned, and so must be defined in it or imported. */
export type Needs = {
  helpers: Set<Helper>;
  /** For each declaration, the names of its type and functions, as an import spells them. */
  declarations: Map<string, Set<string>>;
};

export const noNeeds = (): Needs => ({ helpers: new Set(), declarations: new Map() });

export type Role = 'type' | 'decode' | 'encode';

/** The names that one declaration's code can use. Asking for one notes the need. */
export type Scope = Plan & {
  declaration: Declaration;
  needs: Needs;
  use: (helper: Helper) => string;
  refer: (role: Role, declaration: string) => string;
  parameter: (role: Role, name: string) => string;
};

/** How one kind of declaration is written. The bodies read `json` and `value`. */
export type Writer = {
  alternatives: () => Alternative[];
  decoder: () => Code[];
  /** Only asked of a declaration that converts. */
  encoder: () => Code[];
};

export function scopeOf(plan: Plan, declaration: Declaration, needs: Needs): Scope {
  const { parameters = [] } = declaration;
  const taken = parameters.length > 0 ? plan.model.declarations.map(({ name }) => plan.typeName(name)) : [];
  const parameterName = nameParameters(declaration, typeRules, taken);
  const mentioned = usedParameters(declaration);
  const inRole = (role: Role, name: string): string => (role === 'type' ? name : role + name);
  return {
    ...plan,
    declaration,
    needs,
    use(helper) {
      needs.helpers.add(helper);
      return helper;
    },
    refer(role, name) {
      const text = inRole(role, plan.typeName(name));
      entry(needs.declarations, name, () => new Set()).add(role === 'type' ? `type ${text}` : text);
      return text;
    },
    // The compiler's checks for unused names pass over those with an underscore.
    parameter: (role, name) => (mentioned.includes(name) ? '' : '_') + inRole(role, parameterName(name)),
  };
}

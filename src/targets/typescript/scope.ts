import type { Declaration } from '../../model/model.js';
import { usedParameters } from '../../model/walk.js';
import { type Code, use } from '../shared/code.js';
import { nameParameters } from '../shared/names.js';
import { type Context, typeRules } from './context.js';
import type { Alternative } from './syntax.js';

export type Role = 'type' | 'decode' | 'encode';

/** `User`, `decodeUser` or `encodeUser`. */
export const inRole = (role: Role, name: string): string => (role === 'type' ? name : role + name);

/** The names that one declaration's code can use. */
export type Scope = Context & {
  declaration: Declaration;
  refer: (role: Role, declaration: string) => Code;
  parameter: (role: Role, name: string) => Code;
};

/** How one kind of declaration is written. The bodies read `json` and `value`. */
export type Writer = {
  alternatives: () => Alternative[];
  /** The body of an interface, for a type that can be one. */
  members?: () => Code | undefined;
  decoder: () => Code[];
  /** Only for a declaration whose values differ from their JSON. */
  encoder: () => Code[];
};

export function scopeOf(context: Context, declaration: Declaration): Scope {
  const { parameters = [] } = declaration;
  const taken = parameters.length > 0 ? context.model.declarations.map(({ name }) => context.typeName(name)) : [];
  const parameterName = nameParameters(declaration, typeRules, taken);
  const mentioned = usedParameters(declaration);
  return {
    ...context,
    declaration,
    refer: (role, name) => use(inRole(role, context.typeName(name))),
    // The compiler's checks for unused names pass over those with an underscore.
    parameter: (role, name) => (mentioned.includes(name) ? '' : '_') + inRole(role, parameterName(name)),
  };
}

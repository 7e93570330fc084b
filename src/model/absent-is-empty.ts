import type { Field, Json, Model, Type } from './model.js';
import { mayBeAbsent } from './records.js';
import { resolveAliases } from './resolve.js';

/** `--absent-is-empty`: an optional list gets the default `[]`, and an optional flag `false`. */
export function withEmptyDefaults(model: Model): Model {
  const emptyOf = (type: Type): Json | undefined => {
    const { kind } = resolveAliases(model, type);
    return kind === 'list' ? [] : kind === 'bool' ? false : undefined;
  };
  const defaulted = (field: Field): Field => {
    const empty = mayBeAbsent(field) ? emptyOf(field.type) : undefined;
    return empty === undefined ? field : { ...field, default: empty };
  };
  const declarations = model.declarations.map((each) =>
    each.kind === 'record' ? { ...each, fields: each.fields.map(defaulted) } : each,
  );
  return { ...model, declarations };
}

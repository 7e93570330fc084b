// Short ways to write a model by hand.
export const any = { kind: 'any' };
export const nil = { kind: 'null' };
export const bool = { kind: 'bool' };
export const int = { kind: 'int', range: 'safe' };
export const float = { kind: 'float' };
export const string = { kind: 'string' };

export const nullable = (type) => ({ kind: 'nullable', type });
export const list = (item) => ({ kind: 'list', item });
export const tuple = (...items) => ({ kind: 'tuple', items });
export const dict = (value) => ({ kind: 'dict', value });
export const ref = (name, ...args) => ({ kind: 'ref', name, ...(args.length > 0 && { args }) });
export const parameter = (name) => ({ kind: 'parameter', name });

export const absent = { absent: true };

export const field = (key, type, more) => ({ key, type, optional: false, ...more });
export const optional = (key, type, more) => ({ key, type, optional: true, ...more });
export const variant = (name, tag, payload, more) => ({ name, tag, ...(payload && { payload }), ...more });

export const record = (name, fields, more) => ({ kind: 'record', name, fields, ...more });
export const alias = (name, type, more) => ({ kind: 'alias', name, type, ...more });

/** `values` maps the name of each case to its value. */
export const enumeration = (name, values, more) => ({
  kind: 'enum',
  name,
  cases: Object.entries(values).map(([name, value]) => ({ name, value })),
  ...more,
});

/** `tagging` is a list of tag keys, or `wrapper`, `pair` or `untagged`. */
export const union = (name, tagging, variants, more) => ({
  kind: 'union',
  name,
  tagging: Array.isArray(tagging) ? { kind: 'field', keys: tagging } : { kind: tagging },
  variants,
  ...more,
});

/** The first declaration is the root. */
export const model = (...declarations) => ({ root: declarations[0].name, declarations });

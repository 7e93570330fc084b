// Ajv compiles the meta-schema anew in each instance, which takes longer than most of our schemas do.
const metaValidators = new Map();

/** An instance of the class `Ajv` that has these `[name, schema]` pairs, each checked against its meta-schema. */
export function ajvWith(Ajv, schemas, options) {
  if (!metaValidators.has(Ajv)) metaValidators.set(Ajv, new Ajv());
  const ajv = new Ajv({ ...options, validateSchema: false, code: { optimize: false } });
  for (const [name, schema] of schemas) {
    metaValidators.get(Ajv).validateSchema(schema, true);
    ajv.addSchema(schema, name);
  }
  return ajv;
}

export const compileSchema = (Ajv, schema, options) => ajvWith(Ajv, [['root', schema]], options).getSchema('root');

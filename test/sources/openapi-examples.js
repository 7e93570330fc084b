// The examples of an OpenAPI 3.0 document that Ajv accepts.
import Ajv from 'ajv';

const isObject = (value) => typeof value === 'object' && value !== null;
const step = (key) => encodeURIComponent(key.replaceAll('~', '~0').replaceAll('/', '~1'));

function followed(document, value) {
  if (!value?.$ref) return value;
  const keys = value.$ref.split('/').slice(1);
  const at = (holder, key) => holder?.[decodeURIComponent(key).replaceAll('~1', '/').replaceAll('~0', '~')];
  return followed(document, keys.reduce(at, document));
}

/** Each example of a JSON body or of a named schema, with a pointer to its schema. */
function* examplesIn(document, value = document, pointer = '#') {
  if (/^#\/components\/schemas\/[^/]+$/.test(pointer)) {
    if (value.example !== undefined) yield { pointer, example: value.example };
  } else if (/\/content\/application~1json$/.test(pointer) && value.schema) {
    const named = Object.values(value.examples ?? {}).map((each) => followed(document, each)?.value);
    for (const example of [value.example, value.schema.example, ...named]) {
      if (example !== undefined) yield { pointer: `${pointer}/schema`, example };
    }
  } else if (isObject(value)) {
    for (const [key, inner] of Object.entries(value)) yield* examplesIn(document, inner, `${pointer}/${step(key)}`);
  }
}

/** Respells, in place, what Ajv refuses of OpenAPI's dialect. */
function forAjv(_, value) {
  if (!isObject(value)) return value;
  if (typeof value.nullable === 'boolean' && !value.type) delete value.nullable;
  if (value.nullable === true && Array.isArray(value.enum) && !value.enum.includes(null)) value.enum.push(null);
  for (const key of ['exclusiveMinimum', 'exclusiveMaximum']) if (typeof value[key] === 'boolean') delete value[key];
  for (const key of ['id', '$id']) if (typeof value[key] === 'string') delete value[key];
  return value;
}

/** The document with one more schema, `Examples`, which has a key for each valid example, and a value for each key. */
export function withExamples(text) {
  const document = JSON.parse(text);
  const options = { strict: false, validateFormats: false, validateSchema: false, unicodeRegExp: false, logger: false };
  const ajv = new Ajv({ ...options, inlineRefs: false, code: { optimize: false } });
  ajv.removeKeyword('id').addSchema(JSON.parse(text, forAjv), 'api');
  const all = [...examplesIn(document)];
  const valid = all.filter(({ pointer, example }) => ajv.getSchema(`api${pointer}`)(example));
  const pointers = [...new Set(valid.map(({ pointer }) => pointer))];
  const properties = Object.fromEntries(pointers.map(($ref, at) => [`e${at}`, { $ref }]));
  // A record of a thousand fields would test the compilers more than it tests the schemas.
  const oneOf = Object.entries(properties).map(([key, schema]) => ({
    type: 'object',
    properties: { [key]: schema },
    required: [key],
    additionalProperties: false,
  }));
  document.components = { ...document.components, schemas: { ...document.components?.schemas, Examples: { oneOf } } };
  const values = valid.map(({ pointer, example }) => ({ [`e${pointers.indexOf(pointer)}`]: example }));
  return { text: JSON.stringify(document), values, total: all.length };
}

// Checks expected decisions against a JSON Schema, so that any tool that writes one can be scored.
// bench/expected/ has one model-labelled decision to a line: a check's name, then its paths and words.
import fs from 'node:fs';

export function expectationsOf(corpus) {
  return fs
    .readFileSync(new URL(`expected/${corpus}.txt`, import.meta.url), 'utf8')
    .trim()
    .split(/\r?\n/);
}

const isSchema = (value) => value !== null && typeof value === 'object' && !Array.isArray(value);

/** A schema as a graph of alternatives, with references followed and `anyOf` and `oneOf` spread out. */
function graphOf(document) {
  const nodes = new Map();
  const target = (pointer) => {
    const keys = pointer.split('/').slice(1).map(decodeURIComponent);
    return keys.reduce((inside, key) => inside[key.replaceAll('~1', '/').replaceAll('~0', '~')], document);
  };
  function alternatives(...schemas) {
    const pending = new Set(schemas.filter(isSchema));
    const found = [];
    for (const schema of pending) {
      const inner = typeof schema.$ref === 'string' ? [target(schema.$ref)] : (schema.anyOf ?? schema.oneOf);
      if (inner) for (const each of inner.filter(isSchema)) pending.add(each);
      else found.push(nodes.get(schema) ?? nodes.set(schema, nodeOf(schema)).get(schema));
    }
    return found;
  }
  function nodeOf(schema) {
    const positions = schema.prefixItems ?? (Array.isArray(schema.items) ? schema.items : []);
    return {
      types: [schema.type].flat(),
      values: 'const' in schema ? [schema.const] : schema.enum,
      fields: new Map(Object.entries(schema.properties ?? {})),
      required: schema.required ?? [],
      rest: [schema.additionalProperties, ...Object.values(schema.patternProperties ?? {})].filter(isSchema),
      isTuple: positions.length > 0,
      items: [...positions, schema.items],
    };
  }
  return { roots: alternatives(document), alternatives };
}

export function score(document, expectations) {
  const { roots, alternatives } = graphOf(document);
  const tagsOf = (node, key) => alternatives(node.fields.get(key)).flatMap(({ values = [] }) => values);

  function advance(nodes, step) {
    if (step.startsWith('<')) {
      const [key, value] = step.slice(1, -1).split('=');
      const chosen = nodes.filter((node) => tagsOf(node, key).includes(value));
      return chosen.length > 0 ? chosen : nodes;
    }
    const inside = ({ fields, rest, items }) => {
      if (step === '[*]') return items;
      if (step === '.*') return rest.length > 0 ? rest : [...fields.values()];
      return fields.has(step.slice(1)) ? [fields.get(step.slice(1))] : rest;
    };
    return alternatives(...nodes.flatMap(inside));
  }

  const nodesAt = (path) => [...path.matchAll(/\.[^.[<]+|\[\*]|<.*?>/g)].map(String).reduce(advance, roots);
  const objectsAt = (path) => nodesAt(path).filter(({ types, fields }) => fields.size > 0 || types.includes('object'));
  const arraysAt = (path) => nodesAt(path).filter(({ types }) => types.includes('array'));
  const each = (nodes, passes) => nodes.length > 0 && nodes.every(passes);

  const reachable = new Set(roots);
  for (const { fields, rest, items } of reachable) {
    for (const node of alternatives(...fields.values(), ...rest, ...items)) reachable.add(node);
  }
  const records = [...reachable].filter(({ fields }) => fields.size > 0).length;

  const checks = {
    record: (path) => each(objectsAt(path), ({ fields, rest }) => fields.size > 0 && rest.length === 0),
    dict: (path) => each(objectsAt(path), ({ fields, rest }) => fields.size === 0 && rest.length > 0),
    rest: (path, key) =>
      each(objectsAt(path), ({ fields, rest }) => fields.size === 1 && fields.has(key) && rest.length > 0),
    single: (path) => objectsAt(path).length === 1,
    union(path, key) {
      const tags = objectsAt(path).map((node) => tagsOf(node, key));
      return tags.filter(({ length }) => length > 0).length > 1 && new Set(tags.flat()).size === tags.flat().length;
    },
    requires: (path, key) => each(objectsAt(path), ({ required }) => required.includes(key)),
    lacks: (path, key) => each(objectsAt(path), ({ fields }) => fields.size > 0 && !fields.has(key)),
    enum: (path) =>
      each(
        nodesAt(path).filter(({ types }) => !types.includes('null')),
        ({ values }) => values,
      ),
    string: (path) => nodesAt(path).some(({ types, values }) => types.includes('string') && !values),
    tuple: (path) => each(arraysAt(path), ({ isTuple }) => isTuple),
    list: (path) => each(arraysAt(path), ({ isTuple }) => !isTuple),
    same: (a, b) =>
      objectsAt(a).length === objectsAt(b).length && each(objectsAt(a), (node) => objectsAt(b).includes(node)),
    apart: (a, b) => objectsAt(b).length > 0 && each(objectsAt(a), (node) => !objectsAt(b).includes(node)),
    records: (limit) => records <= Number(limit),
  };
  const missed = expectations.filter((line) => {
    const [check, ...given] = line.split(' ');
    return !checks[check](...given);
  });
  return { right: expectations.length - missed.length, missed, records };
}

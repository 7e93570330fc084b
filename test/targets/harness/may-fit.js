import { isAbsent } from '../../../src/model/model.js';
import { knownKeys } from '../../../src/model/records.js';
import { instantiate, recordOf } from '../../../src/model/resolve.js';

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/**
 * A reading of the model that owes nothing to any target. It gives the benefit of the doubt (to unknown keys, and to
 * the spelling of a timestamp), so what it rules out, every target must reject.
 */
export function mayFit(model, type, value) {
  const fits = (inner, each) => mayFit(model, inner, each);
  switch (type.kind) {
    case 'any':
    case 'parameter':
      return true;
    case 'null':
      return value === null;
    case 'bool':
      return typeof value === 'boolean';
    case 'int':
      return type.range === 'safe' ? Number.isInteger(value) : typeof value === 'number';
    case 'float':
      return typeof value === 'number';
    case 'string':
      return typeof value === 'string';
    case 'json-string':
      return typeof value === 'string';
    case 'numeric-string':
      return typeof value === 'string' && /\d/.test(value);
    case 'timestamp':
      return type.spelling.startsWith('epoch')
        ? typeof value === 'number'
        : typeof value === 'string' && /\d/.test(value);
    case 'custom':
      return Object.keys(type.types).length > 0 || fits(type.wire, value);
    case 'nullable':
      return value === null || fits(type.type, value);
    case 'list':
      return Array.isArray(value) && value.every((item) => fits(type.item, item));
    case 'tuple':
      return (
        Array.isArray(value) &&
        value.length === type.items.length &&
        type.items.every((item, at) => fits(item, value[at]))
      );
    case 'dict':
      if (type.keys && isObject(value) && Object.keys(value).some((key) => !/^-?\d+$/.test(key))) return false;
      if (type.emptyAsList && Array.isArray(value)) return value.length === 0;
      return isObject(value) && Object.values(value).every((item) => fits(type.value, item));
    case 'ref':
      return mayFitDeclaration(model, instantiate(model, type), value);
  }
}

function mayFitDeclaration(model, declaration, value) {
  if (declaration.kind === 'alias') return mayFit(model, declaration.type, value);
  if (declaration.kind === 'record') return mayFitRecord(model, declaration, value, []);
  if (declaration.open) return true;
  if (declaration.kind === 'enum') return declaration.cases.some((each) => each.value === value);
  return declaration.variants.some((variant) => mayFitVariant(model, declaration.tagging, variant, value));
}

function mayFitRecord(model, record, value, tagKeys) {
  if (!isObject(value)) return false;
  const fold = (key) => (record.ignoreCase ? key.toLowerCase() : key);
  const found = new Map(Object.entries(value).map(([key, each]) => [fold(key), each]));
  const known = [...knownKeys(record), ...tagKeys].map(fold);
  const fieldFits = (field) => {
    const each = found.get(fold(field.key));
    if (each === undefined) return field.optional || 'default' in field;
    return (each === null && field.nullIsAbsent) || mayFit(model, field.type, each);
  };
  return (
    (record.constants ?? []).every((constant) => found.get(fold(constant.key)) === constant.value) &&
    record.fields.every(fieldFits) &&
    [...found].every(([key, each]) => !record.rest || known.includes(key) || mayFit(model, record.rest, each))
  );
}

function mayFitVariant(model, tagging, { tag, payload, contents }, value) {
  const holds = (key) => Object.hasOwn(value, key) && mayFit(model, payload, value[key]);
  if (tagging.kind === 'untagged') return payload ? mayFit(model, payload, value) : value === null;
  if (tagging.kind === 'wrapper') return payload ? isObject(value) && holds(tag[0]) : value === tag[0];
  if (tagging.kind === 'pair') {
    return Array.isArray(value) && value[0] === tag[0] && value.length === (payload ? 2 : 1) && (!payload || holds(1));
  }
  const isTagged = (key, at) => (isAbsent(tag[at]) ? !Object.hasOwn(value, key) : value[key] === tag[at]);
  if (!isObject(value) || !tagging.keys.every(isTagged)) return false;
  if (!payload) return true;
  return contents === undefined ? mayFitRecord(model, recordOf(model, payload), value, tagging.keys) : holds(contents);
}

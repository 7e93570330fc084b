import { helper } from '../../shared/helpers.js';

/** Reading and writing the fields of a record. */
export const objects = {
  isObject: helper('Fields')`
function isObject(json: unknown): json is Fields {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}`,
  asObject: helper('Fields isObject expected')`
function asObject(json: unknown): Fields {
  if (!isObject(json)) throw expected("an object", json);
  return json;
}`,
  own: helper('Fields')`
/** The value under a key, unless it is only inherited. */
function own(object: Fields, key: string): unknown {
  return Object.prototype.hasOwnProperty.call(object, key) ? object[key] : undefined;
}`,
  required: helper('Fields Decoder own DecodeError at')`
function required<T>(object: Fields, key: string, decode: Decoder<T>): T {
  const json = own(object, key);
  if (json === undefined) throw new DecodeError(\`missing field \${JSON.stringify(key)}\`);
  return at(key, json, decode);
}`,
  optional: helper('Fields Decoder own at')`
function optional<T>(object: Fields, key: string, decode: Decoder<T>): T | undefined {
  const json = own(object, key);
  return json === undefined ? undefined : at(key, json, decode);
}`,
  withDefault: helper('Fields Decoder Json own at')`
function withDefault<T>(object: Fields, key: string, decode: Decoder<T>, fallback: Json): T {
  const json = own(object, key);
  return at(key, json === undefined ? fallback : json, decode);
}`,
  rejectField: helper('Fields own expected')`
function rejectField(object: Fields, key: string): void {
  if (own(object, key) !== undefined) throw expected("nothing", object[key], [key]);
}`,
  rejectUnknown: helper('Fields describe DecodeError')`
function rejectUnknown(object: Fields, known: string[]): void {
  const [first, ...others] = Object.keys(object).filter((key) => !known.includes(key));
  if (first === undefined) return;
  const more = others.length > 0 ? \` (also \${others.map(describe).join(", ")})\` : "";
  throw new DecodeError(\`unknown field\${more}\`, [first]);
}`,
  without: helper('Fields put')`
function without(object: Fields, keys: string[]): Fields {
  const others: Fields = {};
  for (const key of Object.keys(object)) if (!keys.includes(key)) put(others, key, object[key]);
  return others;
}`,
  withoutNulls: helper('Fields without')`
function withoutNulls(object: Fields, keys: string[]): Fields {
  const nulls = keys.filter((key) => object[key] === null);
  return without(object, nulls);
}`,
  respell: helper('Fields')`
/** Renames each key that differs from one of these only in letter case. */
function respell(object: Fields, keys: string[]): Fields {
  const spellings = new Map(keys.map((key) => [key.toLowerCase(), key]));
  return Object.fromEntries(
    Object.entries(object).map(([key, value]) => [spellings.get(key.toLowerCase()) ?? key, value]),
  );
}`,
  put: helper('Fields')`
function put(object: Fields, key: string, value: unknown): void {
  if (key === "__proto__") {
    // To assign to this key would set the prototype.
    const property = { value, enumerable: true, writable: true, configurable: true };
    Object.defineProperty(object, key, property);
  } else {
    object[key] = value;
  }
}`,
  dropAbsent: helper('Fields put')`
function dropAbsent<T>(fields: { [K in keyof T]: T[K] | undefined }): T {
  const present: Fields = {};
  for (const key in fields) {
    const value: unknown = fields[key];
    if (value !== undefined) put(present, key, value);
  }
  return present as T;
}`,
  withoutPrototype: helper()`
/** So that an absent field such as \`constructor\` is undefined. */
function withoutPrototype<T>(value: object): T {
  return Object.setPrototypeOf(value, null) as T;
}`,
  mapValues: helper('Encoder JsonObject')`
function mapValues<T>(dict: Record<string, T>, encode: Encoder<T>): JsonObject {
  return Object.fromEntries(Object.entries(dict).map(([key, value]) => [key, encode(value)]));
}`,
  asIs: helper('JsonObject')`
/** For a value that is JSON already. The compiler does not see that of an interface. */
function asIs<T = JsonObject>(value: unknown): T {
  return value as T;
}`,
  ifPresent: helper('Encoder Json')`
function ifPresent<T>(value: T | undefined, encode: Encoder<T>): Json | undefined {
  return value === undefined ? undefined : encode(value);
}`,
};

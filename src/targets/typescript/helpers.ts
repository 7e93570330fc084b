// The text of what generated code calls. A file gets only the helpers that it needs, in this order.
// They use nothing newer than ES2020, and no syntax that Node cannot strip.

const basics = {
  Json: `export type Json = string | number | boolean | null | Json[] | JsonObject;`,

  JsonObject: `export type JsonObject = { [key: string]: Json };`,

  Decoder: `export type Decoder<T> = (json: unknown) => T;`,

  Encoder: `export type Encoder<T> = (value: T) => Json;`,

  Fields: `type Fields = Record<string, unknown>;`,

  DecodeError: `/** What every decoder throws. */
export class DecodeError extends Error {
  /** What is wrong, without the place. */
  readonly problem: string;
  /** The keys and indexes that lead to the bad value. */
  readonly path: (string | number)[];

  constructor(problem: string, path: (string | number)[] = []) {
    super(\`$\${formatPath(path)}: \${problem}\`);
    this.name = "DecodeError";
    this.problem = problem;
    this.path = path;
  }
}`,

  formatPath: String.raw`function formatPath(path: (string | number)[]): string {
  const isPlain = (step: string | number) => /^[A-Za-z_]\w*$/.test(String(step));
  return path.map((step) => (isPlain(step) ? "." + step : "[" + JSON.stringify(step) + "]")).join("");
}`,

  expected: `function expected(what: string, json: unknown, path: string[] = []): DecodeError {
  return new DecodeError(\`expected \${what}, found \${describe(json)}\`, path);
}`,

  describe: `function describe(json: unknown): string {
  if (json === undefined) return "nothing";
  if (Array.isArray(json)) return \`an array of length \${json.length}\`;
  if (typeof json === "object" && json !== null) return "an object";
  if (typeof json !== "string") return String(json);
  return JSON.stringify(json.length > 60 ? \`\${json.slice(0, 60)}...\` : json);
}`,

  anyOf: `function anyOf(choices: unknown[]): string {
  const list = choices.map((choice) => JSON.stringify(choice) ?? "nothing").join(", ");
  return choices.length === 1 ? list : \`one of \${list}\`;
}`,

  at: `/** Decodes a child, and adds its key or index to the path of any error. */
function at<T>(step: string | number, json: unknown, decode: Decoder<T>): T {
  try {
    return decode(json);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    throw new DecodeError(error.problem, [step, ...error.path]);
  }
}`,
};

const values = {
  asJson: `function asJson(json: unknown): Json {
  if (json === undefined) throw expected("a value", json);
  return json as Json;
}`,

  asNull: `function asNull(json: unknown): null {
  if (json !== null) throw expected("null", json);
  return json;
}`,

  asBoolean: `function asBoolean(json: unknown): boolean {
  if (typeof json !== "boolean") throw expected("a boolean", json);
  return json;
}`,

  asInteger: `function asInteger(json: unknown): number {
  if (typeof json !== "number" || !Number.isInteger(json)) throw expected("an integer", json);
  return json;
}`,

  asNumber: `function asNumber(json: unknown): number {
  if (typeof json !== "number") throw expected("a number", json);
  return json;
}`,

  asString: `function asString(json: unknown): string {
  if (typeof json !== "string") throw expected("a string", json);
  return json;
}`,

  asIntegerString: String.raw`function asIntegerString(json: unknown): bigint {
  if (typeof json === "string" && /^-?\d+$/.test(json)) return BigInt(json);
  throw expected("an integer in a string", json);
}`,

  asNumberString: String.raw`function asNumberString(json: unknown): number {
  const value = typeof json === "string" && /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(json) ? Number(json) : NaN;
  if (!Number.isFinite(value)) throw expected("a number in a string", json);
  return value;
}`,

  asIsoDate: String.raw`function asIsoDate(json: unknown): Date {
  const pattern = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/;
  const text = pattern.exec(asString(json))?.[0] ?? "";
  return dateOf(Date.parse(text), "a time like 2023-11-14T22:13:20Z", json);
}`,

  asEpochSeconds: `function asEpochSeconds(json: unknown): Date {
  return dateOf(Math.round(asNumber(json) * 1000), "a time in seconds since 1970", json);
}`,

  asEpochMillis: `function asEpochMillis(json: unknown): Date {
  return dateOf(asNumber(json), "a time in milliseconds since 1970", json);
}`,

  asDotnetDate: String.raw`function asDotnetDate(json: unknown): Date {
  const millis = /^\/Date\((-?\d+)(?:[+-]\d{4})?\)\/$/.exec(asString(json))?.[1];
  return dateOf(Number(millis), "a time like /Date(1700000000000)/", json);
}`,

  dateOf: `function dateOf(millis: number, what: string, json: unknown): Date {
  const date = new Date(millis);
  if (Number.isNaN(date.getTime())) throw expected(what, json);
  return date;
}`,

  oneOf: `function oneOf<T extends string | number | boolean | null>(choices: T[]): Decoder<T> {
  return (json) => {
    if (!choices.includes(json as T)) throw expected(anyOf(choices), json);
    return json as T;
  };
}`,

  orNull: `function orNull<T>(decode: Decoder<T>): Decoder<T | null> {
  return (json) => (json === null ? null : decode(json));
}`,

  listOf: `function listOf<T>(decode: Decoder<T>): Decoder<T[]> {
  return (json) => {
    if (!Array.isArray(json)) throw expected("an array", json);
    return json.map((item, index) => at(index, item, decode));
  };
}`,

  tupleOf: `function tupleOf<T extends unknown[]>(...decoders: { [I in keyof T]: Decoder<T[I]> }): Decoder<T> {
  return (json) => {
    if (!Array.isArray(json) || json.length !== decoders.length) {
      throw expected(\`an array of length \${decoders.length}\`, json);
    }
    return decoders.map((decode, index) => at(index, json[index], decode)) as T;
  };
}`,

  dictOf: `function dictOf<T>(decode: Decoder<T>): Decoder<Record<string, T>> {
  return (json) => {
    const entries: [string, T][] = [];
    for (const [key, value] of Object.entries(asObject(json))) {
      entries.push([key, at(key, value, decode)]);
    }
    return Object.fromEntries(entries);
  };
}`,

  custom: `/** Makes an error of your own decoder say where it happened. */
function custom<T>(decode: Decoder<T>): Decoder<T> {
  return (json) => {
    try {
      return decode(json);
    } catch (error) {
      if (error instanceof DecodeError) throw error;
      throw new DecodeError(error instanceof Error ? error.message : String(error));
    }
  };
}`,

  branded: `/** Checks a value, and takes it to be of your own type. */
function branded<T>(check: Decoder<unknown>): Decoder<T> {
  return (json) => {
    check(json);
    return json as T;
  };
}`,

  toJson: `function toJson(value: unknown): Json {
  return JSON.parse(JSON.stringify(value)) as Json;
}`,
};

const objects = {
  isObject: `function isObject(json: unknown): json is Fields {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}`,

  asObject: `function asObject(json: unknown): Fields {
  if (!isObject(json)) throw expected("an object", json);
  return json;
}`,

  own: `/** The value under a key, unless it is only inherited. */
function own(object: Fields, key: string): unknown {
  return Object.prototype.hasOwnProperty.call(object, key) ? object[key] : undefined;
}`,

  required: `function required<T>(object: Fields, key: string, decode: Decoder<T>): T {
  const json = own(object, key);
  if (json === undefined) throw new DecodeError(\`missing field \${JSON.stringify(key)}\`);
  return at(key, json, decode);
}`,

  optional: `function optional<T>(object: Fields, key: string, decode: Decoder<T>): T | undefined {
  const json = own(object, key);
  return json === undefined ? undefined : at(key, json, decode);
}`,

  withDefault: `function withDefault<T>(object: Fields, key: string, decode: Decoder<T>, fallback: Json): T {
  const json = own(object, key);
  return at(key, json === undefined ? fallback : json, decode);
}`,

  rejectField: `function rejectField(object: Fields, key: string): void {
  if (own(object, key) !== undefined) throw expected("nothing", object[key], [key]);
}`,

  rejectUnknown: `function rejectUnknown(object: Fields, known: string[]): void {
  const [first, ...others] = Object.keys(object).filter((key) => !known.includes(key));
  if (first === undefined) return;
  const more = others.length > 0 ? \` (also \${others.map(describe).join(", ")})\` : "";
  throw new DecodeError(\`unknown field\${more}\`, [first]);
}`,

  without: `function without(object: Fields, keys: string[]): Fields {
  return Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));
}`,

  withoutNulls: `function withoutNulls(object: Fields, keys: string[]): Fields {
  const nulls = keys.filter((key) => object[key] === null);
  return without(object, nulls);
}`,

  respell: `/** Renames each key that differs from one of these only in letter case. */
function respell(object: Fields, keys: string[]): Fields {
  const spell = (key: string) => keys.find((each) => each.toLowerCase() === key.toLowerCase()) ?? key;
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [spell(key), value]));
}`,

  dropAbsent: `function dropAbsent<T>(fields: { [K in keyof T]: T[K] | undefined }): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}`,

  withoutPrototype: `/** So that an absent field such as \`constructor\` is undefined. */
function withoutPrototype<T>(value: object): T {
  return Object.setPrototypeOf(value, null) as T;
}`,

  mapValues: `function mapValues<T>(dict: Record<string, T>, encode: Encoder<T>): JsonObject {
  return Object.fromEntries(Object.entries(dict).map(([key, value]) => [key, encode(value)]));
}`,

  ifPresent: `function ifPresent<T>(value: T | undefined, encode: Encoder<T>): Json | undefined {
  return value === undefined ? undefined : encode(value);
}`,
};

const unions = {
  unknownTag: `function unknownTag(object: Fields, key: string, known: unknown[]): DecodeError {
  return expected(anyOf(known), own(object, key), [key]);
}`,

  unknownTags: `function unknownTags(object: Fields, keys: string[]): DecodeError {
  const found = keys.map((key) => \`\${JSON.stringify(key)} is \${describe(own(object, key))}\`);
  return new DecodeError(\`there is no variant where \${found.join(" and ")}\`);
}`,

  hasTags: `function hasTags(object: Fields, tags: Fields): boolean {
  return Object.entries(tags).every(([key, value]) => own(object, key) === value);
}`,

  isWrapper: `function isWrapper(json: unknown, tag: string): json is Fields {
  return isObject(json) && own(json, tag) !== undefined && Object.keys(json).length === 1;
}`,

  isTagged: `function isTagged(json: unknown, tag: unknown, length: 1 | 2): json is unknown[] {
  return Array.isArray(json) && json[0] === tag && json.length === length;
}`,

  hasKey: `/** Tells the one variant that has this key from the others. */
function hasKey<T>(value: unknown, key: keyof T & string): value is T {
  return isObject(value) && own(value, key) !== undefined;
}`,

  firstOf: `/** The first decoder that succeeds. If none does, the error is that of the one that got furthest. */
function firstOf<T>(json: unknown, decoders: Decoder<T>[]): T {
  const errors: DecodeError[] = [];
  for (const decode of decoders) {
    try {
      return decode(json);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      errors.push(error);
    }
  }
  const depth = Math.max(...errors.map(({ path }) => path.length));
  const furthest = errors.filter(({ path }) => path.length === depth);
  if (furthest[0] && furthest.length === 1) throw furthest[0];
  const reasons = furthest.map(({ path, problem }) => \`\${formatPath(path)} \${problem}\`.trim());
  throw new DecodeError(\`no variant fits (\${[...new Set(reasons)].join("; ")})\`);
}`,
};

const helpers = { ...basics, ...values, ...objects, ...unions };

export type Helper = keyof typeof helpers;

export const helperNames = Object.keys(helpers) as Helper[];

const typeOrCallee = /(?<![.\w])([A-Z]\w*|\w+(?=[(<)]))/g;

export function isType(helper: Helper): boolean {
  return /^(export )?type /.test(helpers[helper]);
}

/** The text of some helpers and of all that they need. Those in `exported` are for other files. */
export function helperTexts(wanted: Iterable<Helper>, exported: boolean): string[] {
  const direct = new Set(wanted);
  const needed = new Set(direct);
  for (const helper of needed) {
    const words = new Set(helpers[helper].match(typeOrCallee));
    for (const other of helperNames) if (words.has(other)) needed.add(other);
  }
  return helperNames
    .filter((helper) => needed.has(helper))
    .map((helper) =>
      exported && direct.has(helper) ? helpers[helper].replace(/^(?=function |type )/m, 'export ') : helpers[helper],
    );
}

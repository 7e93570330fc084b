import { intKey } from '../../../model/int-keys.js';
import { helper } from '../../shared/helpers.js';
import { firstMinute, lastMinute } from '../../shared/limits.js';

/** Decoders of scalars and collections. */
export const values = {
  asJson: helper('Json expected')`
/** JSON.parse reads 1e400 as Infinity, which JSON.stringify would write as null. */
function asJson(json: unknown): Json {
  if (json === undefined) throw expected("a value", json);
  const unread: unknown[] = [json];
  while (unread.length > 0) {
    const value = unread.pop();
    if (typeof value === "number" && !Number.isFinite(value)) {
      throw expected("JSON with only finite numbers", value);
    }
    for (const inner of typeof value === "object" ? Object.values(value ?? {}) : []) {
      if (typeof inner !== "string") unread.push(inner);
    }
  }
  return json as Json;
}`,
  asNull: helper('expected')`
function asNull(json: unknown): null {
  if (json !== null) throw expected("null", json);
  return json;
}`,
  asBoolean: helper('expected')`
function asBoolean(json: unknown): boolean {
  if (typeof json !== "boolean") throw expected("a boolean", json);
  return json;
}`,
  asInteger: helper('expected')`
function asInteger(json: unknown): number {
  if (typeof json !== "number" || !Number.isInteger(json)) throw expected("an integer", json);
  return json;
}`,
  asNumber: helper('expected')`
function asNumber(json: unknown): number {
  if (typeof json !== "number") throw expected("a number", json);
  // JSON.parse reads 1e400 as Infinity, which JSON.stringify would write as null.
  if (!Number.isFinite(json)) throw expected("a finite number", json);
  return json;
}`,
  asDouble: helper('asNumber')`
/** aeson writes NaN as null, and the infinities as strings. */
function asDouble(json: unknown): number {
  if (json === null) return NaN;
  return json === "+inf" ? Infinity : json === "-inf" ? -Infinity : asNumber(json);
}`,
  fromDouble: helper()`
function fromDouble(value: number): number | string | null {
  if (Number.isFinite(value)) return value;
  return Number.isNaN(value) ? null : value > 0 ? "+inf" : "-inf";
}`,
  asString: helper('expected')`
function asString(json: unknown): string {
  if (typeof json !== "string") throw expected("a string", json);
  return json;
}`,
  asIntegerString: helper('expected')`
function asIntegerString(json: unknown): bigint {
  if (typeof json === "string" && /^-?\d+$/.test(json)) return BigInt(json);
  throw expected("an integer in a string", json);
}`,
  asNumberString: helper('asString expected')`
function asNumberString(json: unknown): number {
  const value = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(asString(json)) ? Number(json) : NaN;
  if (!Number.isFinite(value)) throw expected("a number in a string", json);
  return value;
}`,
  asIsoDate: helper('asString dateOf')`
/** A time with no zone is taken for UTC, and a leap second for the second after it. */
function asIsoDate(json: unknown): Date {
  const pattern =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(?:Z|([+-]\d\d)(?::?(\d\d))?)?)?$/i;
  const [, day, time = "00:00", hours = "+00", minutes = "00"] = pattern.exec(asString(json)) ?? [];
  // Date.parse would take the 31st of February for a day in March.
  const isDay = day !== undefined && new Date(day).getUTCDate() === Number(day.slice(8));
  const clock = time.replace(/^(.{5}):60/, "$1:59");
  const millis = isDay ? Date.parse(\`\${day}T\${clock}\${hours}:\${minutes}\`) : NaN;
  return dateOf(millis + (clock === time ? 0 : 1000), "a time like 2023-11-14T22:13:20Z", json);
}`,
  fromIsoDate: helper()`
/** In UTC, unless the year needs an offset to keep to four digits: 9999-12-31T23:59:59-05:00. */
function fromIsoDate(date: Date): string {
  const minute = Math.floor(date.getTime() / 60000);
  const offset = Math.min(Math.max(minute, ${firstMinute}), ${lastMinute}) - minute;
  if (offset === 0 || Math.abs(offset) >= 24 * 60) return date.toISOString();
  const local = new Date(date.getTime() + offset * 60000).toISOString().slice(0, -1);
  const zone = new Date(Math.abs(offset) * 60000).toISOString().slice(11, 16);
  return \`\${local}\${offset < 0 ? "-" : "+"}\${zone}\`;
}`,
  asDay: helper('asIsoDate asString expected')`
/** The day's midnight in UTC. */
function asDay(json: unknown): Date {
  if (asString(json).length !== 10) throw expected("a date like 2023-11-14", json);
  return asIsoDate(json);
}`,
  asEpochSeconds: helper('dateOf asNumber')`
function asEpochSeconds(json: unknown): Date {
  return dateOf(Math.round(asNumber(json) * 1000), "a time in seconds since 1970", json);
}`,
  asEpochMillis: helper('dateOf asNumber')`
function asEpochMillis(json: unknown): Date {
  return dateOf(asNumber(json), "a time in milliseconds since 1970", json);
}`,
  asDotnetDate: helper('asString dateOf')`
function asDotnetDate(json: unknown): Date {
  const millis = /^\/Date\((-?\d+)(?:[+-]\d{4})?\)\/$/.exec(asString(json))?.[1];
  return dateOf(Number(millis), "a time like /Date(1700000000000)/", json);
}`,
  dateOf: helper('expected')`
function dateOf(millis: number, what: string, json: unknown): Date {
  const date = new Date(millis);
  if (Number.isNaN(date.getTime())) throw expected(what, json);
  return date;
}`,
  oneOf: helper('Decoder expected anyOf')`
function oneOf<const T extends string | number | boolean | null>(choices: T[]): Decoder<T> {
  return (json) => {
    if (!choices.includes(json as T)) throw expected(anyOf(choices), json);
    return json as T;
  };
}`,
  orNull: helper('Decoder')`
function orNull<T>(decode: Decoder<T>): Decoder<T | null> {
  return (json) => (json === null ? null : decode(json));
}`,
  inString: helper('Decoder asString expected')`
function inString<T>(decode: Decoder<T>): Decoder<T> {
  return (json) => {
    let inner: unknown;
    try {
      inner = JSON.parse(asString(json));
    } catch {
      throw expected("JSON in a string", json);
    }
    return decode(inner);
  };
}`,
  listOf: helper('Decoder expected at')`
function listOf<T>(decode: Decoder<T>): Decoder<T[]> {
  return (json) => {
    if (!Array.isArray(json)) throw expected("an array", json);
    return json.map((item, index) => at(index, item, decode));
  };
}`,
  tupleOf: helper('Decoder expected at')`
function tupleOf<T extends unknown[]>(...decoders: { [I in keyof T]: Decoder<T[I]> }): Decoder<T> {
  return (json) => {
    if (!Array.isArray(json) || json.length !== decoders.length) {
      throw expected(\`an array of length \${decoders.length}\`, json);
    }
    return decoders.map((decode, index) => at(index, json[index], decode)) as T;
  };
}`,
  dictOf: helper('Decoder asObject at')`
function dictOf<T>(decode: Decoder<T>): Decoder<Record<string, T>> {
  return (json) => {
    const object = asObject(json);
    // With no prototype it is quicker to fill, and \`__proto__\` is a key like any other.
    const dict = Object.create(null) as Record<string, T>;
    for (const key of Object.keys(object)) dict[key] = at(key, object[key], decode);
    return Object.setPrototypeOf(dict, Object.prototype) as Record<string, T>;
  };
}`,
  intDictOf: helper('Decoder asObject dictOf expected')`
function intDictOf<T>(decode: Decoder<T>): Decoder<Record<number, T>> {
  return (json) => {
    for (const key of Object.keys(asObject(json))) {
      if (!/${intKey}/.test(key)) throw expected("an integer key", key);
    }
    return dictOf(decode)(json);
  };
}`,
  dictOrEmptyListOf: helper('Decoder dictOf')`
/** PHP writes an empty object as []. */
function dictOrEmptyListOf<T>(decode: Decoder<T>): Decoder<Record<string, T>> {
  return (json) => (Array.isArray(json) && json.length === 0 ? {} : dictOf(decode)(json));
}`,
  emptyAsList: helper('Json JsonObject')`
function emptyAsList(object: JsonObject): Json {
  return Object.keys(object).length === 0 ? [] : object;
}`,
  custom: helper('Decoder DecodeError')`
/** Makes an error of your own decoder say where it happened. */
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
  branded: helper('Decoder')`
/** Checks a value, and takes it to be of your own type. */
function branded<T>(check: Decoder<unknown>): Decoder<T> {
  return (json) => {
    check(json);
    return json as T;
  };
}`,
  toJson: helper('Json')`
function toJson(value: unknown): Json {
  return JSON.parse(JSON.stringify(value)) as Json;
}`,
};

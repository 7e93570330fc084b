import { type Helpers, helper } from '../shared/helpers.js';
import { firstMinute, lastMinute } from '../shared/limits.js';

/** They are functions, so that they can stand at the foot of a file whose constants call them. */
const sources = {
  wideInt: helper()`
/** z.int() stops at 2^53. */
function wideInt() {
  return z.number().refine(Number.isInteger, "Invalid input: expected an integer");
}`,
  integerString: helper()`
function integerString() {
  return z.codec(z.string().regex(/^-?\d+$/), z.bigint(), { decode: BigInt, encode: String });
}`,
  integerKey: helper()`
/** Only the spelling that a number has as a key, so that no two keys become one. */
function integerKey() {
  const key: z.ZodType = z.string().regex(/^(0|-?[1-9]\d{0,14})$/);
  return key as z.ZodType<number, string>;
}`,
  numberString: helper()`
function numberString() {
  const text = z.string().regex(/^-?\d+(\.\d+)?([eE][+-]?\d+)?$/);
  return z.codec(text, z.number(), { decode: Number, encode: String });
}`,
  isoTime: helper()`
/** A time with no zone is taken for UTC, and a leap second for the second after it. */
function isoTime() {
  const pattern =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(?:Z|([+-]\d\d)(?::?(\d\d))?)?)?$/i;
  return z.codec(z.string().regex(pattern, "Invalid ISO 8601 time"), z.date(), {
    decode(text) {
      const [, day = "", time = "00:00", hours = "+00", minutes = "00"] = pattern.exec(text) ?? [];
      // Date.parse would take the 31st of February for a day in March.
      if (new Date(day).getUTCDate() !== Number(day.slice(8))) return new Date(NaN);
      const clock = time.replace(/^(.{5}):60/, "$1:59");
      const leap = clock === time ? 0 : 1000;
      return new Date(Date.parse(\`\${day}T\${clock}\${hours}:\${minutes}\`) + leap);
    },
    encode(date) {
      // In UTC, unless the year needs an offset to keep to four digits.
      const minute = Math.floor(date.getTime() / 60000);
      const offset = Math.min(Math.max(minute, ${firstMinute}), ${lastMinute}) - minute;
      if (offset === 0 || Math.abs(offset) >= 24 * 60) return date.toISOString();
      const zone = new Date(Math.abs(offset) * 60000).toISOString().slice(11, 16);
      const local = new Date(date.getTime() + offset * 60000).toISOString();
      return local.replace("Z", (offset < 0 ? "-" : "+") + zone);
    },
  });
}`,
  isoDate: helper()`
/** The day's midnight in UTC. */
function isoDate() {
  return z.codec(z.iso.date(), z.date(), {
    decode: (text) => new Date(text),
    encode: (date) => date.toISOString().slice(0, 10),
  });
}`,
  epochSeconds: helper()`
function epochSeconds() {
  return z.codec(z.number(), z.date(), {
    decode: (seconds) => new Date(Math.round(seconds * 1000)),
    encode: (date) => date.getTime() / 1000,
  });
}`,
  epochMillis: helper()`
function epochMillis() {
  return z.codec(z.number(), z.date(), {
    decode: (millis) => new Date(millis),
    encode: (date) => date.getTime(),
  });
}`,
  dotnetDate: helper()`
function dotnetDate() {
  return z.codec(z.string().regex(/^\/Date\(-?\d+([+-]\d{4})?\)\/$/), z.date(), {
    decode: (text) => new Date(Number.parseInt(text.slice("/Date(".length), 10)),
    encode: (date) => \`/Date(\${date.getTime()})/\`,
  });
}`,
  jsonString: helper()`
function jsonString<S extends z.ZodType>(schema: S) {
  return z.codec(z.string(), schema, {
    decode(text, { issues }) {
      try {
        return JSON.parse(text);
      } catch {
        issues.push({ code: "invalid_format", format: "json_string", input: text });
        return z.NEVER;
      }
    },
    encode: (json) => JSON.stringify(json),
  });
}`,
  emptyAsList: helper('isObject')`
/** PHP writes an empty object as []. */
function emptyAsList<S extends z.ZodType>(schema: S) {
  return z.codec(z.unknown(), schema, {
    decode: (json) => (Array.isArray(json) && json.length === 0 ? {} : json) as z.input<S>,
    encode: (json) => (isObject(json) && Object.keys(json).length === 0 ? [] : json),
  });
}`,
  nullAsAbsent: helper()`
function nullAsAbsent<S extends z.ZodType>(schema: S) {
  return z.codec(z.unknown().optional(), schema, {
    decode: (json) => (json ?? undefined) as z.input<S>,
    encode: (json) => json,
  });
}`,
  omitted: helper()`
/** A key that may hold anything, and is discarded. */
function omitted() {
  const discard = () => undefined;
  return z.codec(z.unknown(), z.undefined(), { decode: discard, encode: discard }).optional();
}`,
  branded: helper()`
/** Checks a value, and takes it to be of your own type. */
function branded<T>(schema: z.ZodType) {
  return schema as z.ZodType<T>;
}`,
  encodedBy: helper('delegate')`
function encodedBy<T>(schema: z.ZodType<T>, encode: (value: T) => unknown) {
  return delegate<T>(
    (json) => schema.safeParse(json),
    (value) => ({ data: encode(value) }),
  );
}`,
  labelled: helper('delegate isObject')`
/** A variant with its name beside it, where its value alone would not tell how to encode it. */
function labelled<Kind extends string, T>(kind: Kind, schema: z.ZodType<T>) {
  const holder = z.strictObject({ kind: z.literal(kind), value: z.unknown() });
  return delegate<{ kind: Kind; value: T }>(
    (json) => {
      const result = schema.safeParse(json);
      return result.success ? { data: { kind, value: result.data } } : result;
    },
    (given) =>
      isObject(given) && given.kind === kind
        ? schema.safeEncode(given.value)
        : holder.safeParse(given),
  );
}`,
  withKeys: helper('delegate isObject')`
/**
 * An object whose JSON keys are not simply its properties. \`keys\` has the key of each renamed
 * property, and \`rest\` is the property for all other keys. An inherited key is never read.
 */
function withKeys<S extends z.ZodObject>(
  schema: S,
  rules: { keys?: Record<string, string>; ignoreCase?: true; rest?: string } = {},
) {
  const { ignoreCase, rest } = rules;
  const keys = new Map(Object.entries(rules.keys ?? {}));
  const keyOf = (name: string) => keys.get(name) ?? name;
  const fold = (key: string) => (ignoreCase ? key.toLowerCase() : key);
  const properties = Object.keys(schema.shape).filter((name) => name !== rest);
  const names = new Map(properties.map((name) => [fold(keyOf(name)), name]));
  const bare = (entries: [string, unknown][]) =>
    Object.setPrototypeOf(Object.fromEntries(entries), null);

  return delegate<z.output<S>>(
    (json) => {
      if (!isObject(json)) return schema.safeParse(json);
      const known: [string, unknown][] = [];
      const others: [string, unknown][] = [];
      for (const [key, value] of Object.entries(json)) {
        const name = names.get(fold(key));
        if (name !== undefined) known.push([name, value]);
        else if (rest !== undefined) others.push([key, value]);
        // An unknown key must not pass for the property that has its name.
        else known.push([keys.has(key) ? JSON.stringify(key) : key, value]);
      }
      if (rest !== undefined) known.push([rest, Object.fromEntries(others)]);
      const result = schema.safeParse(bare(known));
      for (const { path } of result.error?.issues ?? []) {
        if (rest !== undefined && path[0] === rest) path.shift();
        else if (typeof path[0] === "string") path[0] = keyOf(path[0]);
      }
      return result;
    },
    (value) => {
      const result = schema.safeEncode(isObject(value) ? bare(Object.entries(value)) : value);
      if (!result.success) return result;
      const entries = Object.entries(result.data).flatMap(([name, json]) =>
        name === rest && isObject(json) ? Object.entries(json) : [[keyOf(name), json]],
      );
      return { data: Object.fromEntries(entries) };
    },
  );
}`,
  byTag: helper('delegate hasTag')`
/** A union whose tag z.discriminatedUnion cannot read. In a tag, undefined is an absent key. */
function byTag<const Variants extends readonly (readonly [readonly unknown[], z.ZodType])[]>(
  keys: (string | 0)[],
  variants: Variants,
  properties = keys,
) {
  const tags = variants.map(([tag]) => JSON.stringify(tag).slice(1, -1)).join(" | ");
  const none = z.never(\`Invalid tag at \${keys.join(", ")}: expected \${tags}\`);
  const choose = (value: unknown, at: (string | 0)[]): z.ZodType =>
    variants.find(([tag]) => hasTag(at, [tag])(value))?.[1] ?? none;
  return delegate<z.output<Variants[number][1]>>(
    (json) => choose(json, keys).safeParse(json),
    (value) => choose(value, properties).safeEncode(value),
  );
}`,
  Unrecognized: helper()`
/** A variant that is not known here, with all its JSON. It is encoded as it came. */
export class Unrecognized {
  readonly json: unknown;

  constructor(json: unknown) {
    this.json = json;
  }
}`,
  orUnrecognized: helper('delegate Unrecognized')`
/** A known tag with a wrong payload is still an error. */
function orUnrecognized<T>(known: z.ZodType<T>, isKnown?: (json: unknown) => boolean) {
  return delegate<T | Unrecognized>(
    (json) => {
      const result = known.safeParse(json);
      return result.success || isKnown?.(json) ? result : { data: new Unrecognized(json) };
    },
    (value) => (value instanceof Unrecognized ? { data: value.json } : known.safeEncode(value)),
  );
}`,
  hasTag: helper('isObject')`
function hasTag(keys: (string | 0)[], tags: (readonly unknown[])[]) {
  return (json: unknown) => {
    if (keys[0] === 0 ? !Array.isArray(json) : !isObject(json)) return false;
    const found = keys.map((key) => Object.getOwnPropertyDescriptor(json, key)?.value);
    return tags.some((tag) => tag.every((value, at) => value === found[at]));
  };
}`,
  hasWrapperTag: helper('isObject')`
function hasWrapperTag(tags: unknown[]) {
  return (json: unknown) =>
    (isObject(json) ? Object.keys(json) : [json]).some((tag) => tags.includes(tag));
}`,
  delegate: helper()`
/** A codec that hands the work to other schemas, and reports their issues as its own. */
function delegate<T>(
  decode: (json: unknown) => { data?: unknown; error?: z.ZodError },
  encode: (value: T) => { data?: unknown; error?: z.ZodError },
): z.ZodType<T> {
  const report = ({ data, error }: ReturnType<typeof decode>, payload: z.core.ParsePayload) => {
    for (const issue of error?.issues ?? []) {
      payload.issues.push({ ...issue, input: payload.value } as z.core.$ZodRawIssue);
    }
    return data;
  };
  return z.codec(z.unknown(), z.custom<T>(), {
    decode: (json, payload) => report(decode(json), payload) as T,
    encode: (value, payload) => report(encode(value), payload),
  });
}`,
  isObject: helper()`
function isObject(json: unknown): json is Record<string, unknown> {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}`,
};

export const helpers: Helpers = new Map(Object.entries(sources));

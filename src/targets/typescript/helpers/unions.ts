import { helper } from '../../shared/helpers.js';

/** Telling the variants of a union apart. */
export const unions = {
  unknownTag: helper('Fields DecodeError expected anyOf own')`
function unknownTag(object: Fields, key: string, known: unknown[]): DecodeError {
  return expected(anyOf(known), own(object, key), [key]);
}`,
  unknownTags: helper('Fields DecodeError describe own')`
function unknownTags(object: Fields, keys: string[]): DecodeError {
  const found = keys.map((key) => \`\${JSON.stringify(key)} is \${describe(own(object, key))}\`);
  return new DecodeError(\`there is no variant where \${found.join(" and ")}\`);
}`,
  hasTags: helper('Fields own')`
function hasTags(object: Fields, tags: Fields): boolean {
  return Object.entries(tags).every(([key, value]) => own(object, key) === value);
}`,
  isWrapper: helper('Fields isObject own')`
function isWrapper(json: unknown, tag: string): json is Fields {
  return isObject(json) && own(json, tag) !== undefined && Object.keys(json).length === 1;
}`,
  isTagged: helper()`
function isTagged(json: unknown, tag: unknown, length: 1 | 2): json is unknown[] {
  return Array.isArray(json) && json[0] === tag && json.length === length;
}`,
  hasKey: helper('isObject own')`
/** Tells the one variant that has this key from the others. */
function hasKey<T>(value: unknown, key: keyof T & string): value is T {
  return isObject(value) && own(value, key) !== undefined;
}`,
  firstOf: helper('Decoder DecodeError formatPath isObject')`
/**
 * Tries each decoder in turn. If all fail, the error is that of the one that got furthest.
 * \`keys\` has a key that each one requires. Throwing is slow, so one whose key is missing goes last.
 */
function firstOf<T>(json: unknown, decoders: Decoder<T>[], keys: (string | null)[] = []): T {
  const errors: DecodeError[] = [];
  const likely = decoders.filter((_, index) => {
    const key = keys[index];
    return typeof key !== "string" || (isObject(json) && key in json);
  });
  for (const decode of [...likely, ...decoders.filter((each) => !likely.includes(each))]) {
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

import { helper } from '../../shared/helpers.js';

/** The exported types, and errors with their paths. */
export const basics = {
  Json: helper('JsonObject')`
export type Json = string | number | boolean | null | Json[] | JsonObject;`,
  JsonObject: helper('Json')`
export type JsonObject = { [key: string]: Json };`,
  Decoder: helper()`
export type Decoder<T> = (json: unknown) => T;`,
  Encoder: helper('Json')`
export type Encoder<T> = (value: T) => Json;`,
  Fields: helper()`
type Fields = Record<string, unknown>;`,
  DecodeError: helper('formatPath')`
/** What every decoder throws. */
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
  formatPath: helper()`
function formatPath(path: (string | number)[]): string {
  const isPlain = (step: string | number) => /^[A-Za-z_]\w*$/.test(String(step));
  return path.map((step) => (isPlain(step) ? \`.\${step}\` : \`[\${JSON.stringify(step)}]\`)).join("");
}`,
  expected: helper('DecodeError describe')`
function expected(what: string, json: unknown, path: string[] = []): DecodeError {
  return new DecodeError(\`expected \${what}, found \${describe(json)}\`, path);
}`,
  describe: helper()`
function describe(json: unknown): string {
  if (json === undefined) return "nothing";
  if (Array.isArray(json)) return \`an array of length \${json.length}\`;
  if (typeof json === "object" && json !== null) return "an object";
  if (typeof json !== "string") return String(json);
  return JSON.stringify(json.length > 60 ? \`\${json.slice(0, 60)}...\` : json);
}`,
  anyOf: helper()`
function anyOf(choices: unknown[]): string {
  const list = choices.map((choice) => JSON.stringify(choice) ?? "nothing").join(", ");
  return choices.length === 1 ? list : \`one of \${list}\`;
}`,
  at: helper('Decoder DecodeError')`
/** Decodes a child, and adds its key or index to the path of any error. */
function at<T>(step: string | number, json: unknown, decode: Decoder<T>): T {
  try {
    return decode(json);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    throw new DecodeError(error.problem, [step, ...error.path]);
  }
}`,
};

import { fail } from '../../problem/problem.js';
import type { Answer } from '../round-trip/added-nulls.js';
import type { Key } from '../values/value.js';

/** What `--decoder` or `--encoder` names: `Api.elm#Decode.list item` is a file and an expression in its scope. */
export type Reference = { file: string; expression: string };

/** Is told each file or folder of the user's that a decoder or a schema is made from, even if that then fails to load. */
export type OnRead = (fileOrFolder: string) => void;

/** Why a decoder refused a sample, and the keys that lead to the value it refused. */
export type Rejection = { keys: Key[]; message: string };

export type Outcome = { result: unknown } | { rejection: Rejection };

/** A user's decoder, ready to run. */
export type Decoder = {
  /** `quiet` asks that nothing be logged, since the JSON is not the user's own sample. */
  decode(json: unknown, quiet: boolean): Outcome | Promise<Outcome>;
  /** A result as JSON again. It throws if the user's encoder does. */
  encode?(result: unknown): Answer | Promise<Answer>;
  /** Gives one of the language's own structures as an array, a Map or null, and any other object as it is. */
  simplify?(object: object): unknown;
};

export function badDecoder(file: string, message: string, hint?: string): never {
  return fail({ title: 'Bad decoder', file, message, ...(hint && { hint }) });
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

// Helpers are the functions and types that generated code calls. A file carries those that its code needs.
import type { Model, Type } from '../../model/model.js';
import { typesIn } from '../../model/walk.js';
import { type Code, code, need, type Snippet } from './code.js';
import { print } from './printer.js';

/** Helpers by name, in the order that a file lists them. */
export type Helpers = Map<string, Snippet>;

/**
 * A template for a helper's source, which starts on the next line. `needs` has names with spaces between them, where
 * `Decode.*` stands for any name with that qualifier. A backslash is itself, but before a backtick or a `${`.
 */
export function helper(needs = ''): (texts: TemplateStringsArray, ...values: Code[]) => Snippet {
  return ({ raw }, ...values) => {
    const texts = raw.map((text, index) => text.slice(index === 0 ? 1 : 0).replace(/\\(`|\$\{)/g, '$1'));
    return print([need(...needs.split(' ').filter(Boolean)), code(texts, ...values)]);
  };
}

/** The helpers among some needs, with those that they need in turn. */
export function neededHelpers(helpers: Helpers, needs: Iterable<string>): Helpers {
  const needed = new Set(needs);
  for (const name of needed) for (const inner of helpers.get(name)?.needs ?? []) needed.add(inner);
  return new Map([...helpers].filter(([name]) => needed.has(name)));
}

/** `Decode` for the need `Decode.field`. */
export function qualifiersIn(needs: Iterable<string>): Set<string> {
  return new Set([...needs].map((name) => name.slice(0, Math.max(0, name.lastIndexOf('.')))));
}

/** Code from the user's guidance. It cannot declare its needs, so it gets every `name` outside its strings. */
export function userCode(text: string, name: RegExp): Snippet {
  return { kind: 'snippet', text, needs: new Set(text.replace(/"(?:[^"\\\n]|\\.)*"/g, ' ').match(name)) };
}

/** The usual names of the helper types for times, in a language that finds a decoder by its type. */
export const timeTypes = {
  iso8601: 'IsoTime',
  date: 'IsoDate',
  'epoch-seconds': 'EpochSeconds',
  'epoch-millis': 'EpochMillis',
  dotnet: 'DotNetDate',
};

/** Helper types that only guidance brings in, in any of their spellings, and the types that call for them. */
const onRequest: [name: RegExp, isFor: (type: Type) => boolean][] = [
  [/^JsonString$/i, (type) => type.kind === 'json-string'],
  [/^IsoDate$/i, (type) => type.kind === 'timestamp' && type.spelling === 'date'],
  [/OrEmptyList$/, (type) => type.kind === 'dict' && type.emptyAsList === true],
  [/^IntKey$/, (type) => type.kind === 'dict' && type.keys === 'int'],
];

/** A table of helper types, less those that this model does without, whose names are then free for its own types. */
export function typesOfUse(model: Model, table: Record<string, Snippet>): [string, Snippet][] {
  const types = model.declarations.flatMap(typesIn);
  const idle = onRequest.filter(([, isFor]) => !types.some(isFor));
  return Object.entries(table).filter(([name]) => !idle.some(([pattern]) => pattern.test(name)));
}

/** The lengths of the model's tuples, in order. Most languages need a helper for some of them. */
export function tupleLengths(model: Model): number[] {
  const lengths = model.declarations
    .flatMap(typesIn)
    .flatMap((type) => (type.kind === 'tuple' ? [type.items.length] : []));
  return [...new Set(lengths)].sort((a, b) => a - b);
}

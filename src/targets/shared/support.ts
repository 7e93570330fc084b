import type { Model, Type } from '../../model/model.js';
import { memberTypes, typesWithin } from '../../model/walk.js';

/** The words of some code, outside its strings and its comments that start with `comment`. */
export function wordsInCode(code: string, comment: '--' | '//'): Set<string> {
  const bare = code.replace(new RegExp(`"(?:[^"\\\\\\n]|\\\\.)*"|${comment}.*`, 'g'), ' ');
  return new Set(bare.match(/[\p{L}_][\p{L}\p{M}\p{Nd}_]*/gu));
}

/** The helpers that are `wanted`, and those that they mention in turn, in the order of the table. */
export function neededHelpers(
  helpers: Map<string, string>,
  wanted: Iterable<string>,
  comment: '--' | '//',
): Map<string, string> {
  const needed = new Set(wanted);
  for (const name of needed) {
    for (const word of wordsInCode(helpers.get(name) ?? '', comment)) needed.add(word);
  }
  return new Map([...helpers].filter(([name]) => needed.has(name)));
}

/** Every type that the model's declarations mention, at any depth. */
export function typesIn(model: Model): Type[] {
  return model.declarations.flatMap(memberTypes).flatMap(typesWithin);
}

/** The lengths of the model's tuples, in order. */
export function tupleLengths(model: Model): number[] {
  const lengths = typesIn(model).flatMap((type) => (type.kind === 'tuple' ? [type.items.length] : []));
  return [...new Set(lengths)].sort((a, b) => a - b);
}

export function hasBigIntegers(model: Model): boolean {
  return typesIn(model).some((type) => type.kind === 'int' && type.range === 'big');
}

/** JSON can spell half of a surrogate pair, but a language whose strings are Unicode cannot hold one. */
export function surrogateWarnings(model: Model, language: string): string[] {
  const broken = new Set<string>();
  JSON.stringify(model, (_, value: unknown) => {
    if (typeof value === 'string' && /\p{Cs}/u.test(value)) broken.add(value);
    return value;
  });
  return [...broken].map(
    (text) => `${JSON.stringify(text)} is not valid Unicode, so ${language} cannot read the samples that have it.`,
  );
}

/** A code point that such a language's string literal can hold. */
export function scalarValue(codePoint: number): number {
  return codePoint >= 0xd800 && codePoint <= 0xdfff ? 0xfffd : codePoint;
}

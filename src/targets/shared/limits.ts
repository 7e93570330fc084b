// What in a model a language may be unable to hold.

import type { Model } from '../../model/model.js';
import { typesIn } from '../../model/walk.js';

export function hasBigIntegers(model: Model): boolean {
  return model.declarations.flatMap(typesIn).some((type) => type.kind === 'int' && type.range === 'big');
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

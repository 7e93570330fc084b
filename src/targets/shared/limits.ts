// What in a model a language may be unable to hold.

import type { Declaration, Model, Type } from '../../model/model.js';
import { innerTypes, memberTypes, typesIn } from '../../model/walk.js';
import { customOf } from './custom-types.js';
import { isNonFinite } from './json-kinds.js';
import { listInWords } from './text.js';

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

/**
 * The first minute of the year 0000 and the last of 9999, counted from 1970. In UTC a time such as
 * 9999-12-31T23:59:59-05:00 is outside them, so its encoder writes the least offset that brings it back in.
 */
export const firstMinute = '-1036120320';
export const lastMinute = '4223371679';

/** What a language's types hold. */
type Precision = {
  /** Integers are doubles. */
  roundsIntegers?: true;
  /** The digits of an integer that is written as a string. */
  integerStringDigits?: number;
  /** A fraction that is written as a string becomes a double. */
  roundsFloatStrings?: true;
  /** Its decoders take only numbers for a float. */
  onlyFinite?: true;
  /** A number in a string may pass the largest double. */
  holdsHugeStrings?: true;
  /** The decimals of a second. */
  timeDigits: number;
};

/** One warning for each limit that the model says the samples pass. `target` is the name in `--to`. */
export function precisionWarnings(model: Model, target: string, language: string, holds: Precision): string[] {
  const { roundsIntegers, integerStringDigits = Number.POSITIVE_INFINITY, roundsFloatStrings, timeDigits } = holds;
  const limits: [(type: Type) => boolean | undefined, (places: string) => string][] = [
    [
      (type) => roundsIntegers && type.kind === 'int' && type.range !== 'safe',
      (places) => `${language} reads numbers as doubles, so integers past 2^53 lose precision in ${places}.`,
    ],
    [
      (type) => type.kind === 'numeric-string' && type.number === 'int' && (type.digits ?? 0) > integerStringDigits,
      (places) =>
        `${language} may reject integers of more than ${integerStringDigits} digits in ${places}. To keep them, leave them strings.`,
    ],
    [
      (type) =>
        roundsFloatStrings && type.kind === 'numeric-string' && type.number === 'float' && type.digits !== undefined,
      (places) =>
        `${language} rounds the longest numbers in ${places} to doubles. To keep every digit, leave them strings.`,
    ],
    [
      (type) =>
        'overflows' in type &&
        (type.kind === 'int' ? roundsIntegers : type.kind === 'float' || !holds.holdsHugeStrings),
      (places) => `${language} cannot hold a number past 1.8e308, and the numbers in ${places} reach that limit.`,
    ],
    [
      (type) => holds.onlyFinite && isNonFinite(type),
      (places) =>
        `${language} rejects what aeson writes for NaN and infinity in ${places}. If they never occur, give Double "as": "float" in guidance.`,
    ],
    [
      (type) => type.kind === 'timestamp' && (type.digits ?? 0) > timeDigits,
      (places) => `${language} keeps ${timeDigits} decimals of a second, and the times in ${places} have more.`,
    ],
  ];
  return limits.flatMap(([isPast, wording]) => {
    const holdsOne = (type: Type): boolean =>
      isPast(type) || (!customOf(type, target)?.decoder && innerTypes(type).some(holdsOne));
    const places = model.declarations.flatMap((declaration) => placesIn(declaration, holdsOne));
    const shown = places.length > 5 ? [...places.slice(0, 4), `${places.length - 4} other places`] : places;
    return places.length > 0 ? [wording(listInWords(shown))] : [];
  });
}

function placesIn(declaration: Declaration, matches: (type: Type) => boolean): string[] {
  const fields = declaration.kind === 'record' ? declaration.fields.filter(({ type }) => matches(type)) : [];
  if (fields.length > 0) return fields.map(({ key }) => `${declaration.name}.${key}`);
  return memberTypes(declaration).some(matches) ? [declaration.name] : [];
}

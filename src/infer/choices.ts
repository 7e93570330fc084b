// The choices that a decision can make, each in words and as the annotation that pins it.
import type { Alternative, Decision } from './analysis.js';
import { asClause, quoted, type Verdict } from './clues.js';

export const choices = {
  record: { choice: 'a record', annotation: { as: 'record' } },
  list: { choice: 'a list', annotation: { as: 'list' } },
  tuple: { choice: 'a tuple', annotation: { as: 'tuple' } },
  enum: { choice: 'an enum', annotation: { as: 'enum' } },
  openEnum: { choice: 'an enum that keeps unknown values', annotation: { as: 'enum', open: true } },
  string: { choice: 'a string', annotation: { as: 'string' } },
  json: { choice: 'JSON inside a string', annotation: { as: 'json' } },
  emptyAsList: { choice: 'a dict that is [] when empty', annotation: { emptyAsList: true } },
  dictOrList: { choice: 'a dict or a list', annotation: { emptyAsList: false } },
  any: { choice: 'any JSON', annotation: { as: 'any' } },
  /** `withSharingPins` supplies the annotation, which needs a path. */
  shared: { choice: 'one type with other places', annotation: {} },
  apart: { choice: 'a type of its own', annotation: { apart: true } },
  optional: { choice: 'optional', annotation: { optional: true } },
  required: { choice: 'required', annotation: { optional: false } },
  wrapper: { choice: 'a union of single-key wrappers', annotation: { as: 'union', tagging: 'wrapper' } },
  pair: { choice: 'a union of [tag, payload] pairs', annotation: { as: 'union', tagging: 'pair' } },
} satisfies Record<string, Alternative>;

export function dictChoice(fixed: string[]): Alternative {
  if (fixed.length === 0) return { choice: 'a dict', annotation: { as: 'dict' } };
  return { choice: `a dict with ${quoted(fixed)} fixed`, annotation: { as: 'dict', fields: fixed } };
}

export function taggedChoice(keys: string[]): Alternative {
  return { choice: `a union on ${quoted(keys)}`, annotation: { as: 'union', tag: keys.length === 1 ? keys[0] : keys } };
}

export function markedChoice(markers: string[]): Alternative {
  return { choice: 'an untagged union', annotation: { as: 'union', tagging: 'untagged', markers } };
}

export function inferred(
  about: Decision['about'],
  { choice, annotation }: Alternative,
  { confidence, reason, basis }: Pick<Verdict, 'confidence' | 'reason' | 'basis'>,
  alternatives: Alternative[],
): Decision {
  return { about, choice, source: 'inferred', confidence, reason, accept: annotation, alternatives, basis };
}

/** `guess` is what would have been decided with no guidance. */
export function guided(about: Decision['about'], { choice, annotation }: Alternative, guess?: Decision): Decision {
  const unguided = guess ? [{ choice: guess.choice, annotation: guess.accept }, ...guess.alternatives] : [];
  const because = asClause(guess?.reason ?? '');
  const reason = !guess
    ? 'Guidance says so.'
    : guess.choice === choice
      ? `Guidance and the samples agree: ${because}`
      : `Guidance says so. The guess was ${guess.choice}: ${because}`;
  const alternatives = unguided.filter((alternative) => alternative.choice !== choice);
  const surveyed = guess?.surveyed && { ...guess.surveyed, reason: asClause(guess.surveyed.reason) };
  const decision: Decision = {
    about,
    choice,
    source: 'guidance',
    confidence: 1,
    reason,
    accept: annotation,
    alternatives,
  };
  return surveyed ? { ...decision, surveyed } : decision;
}

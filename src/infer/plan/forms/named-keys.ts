// An annotation of a key needs a field to stand on. So where a dict is only a guess, the keys that guidance names are fixed.

import type { Matchers } from '../../../guidance/matchers.js';
import { namesKey } from '../../../guidance/matchers.js';
import { dictChoice } from '../../choices.js';
import { quoted } from '../../clues.js';
import type { Evidence } from '../evidence/evidence.js';
import type { Choice, ObjectForm } from '../graph.js';

/** A dict with more keys than this has many a word among them by chance. */
const narrow = 50;

/** `$.headers.etag` names a key. So does `$..etag`, if the dict has few keys and often that one. */
export function namedKeys({ keys, objects }: Evidence, matchers: Matchers): string[] {
  if (matchers.size === 0) return [];
  const isUsual = (count: number): boolean => keys.size <= narrow && 4 * count >= objects.length;
  return [...keys.values()].flatMap(({ key, count }) => (namesKey(matchers, key, isUsual(count)) ? key : []));
}

export function withNamedKeysFixed(
  guess: Choice<ObjectForm>,
  evidence: Evidence,
  matchers: Matchers,
): Choice<ObjectForm> {
  const {
    form,
    decisions: [decision],
  } = guess;
  if (form.kind !== 'dict' || !decision) return guess;
  const named = namedKeys(evidence, matchers).filter((key) => !form.fixed.includes(key));
  if (named.length === 0) return guess;
  const fixed = [...form.fixed, ...named];
  const { choice, annotation } = dictChoice(fixed);
  const reason = `${decision.reason} Guidance speaks of ${quoted(named)}.`;
  return { ...guess, form: { ...form, fixed }, decisions: [{ ...decision, choice, accept: annotation, reason }] };
}

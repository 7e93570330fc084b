// Values that are written as another JSON kind than they are: JSON inside a string, and `[]` for an empty dict.
import { annotationAt, kindMatchers, type Matchers } from '../../../guidance/matchers.js';
import { counted } from '../../../model/format-numbers.js';
import { isContainerText } from '../../../model/json-text.js';
import type { SlotProfile, StringProfile } from '../../../profile/profile.js';
import { entryText } from '../../../profile/value-table.js';
import type { Decision } from '../../analysis.js';
import { choices, guided, inferred } from '../../choices.js';
import type { Draft, Violation } from '../node.js';

/** Such strings stay strings, as decoders for them keep working whatever they hold, but the user should be asked. */
export function jsonStringDecision({ values, lengths }: StringProfile): Decision | undefined {
  const looksSo = [...values.entries].every(([key, tally]) =>
    tally.clipped ? /^\s*(\[\s*)*(\{\s*"|\[\s*["\d])/.test(entryText(key, tally)) : isContainerText(key),
  );
  if (!looksSo || values.entries.size === 0 || lengths.max <= 2) return undefined;
  const reason = 'Each string that was looked at holds a JSON object or array, which "as": "json" would look into.';
  return inferred('encoding', choices.string, { confidence: 0.55, reason }, [choices.json]);
}

/** What guidance has opened is an object or an array by now, so any other kind is not what it says. */
export function insideStrings(draft: Draft): Draft {
  const { string, int, float, bool } = draft.slot.kinds;
  const other = string ?? int ?? float ?? bool;
  const what = string ? 'string holds no JSON object or array' : 'value is no string';
  const hint = string && 'Where the type has other places, the path must reach them too, as $..key does.';
  const violations: Violation[] = other
    ? [{ message: `this ${what} (${counted(other.count, 'such value')} in all)`, hint, at: other.first }]
    : [];
  return { ...draft, inString: true, violations: [...violations, ...(draft.violations ?? [])] };
}

/** PHP has one type for lists and dicts, and writes an empty one as `[]`. `objects` is the draft of the objects alone. */
export function withEmptyAsList(slot: SlotProfile, matchers: Matchers, objects: Draft): Draft | undefined {
  const { kinds, arrays } = slot;
  const { as, emptyAsList, keys } = annotationAt(kindMatchers(matchers, 'Object'));
  if (objects.shape.kind !== 'dict' || (keys && !emptyAsList) || (kinds.array && arrays?.lengths.max !== 0))
    return undefined;
  const draft = (decision: Decision): Draft => ({
    ...objects,
    slot,
    shape: { kind: 'dict', emptyAsList: true },
    decisions: [...objects.decisions, decision],
  });
  // With `{}` too, the two would come back as one, which only `emptyAsList` may ask for.
  const hasEmptyObject = objects.layout?.sizes.min === 0;
  const isSaidOfAll = as === 'dict' && annotationAt(matchers).as === 'dict' && kinds.array !== undefined;
  if (emptyAsList ?? (isSaidOfAll && !hasEmptyObject)) return draft(guided('encoding', choices.emptyAsList));
  const isSaidOfLists = annotationAt(kindMatchers(matchers, 'List')).as !== undefined;
  if (emptyAsList === false || !kinds.array || hasEmptyObject || isSaidOfLists) return undefined;
  const reason = `Of ${counted(kinds.array.count, 'array')} here none has an item, and no object is empty, as when PHP writes a dict.`;
  return draft(inferred('encoding', choices.emptyAsList, { confidence: 0.9, reason }, [choices.dictOrList]));
}

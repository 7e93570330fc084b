// `{"circle": …}` or `{"square": …}`: objects whose one key is the tag.

import type { Annotation } from '../../../guidance/guidance.js';
import { counted } from '../../../model/format-numbers.js';
import type { LayoutProfile, Profile, SlotProfile } from '../../../profile/profile.js';
import { isComplete } from '../../../profile/value-table.js';
import type { Decision } from '../../analysis.js';
import { choices, guided, inferred } from '../../choices.js';
import { partOf, weigh } from '../../clues.js';
import { looksSecret } from '../../secrets.js';
import { casingOf } from '../../text-style.js';
import { kindNamesOf } from '../match-guidance.js';

export function hasOneKeyEach({ sizes, rest }: LayoutProfile): boolean {
  return sizes.min === 1 && sizes.max === 1 && !rest;
}

/** Undefined where the question does not arise. */
export function judgeWrapper(layout: LayoutProfile, annotation: Annotation, profile: Profile): Decision | undefined {
  if (!hasOneKeyEach(layout)) return undefined;
  const guess = layout.fields.size > 1 ? guessWrapper(layout, profile) : undefined;
  if (annotation.tagging === 'wrapper' || (guess && annotation.as === 'union'))
    return guided('union', choices.wrapper, guess);
  return annotation.as === undefined ? guess : undefined;
}

export const isWrapper = (decision: Decision | undefined): boolean => decision?.accept.tagging === 'wrapper';

function guessWrapper({ fields, count }: LayoutProfile, profile: Profile): Decision {
  const kinds = [...fields.values()].map(({ slot }) => {
    const values = profile.slots.get(slot);
    const layouts = [...(values?.objects?.branches.values() ?? [])].map(({ layout }) => layout);
    return [...(values ? kindNamesOf(values) : []), ...layouts].join();
  });
  const once = [...fields.values()].filter((field) => field.count === 1).length;
  const differ = new Set(kinds).size > 1;
  const seen = `each of ${counted(count, 'object')} has just one of ${counted(fields.size, 'key')}`;
  const verdict = weigh(
    'wrapper',
    [
      {
        name: 'oneKeyEach',
        measure:
          Math.min(5, 1.2 * Math.log2(count / fields.size)) + (differ ? 1.2 : kinds[0]?.startsWith('Object') ? -3 : -1),
        says: seen,
      },
      {
        name: 'scalars',
        measure: kinds.some((each) => /Object|List/.test(each)) ? 0 : -2,
        says: 'their values are plain, as the settings in a record are',
      },
      {
        name: 'newKeys',
        measure: -Math.min(6, (30 * Math.max(0, once - 1)) / count),
        says: `${partOf(once, fields.size, 'key', 'occur')} only once, so more are likely`,
      },
      { name: 'chance', measure: -2.2, says: `${seen}, which so few could do by chance` },
    ],
    seen,
  );
  return verdict.holds
    ? inferred('union', choices.wrapper, verdict, [choices.record])
    : inferred('union', choices.record, verdict, [choices.wrapper]);
}

/** Strings beside wrappers that read as variants with no payload: `"empty"` beside `{"circle": …}`. */
export function bareVariants({ strings }: SlotProfile, layout: LayoutProfile, isGuided: boolean): string[] | undefined {
  if (!strings || !isComplete(strings.values)) return undefined;
  const values = [...strings.values.entries];
  if (values.some(([value]) => layout.fields.has(value))) return undefined;
  const areTags =
    values.length <= 30 &&
    values.every(([value, { count }]) => count > 1 && casingOf(value) !== 'other' && !looksSecret(value));
  return isGuided || areTags ? values.map(([value]) => value) : undefined;
}

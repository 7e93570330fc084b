// A field that every object has may still be optional. With few samples of a record that varies, it often is.

import { annotationAt, noMatchers } from '../../../guidance/matchers.js';
import { counted, figure, percent } from '../../../model/format-numbers.js';
import type { Id, LayoutProfile, Profile } from '../../../profile/profile.js';
import type { Decision } from '../../analysis.js';
import { choices, inferred } from '../../choices.js';
import type { Clue } from '../../clues.js';
import { asClause, quoted, weigh } from '../../clues.js';
import { keyPrior } from '../../priors.js';
import { isAboveRoots } from '../../roots.js';
import type { GuidanceMatches } from '../match-guidance.js';
import { matchersAt } from '../match-guidance.js';

/** Fewer samples cannot show how much a record varies, and among more a field that all have is seldom missed. */
const samplesJudged = { fewest: 3, most: 6 };
const mostObjects = 15;
/** A needless `Maybe` is a nuisance at every use, so a toss-up leaves a field required. */
const leastScore = 0.2;
/** Fewer optional fields than this are no habit of the format. */
const fewestVarying = 3;

/** Decisions by the slot of each field that is taken to be optional although no sample lacks it. */
export function guessOptionalFields(profile: Profile, matches: GuidanceMatches): Map<Id, Decision> {
  const guesses = new Map<Id, Decision>();
  const { samples } = profile;
  if (samples < samplesJudged.fewest || samples > samplesJudged.most) return guesses;
  const records = [...profile.layouts].filter(([id]) => !isAboveRoots(matches.layouts.get(id) ?? noMatchers));
  const inCorpus = variationOf(records.map(([, layout]) => layout));
  if (inCorpus.varying < fewestVarying) return guesses;
  // By layout, the branch that leads to it. In an untagged union that is its marker, which it must have.
  const variants = new Map(
    [...profile.slots.values()].flatMap(({ objects }) =>
      objects && objects.routing.kind !== 'single'
        ? [...objects.branches].map(([branch, { layout }]) => [layout, branch])
        : [],
    ),
  );
  const rootLayout = profile.slots.get('0')?.objects?.branches.get('')?.layout;
  for (const [id, layout] of records) {
    const { as, apart, name, tagging } = annotationAt(matches.layouts.get(id) ?? noMatchers);
    // This is how `shapescope guidance` pins a record, and it writes out the fields that are to be optional.
    const isPinned = as !== undefined && apart && (name !== undefined || variants.has(id) || id === rootLayout);
    if (isPinned || tagging === 'wrapper' || layout.rest || layout.count > mostObjects) continue;
    // The only field of a variant is its payload.
    if (variants.has(id) && layout.fields.size === 1) continue;
    for (const [key, { slot, count }] of layout.fields) {
      const { optional, default: fallback, nullIsAbsent } = annotationAt(matchersAt(matches, slot));
      if (count < layout.count || optional !== undefined || fallback !== undefined || nullIsAbsent) continue;
      if (variants.get(id) === key) continue;
      const verdict = weigh('optional', optionalClues(key, layout, inCorpus), 'the records here vary');
      const reason = `No sample lacks it, but ${asClause(verdict.reason)}`;
      if (verdict.score > leastScore)
        guesses.set(slot, inferred('optional', choices.optional, { ...verdict, reason }, [choices.required]));
    }
  }
  return guesses;
}

type Variation = { varying: number; fields: number };

/** Of the records that were seen more than once. */
function variationOf(layouts: LayoutProfile[]): Variation {
  const fields = layouts.flatMap(({ fields, count: of }) =>
    of > 1 ? [...fields.values()].map(({ count }) => count < of) : [],
  );
  return { varying: fields.filter(Boolean).length, fields: fields.length };
}

function optionalClues(key: string, layout: LayoutProfile, inCorpus: Variation): Clue[] {
  const own = variationOf([layout]);
  const steady = layout.fields.size - own.varying;
  const prior = keyPrior('required', key);
  const isFirst = [...layout.fields.keys()][0] === key;
  return [
    { name: 'base', measure: -1 },
    {
      name: 'recordVaries',
      measure: (3 * own.varying) / (layout.fields.size + 1),
      says: `${figure(own.varying)} of the ${counted(layout.fields.size, 'field')} here are optional`,
    },
    {
      name: 'corpusVaries',
      measure: (2 * inCorpus.varying) / (inCorpus.fields + 2),
      says: `${percent(inCorpus.varying, inCorpus.fields)} of the corpus's fields are optional`,
    },
    {
      name: 'fewObjects',
      measure: 3 / (layout.count + 1),
      says: `${counted(layout.count, 'object')} cannot show that it is always there`,
    },
    { name: 'lastSteady', measure: -1 / steady },
    { name: 'first', measure: isFirst ? -0.5 : 0 },
    { name: 'optionalWord', measure: -prior / 2, says: `${quoted([key])} is seldom required in published schemas` },
  ];
}

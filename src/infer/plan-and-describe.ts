// The two pure halves of inference. Structure is decided from a survey, and the leaves from the full counts.

import type { Corpus } from '../corpus/corpus.js';
import type { Guidance } from '../guidance/guidance.js';
import { noMatchers, rootMatchers } from '../guidance/matchers.js';
import { structureOf } from '../guidance/structure.js';
import type { Profile } from '../profile/profile.js';
import type { Survey } from '../survey/specimen.js';
import type { Analysis } from './analysis.js';
import { describeProfile } from './describe/describe.js';
import { followGuidance } from './describe/match-guidance.js';
import { withRootsOnTop } from './describe/roots.js';
import { emitPlan, type Planned } from './plan/emit-plan.js';
import { namedKeys } from './plan/forms/named-keys.js';
import { decideSites } from './plan/planner.js';

/** `isTentative` is for the plan of a first scan, which leaves close calls open for its witnesses to settle. */
export function planSurvey(survey: Survey, guidance: Guidance, isTentative = false): Planned {
  return emitPlan(decideSites(survey, guidance, isTentative), survey, isTentative);
}

type DescribeOptions = {
  /** The user's choice. With none, and none in the guidance, the root is named after the corpus. */
  rootName?: string;
  corpus: Pick<Corpus, 'name' | 'roots'>;
  /** Given only if `unseen` is wanted, which takes a pass over it. */
  survey?: Survey;
};

export function describe(planned: Planned, profile: Profile, guidance: Guidance, options: DescribeOptions): Analysis {
  const { rootName, corpus, survey } = options;
  const suggested = /^\p{L}/u.test(corpus.name) && !/^(stdin|data|json)$/i.test(corpus.name) ? corpus.name : 'root';
  const names = { chosen: rootName, suggested, roots: corpus.roots };
  return withRootsOnTop(describeProfile(planned, profile, guidance, names, survey), names);
}

/** What guidance says that bears on a plan. While this stays the same, so do the plan and its counts. */
export function bearingOn({ guessedDicts }: Planned, profile: Profile, guidance: Guidance): string {
  const { layouts } = followGuidance(profile, rootMatchers(guidance));
  const named = [...guessedDicts].map(([id, evidence]) => namedKeys(evidence, layouts.get(id) ?? noMatchers));
  return JSON.stringify([structureOf(guidance), named]);
}

// The two pure halves of inference. Structure is decided from a survey, and the leaves from the full counts.
import type { Guidance } from '../guidance/guidance.js';
import type { Profile } from '../profile/profile.js';
import type { Survey } from '../survey/specimen.js';
import type { Analysis } from './analysis.js';
import { describeProfile } from './describe/describe.js';
import { emitPlan, type Planned } from './plan/emit-plan.js';
import { decideSites } from './plan/planner.js';

/** `isTentative` is for the plan of a first scan, which leaves close calls open for its witnesses to settle. */
export function planSurvey(survey: Survey, guidance: Guidance, isTentative = false): Planned {
  return emitPlan(decideSites(survey, guidance), survey.whole, isTentative);
}

/** `rootName` is the user's choice. With none, and none in the guidance, the root is named after the corpus. */
export function describe(
  planned: Planned,
  profile: Profile,
  guidance: Guidance,
  rootName?: string,
  corpusName = '',
): Analysis {
  const suggested = /^\p{L}/u.test(corpusName) && !/^(stdin|data|json)$/i.test(corpusName) ? corpusName : 'root';
  return describeProfile(planned, profile, guidance, { chosen: rootName, suggested });
}
